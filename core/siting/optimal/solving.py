"""Solves goals on shared candidates, within a time limit, and scores each on every cell."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ....support.translation import tr
from ...covering.clock import Clock, OutOfTime
from ...covering.goals import TIME_LIMIT, Goal, MostCoverage, Solver
from ...covering.multipliers import Multipliers
from ...covering.stalling import BRIEF, LONG
from ...runtime.progress import Progress, announce
from ..state.candidate_views import CandidateViews
from ..state.result import Siting, extended
from ..state.summary import rank, summarise
from .claims import CANDIDATES, CELLS, Bound, Claims
from .column_generation import ColumnGeneration, LagrangianBound
from .formulations import CoverageFormulation, Layouts, TargetFormulation
from .on_matrix import MatrixSolver
from .selection import Selection
from .sources import Sampling

Model = CoverageFormulation | TargetFormulation
# The shares of the time limit by which new columns, and then the bound, have to be found.
GENERATING, BOUNDING = 0.5, 0.8
# The bound takes about this share of the time that the new columns took.
BOUND_TIME = 0.4
# With more links than this among the candidates, a solver would only have time to read them.
MOST_LINKS = 50_000


@dataclass(frozen=True)
class OptimalSiting(Siting):
    """Sites that were chosen all at once. `coverage` is exact, and no layout exceeds `bound`.

    `status` is "optimal" if that bound is proven and within the solver's gap. Else it is "time
    limit" if the clock stopped a search that was still gaining, or "best found". `gap`, in percent,
    holds only for the model: its candidates and its demand, which may be a sample.
    `model_coverage` is the sites' coverage of that demand.
    """

    status: str
    gap: float
    model_coverage: float
    bound: Bound = field(default=Bound(100.0, None, True), kw_only=True)


class Pool(NamedTuple):
    """Candidates with their costs, and good layouts among them.

    `sources` are the user's numbers for candidates that were given.
    """

    candidates: CandidateViews
    costs: np.ndarray
    layouts: Layouts
    sources: list[int] | None = None

    @classmethod
    def generated(cls, candidates: CandidateViews, layouts: Layouts) -> "Pool":
        return cls(candidates, np.ones(len(candidates)), layouts)


class Answer(NamedTuple):
    """The outcome of a search. `seen` is the percent covered of its sample, if it had one."""

    gap: float
    was_cut_short: bool
    seen: float | None = None


class Optimiser:
    """It chooses sites from a `pool` of candidates, which a `generation` may add to.

    `rough` bounds any layout until the generation has a better bound. Where there are `drawn`
    candidates, the solver alone chooses among those, as in Aasvold (2024).
    """

    def __init__(
        self,
        pool: Pool,
        sampling: Sampling,
        solver: Solver,
        generation: ColumnGeneration | None = None,
        rough: LagrangianBound | None = None,
        drawn: Pool | None = None,
    ) -> None:
        self._pool, self._sampling, self._solver = pool, sampling, solver
        self._generation, self._rough, self._drawn = generation, rough, drawn
        self._layout = pool.candidates.layout

    def solve(self, goal: Goal, progress: Progress) -> OptimalSiting:
        self._layout.run.stand_at(progress, 0)
        own = self._formulate(goal, self._pool)
        model = self._formulate(goal, self._drawn) if self._drawn else own
        clock = Clock(self._solver.time_limit, progress)
        beyond, was_hurried = None, False
        if self._generation:
            # Drawn candidates gain nothing from new columns, so most of the time is the solver's.
            part = clock.part(clock.limit / 2) if self._drawn else clock
            multipliers, beyond, was_hurried = self._generate(self._generation, own, part)
            if not self._drawn and (renewed := self._renewed(goal, multipliers, clock)):
                model = renewed
            elif beyond:
                # The model lacks the new columns, so any site may be one that it leaves out.
                beyond = beyond._replace(omitted=beyond.profits[0].most(1))
                was_hurried |= not self._drawn
            self._layout.run.stand_at(progress, 0)
        answer = Answer(0.0, False)
        if len(model.instance):
            announce(progress, tr("Searching for the best set of sites"))
            was_hurried |= model.prepare(clock)
            if self._drawn:
                answer = self._by_solver_alone(model, clock)
            else:
                answer = self._by_search(model, clock, beyond)
        if not self._drawn:
            self._pool.layouts.append(model.sites)
        answer = answer._replace(was_cut_short=answer.was_cut_short or was_hurried)
        return self._result(model, beyond, answer)

    def _renewed(self, goal: Goal, multipliers: Multipliers | None, clock: Clock) -> Model | None:
        """Return a model on the pool's new columns, or None if time runs out."""
        with suppress(OutOfTime):
            self._layout.run.stand_at(clock.watching(), 0)
            model = self._formulate(goal, self._pool)
            if multipliers and len(model.instance):
                model.search.use(multipliers)
            return model
        return None

    def _formulate(self, goal: Goal, pool: Pool) -> Model:
        known = pool.layouts[:2] + pool.layouts[-2:]
        selection = Selection.of(pool.candidates, pool.costs, goal)
        settings = selection, known, self._solver.gap / 100, self._sampling.seed
        if isinstance(goal, MostCoverage):
            return CoverageFormulation(goal, *settings)
        return TargetFormulation(goal, *settings)

    def _generate(
        self, generation: ColumnGeneration, model: Model, clock: Clock
    ) -> tuple[Multipliers | None, LagrangianBound | None, bool]:
        """Renew the pool. Returns multipliers, a bound, and whether the clock cut them short."""
        best, (count, need), backup = model.sites, model.relaxed(), model.instance.backup
        layouts = [*self._pool.layouts, best]
        generation.kept.update(*layouts)
        improving, bounding = (clock.part(share * clock.limit) for share in (GENERATING, BOUNDING))
        multipliers, bound, was_cut_short = None, self._rough, True
        searching = BRIEF.seconds * (2 if model.gains_in_leaps else 1)
        with suppress(OutOfTime):
            pace = improving.pacing(BOUND_TIME, searching)
            multipliers = generation.improve(backup, [count], need, best, pace)
            was_hurried, pace = improving.left <= 0, bounding.pacing(0, searching)
            bound = generation.survey(backup, multipliers, [count], best, pace)
            was_cut_short = was_hurried
        self._pool = Pool.generated(generation.columns, layouts)
        return multipliers, bound, was_cut_short

    def _by_search(self, model: Model, clock: Clock, beyond: LagrangianBound | None) -> Answer:
        """Search on all the demand, then run a solver if it is asked for or can prove more.

        No proof among the candidates is waited for, if the bound `beyond` them would stay far off.
        """
        search, incumbent = model.search, model.incumbent
        main = clock.part(clock.left * (1 - model.FINISHING))
        search.run(main.part(main.left / 2), branches=model.may_prove(beyond))
        may_prove = model.may_prove(beyond)
        is_asked = self._solver.name != "automatic" or self._sampling.demand_count > 0
        is_patient = may_prove or model.gains_in_leaps
        is_hopeless = incumbent.constraints.link_count > MOST_LINKS
        on_matrix, cover = None, None
        with suppress(OutOfTime):
            if is_asked or (is_patient and not (incumbent.is_proven or is_hopeless)):
                on_matrix = MatrixSolver(model.selection.columns, incumbent, self._sampling, main)
                cover = on_matrix.solve(self._solver) if is_asked or on_matrix.can_prove else None
        if cover is None:
            text = tr("The solver has {candidates:,} candidates and the whole area to cover.")
            clock.progress.info(text.format(candidates=len(model.instance)))
            search.run(main, LONG if is_patient else BRIEF, branches=may_prove)
        had_last_word = bool(cover and on_matrix and on_matrix.can_prove)
        timed_out = bool(cover and cover.status == TIME_LIMIT)
        was_gaining = timed_out or not (had_last_word or search.has_stalled)
        model.finish(clock)
        was_cut_short = was_gaining and not incumbent.is_proven
        if not (is_asked and cover and on_matrix and on_matrix.matrix.sampled):
            return Answer(incumbent.cover(False).gap, was_cut_short)
        if sorted(incumbent.chosen) != list(cover.chosen):
            text = tr(
                "Scored on every cell, other sites did better than the solver's and are "
                "returned. The gap is the solver's, on the sample."
            )
            clock.progress.info(text)
        return Answer(cover.gap, was_cut_short, on_matrix.matrix.percent_seen(incumbent.chosen))

    def _by_solver_alone(self, model: Model, clock: Clock) -> Answer:
        incumbent = model.incumbent
        try:
            on_matrix = MatrixSolver(model.selection.columns, incumbent, self._sampling, clock)
            cover = on_matrix.solve(self._solver)
        except OutOfTime:
            return Answer(incumbent.cover(True).gap, True)
        seen = on_matrix.matrix.percent_seen(incumbent.chosen)
        return Answer(cover.gap, cover.status == TIME_LIMIT, seen)

    def _result(
        self, model: Model, beyond: LagrangianBound | None, answer: Answer
    ) -> OptimalSiting:
        layout, pool, chosen = self._layout, self._pool, model.incumbent.chosen
        model.selection.columns.choose(chosen)
        if not model.instance.backup:
            layout.centre_aims()
        model.explain(pool.costs.min(initial=np.inf if len(pool.costs) else 0))
        places, count = (CELLS, 0) if pool.sources is None else (CANDIDATES, len(set(pool.sources)))
        claims = Claims(layout, pool.candidates.observers, places, count, model.instance.backup)
        bound, status = model.judge(claims, beyond, answer.was_cut_short)
        indexes = model.selection.indexes[[chosen[place] for place in rank(layout)]]
        sources = [pool.sources[each] for each in indexes] if pool.sources else None
        siting = summarise(layout, sources)
        seen = siting.coverage if answer.seen is None else answer.seen
        return extended(
            siting, OptimalSiting, status=status, gap=answer.gap, model_coverage=seen, bound=bound
        )
