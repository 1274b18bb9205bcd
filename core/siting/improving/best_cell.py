"""Move each site in turn to the best cell anywhere, as found by the masked total viewshed."""

from collections.abc import Callable

from ...model.sight import Observer, Sight
from ...runtime.progress import Progress, standing
from ..placement.farthest_move import FarthestMove
from ..state.gain_map import GainMap
from ..state.layout import Layout

# Maps are kept for this many cells in all. With more different sights, the oldest is made again.
MOST_MAP_CELLS = 200_000_000


def move_to_best_cells(
    layout: Layout,
    map_for: Callable[[Sight], GainMap],
    rounds: int,
    progress: Progress,
) -> list[list[Observer]]:
    """Go round until no site moves. Returns each turn's best places, given the other sites."""
    count, shortlists = len(layout.sites), []
    still = 0
    for turn in range(rounds * count):
        if still == count:
            break
        slot = turn % count
        # Most runs settle in a few rounds, so each takes half of what is left of the bar.
        layout.progress = standing(progress, 1 - 0.5 ** (turn / count))
        gain_map = map_for(layout.sites[slot].sight)
        room = layout.room(slot)
        site = layout.remove(slot)
        own = float(layout.gains([site])[0])
        shortlist = gain_map.shortlist(room, to_beat=own)
        still += 1
        if shortlist and shortlist[0][0] > own + layout.coverage.negligible:
            site, still = shortlist[0][1], 1
        layout.add(site, slot)
        shortlists.append([observer for _, observer in shortlist])
    return shortlists


class Maps:
    """A gain map for each sight among the sites, over the cells that those sites may reach."""

    def __init__(self, layout: Layout, farthest: FarthestMove, directions: int) -> None:
        self.layout, self.farthest, self.directions = layout, farthest, directions
        self._maps: dict[Sight, GainMap] = {}

    def __call__(self, sight: Sight) -> GainMap:
        return self._maps.get(sight) or self.make(sight, self.layout.progress)

    def make(self, sight: Sight, progress: Progress) -> GainMap:
        layout, allowed = self.layout, self.layout.problem.allowed
        if self._maps and (len(self._maps) + 1) * allowed.size > MOST_MAP_CELLS:
            del self._maps[next(iter(self._maps))]
        reach = self.farthest.reach(
            slot for slot, start in enumerate(self.farthest.starts) if start.sight == sight
        )
        # The other maps need not see the sites leave and come back.
        sites, layout.watchers = list(layout.sites), []
        layout.replace([])
        made = GainMap(layout, self.directions, progress, sight, allowed & reach)
        made.keep_as_ceiling()
        layout.replace(sites)
        layout.watchers += self._maps.values()
        self._maps[sight] = made
        return made
