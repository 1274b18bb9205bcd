"""Warns if a DEM looks like a hillshade or a slope map, or has its heights in another unit."""

import numpy as np

from ....core import Progress
from ....core.internal import Window
from ....support.translation import tr
from ..tables.words import words_of
from .heights import Heights

# Level ground has about this grey in a hillshade, and a stretched picture reaches white.
LEVEL_GREY, NEARLY_WHITE = (150, 190), 245
# On real terrain, cells `FAR` apart differ at least `SMOOTH` times as much as neighbours. In a
# hillshade or a slope map, near cells differ almost as much as far ones.
FAR, SMOOTH = 16, 5
# No real ground is steeper than this, as rise over run, on most of its cells.
STEEPEST = 1.0
SAMPLE_SIDE = 512
DERIVED = {"slope", "aspect", "hillshade", "shaded", "pendiente", "sombreado", "pente", "ombrage"}
DERIVED |= {"neigung", "hangneigung", "schummerung", "declividade", "pendenza"}
MODELS = {"dem", "dtm", "dsm", "dgm", "mde", "mdt", "mnt", "elevation"}


def check_plausibility(heights: Heights, region: Window, log: Progress) -> None:
    band = heights.band
    middle = Window.at((region.top + region.bottom) // 2, (region.left + region.right) // 2)
    values = heights.read(middle.grown(SAMPLE_SIDE // 2, SAMPLE_SIDE // 2).clipped(region))
    if band.is_unscaled and _is_derived(heights, values / heights.unit):
        text = tr(
            "“{layer}” looks like a picture of relief, such as a hillshade or a map of slopes. Its "
            "values are read as heights. If they are none, use the DEM that it was made from."
        )
        log.warn(text.format(layer=band.name))
        return
    width, height = band.grid.cell_size.at(*middle[:2])
    across, down = np.diff(values, axis=1) / width, np.diff(values, axis=0) / height
    rises = np.hypot(across[1:], down[:, 1:])
    rises = rises[np.isfinite(rises)]
    if len(rises) > FAR**2 and (usual := float(np.median(rises))) > STEEPEST:
        text = tr(
            "Half of “{layer}” is steeper than {angle:.0f}°, as hardly any ground is. Its heights "
            "may be in centimetres or feet: check [ELEVATION_UNIT], and its CRS."
        )
        log.warn(text.format(layer=band.name, angle=np.degrees(np.arctan(usual))))


def _is_derived(heights: Heights, stored: np.ndarray) -> bool:
    """Whether the raster looks derived from a DEM, by its palette, name, greys or roughness."""
    band, words = heights.band, set(words_of(heights.band.name))
    lowest, highest = heights.lowest / heights.unit, heights.highest / heights.unit
    if band.has_palette or np.isnan(stored).all() or not 0 <= lowest < highest <= 360:
        return band.has_palette
    is_grey = highest >= NEARLY_WHITE or LEVEL_GREY[0] <= np.nanmedian(stored) <= LEVEL_GREY[1]
    if (words & DERIVED and not words & MODELS) or (band.holds_bytes and is_grey):
        return True
    if min(stored.shape) < 4 * FAR:
        return False
    near, far = (np.nansum(np.abs(stored[:, lag:] - stored[:, :-lag])) for lag in (1, FAR))
    return bool(near > 2 * stored.size and far < SMOOTH * near)
