"""What the log says of a set of sites."""

from typing import Any

from ...support.translation import tr
from ..computing.job import Job
from ..reading.log import first_few
from ..sites.evaluation import Evaluation
from ..studies.study import Study
from .link_page import describe_critical, describe_joining


def summary_of(study: Study[Any], count: int, once: float | None, twice: float | None) -> str:
    return study.equipment.words().summary.format(count=count, once=once, twice=twice)


def tell_coverage(job: Job[Any], count: int, once: float | None, twice: float | None) -> None:
    if caveat := job.study.equipment.words().caveat:
        job.log.info(caveat)
    job.log.info(summary_of(job.study, count, once, twice))


def tell_summary(evaluation: Evaluation) -> None:
    """Log what the sites cover, or what they join."""
    job, network = evaluation.job, evaluation.network
    if job.study.demand:
        count = len(evaluation.sites.members)
        tell_coverage(job, count, evaluation.coverage, evaluation.backup_coverage)
    elif network:
        job.log.info(describe_joining(network))


def warn_of_weak_links(evaluation: Evaluation) -> None:
    study, network = evaluation.job.study, evaluation.network
    if network and study.equipment.forms_network and study.is_connected:
        network.warn_of_weak_links()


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
