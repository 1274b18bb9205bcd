"""Where a study's cameras may be mounted, and whether they can show the pixels from there."""

from typing import cast

import numpy as np

from ....core import Camera, InputError, Mounts, Terrain, find_mounts
from ...computing.frame import Frame
from ...reading.inputs import Inputs
from ...reading.placement import excluded_cells
from ...studies.study import Rules
from .densities import Densities, out_of_reach


def mounts_for(
    inputs: Inputs, rules: Rules, terrain: Terrain, allowed: np.ndarray
) -> Mounts | None:
    """Return the walls and roof edges. For poles, return None and disallow the buildings."""
    camera, mounts = cast(Camera, inputs.sight), None
    if not inputs.study.builds:
        return None
    given = Frame(inputs.area).enter(inputs.candidates.observers if inputs.candidates else ())
    heights = np.array([camera.observer_height])
    if inputs.footprints:
        built = inputs.footprints.shapes.cells(inputs.area)
        if rules.on_walls or rules.on_roofs:
            mounts = find_mounts(
                terrain,
                built,
                camera.observer_height,
                walls=rules.on_walls,
                roofs=rules.on_roofs,
                refused=excluded_cells(inputs, rules),
            )
            roofs = np.where(mounts.on_surface, terrain.surface - terrain.elevation, 0)
            heights = (mounts.heights + roofs)[mounts.cells & allowed]
            # A candidate is a mount of its own.
            for each in given.values():
                mounts.heights[each.cell] = each.sight.observer_height
                mounts.on_surface[each.cell] = each.sight.on_surface
        else:
            for each in given.values():
                built[each.cell] = False
            allowed &= ~built
    if heights.size and not inputs.catalogue:
        _require_reach(
            inputs, camera, float(heights[np.abs(heights - camera.target_height).argmin()])
        )
    return mounts


def _require_reach(inputs: Inputs, camera: Camera, height: float) -> None:
    if densities := cast(Densities | None, inputs.needs):
        densities.require_within(camera, height)
    is_needed = not (densities and densities.are_all_given)
    if is_needed and not camera.reaches_from(height, camera.density):
        raise InputError(f"[PIXELS_PER_METRE]: {out_of_reach(camera, height, camera.density)}")
