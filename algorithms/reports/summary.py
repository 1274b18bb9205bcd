"""What the log says of a set of sites."""

from typing import Any

from ...support.translation import tr
from ..computing.job import Job
from ..reading.log import first_few
from ..sites.evaluation import Evaluation
from ..sites.titles import percent_text
from .link_page import describe_critical
from .reach import whole_of
from .verdict import Verdict


def summary_of(job: Job[Any], count: int, once: float | None, twice: float | None) -> str:
    shares = percent_text(once or 0, 2), percent_text(twice or 0, 2)
    text = job.study.equipment.words().summary
    return text.format(count=count, once=shares[0], twice=shares[1], whole=whole_of(job.inputs))


def tell_verdict(evaluation: Evaluation, verdict: Verdict) -> None:
    """Log the verdict, and then the exact figures of the coverage."""
    job = evaluation.job
    # The report begins with the verdict, so it is not kept among the notes.
    job.log.feedback.pushInfo(str(verdict))
    if job.study.demand:
        if caveat := job.study.equipment.words().caveat:
            job.log.info(caveat)
        count = len(evaluation.sites.members)
        job.log.info(summary_of(job, count, evaluation.coverage, evaluation.backup_coverage))


def warn_of_weak_links(evaluation: Evaluation) -> None:
    if names := evaluation.weak_links:
        text = tr(
            "The network needs some of these links, which are clear but get less than the "
            "sensitivity, one way or both: {names}. Raise the power or the gain, or shorten "
            "[LINK_RANGE]."
        )
        evaluation.job.log.warn(text.format(names=names))


def warn_of_cut_off(evaluation: Evaluation) -> None:
    apart, job = evaluation.cut_off(), evaluation.job
    if labels := [each.label for each in evaluation.everyone.members if each.number in apart]:
        text = tr("These sites are cut off from the network: {names}.")
        if job.study.max_hops:
            text = tr("These sites are cut off from the network, or too many hops away: {names}.")
        job.log.warn(text.format(names=first_few(labels, str)))


def tell_critical(evaluation: Evaluation) -> None:
    if evaluation.network and evaluation.network.critical:
        evaluation.job.log.info(describe_critical(evaluation.network))
