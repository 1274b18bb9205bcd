"""Columns whose words and values suggest a sight, under names that we do not read."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import islice
from statistics import median
from typing import Any

from ....core import InputError
from ....support.translation import tr
from ...sites import columns
from ...sites.columns import AZIMUTHS, BASE, EYE, HEIGHT, RANGE, TARGET_HEIGHT, Column
from ...studies import quantities
from ...studies.quantities import Quantity
from ..tables.attributes import Attributes
from ..tables.compass import compass_point
from ..tables.numbers import is_empty, says_no_value
from ..tables.site_fields import is_site_layer, own_fields
from ..tables.words import quantity_named_by, unit_named_by, words_of
from .altitudes import NOISE
from .own_sights import OwnSights

PARTS = {
    quantities.HEIGHT: (HEIGHT,),
    quantities.DISTANCE: (RANGE,),
    quantities.HEADING: AZIMUTHS,
    quantities.FIELD_OF_VIEW: AZIMUTHS,
    quantities.TILT: (columns.MIN_ANGLE, columns.MAX_ANGLE),
}
# Words that make a height the target's, and a range the least one.
OTHER_PARTS = {
    quantities.HEIGHT: (re.compile(r"target|tgt|receiver|\brx\b|ziel|cible"), (TARGET_HEIGHT,)),
    quantities.DISTANCE: (re.compile(r"\bmin|inner|\bin\b"), (columns.MIN_DISTANCE,)),
}
# One number or several, each perhaps with a short unit.
MEASURES = re.compile(r"[~≈]?(?:[+-]?\d[\d.,]*(?![\d.,]) ?(?:[^\s\d]{1,6} ?)?){1,8}")
# Points of the compass in other languages, such as NO and Südost.
COMPASS_WORDS = re.compile(
    r"(?i)[nsewoz]{1,3}|(?:(?:no+r[dt]e?|s[uü]d|sur|zuid|oo?st|o[eu]+ste?|west|este?)[ -]?){1,3}"
)
FREQUENCY = re.compile(r"(?i)freq|mhz")
SAMPLE = 200


def warn_of_likely_columns(sights: OwnSights, eyes: Mapping[int, float]) -> None:
    """Warn of unused fields that look like a sight. `eyes` are eye elevations by record."""
    features, found = sights.features, []
    if features.rows.plan or is_site_layer(features.names):
        return
    told = {*features.uses, sights.heading, sights.true_heading}
    told |= {sights.width} if (sights.heading, sights.true_heading) != (None, None) else set()
    told |= sights.explained
    if any(FREQUENCY.search(name) for name in features.names):
        # A repeater's offset is between its two frequencies.
        told |= {field for field, name in enumerate(features.names) if "offset" in words_of(name)}
    for field, name in enumerate(features.names):
        if field in told or (quantity := quantity_named_by(name)) is None:
            continue
        if quantity is quantities.ELEVATION:
            parts = PARTS[quantities.HEIGHT] * _is_aloft(features, field, eyes)
        else:
            parts = _parts_of(name, quantity) * holds_measures(features, field, quantity)
        if parts and parts[0] in sights.columns and _is_missed(sights, field, parts):
            ours = EYE.name if quantity is quantities.ELEVATION else parts[0].name
            sector = {
                quantities.HEADING: "heading_tn",
                quantities.FIELD_OF_VIEW: "fov + heading_tn",
            }
            found.append(f"“{name}” → {sector.get(quantity, ours)}")
    if found:
        text = tr(
            "“{layer}” has fields that look like a sight, but are not used: {names}. To use them, "
            "choose them in “Import sites” (importsites), or give them those names, in metres and "
            "degrees."
        )
        features.log.warn(text.format(layer=features.name, names="; ".join(found)))


def warn_of_likely_budgets(table: Attributes) -> None:
    """Warn of unused fields that look like a radio's power or gain."""
    found = [
        f"“{name}” → {column.name}"
        for column in (columns.POWER, columns.GAIN)
        if table.find_field(column.name) is None
        for field, name in enumerate(table.names)
        if field not in own_fields(table.names) and quantity_named_by(name) is column.quantity
        if holds_measures(table, field, quantities.POWER)
    ]
    if found and not table.rows.plan:
        text = tr(
            "“{layer}” has fields that look like a radio's power or gain, but are not used: "
            "{names}. To use them, choose them in “Import sites” (importsites), which converts "
            "their units."
        )
        table.log.warn(text.format(layer=table.name, names="; ".join(found)))


def _is_missed(sights: OwnSights, field: int, parts: tuple[Column, ...]) -> bool:
    """Whether some point has a value here, and none that was read for these parts."""
    wanted = {*parts, *([BASE, EYE] if HEIGHT in parts else [])}
    return any(
        not (wanted & given.keys() or is_empty(sights.features.records[record][field]))
        for record, given in sights.given.items()
    )


def _parts_of(name: str, quantity: Quantity) -> tuple[Column, ...]:
    if quantity in OTHER_PARTS and OTHER_PARTS[quantity][0].search(" ".join(words_of(name))):
        return OTHER_PARTS[quantity][1]
    return PARTS.get(quantity, ())


def holds_measures(table: Attributes, field: int, quantity: Quantity) -> bool:
    """Return whether most values are measures. A `range` may also be a chain of mountains."""

    def is_measure(value: Any) -> bool:
        text = str(value).strip()[:100]
        is_compass = all(
            compass_point(each) is not None or COMPASS_WORDS.fullmatch(each)
            for each in text.split(";")
        )
        return bool(MEASURES.fullmatch(text)) or (quantity is quantities.HEADING and is_compass)

    filled = (each[field] for each in table.records if not is_empty(each[field]))
    filled = (each for each in filled if not says_no_value(each))
    verdicts = list(map(is_measure, islice(filled, SAMPLE)))
    return 2 * sum(verdicts) > len(verdicts)


def _is_aloft(table: Attributes, field: int, eyes: Mapping[int, float]) -> bool:
    """Return whether a field's elevations are well above the eyes, and so not the ground's."""
    named = unit_named_by(table.names[field], quantities.ELEVATION)
    unit, excess = quantities.METRES.get(named, 1.0), []
    for record, eye in islice(eyes.items(), SAMPLE):
        with suppress(InputError):
            if (
                elevation := table.read(record, field, quantities.ELEVATION, unit, quietly=True)
            ) is not None:
                excess.append(elevation - eye)
    return bool(excess) and median(excess) > NOISE
