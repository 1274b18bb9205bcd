"""Finds the relays that join the existing masts into one network."""

from collections.abc import Sequence

import numpy as np

from ...model.sight import Observer
from ...runtime.progress import Progress
from ...siting.relaying.relays import site_relays
from ...siting.relaying.steiner import pruned
from ...siting.state.layout import Layout
from ...siting.state.problem import Problem
from ...siting.state.run import RunContext


class Backbone:
    """It joins the existing and `kept` masts, with relays from any `given` candidates."""

    def __init__(
        self, problem: Problem, kept: list[Observer], given: list[Observer] | None, run: RunContext
    ) -> None:
        self._connection, self._kept, self._given = problem.connection, kept, given
        self._free = problem.unlinked()
        self._layout, self._points = Layout(self._free, run), [*problem.existing, *kept]

    def networks(self, sites: Sequence[Observer]) -> int:
        """Return how many networks the existing and kept masts form, with these sites as relays."""
        if not (self._connection and self._points):
            return 1
        groups = self._connection.reach.network([*self._points, *sites]).groups()
        return len(set(groups[: len(self._points)]))

    def found(
        self, proposed: Sequence[Observer], most: float, progress: Progress
    ) -> list[Observer]:
        """Return up to `most` relays that join the masts. `proposed` sites are used if they can."""
        placement = self._free.placement
        placement = placement if self._given is None else placement.for_given_points()
        staying = placement.admitted_in_turn(proposed, self._kept)
        relays = self._completed(staying, progress)
        if staying and (len(relays) > most or self.networks(relays) > 1):
            fresh = self._completed([], progress)
            relays = min(relays, fresh, key=lambda each: (self.networks(each), len(each)))
        while len(relays) > max(most, 0):
            fewer = (self.among([each for each in relays if each != one]) for one in relays)
            relays = min(fewer, key=self.networks)
        return relays

    def among(self, sites: Sequence[Observer]) -> list[Observer]:
        """Return the sites that are needed as relays. Those that serve least are dropped first."""
        if self.networks(sites) == self.networks([]):
            return []
        layout = self._layout
        layout.replace([*self._kept, *sites])
        order = sorted(sites, key=lambda each: layout.coverage.unique(layout.viewsheds(each)))
        return pruned(sites, self.networks, order)

    def improved(self, sites: Sequence[Observer], offered: Sequence[Observer]) -> list[Observer]:
        """Return the needed relays, each exchanged for any that joins as much and serves more."""
        relays, layout = self.among(sites), self._layout
        others, fewest = [each for each in sites if each not in relays], self.networks(relays)
        for slot in range(len(relays)):
            rest = [*relays[:slot], *relays[slot + 1 :]]
            # Any of the others may take its place, and so free a site.
            room = self._free.placement.room([*self._kept, *rest])
            able = [relays[slot], *room.admitted(self._joining(rest, offered, fewest))]
            layout.replace([*self._kept, *rest, *(each for each in others if each not in able)])
            relays[slot] = max(able, key=lambda each: layout.gain([each]))
        return relays

    def _joining(
        self, relays: list[Observer], offered: Sequence[Observer], networks: int
    ) -> list[Observer]:
        """Return the offered sites that, with these relays, leave at most that many networks."""
        if not self._connection:
            return []
        reach, masts = self._connection.reach, [*self._points, *relays]
        groups, links = np.array(reach.network(masts).groups()), reach.clear(masts, offered)
        own = set(groups[: len(self._points)].tolist())
        reached = sum(links[groups == group].any(axis=0).astype(int) for group in own)
        is_enough = len(own) + 1 - np.maximum(reached, 1) <= networks
        return [each for each, will_do in zip(offered, is_enough, strict=True) if will_do]

    def _completed(self, start: list[Observer], progress: Progress) -> list[Observer]:
        """Return the needed relays of `start`, with any more that it takes to join the masts."""
        if not self._connection or self.networks(start) == 1:
            return self.among(start)
        left = self._free.with_fixed([*self._kept, *start])
        given = self._given and [each for each in self._given if left.placement.afloat[each.cell]]
        if not (left.allowed.any() if given is None else given):
            return self.among(start)
        more = site_relays(left, self._connection.reach.radio, given, progress=progress)
        return self.among([*start, *more.observers])
