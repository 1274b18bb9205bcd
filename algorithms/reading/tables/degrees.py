"""Parses longitudes and latitudes as people type them."""

import re
from contextlib import suppress
from typing import Any

from ....support.translation import tr
from .numbers import LONGEST, parse_number, shortened

DEGREE_SIGNS = "°º˚"
SIGNS = str.maketrans(
    dict.fromkeys(DEGREE_SIGNS, "°")
    | dict.fromkeys("′’‘´`ʹ", "'")
    | dict.fromkeys("″”“ʺ", '"')
    | {"−": "-", "–": "-", ",": "."}
)
NUMBER = r"\d+(?:\.\d*)?"
ANGLE = re.compile(
    rf"(?P<before>[NSEW])? ?(?P<sign>[+-])? ?(?P<degrees>{NUMBER})"
    rf"(?:(?: ?(?:deg|[°d:-]) ?| )(?P<minutes>{NUMBER})"
    rf"(?:(?: ?['m:-] ?| )(?P<seconds>{NUMBER}) ?\"?| ?['m])?| ?(?:deg|[°d]))?"
    r" ?(?P<after>[NSEW])?",
    re.IGNORECASE,
)
# Some registers put the hemisphere in place of the degree sign: 19E55'13".
HEMISPHERE_INSIDE = re.compile(r"^(\d{1,3}) ?([NSEW]) ?(\d[\d.]*'.*)")
# After an m for minutes, an s in the same case stands for seconds and not for south.
SECONDS_LETTER = re.compile(rf"(m ?{NUMBER} ?)s|(M ?{NUMBER} ?)S")


def is_written_as_degrees(text: str) -> bool:
    has_sign = set(DEGREE_SIGNS) & set(text)
    return bool(has_sign or HEMISPHERE_INSIDE.match(text[:LONGEST].translate(SIGNS)))


def parse_degrees(value: Any, is_latitude: bool) -> float | None:
    """Return decimal degrees, or None if the value is empty. A ValueError says what is wrong."""
    with suppress(ValueError):
        return parse_number(value, comma_is_decimal=True)
    text = " ".join(str(value).translate(SIGNS).replace("''", '"').split())
    text = HEMISPHERE_INSIDE.sub(r"\1°\3\2", text[: LONGEST + 1])
    found = len(text) <= LONGEST and ANGLE.fullmatch(SECONDS_LETTER.sub(r'\1\2"', text))
    if not found or (found["before"] and found["after"]):
        raise _unreadable(value)
    side = (found["before"] or found["after"] or "").upper()
    if side and (side in "NS") != is_latitude:
        message = tr("“{value}” belongs in the other column. Swap longitude and latitude.")
        raise ValueError(message.format(value=value))
    if side and found["sign"] == ("+" if side in "SW" else "-"):
        message = tr("the sign and the letter of “{value}” disagree. Keep one of them.")
        raise ValueError(message.format(value=value))
    parts = [part for part in found.group("degrees", "minutes", "seconds") if part]
    if side and len(parts) == 1 and "°" not in text:
        parts = _unpacked(parts[0])
    angle = sum(float(part) / 60**place for place, part in enumerate(parts))
    if (
        any("." in part for part in parts[:-1])
        # Rounding leaves a last part of exactly 60.
        or any(float(part) > 60 for part in parts[1:])
        or angle > (90 if is_latitude else 360)
    ):
        raise _unreadable(value)
    return -angle if found["sign"] == "-" or side in ("S", "W") else angle


def split_position(text: str) -> list[str]:
    """Split “latitude, longitude” into its two halves. Return [] for any other text."""
    text = " ".join(text[: 2 * LONGEST].strip("()[] ").split())
    for separator in (r";", r", ", r",", r" (?=[EW] ?\d)", r"(?<=.[NS]) ", r" "):
        if len(halves := re.split(separator, text)) == 2 and all(map(str.strip, halves)):
            # 36,14 is one number with a decimal comma.
            return [] if re.fullmatch(r"-?\d+,\d+", text) else halves
    return []


def _unpacked(number: str) -> list[str]:
    """Split packed degrees: 36°08'24" is 360824 in aviation, and 3608.4 from a GPS receiver."""
    digits = len(number.partition(".")[0])
    if digits in (4, 5):
        return [number[: digits - 2], number[digits - 2 :]]
    if digits in (6, 7):
        return [number[: digits - 4], number[digits - 4 : digits - 2], number[digits - 2 :]]
    return [number]


def _unreadable(value: Any) -> ValueError:
    message = tr("“{value}” is not a longitude or latitude. Write it as -3.51 or as 3°30′36″W.")
    return ValueError(message.format(value=shortened(value)))
