"""How a plan's sites are evaluated, in a report, a revision and the panel alike."""

from typing import Any

from ...core import Observer, Progress, Terrain
from ...support.translation import tr
from ..computing.job import Job
from ..reading.log import first_few
from ..reports.summary import warn_of_cut_off, warn_of_weak_links
from ..sites.coverage.assessment import Extras
from ..sites.doubts import doubt_views
from ..sites.evaluation import Evaluation
from ..sites.site_list import SiteList
from ..sites.violations import RuleChecker
from ..writing.outputs import Outputs
from .comparison import Comparison
from .digests import is_within
from .format.manifest import StoredBound
from .plan import Plan

MOST_NAMED = 10


def evaluate_plan(
    job: Job[Any], plan: Plan, sites: SiteList, with_links: bool = False
) -> Evaluation:
    return Evaluation(
        job,
        sites,
        statuses=plan.statuses,
        goal=job.study.goal,
        with_links=with_links or plan.has_links,
    )


def recall_outcome(plan: Plan, evaluation: Evaluation) -> None:
    """Give the sites what the plan's last search knew of its failures, unless anything changed."""
    if not (plan.is_edited or plan.changed_inputs(evaluation.job.inputs)):
        evaluation.outcome = plan.manifest.outcome


def measure_plan(
    evaluation: Evaluation,
    comparison: Comparison | None,
    outputs: Outputs,
    progress: Progress,
    extras: Extras,
) -> None:
    """Measure the coverage, if the plan has any, and warn of a network that fails."""
    job = evaluation.job
    if job.study.demand:
        doubt_views(job, evaluation.everyone)
        if comparison:
            comparison.measure(outputs, progress, extras)
        else:
            evaluation.measure(progress, extras)
    warn_of_cut_off(evaluation)
    warn_of_weak_links(evaluation)


def check_rules(evaluation: Evaluation, terrain: Terrain) -> None:
    """Find the sites that break a placement rule, on the `terrain` of the study's area."""
    job, sites = evaluation.job, evaluation.sites.members
    reasons = evaluation.check_rules(RuleChecker(job.inputs, terrain))
    if names := [f"{e.label} ({reasons[e.number]})" for e in sites if e.number in reasons]:
        text = tr("These sites break a rule of the plan: {names}.")
        job.log.warn(text.format(names=first_few(names, str, MOST_NAMED, "; ")))


def outside_problem(evaluation: Evaluation) -> list[Observer]:
    """Return the sites that a search does not hold as fixed. In one network, that is all."""
    is_one_network = evaluation.job.study.is_one_network
    return (evaluation.everyone if is_one_network else evaluation.sites).observers


def holding_bound(plan: Plan, evaluation: Evaluation) -> StoredBound | None:
    """Return the plan's bound, unless an input has changed or edits have left its scope."""
    bound, coverage = plan.manifest.bound, evaluation.coverage
    if bound is None or coverage is None or plan.changed_inputs(evaluation.job.inputs):
        return None
    if plan.has_other_terms:
        return None
    if plan.is_edited and (evaluation.violations or not is_within(bound, plan.table.records)):
        return None
    # One that was not proven can turn out to be wrong.
    return bound if coverage <= bound.upper + 1e-9 else None


def describe_claims(plan: Plan, evaluation: Evaluation, bound: StoredBound | None) -> str:
    """Say what still holds of the claims that the plan's last run made."""
    inputs = evaluation.job.inputs
    if (changed := plan.changed_inputs(inputs)) and plan.manifest.verdict:
        text = tr("The plan's bound holds no longer, since these inputs have changed: {names}.")
        return inputs.log.spell_out(text.format(names=", ".join(f"[{e}]" for e in changed)))
    # What the run claimed of its own sites ends once they are edited, but its bound may hold.
    return (bound.words if bound else "") if plan.is_edited else plan.manifest.verdict


def money_left(evaluation: Evaluation) -> float | None:
    """Return what the budget leaves for one more site, or None if no budget binds."""
    budget, cost = evaluation.goal.binding_budget, evaluation.cost
    return None if cost is None or not budget else budget * (1 + 1e-9) - cost


def most_to_pay(evaluation: Evaluation, site: int) -> float | None:
    """Return what a site may cost in another place. It may always cost as much as it does."""
    left = money_left(evaluation)
    return None if left is None else (evaluation.costs[site] or 0) + max(left, 0)
