"""Numbers as people type them."""

import math
import re
from typing import Any

from qgis.core import NULL

from ...support.translation import tr

SPACES = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))")
PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
GROUPED = re.compile(r"[+-]?\d{1,3}(?P<mark>[.,])\d{3}((?P=mark)\d{3})*((?!(?P=mark))[.,]\d+)?")
WORDS = {"true": 1.0, "false": 0.0, "yes": 1.0, "no": 0.0}


def is_empty(value: Any) -> bool:
    return value is None or value == NULL or (isinstance(value, str) and not value.strip())


def parse_number(
    value: Any, comma_is_decimal: bool = False, yes_or_no: bool = False
) -> float | None:
    """The number in an attribute, or None if it is empty. A ValueError says what is wrong."""
    if is_empty(value):
        return None
    if isinstance(value, int | float):
        if math.isinf(value):
            raise ValueError(
                tr("“{value}” is not a number. Give one, or leave it empty.", value=value)
            )
        return None if math.isnan(value) else float(value)
    text = SPACES.sub("", str(value).strip().replace("−", "-"))
    if yes_or_no and text.lower() in WORDS:
        return WORDS[text.lower()]
    if AMBIGUOUS.fullmatch(text) and not comma_is_decimal:
        message = tr("“{value}” could be {whole} or {decimal}. Write the one that is meant.")
        raise ValueError(
            message.format(
                value=value,
                whole=text.replace(",", ""),
                decimal=f"{float(text.replace(',', '.')):g}",
            )
        )
    if not PLAIN.fullmatch(text) and (grouped := GROUPED.fullmatch(text)):
        text = text.replace(grouped["mark"], "")
    if not PLAIN.fullmatch(text) or math.isinf(number := float(text.replace(",", "."))):
        raise ValueError(tr("“{value}” is not a number. Give one, or leave it empty.", value=value))
    return number
