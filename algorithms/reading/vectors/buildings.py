"""Footprints with heights, as flat roofs on the DEM."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsSpatialIndex

from ....core.internal import Window
from ....support.translation import tr
from ...studies.study import ROOF_ELEVATION, Buildings
from ..log import watched
from ..rasters.dem import Dem
from .building_heights import NOISE, read_heights
from .building_tags import building_parts
from .features import POLYGON, Features
from .shapes import Shapes

# A footprint lies inside another if this share of its area does.
MOSTLY = 0.95


class Roof(NamedTuple):
    """One polygon of a building. Its roof has the elevation `level`."""

    record: int
    shape: Any
    level: float
    height: float
    is_part: bool


class Footprints:
    """Which building each cell belongs to."""

    def __init__(self, features: Features) -> None:
        features.require(POLYGON)
        self._features = features
        self.shapes = Shapes.of(features, range(1, len(features.records) + 1))

    def names(self, window: Window) -> np.ndarray:
        """Return each cell's building by name, or else by number. It is empty for none."""
        features, numbers = self._features, self.shapes.read(window).astype(np.int64)
        names = (
            features.title(each - 1) or str(features.numbers[each - 1]) if each else ""
            for each in numbers.ravel().tolist()
        )
        return np.array(list(names)).reshape(window.shape)


class Roofs:
    """Footprints, each with its roof's elevation. Of overlaps, a part shows, else the highest."""

    def __init__(self, roofs: list[Roof], dem: Dem) -> None:
        # Shapes are drawn as their rank, since 0 means none and a roof may lie below sea level.
        roofs = sorted(roofs, key=lambda roof: (roof.is_part, roof.level))
        ranked = ((roof.shape, rank) for rank, roof in enumerate(roofs, 1))
        self._shapes = Shapes(dem.grid, ranked, dem.log)
        self._levels = np.array([np.nan, *(roof.level for roof in roofs)], np.float32)

    def __len__(self) -> int:
        return len(self._levels) - 1

    def read(self, window: Window) -> np.ndarray:
        """Return the roof elevations over a window, with NaN where there is no roof."""
        return self._levels[self._shapes.read(window).astype(np.int64)]


def read_roofs(features: Features, goal: Buildings, dem: Dem) -> Roofs:
    features.require(POLYGON)
    lost = {*features.require_some_on_dem(), *features.underground}
    standing = list(_standing(features, dem))
    bases = {record: base for record, _, base in standing}
    heights, default = read_heights(features, goal, bases), goal.default_height
    # A part that has no height of its own cannot say more than its outline.
    parts = {each for each in building_parts(features) if heights[each] is not None}
    supplied = tr("height") + f" {default:g} m"
    unknown = sum(each is None for record, each in enumerate(heights) if record not in lost)
    if goal.height_field and unknown:
        text = tr("The buildings that have no height ({count}) get {height:g} m.")
        features.log.warn(text.format(count=unknown, height=default))
        supplied = tr("{value} for {count:,} of them", value=supplied, count=unknown)
    features.tell_shapes(*[supplied] * bool(unknown))

    roofs = []
    for record, shape, base in standing:
        height = heights[record]
        if height is not None and goal.means == ROOF_ELEVATION:
            height += bases[record] - base
        height = default if height is None else height
        roofs.append(Roof(record, shape, base + height, height, record in parts))
    _tell_of_outlines(features, [each for each in roofs if heights[each.record] is not None])
    return Roofs(roofs, dem)


def _standing(features: Features, dem: Dem) -> Iterator[tuple[int, Any, float]]:
    """Yield the record, the shape and the ground's elevation of each footprint on the DEM."""
    groundless = []
    for record, parts in enumerate(features.parts):
        for part in watched(parts, features.log):
            if not (shape := Shapes(features.grid, [(part, 1)], features.log)).window.size:
                continue
            if (cells := shape.read(shape.window) > 0).any():
                if np.isnan(base := _base(dem, shape.window, cells)):
                    groundless.append(record)
                else:
                    yield record, part, base
    if groundless:
        text = tr(
            "The buildings that have no ground under or near them ({count}) are left out: {names}."
        )
        features.warn_of(groundless, text)


def _base(dem: Dem, window: Window, cells: np.ndarray) -> float:
    """The median ground under a footprint, or where there is none, around it."""
    for read in (dem.ground, dem.nearest_ground):
        if np.isfinite(ground := read(window)[cells]).any():
            return float(np.nanmedian(ground))
    return np.nan


def _tell_of_outlines(features: Features, roofs: list[Roof]) -> None:
    """Tell of the footprints that lie inside a taller outline."""
    index = QgsSpatialIndex()
    for number, roof in enumerate(watched(roofs, features.log)):
        if not roof.is_part:
            index.addFeature(number, roof.shape.boundingBox())

    def is_inside(roof: Roof, outline: Roof) -> bool:
        return (
            min(outline.height - roof.height, outline.level - roof.level) > NOISE
            and outline.shape.boundingBox().contains(roof.shape.boundingBox().center())
            and outline.shape.intersection(roof.shape).area() > MOSTLY * roof.shape.area()
        )

    inner = [
        roof
        for roof in watched(roofs, features.log)
        if any(is_inside(roof, roofs[each]) for each in index.intersects(roof.shape.boundingBox()))
    ]
    if parts := {each.record for each in inner if each.is_part}:
        text = tr(
            "The parts of buildings that lie inside a taller outline ({count}) keep their own "
            "heights."
        )
        features.log.info(text.format(count=len(parts)))
    if hidden := sorted({each.record for each in inner if not each.is_part}):
        text = tr(
            "The buildings of “{layer}” that lie inside a taller one ({count}) are hidden by it: "
            "{names}. If they are its parts, remove the outline, or give them “yes” in a field "
            "named building:part."
        )
        features.warn_of(hidden, text)
