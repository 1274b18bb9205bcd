"""Footprints with heights, as flat roofs on the DEM."""

import re
from typing import Any

import numpy as np

from ....core import InputError
from ....core.internal import Window
from ....support.translation import tr
from ...studies import quantities
from ...studies.study import Buildings
from ..log import watched
from ..rasters.dem import Dem
from ..tables.words import quantity_named_by, unit_named_by
from .features import POLYGON, Features
from .likely_columns import holds_measures
from .shapes import Shapes

# Metres below 0 that a surveyed height may be, as the difference of two noisy elevations.
NOISE = 1.0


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
    """Footprints, each with its roof's elevation. Where they overlap, the highest shows."""

    def __init__(self, roofs: list[tuple[Any, float]], dem: Dem) -> None:
        # Shapes are drawn as their rank, since 0 means none and a roof may lie below sea level.
        roofs = sorted(roofs, key=lambda roof: roof[1])
        ranked = ((part, rank) for rank, (part, _) in enumerate(roofs, 1))
        self._shapes = Shapes(dem.grid, ranked, dem.log)
        self._levels = np.array([np.nan, *(level for _, level in roofs)], np.float32)

    def __len__(self) -> int:
        return len(self._levels) - 1

    def read(self, window: Window) -> np.ndarray:
        """Return the roof elevations over a window, with NaN where there is no roof."""
        return self._levels[self._shapes.read(window).astype(np.int64)]


def read_roofs(features: Features, goal: Buildings, dem: Dem) -> Roofs:
    features.require(POLYGON)
    lost = set(features.require_some_on_dem())
    field = features.chosen_field("HEIGHT_FIELD", goal.height_field, tr("height"))
    default = goal.default_height
    heights: list[float | None] = [None] * len(features.records)
    if field is None:
        _warn_of_likely_heights(features)
    else:
        heights = _heights(features, field, goal.unit)
    supplied = tr("height") + f" {default:g} m"
    unknown = sum(each is None for record, each in enumerate(heights) if record not in lost)
    if field is not None and unknown:
        text = tr("The buildings that have no height ({count}) get {height:g} m.")
        features.log.warn(text.format(count=unknown, height=default))
        supplied = tr("{value} for {count:,} of them", value=supplied, count=unknown)
    features.tell_shapes(*[supplied] * bool(unknown))

    roofs, groundless = [], []
    for record, (parts, height) in enumerate(zip(features.parts, heights, strict=True)):
        for part in watched(parts, features.log):
            if not (shape := Shapes(features.grid, [(part, 1)], features.log)).window.size:
                continue
            if (cells := shape.read(shape.window) > 0).any():
                if np.isnan(base := _base(dem, shape.window, cells)):
                    groundless.append(record)
                else:
                    roofs.append((part, base + (default if height is None else height)))
    if groundless:
        text = tr(
            "The buildings that have no ground under or near them ({count}) are left out: {names}."
        )
        features.warn_of(groundless, text)
    return Roofs(roofs, dem)


def _base(dem: Dem, window: Window, cells: np.ndarray) -> float:
    """The median ground under a footprint, or where there is none, around it."""
    for read in (dem.ground, dem.nearest_ground):
        if np.isfinite(ground := read(window)[cells]).any():
            return float(np.nanmedian(ground))
    return np.nan


def _warn_of_likely_heights(features: Features) -> None:
    if likely := [
        field
        for field, name in enumerate(features.names)
        if quantity_named_by(name) is quantities.HEIGHT
        and holds_measures(features, field, quantities.HEIGHT)
    ]:
        text = tr(
            "“{layer}” has fields that look like heights: {fields}. Choose one as [HEIGHT_FIELD]."
        )
        features.log.warn(text.format(layer=features.name, fields=features.listed(likely)))


def _doubt_heights(features: Features, field: int, unit: float, zeros: list[int]) -> None:
    remedy = tr("Check [{parameter}].", parameter="HEIGHT_UNIT")
    features.doubt_unit(field, quantities.BUILDING_HEIGHT, unit, remedy)
    in_feet = re.search(r"units=(us-)?ft", features.crs.toProj())
    is_bare = features.has_bare_numbers(field)
    if (
        unit == 1
        and in_feet
        and is_bare
        and not unit_named_by(features.names[field], quantities.HEIGHT)
    ):
        text = tr("The CRS of “{layer}” is in feet, but its heights are read as metres.")
        features.log.warn(f"{text.format(layer=features.name)} {remedy}")
    if zeros:
        text = tr(
            "The buildings that have a height of 0 ({count}) are not raised: {names}. If that "
            "means unknown, empty it, and they get [DEFAULT_HEIGHT]."
        )
        features.warn_of(zeros, text)


def _heights(features: Features, field: int, unit: float) -> list[float | None]:
    heights: list[float | None] = []
    noisy, errors = [], {}
    for record in watched(range(len(features.records)), features.log):
        try:
            if (
                -NOISE
                < ((height := features.read(record, field, quantities.BUILDING_HEIGHT, unit)) or 0)
                < 0
            ):
                noisy.append(record)
                heights.append(0.0)
            else:
                heights.append(features.not_negative(record, field, height))
        except InputError as error:
            errors[record] = str(error)
    if errors:
        message = next(iter(errors.values()))
        if len(errors) > 1:
            text = tr("In all, {count} buildings have a height that cannot be used: {names}.")
            message += " " + text.format(count=len(errors), names=features.first_few(list(errors)))
        raise InputError(message)
    if noisy:
        text = tr(
            "The buildings of “{layer}” whose height is just below 0 ({count}) get 0: {names}."
        )
        features.warn_of(noisy, text)
    zeros = sorted({record for record, height in enumerate(heights) if height == 0} - set(noisy))
    _doubt_heights(features, field, unit, zeros)
    return heights
