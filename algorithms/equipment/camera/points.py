"""What is strange about the cameras among some points."""

from collections.abc import Sequence
from dataclasses import replace

from ....core import Camera, InputError
from ....support.translation import tr
from ...reading.vectors.features import Features
from ...reading.vectors.landed import PlacedPoint
from ...reading.vectors.own_sights import OwnSights
from ...sites.columns import ABOVE_STREET, CAMERA_FIELDS
from .densities import out_of_reach


def require_reach(features: Features, placed: Sequence[PlacedPoint]) -> None:
    """Some camera has to be near enough to the ground for the pixels that it must show."""
    if placed and len(short := _out_of_reach(placed)) == len(placed):
        record, camera, height = short[0]
        problem = out_of_reach(camera, height, camera.density)
        if (field := features.find_field(CAMERA_FIELDS["density"])) is None:
            raise InputError(f"[PIXELS_PER_METRE]: {problem}")
        raise features.field_error(record, [field], problem)


def _out_of_reach(placed: Sequence[PlacedPoint]) -> list[tuple[int, Camera, float]]:
    """With their heights above the ground."""
    cameras = (
        (each.record, sight, each.base + sight.observer_height - each.ground)
        for each in placed
        if isinstance(sight := each.observer.sight, Camera)
    )
    return [
        (record, camera, height)
        for record, camera, height in cameras
        if abs(height - camera.target_height) > replace(camera, max_distance=0).range
    ]


def doubts_of_cameras(
    sights: OwnSights, placed: Sequence[PlacedPoint]
) -> list[tuple[list[int], str]]:
    aimed = [each.record for each in placed if each.observer.sight.azimuth_span < 360]
    return [
        (
            sights.cameras.partial,
            tr(
                "have pixels, but are not read as cameras: {names}. A camera needs all of the "
                "fields pixels_w, pixels_h, tilt and density."
            ),
        ),
        (
            [each for each in aimed if each in sights.lenses and "tilt" not in sights.given[each]],
            tr("have no tilt, and are taken to look level: {names}. Fill a field named tilt."),
        ),
        (
            [each for each in aimed if each in sights.lenses and sights.lenses[each].tilt > 0],
            tr("are tilted upwards: {names}. A tilt is negative downwards."),
        ),
        (
            sights.cameras.raised,
            tr(
                "have a density below [PIXELS_PER_METRE]: {names}. They count only where they show "
                "that many pixels a metre."
            ),
        ),
        (
            _at_other_heights(sights, placed),
            tr(
                "have an above_m that differs from their observ_hgt, and is not used: {names}. To "
                "change a height, edit observ_hgt."
            ),
        ),
        (
            [record for record, _, _ in _out_of_reach(placed)],
            tr("are too high to show the pixels a metre that are needed: {names}."),
        ),
    ]


def _at_other_heights(sights: OwnSights, placed: Sequence[PlacedPoint]) -> list[int]:
    """On a roof the two differ anyway, by what the surface says."""
    if (field := sights.features.find_field(ABOVE_STREET)) is None:
        return []
    return [
        each.record
        for each in placed
        if isinstance(sight := each.observer.sight, Camera) and not sight.on_surface
        if (above := sights.features.length(each.record, field)) is not None
        if abs(above - sight.observer_height) > 0.01
    ]
