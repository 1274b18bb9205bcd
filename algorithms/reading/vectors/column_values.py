"""Reads the columns of a site from the user's points, each as its quantity requires."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, cast

from ....support.translation import tr
from ...sites.columns import Column
from ...studies import quantities
from ...studies.quantities import Quantity, Unit
from ..tables.attributes import Attributes
from ..tables.numbers import taken_apart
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
    features: Attributes, record: int, column: Column, field: int, unit: Unit = 1.0
) -> float | None:
    """Return one value. One that names no unit is in `unit`."""
    value = features.read(record, field, cast(Quantity, column.quantity), unit)
    is_in_dbm = column.quantity is quantities.POWER and unit == 1
    is_odd = is_in_dbm and quantities.looks_like_watts(value or 0)
    if is_odd and (written := taken_apart(features.records[record][field])) and not written.after:
        text = tr(
            "The field {field} of “{layer}” has values that look like watts or milliwatts. They "
            "are read as dBm: 100 mW is 20 dBm, and 1 W is 30."
        )
        features.log.warn(text.format(field=features.names[field], layer=features.name))
    return value
