"""What a report says about a signal: its map, and how readings scatter about it."""

from collections.abc import Sequence
from typing import cast

from ....core import Transmitter
from ....support.translation import tr
from ...reading.inputs import Inputs
from ...reports import charts
from ...reports.html import Section
from ...reports.maps import Marks, site_map
from ...sites.coverage.thumbnail import Thumbnail
from ...sites.site_list import ListedSite
from .signal_map import Fit

# With fewer readings, the fit says little.
FEW_READINGS = 10


def signal_section(inputs: Inputs, thumbnail: Thumbnail, masts: Sequence[ListedSite]) -> Section:
    own = cast(Transmitter, inputs.sight)
    note = tr(
        "The strongest signal at {frequency:,.6g} MHz. A cell is served from {threshold:g} dBm: "
        "the sensitivity, and a margin of {margin:g} dB."
    ).format(frequency=own.frequency, threshold=own.threshold, margin=own.margin)
    return Section(tr("Signal"), note, site_map(thumbnail, inputs.grid, Marks(masts, 0), "signal"))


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
    picture = charts.residuals(fit.metres / 1000, fit.modelled - fit.measured, fit.loss)
    return Section(tr("Readings"), note, picture)
