"""The heights of buildings, from a field of heights, of storeys or of the roofs' elevations."""

import re
from collections.abc import Mapping

from ....core import InputError
from ....support.translation import tr
from ...studies.quantities import BUILDING_HEIGHT, ELEVATION, HEIGHT, STOREYS
from ...studies.study import ABOVE_GROUND, IN_STOREYS, ROOF_ELEVATION, Buildings
from ..log import watched
from ..tables.numbers import taken_apart
from ..tables.words import hints_at, near_miss, quantity_named_by, unit_named_by
from .features import Features
from .likely_columns import holds_measures

QUANTITIES = {ABOVE_GROUND: BUILDING_HEIGHT, IN_STOREYS: STOREYS, ROOF_ELEVATION: ELEVATION}
# Metres below 0 that a surveyed height may be, as the difference of two noisy elevations.
NOISE = 1.0
STOREY = 3.0
# From so many buildings on, it is odd if nearly all are taller than the ground is high.
MANY = 10


def read_heights(
    features: Features, goal: Buildings, bases: Mapping[int, float]
) -> list[float | None]:
    """Return each record's metres above its ground. `bases` are the grounds' elevations."""
    heights: list[float | None] = [None] * len(features.records)
    if (field := features.chosen_field("HEIGHT_FIELD", goal.height_field, tr("height"))) is None:
        _warn_of_likely_heights(features)
        return heights
    values, impossible, noisy = _values(features, field, goal), [], []
    for record in watched(bases, features.log):
        if (value := values[record]) is None:
            # A mark such as 9999 is empty already.
            impossible += [record] * bool(taken_apart(features.records[record][field]))
            continue
        height = value * STOREY if goal.means == IN_STOREYS else value
        height -= bases[record] if goal.means == ROOF_ELEVATION else 0
        if -NOISE < height <= BUILDING_HEIGHT.possible[1]:
            heights[record] = max(height, 0.0)
            noisy += [record] * (height < 0)
        else:
            impossible.append(record)
    if impossible:
        text = tr(
            "The field “{field}” of “{layer}” gives some buildings ({count}) an impossible height, "
            "which counts as empty: {names}. Correct it, or check [HEIGHT_MEANS]."
        )
        features.warn_of(impossible, text, field=features.names[field])
    if noisy:
        text = tr(
            "The buildings of “{layer}” whose height is just below 0 ({count}) get 0: {names}."
        )
        features.warn_of(noisy, text)
    if zeros := [each for each in bases if values[each] == 0 == heights[each]]:
        text = tr(
            "The buildings that have a height of 0 ({count}) are not raised: {names}. If that "
            "means unknown, empty it, and they get [DEFAULT_HEIGHT]."
        )
        features.warn_of(zeros, text)
    pairs = [(value, base) for record, base in bases.items() if (value := values[record])]
    _doubt_meaning(features, features.names[field], goal.means, pairs)
    if goal.means != IN_STOREYS:
        _doubt_unit(features, field, goal.unit)
    return heights


def _values(features: Features, field: int, goal: Buildings) -> dict[int, float | None]:
    """Read the field for all that is above the ground. An error counts every faulty value."""
    values, errors = {}, {}
    for record in watched(range(len(features.records)), features.log):
        if record in features.underground:
            continue
        try:
            values[record] = value = features.read(record, field, QUANTITIES[goal.means], goal.unit)
            if goal.means != ROOF_ELEVATION and (value or 0) <= -NOISE:
                features.not_negative(record, field, value)
        except InputError as error:
            errors[record] = str(error)
    if errors:
        message = next(iter(errors.values()))
        if len(errors) > 1:
            text = tr("In all, {count} buildings have a height that cannot be used: {names}.")
            message += " " + text.format(count=len(errors), names=features.first_few(list(errors)))
        raise InputError(message)
    return values


def _doubt_meaning(
    features: Features, name: str, means: int, pairs: list[tuple[float, float]]
) -> None:
    """Warn if a field seems to hold something else. `pairs` are its values, with their grounds."""
    named, is_height = near_miss(name, BUILDING_HEIGHT), hints_at(name, HEIGHT)
    if means == ABOVE_GROUND and named is STOREYS and not is_height:
        text = tr(
            "The field “{field}” of “{layer}” looks like a number of storeys, but is read as a "
            "height. If it counts storeys, set [HEIGHT_MEANS] to that."
        )
    elif means == ABOVE_GROUND and _are_elevations(pairs, hints_at(name, ELEVATION)):
        text = tr(
            "The field “{field}” of “{layer}” looks like an elevation, but is read as a height "
            "above the ground. If it is the roof's elevation, set [HEIGHT_MEANS] to that."
        )
    elif means == IN_STOREYS and named is not STOREYS and (named or is_height):
        text = tr(
            "The field “{field}” of “{layer}” is named like a height, but is read as a number of "
            "storeys. Check [HEIGHT_MEANS]."
        )
    else:
        return
    features.log.warn(text.format(field=name, layer=features.name))


def _are_elevations(pairs: list[tuple[float, float]], is_named_so: bool) -> bool:
    if is_named_so:
        # `alt` may be short for a height, and is one if it lies far below the ground.
        alike = [value > base / 2 for value, base in pairs]
    elif len(pairs) >= MANY:
        alike = [30 < base <= value for value, base in pairs]
    else:
        alike = [100 < base <= value < 1.25 * base for value, base in pairs]
    return 2 * sum(alike) > len(alike)


def _warn_of_likely_heights(features: Features) -> None:
    if likely := [
        field
        for field, name in enumerate(features.names)
        if quantity_named_by(name) in (HEIGHT, STOREYS) and holds_measures(features, field, HEIGHT)
    ]:
        text = tr(
            "“{layer}” has fields that look like heights: {fields}. Choose one as [HEIGHT_FIELD]."
        )
        features.log.warn(text.format(layer=features.name, fields=features.listed(likely)))


def _doubt_unit(features: Features, field: int, unit: float) -> None:
    remedy = tr("Check [{parameter}].", parameter="HEIGHT_UNIT")
    features.doubt_unit(field, BUILDING_HEIGHT, unit, remedy)
    in_feet = re.search(r"units=(us-)?ft", features.crs.toProj())
    is_bare = features.has_bare_numbers(field)
    if unit == 1 and in_feet and is_bare and not unit_named_by(features.names[field], HEIGHT):
        text = tr("The CRS of “{layer}” is in feet, but its heights are read as metres.")
        features.log.warn(f"{text.format(layer=features.name)} {remedy}")
