"""What a camera covers, by a rotation matrix and pixels, over the brute-force sight line.

It shares no code with the kernels.
"""

import brute_force
import numpy as np
from scipy.spatial.transform import Rotation

from viewsite.core import Sight


def shown(ground, surface, size, cell, camera, heading=None, tilt=None):
    """The pixels a metre at each cell that is in sight and in the frame, and 0 elsewhere."""
    return in_frame(*in_sight(ground, surface, size, cell, camera), camera, heading, tilt)


def in_sight(ground, surface, size, cell, camera):
    """Which cells are, and the vector from the lens to each: east, north and up."""
    plain = Sight(
        camera.observer_height, camera.target_height, camera.max_distance, camera.min_distance,
        on_surface=camera.on_surface, curvature=camera.curvature,
    )  # fmt: skip
    width, height = size if isinstance(size, tuple) else (size, size)
    rows, columns = np.indices(ground.shape)
    footing = surface if camera.on_surface and surface[cell] - ground[cell] >= 0.5 else ground
    lens = float(footing[cell]) + camera.observer_height
    up = ground.astype(float) + camera.target_height - lens
    vectors = np.stack([(columns - cell[1]) * width, (cell[0] - rows) * height, up], axis=-1)
    return brute_force.visible(ground, size, cell, plain, surface), vectors


def in_frame(visible, vectors, camera, heading=None, tilt=None):
    heading = camera.azimuth_from + camera.field_of_view / 2 if heading is None else heading
    tilt = camera.tilt if tilt is None else tilt
    # At rest it looks north. It is tilted about its own right, and turned clockwise.
    pose = Rotation.from_euler("ZX", [-heading, tilt], degrees=True).as_matrix()
    right, depth, up = np.moveaxis(vectors @ pose, -1, 0)
    focal = camera.pixels_wide / 2 / np.tan(np.radians(camera.field_of_view) / 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        x, y = focal * right / depth, focal * up / depth
        density = focal / np.linalg.norm(vectors, axis=-1)
    inside = (abs(x) <= camera.pixels_wide / 2 + 1e-7) & (abs(y) <= camera.pixels_high / 2 + 1e-7)
    return np.where(visible & (depth > 1e-12) & inside, density, 0)


def covered(ground, surface, size, observer, needs=None):
    camera = observer.sight
    needs = camera.density if needs is None else np.where(needs > 0, needs, camera.density)
    return shown(ground, surface, size, observer.cell, camera) >= needs - 1e-9


def every_aim(ground, surface, size, cell, camera, headings, tilts, needs=None):
    """What it would cover at each."""
    sight = in_sight(ground, surface, size, cell, camera)
    needs = camera.density if needs is None else np.where(needs > 0, needs, camera.density)
    return [
        in_frame(*sight, camera, heading, tilt) >= needs - 1e-9
        for heading in headings
        for tilt in tilts
    ]
