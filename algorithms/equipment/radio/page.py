"""What a report says about a signal: its map, and how readings scatter about it."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from ....core import Transmitter
from ....support.translation import tr
from ...reading.inputs import Inputs
from ...reports.charts import new_chart, png
from ...reports.html import Section
from ...reports.maps import Marks, site_map
from ...sites.coverage.thumbnail import Thumbnail
from ...sites.site_list import ListedSite
from ...symbology.palette import SEEN, SITE
from .signal_map import Fit

# With fewer readings, the fit says little.
FEW_READINGS = 10
# The bottoms of a signal's classes, in dB above what serves. A report's map has the first three.
SPARE = (0, 10, 20, 30, 40)


def signal_section(inputs: Inputs, thumbnail: Thumbnail, masts: Sequence[ListedSite]) -> Section:
    own = cast(Transmitter, inputs.sight)
    note = tr(
        "The strongest signal at {frequency:,.6g} MHz. A cell is served from {threshold:g} dBm: "
        "the sensitivity, and a margin of {margin:g} dB."
    ).format(frequency=own.frequency, threshold=own.threshold, margin=own.margin)
    names = [
        tr("Not served"),
        *(tr("{spare} dB or more to spare", spare=each) for each in SPARE[:3]),
    ]
    return Section(
        tr("Signal"), note, site_map(thumbnail, inputs.grid, Marks(masts), "counts", names)
    )


def describe_fit(fit: Fit) -> str:
    text = tr("The extra loss is {loss:.1f} dB, fitted to the readings ({count:,}).")
    if fit.deviation is not None:
        text += " " + tr("They scatter about that by {deviation:.1f} dB, as a standard deviation.")
    if len(fit.metres) < FEW_READINGS:
        text += " " + tr("So few say little: take ten or more, near and far.")
    return text.format(loss=fit.loss, count=len(fit.metres), deviation=fit.deviation)


def fit_section(fit: Fit | None) -> Section | None:
    if fit is None:
        return None
    note = tr(
        "Each reading is compared with the mast that the model finds strongest there. Places "
        "where nothing was received leave no reading, so the fit may still be too hopeful."
    )
    picture = _residuals(fit.metres / 1000, fit.modelled - fit.measured, fit.loss)
    return Section(tr("Readings"), note, picture)


def _residuals(kilometres: np.ndarray, excess: np.ndarray, fitted: float) -> bytes:
    """A PNG of how much more each reading lost than the model, against its distance."""
    figure, axes = new_chart(tr("Distance from the mast (km)"), tr("Loss beyond the model's (dB)"))
    axes.scatter(kilometres, excess, s=18 if len(excess) < 500 else 4, color=SEEN[2])
    axes.axhline(fitted, color=SITE, label=tr("Fitted extra loss"))
    axes.axhline(0, color="0.4", linewidth=0.8)
    axes.set_xlim(left=0)
    axes.legend(frameon=False)
    return png(figure)
