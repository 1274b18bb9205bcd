"""The shared parameters, as the core wants them. Each is read when first needed."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...core import Sight, Stop
from ...core.model.sight import demand_height
from ...core.model.window import Window
from ...support.translation import tr
from .arguments import Arguments
from .band import Band
from .dem import Dem
from .demand import Demand
from .features import POLYGON, Features
from .heights import elevation_unit
from .log import Log
from .points import Observers, Points
from .position import check_long_lines, check_position, check_seam
from .shapes import Shapes
from .sight_fields import read_sight
from .water import Water

POINT_LAYERS = ("OBSERVERS", "TO", "EXISTING", "CANDIDATES")
# A DEM up to this size is always read whole, so that its nodata shows in every result.
ORDINARY_CELLS = 50_000_000


class Inputs:
    def __init__(self, arguments: Arguments, log: Log) -> None:
        self.arguments, self.log = arguments, log
        self._band = Band.of(arguments, "INPUT", log)
        self._band.require_heights(arguments.label("INPUT"))
        self.grid = self._band.grid
        check_position(self._band, log)
        self.unit = elevation_unit(self._band, arguments.choice("ELEVATION_UNIT"), log)
        self._observers: dict[str, Observers] = {}

    @cached_property
    def sight(self) -> Sight:
        sight = replace(read_sight(self.arguments), body_radius=self.grid.body_radius)
        for name in ("STAND_ON", "SURFACE_IS_HEIGHT"):
            if self.arguments.switch(name) and not self.arguments.given("SURFACE"):
                self.log.warn(
                    tr(
                        "{parameter} is ignored, since [SURFACE] is empty.",
                        parameter=self.arguments.label(name),
                    )
                )
        if self.arguments.given("EXISTING_HEIGHT") and not self.arguments.given("EXISTING"):
            self.warn_of_ignored({"EXISTING_HEIGHT": True})
        return sight

    @cached_property
    def demand(self) -> Demand:
        return Demand(self.arguments, self.grid, lambda: self._demand_height, self.log)

    @cached_property
    def _demand_height(self) -> float:
        """The highest that any site looks above the ground. What is buried deeper, none sees."""
        sights = [each.sight for name in self._points for each in self.observers(name).observers]
        if not self._points.keys() & {"OBSERVERS", "CANDIDATES"}:
            sights.append(self.sight)
        return demand_height(
            sights, self.arguments.declared("VIEW") and self.arguments.choice("VIEW") == 1
        )

    @cached_property
    def longest_range(self) -> float:
        """Of the given points and of any new site."""
        if not self.arguments.declared("MAX_DISTANCE"):
            return 0.0
        ranges = [points.longest_range for points in self._points.values()]
        if "OBSERVERS" not in self._points:
            ranges.append(self.sight.range)
        return max(ranges)

    @property
    def is_connected(self) -> bool:
        return self.arguments.declared("CONNECTED") and self.arguments.switch("CONNECTED")

    @cached_property
    def area(self) -> Window:
        """The part of the DEM that can matter: within range of the demand or of the observers."""
        if self.arguments.declared("TO"):
            return Window.union(points.window for points in self._points.values())
        if not self.arguments.declared("MAX_DISTANCE"):
            return self.grid.window
        centres = [self.demand.window] if self.arguments.declared("TARGETS") else []
        if "OBSERVERS" in self._points:
            centres.append(self._points["OBSERVERS"].window)
        area = self.grid.in_range(Window.union(centres), self.longest_range)
        # A link may come from far beyond the demand, and a relay may stand anywhere.
        if self.is_connected:
            # No site stands on the area's rim, so it is kept off the points.
            windows = (each.window for each in self._points.values() if each.window.size)
            area = Window.union([area, *(each.grown(1, 1) for each in windows)])
            area = area.clipped(self.grid.window)
            if "CANDIDATES" not in self._points and "OBSERVERS" not in self._points:
                is_ordinary = self.grid.window.size <= ORDINARY_CELLS
                # Of a huge DEM, half as much again on every side has to do.
                margin = max(self.grid.shape) if is_ordinary else max(area.shape) // 2
                area = area.grown(margin, margin).clipped(self.grid.window)
        # An existing site that sees none of the demand still keeps new ones away.
        if self.arguments.given("MIN_SPACING") and "EXISTING" in self._points:
            near = self.grid.in_range(area, self.arguments.number("MIN_SPACING"))
            area = Window.union([area, self._points["EXISTING"].window.clipped(near)])
        return area

    @cached_property
    def region(self) -> Window:
        """The part of the DEM that is read, and that the results cover."""
        if self.grid.window.size <= ORDINARY_CELLS or not self.area.size:
            return self.grid.window
        # New sites see beyond `area`.
        places_sites = self.arguments.declared("ALLOWED")
        return self.grid.in_range(self.area, self.longest_range) if places_sites else self.area

    @cached_property
    def dem(self) -> Dem:
        if (region := self.region) != self.grid.window:
            text = tr(
                "Only {rows} × {columns} cells of the DEM can matter. The rest is not read, and "
                "is nodata in the results."
            )
            self.log.info(text.format(rows=region.shape[0], columns=region.shape[1]))
        dem = Dem(self._band, self.unit, region, Water.of(self.arguments), self.log)
        if self.arguments.declared("WATER"):
            self.warn_of_ignored(
                {"WATER_LEVEL": dem.water.level is None and self.arguments.number("WATER_LEVEL")}
            )
            distance, observers = self.longest_range, self._points.get("OBSERVERS")
            dem.check_for_missed_water(distance or math.inf)
            check_long_lines(self.grid, distance, distance < math.inf, self.log)
            fixed = observers and not self.arguments.declared("ALLOWED")
            check_seam(
                self.grid,
                observers.window if observers and fixed else self.area,
                distance,
                self.log,
            )
        if self.arguments.given("SURFACE"):
            surface = Band.of(self.arguments, "SURFACE", self.log)
            surface.require_heights(self.arguments.label("SURFACE"))
            is_height = self.arguments.switch("SURFACE_IS_HEIGHT")
            dem.add_surface(surface, is_height, self.arguments.transform_context)
        return dem

    def warn_of_ignored(self, parameters: Mapping[str, object]) -> None:
        """Of those whose value here is true: the user set them, and they have no effect."""
        for name in (name for name, ignored in parameters.items() if ignored):
            text = tr("{parameter} plays no part with these settings, and is ignored.")
            self.log.warn(text.format(parameter=self.arguments.label(name)))

    def features(self, name: str) -> Features:
        return Features(self.arguments, name, self.grid, self.log)

    def observers(self, name: str) -> Observers:
        """A point layer, with cells counted on the whole DEM."""
        if name not in self._observers:
            points = self._points[name]
            if not points.window.size and (name != "EXISTING" or points.features.records):
                raise points.features.nothing_lands_error()
            self._observers[name] = points.on(self.dem)
        return self._observers[name]

    def existing(self) -> Observers | None:
        return self.observers("EXISTING") if self.arguments.given("EXISTING") else None

    def polygon_cells(self, name: str) -> np.ndarray | None:
        """Which cells of `area` lie in the polygons of a parameter, if it is given."""
        if not self.arguments.given(name):
            return None
        features = self.features(name)
        features.require(POLYGON)
        return Shapes.of(features).cells(self.area)

    def stop(self) -> Stop:
        arguments = self.arguments
        return Stop(
            arguments.integer("SITES") if arguments.given("SITES") else None,
            arguments.number("TARGET_COVERAGE") if arguments.given("TARGET_COVERAGE") else None,
        )

    def directions(self) -> int:
        return self.arguments.integer("DIRECTIONS")

    def _existing_sight(self) -> Sight:
        if not self.arguments.given("EXISTING_HEIGHT"):
            return self.sight
        return replace(self.sight, observer_height=self.arguments.number("EXISTING_HEIGHT"))

    @cached_property
    def _points(self) -> dict[str, Points]:
        return {
            name: Points(
                self.features(name),
                self._existing_sight() if name == "EXISTING" else self.sight,
                self.unit,
                self.arguments.switch("USE_POINT_FIELDS"),
            )
            for name in POINT_LAYERS
            if self.arguments.given(name)
        }
