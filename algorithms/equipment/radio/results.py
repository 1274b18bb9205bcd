"""What is written of radios: the map of their signal, and its report."""

from dataclasses import replace
from functools import partial
from typing import Any, cast

import numpy as np

from ....core import Observer, Progress, Siting, Transmitter
from ....core.internal import Stage
from ....support.translation import tr
from ...computing.job import Job
from ...reading.vectors.features import POINT
from ...reports.coverage_page import coverage_page
from ...reports.summary import tell_verdict
from ...reports.verdict import verdict_on
from ...reports.writer import write_report
from ...sites import titles
from ...sites.coverage.tally import Tally
from ...sites.coverage.thumbnail import Thumbnail
from ...sites.doubts import doubt_views
from ...sites.evaluation import Evaluation
from ...sites.site_list import SiteList
from ...studies.goals import MapSignal
from ...symbology import styles
from ...symbology.palette import RAMP
from ...writing.outputs import Outputs
from .page import SPARE, describe_fit, fit_section, signal_section
from .readings import read_readings
from .signal_map import Fit, fit_to, signal_tiles

# A standard deviation in dB, about twice that of usual measurements.
WIDE_SCATTER = 20


def write_signal(job: Job[MapSignal], outputs: Outputs) -> None:
    inputs, masts = job.inputs, SiteList.of_points(job.inputs.observers)
    fit = _fit(job, masts)
    if fit:
        fitted = (replace(each, sight=_with_loss(each, fit.loss)) for each in masts.observers)
        masts = masts.moved_to(list(fitted))
    inputs.demand.survey(inputs.dem)
    thumbnail = Thumbnail(inputs.dem.region) if outputs.wants("REPORT") else None
    mapping = Stage(job.log, 0, 0.4 if thumbnail else 0.9)
    weights = draw_signal(job, outputs, "OUTPUT", masts, mapping, thumbnail)
    once, twice = (float(100 * (each / weights[0])) for each in weights[1:3])
    doubt_views(job, masts)
    outputs.results.update(COVERAGE=once, BACKUP_COVERAGE=twice, FITTED_LOSS=fit and fit.loss)
    what = titles.sites(len(masts.members))
    outputs.titles["BEST_SERVER"] = tr("Strongest of {sites}", sites=what)
    evaluation = Evaluation(job, masts, found=Siting((), once, twice, 0))
    if thumbnail or Tally.is_needed(inputs):
        evaluation.measure(Stage(job.log, mapping.end, 0.8 if thumbnail else 0.99))
    verdict = verdict_on(evaluation)
    if thumbnail:
        page = coverage_page(evaluation, outputs.titles["OUTPUT"], verdict, [fit_section(fit)])
        coverage, *others = page.sections
        sections = [signal_section(inputs, thumbnail, masts.members), *others, coverage]
        write_report(
            outputs, page._replace(sections=sections).saying(describe_fit(fit) if fit else "")
        )
    tell_verdict(evaluation, verdict)


def draw_signal(
    job: Job[Any],
    outputs: Outputs,
    name: str,
    masts: SiteList,
    progress: Progress,
    thumbnail: Thumbnail | None = None,
) -> np.ndarray:
    """Returns the weight that is served at least 0, 1, 2 and 3 times."""
    inputs, total = job.inputs, np.zeros(4)
    threshold = cast(Transmitter, inputs.sight).threshold
    canvas, numbers = outputs.raster(name, holds="signal"), np.array([*masts.numbers, 0])
    canvas.unit, outputs.styles[name] = "dBm", partial(_style, threshold)
    outputs.titles[name] = tr("Signal of {sites}", sites=titles.sites(len(masts.members)))
    servers = outputs.wants("BEST_SERVER") and outputs.count_raster("BEST_SERVER", masts.highest)
    for tile, signal in signal_tiles(job, masts.observers, progress):
        canvas.draw(tile.window, signal.strongest, signal.mast >= 0)
        if servers:
            servers.draw(tile.window, numbers[signal.mast], tile.valid())
        weights = inputs.demand.dense_weights(tile.terrain.within(tile.inner), tile.window)
        total += [weights.sum(dtype=float, where=signal.serve >= each) for each in range(4)]
        if thumbnail:
            classes = sum(signal.strongest >= threshold + each for each in SPARE[:3])
            thumbnail.enter(tile, weights, counts=np.asarray(classes))
    return total


def _fit(job: Job[MapSignal], masts: SiteList) -> Fit | None:
    if (layer := job.study.goal.readings) is None:
        return None
    readings = read_readings(
        job.inputs.features(layer, POINT), job.study.goal.field, job.inputs.dem
    )
    job.log.info(describe_fit(fit := fit_to(job, masts.observers, readings)))
    if (fit.deviation or 0) > WIDE_SCATTER:
        job.log.warn(
            tr(
                "The readings scatter too widely for one extra loss. Check their places, their "
                "unit, and that they are of these masts."
            )
        )
    return fit


def _with_loss(mast: Observer, loss: float) -> Transmitter:
    return replace(cast(Transmitter, mast.sight), extra_loss=loss)


def _style(threshold: float, layer: Any) -> None:
    """Colour from the least dBm that serve. Weaker ground is clear."""
    bottoms = [threshold + each for each in SPARE]
    labels = [
        tr("Under {level:g} dBm: not served", level=threshold),
        *(tr("{level:g} dBm or more", level=each) for each in bottoms),
    ]
    tops = [each - 1e-5 for each in bottoms]
    styles.classified(layer, tops, ("transparent", *RAMP[::2]), labels, highest=bottoms[-1])
