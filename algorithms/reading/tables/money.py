"""The currency and the word of magnitude that may stand beside an amount, as in 1.2 million €."""

import re
import unicodedata

MAGNITUDES = {
    **dict.fromkeys(("k", "K", "tsd", "thousand", "тыс", "千", "천"), 1e3),
    **dict.fromkeys(("万", "萬", "만"), 1e4),
    **dict.fromkeys(("lakh", "lakhs"), 1e5),
    **dict.fromkeys(("M", "mn", "mio", "mln", "million", "millions", "millones", "млн"), 1e6),
    **dict.fromkeys(("crore", "crores"), 1e7),
    **dict.fromkeys(("億", "亿", "억"), 1e8),
}
# The first of each group stands for the others. Any other sign of a currency stands for itself.
CURRENCIES = (
    "€ eur euro euros", "$ usd us$ dollar dollars", "£ gbp", "¥ ￥ jpy 円 cny rmb 元", "₹ inr rs",
    "₽ rub руб р", "₩ krw 원", "₺ try tl", "zł pln", "kč czk", "r$ brl", "chf fr sfr",
    "kr sek nok dkk isk", "₴ uah грн", "r zar", "rp idr", "rm myr", "a$ au$ aud", "c$ ca$ cad",
    "nz$ nzd", "mx$ mxn", "lei ron", "ksh kes",
)  # fmt: skip
KNOWN = {name: group.split()[0] for group in CURRENCIES for name in group.split()}
_WORDS = "|".join(sorted(MAGNITUDES, key=len, reverse=True))
MAGNITUDE = re.compile(rf"({_WORDS})\.? ?(.*)", re.IGNORECASE)


def scale_and_currency(before: str, after: str) -> tuple[float, str] | None:
    """Read the texts around an amount. Return None if they are anything else."""
    scale = 1.0
    if _currency(after) is None and (found := MAGNITUDE.fullmatch(after)):
        word, after = found.groups()
        # Beside a currency, m is no metre.
        word = "M" if word == "m" and (before or after) else word
        scale = MAGNITUDES.get(word) or MAGNITUDES.get(word.lower(), 0.0)
    named = {_currency(each) for each in (before, after) if each}
    if None in named or len(named) > 1 or not scale:
        return None
    return scale, next(filter(None, named), "")


def _currency(text: str) -> str | None:
    name = text.rstrip(".")
    if not name or name.lower() in KNOWN:
        return KNOWN.get(name.lower(), "")
    is_sign = len(name) <= 3 and any(unicodedata.category(each) == "Sc" for each in name[-1:])
    is_code = re.fullmatch("[A-Z]{3}", name) and name.lower() not in (*MAGNITUDES, "mil")
    is_scaled = name[0] in "kKMm" and len(name) == 2
    return name.lower() if (is_sign and not is_scaled) or is_code else None
