"""One pass over the DEM that yields everything a report says."""

from dataclasses import dataclass

from ...core import Account, Observer, Progress, Window, empty_account, enter_tile
from ..computing.canvas import Canvas
from ..computing.job import Job
from ..computing.tiled import tiles
from .gaps import Gaps
from .roster import Roster
from .thumbnail import Thumbnail
from .who_sees import WhoSees
from .zones import Zones


@dataclass(frozen=True)
class Assessment:
    """The first `existing` of the `roster` were there before, and have their own numbers."""

    roster: Roster
    existing: int
    account: Account
    thumbnail: Thumbnail
    zones: Zones | None
    gaps: Gaps | None

    @property
    def observers(self) -> list[Observer]:
        return self.roster.observers


def assess(
    job: Job,
    sites: Roster,
    counts_canvas: Canvas,
    progress: Progress,
    zones: Zones | None = None,
    gaps: Gaps | None = None,
    who_sees: WhoSees | None = None,
) -> Assessment:
    """Account for the existing sites and these, and draw how many of them see each cell."""
    inputs, grid, existing = job.inputs, job.inputs.grid, Roster.of_points(job.inputs.existing)
    roster = existing.joined(sites, numbered_on=False)
    observers = roster.observers
    distance = max((each.sight.range for each in observers), default=1.0)
    rows, columns = grid.cell_size.reach(distance)
    account = empty_account(len(observers), min(inputs.area.size, 4 * (rows + 1) * (columns + 64)))
    near_demand = [each.cell for each in observers if inputs.area.holds(*each.cell)]
    shown = Window.union([inputs.demand.window, *(Window.at(*cell) for cell in near_demand)])
    margin = max(shown.shape) // 20 + 5
    thumbnail = Thumbnail(shown.grown(margin, margin).clipped(inputs.dem.region))

    who_sees = who_sees or WhoSees()
    # The account starts with the existing sites, but the user's numbers end with them.
    numbers = [sites.highest + number for number in existing.numbers] + sites.numbers

    for tile in tiles(inputs, distance, 44 + who_sees.bytes_per_cell, progress):
        weights = inputs.demand.dense_weights(tile.terrain, tile.around)
        near = tile.in_range(observers)
        with who_sees.watching(tile, near, numbers) as watch:
            counts = enter_tile(
                account, tile.terrain, weights, tile.inner, near, job.workers, tile.progress, watch
            )
        weights = weights[tile.inner.slices]
        counts_canvas.draw(tile.window, counts, tile.valid())
        thumbnail.enter(tile, counts, weights)
        if zones:
            zones.enter(tile.window, counts, weights)
        if gaps:
            gaps.enter(tile.window, counts, weights)
    if gaps:
        gaps.trace()
    return Assessment(roster, len(existing.observers), account, thumbnail, zones, gaps)
