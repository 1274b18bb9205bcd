"""What “Radio links” and “Site relays” hand back."""

from typing import Any, cast

from ...core import Relays
from ...core.internal import Stage, standing
from ...support.translation import tr
from ..computing.job import Job
from ..plans.writer import Contents, write_plan
from ..reading.vectors.points import Observers
from ..reports.link_page import describe_links, link_page
from ..reports.summary import tell_critical, tell_verdict
from ..reports.verdict import Verdict, verdict_on
from ..reports.writer import write_report
from ..sites import columns
from ..sites.evaluation import Evaluation
from ..sites.layers import point_layer
from ..sites.links.layers import link_layer, obstacle_layer
from ..sites.links.network import MastNetwork
from ..studies.goals import PlanGoal
from ..symbology import styles
from ..writing.outputs import Outputs


def write_links(job: Job[Any], outputs: Outputs, network: MastNetwork, keep_blocked: bool) -> None:
    writing, clear = Stage(job.log, 0.5, 0.99), int(network.links.clear.sum())
    outputs.table("OUTPUT", link_layer([network], writing, keep_blocked))
    outputs.styles["OUTPUT"] = styles.links
    outputs.table("OBSTACLES", obstacle_layer(network, writing))
    outputs.results.update(LINK_COUNT=clear, NETWORK_COUNT=network.network_count)
    title = tr("Links, {clear} of {count} clear", clear=clear, count=len(network.links))
    outputs.titles["OUTPUT"] = title
    if outputs.wants("REPORT"):
        verdict = Verdict(reached=describe_links(network))
        write_report(outputs, link_page(job.inputs, network, title, verdict))
    job.log.info(describe_links(network))


def write_relays(
    evaluation: Evaluation, outputs: Outputs, found: Relays, candidates: Observers | None
) -> None:
    job, relays, title = evaluation.job, evaluation.sites, evaluation.title
    points, network = job.inputs.observers, cast(MastNetwork, evaluation.network)
    groups = zip(points.records, found.groups, strict=True)
    if apart := [record for record, group in groups if group]:
        text = tr(
            "{count} of the points cannot be joined to the rest: {names}. Raise the masts or "
            "[LINK_RANGE], or allow more ground."
        )
        job.log.warn(text.format(count=len(apart), names=points.features.first_few(apart)))
    ranks, count = {columns.RANK: relays.numbers}, len(relays.members)
    layer = point_layer(job.inputs, columns.RELAY_LAYER, relays.members, candidates, ranks)
    outputs.table("OUTPUT", layer)
    outputs.table("LINKS", link_layer([network], standing(job.log, 0)))
    outputs.results.update(SITE_COUNT=count, NETWORK_COUNT=network.network_count)
    outputs.titles.update(OUTPUT=title, LINKS=tr("Links with relays ({count})", count=count))
    verdict = verdict_on(evaluation)
    if outputs.wants("PLAN"):
        write_plan(evaluation, outputs, Contents(title, PlanGoal()))
    if outputs.wants("REPORT"):
        write_report(outputs, link_page(job.inputs, network, title, verdict))
    tell_verdict(evaluation, verdict)
    tell_critical(evaluation)
