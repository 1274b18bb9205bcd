"""Finds the coordinate columns of a table by their names."""

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from ...studies import quantities
from .site_fields import is_site_layer
from .words import LONGEST_NAME, means, words_of

# Pairs of words for the x and y axes, the clearest first. From index `WEAK` on, the words have
# other meanings too, such as a length and a width, or a row's number.
FAMILIES = (
    ("longitude", "latitude"),
    ("lon long lng", "lat"),
    ("x", "y"),
    ("easting eastings ostwert rechtswert", "northing northings nordwert hochwert"),
    ("east", "north"),
    ("e ost este est", "n nord norte"),
    ("lange laenge lengte dł długosc", "breite breedte szer szerokosc"),
)
WEAK = 5
_FAMILY_OF = {
    word: (family, bool(is_y))
    for family, axes in enumerate(FAMILIES)
    for is_y, words in enumerate(axes)
    for word in words.split()
}
# These say how a position is written, and not which position it is.
FILLERS = re.compile(
    r"[xynesw]|north|south|east|west|dd|dec|decimal|deg|degrees?|grados|wgs|84|gps|geo|map|point"
    r"|pos|position|utm|co+rd\w*|ko+rd\w*|m|met(er|re)s"
)
# An axis within a longer word, as in xlong, declat and coordx.
IN_DEGREES = re.compile(r"(.*?)(?:(lat)(?:itude)?|lon(?:gitude|g)?|lng)(.*)")
ON_MAP = re.compile(r"([xy])(?:co+rd|ko+rd|utm|pos)\w*|(?:co+rd|ko+rd|utm|pos|point)\w*([xy])")
# The words for degrees, minutes and seconds, for an angle that is spread over several columns.
DMS_WORDS = (
    {"d", "deg", "degree", "degrees", "grados", "grad", "dg"},
    {"m", "min", "minute", "minutes", "minutos", "mn"},
    {"s", "sec", "second", "seconds", "seg", "segundos", "sek", "sc"},
)


class Coordinates(NamedTuple):
    """The columns of each axis, and whether they are named as longitude and latitude.

    An axis has several where degrees, minutes and seconds stand apart. The `qualifier` tells one
    position from another, as in rx_lat and tx_lat.
    """

    x: tuple[int, ...]
    y: tuple[int, ...]
    in_degrees: bool
    qualifier: str = ""
    is_weak: bool = False

    @property
    def columns(self) -> tuple[int, ...]:
        return self.x + self.y


class AxisName(NamedTuple):
    """What a column's name says about its axis. `family` is an index into `FAMILIES`."""

    is_y: bool
    in_degrees: bool
    # The other words of its name.
    rest: tuple[str, ...]
    family: int

    @property
    def qualifier(self) -> str:
        return "".join(each for each in self.rest if not FILLERS.fullmatch(each))


def coordinate_pairs(names: Sequence[str]) -> list[Coordinates]:
    """Return the pairs of coordinate columns: the clearest first, and degrees before x and y."""
    # A site layer's own X and Y win. Any others came with points that may have moved since.
    if list(names[:2]) == ["X", "Y"] and is_site_layer(names):
        return [Coordinates((0,), (1,), False)]
    axes = {index: axis for index, name in enumerate(names) if (axis := _axis_of(name))}
    spread = {index: _dms_columns(index, axes) for index in axes}
    pieces = {each for columns in spread.values() for each in columns[1:]}
    waiting = sorted(axes.keys() - pieces, key=lambda each: (len(axes[each].rest), each))
    ranked = []
    for same_family, x in product((True, False), list(waiting)):
        partners = (
            y for y in waiting if x in waiting and _go_together(axes[x], axes[y], same_family)
        )
        if (y := next(partners, None)) is not None:
            waiting.remove(x)
            waiting.remove(y)
            axis, family = axes[x], max(axes[x].family, axes[y].family)
            is_weak = family >= WEAK
            pair = Coordinates(spread[x], spread[y], axis.in_degrees, axis.qualifier, is_weak)
            ranked.append(((bool(pair.qualifier), pair.is_weak, bool(axis.rest), family), pair))
    pairs = [pair for _, pair in sorted(ranked)]
    if pairs and len(pairs[0].x) > 1:
        # Beside degrees and minutes, another pair of the same name holds the hemispheres.
        pairs = [
            each for each in pairs if len(each.x) > 1 or not (each.qualifier and each.in_degrees)
        ]
    return pairs[:1] + [each for each in pairs[1:] if not each.is_weak]


def _go_together(x: AxisName, y: AxisName, same_family: bool) -> bool:
    is_pair = y.is_y and not x.is_y and (x.in_degrees, x.qualifier) == (y.in_degrees, y.qualifier)
    return is_pair and (x.family == y.family if same_family else max(x.family, y.family) < WEAK)


def are_ambiguous(pairs: Sequence[Coordinates]) -> bool:
    """Whether the names do not say which of several positions is the row's own."""
    rivals = [each for each in pairs[1:] if each.in_degrees == pairs[0].in_degrees]
    return bool(rivals and pairs[0].qualifier)


def names_degrees(name: str) -> bool:
    return bool((axis := _axis_of(name)) and axis.in_degrees)


def _axis_of(name: str) -> AxisName | None:
    # A unit or a remark in brackets is passed over, unless it says more of the axis, as in X (lon).
    outside = re.sub(r"\(.*\)|\[.*\]", " ", name[:LONGEST_NAME])
    bare, whole = (_axis_among(words_of(each)) for each in (outside, name))
    if bare and whole and whole.in_degrees > bare.in_degrees:
        return whole._replace(family=WEAK)
    return bare or whole


def _axis_among(words: list[str]) -> AxisName | None:
    def without(place: int) -> tuple[str, ...]:
        return *words[:place], *words[place + 1 :]

    known = [(place, *_FAMILY_OF[word]) for place, word in enumerate(words) if word in _FAMILY_OF]
    for place, word in enumerate(words):
        if (is_y := means(word, quantities.LATITUDE)) or means(word, quantities.LONGITUDE):
            found, family = IN_DEGREES.fullmatch(word), _FAMILY_OF.get(word, (0, 0))[0]
            rest = (*filter(None, [found and found[1]]), *without(place))
            return AxisName(is_y, True, rest, family)
    if known:
        place, family, is_y = min(known, key=lambda each: each[1])
        return AxisName(is_y, False, without(place), family)
    for place, word in enumerate(words):
        if found := ON_MAP.fullmatch(word):
            return AxisName("y" in found.groups(), False, ("coord", *without(place)), 2)
        if found := IN_DEGREES.fullmatch(word):
            rest = (*filter(None, found.group(1, 3)), *without(place))
            return AxisName(bool(found[2]), True, rest, 1)
    return None


def _dms_columns(first: int, axes: dict[int, AxisName]) -> tuple[int, ...]:
    """Return a column, and if it is named as degrees, those of its minutes and seconds."""
    axis = axes[first]
    if not (axis.in_degrees and DMS_WORDS[0] & set(axis.rest)):
        return (first,)
    others = {
        index: set(each.rest) - set(axis.rest)
        for index, each in axes.items()
        if each[:2] == axis[:2] and set(axis.rest) - set(each.rest) <= DMS_WORDS[0]
    }
    found = [
        next((index for index, words in others.items() if words and words <= piece), None)
        for piece in DMS_WORDS[1:]
    ]
    return (first,) if found[0] is None else (first, *(each for each in found if each is not None))
