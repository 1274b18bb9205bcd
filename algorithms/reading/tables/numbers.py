"""Takes one written number apart: its digits, its marks, and any unit or currency."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

from qgis.core import NULL

from ....support.translation import tr

# No number takes more characters, and the limit bounds the time spent on any other text.
LONGEST = 100
SPACES = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
PARTS = re.compile(
    r"(?P<sign>[+-]?) ?(?P<before>[^\W\d]{1,4}\.|[^\d\s.,+-]{0,4}) ?(?P<inner_sign>[+-]?)"
    r"(?P<digits>[\d.,]*\d[.,]?)(?P<exponent>[eE][+-]?\d+)?(?:(?<=[.,])--?)? ?(?P<after>\D*)"
)
PLAIN = re.compile(r"\d*(?P<mark>[.,]?)\d*")
AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# Thousands, or in India lakhs and crores, and then any decimals.
GROUPED = re.compile(
    r"(?:\d{1,3}(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*|\d{1,2}(?:,\d\d)+,\d{3})(?P<rest>[.,]\d*)?"
)
FEET_AND_INCHES = re.compile(r"(\d+) ?(?:['′’]|ft)[ -]?(\d+(?:\.\d+)?) ?(?:[\"″”]|''|in)")
# Dashes, spaces, Arabic separators, marks of direction, and the full-width forms of East Asia.
AS_ASCII = str.maketrans("−–—\u00a0\u202f\u2009\u3000٫٬", "---    . ", "\u200e\u200f\u061c") | {
    code + 0xFEE0: code for code in range(0x21, 0x7F)
}
NO_VALUE = re.compile(
    r"-+|\?+|\.|#?n[/.]? ?[adv]\.?|<?(na|null|nan)>?|none|nil|no ?data|unknown|missing|tb[acd]|\\n"
    r"|k\.? ?a\.?|s[/.]?d\.?|unbekannt|inconnu|desconocido|onbekend|brak|н/д|нет данных"
    r"|不明|未知|无"
)


class Written(NamedTuple):
    """A number as it was written. `as_thousands` is its other reading, as for 1,200 and 2.500.

    `decimal` is its decimal mark, or the one that its separator of thousands leaves. `before` and
    `after` are the texts around it, such as a currency and a unit.
    """

    value: float
    as_thousands: float | None = None
    decimal: str = ""
    before: str = ""
    after: str = ""


def is_empty(value: Any) -> bool:
    return value is None or value == NULL or (isinstance(value, str) and not value.strip())


def says_no_value(value: Any) -> bool:
    """Return whether a value is a word or a sign for “not known”, such as NA."""
    return isinstance(value, str) and bool(NO_VALUE.fullmatch(_tidy(value).lower()))


def shortened(value: Any) -> str:
    """Return a value as text that is short enough to quote in a message."""
    text = str(value)
    return text if len(text) <= LONGEST else f"{text[:LONGEST]}…"


def taken_apart(value: Any) -> Written | None:
    """Return the parts of a value, or None if it is no finite number."""
    if isinstance(value, int | float):
        return Written(float(value)) if math.isfinite(value) else None
    return _taken_apart(shortened(str(value).strip()))


def parse_number(value: Any, comma_is_decimal: bool = False) -> float | None:
    """Return a number that stands alone, or None for no value. A ValueError says what is wrong."""
    if is_empty(value) or says_no_value(value) or (isinstance(value, float) and math.isnan(value)):
        return None
    if (written := taken_apart(value)) is None or written.before or written.after:
        raise not_a_number(value)
    if written.as_thousands and written.decimal == "," and not comma_is_decimal:
        raise ValueError(two_readings(value, written) + " " + tr("Write the one that is meant."))
    return written.value


def two_readings(value: Any, written: Written) -> str:
    text = tr("“{value}” could be {whole:.0f} or {decimal:g}.")
    return text.format(value=value, whole=written.as_thousands, decimal=written.value)


def not_a_number(value: Any, may_be_empty: bool = True) -> ValueError:
    text = tr("“{value}” is not a number. Give one, or leave it empty.")
    if not may_be_empty:
        text = tr("“{value}” is not a number. Give one, or remove that row.")
    return ValueError(text.format(value=shortened(value)))


@lru_cache(2**16)
def _taken_apart(given: str) -> Written | None:
    text = _tidy(given)
    if found := FEET_AND_INCHES.fullmatch(text.lower()):
        return Written(int(found[1]) + float(found[2]) / 12, after="ft")
    parts = PARTS.fullmatch(SPACES.sub("", text))
    if not parts or (parts["sign"] and parts["inner_sign"]) or "…" in text:
        return None
    digits, sign = parts["digits"], -1 if "-" in parts["sign"] + parts["inner_sign"] else 1
    other = None
    if plain := PLAIN.fullmatch(digits):
        decimal = plain["mark"] * (digits[-1] not in ".,")
        if AMBIGUOUS.fullmatch(digits) and not parts["exponent"]:
            other = sign * float(digits.replace(decimal, ""))
    elif grouped := GROUPED.fullmatch(digits):
        separator = grouped["mark"] or ","
        decimal = ".,".replace(separator, "")
        if (grouped["rest"] or decimal)[0] != decimal:
            return None
        digits = digits.replace(separator, "")
    else:
        return None
    value = sign * float(digits.replace(",", ".") + (parts["exponent"] or ""))
    after = re.sub(r"(?i) ?agl$", "", parts["after"]).strip()
    return Written(value, other, decimal, parts["before"], after) if math.isfinite(value) else None


def _tidy(value: str) -> str:
    text = shortened(value.strip()).translate(AS_ASCII).strip()
    if text.isascii():
        return text
    return "".join(str(unicodedata.decimal(each, each)) for each in text)
