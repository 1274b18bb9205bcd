"""Reads the columns of a site from the user's points, each as its quantity requires."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ....support.translation import tr
from ...sites.columns import Column, Quantity
from ...studies.sights import looks_like_watts
from .features import Features


class Given(NamedTuple):
    """A value in metres, degrees or decibels, and the index of the field that it came from."""

    value: float
    field: int


def fields_of(features: Features, columns: Iterable[Column]) -> dict[Column, int]:
    """Return the index of the field of each of the columns that the layer has."""
    found = {each: features.find_field(each.name) for each in columns}
    return {column: field for column, field in found.items() if field is not None}


def used_fields_of(features: Features, columns: Iterable[Column]) -> dict[Column, int]:
    """Do as `fields_of`, and have the log list the fields as used."""
    fields = fields_of(features, columns)
    features.uses |= {field: column.meaning() for column, field in fields.items()}
    return fields


def read_values(
    features: Features, record: int, fields: Mapping[Column, int]
) -> dict[Column, Given]:
    """Return the values of those of the fields that are not empty."""
    values = {each: read_value(features, record, each, field) for each, field in fields.items()}
    return {each: Given(value, fields[each]) for each, value in values.items() if value is not None}


def read_value(
    features: Features, record: int, column: Column, field: int, unit: float = 1.0
) -> float | None:
    """Return one value. `unit` is the metres in one unit of a length that names no unit."""
    if column.quantity in (Quantity.HEIGHT, Quantity.DISTANCE):
        return features.length(record, field, unit)
    if column.quantity is Quantity.ANGLE:
        return features.angle(record, field)
    value = features.number(record, field, yes_or_no=column.quantity is Quantity.YES_OR_NO)
    if column.quantity is Quantity.POWER and looks_like_watts(value or 0):
        text = tr(
            "The field power_dbm of “{layer}” has values that look like watts or milliwatts. They "
            "are read as dBm: 100 mW is 20 dBm, and 1 W is 30."
        )
        features.log.warn(text.format(layer=features.name))
    return value
