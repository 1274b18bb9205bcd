"""Columns that seem to give a sight, under names that we do not read."""

import re
from typing import Any

from ...support.translation import tr
from .columns import key_of
from .features import Features
from .numbers import is_empty
from .sight_fields import SECTOR_FIELDS, SIGHT_FIELDS

# Parts of a sight, and the names that people give them, spelt as `key_of` leaves them.
LOOKALIKES = {
    ("observer_height",): (
        "height hgt ht agl heightagl observerheight obsheight obshgt observerhgt mastheight "
        "towerheight antennaheight cameraheight eyeheight altura hauteur höhe hoehe"
    ),
    ("target_height",): "targetheight tgtheight tgthgt receiverheight",
    ("max_distance",): (
        "range maxrange maxdistance maxdist maxradius viewdistance radius alcance portée reichweite"
    ),
    ("min_distance",): "minrange mindistance mindist minradius innerradius",
    ("azimuth_from", "azimuth_to"): (
        "azimuth azimut azimuthfrom azimuthto bearing heading direction viewdirection viewdegrees "
        "fov hfov fieldofview beamwidth"
    ),
    ("min_angle", "max_angle"): "tilt downtilt vfov minangle maxangle",
}
UNIT = re.compile(r"(m|km|ft|feet|metres|meters|deg|degrees)$")


def warn_of_lookalikes(features: Features) -> None:
    found = []
    for parts, keys in LOOKALIKES.items():
        fields = [SIGHT_FIELDS[part] for part in parts]
        read = [name for field in fields for name in (field.own, field.esri) if name]
        if not features.arguments.declared(fields[0].parameter):
            continue
        if any(features.find_field(name) is not None for name in read):
            continue
        if "azimuth_from" in parts and None not in map(features.find_field, SECTOR_FIELDS):
            continue
        names = [
            f"“{name}”"
            for index, name in enumerate(features.fields.names())
            if {key_of(name), UNIT.sub("", key_of(name))} & set(keys.split())
            and any(_is_numeric(record[index]) for record in features.records)
        ]
        if names:
            own = ", ".join(field.own for field in fields)
            found.append(
                f"{', '.join(names)} → {own}" + " / heading, fov" * ("azimuth_from" in parts)
            )
    if found:
        text = tr(
            "“{layer}” has fields that look like a sight, but are not used. To use them, give "
            "their values in metres or degrees under these names: {names}."
        )
        features.log.warn(text.format(layer=features.name, names="; ".join(found)))


def _is_numeric(value: Any) -> bool:
    """With or without a unit. A `range` may also be a chain of mountains."""
    return not is_empty(value) and bool(re.match(r"[+-]?\d", str(value).strip()))
