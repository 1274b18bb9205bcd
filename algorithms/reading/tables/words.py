"""What a column is likely to hold, judged by the words of its name."""

import re
import unicodedata
from functools import cache, lru_cache

from ...studies.quantities import BY_NAME, Quantity

LONGEST_NAME = 200


def words_of(name: str) -> list[str]:
    """Split a name at case changes, digits and punctuation, into lower case without accents."""
    spaced = re.sub(r"(?<=[a-zß-ÿ])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", name[:LONGEST_NAME])
    return re.findall(r"[^\W\d_]+|\d+", plain(spaced))


def plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(each for each in letters if not unicodedata.combining(each))
    return unicodedata.normalize("NFC", bare)


@lru_cache(4096)
def quantity_named_by(name: str) -> Quantity | None:
    return next((each for each in BY_NAME if hints_at(name, each)), None)


def hints_at(name: str, quantity: Quantity) -> bool:
    words = words_of(name)
    # A phrase, such as “field of view”, is known by its words run together.
    # A Latin letter counts only alone, and not as in pixels_h.
    telling = (each for each in words if len(each) > 1 or not each.isascii())
    return any(means(word, quantity) for word in (*telling, "".join(words)))


@lru_cache(4096)
def is_named(name: str, quantity: Quantity) -> bool:
    """Return whether a name is one of a quantity's words and no more, but for a leading “is”."""
    whole = "".join(each for each in words_of(name) if each not in ("is", "ist"))
    return bool(_pattern_of(quantity).fullmatch(whole))


def near_miss(name: str, quantity: Quantity) -> Quantity | None:
    """Return what a column seems to hold, by its name, in place of the `quantity` that is read."""
    for other in quantity.near_misses:
        if hints_at(name, other) and not near_miss(name, other):
            return other
    return None


def unit_named_by(name: str, quantity: Quantity) -> str:
    """Return the unit of a quantity that is among the words of a column's name, if one is."""
    # Capitals within a unit, as in dBm and mW, start no word.
    words = words_of(name) + re.findall(r"[^\W\d_]+", name[:LONGEST_NAME].lower())
    return next((word for word in reversed(words) if word in quantity.units), "")


def means(word: str, quantity: Quantity) -> bool:
    return bool(quantity.words and _pattern_of(quantity).search(word))


@cache
def _pattern_of(quantity: Quantity) -> re.Pattern[str]:
    words = plain(quantity.words).split()
    return re.compile("|".join(each[:-1] if each[-1] == "*" else f"^{each}$" for each in words))
