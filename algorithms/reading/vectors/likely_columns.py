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
from ..tables.attributes import Attributes
from ..tables.numbers import is_empty
from ..tables.site_fields import is_site_layer
from ..tables.units import METRES, compass_point, unit_named_by
from ..tables.words import Meaning, meaning_of, words_of
from .altitudes import NOISE
from .own_sights import OwnSights

PARTS = {
    Meaning.HEIGHT: (HEIGHT,),
    Meaning.RANGE: (RANGE,),
    Meaning.HEADING: AZIMUTHS,
    Meaning.FIELD_OF_VIEW: AZIMUTHS,
    Meaning.TILT: (columns.MIN_ANGLE, columns.MAX_ANGLE),
}
# Words that make a height the target's, and a range the least one.
OTHER_PARTS = {
    Meaning.HEIGHT: (re.compile(r"target|tgt|receiver|\brx\b|ziel|cible"), (TARGET_HEIGHT,)),
    Meaning.RANGE: (re.compile(r"\bmin|inner|\bin\b"), (columns.MIN_DISTANCE,)),
}
# One number or several, each perhaps with a short unit.
MEASURES = re.compile(r"[~≈]?(?:[+-]?\d[\d.,]*(?![\d.,]) ?(?:[^\s\d]{1,6} ?)?){1,8}")
# Points of the compass in other languages, such as NO and Südost.
COMPASS_WORDS = re.compile(
    r"(?i)[nsewoz]{1,3}|(?:(?:no+r[dt]e?|s[uü]d|sur|zuid|oo?st|o[eu]+ste?|west|este?)[ -]?){1,3}"
)
SAMPLE = 200


def warn_of_likely_columns(sights: OwnSights, eyes: Mapping[int, float]) -> None:
    """Warn of unused fields that look like a sight. `eyes` are eye elevations by record."""
    features, found = sights.features, []
    if features.rows.plan or is_site_layer(features.names):
        return
    told = {*features.uses, sights.heading, sights.true_heading}
    told |= {sights.width} if (sights.heading, sights.true_heading) != (None, None) else set()
    told |= sights.explained
    for field, name in enumerate(features.names):
        if field in told or (meaning := meaning_of(name)) is None:
            continue
        if meaning is Meaning.ELEVATION:
            parts = PARTS[Meaning.HEIGHT] * _is_aloft(features, field, eyes)
        else:
            parts = _parts_of(name, meaning) * holds_measures(features, field, meaning)
        if parts and parts[0] in sights.columns and _is_missed(sights, field, parts):
            ours = EYE.name if meaning is Meaning.ELEVATION else parts[0].name
            sector = {Meaning.HEADING: "heading_tn", Meaning.FIELD_OF_VIEW: "fov + heading_tn"}
            found.append(f"“{name}” → {sector.get(meaning, ours)}")
    if found:
        text = tr(
            "“{layer}” has fields that look like a sight, but are not used: {names}. To use them, "
            "choose them in “Import sites” (importsites), or give them those names, in metres and "
            "degrees."
        )
        features.log.warn(text.format(layer=features.name, names="; ".join(found)))


def _is_missed(sights: OwnSights, field: int, parts: tuple[Column, ...]) -> bool:
    """Whether some point has a value here, and none that was read for these parts."""
    wanted = {*parts, *([BASE, EYE] if HEIGHT in parts else [])}
    return any(
        not (wanted & given.keys() or is_empty(sights.features.records[record][field]))
        for record, given in sights.given.items()
    )


def _parts_of(name: str, meaning: Meaning) -> tuple[Column, ...]:
    if meaning in OTHER_PARTS and OTHER_PARTS[meaning][0].search(" ".join(words_of(name))):
        return OTHER_PARTS[meaning][1]
    return PARTS.get(meaning, ())


def holds_measures(table: Attributes, field: int, meaning: Meaning) -> bool:
    """Return whether most values are measures. A `range` may also be a chain of mountains."""

    def is_measure(value: Any) -> bool:
        text = str(value).strip()[:100]
        is_compass = all(
            compass_point(each) is not None or COMPASS_WORDS.fullmatch(each)
            for each in text.split(";")
        )
        return bool(MEASURES.fullmatch(text)) or (meaning is Meaning.HEADING and is_compass)

    filled = (each[field] for each in table.records if not is_empty(each[field]))
    verdicts = list(map(is_measure, islice(filled, SAMPLE)))
    return 2 * sum(verdicts) > len(verdicts)


def _is_aloft(table: Attributes, field: int, eyes: Mapping[int, float]) -> bool:
    """Return whether a field's elevations are well above the eyes, and so not the ground's."""
    unit, excess = METRES.get(unit_named_by(table.names[field]), 1.0), []
    for record, eye in islice(eyes.items(), SAMPLE):
        with suppress(InputError):
            if (elevation := table.length(record, field, unit)) is not None:
                excess.append(elevation - eye)
    return bool(excess) and median(excess) > NOISE
