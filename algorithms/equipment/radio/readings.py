"""Measured signals, in dBm, at points."""

from statistics import median
from typing import NamedTuple

from ....core import Cell, InputError
from ....support.translation import tr
from ...reading.log import watched
from ...reading.rasters.dem import Dem
from ...reading.tables.words import near_miss
from ...reading.vectors.features import POINT, Features
from ...studies import quantities


class Readings(NamedTuple):
    cells: list[Cell]
    levels: list[float]


def read_readings(features: Features, name: str, dem: Dem) -> Readings:
    features.require(POINT)
    field = features.chosen_field("READING_FIELD", name, tr("measured dBm")) or 0
    features.tell_shapes()
    cells = [dem.grid.cell_at(*each[0].asPoint()) if each else None for each in features.parts]
    cells = [each if each and dem.region.holds(*each) else None for each in cells]
    are_valid = iter(dem.valid_at(list(filter(None, cells))))
    # By position, the cell and the strongest level.
    places: dict[tuple[float, float], tuple[Cell, float]] = {}
    lost = []
    for record, cell in enumerate(watched(cells, features.log)):
        level, (least, most) = (
            features.read(record, field, quantities.SIGNAL),
            quantities.SIGNAL.possible,
        )
        if level is not None and not least <= level <= most:
            text = tr(
                "{value:g} is no received signal, which is -200 to 0 dBm. For none, leave it empty."
            )
            raise features.field_error(record, [field], text.format(value=level))
        if cell and next(are_valid) and level:
            x, y = features.parts[record][0].asPoint()
            places[x, y] = max(places.get((x, y), (cell, level)), (cell, level))
        else:
            lost.append(record)
    if not places:
        text = tr("[READINGS]: no point of “{layer}” has a value and lies on the DEM.")
        raise InputError(text.format(layer=features.name))
    if lost:
        text = tr(
            "The readings of “{layer}” that are empty or 0, or lie off the DEM or on nodata "
            "({count}), are left out: {names}."
        )
        features.log.warn(
            text.format(count=len(lost), layer=features.name, names=features.first_few(lost))
        )
    if weaker := len(cells) - len(lost) - len(places):
        text = tr(
            "“{layer}” has several readings at one place, as from several masts. The strongest "
            "counts, and the others ({count}) are left out."
        )
        features.log.info(text.format(layer=features.name, count=weaker))
    found = Readings([each[0] for each in places.values()], [each[1] for each in places.values()])
    _doubt_levels(features, features.names[field], median(found.levels))
    return found


def _doubt_levels(features: Features, name: str, usual: float) -> None:
    least, most = quantities.SIGNAL.plausible
    if near_miss(name, quantities.SIGNAL):
        text = tr(
            "The field “{field}” of “{layer}” is named like a signal's quality, such as its SNR, "
            "and not like its level."
        )
    elif not least <= usual <= most:
        text = tr(
            "The values in the field “{field}” of “{layer}” are about {value:g}, and a received "
            "signal is usually {least:g} to {most:g} dBm."
        )
    else:
        return
    text = text.format(field=name, layer=features.name, value=usual, least=least, most=most)
    remedy = tr("The fit needs the level in dBm, such as RSSI or RSRP. Check [READING_FIELD].")
    features.log.warn(f"{text} {remedy}")
