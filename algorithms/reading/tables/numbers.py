"""Parses numbers as people type them."""

import math
import re
from collections.abc import Iterable
from typing import Any

from qgis.core import NULL

from ....support.translation import tr

SPACES = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))")
PLAIN = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?")
AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}")
GROUPED = re.compile(r"[+-]?\d{1,3}(?P<mark>[.,])\d{3}((?P=mark)\d{3})*((?!(?P=mark))[.,]\d+)?")
# The minus sign, and the full-width forms that East Asian keyboards type.
AS_ASCII = {ord("−"): "-"} | {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
WORDS = {"true": 1.0, "false": 0.0, "yes": 1.0, "no": 0.0}
# No number takes more characters, and the limit bounds the time spent on any other text.
LONGEST = 100


def is_empty(value: Any) -> bool:
    return value is None or value == NULL or (isinstance(value, str) and not value.strip())


def shortened(value: Any) -> str:
    """Return a value as text that is short enough to quote in a message."""
    text = str(value)
    return text if len(text) <= LONGEST else f"{text[:LONGEST]}…"


def parse_number(
    value: Any, comma_is_decimal: bool = False, yes_or_no: bool = False
) -> float | None:
    """Return an attribute's number, or None if it is empty. A ValueError says what is wrong."""
    if is_empty(value):
        return None
    if isinstance(value, int | float):
        if math.isinf(value):
            raise _not_a_number(value)
        return None if math.isnan(value) else float(value)
    text = _tidy(value)
    if yes_or_no and text.lower() in WORDS:
        return WORDS[text.lower()]
    if ambiguous_mark(text) == "," and not comma_is_decimal:
        raise ambiguity(value)
    if not PLAIN.fullmatch(text) and (grouped := GROUPED.fullmatch(text)):
        text = text.replace(grouped["mark"], "")
    if not PLAIN.fullmatch(text) or math.isinf(number := float(text.replace(",", "."))):
        raise _not_a_number(value)
    return number


def ambiguous_mark(value: Any) -> str:
    """Return the mark in a text such as 1,200 or 2.500, which may be decimal or for thousands."""
    found = isinstance(value, str) and AMBIGUOUS.fullmatch(_tidy(value))
    return found["mark"] if found else ""


def without_marks(value: str) -> str:
    return re.sub(r"[.,]", "", _tidy(value))


def ambiguity(value: str) -> ValueError:
    message = tr("“{value}” could be {whole} or {decimal}. Write the one that is meant.")
    whole, decimal = without_marks(value), float(_tidy(value).replace(",", "."))
    return ValueError(message.format(value=value, whole=whole, decimal=f"{decimal:g}"))


def decimal_marks(values: Iterable[Any]) -> set[str]:
    """The marks that some of these texts use in a way that can only be decimal."""
    marks = set()
    for text in (_tidy(value) for value in values if isinstance(value, str)):
        if PLAIN.fullmatch(text):
            if not AMBIGUOUS.fullmatch(text):
                marks.update(re.findall(r"[.,](?=\d)", text))
        elif grouped := GROUPED.fullmatch(text):
            marks |= {*text} & {".", ","} - {grouped["mark"]}
    return marks


def _tidy(value: Any) -> str:
    return SPACES.sub("", shortened(str(value).strip()).translate(AS_ASCII))


def _not_a_number(value: Any) -> ValueError:
    message = tr("“{value}” is not a number. Give one, or leave it empty.")
    return ValueError(message.format(value=shortened(value)))
