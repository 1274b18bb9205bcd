"""A study's layers, as the core wants them. Each is read when first needed."""

import copy
import math
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ...core import InputError, Radio, Sight, Terrain
from ...core.internal import FILMING, Window, demand_height, kind_of
from ...support.translation import tr
from ..sites.columns import EXISTING, FIELD_OF_VIEW, GAIN, KEEP, POWER
from ..studies.goals import Assess, Improve
from ..studies.sources import Vector
from ..studies.study import Demand, Sites, Study
from . import fingerprints
from .access import Access
from .catalogue import NAME, PRICE, Catalogue
from .demand import Weights
from .rasters.band import Band
from .rasters.dem import Dem
from .rasters.heights import elevation_unit
from .rasters.position import check_long_lines, check_position, check_seam
from .requirements import Listed, Requirements
from .tables.attributes import Attributes
from .tables.statuses import marked_records
from .targets import Targets
from .vectors.buildings import Footprints, read_roofs
from .vectors.column_values import used_fields_of
from .vectors.doors import Doors
from .vectors.features import POINT, POLYGON, Features
from .vectors.likely_columns import warn_of_likely_budgets
from .vectors.opening import Opener
from .vectors.points import Observers, Points
from .vectors.shapes import Shapes

# A DEM up to this size is always read whole, so that its nodata shows in every result.
ORDINARY_CELLS = 50_000_000


