"""Footprints with heights, as flat roofs on the DEM."""

from typing import Any

import numpy as np

from ...support.translation import tr
from .features import POLYGON
from .inputs import Inputs
from .shapes import Shapes


def read_roofs(inputs: Inputs) -> list[tuple[Any, float]]:
    """Each footprint on the DEM, with its roof's elevation in metres."""
    features, default = inputs.features("BUILDINGS"), inputs.arguments.number("DEFAULT_HEIGHT")
    features.require(POLYGON)
    features.require_some_on_dem()
    field = features.chosen_field("HEIGHT_FIELD")
    heights = [
        None if field is None else features.amount(record, field)
        for record in range(len(features.records))
    ]
    if field is not None and (unknown := heights.count(None)):
        inputs.log.warn(
            tr(
                "{count} buildings have no height, and get {height:g} m.",
                count=unknown,
                height=default,
            )
        )

    footprints = [
        (Shapes(inputs.grid, [(part, 1)]), part, default if height is None else height)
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
