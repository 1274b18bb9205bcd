"""What a report says about coverage."""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from ...core import Observer, heading_of
from ...support.translation import tr
from ..assessing.assessment import Assessment
from ..reading.inputs import Inputs
from ..reading.rasters.grid import Grid
from . import charts
from .coordinates import coordinates
from .html import Page, Section
from .maps import Line, site_map

# Longer lists are cut, and the layers hold the rest.
MOST_ROWS, MOST_PAIRS, MOST_GAPS = 1000, 15, 10


def coverage_page(
    inputs: Inputs,
    assessment: Assessment,
    before: float | None = None,
    leading: Sequence[Section] = (),
    verdict: str = "",
    links: Sequence[Line] = (),
    of_links: Sequence[Section] = (),
    is_relay: Callable[[int], bool] = lambda _: False,
) -> Page:
    """`before` is the coverage that the same sites had before they moved.

    `is_relay` tells whether others need the links of one of the assessment's observers.
    """
    account = assessment.account
    headline = [
        (f"{account.coverage:.1f}%", tr("of the demand is seen")),
        (f"{account.backup_coverage:.1f}%", tr("is seen at least twice")),
        (_area(account.area[1], account.area[0]), tr("of its ground is seen")),
    ]
    map_note = tr(
        "Numbers are ranks; where they would crowd, a dot stands in. Pale ground is not part of "
        "the demand."
    )
    sections = [
        *leading,
        Section(
            tr("Map"),
            map_note,
            site_map(
                assessment.thumbnail,
                inputs.grid,
                assessment.observers,
                list(map(str, assessment.roster.numbers)),
                assessment.existing,
                links,
            ),
        ),
        _sites(inputs, assessment, is_relay),
        *of_links,
        _curve(assessment),
        _totals(assessment),
        _zones(assessment),
        _overlap(assessment),
        _gaps(assessment),
    ]
    title = tr("Coverage report: {dem}", dem=inputs.dem.name)
    verdict = f"{verdict} {_shared_cells(assessment)}".strip()
    return Page(title, _answer(assessment, before), headline, sections, verdict)


def percent(value: float | None) -> str:
    if value is None:
        return "–"
    return "<0.01%" if 0 < value < 0.005 else f"{value:.2f}%"


def _area(square_metres: float, scale: float) -> str:
    """In the unit that suits `scale`, so that a column keeps one unit."""
    return f"{square_metres / 1e6:,.2f} km²" if scale >= 5e6 else f"{square_metres:,.0f} m²"


def _weight(weight: float) -> str:
    return f"{weight:,.0f}" if weight >= 1000 else f"{weight:.4g}"


def _answer(assessment: Assessment, before: float | None) -> str:
    count, account = len(assessment.observers) - assessment.existing, assessment.account
    if before is not None:
        text = tr("Moving the sites raises the coverage from {before:.1f}% to {after:.1f}%.")
    elif assessment.existing:
        before = account.coverage_of_first(assessment.existing)
        text = tr("{count:,} new sites raise the coverage from {before:.1f}% to {after:.1f}%.")
        if count == 1:
            text = tr("One new site raises the coverage from {before:.1f}% to {after:.1f}%.")
    elif count == 1:
        text = tr("One site sees {after:.1f}% of the demand.")
    else:
        text = tr("{count:,} sites see {after:.1f}% of the demand.")
    if before is not None and account.coverage <= before:
        text = tr("The coverage stays at {after:.1f}%.")
    return text.format(count=count, before=before, after=account.coverage)


def _shared_cells(assessment: Assessment) -> str:
    crowds = Counter(each.cell for each in assessment.observers).values()
    if not (count := sum(each for each in crowds if each > 1)):
        return ""
    return tr(
        "{count:,} sites share a cell with another site. Each is counted, but two sites on one "
        "mast are no backup for each other.",
        count=count,
    )


def _number(assessment: Assessment, index: int) -> str:
    number = assessment.roster.numbers[index]
    return tr("Existing {number}", number=number) if index < assessment.existing else str(number)


def _curve(assessment: Assessment) -> Section:
    account = assessment.account
    shares = account.percent(np.cumsum([0, *account.gain]))[assessment.existing :]
    picture = charts.curve(range(len(shares)), {"": shares}, tr("Sites, in order of rank"))
    return Section(tr("Coverage against the number of sites"), picture=picture)


def _totals(assessment: Assessment) -> Section:
    account = assessment.account
    labels = (
        tr("All the demand"),
        tr("Seen at least once"),
        tr("Seen at least twice"),
        tr("Seen at least three times"),
        tr("Not seen"),
    )
    weights, areas = ([*each, each[0] - each[1]] for each in (account.weight, account.area))
    rows = [
        (label, percent(account.percent(weight)), _weight(weight), _area(area, areas[0]))
        for label, weight, area in zip(labels, weights, areas, strict=True)
    ]
    return Section(
        tr("Totals"), columns=("", tr("Share"), tr("Weight"), tr("Ground area")), rows=rows
    )


