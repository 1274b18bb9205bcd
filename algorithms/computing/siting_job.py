"""Builds the core's siting problem from a study, and brings its answer back onto the DEM."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ... import core
from ...core import (
    FewestSites,
    Goal,
    MostCoverage,
    Observer,
    OptimalSiting,
    Problem,
    Progress,
    Revision,
    Siting,
    TenderSiting,
)
from ...core.internal import RANDOM_COUNT, Stage, require_installed, standing, view_bytes
from ...support.translation import tr
from ..reading.placement import allowed_cells
from ..reading.prices import Prices
from ..reading.requirements import entered
from ..reading.tables.words import quantity_named_by
from ..reading.vectors.points import Observers
from ..studies import quantities
from ..studies.goals import PlanGoal, SiteAtOnce
from ..studies.study import Rules
from .frame import Frame
from .job import Job
from .memory import require_memory, tile_cells

Answer = TypeVar("Answer", bound=Siting)
Bounded = TypeVar("Bounded", bound=OptimalSiting | Revision)
# The share of the progress bar that goes to finding the sites.
SEARCH_SHARE = 0.95
# The memory that a method needs for each cell, as `bench/` measures it; and that rays need for each
# cell of the tile that they work on.
IN_SEQUENCE_BYTES, AT_ONCE_BYTES, RAY_BYTES = 16, 90, 40


class SitingJob:
    """A siting job on `inputs.area`. All cells handed to the core are counted in its `frame`."""

    def __init__(self, job: Job[Any], with_bound: bool = False) -> None:
        self.job, self.inputs, self.workers = job, job.inputs, job.workers
        self.rules, self._with_bound = job.study.rules or Rules(), with_bound
        # The cells of the area that were open to sites, where the user has set any rule.
        self.allowed: np.ndarray | None = None
        self.frame = Frame(job.inputs.area)
        self.progress = Stage(job.log, 0, SEARCH_SHARE / (4 if with_bound else 1))

    @property
    def running(self) -> dict[str, Any]:
        """The `workers` and `progress` arguments that every siting function takes."""
        return {"workers": self.workers, "progress": self.progress}

    def entered(self, points: Observers) -> Observers:
        """Return the points within the area, with their cells counted in the frame."""
        inside = self.frame.enter(points.observers)
        return replace(points.subset(list(inside)), observers=list(inside.values()))

    @cached_property
    def candidates(self) -> Observers | None:
        return self.inputs.candidates and self.entered(self.inputs.candidates)

    @cached_property
    def prices(self) -> Prices:
        return Prices(self.inputs)

    @property
    def costs(self) -> list[float] | None:
        """What each of the `candidates` costs."""
        return self.prices.of_candidates(self.candidates)

    def problem(
        self,
        candidates: Observers | None = None,
        generated: int = 0,
        at_once: bool = False,
        standing_already: Observers | None = None,
        as_one_network: bool = False,
    ) -> Problem:
        """Build the problem, checking memory for the views of `candidates` or `generated` ones.

        Points that are `standing_already` take the place of the existing sites. If it is
        `as_one_network`, there are none, and all sites must be linked to each other.
        """
        inputs, study, rules, area = self.inputs, self.job.study, self.rules, self.frame.window
        cell_bytes: float = AT_ONCE_BYTES if at_once or self._with_bound else IN_SEQUENCE_BYTES
        if study.looks_at_ground:
            share = tile_cells(inputs, inputs.sight.range) / max(area.size, 1)
            cell_bytes += RAY_BYTES * min(share, 1)
        require_memory(inputs, area.size, cell_bytes)
        if study.demand:
            inputs.demand.survey(inputs.dem)
        terrain = inputs.dem.terrain(area)
        layers = filter(None, (inputs.existing_observers, standing_already or inputs.existing))
        existing = [each for layer in layers for each in self.entered(layer).observers]
        # The core's default steps shrink to fit a narrow view.
        given_steps = {"heading_step": rules.heading_step, "tilt_step": rules.tilt_step}
        step: dict[str, Any] = {name: each for name, each in given_steps.items() if each}
        allowed = allowed_cells(inputs, rules, terrain, self._without_rim())
        mounts = study.equipment.mounts(inputs, rules, terrain, allowed)
        problem = Problem(
            terrain,
            inputs.sight,
            allowed=allowed,
            mounts=mounts,
            max_slope=rules.max_slope,
            existing=[] if as_one_network else existing,
            min_spacing=rules.min_spacing,
            field_of_view=rules.field_of_view,
            connected=inputs.radio if rules.connected or as_one_network else None,
            max_hops=rules.max_hops,
            **inputs.core_demand(terrain, area),
            **step,
        )
        problem.is_cropped = area != inputs.grid.window
        self.allowed = problem.allowed if rules.narrow_the_ground else None
        given = candidates.observers if candidates else None
        if held := view_bytes(problem, given, generated, self.workers, standing(self.progress, 0)):
            require_memory(inputs, area.size, cell_bytes, held)
        return problem

    def solve(self, model: SiteAtOnce) -> list[OptimalSiting]:
        """Return the solution of each goal."""
        require_installed(model.solver)
        sampling, goal = model.sampling, PlanGoal(solver=model.solver, sampling=model.sampling)

        def meet(asked: Goal) -> OptimalSiting:
            idle = {"SOLVER": model.solver.name, "CANDIDATE_SOURCE": sampling.source}
            counts = {
                "CANDIDATE_COUNT": sampling.candidate_count,
                "DEMAND_COUNT": sampling.demand_count,
            }
            text = tr("{parameter} plays no part with these settings, and is ignored.")
            for name in (name for name, e in (idle | counts).items() if e not in ("automatic", 0)):
                self.job.log.warn(text.format(parameter=f"[{name}]"))
            return self.meet(self.problem(self.candidates, at_once=True), asked, goal)

        if len(model.goals) > 1:
            self._doubt(model.goals[-1])
            return list(map(self.on_dem, self._cover(model, model.goals)))
        found = self.pursue(model.goals[0], meet, lambda asked: self._cover(model, [asked])[0])
        return [self.on_dem(found)]

    def pursue(
        self, asked: Goal, meet: Callable[[Goal], Bounded], cover: Callable[[Goal], Bounded]
    ) -> Bounded:
        """Solve a goal with `cover`, which is quicker, or where that cannot do it with `meet`."""
        self._doubt(asked)
        study, budget = self.job.study, getattr(asked, "budget", None)
        if study.is_tendered or asked == FewestSites(0):
            return meet(asked)
        is_by_cost = study.has_costs and (budget or isinstance(asked, FewestSites))
        if not is_by_cost or not (study.builds or study.equipment.forms_network):
            return cover(asked)
        price, sites = study.pricing.site_cost, study.sites
        if not price or study.pricing.access or sites.cost_field or sites.quotes:
            return meet(asked)
        # Where all sites cost the same, a budget is a count.
        if budget and isinstance(asked, MostCoverage):
            if not (count := math.floor(budget / price * (1 + 1e-9))):
                return meet(asked)
            asked = replace(asked, sites=count, budget=None)
        return _priced(cover(asked), price)

    def meet(
        self,
        problem: Problem,
        asked: Goal,
        goal: PlanGoal,
        kept: Sequence[Observer] = (),
        kept_costs: Sequence[float | None] = (),
        proposed: Sequence[Observer] = (),
        market: dict[str, Any] | None = None,
    ) -> TenderSiting:
        """Choose sites against the study's tender, from its own `market` unless one is given.

        Their cells are counted in the frame.
        """
        inputs, study, gateways = self.inputs, self.job.study, None
        if study.equipment.forms_network:
            records = self.entered(inputs.existing).records if inputs.existing else []
            gateways = [index for index, each in enumerate(records) if each in inputs.gateways]
        return core.meet_requirements(
            problem,
            entered(inputs.requirements, self.frame.window),
            asked,
            **market or self._market(),
            survive_loss=study.tender.survives_loss,
            private=inputs.private.cells(self.frame.window) if inputs.private else None,
            gateways=gateways,
            kept=kept,
            kept_cost=sum(filter(None, kept_costs)) if study.has_costs else len(kept),
            proposed=proposed,
            solver=goal.solver,
            seed=goal.sampling.seed,
            **self.running,
        )

    def best(self, goal: PlanGoal) -> OptimalSiting:
        """Return the best sites for the goal of a plan that has none yet."""

        def solve(asked: Goal) -> OptimalSiting:
            return self.solve(SiteAtOnce((asked,), goal.solver, goal.sampling))[0]

        return solve_capped(solve, goal, self.job.log)

    def bound(self, problem: Problem, siting: Siting, **options: Any) -> core.Bound | None:
        """Return the bound on the coverage, or None if the user did not ask for it."""
        if not self._with_bound:
            return None
        return core.find_bound(
            problem,
            siting.observers,
            self.candidates.observers if self.candidates else None,
            directions=self.job.study.effort.directions,
            workers=self.workers,
            progress=Stage(self.inputs.log, self.progress.end, SEARCH_SHARE),
            **options,
        )

    def on_dem(self, siting: Answer) -> Answer:
        sites = [replace(site, observer=self.frame.leave(site.observer)) for site in siting.sites]
        self.inputs.dem.check_sites([site.observer.cell for site in sites])
        return replace(siting, sites=tuple(sites))

    def _cover(self, model: SiteAtOnce, goals: Sequence[Goal]) -> list[OptimalSiting]:
        candidates, sampling = self.candidates, model.sampling
        # The automatic source keeps its candidates within a fixed amount of memory.
        is_drawn = not candidates and sampling.source != "automatic"
        generated = (sampling.candidate_count or RANDOM_COUNT) if is_drawn else 0
        return core.trade_off(
            self.problem(candidates, generated, at_once=True),
            goals,
            candidates.observers if candidates else None,
            costs=self.costs,
            sampling=sampling,
            solver=model.solver,
            **self.running,
        )

    def _market(self) -> dict[str, Any]:
        """Return the arguments that tell the core what is on offer, and at what cost."""
        inputs, study, window = self.inputs, self.job.study, self.frame.window
        given, costs = self.candidates.observers if self.candidates else None, self.costs
        is_priced = study.pricing.prices_mounts or (inputs.catalogue and not study.sites.cost_field)
        mounts = self.prices.over(window) if is_priced and (study.builds or not costs) else None
        models = inputs.catalogue.models if inputs.catalogue else []
        return {
            "candidates": given,
            "costs": costs,
            "site_cost": mounts,
            "candidates_only": study.pricing.candidates_only,
            "catalogue": [each.for_core() for each in models],
        }

    def _doubt(self, asked: Goal) -> None:
        """Warn if a part of the goal has nothing to go by, before the work that it would waste."""
        study, tender = self.job.study, self.job.study.tender
        has_target = isinstance(asked, FewestSites) and asked.coverage
        if tender.survives_loss and not (tender.requirements or has_target or study.is_connected):
            text = tr(
                "[SURVIVE_LOSS] has nothing to hold: give [REQUIREMENTS] or a [TARGET_COVERAGE]."
            )
            self.job.log.warn(text)
        if study.has_costs or not (budget := getattr(asked, "budget", None)):
            return
        text = tr(
            "[BUDGET] is {budget:,.12g}, but no site has a cost. Each counts as 1, so that many "
            "may be placed. Give the sites costs, or use [SITES]."
        ).format(budget=budget)
        names = self.candidates.features.names if self.candidates else []
        if likely := [each for each in names if quantity_named_by(each) is quantities.MONEY]:
            text += " " + tr("The field “{field}” may hold the costs.", field=likely[0])
        self.job.log.warn(text)

    def _without_rim(self) -> np.ndarray:
        """Mask out a cropped area's rim, which is out of range and has no known slope."""
        area, whole = self.frame.window, self.inputs.grid.window
        top, left, bottom, right = (
            int(side != edge) for side, edge in zip(area, whole, strict=True)
        )
        cells = np.zeros(area.shape, bool)
        cells[top : area.shape[0] - bottom, left : area.shape[1] - right] = True
        return cells


def _priced(found: Bounded, price: float) -> Bounded:
    """Return a result whose bound counts money, where it counted sites of one price."""
    if not (bound := found.bound) or bound.scope.sites is None:
        return found
    scope = replace(bound.scope, sites=None, budget=price * bound.scope.sites)
    fewest = None if bound.fewest is None else price * bound.fewest
    return replace(found, bound=replace(bound, fewest=fewest, scope=scope))


def solve_capped(solve: Callable[[Goal], Answer], asked: PlanGoal, log: Progress) -> Answer:
    """Solve a plan's goal. If that takes over `most_sites`, cover the most with that many."""
    found = solve(asked.covering or MostCoverage())
    if asked.most_sites and len(found.sites) > asked.most_sites:
        text = tr("The target takes {count} sites, so it is not reached with [SITES].")
        if not asked.target:
            text = tr("The requirements take {count} sites, so they are not met with [SITES].")
        log.warn(text.format(count=len(found.sites)))
        found = solve(MostCoverage(asked.most_sites))
    return found
