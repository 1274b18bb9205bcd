"""A plan's sites chosen again, each under the number and the name that it had."""

from typing import NamedTuple

from ...core import Bound
from ...support.translation import tr
from ..computing.job import Job
from ..reading.log import first_few
from ..sites.site_list import SiteList
from ..studies.goals import PlanGoal
from .changes import is_alike, succeeding
from .format.manifest import KEEP
from .plan import Plan
from .search import PlanSearch


class RevisedSites(NamedTuple):
    """`before` are the new sites as they were, with those that have just been refused."""

    sites: SiteList
    bound: Bound | None
    before: SiteList
    long_refused: SiteList


def revision_of(job: Job[PlanGoal], plan: Plan, has_changed: bool) -> RevisedSites:
    inputs, statuses, highest = job.inputs, plan.statuses, plan.highest_site
    search = PlanSearch(job, at_once=bool(job.study.demand))
    sites = SiteList.of_points(inputs.planned)
    sites = sites.moved_to(search.aimed(sites.observers))
    # Cameras that were only turned are mounted already.
    fixed = {
        each
        for each in sites.numbers
        if statuses[each] == KEEP or search.siting.rules.keep_positions
    }
    kept = SiteList([each for each in sites.members if each.number in fixed], highest)
    proposed = SiteList([each for each in sites.members if each.number not in fixed], highest)
    refused = SiteList.of_points(inputs.refused).members
    just_refused = SiteList(
        [each for each in refused if each.number not in plan.manifest.refused], highest
    )
    long_refused = SiteList(
        [each for each in refused if each.number in plan.manifest.refused], highest
    )
    before = sites.joined(just_refused)
    if not has_changed:
        job.log.info(tr("Nothing has been edited or asked for, so every site stays."))
        return RevisedSites(
            sites, search.bound(kept.observers, proposed.observers), before, long_refused
        )
    goal = job.study.goal
    if goal.max_move and proposed.members:
        text = tr(
            "The farthest move of {metres:g} m held for the first run alone. To hold a site in "
            "place, set it to keep."
        )
        job.log.warn(text.format(metres=goal.max_move))
    if goal.goal and not goal.keeps_sights:
        proposed = _as_offered(search, proposed)
    _doubt_costs(search, sites)
    vacated = [each.sight for each in just_refused.observers]
    found = search.revised(goal, kept.observers, proposed.observers, vacated)
    inputs.dem.check_sites(
        [each.cell for each in found.observers if each not in proposed.observers]
    )
    new = SiteList.of_new(found.observers, found.sources, search.candidates).members
    heirs = succeeding(proposed.members, new, inputs.grid.cell_size, search.near(), highest)
    members = sorted(kept.members + heirs, key=lambda each: each.number)
    highest = max([highest, *(each.number for each in members)])
    return RevisedSites(SiteList(members, highest), found.bound, before, long_refused)


def _as_offered(search: PlanSearch, proposed: SiteList) -> SiteList:
    """The search and its bound know only the plan's own heights, ranges and headings."""
    offered = proposed.moved_to(list(map(search.as_offered, proposed.observers)))
    pairs = zip(proposed.members, offered.observers, strict=True)
    if edited := [member.label for member, site in pairs if not is_alike(member.observer, site)]:
        text = tr(
            "These sites are only proposed, so their edited height, range or heading gives way to "
            "the plan's: {names}. To hold such an edit, set the site to keep."
        )
        search.job.log.warn(text.format(names=first_few(edited, str)))
    return offered


def _doubt_costs(search: PlanSearch, sites: SiteList) -> None:
    if not (search.candidates and (costs := search.candidates.costs())):
        return
    name, cells = (
        search.job.study.sites.cost_field,
        (search.siting.frame.leave(each).cell for each in search.candidates.observers),
    )
    offers, edited = set(zip(cells, costs, strict=True)), []
    for member in sites.members:
        if member.origin and (field := member.origin.features.find_field(name)) is not None:
            cost = member.origin.features.amount(member.origin.record, field)
            edited += [member.label] * (
                cost is not None and (member.observer.cell, cost) not in offers
            )
    if edited:
        text = tr(
            "Costs are those of the plan's candidates. The field “{field}” of these sites differs, "
            "and is not used: {names}."
        )
        search.job.log.warn(text.format(field=name, names=first_few(edited, str)))
