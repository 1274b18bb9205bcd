"""Finds the places that are worth a full map of their signal.

Line of sight proposes many, and two searches on coarser maps narrow them down.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....support.translation import tr
from ...covering.goals import FewestSites, Goal, MostCoverage, Solver
from ...model.sight import Observer
from ...runtime.progress import BufferedProgress, Progress, Stage, announce, standing
from ...siting.candidates.by_sight import MOST, affordable_count, proposed_by_sight
from ...siting.candidates.coarse import coarse_layout, mapped_cells, ranked_choices
from ...siting.optimal.siting import stop_for
from ...siting.sequential.every_cell import site_sequentially
from ...siting.sequential.greedy import Greedy
from ...siting.sequential.in_turn import add_in_turn
from ...siting.state.candidate_views import CandidateViews
from ...siting.state.layout import Layout
from ...siting.state.problem import Problem, Stop
from ...siting.state.run import RunContext
from ...visibility.kinds import line_of_sight
from .backbone import Backbone

# This share of the candidates is proposed at first, and the rest for what those leave unserved.
FIRST_SHARE = 0.7
# Where coarse maps screen the candidates, summits are added: so many for each of the others.
SUMMITS = 0.35
# The most linked candidates that line of sight adds. It adds none beside many masts, or if many
# hilltops have a link to one, since links are then easy to find.
MOST_CHAINED, MANY_MASTS, MANY_LINKED = 20, 50, 50
# The most times that the relays change.
MOST_ROUNDS = 3
# For each screen: the cells of a map, and the replacements that it keeps for each site.
SCREENS = (8_000, 14), (60_000, 3)
# A time limit below so many seconds thins every screen in proportion, down to the least share.
AMPLE_SECONDS, LEAST_SHARE = 6, 0.1
# Up to this many cells in all, full maps take no longer than screening them would.
FEW_CELLS = 2e7
# On coarse maps, a target leaves only this share of what it may leave unserved.
MARGIN = 0.9


class Proposals:
    """Proposes sites beside the `kept` ones, and beside the `relays`, which it may exchange."""

    def __init__(
        self,
        problem: Problem,
        goal: Goal,
        kept: list[Observer],
        backbone: Backbone,
        solver: Solver,
        seed: int,
        run: RunContext,
    ) -> None:
        self._problem, self._goal, self._kept, self._backbone = problem, goal, kept, backbone
        self._seconds, self._seed, self._run = solver.time_limit, seed, run
        self._fine = Layout(problem.unlinked(), run)

    def found(
        self, relays: list[Observer], progress: Progress
    ) -> tuple[list[Observer], list[Observer]]:
        """Return the proposals, and the relays that look best."""
        fine, stop, fixed = self._fine, stop_for([self._goal]), [*self._kept, *relays]
        fine.replace(fixed)
        if stop.reached(len(fixed), fine.coverage):
            return [], relays
        self._problem.unlinked().require_room()
        count, screens = affordable_count(self._problem, self._seconds), []
        fine.replace(self._kept)
        if count * mapped_cells(fine) > FEW_CELLS or count < MOST:
            layouts = ((coarse_layout(fine, cells), kept) for cells, kept in SCREENS)
            screens = [(layout, kept) for layout, kept in layouts if layout]
        if not screens:
            return self._by_sight(fine, fixed, count, progress), relays
        first = screens[0][0]
        # A coarse map takes about twice as long for each of its cells.
        count = min(count * fine.coverage.unseen.size // first.coverage.unseen.size // 2, MOST)
        share = float(np.clip(self._seconds / AMPLE_SECONDS, LEAST_SHARE, 1))
        found = self._by_sight(first, fixed, math.ceil(share * count), Stage(progress, 0, 0.6))
        for (layout, kept), stage in zip(
            screens, (standing(progress, 0.6), Stage(progress, 0.7, 1)), strict=False
        ):
            found, relays = self._screened(layout, found, relays, math.ceil(share * kept), stage)
        # Stand-ins come last, or they would crowd other places out of the screens.
        layout, kept = screens[-1]
        ranks = self._backbone.ranked(relays, self._backbone.stand_ins(relays), layout)
        return found + [each for rank in ranks for each in rank[: math.ceil(share * kept)]], relays

    def _by_sight(
        self, layout: Layout, fixed: list[Observer], count: int, progress: Progress
    ) -> list[Observer]:
        """Return candidates in two batches. The second is for what the first leaves unserved."""
        fine, problem = self._fine, self._problem
        first, later = Stage(progress, 0, FIRST_SHARE), Stage(progress, FIRST_SHARE, 1)
        chaining = Stage(first, 0.2, 0.4 if problem.connection else 0.2)
        fine.replace(fixed)
        summits = 0 if layout is fine else round(SUMMITS * count)
        early = round(FIRST_SHARE * count)
        found = proposed_by_sight(fine, early, Stage(first, 0, chaining.start), summits)
        if found := list(dict.fromkeys(found + self._chained(fixed, found, chaining))):
            stop = stop_for([self._goal_in(layout)])
            layout.replace(fixed)
            add_in_turn(
                Greedy(CandidateViews.of(layout, found, Stage(first, chaining.end, 1))),
                stop,
                standing(first, 1),
            )
            layout.watchers.clear()
            # The last sites are the ones that others may well replace.
            fine.replace(layout.sites[: max(len(fixed), 2 * len(layout.sites) // 3)])
        more = proposed_by_sight(fine, count - early, Stage(later, 0, 0.4))
        CandidateViews.of(layout, more, Stage(later, 0.4, 1))
        return found + more

    def _chained(
        self, fixed: Sequence[Observer], found: list[Observer], progress: Progress
    ) -> list[Observer]:
        """Return a linked layout by line of sight, since spread hilltops may have no links."""
        problem, stop = self._problem.with_fixed(fixed), stop_for([self._goal])
        if not problem.connection or len(problem.existing) > MANY_MASTS:
            return []
        relays = [each for each in fixed if each not in self._kept]
        if (
            problem.existing
            and found
            and self._backbone.links_to(relays, found).any(axis=0).sum() >= MANY_LINKED
        ):
            return []
        if problem.placement.room(()).refusal(problem.sight):
            return []
        sighted = problem.varied(sight=line_of_sight(problem.sight))
        stop = Stop(min(stop.sites or MOST_CHAINED, MOST_CHAINED), stop.coverage)
        unheard, workers = BufferedProgress(progress), self._run.all_workers
        by_sight = site_sequentially(sighted, stop, workers=workers, progress=unheard)
        return [Observer(*each.cell, problem.sight) for each in by_sight.observers]

    def _screened(
        self,
        layout: Layout,
        offered: list[Observer],
        relays: list[Observer],
        count: int,
        progress: Progress,
    ) -> tuple[list[Observer], list[Observer]]:
        """Search on a coarse layout. Return the sites to look closer at, and the best relays."""
        problem, goal, close = self._problem, self._goal_in(layout), list(relays)
        offered = problem.unlinked().placement.room(self._kept).admitted([*dict.fromkeys(offered)])
        if not offered:
            return [], relays
        views = CandidateViews.of(layout, offered, progress)
        announce(progress, tr("Choosing among the candidates on coarse maps"))
        constraints = problem.unlinked().placement.constraints(offered, standing(progress, 1))
        if problem.connection:
            links = problem.connection.reach.among(offered, standing(progress, 1))
            constraints = constraints._replace(
                spots=np.arange(len(offered), dtype=np.int64), links=links
            )
        for _ in range(MOST_ROUNDS):
            fixed, chosen = [*self._kept, *relays], list[Observer]()
            if problem.connection and (problem.existing or fixed):
                constraints = constraints._replace(
                    rooted=self._backbone.links_to(relays, offered).any(axis=0)
                )
            layout.replace(fixed)
            if isinstance(goal, FewestSites) or len(fixed) < goal.sites:
                rest = (
                    goal if isinstance(goal, FewestSites) else MostCoverage(goal.sites - len(fixed))
                )
                chosen, more = ranked_choices(views, constraints, rest, self._seed, count)
                close += more
            ranks = self._backbone.ranked([*relays, *chosen], offered, layout)
            close += [each for rank in ranks for each in rank[: count + 1]]
            if {each[0] for each in ranks} == set(relays):
                break
            relays = [each[0] for each in ranks]
        return list(dict.fromkeys(close)), relays

    def _goal_in(self, layout: Layout) -> Goal:
        """Return the goal for a layout. A coarse one holds only what the fixed masts leave."""
        if isinstance(goal := self._goal, MostCoverage):
            return MostCoverage(max(int(goal.budget or goal.sites), 1))
        if layout is self._fine:
            return goal
        spare = (1 - goal.coverage / 100) * self._fine.coverage.whole * MARGIN
        return replace(
            goal, coverage=float(np.clip(100 * (1 - spare / layout.coverage.whole), 1, 100))
        )
