"""Directions that are written as points of the compass."""

import re
from typing import Any

from .numbers import LONGEST

COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw"
OTHER_LETTERS = str.maketrans("北南東东西북남동서сювз", "nseewnsewnsew")


def compass_point(value: Any) -> float | None:
    """Return the degrees for letters such as NNE or words such as north-east, or else None."""
    text = re.sub(r"orth|outh|ast|est|b(ound)?$|[ -]", "", str(value)[:LONGEST].strip().lower())
    text, points = text.translate(OTHER_LETTERS), COMPASS.split()
    # In Chinese, east and west come first.
    text = text[::-1] if text in ("en", "es", "wn", "ws") else text
    return 22.5 * points.index(text) if text in points else None
