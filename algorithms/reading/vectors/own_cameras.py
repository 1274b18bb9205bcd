"""Which points of a layer are cameras, and what their fields say of their lenses."""

from ....core import Camera, Sight
from ...sites.columns import CAMERA_FIELDS
from ..tables.numbers import is_empty
from .features import Features


class OwnCameras:
    """A point with all of `CAMERA_FIELDS` is one. Where the `usual` sight is a camera, all are.

    `partial` lists the records that have pixels, and yet are no camera. Those that are `raised`
    were meant for fewer pixels a metre than the job needs, and are held to its need.
    """

    def __init__(self, features: Features, usual: Sight, is_read: bool) -> None:
        self._features, self._are_usual = features, isinstance(usual, Camera)
        found = {part: features.find_field(name) for part, name in CAMERA_FIELDS.items() if is_read}
        self.fields = {part: field for part, field in found.items() if field is not None}
        if self._are_usual and "pixels_wide" not in self.fields:
            # On its own, a field of that name may be of people or of trees.
            self.fields.pop("density", None)
        self.partial: list[int] = []
        self.raised: list[int] = []
        is_edited_here = features.rows.is_own and features.rows.plan
        self._needed = usual.density if isinstance(usual, Camera) and not is_edited_here else 0

    def values(self, record: int) -> dict[str, float] | None:
        """None if it is no camera."""
        features = self._features
        filled = {
            part: field
            for part, field in self.fields.items()
            if not is_empty(features.records[record][field])
        }
        if len(filled) < len(CAMERA_FIELDS) and not self._are_usual:
            self.partial += [record] * bool(filled.keys() & {"pixels_wide", "pixels_high"})
            return None
        numbers = {
            part: (features.angle if part == "tilt" else features.number)(record, field)
            for part, field in filled.items()
        }
        if 0 < (numbers.get("density") or 0) < self._needed:
            numbers["density"] = self._needed
            self.raised.append(record)
        return {part: value for part, value in numbers.items() if value is not None}
