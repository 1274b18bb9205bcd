"""How a plan's sites are evaluated, in a report, a revision and the panel alike."""

from typing import Any

from ...core import Observer, Progress
from ..computing.job import Job
from ..reports.summary import tell_summary, warn_of_cut_off, warn_of_weak_links
from ..sites.coverage.assessment import Extras
from ..sites.doubts import doubt_views
from ..sites.evaluation import Evaluation
from ..sites.site_list import SiteList
from ..sites.violations import Reasons
from ..writing.outputs import Outputs
from .comparison import Comparison
from .digests import is_within
from .format.manifest import StoredBound
from .plan import Plan


def evaluate_plan(
    job: Job[Any], plan: Plan, sites: SiteList, with_links: bool = False
) -> Evaluation:
    return Evaluation(job, sites, statuses=plan.statuses, with_links=with_links or plan.has_links)


def measure_plan(
    evaluation: Evaluation,
    comparison: Comparison | None,
    outputs: Outputs,
    progress: Progress,
    extras: Extras,
) -> None:
    """Measure the coverage, if the plan has any, and log what was found."""
    job = evaluation.job
    if job.study.demand:
        doubt_views(job, evaluation.everyone)
        if comparison:
            comparison.measure(outputs, progress, extras)
        else:
            evaluation.measure(progress, extras)
    warn_of_cut_off(evaluation)
    warn_of_weak_links(evaluation)
    tell_summary(evaluation)
    if comparison:
        job.log.info(comparison.describe())


def outside_problem(evaluation: Evaluation) -> list[Observer]:
    """Return the sites that a search does not hold as fixed. In one network, that is all."""
    is_one_network = evaluation.job.study.is_one_network
    return (evaluation.everyone if is_one_network else evaluation.sites).observers


def holding_bound(plan: Plan, coverage: float | None, reasons: Reasons) -> StoredBound | None:
    """Return the plan's bound, unless the edits have taken the sites outside its scope."""
    bound = plan.manifest.bound
    if bound is None or coverage is None or plan.has_changed_rasters:
        return None
    if plan.is_edited and (reasons or not is_within(bound, plan.table.records)):
        return None
    # One that was not proven can turn out to be wrong.
    return bound if coverage <= bound.upper + 1e-9 else None
