"""The requirements of a study, each with its name, its need and its cells."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...core import Requirement, Sight, Terrain
from ...core.internal import MOST_TIMES, Window, kind_of, require_few
from ...support.translation import tr
from ..studies import quantities
from ..studies.quantities import ANY
from ..studies.study import Tender
from .demand import Weights
from .log import watched
from .rasters.dem import Dem
from .vectors.doors import Doors
from .vectors.features import POINT, POLYGON, Features
from .vectors.shapes import Shapes, share_outside

# A wrong need must be named, so no number is taken for a mark of no value.
SHARE, TIMES, ANGLE = (
    replace(each, possible=ANY) for each in (quantities.SHARE, quantities.COUNT, quantities.ANGLE)
)
# A border may overlap the DEM's edge by a sliver, so a smaller share of an area goes unsaid.
SLIVER = 0.005


class Listed(NamedTuple):
    """A requirement as the user gave it. Its `need` counts cells on the whole DEM.

    `obstacle` says why no site could meet it, and `unknown` is the share of it that the DEM lacks.
    """

    name: str
    need: Requirement
    parts: list[Any]
    obstacle: str = ""
    unknown: float = 0.0


class Requirements:
    """Reads in two steps, since the `window` that they need decides how much of the DEM is read."""

    def __init__(self, tender: Tender, layers: Sequence[Features], doors: Doors | None) -> None:
        require_few(sum(len(each.records) for each in layers))
        self._tender, self._layers, self._doors = tender, layers, doors
        self._shapes = [
            [
                Shapes(each.grid, ((part, 1) for part in parts), each.log, doors=doors)
                for parts in each.parts
            ]
            for each in layers
        ]
        self.window = Window.union(each.window for layer in self._shapes for each in layer)

    @property
    def asks_for_pixels(self) -> bool:
        return any(each.find_field("density") is not None for each in self._layers)

    @cached_property
    def least_density(self) -> float:
        """The fewest pixels a metre that any of them asks of a camera."""
        given = (
            self._value(e, record, "density")
            for e in self._layers
            for record in range(len(e.records))
        )
        return min((each for each in given if each and each > 0), default=math.inf)

    def range_of(self, sight: Sight) -> float:
        """Return the metres within which a site may cover any of them."""
        kind = kind_of(sight)
        return max(sight.range, kind.range_for(sight, self.least_density) if kind.cover else 0)

    def listed(
        self, dem: Dem, demand: Weights, density: float | None, for_cameras: bool
    ) -> list[Listed]:
        """Return them all. Those `for_cameras` that have no density of their own get that one."""
        terrain, found = (
            dem.terrain(
                self.window.clipped(dem.region) if self.window.size else Window.at(*dem.region[:2]),
                with_densities=False,
            ),
            [],
        )
        grids = Grids(
            terrain, self.window, demand.counted(terrain), demand.raster_weights(self.window)
        )
        for layer, name, shapes in zip(self._layers, self._tender.names, self._shapes, strict=True):
            own = []
            for record, shape in enumerate(watched(shapes, layer.log)):
                need = self._need(layer, record, density, for_cameras)
                title = layer.title(record) or f"{name} {layer.numbers[record]}"
                own.append(grids.placed(Listed(title, need, layer.parts[record]), shape, layer))
            self._tell(layer, own)
            found += own
        return found

    def _value(self, layer: Features, record: int, name: str) -> float | None:
        if (field := layer.find_field(name)) is None:
            return None
        quantity, use = {
            "need_pct": (SHARE, tr("share that is needed")),
            "times": (TIMES, tr("number of sites that are needed")),
            "density": (quantities.PIXELS, tr("pixels a metre")),
            "max_down": (ANGLE, tr("steepest view")),
            "max_side": (ANGLE, tr("farthest view from the side")),
        }[name]
        layer.uses[field] = use
        return layer.read(record, field, quantity)

    def _need(
        self, layer: Features, record: int, density: float | None, for_cameras: bool
    ) -> Requirement:
        def checked(name: str, usual: Any, is_right: Any, problem: str) -> Any:
            if (value := self._value(layer, record, name)) is None:
                return usual
            if not is_right(value):
                raise layer.field_error(
                    record, [layer.find_field(name) or 0], problem.format(value=value)
                )
            return value

        text = tr("{value:g} is no share. Give 0 to 100 percent.")
        share = checked("need_pct", self._tender.share, lambda each: 0 <= each <= 100, text)
        text = tr("{value:g} is no number of sites. Give a whole number from 1 to 20.")
        times = checked("times", 1, lambda each: each in range(1, MOST_TIMES + 1), text)
        if not for_cameras:
            return Requirement((), share, int(times))
        text = tr("the pixels a metre must be above 0. Give them, or leave the field empty.")
        density = checked("density", density, lambda each: each > 0, text)
        text = tr("{value:g} is no angle from above. Give 0 to 90 degrees.")
        down = checked("max_down", Requirement.max_down, lambda each: 0 <= each <= 90, text)
        text = tr("{value:g} is no angle from the side. Give 0 to 180 degrees.")
        side = checked("max_side", Requirement.max_side, lambda each: 0 <= each <= 180, text)
        face = {"facing": self._facing(layer, record), "max_down": down, "max_side": side}
        return Requirement((), share, int(times), density=density, **face)

    def _facing(self, layer: Features, record: int) -> float | None:
        """Return the bearing from grid north. A point on a wall faces away from that by itself."""
        if not (parts := layer.parts[record]):
            return None
        point, given = parts[0].pointOnSurface().asPoint(), None
        if (field := layer.find_field("facing")) is not None:
            layer.uses[field] = tr("true bearing in which it faces")
            given = layer.heading(record, field)
        if given is not None:
            return (given + layer.grid.true_north(layer.grid.cell_at(*point) or (0, 0))) % 360
        is_door = len(parts) == 1 and parts[0].type() == POINT
        return self._doors.bearing(point) if self._doors and is_door else None

    def _tell(self, layer: Features, listed: list[Listed]) -> None:
        has_shares = layer.find_field("need_pct") is not None
        layer.tell_shapes(
            *[tr("a need of {share:g}%", share=self._tender.share)] * (not has_shares)
        )
        if not listed:
            text = tr("[REQUIREMENTS]: “{layer}” has no features. Check its selection or filter.")
            layer.log.warn(text.format(layer=layer.name))
        if has_shares and 0 < max((each.need.share for each in listed), default=0) <= 1:
            text = tr(
                "No need_pct of “{layer}” is above 1. They are percent: for seven tenths, give 70."
            )
            layer.log.warn(text.format(layer=layer.name))
        for obstacle in dict.fromkeys(filter(None, (each.obstacle for each in listed))):
            records = [record for record, each in enumerate(listed) if each.obstacle == obstacle]
            text = tr("Some requirements of “{layer}” ({count}) have to fail: {names}. {obstacle}")
            layer.warn_of(records, text, obstacle=obstacle)
        if partial := [record for record, each in enumerate(listed) if each.unknown]:
            text = tr(
                "Some requirements of “{layer}” ({count}) lie in part off the DEM or on nodata, "
                "and "
                "are judged by the rest: {names}."
            )
            layer.warn_of(partial, text)


class Grids(NamedTuple):
    """What decides which cells of a `window` count: its terrain, a mask, and any weights."""

    terrain: Terrain
    window: Window
    counted: np.ndarray
    weights: np.ndarray | None

    def placed(self, listed: Listed, shape: Shapes, layer: Features) -> Listed:
        """Return the requirement with its cells."""
        kinds = {part.type() for part in listed.parts}
        cells = np.array(shape.point_cells, np.int64).reshape(-1, 2)
        if kinds != {POINT}:
            cells = np.argwhere(shape.cells(shape.window)) + shape.window[:2]
        cells = np.unique(cells, axis=0) if kinds == {POINT} and len(cells) > 1 else cells
        places = tuple((cells - self.window[:2]).T)
        valid, counted = ~np.isnan(self.terrain.surface[places]), self.counted[places]
        outside = share_outside(listed.parts, layer)
        if not len(cells):
            return listed._replace(
                obstacle=tr("It lies off the DEM.") if kinds else tr("It has no shape.")
            )
        if kinds == {POINT}:
            # A point is never lost.
            if outside or not valid.all():
                return listed._replace(
                    obstacle=tr("It lies off the DEM.") if outside else tr("It lies on nodata.")
                )
            return listed._replace(need=replace(listed.need, cells=cells))
        if not counted.any():
            text = (
                tr("All of it is water, or under trees or buildings.")
                if valid.any()
                else tr("It lies on nodata.")
            )
            return listed._replace(obstacle=text)
        weights = None
        if (
            self.weights is not None
            and POLYGON in kinds
            and (own := self.weights[places][counted]).any()
        ):
            weights = own
        unknown = 1 - (1 - outside) * float(valid.mean())
        need = replace(listed.need, cells=cells[counted], weights=weights)
        return listed._replace(need=need, unknown=unknown * (unknown > SLIVER))


def entered(listed: Sequence[Listed], window: Window) -> Iterator[Requirement]:
    """Yield the needs with their cells counted from the corner of a window."""
    for each in listed:
        yield replace(
            each.need, cells=np.reshape(each.need.cells, (-1, 2)).astype(np.int64) - window[:2]
        )
