"""Lengths and directions that are written with their units."""

import re
from typing import Any

from ....support.translation import tr
from ...studies.study import FOOT
from .numbers import LONGEST
from .words import words_of

MILE = 5280 * FOOT
METRES = {
    **dict.fromkeys(("m", "м", "米", "metre", "metres", "meter", "meters", "metros"), 1.0),
    **dict.fromkeys(("ft", "foot", "feet", "'", "′", "’", "pies"), FOOT),
    **dict.fromkeys(("km", "км", "kilometre", "kilometres", "kilometer", "kilometers"), 1000.0),
    **dict.fromkeys(("mi", "mile", "miles"), MILE),
    "cm": 0.01,
    "yd": 3 * FOOT,
    "nmi": 1852.0,
}
DEGREES = ("°", "º", "˚", "deg", "degree", "degrees")
WITH_UNIT = re.compile(r"(.*[\d.,]) ?([^\d\s.,]+)\.?(?: ?agl)?")
FEET_AND_INCHES = re.compile(r"(\d+) ?(?:['′’]|ft)[ -]?(\d+(?:\.\d+)?) ?(?:[\"″”]|''|in)")
COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw"
OTHER_LETTERS = str.maketrans("北南東东西북남동서сювз", "nseewnsewnsew")


def split_unit(value: Any) -> tuple[Any, str]:
    """Split a value into its number and its unit. With no known unit, return it whole and ""."""
    if not isinstance(value, str) or len(text := value.strip().lower()) > LONGEST:
        return value, ""
    if found := FEET_AND_INCHES.fullmatch(text):
        return int(found[1]) + float(found[2]) / 12, "ft"
    if (found := WITH_UNIT.fullmatch(text)) and (found[2] in METRES or found[2] in DEGREES):
        return found[1], found[2]
    return value, ""


def metres_in(unit: str, value: Any) -> float:
    """Return the metres in `unit`, or raise a ValueError that quotes `value`."""
    if unit not in METRES:
        raise ValueError(tr("“{value}” is no length. Give one, or leave it empty.", value=value))
    return METRES[unit]


def unit_named_by(name: str) -> str:
    """The unit of length among the words of a column's name, if there is one."""
    return next((word for word in reversed(words_of(name)) if word in METRES), "")


def compass_point(value: Any) -> float | None:
    """Return the degrees for letters such as NNE or words such as north-east, or else None."""
    text = re.sub(r"orth|outh|ast|est|b(ound)?$|[ -]", "", str(value)[:LONGEST].strip().lower())
    text, points = text.translate(OTHER_LETTERS), COMPASS.split()
    # In Chinese, east and west come first.
    text = text[::-1] if text in ("en", "es", "wn", "ws") else text
    return 22.5 * points.index(text) if text in points else None
