"""What is written of links: by themselves, with relays, and among chosen sites."""

from typing import Any

from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import Relays
from ...core.internal import Stage, standing
from ...support.translation import tr
from ..computing.job import Job
from ..plans.format.manifest import EXISTING, PROPOSED
from ..plans.site_rows import Entry
from ..plans.writer import Contents, write_plan
from ..reading.vectors.points import Observers
from ..reports.link_page import describe_critical, describe_joining, describe_links, link_page
from ..sites.layers import rounded
from ..sites.links.layers import link_layer, obstacle_layer
from ..sites.links.network import MastNetwork
from ..sites.site_list import SiteList
from ..studies.goals import PlanGoal
from ..symbology import styles
from ..writing.outputs import Outputs
from ..writing.vectors import Table


def write_links(job: Job, outputs: Outputs, network: MastNetwork, keep_blocked: bool) -> None:
    writing, clear = Stage(job.log, 0.5, 0.99), int(network.links.clear.sum())
    outputs.table("OUTPUT", link_layer([network], writing, keep_blocked))
    outputs.styles["OUTPUT"] = styles.links
    outputs.table("OBSTACLES", obstacle_layer(network, writing))
    outputs.results.update(LINK_COUNT=clear, NETWORK_COUNT=network.network_count)
    outputs.titles["OUTPUT"] = tr(
        "Links, {clear} of {count} clear", clear=clear, count=len(network.links)
    )
    if outputs.wants("REPORT"):
        outputs.report(
            link_page(job.inputs, network, outputs.titles["OUTPUT"], describe_links(network))
        )
    job.log.info(describe_links(network))


def write_relays(
    job: Job[Any],
    outputs: Outputs,
    found: Relays,
    network: MastNetwork,
    candidates: Observers | None,
) -> None:
    points, relays = job.inputs.observers, network.masts[: network.new]
    if apart := [
        record for record, group in zip(points.records, found.groups, strict=True) if group
    ]:
        text = tr(
            "{count} of the points cannot be joined to the rest: {names}. Raise the masts or "
            "[LINK_RANGE], or allow more ground."
        )
        job.log.warn(text.format(count=len(apart), names=points.features.first_few(apart)))

    own: dict[str, type] = {"rank": int, "elevation": float, "observ_hgt": float, "on_surface": int}
    table = Table(
        QgsWkbTypes.Type.Point,
        job.inputs.grid.crs,
        own,
        candidates.features if candidates else None,
    )
    grounds = job.inputs.dem.heights_at([each.cell for each in relays])[0].tolist()
    for index, (relay, ground) in enumerate(zip(relays, grounds, strict=True)):
        values: list[Any] = [
            index + 1,
            rounded(ground),
            float(relay.sight.observer_height),
            int(relay.sight.on_surface),
        ]
        record = candidates.records[found.sources[index]] if candidates else None
        table.add(QgsGeometry.fromPointXY(job.inputs.grid.centre(*relay.cell)), values, record)
    outputs.table("OUTPUT", table)
    outputs.table("LINKS", link_layer([network], standing(job.log, 0)))
    outputs.results.update(SITE_COUNT=len(relays), NETWORK_COUNT=network.network_count)
    outputs.titles.update(
        OUTPUT=tr("Relays ({count})", count=len(relays)),
        LINKS=tr("Links with relays ({count})", count=len(relays)),
    )
    answer, title = describe_joining(network), outputs.titles["OUTPUT"]
    if outputs.wants("PLAN"):
        entries = [
            Entry(member, PROPOSED if mast < network.new else EXISTING, is_relay=mast < network.new)
            for mast, member in enumerate(network.site_list.members)
        ]
        write_plan(job, outputs, Contents(title, entries, PlanGoal(), network=network))
    if outputs.wants("REPORT"):
        outputs.report(link_page(job.inputs, network, title, answer))
    job.log.info(answer)
    tell_critical(job, network)


def network_of(job: Job[Any], outputs: Outputs, sites: SiteList) -> MastNetwork | None:
    """Of chosen sites, where links are asked for."""
    if job.study.is_by_signal:
        return MastNetwork.of_sites(job, sites, whole=True)
    if not (job.study.is_connected or outputs.wants("LINKS")):
        return None
    return MastNetwork.of_sites(job, sites, whole=outputs.wants("REPORT", "PLAN"))


def tell_critical(job: Job, network: MastNetwork) -> None:
    if network.critical:
        job.log.info(describe_critical(network))
