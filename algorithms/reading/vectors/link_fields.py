"""The power and the gain that the fields of a point layer give each mast."""

from ....support.translation import tr
from ...sites.columns import RADIO_FIELDS, looks_like_watts
from .features import Features


def radio_fields(features: Features) -> dict[str, int]:
    """By the part that each gives. They count as used from now on."""
    found = {part: features.find_field(name) for part, name in RADIO_FIELDS.items()}
    fields = {part: field for part, field in found.items() if field is not None}
    uses = {"power": tr("power"), "gain": tr("gain")}
    features.uses |= {field: uses[part] for part, field in fields.items()}
    return fields


def radio_values(features: Features, fields: dict[str, int], record: int) -> dict[str, float]:
    numbers = {part: features.number(record, field) for part, field in fields.items()}
    values = {part: value for part, value in numbers.items() if value is not None}
    if looks_like_watts(values.get("power", 0)):
        text = tr(
            "The field power_dbm of “{layer}” has values that look like watts or milliwatts. They "
            "are read as dBm: 100 mW is 20 dBm, and 1 W is 30."
        )
        features.log.warn(text.format(layer=features.name))
    return values
