"""Revises a plan: its proposed sites are chosen again, and each keeps its number and its name."""

from typing import NamedTuple

import numpy as np

from ...core import Bound
from ...core.internal import Stage
from ...support.translation import tr
from ..computing.job import Job
from ..computing.siting_job import SEARCH_SHARE
from ..reading.log import first_few
from ..reports.bounds import describe_bound
from ..reports.summary import tell_verdict
from ..reports.verdict import money, verdict_on
from ..reports.writer import write_report
from ..sites.columns import KEEP
from ..sites.coverage.assessment import Extras
from ..sites.evaluation import Evaluation
from ..sites.results import write_figures
from ..sites.site_list import SiteList
from ..studies import quantities
from ..studies.goals import Outcome, PlanGoal
from ..writing.outputs import Outputs
from .changes import is_alike, succeeding
from .comparison import Comparison, coverage_of
from .evaluating import check_rules, evaluate_plan, measure_plan
from .format.schema import INPUT_PREFIX
from .plan import Plan
from .search import PlanSearch
from .writer import Contents, write_plan


class RevisedSites(NamedTuple):
    sites: SiteList
    bound: Bound | None
    outcome: Outcome | None = None


def revise_plan(
    plan: Plan, is_asked: bool, among_sites: bool, job: Job[PlanGoal], outputs: Outputs
) -> None:
    """Write the revised plan. Unless a change `is_asked` for or was made, every site stays.

    If it chooses `among_sites`, no site is moved or added.
    """
    has_changed = bool(is_asked or plan.is_edited or plan.changed_inputs(job.inputs))
    search = PlanSearch(job, at_once=bool(job.study.demand))
    before = search.aimed(SiteList.of_points(job.inputs.planned))._replace(
        highest=plan.highest_site
    )
    refused = SiteList.of_points(job.inputs.refused)
    just_refused = refused.only(plan.has_just_refused)
    if among_sites:
        sites, bound, outcome = _choose_among(search, plan, before)
    else:
        sites, bound, outcome = _choose(search, plan, before, just_refused, has_changed)
    if job.inputs.catalogue and job.study.sites.quotes:
        # The search took a typed cost for one of its whole mount, which proves nothing.
        bound = None

    evaluation, ending = evaluate_plan(job, plan, sites), Stage(job.log, SEARCH_SHARE, 1)
    evaluation.outcome = outcome if has_changed else plan.manifest.outcome
    earlier = before.joined(just_refused).joined(evaluation.existing)
    comparison = Comparison(evaluation, plan.name, earlier, plan.highest_site)
    added = outputs.raster("plan's coverage", np.uint8) if job.study.demand else None
    measure_plan(evaluation, comparison, outputs, ending, Extras(added=added))
    check_rules(evaluation, search.terrain)
    _warn_of_waived(evaluation)
    previous, upper, claims = comparison.coverage, None, ""
    if evaluation.assessment:
        if (long_refused := refused.only(plan.manifest.refused.__contains__)).members:
            previous = coverage_of(job, earlier.joined(long_refused), ending)
        if bound:
            account, has_kept = evaluation.assessment.account, KEEP in plan.statuses.values()
            upper, claims = bound.upper, describe_bound(job.study, account, bound, has_kept)
        elif search.has_quick_bound and not among_sites:
            # No site was left to choose.
            upper = evaluation.coverage
    outputs.results.update(
        COVERAGE=evaluation.coverage,
        PREVIOUS_COVERAGE=previous,
        SITE_COUNT=len(sites.members),
        UPPER_BOUND=upper,
        FEWEST_POSSIBLE=_fewest(evaluation, bound),
    )
    write_figures(evaluation, outputs)
    verdict = verdict_on(evaluation, claims, were_chosen=has_changed)
    verdict = verdict._replace(failures=(*_lost(plan, evaluation), *verdict.failures))
    tell_verdict(evaluation, verdict)
    job.log.info(comparison.describe())
    contents = Contents(evaluation.title, job.study.goal, claims, bound, plan)
    write_plan(evaluation, outputs, contents, "OUTPUT")
    if outputs.wants("REPORT"):
        write_report(outputs, comparison.page(verdict), plan=plan.manifest)


def _choose(
    search: PlanSearch, plan: Plan, sites: SiteList, just_refused: SiteList, has_changed: bool
) -> RevisedSites:
    job, goal, highest = search.job, search.job.study.goal, plan.highest_site
    # Cameras that were only turned are mounted already.
    are_mounted = search.siting.rules.keep_positions
    kept = sites.only(lambda number: are_mounted or plan.statuses[number] == KEEP)
    proposed = sites.only(lambda number: not are_mounted and plan.statuses[number] != KEEP)
    if not has_changed:
        job.log.info(tr("Nothing has been edited or asked for, so every site stays."))
        return RevisedSites(sites, search.bound(kept.observers, proposed.observers))
    if goal.max_move and proposed.members:
        text = tr(
            "The farthest move of {metres:g} m held for the first run alone. To hold a site in "
            "place, set it to keep."
        )
        job.log.warn(text.format(metres=goal.max_move))
    if goal.covering and not goal.keeps_sights and not job.study.has_choice:
        proposed = _as_offered(search, proposed)
    _doubt_costs(plan, before := Evaluation(job, sites))
    if job.inputs.catalogue:
        search.siting.prices.surcharges = before.bill.surcharges()
    kept_costs = list(Evaluation(job, kept).costs.values())
    vacated = [each.sight for each in just_refused.observers]
    found = search.revised(goal, kept.observers, proposed.observers, vacated, kept_costs)
    moved = [each.cell for each in found.observers if each not in proposed.observers]
    job.inputs.dem.check_sites(moved)
    new = SiteList.of_new(found.observers, found.sources, search.siting.candidates).members
    new = succeeding(proposed.members, new, job.inputs.grid.cell_size, search.near(), highest)
    members = sorted(kept.members + new, key=lambda each: each.number)
    highest = max([highest, *(each.number for each in members)])
    return RevisedSites(SiteList(members, highest), found.bound, found.outcome)


