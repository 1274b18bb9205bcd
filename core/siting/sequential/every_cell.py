"""Sequential siting over every cell.

After Cervilla, Tabik and Romero (2015), "Siting multiple observers for maximum coverage": take the
best cell of the masked total viewshed, remove what it sees from the demand, and repeat.
"""

from ....support.translation import tr
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage
from ...runtime.workers import Workers
from ...visibility.total import DIRECTIONS
from ..placement.placement import Room
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting
from ..state.run import Run
from ..state.summary import explain_shortfall, summarise
from .in_turn import Chooser, add_in_turn
from .with_relays import options_anywhere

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
    problem.warn_of_blind_wedges((), progress)
    layout = Layout(problem, Run(workers, progress))
    if not stop.reached(0, layout.coverage):
        gain_map = GainMap(layout, directions, Stage(progress, 0, MAP_SHARE))
        add_in_turn(BestCells(gain_map), stop, Stage(progress, MAP_SHARE, 1))
    explain_shortfall(layout, stop, tr("No allowed cell sees any more of the area to cover."))
    return summarise(layout)


class BestCells(Chooser):
    """Chooses by a gain map, and keeps the `runners_up` of each choice."""

    def __init__(self, gain_map: GainMap) -> None:
        super().__init__(gain_map.layout)
        self.gain_map = gain_map
        self.runners_up: list[Observer] = []

    def options(self, left: float) -> list[list[Observer]]:
        if options := options_anywhere(self.layout, self._best_in, left):
            return options
        problem = self.layout.problem
        self.gain_map.find_scraps(self.layout.room())
        if problem.connection:
            self.gain_map.find_scraps(
                problem.placement.without(problem.connection).room(self.layout.sites)
            )
        return options_anywhere(self.layout, self._best_in, left)

    def _best_in(self, room: Room, to_beat: float) -> tuple[float, Observer] | None:
        shortlist = self.gain_map.shortlist(room, to_beat)
        self.runners_up += [observer for _, observer in shortlist[1:3]]
        return shortlist[0] if shortlist else None
