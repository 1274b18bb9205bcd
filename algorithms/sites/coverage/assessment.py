"""One pass over the DEM that yields everything a report says."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ....core import Account, Observer, Progress
from ....core.internal import Bitset, Window, announce, empty_account, enter_tile
from ....support.translation import tr
from ...computing.canvas import Canvas
from ...computing.job import Job
from ...computing.tiled import Tile, longest_range, tiles
from ..site_list import SiteList
from .gaps import Gaps
from .tally import Tally
from .thumbnail import Thumbnail
from .who_sees import WhoSees
from .zones import Zones

# A cell of the demand, beside what other sites saw of it before.
NEITHER, BOTH, GAINED, LOST = range(4)


class Extras(NamedTuple):
    """What is drawn or added up on the way.

    `counts` takes how many sites see each cell, `added` its class beside the existing sites, and
    `changed` its class beside the counts of another plan, which `before` holds.
    """

    counts: Canvas | None = None
    added: Canvas | None = None
    before: Canvas | None = None
    changed: Canvas | None = None
    zones: Zones | None = None
    gaps: Gaps | None = None
    who_sees: WhoSees = WhoSees()


@dataclass(frozen=True)
class Assessment:
    """The coverage of a site list, whose first `existing` sites were there before.

    `change` compares it with another plan: the weight (first row) and the area of each class.
    """

    site_list: SiteList
    existing: int
    account: Account
    thumbnail: Thumbnail
    extras: Extras
    change: np.ndarray
    tally: Tally | None

    @property
    def observers(self) -> list[Observer]:
        return self.site_list.observers

    @property
    def existing_coverage(self) -> float:
        return self.account.coverage_of_first(self.existing)


def assess(
    job: Job[Any],
    sites: SiteList,
    existing: SiteList,
    progress: Progress,
    extras: Extras = Extras(),
) -> Assessment:
    announce(progress, tr("Adding up the coverage"))
    inputs, site_list = job.inputs, existing.joined(sites)
    if observers := site_list.observers:
        inputs.demand.look_with(each.sight for each in observers)
    distance = longest_range(observers)
    rows, columns = inputs.grid.cell_size.reach(distance)
    account = empty_account(len(observers), min(inputs.area.size, 4 * (rows + 1) * (columns + 64)))
    near_demand = [each.cell for each in observers if inputs.area.holds(*each.cell)]
    shown = Window.union(
        [
            inputs.demand.window,
            inputs.requirement_layers.window,
            *(Window.at(*cell) for cell in near_demand),
        ]
    )
    margin = max(shown.shape) // 20 + 5
    thumbnail = Thumbnail(shown.grown(margin, margin).clipped(inputs.dem.region))
    tally = Tally(inputs) if Tally.is_needed(inputs) else None
    assessment = Assessment(
        site_list, len(existing.members), account, thumbnail, extras, np.zeros((2, 4)), tally
    )
    for tile in tiles(inputs, distance, 44 + extras.who_sees.bytes_per_cell, progress):
        _enter(job, assessment, tile)
    if extras.gaps:
        extras.gaps.trace()
    return assessment


def _enter(job: Job[Any], assessment: Assessment, tile: Tile) -> None:
    extras, window = assessment.extras, tile.window
    weights = job.inputs.demand.dense_weights(tile.terrain, tile.around)
    near = tile.in_range(assessment.observers)
    already = np.zeros(window.shape, np.uint32)
    with extras.who_sees.watching(tile, near, assessment.site_list.numbers) as tell_apart:

        def watch(index: int, view: Bitset) -> None:
            tell_apart(index, view)
            if index < assessment.existing:
                view.add_to(already, 1, tile.inner)

        counts = enter_tile(
            assessment.account, tile.terrain, weights, tile.inner, near, job.workers, tile.progress,
            watch )  # fmt: skip
    weights = weights[tile.inner.slices]
    added, changed = _classes(already, counts), None
    if extras.before:
        changed = _classes(extras.before.read(window), counts)
        areas = job.inputs.grid.cell_size.areas(window) * (weights > 0)
        for total, values in zip(assessment.change, (weights, areas), strict=True):
            total += np.bincount(changed.ravel(), values.ravel(), len(total))
    if extras.counts:
        extras.counts.draw(window, counts, tile.valid())
    for canvas, classes in ((extras.added, added), (extras.changed, changed)):
        if canvas and classes is not None:
            canvas.draw(window, classes, weights > 0)
    assessment.thumbnail.enter(tile, weights, counts=counts, added=added, changed=changed)
    if assessment.tally:
        assessment.tally.enter(window, counts > 0, weights > 0)
    for tally in (extras.zones, extras.gaps):
        if tally:
            tally.enter(window, counts, weights)


def _classes(before: np.ndarray, now: np.ndarray) -> np.ndarray:
    return np.array([NEITHER, GAINED, LOST, BOTH], np.uint8)[np.uint8(2) * (before > 0) + (now > 0)]
