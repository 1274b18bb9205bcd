"""The map of the most pixels a metre with which any camera shows each cell."""

from collections.abc import Sequence
from typing import Any, cast

from ....core import Camera, Observer, pixel_density
from ....core.internal import DENSITY_LEVELS, faintest, standing
from ....support.translation import tr
from ...computing.job import Job
from ...computing.tiled import tiles
from ...symbology import styles
from ...symbology.palette import RAMP
from ...writing.outputs import Outputs


def write_density(job: Job[Any], outputs: Outputs, sites: Sequence[Observer]) -> None:
    cameras = [each for each in sites if isinstance(each.sight, Camera)]
    if not (cameras or isinstance(job.inputs.sight, Camera)):
        job.log.warn(tr("No site is a camera, so [DENSITY] is not made."))
        outputs.skip("DENSITY")
        return
    canvas, outputs.styles["DENSITY"] = outputs.raster("DENSITY", holds="pixel density"), _style
    job.log.announce(tr("Mapping the pixel density"))
    reach = max((faintest(cast(Camera, each.sight)).range for each in cameras), default=1.0)
    for tile in tiles(job.inputs, reach, 16, standing(job.log, 0)):
        near = tile.in_range(cameras).values()
        values = pixel_density(tile.terrain, near, workers=job.workers, progress=tile.progress)
        canvas.draw(tile.window, values[tile.inner.slices], tile.valid())


def _style(layer: Any) -> None:
    """Colour by the levels of IEC 62676-4. Ground that no camera has in its frame is clear."""
    names = tr("Detect"), tr("Observe"), tr("Recognise"), tr("Identify")
    labels = [
        tr("Not in any frame"),
        tr("Under {pixels:g} pixels a metre", pixels=DENSITY_LEVELS[0]),
        *(
            tr("{level}: {pixels:g} or more", level=name, pixels=pixels)
            for name, pixels in zip(names, DENSITY_LEVELS, strict=True)
        ),
    ]
    # A class includes its top, whereas a level includes its bottom.
    tops = 0, *(each * (1 - 1e-6) for each in DENSITY_LEVELS)
    colours = "transparent", "#d5d8d9", RAMP[0], RAMP[2], RAMP[5], RAMP[8]
    styles.classified(layer, tops, colours, labels, opacity=0.75)
