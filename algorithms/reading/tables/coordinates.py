"""The pairs of columns that say where a table's rows are."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .site_fields import is_site_layer
from .words import LONGEST_NAME, Meaning, means, words_of

# The x and the y of a map, as whole words.
EAST = {"x", "e", "east", "easting", "eastings", "ost", "ostwert", "rechtswert", "este", "est"}
NORTH = {"y", "n", "north", "northing", "northings", "nord", "nordwert", "hochwert", "norte"}
# These say how a position is written, and not which position it is.
FILLERS = re.compile(
    r"[xynesw]|north|south|east|west|dd|dec|decimal|deg|degrees?|grados|wgs|84|gps|geo|map|point"
    r"|pos|position|utm|co+rd\w*|ko+rd\w*|m|met(er|re)s"
)
# An axis within a longer word, as in xlong, declat and coordx.
IN_DEGREES = re.compile(r"(.*?)(?:(lat)(?:itude)?|lon(?:gitude|g)?|lng)(.*)")
ON_MAP = re.compile(r"([xy])(?:co+rd|ko+rd|utm|pos)\w*|(?:co+rd|ko+rd|utm|pos|point)\w*([xy])")
# An angle that is spread over several columns: their words, in the order in which it is read.
PIECES = (
    {"d", "deg", "degree", "degrees", "grados", "grad", "dg"},
    {"m", "min", "minute", "minutes", "minutos", "mn"},
    {"s", "sec", "second", "seconds", "seg", "segundos", "sek", "sc"},
    {"dir", "direction", "hem", "hemisphere", "ns", "ew", "ref"},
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

    @property
    def columns(self) -> tuple[int, ...]:
        return self.x + self.y


class Axis(NamedTuple):
    is_y: bool
    in_degrees: bool
    # The other words of its name.
    rest: tuple[str, ...]

    @property
    def qualifier(self) -> str:
        return "".join(each for each in self.rest if not FILLERS.fullmatch(each))


def coordinate_pairs(names: Sequence[str]) -> list[Coordinates]:
    """The plainest first, and degrees before a map's x and y."""
    # Ours come first. Any others came with the user's points, which may have moved since.
    if list(names[:2]) == ["X", "Y"] and is_site_layer(names):
        return [Coordinates((0,), (1,), False)]
    axes = {index: axis for index, name in enumerate(names) if (axis := _axis_of(name))}
    spread = {index: _pieces(index, axes) for index in axes}
    pieces = {each for columns in spread.values() for each in columns[1:]}
    found: dict[tuple[bool, str], dict[bool, int]] = {}
    for index in sorted(axes.keys() - pieces, key=lambda each: (len(axes[each].rest), each)):
        axis = axes[index]
        found.setdefault((axis.in_degrees, axis.qualifier), {}).setdefault(axis.is_y, index)
    pairs = [
        Coordinates(spread[pair[False]], spread[pair[True]], *kind)
        for kind, pair in found.items()
        if len(pair) == 2
    ]
    return sorted(
        pairs,
        key=lambda each: (bool(each.qualifier), bool(axes[each.x[0]].rest), not each.in_degrees),
    )


def are_ambiguous(pairs: Sequence[Coordinates]) -> bool:
    """Whether the names do not say which of several positions is the row's own."""
    rivals = [each for each in pairs[1:] if each.in_degrees == pairs[0].in_degrees]
    return bool(rivals and pairs[0].qualifier)


def names_degrees(name: str) -> bool:
    return bool((axis := _axis_of(name)) and axis.in_degrees)


def _axis_of(name: str) -> Axis | None:
    # A unit or a remark in brackets is passed over, unless it says more of the axis, as in X (lon).
    outside = re.sub(r"\(.*\)|\[.*\]", " ", name[:LONGEST_NAME])
    bare, whole = (_axis_among(words_of(each)) for each in (outside, name))
    return whole if not bare or (whole and whole.in_degrees > bare.in_degrees) else bare


def _axis_among(words: list[str]) -> Axis | None:
    def without(place: int) -> tuple[str, ...]:
        return *words[:place], *words[place + 1 :]

    for place, word in enumerate(words):
        if (is_y := means(word, Meaning.LATITUDE)) or means(word, Meaning.LONGITUDE):
            found = IN_DEGREES.fullmatch(word)
            return Axis(is_y, True, (*filter(None, [found and found[1]]), *without(place)))
    for place, word in enumerate(words):
        if word in EAST | NORTH:
            return Axis(word in NORTH, False, without(place))
        if found := ON_MAP.fullmatch(word):
            return Axis("y" in found.groups(), False, without(place))
    for place, word in enumerate(words):
        if found := IN_DEGREES.fullmatch(word):
            return Axis(bool(found[2]), True, (*filter(None, found.group(1, 3)), *without(place)))
    return None


def _pieces(first: int, axes: dict[int, Axis]) -> tuple[int, ...]:
    """A column, and if it is named as degrees, those of its minutes, seconds and side."""
    axis = axes[first]
    if not (axis.in_degrees and PIECES[0] & set(axis.rest)):
        return (first,)
    others = {
        index: set(each.rest) - set(axis.rest)
        for index, each in axes.items()
        if each[:2] == axis[:2] and set(axis.rest) - set(each.rest) <= PIECES[0]
    }
    found = [
        next((index for index, words in others.items() if words and words <= piece), None)
        for piece in PIECES[1:]
    ]
    return (first,) if found[0] is None else (first, *(each for each in found if each is not None))
