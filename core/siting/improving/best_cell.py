"""Move each site in turn to the best cell anywhere, as found by the masked total viewshed."""

from collections.abc import Callable

from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.window import Window
from ...runtime.progress import Progress
from ..placement.farthest_move import FarthestMove
from ..state.gain_map import GainMap
from ..state.layout import Layout

# Maps are kept for this many cells in all. With more different sights, the oldest is made again.
MOST_MAP_CELLS = 200_000_000
# A site moves only to gain this share more. Less is not worth another round.
WORTH_MOVING = 1e-4


def move_to_best_cells(
    layout: Layout, map_for: Callable[[Sight], GainMap], rounds: int, progress: Progress
) -> None:
    """Give each site a turn to move, until none does or the rounds are over."""
    count, still = len(layout.sites), 0
    # These slots have found no better cell, and nothing near them has changed since.
    settled: set[int] = set()
    for turn in range(rounds * count):
        if still == count:
            break
        slot, still = turn % count, still + 1
        # Most runs settle in a few rounds, so each takes half of what is left of the bar.
        layout.run.stand_at(progress, 1 - 0.5 ** (turn / count))
        site, room = layout.sites[slot], layout.room(slot)
        gain_map = map_for(layout.problem.sectors(site.sight)[0])
        own = layout.coverage.unique(layout.viewsheds(site))
        to_beat = own * (1 + WORTH_MOVING) + layout.coverage.negligible
        if slot in settled and not _beats(gain_map.shortlist(room, to_beat), to_beat):
            continue
        with gain_map.trying_without(slot):
            layout.remove(slot)
            shortlist = gain_map.shortlist(room, to_beat)
            layout.add(shortlist[0][1] if _beats(shortlist, to_beat) else site, slot)
        if layout.sites[slot] != site:
            still, changed = 1, [layout.viewsheds(each) for each in (site, layout.sites[slot])]
            settled = {each for each in settled if not _is_affected(layout, each, changed)}
        settled.add(slot)


def _beats(shortlist: list[tuple[float, Observer]], gain: float) -> bool:
    return bool(shortlist) and shortlist[0][0] > gain


def _is_affected(layout: Layout, slot: int, views: list[Bitset]) -> bool:
    """Return whether a site's best cell may have changed. Under a rule, any move can do that."""
    site, terrain = layout.sites[slot], layout.problem.terrain
    near = terrain.in_range(Window.at(*site.cell), site.sight)
    near = near.grown(near.shape[0] // 8, near.shape[1] // 8)
    has_rules = bool(layout.problem.placement.rules)
    return has_rules or any(near.clipped(view.window).size for view in views)


class GainMaps:
    """A gain map for each sight among the sites, over the cells that those sites may reach."""

    def __init__(self, layout: Layout, farthest: FarthestMove, directions: int) -> None:
        self.layout, self.farthest, self.directions = layout, farthest, directions
        self._maps: dict[Sight, GainMap] = {}

    def __call__(self, sight: Sight) -> GainMap:
        return self._maps.get(sight) or self.make(sight, self.layout.run.progress)

    def make(self, sight: Sight, progress: Progress) -> GainMap:
        layout, allowed = self.layout, self.layout.problem.allowed
        if self._maps and (len(self._maps) + 1) * allowed.size > MOST_MAP_CELLS:
            del self._maps[next(iter(self._maps))]
        sights = (layout.problem.sectors(start.sight)[0] for start in self.farthest.starts)
        reach = self.farthest.reach(slot for slot, own in enumerate(sights) if own == sight)
        # The other maps need not see the sites leave and come back.
        sites, layout.watchers = list(layout.sites), []
        layout.replace([])
        made = GainMap(layout, self.directions, progress, sight, allowed & reach)
        made.keep_as_ceiling()
        layout.replace(sites)
        layout.watchers += self._maps.values()
        self._maps[sight] = made
        return made
