"""The outer loop of the local searches: Algorithm 1 of Veenstra and Obraczka.

Sites take turns to move and then to tell their neighbours all that they know.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.progress import Progress
from ..state.layout import Layout
from .turn import FORBIDDEN, Turn

LocalSearch = Callable[[Turn], np.ndarray]
# The search radius falls evenly to this share of the first, as in the paper.
LAST_RADIUS = 0.31
# The loop ends after this many rounds with no move. A smaller radius may still find one.
PATIENCE = 3


class Gossip:
    """Each site's knowledge of the others' places, with the round in which each was true."""

    def __init__(self, terrain: Terrain, sites: Sequence[Observer], reach: float) -> None:
        self.terrain, self.reach, self.sites = terrain, reach, list(sites)
        self._heard = [{slot: (0, site)} for slot, site in enumerate(self.sites)]
        for slot, site in enumerate(sites):
            self.tell(slot, site, 0)

    def others(self, slots: Sequence[int]) -> list[Observer]:
        known = dict(enumerate(self.sites))
        if self.reach < math.inf:
            known = {other: site for other, (_, site) in self._heard[slots[0]].items()}
        return [site for other, site in known.items() if other not in slots]

    def tell(self, slot: int, site: Observer, time: int) -> None:
        self.sites[slot], self._heard[slot][slot] = site, (time, site)
        if self.reach == math.inf:
            return
        width, height = self.terrain.cell_size.at(*site.cell)
        for neighbour, heard in zip(self.sites, self._heard, strict=True):
            down, across = neighbour.row - site.row, neighbour.column - site.column
            if math.hypot(down * height, across * width) <= self.reach:
                for other, news in self._heard[slot].items():
                    if other not in heard or news[0] > heard[other][0]:
                        heard[other] = news


def take_turns(
    layout: Layout,
    search: LocalSearch,
    jointly: bool,
    rounds: int,
    radius: float,
    reach: float,
    progress: Progress,
) -> None:
    """Let each site search in turn. `reach` is how far sites communicate, in metres.

    A search `radius` of 0 is each site's own range.
    """
    terrain, count = layout.problem.terrain, len(layout.sites)
    gossip = Gossip(terrain, layout.sites, reach)
    groups = [list(range(count))] if jointly else [[slot] for slot in range(count)]
    best, best_value, idle = list(layout.sites), layout.coverage.covered, 0
    longest = float(np.max(np.multiply(terrain.shape, terrain.typical_cell[::-1]))) / 2
    for round_, share in enumerate(np.linspace(1, LAST_RADIUS, rounds)):
        before = list(gossip.sites)
        for index, slots in enumerate(groups):
            layout.run.stand_at(progress, (round_ + index / len(groups)) / rounds)
            layout.replace(gossip.others(slots))
            movers = {slot: gossip.sites[slot] for slot in slots}
            own_range = min(max(site.sight.range for site in movers.values()), longest)
            turn = Turn(layout, gossip.sites, slots, share * (radius or own_range))
            place = search(turn)
            moved = turn.sites_at(place if turn.value(place) != FORBIDDEN else turn.place)
            gained = turn.worth(moved) > turn.worth(turn.sites) + layout.coverage.negligible
            for slot, site in zip(slots, moved if gained else turn.sites, strict=True):
                gossip.tell(slot, site, round_ + 1)
        # Sites that know too little can make things worse together, so the best round is kept.
        layout.replace(gossip.sites)
        if layout.coverage.covered > best_value + layout.coverage.negligible:
            best, best_value = list(gossip.sites), layout.coverage.covered
        idle = idle + 1 if gossip.sites == before else 0
        if idle == PATIENCE:
            break
    layout.replace(best)
