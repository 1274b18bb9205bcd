"""What a report says about coverage."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, cast

import numpy as np

from ...support.translation import tr
from ..equipment.interface import all_equipment, equipment_of
from ..equipment.words import Words
from ..reading.inputs import Inputs
from ..sites.coverage.assessment import Assessment
from ..sites.coverage.tally import Count
from ..sites.evaluation import Evaluation
from ..sites.titles import percent_text
from . import charts
from .bill_page import bill_section
from .bounds import about_the_model
from .compliance_page import compliance_sections, outage_section
from .html import MOST_ROWS, Page, Section, cut, percent
from .link_page import caveat, frequency_figure, lines_of, link_sections, titled
from .maps import Marks, site_map
from .outlines import context_of, corners_of
from .reach import counts_of, is_ground, metres, whole_of
from .schedule import schedule
from .verdict import Verdict, money

MOST_PAIRS, MOST_GAPS = 15, 10


def coverage_page(
    evaluation: Evaluation,
    title: str,
    verdict: Verdict,
    more: Sequence[Section | None] = (),
    roles: Mapping[int, str] | None = None,
) -> Page:
    """Return the report of sites that have been measured.

    Its first page is the verdict, the compliance table and the map. `more` follows the sites, and
    `roles` go by their numbers.
    """
    inputs, network, relays = evaluation.job.inputs, evaluation.network, evaluation.relays
    assessment, words = cast(Assessment, evaluation.assessment), inputs.study.equipment.words()
    inputs.log.announce(tr("Drawing the report"))
    first, members = assessment.existing, assessment.site_list.members
    new, compliance = range(first, len(members)), compliance_sections(evaluation)

    def table(title: str, indexes: Sequence[int], roles: Any = roles) -> Section | None:
        return _sites(evaluation, assessment, title, indexes, roles)

    sections = [
        *compliance[:1],
        _map(evaluation, assessment),
        *compliance[1:],
        bill_section(evaluation),
        table(
            tr("New sites") if first else tr("Sites"),
            [e for e in new if members[e].number not in relays],
        ),
        table(tr("Relays"), [each for each in new if members[each].number in relays]),
        outage_section(evaluation),
        _missed(evaluation),
        *(section for each in all_equipment() for section in each.sections(evaluation)),
        *more,
        *(link_sections(inputs, network) if network else ()),
        _curve(assessment),
        _totals(inputs, assessment),
        *(section(assessment) for section in (_zones, _overlap, _gaps)),
        table(tr("Existing sites"), range(first), None),
    ]
    headline = _headline(inputs, assessment, words) + (
        [frequency_figure(network)] if network else []
    )
    if findings := evaluation.findings:
        text = tr(
            "{covered:,.0f} of {given:,.0f}",
            covered=sum(each.passes for each in findings),
            given=len(findings),
        )
        headline = [(text, tr("requirements are met")), *headline[:3]]
    if (cost := evaluation.cost) is not None:
        headline.insert(min(2, len(headline)), (money(cost), tr("to spend")))
    page = Page(titled(inputs, title), verdict, headline, sections, method=words.method)
    page = page.saying(words.caveat or about_the_model() * bool(network and network.radio.has_loss))
    return page.saying(caveat() if network else "").saying(_shared_cells(assessment))


def _map(evaluation: Evaluation, assessment: Assessment) -> Section:
    first, network, views = assessment.existing, evaluation.network, evaluation.views
    lines = lines_of(network, first) if network else ()
    thumbnail, grid = assessment.thumbnail, evaluation.job.inputs.grid
    if evaluation.findings:
        sites = [each.observer.cell for each in assessment.site_list.members]
        cells = np.array([*sites, *corners_of(evaluation.findings, grid)], float)
        thumbnail = thumbnail.around(cells) if len(cells) else thumbnail
    marks = Marks(
        assessment.site_list.members,
        first,
        links=lines,
        relays=evaluation.relays,
        views=views,
        findings=evaluation.findings,
        rented=evaluation.bill.rented,
        context=context_of(
            evaluation.job.inputs,
            thumbnail.window,
            assessment.extras.zones.features if assessment.extras.zones else None,
        ),
    )
    note = tr("The numbers are those of the tables. Pale ground is not part of the area to cover.")
    if thumbnail is not assessment.thumbnail:
        note += " " + tr("It shows only the ground around the sites and the requirements.")
    if views:
        note += " " + equipment_of(views[0].site.observer.sight).words().map_note
    layer, title = ("added", tr("What the new sites add")) if first else ("counts", tr("Map"))
    return Section(title, note, site_map(thumbnail, grid, marks, layer))


def area_text(square_metres: float, scale: float) -> str:
    """Write an area in the unit that suits `scale`, so that a column keeps one unit."""
    return f"{square_metres / 1e6:,.2f} km²" if scale >= 5e6 else f"{square_metres:,.0f} m²"


def _headline(inputs: Inputs, assessment: Assessment, words: Words) -> list[tuple[str, str]]:
    account, before = assessment.account, assessment.existing_coverage
    points, lines = counts_of(assessment.tally)
    figures = []
    if points.given:
        text = tr("{covered:,.0f} of {given:,.0f}", covered=points.covered, given=points.given)
        figures.append((text, tr("points are covered")))
    if lines.given:
        figures.append((metres(lines.covered, lines.given), tr("of line are covered")))
    share = percent_text(account.coverage), words.headline.format(whole=whole_of(inputs))
    # Beside a count of all that was given, a share of only some of it would mislead.
    if is_ground(inputs) or not (points.left_out or lines.left_out > 0.5):
        figures.append(share)
    if assessment.existing:
        added = f"+{account.coverage - before:.1f}", tr("points are added by the new sites")
        text = tr("is covered by the existing sites ({count:,})", count=assessment.existing)
        return [*figures, added, (percent_text(before), text)]
    figures.append((percent_text(account.backup_coverage), tr("is covered at least twice")))
    ground = area_text(account.area[1], account.area[0]), tr("of its ground is covered")
    return figures + [ground] * is_ground(inputs)


def _weight(weight: float) -> str:
    return f"{weight:,.0f}" if weight >= 1000 else f"{weight:.4g}"


def _missed(evaluation: Evaluation) -> Section | None:
    """Return the table of the points and lines that are not wholly covered."""
    tally, targets = evaluation.tally, evaluation.job.inputs.targets
    if not (tally and tally.points and tally.lines and targets):
        return None

    def of_points(part: float, count: Count) -> str:
        return tr("Yes") if count.given == 1 else f"{part:,.0f} / {count.given:,.0f}"

    def of_line(part: float, count: Count) -> str:
        return metres(part, count.given)

    rows: list[Any] = [
        (record, *(write(part, count) * (part > 0.5) for part in (count.missed, count.left_out)))
        for pieces, write in ((tally.points, of_points), (tally.lines, of_line))
        for record, count in pieces.by_record().items()
        if max(count.missed, count.left_out) > 0.5
    ]
    shown = sorted(rows)[:MOST_ROWS]
    table = {
        tr("Target"): [targets.features.label(each[0]) for each in shown],
        tr("Missed"): [each[1] for each in shown],
        tr("Left out"): [each[2] for each in shown],
    }
    note = tr("Each has its row in “{layer}”, and any name.", layer=targets.features.name)
    if len(rows) > len(shown):
        text = tr("These are the first {shown:,} of {count:,}.", shown=len(shown), count=len(rows))
        note += f" {text}"
    table = {name: column for name, column in table.items() if any(column)}
    return Section(tr("Targets that are not covered"), note).with_table(table) if rows else None


def _shared_cells(assessment: Assessment) -> str:
    crowds = Counter(each.cell for each in assessment.observers).values()
    if not (count := sum(each for each in crowds if each > 1)):
        return ""
    return tr(
        "Of all the sites, new and existing, {count:,} share a cell with another. Each is counted, "
        "but two sites on one mast are no backup for each other.",
        count=count,
    )


def _curve(assessment: Assessment) -> Section:
    account = assessment.account
    shares = account.percent(np.cumsum([0, *account.gain]))[assessment.existing :]
    picture = charts.curve(range(len(shares)), {"": shares}, tr("Sites, in order of rank"))
    return Section(tr("Coverage against the number of sites"), picture=picture)


def _totals(inputs: Inputs, assessment: Assessment) -> Section:
    account = assessment.account
    labels = (
        tr("The whole area to cover") if is_ground(inputs) else tr("All targets that count"),
        tr("Covered at least once"),
        tr("Covered at least twice"),
        tr("Covered at least three times"),
        tr("Not covered"),
    )
    weights, areas = ([*each, each[0] - each[1]] for each in (account.weight, account.area))
    table = {
        "": list(labels),
        tr("Share"): [percent(account.percent(each)) for each in weights],
        tr("Weight"): list(map(_weight, weights)),
    }
    if is_ground(inputs):
        table[tr("Ground area")] = [area_text(each, areas[0]) for each in areas]
    return Section(tr("Totals")).with_table(table)


def _sites(
    evaluation: Evaluation,
    assessment: Assessment,
    title: str,
    indexes: Sequence[int],
    roles: Mapping[int, str] | None,
) -> Section | None:
    inputs, relays = evaluation.job.inputs, evaluation.relays
    account, shown = assessment.account, list(indexes[:MOST_ROWS])
    members = [assessment.site_list.members[each] for each in indexes]
    columns = {
        tr("Covers"): account.seen,
        tr("Adds"): account.gain,
        tr("Only it covers"): account.unique,
    }
    figures = {
        name: list(map(percent, account.percent(each[shown]))) for name, each in columns.items()
    }
    sights = [each.observer.sight for each in members[:MOST_ROWS]]
    figures = inputs.study.equipment.figures(sights) | figures
    costs = [evaluation.costs.get(each.number) for each in members[:MOST_ROWS]]
    if any(models := [evaluation.bill.models.get(each.number, "") for each in members[:MOST_ROWS]]):
        figures = {tr("Model"): models} | figures
    if any(each is not None for each in costs):
        figures[tr("Cost")] = ["–" if each is None else money(each) for each in costs]
    note = tr("“Adds” counts what neither the existing sites nor those with lower numbers cover.")
    if any(idle := [account.unique[each] == 0 for each in shown]):
        needed = dict.fromkeys(relays, tr("No, a relay"))
        needed |= dict.fromkeys(_needed_as_spares(evaluation), tr("No, it is needed"))
        needed |= dict.fromkeys(evaluation.gateways, tr("No, a gateway"))
        figures[tr("Redundant")] = [
            needed.get(member.number, tr("Yes")) if is_idle else ""
            for member, is_idle in zip(members, idle, strict=False)
        ]
        note += " " + tr(
            "A redundant site can go with no loss, but two that cover for each other cannot both "
            "go."
        )
    if any(each.number in relays for each in members):
        note += " " + tr("A relay covers little of its own, but other sites need its links.")
    return schedule(inputs, title, members, figures, note, roles)


def _needed_as_spares(evaluation: Evaluation) -> list[int]:
    """Return the sites that matter to a requirement, or that may stand in for one that fails."""
    if evaluation.job.study.tender.survives_loss:
        return [each for each in evaluation.everyone.numbers if each not in evaluation.relays]
    return [site.number for each in evaluation.findings for site, _ in each.without]


def _overlap(assessment: Assessment) -> Section | None:
    account, rows = assessment.account, []
    shared = np.triu(account.overlap, 1)
    # What existing sites share is no choice of the plan's.
    shared[:, : assessment.existing] = 0
    for place in np.argsort(-shared, axis=None, kind="stable")[:MOST_PAIRS]:
        pair = divmod(int(place), len(shared))
        if shared[pair] > 0:
            labels = (assessment.site_list.members[each].label for each in pair)
            of_smaller = 100 * shared[pair] / account.seen[list(pair)].min()
            rows.append([*labels, percent(account.percent(shared[pair])), percent(of_smaller)])
    note = tr("The pairs that share the most.")
    if len(shared) < len(account.seen):
        note = tr(
            "The pairs that share the most, among the first {count} sites.", count=len(shared)
        )
    if assessment.existing > 1:
        note += " " + tr("Pairs of two existing sites are left out.")
    columns = tr("Site"), tr("Other site"), tr("Both cover"), tr("Of the smaller view")
    return Section(tr("Overlap"), note, b"", columns, rows, 2) if rows else None


def _zones(assessment: Assessment) -> Section | None:
    if not assessment.extras.zones:
        return None
    zones = assessment.extras.zones.rows()
    largest = max(zone.area_m2 for zone in zones)
    table = {
        tr("Zone"): [zone.name for zone in zones[:MOST_ROWS]],
        tr("Covered at least once"): [percent(zone.cover_pct) for zone in zones],
        tr("Covered at least twice"): [percent(zone.backup_pct) for zone in zones],
        tr("Weight"): [_weight(zone.weight) for zone in zones],
        tr("Ground area"): [area_text(zone.area_m2, largest) for zone in zones],
    }
    return Section(tr("Zones"), cut(len(zones), MOST_ROWS)).with_table(table)


def _gaps(assessment: Assessment) -> Section | None:
    if not (assessment.extras.gaps and (gaps := assessment.extras.gaps.found)):
        return None
    shown = gaps[:MOST_GAPS]
    table = {
        tr("Gap"): [str(rank + 1) for rank in range(len(shown))],
        tr("Share"): [percent(assessment.account.percent(gap.weight)) for gap in shown],
        tr("Weight"): [_weight(gap.weight) for gap in shown],
        tr("Ground area"): [area_text(gap.area, gaps[0].area) for gap in shown],
    }
    return Section(tr("Largest gaps"), cut(len(gaps), MOST_GAPS)).with_table(table)
