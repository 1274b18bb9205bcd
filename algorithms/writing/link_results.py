"""What is written of links: by themselves, with relays, and among chosen sites."""

from typing import Any

from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import Relays
from ...core.internal import Stage, standing
from ...support.translation import tr
from ..assessing.roster import Roster
from ..assessing.wiring import Wiring
from ..computing.job import Job
from ..drawing import styles
from ..drawing.link_page import describe_critical, describe_joining, describe_links, link_page
from ..reading.vectors.points import Observers
from ..studies.goals import Revisable
from ..studies.manifest import EXISTING, PROPOSED
from .link_layers import link_layer, obstacle_layer
from .outputs import Outputs
from .plan_file import Contents, write_plan
from .plan_sites import Entry
from .site_layer import rounded
from .vectors import Table


def write_links(job: Job, outputs: Outputs, wiring: Wiring, keep_blocked: bool) -> None:
    writing, clear = Stage(job.log, 0.5, 0.99), int(wiring.links.clear.sum())
    outputs.table("OUTPUT", link_layer([wiring], writing, keep_blocked))
    outputs.styles["OUTPUT"] = styles.links
    outputs.table("OBSTACLES", obstacle_layer(wiring, writing))
    outputs.results.update(LINK_COUNT=clear, NETWORK_COUNT=wiring.network_count)
    outputs.titles["OUTPUT"] = tr(
        "Links, {clear} of {count} clear", clear=clear, count=len(wiring.links)
    )
    if outputs.wants("REPORT"):
        outputs.report(
            link_page(job.inputs, wiring, outputs.titles["OUTPUT"], describe_links(wiring))
        )
    job.log.info(describe_links(wiring))


def write_relays(
    job: Job[Any], outputs: Outputs, found: Relays, wiring: Wiring, candidates: Observers | None
) -> None:
    points, relays = job.inputs.observers, wiring.masts[: wiring.new]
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
    outputs.table("LINKS", link_layer([wiring], standing(job.log, 0)))
    outputs.results.update(SITE_COUNT=len(relays), NETWORK_COUNT=wiring.network_count)
    outputs.titles.update(
        OUTPUT=tr("Relays ({count})", count=len(relays)),
        LINKS=tr("Links with relays ({count})", count=len(relays)),
    )
    answer, title = describe_joining(wiring), outputs.titles["OUTPUT"]
    if outputs.wants("PLAN"):
        entries = [
            Entry(member, PROPOSED if mast < wiring.new else EXISTING, is_relay=mast < wiring.new)
            for mast, member in enumerate(wiring.roster.members)
        ]
        write_plan(job, outputs, Contents(title, entries, Revisable(), wiring=wiring))
    if outputs.wants("REPORT"):
        outputs.report(link_page(job.inputs, wiring, title, answer))
    job.log.info(answer)
    tell_critical(job, wiring)


def wiring_of(job: Job[Any], outputs: Outputs, sites: Roster) -> Wiring | None:
    """Of chosen sites, where links are asked for."""
    if job.study.is_by_signal:
        return Wiring.of_sites(job, sites, whole=True)
    if not (job.study.is_connected or outputs.wants("LINKS")):
        return None
    return Wiring.of_sites(job, sites, whole=outputs.wants("REPORT", "PLAN"))


def tell_critical(job: Job, wiring: Wiring) -> None:
    if wiring.critical:
        job.log.info(describe_critical(wiring))
