"""The fields that only cameras and radios have."""

import math
from collections.abc import Sequence
from typing import Any

from ...core import Camera, Observer
from ..equipment.camera.installation import has_cameras, heights_above_street
from ..reading.inputs import Inputs
from ..sites.columns import ABOVE_STREET, CAMERA_FIELDS, RADIO_FIELDS

CAMERA_TYPES: dict[str, type] = {
    **{field: int if part.startswith("pixels") else float for part, field in CAMERA_FIELDS.items()},
    ABOVE_STREET: float,
}
KIND_TYPES = CAMERA_TYPES | dict.fromkeys(RADIO_FIELDS.values(), float)


def kind_columns(inputs: Inputs, observers: Sequence[Observer]) -> dict[str, list[Any]]:
    """Those that the study or any of its sites needs. They are empty for a site of another kind."""
    if inputs.study.is_by_signal:
        return {
            field: [float(getattr(each.sight, part)) for each in observers]
            for part, field in RADIO_FIELDS.items()
        }
    if not has_cameras(inputs, observers):
        return {}
    columns: dict[str, list[Any]] = {field: [] for field in CAMERA_TYPES}
    for each, height in zip(observers, heights_above_street(inputs, observers), strict=True):
        is_camera = isinstance(each.sight, Camera)
        for part, field in CAMERA_FIELDS.items():
            value = CAMERA_TYPES[field](getattr(each.sight, part)) if is_camera else None
            columns[field].append(value)
        is_known = is_camera and not math.isnan(height)
        columns[ABOVE_STREET].append(round(height, 3) if is_known else None)
    return columns


def types_of(columns: dict[str, list[Any]]) -> dict[str, type]:
    return {name: KIND_TYPES[name] for name in columns}
