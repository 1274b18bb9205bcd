"""The pixels a metre that each feature of the area to cover needs."""

from dataclasses import replace

from ....core import Camera, InputError, Sight
from ....support.translation import tr
from ...reading.vectors.doors import Doors
from ...reading.vectors.features import Features
from ...reading.vectors.shapes import Shapes
from ...studies import quantities


class Densities:
    """The need of each target. One whose field is empty needs the camera's own density."""

    def __init__(self, targets: Features, name: str, camera: Camera, doors: Doors | None) -> None:
        self._targets = targets
        self._field = targets.chosen_field("DENSITY_FIELD", name, tr("pixels a metre"))
        self._own = [self._need_of(record) for record in range(len(targets.records))]
        values = [each or camera.density for each in self._own]
        self.read = Shapes.of(targets, values, amounts=False, doors=doors).read
        self.sight: Sight = replace(camera, least_density=min(values))

    @property
    def are_all_given(self) -> bool:
        return None not in self._own

    def require_within(self, camera: Camera, height: float) -> None:
        """Refuse a need that no camera at that height above the street can meet."""
        for record, value in enumerate(self._own):
            if value and not camera.reaches_from(height, value):
                raise self._error(record, out_of_reach(camera, height, value))

    def _need_of(self, record: int) -> float | None:
        value = (
            None
            if self._field is None
            else self._targets.read(record, self._field, quantities.PIXELS)
        )
        if value is not None and value <= 0:
            text = tr("the pixels a metre must be above 0. Give them, or leave the field empty.")
            raise self._error(record, text)
        return value

    def _error(self, record: int, problem: str) -> InputError:
        error = self._targets.field_error(record, [self._field or 0], problem)
        return InputError(f"[DENSITY_FIELD]: {error}")


def out_of_reach(camera: Camera, height: float, density: float) -> str:
    text = tr(
        "no camera {height:.3g} m high can show {density:g} pixels a metre: this lens does so only "
        "within {reach:.3g} m, and even a target right below it is {gap:.3g} m away. Ask for "
        "fewer, or take a narrower lens, more pixels or a lower mount."
    )
    reach, gap = camera.focal_length / density, abs(height - camera.target_height)
    return text.format(height=height, density=density, reach=reach, gap=gap)
