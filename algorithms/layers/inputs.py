"""The shared groups of parameters, as the core wants them. Each is read when first needed."""

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from functools import cached_property

import numpy as np
from qgis.core import QgsApplication

from ...core import Cluster, Problem, Sight, Stop, Threads
from ...core.window import Window, tile_side
from ...core.workers import Workers
from ...translation import tr
from .arguments import Arguments
from .band import Band
from .dem import Dem, check_position
from .demand import Demand
from .features import POLYGON, Features
from .heights import elevation_unit
from .log import Log
from .memory import require_memory
from .points import Observers, Points
from .shapes import Shapes
from .sight_fields import read_sight

POINT_LAYERS = ("OBSERVERS", "EXISTING", "CANDIDATES")
# A DEM up to this size is always read whole, so that its nodata shows in every result.
ORDINARY_CELLS = 50_000_000


class Inputs:
    def __init__(self, arguments: Arguments, log: Log) -> None:
        self.arguments, self.log = arguments, log
        self._band = Band(arguments.raster("INPUT", arguments.band("BAND")))
        self._band.require_heights(arguments.label("INPUT"))
        self.grid = self._band.grid
        check_position(self._band, log)
        self.unit = elevation_unit(self._band, arguments.choice("ELEVATION_UNIT"), log)
        self._observers: dict[str, Observers] = {}
        self._to_close = ExitStack()

    @cached_property
    def sight(self) -> Sight:
        sight = read_sight(self.arguments)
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
        return Demand(self.arguments, self.grid, self.log)

    @cached_property
    def workers(self) -> Workers:
        threads = self.arguments.integer("THREADS") or QgsApplication.maxThreads()
        if address := self.arguments.text("SCHEDULER").strip():
            return self._to_close.enter_context(Cluster(address, threads))
        return Threads(threads)

    def close(self) -> None:
        self._to_close.close()

    @cached_property
    def longest_range(self) -> float:
        """Of the given points and of any new site."""
        ranges = [points.longest_range for points in self._points.values()]
        if "OBSERVERS" not in self._points:
            ranges.append(self.sight.range)
        return max(ranges)

    @cached_property
    def area(self) -> Window:
        """The part of the DEM that can matter: within range of the demand or of the observers."""
        if not self.arguments.declared("MAX_DISTANCE"):
            return self.grid.window
        centres = [self.demand.window] if self.arguments.declared("TARGETS") else []
        if "OBSERVERS" in self._points:
            centres.append(self._points["OBSERVERS"].window)
        return self.grid.in_range(Window.union(centres), self.longest_range)

    @cached_property
    def reached(self) -> Window:
        """The part of the DEM that the results can cover: new sites see beyond `area`."""
        places_sites = self.arguments.declared("ALLOWED")
        return self.grid.in_range(self.area, self.longest_range) if places_sites else self.area

    @cached_property
    def dem(self) -> Dem:
        self._require_memory_for_a_tile()
        region = self.grid.window
        if region.size > ORDINARY_CELLS and self.area.size and self.reached != region:
            region = self.reached
            text = tr(
                "Only {rows} × {columns} cells of the DEM can matter. The rest is not read, and "
                "is nodata in the results."
            )
            self.log.info(text.format(rows=region.shape[0], columns=region.shape[1]))
        dem = Dem(self._band, self.unit, region, self.log)
        if self.arguments.given("SURFACE"):
            surface = Band(self.arguments.raster("SURFACE", 1))
            surface.require_heights(self.arguments.label("SURFACE"))
            is_height = self.arguments.switch("SURFACE_IS_HEIGHT")
            dem.add_surface(surface, is_height, self.arguments.transform_context)
        return dem

    def require_memory(self, cells: int, bytes_per_cell: float) -> None:
        """`bytes_per_cell` is for a bare DEM; a surface and weights are added here."""
        extras = 14 * self.arguments.given("SURFACE") + 4 * any(
            map(self.arguments.given, ("TARGETS", "WEIGHTS"))
        )
        require_memory(cells, bytes_per_cell + extras)

    def largest_tile(self, distance: float) -> int:
        """The cells in a tile with the halo that sight lines of this length need."""
        reach = self.grid.cell_size.reach(distance)
        region = self.reached if self.grid.window.size > ORDINARY_CELLS else self.grid.window
        rows, columns = (
            min(tile_side(reach) + 2 * halo, side)
            for halo, side in zip(reach, region.shape, strict=True)
        )
        return rows * columns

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

    def candidates(self) -> Observers | None:
        """Those that may see some demand, with cells counted from the corner of `area`."""
        return (
            self.observers("CANDIDATES").within(self.area)
            if self.arguments.given("CANDIDATES")
            else None
        )

    def problem(self, views: int = 0) -> Problem:
        """The siting problem over `area`, with cells counted from its corner.

        `views` is how many viewsheds the method will hold at once.
        """
        view_cells = np.prod(
            np.minimum(
                2 * np.add(self.grid.cell_size.reach(self.longest_range), 1), self.area.shape
            ),
            dtype=float,
        )
        self.require_memory(self.area.size, 20 + views * view_cells / 4 / max(self.area.size, 1))
        # The rim of a cropped area is out of range of the demand, and its slope is not known.
        allowed = np.zeros(self.area.shape, bool)
        rim = (int(side != edge) for side, edge in zip(self.area, self.grid.window, strict=True))
        top, left, bottom, right = rim
        allowed[top : len(allowed) - bottom, left : allowed.shape[1] - right] = True
        if (polygons := self.polygon_cells("ALLOWED")) is not None:
            allowed &= polygons
        self.demand.survey(self.dem, self.sight)
        terrain = self.dem.terrain(self.area)
        existing = (
            self.observers("EXISTING").within(self.area).observers
            if "EXISTING" in self._points
            else []
        )
        return Problem(
            terrain,
            self.sight,
            self.demand.weights(terrain, self.area),
            allowed=allowed,
            max_slope=self.arguments.number("MAX_SLOPE"),
            existing=existing,
        )

    def polygon_cells(self, name: str) -> np.ndarray | None:
        """Which cells of `area` lie in the polygons of a parameter, if it is given."""
        if not self.arguments.given(name):
            return None
        features = self.features(name)
        features.require(POLYGON)
        shapes, inside = Shapes.of(features), np.zeros(self.area.shape, bool)
        for tile in self.area.clipped(shapes.window).tiles(2048):
            inside[tile.inside(self.area).slices] = shapes.read(tile) > 0
        return inside

    def stop(self) -> Stop:
        arguments = self.arguments
        return Stop(
            arguments.integer("SITES") if arguments.given("SITES") else None,
            arguments.number("TARGET_COVERAGE") if arguments.given("TARGET_COVERAGE") else None,
        )

    def directions(self) -> int:
        return self.arguments.integer("DIRECTIONS")

    def _require_memory_for_a_tile(self) -> None:
        """Every algorithm needs this much, so a hopeless job ends before the DEM is read."""
        distance = self.longest_range if self.arguments.declared("MAX_DISTANCE") else 0
        self.require_memory(self.largest_tile(distance), 16)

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