def _choose_among(search: PlanSearch, plan: Plan, sites: SiteList) -> RevisedSites:
    job = search.job
    kept = sites.only(lambda number: plan.statuses[number] == KEEP)
    if not (proposed := sites.only(lambda number: plan.statuses[number] != KEEP)).members:
        job.log.warn(tr("[AMONG_SITES]: no site is proposed, so there is nothing to choose from."))
        return RevisedSites(sites, None)
    charges = list(map(Evaluation(job, sites).bill.charges.__getitem__, proposed.numbers))
    kept_costs = list(Evaluation(job, kept).costs.values())
    found = search.among(job.study.goal, kept.observers, proposed.observers, kept_costs, charges)
    staying = {*kept.numbers, *(proposed.numbers[each or 0] for each in found.sources)}
    return RevisedSites(sites.only(staying.__contains__), found.bound, found.outcome)


def _as_offered(search: PlanSearch, proposed: SiteList) -> SiteList:
    """Give the sites the plan's own heights, ranges and headings, which the bound speaks of."""
    offered = proposed.moved_to(list(map(search.as_offered, proposed.observers)))
    pairs = zip(proposed.members, offered.observers, strict=True)
    if edited := [member.label for member, site in pairs if not is_alike(member.observer, site)]:
        text = tr(
            "These sites are only proposed, so their edited height, range or heading gives way to "
            "the plan's: {names}. To hold such an edit, set the site to keep."
        )
        search.job.log.warn(text.format(names=first_few(edited, str)))
    return offered


def _doubt_costs(plan: Plan, evaluation: Evaluation) -> None:
    """Warn if the field that the sites brought from their candidates was edited, to no effect."""
    name, candidates = evaluation.job.study.sites.cost_field, evaluation.job.inputs.candidates
    if not (candidates and (listed := candidates.costs())):
        return
    offers = set(zip((each.cell for each in candidates.observers), listed, strict=True))
    edited, written = [], dict(plan.manifest.costs or ())
    for site in evaluation.sites.members:
        if site.origin and (field := site.origin.features.find_field(name)) is not None:
            cost = site.origin.features.amount(site.origin.record, field, quantities.MONEY)
            in_use = None, evaluation.costs[site.number], written.get(site.number)
            if cost not in in_use and (site.observer.cell, cost) not in offers:
                edited.append(site.label)
    if edited:
        text = tr(
            "The field “{field}” of these sites differs from the candidates', and is not used: "
            "{names}. Type a site's own cost in the field site_cost."
        )
        evaluation.job.log.warn(text.format(field=name, names=first_few(edited, str)))


def _fewest(evaluation: Evaluation, bound: Bound | None) -> float | None:
    """Return the least count or cost of any revision, with the kept sites."""
    if bound is None or bound.fewest is None:
        return None
    kept = [each for each in evaluation.rows if each.status == KEEP]
    return bound.fewest + (
        sum(each.cost or 0 for each in kept) if bound.scope.sites is None else len(kept)
    )


def _lost(plan: Plan, evaluation: Evaluation) -> list[str]:
    """Name the requirements that the plan met when it was made, and that fail now."""
    is_same_list = all(
        each.source.startswith(INPUT_PREFIX) for each in evaluation.job.study.tender.requirements
    )
    failed = (each.listed.name for each in evaluation.findings if not each.passes)
    lost = [each for each in failed if each not in plan.manifest.failed] * is_same_list
    text = tr("The revision loses requirements that the plan met: {names}.")
    return [text.format(names=first_few(lost, str))] if lost else []


def _warn_of_waived(evaluation: Evaluation) -> None:
    """Warn if a number of sites or a budget has taken the place of the plan's own goal."""
    goal, cost, log = evaluation.goal, evaluation.cost, evaluation.job.log
    if goal.waived and goal.target and (evaluation.coverage or 0) < goal.target - 1e-7:
        text = tr(
            "[{parameter}] takes the place of the plan's target of {target:g}%, which is missed."
        )
        parameter = "BUDGET" if goal.binding_budget else "SITES"
        log.warn(text.format(parameter=parameter, target=goal.target))
    elif goal.budget and not goal.binding_budget and cost is not None:
        text = tr(
            "[SITES] takes the place of the plan's budget. The sites cost {cost}, and the budget "
            "was {budget}."
        )
        log.warn(text.format(cost=money(cost), budget=money(goal.budget)))
