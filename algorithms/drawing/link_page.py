"""What a report says about links."""

from collections.abc import Sequence

import numpy as np

from ...support.translation import tr
from ..assessing.assessment import Assessment
from ..assessing.thumbnail import Thumbnail
from ..assessing.wiring import Wiring
from ..reading.inputs import Inputs
from ..reading.log import watched
from .coordinates import coordinates
from .html import Page, Section
from .maps import Line, site_map
from .page import MOST_ROWS, coverage_page, cut
from .profiles import profiles
from .styles import link_kinds

MOST_LISTED, MOST_DRAWN, MOST_PROFILES, PROFILES_IN_A_PICTURE = 200, 3000, 24, 4
# The most sites that one sentence, or one cell of a table, names.
MOST_NAMED = 10


def describe_links(wiring: Wiring) -> str:
    text = tr("{clear:,} of the {count:,} links are clear. Separate networks: {networks}.")
    return text.format(
        clear=int(wiring.links.clear.sum()), count=len(wiring.links), networks=wiring.network_count
    )


def describe_critical(wiring: Wiring) -> str:
    names = _named(wiring, sorted(wiring.most_critical(MOST_NAMED)), len(wiring.critical))
    return tr("The loss of any of these sites would cut others off: {names}.", names=names)


def link_page(inputs: Inputs, wiring: Wiring, answer: str) -> Page:
    window = wiring.frame.window
    margin = max(window.shape) // 10 + 10
    thumbnail = Thumbnail.of_terrain(
        inputs.dem, window.grown(margin, margin).clipped(inputs.dem.region)
    )
    marks = list(map(wiring.mark, range(len(wiring.masts))))
    picture = site_map(thumbnail, inputs.grid, wiring.masts, marks, 0, _lines(wiring, 0))
    note = tr("A prime (′) marks the points of the second layer.") if wiring.split else ""
    if wiring.new:
        note = tr("The first {count} are the relays.", count=wiring.new)
    sections = [
        Section(tr("Map"), note, picture),
        _masts(inputs, wiring),
        *_sections(inputs, wiring),
    ]
    title = tr("Link report: {dem}", dem=inputs.dem.name)
    return Page(title, answer, [], sections, _caveat())


def siting_page(
    inputs: Inputs,
    assessment: Assessment,
    wiring: Wiring | None,
    before: float | None = None,
    leading: Sequence[Section] = (),
    verdict: str = "",
) -> Page:
    """The coverage report, with the links among its sites if there are any."""
    if wiring is None:
        return coverage_page(inputs, assessment, before, leading, verdict)
    lines, sections = _lines(wiring, assessment.existing), _sections(inputs, wiring)
    max_hops = inputs.study.rules.max_hops if inputs.study.rules else 0

    def is_relay(site: int) -> bool:
        inputs.log.update(0)
        # The assessment has the existing sites first, and the wiring has them last.
        return wiring.is_relay((site - assessment.existing) % len(wiring.masts), max_hops)

    return coverage_page(
        inputs, assessment, before, leading, f"{verdict} {_caveat()}", lines, sections, is_relay
    )


def _caveat() -> str:
    return tr("A clear link is geometry, and no promise of signal strength.")


def _kinds(wiring: Wiring) -> np.ndarray:
    return 2 - 1 * wiring.links.visible - 1 * wiring.links.clear


def _closest_first(wiring: Wiring) -> np.ndarray:
    """The links that matter most: those that a few metres would make or break."""
    return np.argsort(np.abs(wiring.links.spare), kind="stable")


def _lines(wiring: Wiring, shift: int) -> list[Line]:
    """`shift` turns the order of the masts, since a map has the existing ones first."""
    links, kinds = wiring.links, _kinds(wiring)
    # Among many links, the blocked ones would hide the map.
    drawn = np.argsort(kinds, kind="stable")[
        : min(max(np.count_nonzero(kinds < 2), 60), MOST_DRAWN)
    ]
    first, second = (
        (ends[drawn] + shift) % len(wiring.masts) for ends in (links.first, links.second)
    )
    return list(map(Line, first.tolist(), second.tolist(), kinds[drawn].tolist()))