def _sites(inputs: Inputs, assessment: Assessment, is_relay: Callable[[int], bool]) -> Section:
    account, grid, rows = assessment.account, inputs.grid, []
    shares = account.percent(np.array([account.seen, account.gain, account.unique]))
    named = any(assessment.roster.names)
    aimed = any(each.sight.azimuth_span < 360 for each in assessment.observers)
    # The new sites are the answer, so they come first.
    order = np.roll(np.arange(len(assessment.observers)), -assessment.existing)[:MOST_ROWS].tolist()
    cells = [assessment.observers[index].cell for index in order]
    axes, places = coordinates(grid, cells, inputs.opener.transform_context)
    idle = [index for index in order if account.unique[index] == 0]
    relays = set(filter(is_relay, idle))
    redundancy = dict.fromkeys(idle, tr("Yes")) | dict.fromkeys(relays, tr("No, a relay"))
    for index, place in zip(order, places, strict=True):
        inputs.log.update(0)
        rows.append(
            [
                _number(assessment, index),
                *[assessment.roster.names[index]] * named,
                *place,
                f"{assessment.observers[index].sight.observer_height:.4g} m",
                *[_bearing(grid, assessment.observers[index])] * aimed,
                *map(percent, shares[:, index]),
                redundancy.get(index, ""),
            ]
        )
    columns = [
        tr("Site"),
        *[tr("Name")] * named,
        *axes,
        tr("Height"),
        *[tr("True bearing")] * aimed,
        tr("Sees"),
        tr("Adds"),
        tr("Only it sees"),
        tr("Redundant"),
    ]
    note = tr(
        "“Adds” counts what neither the existing sites nor those above it see. A redundant site "
        "can go with no loss, but two that cover for each other cannot both go."
    )
    if aimed:
        note += " " + tr(
            "Bearings are from true north, each with the width of its view. The azimuths of the "
            "layer are from grid north."
        )
    if relays:
        note += " " + tr("A relay sees nothing of its own, but other sites need its links.")
    return Section(
        tr("Sites"),
        note + cut(len(assessment.observers), MOST_ROWS),
        b"",
        columns,
        rows,
        1 + named,
    )


def _bearing(grid: Grid, observer: Observer) -> str:
    if (span := observer.sight.azimuth_span) == 360:
        return ""
    bearing = round(heading_of(observer.sight) - grid.true_north(observer.cell), 1) % 360
    return f"{bearing:.1f}° ({span:.4g}°)"


def _overlap(assessment: Assessment) -> Section | None:
    account, rows = assessment.account, []
    shared = np.triu(account.overlap, 1)
    for place in np.argsort(-shared, axis=None, kind="stable")[:MOST_PAIRS]:
        pair = divmod(int(place), len(shared))
        if shared[pair] > 0:
            labels = (
                f"{_number(assessment, each)} {assessment.roster.names[each]}".strip()
                for each in pair
            )
            rows.append(
                [
                    *labels,
                    percent(account.percent(shared[pair])),
                    percent(100 * shared[pair] / account.seen[list(pair)].min()),
                ]
            )
    note = tr("The pairs that share the most.")
    if len(shared) < len(account.seen):
        note = tr(
            "The pairs that share the most, among the first {count} sites.", count=len(shared)
        )
    columns = tr("Site"), tr("Other site"), tr("Both see"), tr("Of the smaller view")
    return Section(tr("Overlap"), note, b"", columns, rows, 2) if rows else None


def _zones(assessment: Assessment) -> Section | None:
    if not assessment.zones:
        return None
    zones = assessment.zones.rows()
    largest = max(zone.area_m2 for zone in zones)
    rows = [
        (
            zone.name,
            percent(zone.cover_pct),
            percent(zone.backup_pct),
            _weight(zone.weight),
            _area(zone.area_m2, largest),
        )
        for zone in zones[:MOST_ROWS]
    ]
    columns = (
        tr("Zone"),
        tr("Seen at least once"),
        tr("Seen at least twice"),
        tr("Weight"),
        tr("Ground area"),
    )
    return Section(tr("Zones"), cut(len(zones), MOST_ROWS), b"", columns, rows)


def _gaps(assessment: Assessment) -> Section | None:
    if not (assessment.gaps and (gaps := assessment.gaps.found)):
        return None
    rows = [
        (
            str(rank),
            percent(assessment.account.percent(gap.weight)),
            _weight(gap.weight),
            _area(gap.area, gaps[0].area),
        )
        for rank, gap in enumerate(gaps[:MOST_GAPS], 1)
    ]
    columns = tr("Gap"), tr("Share"), tr("Weight"), tr("Ground area")
    return Section(tr("Largest gaps"), cut(len(gaps), MOST_GAPS), b"", columns, rows)


def cut(count: int, shown: int) -> str:
    if count <= shown:
        return ""
    return " " + tr(
        "These are the first {shown:,} of {count:,}; the layer holds them all.",
        shown=shown,
        count=count,
    )
