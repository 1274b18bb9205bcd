"""Sequential siting over every cell.

After Cervilla, Tabik and Romero (2015), "Siting multiple observers for maximum coverage": take the
best cell of the masked total viewshed, remove what it sees from the demand, and repeat.
"""

from ....support.translation import tr
from ...model.sight import Observer
from ...model.window import Window
from ...runtime.progress import SILENT, Progress, Stage, announce
from ...runtime.workers import Workers
from ...visibility.ray_count import DIRECTIONS
from ..placement.placement import Room
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting
from ..state.run import RunContext
from ..state.summary import explain_shortfall, summarise
from .in_turn import Chooser, add_in_turn
from .with_relays import options_anywhere

# A view usually covers this share of what lies in its range.
USUAL_SHARE = 0.3


def site_sequentially(
    problem: Problem,
    stop: Stop = Stop(),
    *,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Siting:
    """Put each site in turn on the allowed cell that adds the most.

    Parameters:
        problem: What to cover, and where sites may go.
        stop: When to stop adding sites.
        directions: The most rays from each cell, where rays screen the cells.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> siting = core.site_sequentially(problem, core.Stop(sites=1))
        >>> siting.observers[0].cell, siting.coverage
        ((0, 2), 100.0)
    """
    problem.require_room()
    problem.warn_of_blind_wedges((), progress)
    layout = Layout(problem, RunContext(workers, progress))
    if not stop.reached(0, layout.coverage):
        mapping, choosing = stages_of(problem, stop, progress)
        add_in_turn(BestCells(GainMap(layout, directions, mapping)), stop, choosing)
    explain_shortfall(layout, stop, tr("No allowed cell sees any more of the area to cover."))
    return summarise(layout)


def stages_of(problem: Problem, stop: Stop, progress: Progress) -> tuple[Stage, Stage]:
    """Announce the first map, and split the bar between it and the choice of sites.

    Each site makes a part of the map stale, which has to be computed again.
    """
    announce(progress, tr("Mapping the view from every cell"))
    terrain, sight = problem.terrain, problem.sight
    rows, columns = terrain.shape
    view = terrain.in_range(Window.at(rows // 2, columns // 2), sight)
    renewed = terrain.in_range(view, sight).size / terrain.window.size
    needed = (stop.coverage or 100) / 100 * terrain.window.size / (USUAL_SHARE * view.size)
    share = 1 / (1 + renewed * min(stop.sites or needed, needed))
    return Stage(progress, 0, share), Stage(progress, share, 1)


class BestCells(Chooser):
    """It chooses by a gain map, and keeps the `runners_up` of each choice."""

    def __init__(self, gain_map: GainMap) -> None:
        super().__init__(gain_map.layout)
        self.gain_map = gain_map
        self.runners_up: list[Observer] = []

    def options(self, left: float) -> list[list[Observer]]:
        if options := options_anywhere(self.layout, self._best_in, left):
            return options
        problem = self.layout.problem
        self.gain_map.find_missed_demand(self.layout.room())
        if problem.connection:
            unlinked = problem.placement.without(problem.connection)
            self.gain_map.find_missed_demand(unlinked.room(self.layout.sites))
        return options_anywhere(self.layout, self._best_in, left)

    def _best_in(self, room: Room, to_beat: float) -> tuple[float, Observer] | None:
        shortlist = self.gain_map.shortlist(room, to_beat)
        self.runners_up += [observer for _, observer in shortlist[1:3]]
        return shortlist[0] if shortlist else None
