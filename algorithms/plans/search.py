"""Asks the core to aim a plan's sites, to choose them again, or to try them elsewhere."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from ...core import (
    Bound,
    Goal,
    InputError,
    Leeway,
    Observer,
    Progress,
    Prospect,
    Revision,
    Sight,
    TenderSiting,
    find_bound,
    find_leeway,
    find_next,
    improve_sites,
    revise_relays,
)
from ...core.internal import kind_of, require_installed, standing, well_apart
from ...support.translation import tr
from ..computing.job import Job
from ..computing.siting_job import SitingJob, solve_capped
from ..sites.bill import Charge
from ..sites.columns import FIELD_OF_VIEW, TILT
from ..sites.site_list import SiteList
from ..studies.goals import Outcome, PlanGoal
from ..studies.study import Rules
from .safeguard import Safeguard

# A site keeps its identity within this many times the least distance between alternatives.
SAME_SITE = 3


class Revised(NamedTuple):
    """The sites that were chosen again, each with its index among the candidates."""

    observers: list[Observer]
    sources: list[int | None]
    bound: Bound | None = None
    outcome: Outcome | None = None


class PlanSearch:
    """The core's problem for a plan. Sites go in and come back in the cells of the whole DEM."""

    def __init__(self, job: Job[Any], as_one_network: bool = False, at_once: bool = False) -> None:
        self.job, self.siting = job, SitingJob(job)
        existing = job.inputs.existing
        if self.siting.rules.max_hops and not (existing and existing.observers):
            text = tr(
                "The plan counts hops from its existing sites, and none is left. Set one to "
                "existing."
            )
            raise InputError(text)
        candidates = self.siting.candidates
        problem = self.siting.problem(candidates, at_once=at_once, as_one_network=as_one_network)
        self._problem = problem.turning() if self.siting.rules.keep_positions else problem
        self.terrain = problem.terrain
        self._given = None if job.study.builds or not candidates else candidates.observers
        # Without rays, or with a choice of models or of rents, a bound takes as long as a search.
        self.has_quick_bound = kind_of(job.inputs.sight).within_sight and not job.study.has_choice

    def aimed(self, listed: SiteList) -> SiteList:
        """Give the best heading to each site that needs one and has none."""
        sites = listed.observers
        if not (unaimed := unaimed_among(sites, self.siting.rules)):
            return listed
        text = tr(
            "The cameras that have no heading ({count}) are each aimed where they add the most."
        )
        self.job.log.warn(text.format(count=len(unaimed)))
        others = self._enter([each for slot, each in enumerate(sites) if slot not in unaimed])
        turned = improve_sites(
            self._problem.varied(existing=(*self._problem.existing, *others)),
            list(map(self._mounted, self._enter([sites[slot] for slot in unaimed]))),
            keep_positions=True,
            workers=self.job.workers,
            progress=standing(self.job.log, 0),
        )
        aimed = dict(zip(unaimed, self._leave(turned.observers), strict=True))
        return listed.moved_to([aimed.get(slot, each) for slot, each in enumerate(sites)])

    def as_offered(self, site: Observer) -> Observer:
        """Return the site with the sight that the plan offers there, at the nearest heading."""
        (own,) = self._enter([site])
        offered = [self._problem.site_on(own.cell, self._problem.sight)]
        if self._given is not None:
            offered = [each for each in self._given if each.cell == own.cell]

        def difference(each: Observer) -> tuple[float, float, float]:
            turn = (each.sight.azimuth_from - own.sight.azimuth_from + 180) % 360 - 180
            tilt = (TILT.of(each.sight) or 0) - (TILT.of(own.sight) or 0)
            return abs(each.sight.observer_height - own.sight.observer_height), abs(turn), abs(tilt)

        nearest = min(self._problem.turned(offered), key=difference, default=own)
        return self.siting.frame.leave(nearest)

    def near(self) -> float:
        """Return the metres within which a site counts as moved, and not as new."""
        return SAME_SITE * well_apart(self._problem, Observer(0, 0, self._problem.sight))

    def revised(
        self,
        goal: PlanGoal,
        kept: list[Observer],
        proposed: list[Observer],
        vacated: list[Sight],
        kept_costs: list[float | None],
    ) -> Revised:
        """Choose the sites again. `vacated` are the sights of those that were refused."""
        fixed, free = self._enter(kept), self._enter(proposed)
        if goal.covering is None:
            radio, progress = self.job.inputs.radio, self.siting.progress
            relays = revise_relays(
                self._problem, fixed, free, radio, self._given, progress=progress
            )
            return Revised(
                self._leave(relays.observers[len(kept) :]), list(relays.sources[len(kept) :])
            )
        return self._revised(self.chosen(goal, fixed, free, vacated, kept_costs), len(kept))

    def chosen(
        self,
        goal: PlanGoal,
        fixed: list[Observer],
        free: list[Observer],
        vacated: list[Sight],
        kept_costs: Sequence[float | None] = (),
    ) -> Revision | TenderSiting:
        """Pursue a goal of coverage. Here alone, cells are counted as the core counts them."""
        problem = self._problem
        require_installed(goal.solver)
        sights = None
        if goal.keeps_sights:
            kinds = {
                problem.sectors(each)[0] for each in (*(site.sight for site in free), *vacated)
            }
            # Sites that are all alike can be chosen all at once.
            if len(kinds) == 1 and self._given is None and not problem.aiming:
                problem = problem.varied(sight=kinds.pop())
            elif kinds and self.job.study.is_tendered:
                text = tr(
                    "The proposed sites differ in height or range. Against requirements they are "
                    "chosen with the plan's own. To hold one as it is, set it to keep."
                )
                self.job.log.warn(text)
            elif kinds:
                sights = vacated

        def meet(asked: Goal) -> Revision | TenderSiting:
            return self.siting.meet(problem, asked, goal, fixed, kept_costs, free)

        def cover(asked: Goal) -> Revision | TenderSiting:
            return self.job.study.equipment.revise(
                self.siting, problem, asked, goal, fixed, free, sights, list(kept_costs)
            )

        return solve_capped(
            lambda asked: self.siting.pursue(asked, meet, cover), goal, self.job.log
        )

    def among(
        self,
        goal: PlanGoal,
        kept: list[Observer],
        proposed: list[Observer],
        kept_costs: list[float | None],
        charges: list[Charge],
    ) -> Revised:
        """Choose among the `proposed` sites alone, as they are and at what they are charged."""
        market: dict[str, Any] = {"candidates": self._enter(proposed)}
        if self.job.inputs.catalogue:
            market["costs"] = mounts = [each.mount.cost if each.mount else 0.0 for each in charges]
            pairs = zip(charges, mounts, strict=True)
            market["prices"] = [max((e.cost or 0) - e.share * mount, 0) for e, mount in pairs]
        elif self.job.study.has_costs:
            market["costs"] = [each.cost or 0.0 for each in charges]
        problem, fixed = self._problem.varied(aiming=None), self._enter(kept)

        def meet(asked: Goal) -> TenderSiting:
            return self.siting.meet(problem, asked, goal, fixed, kept_costs, (), market)

        return self._revised(solve_capped(meet, goal, self.job.log), len(kept))

    def _revised(self, found: Revision | TenderSiting, kept: int) -> Revised:
        sites, sources = self._leave(found.observers[kept:]), [e.source for e in found.sites[kept:]]
        return Revised(sites, sources, found.bound, Outcome.of(found))

    def bound(self, kept: list[Observer], proposed: list[Observer]) -> Bound | None:
        """Return the bound on as many sites as are proposed, beside the kept ones."""
        if not (proposed and self.job.study.demand and self.has_quick_bound):
            return None
        problem, sites = self._problem.with_fixed(self._enter(kept)), self._enter(proposed)
        return find_bound(problem, sites, **self._options(self.siting.progress))

    def tolerance(
        self,
        sites: list[Observer],
        most: Sequence[float | None],
        share: float,
        anywhere: bool,
        progress: Progress,
    ) -> list[Leeway]:
        """Return how exactly the first sites must be built, given the `most` that each may cost."""
        has_demand, frame = self.job.study.demand, self.siting.frame
        tried = self._enter(sites if has_demand else list(map(_blinded, sites)))

        def affordable(slot: int) -> np.ndarray | None:
            limit = most[slot]
            return (
                None
                if limit is None
                else self.siting.prices.within(limit, sites[slot], frame.window)
            )

        options = self._options(progress)
        options.update(count=len(most), anywhere=anywhere, within=affordable)

        def on_dem(site: Observer, found: Leeway) -> Leeway:
            places = tuple(
                (frame.leave(place if has_demand else site.at(place.cell)), coverage)
                for place, coverage in found.alternatives
            )
            return replace(found, room=found.room + frame.window[:2], alternatives=places)

        found = list(map(on_dem, sites, find_leeway(self._problem, tried, share, **options)))
        if not (anywhere and self.job.study.tender.is_asked):
            return found
        return list(
            map(Safeguard(self.job, self._problem, sites).narrowed, range(len(found)), found)
        )

    def prospect(self, sites: list[Observer], progress: Progress, most: float | None) -> Prospect:
        """Return where one more site adds the most, of those that cost at `most` so much.

        From a catalogue, it is the model that the sites have most often. Its `gains` cover
        `inputs.area`.
        """
        options, problem, prices = self._options(progress), self._problem, self.siting.prices
        given, costs = self._given, self.siting.costs
        if catalogue := self.job.inputs.catalogue:
            used = [model for each in sites for model in prices.models_for(each)[:1]]
            models = [each for each in catalogue.models if most is None or each.price <= most]
            model = max(models or catalogue.models, key=used.count)
            most = None if most is None else most - model.price
            problem = problem.varied(sight=replace(problem.sight, **model.parts))
            given = given and [catalogue.fitted(each, model) for each in given]
        if most is not None and given:
            given = list(compress(given, (each <= most for each in costs or [0] * len(given))))
        elif most is not None:
            affordable = prices.over(self.siting.frame.window) <= most
            for each in self.siting.candidates.observers if self.siting.candidates else ():
                affordable[each.cell] = False
            problem = problem.varied(allowed=problem.allowed & affordable)
        if given == [] or (most is not None and not problem.allowed.any()):
            self.job.log.info(tr("What is left of the budget buys no further site."))
            return Prospect((), None)
        options["candidates"] = given
        found = find_next(problem, self._enter(sites), **options)
        places = ((self.siting.frame.leave(place), share) for place, share in found.places)
        if self.job.study.tender.is_asked:
            safeguard = Safeguard(self.job, self._problem, sites)
            places = (each for each in list(places) if safeguard.allows(each[0]))
        return replace(found, places=tuple(places))

    def _options(self, progress: Progress) -> dict[str, Any]:
        options = {"candidates": self._given, "directions": self.job.study.effort.directions}
        return options | self.siting.running | {"progress": progress}

    def _mounted(self, site: Observer) -> Observer:
        """Put a site on any mount of its cell, unless it has a height of its own."""
        is_usual = site.sight.ends()[0] == self._problem.sight.ends()[0]
        return self._problem.site_on(site.cell, site.sight) if is_usual else site

    def _enter(self, observers: Sequence[Observer]) -> list[Observer]:
        return list(self.siting.frame.enter(observers).values())

    def _leave(self, observers: Sequence[Observer]) -> list[Observer]:
        return list(map(self.siting.frame.leave, observers))


def unaimed_among(sites: Sequence[Observer], rules: Rules) -> list[int]:
    """Return the indexes of the sites that still need a heading."""
    return [
        slot
        for slot, each in enumerate(sites)
        if each.sight.azimuth_span == 360
        and (rules.field_of_view < 360 or FIELD_OF_VIEW.of(each.sight))
    ]


def _blinded(mast: Observer) -> Observer:
    """Return a mast whose range holds no cell, so that only its links count."""
    return replace(mast, sight=replace(mast.sight, min_distance=0.001, max_distance=0.002))


def aimed_sites(job: Job[Any]) -> SiteList:
    """Return the new sites, with headings for those that lack one if a search can be set up."""
    sites = SiteList.of_points(job.inputs.planned)
    if not unaimed_among(sites.observers, job.study.rules or Rules()):
        return sites
    try:
        search = PlanSearch(job, as_one_network=job.study.is_one_network)
    except InputError:
        return sites
    return search.aimed(sites)
