"""The signs that a raster is a picture of relief, such as a hillshade, and holds no heights."""

import numpy as np

from ....core import Progress, Window
from ....support.translation import tr
from .band import Band

# Level ground has about this grey in a hillshade, and a stretched picture reaches beyond it.
LEVEL_GREY, WHITE = 170, 255
# On real terrain, cells that are `FAR` apart differ this many times as much as neighbours, or more.
# Shading follows the slope, which is as different a little way off as it is far away.
FAR, SMOOTH = 16, 5
SAMPLE_SIDE = 512


def warn_if_picture(
    band: Band, region: Window, lowest: float, highest: float, log: Progress
) -> None:
    """`lowest` and `highest` are the band's values as they are stored."""
    is_grey = 0 <= lowest < highest and LEVEL_GREY <= highest <= WHITE
    if band.has_palette or (is_grey and (band.holds_bytes or _is_rough(band, region))):
        text = tr(
            "“{layer}” looks like a picture, such as a hillshade: its values are those of 8-bit "
            "colours. They are read as heights. If they are none, use the DEM that it was made "
            "from."
        )
        log.warn(text.format(layer=band.name))


def _is_rough(band: Band, region: Window) -> bool:
    middle = Window.at((region.top + region.bottom) // 2, (region.left + region.right) // 2)
    values = band.stored(middle.grown(SAMPLE_SIDE // 2, SAMPLE_SIDE // 2).clipped(region))
    if min(values.shape) < 4 * FAR:
        return False
    near, far = (np.nansum(np.abs(values[:, lag:] - values[:, :-lag])) for lag in (1, FAR))
    return bool(near > 2 * values.size and far < SMOOTH * near)
