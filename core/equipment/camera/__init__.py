"""Cameras: what one has in its frame with enough pixels, its best aims, and its picture."""

from ...visibility.kinds import kind_of
from .camera import Camera
from .kind import CameraKind

CAMERA = CameraKind()
kind_of.register(Camera, lambda _: CAMERA)
