"""Measured signals, in dBm, at points."""

from typing import NamedTuple

from ....core import Cell, InputError
from ....support.translation import tr
from ...reading.log import watched
from ...reading.rasters.dem import Dem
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
    found, lost = Readings([], []), []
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
            found.cells.append(cell)
            found.levels.append(level)
        else:
            lost.append(record)
    if not found.cells:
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
    return found
