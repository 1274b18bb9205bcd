"""What the names of a table's columns say."""

import re
from typing import NamedTuple

from .site_fields import is_site_layer

DEGREE_COLUMNS = ("longitude", "lon", "long", "lng"), ("latitude", "lat")
MAP_COLUMNS = (
    ("x", "easting", "east", "xcoord", "pointx"),
    ("y", "northing", "north", "ycoord", "pointy"),
)
LONGEST_NAME = 200


class Coordinates(NamedTuple):
    """The indexes of two columns, and whether they are named as longitude and latitude."""

    x: int
    y: int
    in_degrees: bool


def key_of(name: str) -> str:
    """A name without its case, its punctuation, or a unit in brackets."""
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", name[:LONGEST_NAME].lower())


def coordinate_columns(names: list[str]) -> Coordinates | None:
    # Ours come first. Any others came with the user's points, which may have moved since.
    if names[:2] == ["X", "Y"] and is_site_layer(names):
        return Coordinates(0, 1, False)
    keys = [key_of(name) or key_of(name.strip("[] ")) for name in names]
    for pair in (DEGREE_COLUMNS, MAP_COLUMNS):
        x, y = (
            next((keys.index(name) for name in choices if name in keys), None) for choices in pair
        )
        if x is not None and y is not None:
            return Coordinates(x, y, pair is DEGREE_COLUMNS)
    return None
