"""What a report says of a plan alone: what changed, and how much each site's place matters."""

from collections.abc import Sequence
from functools import partial

from ...core import Leeway
from ...core.internal import distances
from ...support.translation import tr
from ..reading.inputs import Inputs
from ..reports.coverage_page import area_text, coverage_page
from ..reports.html import MOST_ROWS, Page, Section, cut, percent
from ..reports.link_page import link_page
from ..reports.maps import Marks, site_map
from ..reports.verdict import Verdict
from ..sites.coverage.assessment import GAINED, LOST, Assessment
from ..sites.evaluation import Evaluation
from ..sites.site_list import ListedSite
from ..symbology.styles import status_names
from .changes import ADDED, DROPPED, MOVED, Change


def plan_page(evaluation: Evaluation, verdict: Verdict, more: Sequence[Section | None]) -> Page:
    """Return the report of a plan. The sections in `more` follow its first page."""
    names, title, network = status_names(), evaluation.title, evaluation.network
    roles = {each.site.number: names[each.status] for each in evaluation.rows}
    if evaluation.assessment:
        return coverage_page(evaluation, title, verdict, more, roles)
    if network:
        return link_page(evaluation.job.inputs, network, title, verdict, more, roles)
    return Page(title, verdict, [], more)


def describe_changes(changes: Sequence[Change]) -> str:
    kinds = [each.kind for each in changes]
    text = tr("Sites added: {added}. Dropped: {dropped}. Moved: {moved}.")
    return text.format(
        added=kinds.count(ADDED), dropped=kinds.count(DROPPED), moved=kinds.count(MOVED)
    )


def describe_ground(assessment: Assessment, before: float) -> str:
    account, (weights, areas) = assessment.account, assessment.change
    text = tr(
        "The coverage goes from {before:.1f}% to {after:.1f}%. It gains {gained} ({gained_area}) "
        "and loses {lost} ({lost_area})."
    )
    gained, lost = (percent(account.percent(weights[each])) for each in (GAINED, LOST))
    gained_area, lost_area = (area_text(areas[each], account.area[0]) for each in (GAINED, LOST))
    return text.format(
        before=before, after=account.coverage,
        gained=gained, gained_area=gained_area, lost=lost, lost_area=lost_area,
    )  # fmt: skip


def comparison_section(
    evaluation: Evaluation, title: str, note: str, changes: Sequence[Change]
) -> Section:
    picture, shown = b"", changes[:MOST_ROWS]
    if assessment := evaluation.assessment:
        dropped = [each.member for each in changes if each.kind == DROPPED]
        marks = Marks(assessment.site_list.members, assessment.existing, struck=dropped)
        picture = site_map(assessment.thumbnail, evaluation.job.inputs.grid, marks, "changed")
    words = tr("Added"), tr("Dropped"), tr("Moved"), tr("Another height or heading")
    table = {tr("Site"): [str(each.member.number) for each in shown]}
    if is_named := any(each.member.name for each in changes):
        table[tr("Name")] = [each.member.name for each in shown]
    table[tr("Change")] = [words[each.kind] for each in shown]
    if any(each.kind == MOVED for each in changes):
        table[tr("Distance")] = [f"{each.metres:,.0f} m" * (each.kind == MOVED) for each in shown]
    section = Section(title, note + cut(len(changes), MOST_ROWS), picture)
    return section.with_table(table, 2 + is_named)


def sensitive(
    sites: Sequence[ListedSite], found: Sequence[Leeway], share: float
) -> list[ListedSite]:
    """Return the sites that keep less than that share when they are built a cell or two away."""
    pairs = zip(sites, (each.kept_nearby for each in found), strict=False)
    return [site for site, kept in pairs if kept is not None and kept < share]


def tolerance_section(
    inputs: Inputs,
    members: Sequence[ListedSite],
    found: Sequence[Leeway],
    share: float,
    anywhere: bool,
) -> Section | None:
    table = {tr("Site"): [each.label for each in members]}
    note = tr("The lowest height, and every cell of a site's room, keeps the network together.")
    if inputs.study.demand:
        touchy, kept = sensitive(members, found, share), (each.kept_nearby for each in found)
        table[tr("Sensitive")] = [tr("Yes") * (each in touchy) for each in members]
        table[tr("Kept two cells away")] = ["–" if e is None else f"{e:.0f}%" for e in kept]
        note = tr(
            "Each figure is for one site, while the others stay. It is sensitive if it keeps on "
            "average under {share:g}% of what it alone adds, when it is built up to two cells from "
            "its place. A dash means that it adds nothing, or has no such cell to go to. The "
            "lowest height, and every cell of its room, keeps {share:g}% and any links.",
            share=share,
        )
    if inputs.study.tender.is_asked:
        note += " " + tr(
            "A site's room and its alternatives also keep all that the plan meets. A move of a "
            "cell may fail a requirement, whatever the share."
        )
    else:
        # A lower mast might fail a requirement.
        table[tr("Lowest height")] = list(map(_lowest, members, found))
    if anywhere:
        table[tr("Cells of room")] = [f"{'≥ ' * (not e.is_whole)}{len(e.room):,}" for e in found]
        table[tr("Best alternative")] = list(map(partial(_best, inputs), members, found))
    else:
        note += " " + tr(
            "Ask for [ROOM] or [ALTERNATIVES] to see where else each site could stand."
        )
    note = inputs.log.spell_out(note) + cut(len(members), len(found))
    section = Section(tr("How exactly each site must be built"), note)
    return section.with_table(table) if found else None


def _lowest(member: ListedSite, tolerance: Leeway) -> str:
    if tolerance.lowest_height:
        return f"{tolerance.lowest_height:.4g} m"
    if member.observer.sight.on_surface:
        return tr("The surface itself would do")
    return tr("The ground itself would do")


def _best(inputs: Inputs, member: ListedSite, tolerance: Leeway) -> str:
    if not tolerance.alternatives:
        return "–"
    place, coverage = tolerance.alternatives[0]
    metres = float(distances(inputs.grid.cell_size, member.observer.cell, *place.cell))
    text = tr("{metres:,.0f} m away", metres=metres)
    return f"{percent(coverage)}, {text}" if inputs.study.demand else text