class Inputs:
    def __init__(self, study: Study[Any], opener: Opener) -> None:
        self.study, self.opener, self.log = study, opener, opener.log
        self.band = Band(study.landscape.dem, self.log)
        self.band.require_heights()
        self.grid = self.band.grid
        check_position(self.band, self.log)
        self.unit = elevation_unit(self.band, study.landscape.unit, self.log)
        self.sight: Sight = replace(study.sight, body_radius=self.grid.body_radius)
        self.radio = replace(study.radio or Radio(), body_radius=self.grid.body_radius)
        self._features: dict[Vector, Features] = {}
        self._read: dict[Vector, Points] = {}
        self._observers: dict[Vector, Observers] = {}
        self.needs = study.equipment.read_needs(self)
        if self.needs:
            self.sight = self.needs.sight

    def with_sites(self, sites: Sites, edited: Collection[Vector]) -> "Inputs":
        """Return a copy for other sites, in which only the `edited` layers are read again."""
        other = copy.copy(self)
        other.study = replace(self.study, sites=sites)
        for name in (
            "_points",
            "longest_range",
            "area",
            "_demand_height",
            "_split_observers",
            "gateways",
        ):
            vars(other).pop(name, None)
        for name in ("_features", "_read", "_observers"):
            known = getattr(self, name).items()
            setattr(other, name, {each: read for each, read in known if each not in edited})
        return other

    @cached_property
    def footprints(self) -> Footprints | None:
        if (raised := self.study.landscape.buildings) is None:
            return None
        return Footprints(self.features(raised.buildings, POLYGON))

    @cached_property
    def doors(self) -> Doors | None:
        if (raised := self.study.landscape.buildings) is None:
            return None
        # The study's own sight decides, so that no door moves when the sites change.
        return Doors(self.features(raised.buildings, POLYGON), self.study.sight, lambda: self.dem)

    @property
    def has_moved_targets(self) -> bool:
        """Whether any target is a buried point on a wall, and so counts on another cell."""
        return bool(self.study.demand and self.doors and self.demand.moved_count)

    @cached_property
    def demand(self) -> Weights:
        demand = self.study.demand or Demand()
        targets = self.features(demand.targets) if demand.targets else None
        doors, counts_water = self.doors, self.study.landscape.water.counts
        return Weights(
            demand,
            targets,
            doors,
            counts_water,
            self.grid,
            self.opener,
            lambda: self._demand_height,
        )

    @cached_property
    def targets(self) -> Targets | None:
        if not (self.study.demand and (layer := self.study.demand.targets)):
            return None
        return Targets.of(self.features(layer), self.doors)

    @cached_property
    def requirement_layers(self) -> Requirements:
        tender = self.study.tender
        return Requirements(tender, list(map(self.features, tender.requirements)), self.doors)

    @cached_property
    def requirements(self) -> list[Listed]:
        if not self.study.tender.requirements:
            return []
        for_cameras = any(kind_of(each).cover for each in (self.sight, *self._sights))
        density = getattr(self.sight, "density", None)
        return self.requirement_layers.listed(self.dem, self.demand, density, for_cameras)

    @cached_property
    def private(self) -> Shapes | None:
        if (layer := self.study.tender.private) is None:
            return None
        (features := self.features(layer, POLYGON)).require(POLYGON)
        features.tell_shapes()
        return Shapes.of(features)

    @cached_property
    def access(self) -> Access | None:
        layer = self.study.pricing.access
        return Access(self.features(layer)) if layer else None

    @cached_property
    def catalogue(self) -> Catalogue | None:
        if (layer := self.study.pricing.catalogue) is None:
            return None
        table = Attributes(layer.parameter, self.opener.rows(layer, (NAME, PRICE)), self.log)
        return Catalogue(table, self.study, self.sight, min(self.grid.cell_size.at(0, 0)))

    @property
    def new_sights(self) -> list[Sight]:
        """The sights that a new site may have, where it is no candidate."""
        return self.catalogue.sights if self.catalogue else [self.sight]

    @cached_property
    def gateways(self) -> set[int]:
        """The records of the existing sites that are marked as gateways."""
        if not ((name := self.study.backhaul.gateway_field) and (points := self.existing)):
            return set()
        field = points.features.field_named(name) or 0
        if not (marked := marked_records(points.features, field) & set(points.records)):
            text = tr(
                "The field “{field}” marks no existing mast on the DEM with true or 1. So there is "
                "no gateway, and all masts have to form one network."
            )
            self.log.warn(text.format(field=name))
        return marked

    def core_demand(self, terrain: Terrain, window: Window) -> dict[str, Any]:
        """Return the arguments that give the core the demand, and say what of it counts."""
        if (demand := self.study.demand) is None:
            return {"weights": None, "count_water": True, "count_buried": True}
        return {
            # What is buried depends on the sites, so the core leaves it out by itself.
            "weights": self.demand.weights(terrain, window, buried=True),
            "count_water": self.study.landscape.water.counts,
            "count_buried": demand.count_buried,
        }

    @property
    def observers(self) -> Observers:
        """The observers, which the study must have. All points count cells on the whole DEM."""
        return self._split_observers[0]

    @property
    def existing_observers(self) -> Observers | None:
        """The points of the observers' layer that are existing sites by their status."""
        return self._split_observers[1] if self.study.sites.observers else None

    @property
    def statuses(self) -> dict[int, str]:
        """By number, the status that each of any observers brings into a new plan."""
        if not self.study.sites.observers:
            return {}
        pairs = zip(self.observers.numbers, self.observers.statuses(), strict=True)
        # Existing sites that stay the observers count among the new sites, as kept ones do.
        return {number: KEEP if each == EXISTING else each for number, each in pairs if each}

    @property
    def far_ends(self) -> Observers | None:
        return self._on_dem(self.study.sites.far_ends)

    @property
    def existing(self) -> Observers | None:
        return self._on_dem(self.study.sites.existing)

    @property
    def candidates(self) -> Observers | None:
        return self._on_dem(self.study.sites.candidates)

    @property
    def planned(self) -> Observers | None:
        return self._on_dem(self.study.sites.planned)

    @property
    def refused(self) -> Observers | None:
        return self._on_dem(self.study.sites.refused)

    @property
    def compared(self) -> Observers | None:
        return self._on_dem(self.study.sites.compared)

    @cached_property
    def fingerprints(self) -> dict[str, str]:
        return fingerprints.of_study(self.study, self.features, self.log)

    @cached_property
    def longest_range(self) -> float:
        """The longest range of any given point or new site."""
        if not self.study.looks_at_ground:
            return 0.0
        ranges = [points.longest_range for points in self._points.values()]
        own = map(self.requirement_layers.range_of, [self.sight, *self.new_sights])
        return max(ranges if self.study.sites.observers else [*ranges, *own])

    @cached_property
    def area(self) -> Window:
        """The part of the DEM that can matter: within range of the demand or of the observers."""
        study, grid, sites = self.study, self.grid, self.study.sites
        if not study.looks_at_ground:
            # Links keep between their masts, but a relay may stand anywhere.
            is_fixed = self._points and not study.rules
            return Window.union(map(self._window_of, self._points)) if is_fixed else grid.window
        centres = [self._window_of(sites.observers or sites.planned)]
        if study.demand:
            centres += [self.demand.window, self.requirement_layers.window]
        if self.requirement_layers.asks_for_pixels:
            # A camera may show a requirement from beyond the range of its own density.
            centres.append(self._window_of(sites.existing))
        area = grid.in_range(Window.union(centres), self.longest_range)
        if self.private:
            # A camera may film from farther away than it covers.
            films = (kind_of(e).range_for(e, FILMING) for e in (*self.new_sights, self.sight))
            near = grid.in_range(area, max(*films, self.longest_range))
            area = Window.union([area, self.private.window.clipped(near)])
        if study.is_connected:
            area = self._with_room_for_links(area)
        # An existing site that sees none of the demand still keeps new ones away.
        if study.rules and study.rules.min_spacing:
            near = grid.in_range(area, study.rules.min_spacing)
            area = Window.union([area, self._window_of(sites.existing).clipped(near)])
        return area

    @cached_property
    def region(self) -> Window:
        """The part of the DEM that is read, and that the results cover."""
        if self.grid.window.size <= ORDINARY_CELLS or not self.area.size:
            return self.grid.window
        # New sites see beyond `area`.
        return self.grid.in_range(self.area, self.longest_range) if self.study.rules else self.area

    @cached_property
    def dem(self) -> Dem:
        study, log = self.study, self.log
        if (region := self.region) != self.grid.window:
            text = tr(
                "Only {rows} × {columns} cells of the DEM can matter. The rest is not read, and "
                "is nodata in the results."
            )
            log.info(text.format(rows=region.shape[0], columns=region.shape[1]))
        context = self.opener.transform_context
        dem = Dem(study.landscape, self.band, self.unit, region, context, log)
        if raised := study.landscape.buildings:
            features = self.features(raised.buildings, POLYGON)
            if study.landscape.surface:
                features.tell_shapes()
            else:
                dem.roofs = read_roofs(features, raised, dem).read
        dem.densities = self.needs.read if self.needs else None
        if study.looks_at_ground or study.radio:
            distance, are_fixed = self.longest_range, study.sites.observers and not study.rules
            dem.check_for_missed_water(distance or math.inf)
            check_long_lines(self.grid, distance, distance < math.inf, log)
            lookouts = self._window_of(study.sites.observers) if are_fixed else self.area
            check_seam(self.grid, lookouts, distance, log)
        return dem

    def features(self, vector: Vector, kind: Any = None) -> Features:
        """Return a layer's features, read once. `kind` is the shape wanted, if only one will do."""
        if vector not in self._features:
            self._features[vector] = Features(vector, kind, self.grid, self.opener)
        return self._features[vector]

    def read_with_thousands(self) -> list[str]:
        """Return the parameters of the layers in which a point was read as one of thousands."""
        if self.candidates:
            self.candidates.costs()
        layers = self._features.values()
        return [e.parameter for e in layers if any(c.has_thousands for c in e.columns.values())]

    def polygon_cells(self, vector: Vector) -> np.ndarray:
        """Return which cells of `area` lie in a layer's polygons."""
        features = self.features(vector, POLYGON)
        features.require(POLYGON)
        features.tell_shapes()
        return Shapes.of(features).cells(self.area)

    @cached_property
    def _split_observers(self) -> tuple[Observers, Observers | None]:
        """The observers, and any existing sites among them if the study tells the two apart."""
        if (points := self._on_dem(self.study.sites.observers)) is None:
            raise LookupError("The study has no observers.")
        statuses = points.statuses() if isinstance(self.study.goal, Assess | Improve) else []
        existing = [index for index, each in enumerate(statuses) if each == EXISTING]
        others = [index for index, each in enumerate(statuses) if each != EXISTING]
        if not existing:
            return points, None
        if not others:
            text = tr("All sites of “{layer}” are existing ones, so they count as the observers.")
            self.log.info(text.format(layer=points.features.name))
            return points, None
        _require_headings(apart := points.subset(existing))
        text = tr("The existing sites of “{layer}” ({count}) count apart from its observers.")
        self.log.info(text.format(layer=points.features.name, count=len(existing)))
        return points.subset(others), apart

    @cached_property
    def _demand_height(self) -> float:
        """The highest that any site looks above the ground. What is buried deeper, none sees."""
        sights = self._sights
        if (self.study.builds or self.catalogue) and not self.study.sites.observers:
            sights += self.new_sights
        return demand_height(sights, bool(self.study.demand and self.study.demand.reverse))

    @property
    def _sights(self) -> list[Sight]:
        """The sight of every point that was given."""
        layers = filter(None, map(self._on_dem, self._points))
        return [each.sight for layer in layers for each in layer.observers]

    def _with_room_for_links(self, area: Window) -> Window:
        """Widen the area, since links may come from afar and relays may stand anywhere."""
        whole, sites = self.grid.window, self.study.sites
        # No site stands on the area's rim, so it is kept off the points.
        windows = (each.grown(1, 1) for each in map(self._window_of, self._points) if each.size)
        area = Window.union([area, *windows]).clipped(whole)
        if sites.observers or not self.study.builds:
            return area
        # Of a huge DEM, half as much again on every side has to do.
        margin = max(whole.shape) if whole.size <= ORDINARY_CELLS else max(area.shape) // 2
        return area.grown(margin, margin).clipped(whole)

    def _window_of(self, vector: Vector | None) -> Window:
        return self._points[vector].window if vector else Window(0, 0, 0, 0)

    def _on_dem(self, vector: Vector | None) -> Observers | None:
        if vector and vector not in self._observers:
            points, is_existing = self._points[vector], vector == self.study.sites.existing
            # There may be no existing site yet.
            is_none_yet = is_existing and not points.features.records
            if not (points.window.size or points.features.rows.is_own or is_none_yet):
                raise points.features.nothing_on_dem_error()
            dem, sites = self.dem, self.study.sites
            has_other_height = is_existing or (
                vector == sites.far_ends and sites.far_height is not None
            )
            with self.log.about(vector):
                self._observers[vector] = points.on(dem, height_is_theirs=not has_other_height)
                self._doubt_settings(self._observers[vector])
            if vector == self.study.sites.planned and self.catalogue:
                self._observers[vector] = self.catalogue.applied(self._observers[vector])
        return self._observers[vector] if vector else None

    def _doubt_settings(self, points: Observers) -> None:
        """Warn if points from an earlier run were meant for other settings."""
        study, rows = self.study, points.features.rows
        on_roofs = sum(each.sight.on_surface for each in points.observers)
        if on_roofs and not (study.landscape.has_surface or study.sight.on_surface):
            text = tr(
                "Some points of “{layer}” ({count}) stand on a surface, but [SURFACE] is empty. "
                "They are put on the ground, and no building blocks their view."
            )
            self.log.warn(text.format(count=on_roofs, layer=rows.name))
        if rows.plan is None or rows.is_own:
            return
        equipment = rows.plan.study.equipment
        is_other_dialog = study.looks_at_ground and equipment is not study.equipment
        if is_other_dialog and (text := equipment.words().in_other_dialog):
            self.log.warn(text.format(layer=rows.name))
            return
        own = fingerprints.settings_of(study, self.fingerprints)
        stored = fingerprints.settings_of(rows.plan.study, dict(rows.plan.fingerprints))
        own["USE_POINT_FIELDS"], stored["USE_POINT_FIELDS"] = study.sites.use_fields, True
        radios = self.radio, rows.plan.study.radio or Radio()
        if min(each.range for each in radios) > self._diagonal():
            # No link is long enough to meet either limit.
            own.pop("LINK_RANGE", None)
        if names := fingerprints.differing(own, stored):
            text = tr(
                "“{layer}” is a plan that was made with other settings: {names}. So the figures "
                "may differ from the plan's. “Plan report” (planreport) uses the plan's own."
            )
            self.log.warn(text.format(layer=rows.name, names=names))

    def _diagonal(self) -> float:
        """About the metres from corner to corner of `area`."""
        area, (rows, columns) = self.area, self.area.shape
        width, height = self.grid.cell_size.at(area.top + rows // 2, area.left + columns // 2)
        return math.hypot(columns * width, rows * height)

    def _may_turn(self, vector: Vector) -> bool:
        """Whether a camera among these points may lack a heading."""
        sites, rules = self.study.sites, self.study.rules
        is_chosen = bool(rules and rules.choose_headings) and vector != sites.existing
        return is_chosen or vector == sites.refused

    @cached_property
    def _points(self) -> dict[Vector, Points]:
        for vector in (each for each in self.study.sites.layers if each not in self._read):
            with self.log.about(vector):
                self._read[vector] = self._points_of(vector)
        return self._read

    def _points_of(self, vector: Vector) -> Points:
        sites, sight, features = self.study.sites, self.sight, self.features(vector, POINT)
        if self.radio.has_loss and sites.use_fields:
            used_fields_of(features, (POWER, GAIN))
        has_budget = self.radio.has_loss or POWER in self.study.equipment.own_columns
        if has_budget and sites.use_fields and not features.rows.is_own:
            warn_of_likely_budgets(features)
        if vector == sites.existing:
            features.chosen_field("GATEWAY_FIELD", self.study.backhaul.gateway_field, tr("gateway"))
        if vector == sites.existing and sites.existing_height is not None:
            sight = replace(sight, observer_height=sites.existing_height)
        if vector == sites.far_ends and sites.far_height is not None:
            sight = replace(sight, observer_height=sites.far_height)
        return Points(
            features,
            sight,
            self.study.sight_columns,
            self.unit,
            uses_fields=sites.use_fields or bool(features.rows.is_own and features.rows.plan),
            is_strict=features.rows.is_own and vector in (sites.planned, sites.existing),
            may_turn=self._may_turn(vector),
            is_far_end=vector == sites.far_ends,
            cost_field=sites.cost_field if vector == sites.candidates else "",
        )


def _require_headings(existing: Observers) -> None:
    """Refuse cameras that were read as ones that may turn, since existing sites do not."""
    sights = zip(existing.records, (each.sight for each in existing.observers), strict=True)
    if unaimed := [
        at for at, each in sights if FIELD_OF_VIEW.of(each) and each.azimuth_span == 360
    ]:
        text = tr(
            "These existing cameras of “{layer}” have no heading: {names}. Fill a field named "
            "heading, or give them another status."
        )
        names = existing.features.first_few(unaimed)
        raise InputError(text.format(layer=existing.features.name, names=names))
