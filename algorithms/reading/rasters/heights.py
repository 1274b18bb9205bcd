"""Reads a band of heights in metres, and finds its unit and any undeclared nodata values."""

from collections import Counter

import numpy as np

from ....core import InputError, Progress
from ....core.internal import EARTH_RADIUS, Window
from ....support.translation import tr
from ...studies.quantities import FOOT
from .band import Band
from .water import SeaEvidence

UNITS = {
    **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), 1.0),
    **dict.fromkeys(("ft", "foot", "feet", "international foot"), FOOT),
    **dict.fromkeys(
        ("us survey foot", "us survey feet", "ftus", "us-ft", "foot us", "us ft"), 1200 / 3937
    ),
    **dict.fromkeys(("dm", "decimetre", "decimeter"), 0.1),
    **dict.fromkeys(("cm", "centimetre", "centimetres", "centimeter", "centimeters"), 0.01),
    **dict.fromkeys(("mm", "millimetre", "millimetres", "millimeter", "millimeters"), 0.001),
    **dict.fromkeys(("km", "kilometre", "kilometer"), 1000.0),
}
# The deepest trench and the highest summit, with a margin, in metres.
ON_EARTH = -11_500.0, 9_500.0
# Olympus Mons is 22 km high.
ELSEWHERE = -30_000.0, 30_000.0
CUSTOMARY = (-99999, -32768, -32767, -9999, -9998, -8888, -999, -500, 9999, 32767, 65535)
# A value in `CUSTOMARY` is taken for nodata if no real height lies within this many metres of it.
APART = 300.0
# More distinct impossible heights than this mean a wrong unit, and not nodata values.
MOST_SENTINELS = 8


def declared_unit(band: Band, log: Progress) -> float | None:
    """Return the metres in one unit of height, from the band or else from its vertical CRS."""
    name = band.unit.strip().lower().replace("_", " ")
    if name in UNITS:
        return UNITS[name]
    if name:
        text = tr("The unit “{unit}” of “{layer}” is not known, and is ignored.")
        log.warn(text.format(unit=band.unit, layer=band.name))
    return band.vertical_unit


def elevation_unit(band: Band, chosen: float | None, log: Progress) -> float:
    """Return the metres in one unit of a DEM's heights. A unit that the user has `chosen` wins."""
    if chosen:
        return chosen
    unit = declared_unit(band, log)
    if unit is None and abs(band.grid.metres_per_unit - FOOT) < 1e-3:
        text = tr(
            "“{layer}” does not give its elevation unit. Feet are assumed, as in its CRS. If "
            "that is wrong, set [ELEVATION_UNIT]."
        )
        log.warn(text.format(layer=band.name))
        return band.grid.metres_per_unit
    return unit or 1.0


class Heights:
    """Reads heights in metres, after one scan of `region` for undeclared nodata values."""

    def __init__(
        self, band: Band, unit: float, region: Window, log: Progress, above_ground: bool = False
    ) -> None:
        self.band = band
        self.unit = unit = -unit if band.holds_depths and not above_ground else unit
        self._limits = ON_EARTH if band.grid.body_radius == EARTH_RADIUS else ELSEWHERE
        if unit < 0:
            text = tr("“{layer}” holds depths, which are read as negative heights.")
            log.info(text.format(layer=band.name))
        self.evidence = SeaEvidence()
        self.lowest, self.highest = np.inf, -np.inf
        impossible, suspects = self._scan(region, log)
        self.empty = self.lowest > self.highest
        low, high = self.lowest - APART, self.highest + APART
        self.sentinels = [
            value for value in suspects if not low <= band.scaled(np.array(value), unit) <= high
        ]
        undeclared = {**impossible, **{each: suspects[each] for each in self.sentinels}}
        for value, count in undeclared.items():
            text = tr(
                "“{layer}” holds {value:g}, which cannot be a height. Those cells ({count:,}) are "
                "taken as nodata."
            )
            log.warn(text.format(layer=band.name, value=value, count=count))

    def _scan(self, region: Window, log: Progress) -> tuple[Counter[float], Counter[float]]:
        """Count the impossible and the customary nodata values, and find the range of the rest."""
        band = self.band
        impossible: Counter[float] = Counter()
        suspects: Counter[float] = Counter()
        for tile in region.clipped(band.grid.window).tiles(2048):
            log.update(0)
            stored = band.stored(tile)
            metres = band.scaled(stored, self.unit)
            outside = self._is_impossible(metres)
            customary = np.isin(stored, _customary_within(stored)) & ~outside
            for tally, found in ((impossible, outside), (suspects, customary)):
                values, counts = np.unique(stored[found], return_counts=True)
                tally.update(dict(zip(values.tolist(), counts.tolist(), strict=True)))
            if len(impossible) > MOST_SENTINELS:
                text = tr(
                    "“{layer}” holds many impossible heights, such as {value:g}. Set "
                    "[ELEVATION_UNIT] if it is in feet, or else convert it to metres."
                )
                raise InputError(text.format(layer=band.name, value=max(impossible, key=abs)))
            metres[outside | customary] = np.nan
            self.evidence.add(metres)
            self.lowest = min(self.lowest, np.fmin.reduce(metres, axis=None, initial=np.inf))
            self.highest = max(self.highest, np.fmax.reduce(metres, axis=None, initial=-np.inf))
        return impossible, suspects

    def describe(self) -> str:
        if self.empty:
            return ""
        text = tr(
            "Its values run from {lowest:,.1f} to {highest:,.1f} m, read in units of {unit:.6g} m."
        )
        # Adding 0 turns -0.0 into 0.0.
        lowest = round(self.lowest, 1) + 0.0
        text = text.format(lowest=lowest, highest=self.highest, unit=abs(self.unit))
        if self.evidence.nodata:
            text += " " + tr("Cells of nodata: {count:,}.", count=self.evidence.nodata)
        return text

    def read(self, window: Window) -> np.ndarray:
        stored = self.band.stored(window)
        metres = self.band.scaled(stored, self.unit)
        metres[self._is_impossible(metres)] = np.nan
        for value in self.sentinels:
            metres[stored == value] = np.nan
        return metres

    def _is_impossible(self, metres: np.ndarray) -> np.ndarray:
        return (metres < self._limits[0]) | (metres > self._limits[1])


def _customary_within(stored: np.ndarray) -> list[int]:
    least, most = np.fmin.reduce(stored, axis=None), np.fmax.reduce(stored, axis=None)
    return [value for value in CUSTOMARY if least <= value <= most]
