"""Sequential siting over every cell.

After Cervilla, Tabik and Romero (2015), "Siting multiple observers for maximum coverage": take the
best cell of the masked total viewshed, remove what it sees from the demand, and repeat.
"""

from collections.abc import Iterator

from ....support.translation import tr
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage, standing
from ...runtime.workers import Workers
from ...visibility.total import DIRECTIONS
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting

# The first map's share of the progress bar.
MAP_SHARE = 0.6


def site_sequentially(
    problem: Problem,
    stop: Stop = Stop(),
    *,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Siting:
    """Put each site in turn on the allowed cell that adds the most."""
    problem.require_room()
    layout = Layout(problem, workers, progress)
    if not stop.reached(0, layout.coverage):
        gain_map = GainMap(layout, directions, Stage(progress, 0, MAP_SHARE))
        for _ in add_best_cells(gain_map, stop, Stage(progress, MAP_SHARE, 1)):
            pass
    layout.explain_shortfall(stop, tr("No allowed cell sees any more of the demand."))
    return layout.result()


def add_best_cells(gain_map: GainMap, stop: Stop, progress: Progress) -> Iterator[list[Observer]]:
    """Add sites until the stop rule holds. Yields each site with its runners-up, best first."""
    layout = gain_map.layout
    while not stop.reached(len(layout.sites), layout.coverage):
        layout.progress = standing(progress, stop.fraction(len(layout.sites), layout.coverage))
        layout.progress.update(0)
        shortlist = gain_map.shortlist(layout.room())
        if not shortlist:
            gain_map.find_scraps()
            shortlist = gain_map.shortlist(layout.room())
        if not shortlist:
            return
        layout.add(shortlist[0][1])
        yield [observer for _, observer in shortlist]