def _masts(inputs: Inputs, wiring: Wiring) -> Section:
    masts, link_counts = wiring.masts[:MOST_ROWS], wiring.network.link_counts()
    axes, places = coordinates(
        inputs.grid, [each.cell for each in masts], inputs.opener.transform_context
    )
    rows = [
        [
            wiring.label(index),
            *place,
            f"{mast.sight.observer_height:.4g} m",
            str(link_counts[index]),
        ]
        for index, (mast, place) in enumerate(zip(masts, places, strict=True))
    ]
    columns = tr("Site"), *axes, tr("Height"), tr("Clear links")
    return Section(tr("Sites"), cut(len(wiring.masts), MOST_ROWS), b"", columns, rows)


def _sections(inputs: Inputs, wiring: Wiring) -> list[Section]:
    links, kinds, order = wiring.links, _kinds(wiring), _closest_first(wiring)
    rows = [
        [
            *(wiring.label(ends[link]) for ends in (links.first, links.second)),
            link_kinds()[kinds[link]] + _over_nodata(links.unknown[link]),
            f"{links.length[link]:,.0f} m",
            _number(links.clearance[link], "{:,.1f} m"),
            _number(links.fresnel[link], "{:.0%}"),
            f"{-links.spare[link]:,.1f} m" if kinds[link] else "",
        ]
        for link in order[:MOST_LISTED]
    ]
    columns = (
        tr("From"),
        tr("To"),
        "",
        tr("Length"),
        tr("Clearance"),
        tr("Fresnel zone"),
        tr("Raise both by"),
    )
    note = tr("Those that a few metres would make or break come first.") + cut(
        len(links), MOST_LISTED
    )
    if wiring.roots:
        note += " " + tr("The existing sites are numbered on after the others.")
    sections = [Section(tr("Links"), note, b"", columns, rows, 3)]
    if wiring.critical:
        sections.append(_losses(inputs, wiring))
    drawn = order[np.isfinite(links.spare[order])][:MOST_PROFILES].tolist()
    note = tr("These are the {count} of the {total:,} links that a few metres would make or break.")
    note = note.format(count=len(drawn), total=len(links)) if len(links) > MOST_PROFILES else ""
    for start in watched(range(0, len(drawn), PROFILES_IN_A_PICTURE), inputs.log):
        some = drawn[start : start + PROFILES_IN_A_PICTURE]
        title = tr("Profiles {first} to {last}", first=start + 1, last=start + len(some))
        sections.append(
            Section(title, "" if start else note, profiles(wiring, some, kinds[some].tolist()))
        )
    return sections


def _losses(inputs: Inputs, wiring: Wiring) -> Section:
    rows = []
    for mast in watched(wiring.most_critical(MOST_LISTED), inputs.log):
        lost = wiring.network.cut_off_by(mast, wiring.roots)
        rows.append((wiring.label(mast), _named(wiring, lost[:MOST_NAMED], len(lost))))
    note = ""
    if len(wiring.critical) > len(rows):
        text = tr(
            "Of the {count:,} such sites, these are the {shown:,} that would cut off the most."
        )
        note = text.format(count=len(wiring.critical), shown=len(rows))
    title = tr("Sites whose loss would cut others off")
    return Section(title, note, b"", (tr("Site"), tr("Cut off")), rows, 2)


def _named(wiring: Wiring, masts: Sequence[int], total: int) -> str:
    """These masts, and how many more there are of the `total`."""
    names = ", ".join(map(wiring.label, masts))
    if total == len(masts):
        return names
    return tr("{names} and {count:,} more", names=names, count=total - len(masts))


def _over_nodata(metres: float) -> str:
    return ", " + tr("{metres:,.0f} m over nodata", metres=metres) if metres else ""


def _number(value: float, form: str) -> str:
    return "–" if np.isnan(value) else form.format(value)
