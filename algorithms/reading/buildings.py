"""Footprints with heights, as flat roofs on the DEM."""

from typing import Any

import numpy as np

from ...core import InputError
from ...support.translation import tr
from .features import POLYGON, Features
from .inputs import Inputs
from .log import watched
from .shapes import Shapes

# Metres below 0 that a surveyed height may be, as the difference of two noisy elevations.
NOISE = 1.0


def read_roofs(inputs: Inputs) -> list[tuple[Any, float]]:
    """Each footprint on the DEM, with its roof's elevation in metres."""
    features, default = inputs.features("BUILDINGS"), inputs.arguments.number("DEFAULT_HEIGHT")
    features.require(POLYGON)
    features.require_some_on_dem()
    field = features.chosen_field("HEIGHT_FIELD")
    heights = [None] * len(features.records) if field is None else _heights(features, field)
    if field is not None and (unknown := heights.count(None)):
        inputs.log.warn(
            tr(
                "{count} buildings have no height, and get {height:g} m.",
                count=unknown,
                height=default,
            )
        )

    footprints = [
        (Shapes(inputs.grid, [(part, 1)], inputs.log), part, default if height is None else height)
        for parts, height in zip(features.parts, heights, strict=True)
        for part in parts
    ]
    roofs = []
    for shape, part, height in (each for each in footprints if each[0].window.size):
        inputs.log.update(0)
        ground = inputs.dem.ground(shape.window)[shape.read(shape.window) > 0]
        if np.isfinite(ground).any():
            roofs.append((part, float(np.nanmedian(ground)) + height))
    return roofs


def _heights(features: Features, field: int) -> list[float | None]:
    heights: list[float | None] = []
    noisy, errors = [], {}
    for record in watched(range(len(features.records)), features.log):
        try:
            if -NOISE < (features.number(record, field) or 0) < 0:
                noisy.append(record)
                heights.append(0.0)
            else:
                heights.append(features.amount(record, field))
        except InputError as error:
            errors[record] = str(error)
    if errors:
        message = next(iter(errors.values()))
        if len(errors) > 1:
            text = tr("In all, {count} buildings have a height that cannot be used: {names}.")
            message += " " + text.format(count=len(errors), names=features.first_few(list(errors)))
        raise InputError(message)
    if noisy:
        text = tr("{count} buildings of “{layer}” have a height just below 0, and get 0: {names}.")
        features.log.warn(
            text.format(count=len(noisy), layer=features.name, names=features.first_few(noisy))
        )
    return heights
