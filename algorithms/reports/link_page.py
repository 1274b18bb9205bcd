"""What a report says about links."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...support.translation import tr
from ..reading.inputs import Inputs
from ..reading.log import watched
from ..sites.coverage.thumbnail import Thumbnail
from ..sites.links.network import MastNetwork
from ..symbology.styles import link_kinds
from .bounds import about_the_model
from .html import Page, Section, cut
from .maps import Line, Marks, site_map
from .profiles import profiles
from .schedule import schedule
from .verdict import Verdict

MOST_LISTED, MOST_DRAWN, MOST_PROFILES, PROFILES_IN_A_PICTURE = 200, 3000, 24, 4
# The most sites that one sentence, or one cell of a table, names.
MOST_NAMED = 10


def describe_links(network: MastNetwork) -> str:
    text = tr("Clear links: {clear:,} of {count:,}. Separate networks: {networks}.")
    clear, count = int(network.links.clear.sum()), len(network.links)
    return text.format(clear=clear, count=count, networks=network.network_count)


def describe_critical(network: MastNetwork) -> str:
    names = _named(network, sorted(network.most_critical(MOST_NAMED)), len(network.critical))
    return tr("The loss of any of these sites would cut others off: {names}.", names=names)


def titled(inputs: Inputs, title: str) -> str:
    return tr("{title}, on {dem}", title=title, dem=inputs.dem.name)


def link_page(
    inputs: Inputs,
    network: MastNetwork,
    title: str,
    verdict: Verdict,
    more: Sequence[Section | None] = (),
    roles: Mapping[int, str] | None = None,
) -> Page:
    """Return the report of masts that cover no area. Any new ones are relays."""
    inputs.log.announce(tr("Drawing the report"))
    window, members, new = network.frame.window, network.site_list.members, network.new
    margin = max(window.shape) // 10 + 10
    thumbnail = Thumbnail.of_terrain(
        inputs.dem, window.grown(margin, margin).clipped(inputs.dem.region)
    )
    given, counts = range(new, len(members)), network.graph.link_counts()
    order, existing = [*given, *range(new)], len(given) if new else 0
    marks = Marks(
        [members[each] for each in order],
        existing,
        links=lines_of(network, existing),
        relays=network.site_list.numbers[:new],
        texts=list(map(network.mark, order)),
    )

    def table(title: str, masts: range) -> Section | None:
        figures = {tr("Clear links"): [str(counts[each]) for each in masts]}
        return schedule(inputs, title, [members[each] for each in masts], figures, roles=roles)

    note = tr("A prime (′) marks the points of the second layer.") if network.split else ""
    split = network.split or len(members)
    sections = [
        Section(tr("Map"), note, site_map(thumbnail, inputs.grid, marks, None)),
        table(tr("Relays"), range(new)),
        table(tr("Masts"), range(new, split)),
        table(tr("Masts of the second layer (′)"), range(split, len(members))),
        *more,
        *link_sections(inputs, network),
    ]
    clear, count = int(network.links.clear.sum()), network.network_count
    networks = f"{count:,}", tr("network") if count == 1 else tr("separate networks")
    headline = [frequency_figure(network), (f"{clear:,}", tr("clear links")), networks]
    page = Page(titled(inputs, title), verdict, headline, sections).saying(caveat())
    return page.saying(about_the_model() if network.radio.has_loss else "")


def frequency_figure(network: MastNetwork) -> tuple[str, str]:
    radio = network.radio
    if not radio.frequency:
        return tr("Line of sight"), tr("is all that a link needs here")
    text = tr("with {share:.0%} of the Fresnel zone clear", share=radio.fresnel_share)
    return f"{radio.frequency:,.6g} MHz", text


def caveat() -> str:
    return tr("A clear link is geometry, and no promise of signal strength.")


def _kinds(network: MastNetwork) -> np.ndarray:
    return 2 - 1 * network.links.visible - 1 * network.links.clear


def _closest_first(network: MastNetwork) -> np.ndarray:
    """Order the links so that those that a few metres would make or break come first."""
    return np.argsort(np.abs(network.links.spare), kind="stable")


def lines_of(network: MastNetwork, shift: int) -> list[Line]:
    """Return the links to draw. A map lists the last `shift` masts, the existing ones, first."""
    links, kinds = network.links, _kinds(network)
    # Among many links, the blocked ones would hide the map.
    drawn = np.argsort(kinds, kind="stable")[
        : min(max(np.count_nonzero(kinds < 2), 60), MOST_DRAWN)
    ]
    first, second = (
        (ends[drawn] + shift) % len(network.masts) for ends in (links.first, links.second)
    )
    return list(map(Line, first.tolist(), second.tolist(), kinds[drawn].tolist()))


def link_sections(inputs: Inputs, network: MastNetwork) -> list[Section]:
    links, kinds, order = network.links, _kinds(network), _closest_first(network)
    budgets = _budget_columns(network, order[:MOST_LISTED])
    rows = [
        [
            *(network.label(ends[link]) for ends in (links.first, links.second)),
            link_kinds()[kinds[link]] + _over_nodata(links.unknown[link]),
            f"{links.length[link]:,.0f} m",
            f"{links.spare[link]:,.1f} m" if np.isfinite(links.spare[link]) else "–",
            *(each[place] for each in budgets.values()),
        ]
        for place, link in enumerate(order[:MOST_LISTED])
    ]
    columns = tr("From"), tr("To"), "", tr("Length"), tr("Clearance"), *budgets
    note = tr(
        "The clearance is how much higher the ground between the masts could be. Below 0, both "
        "masts must rise by that much. The links that a few metres would make or break come first."
    )
    note += " " + tr("Each aim is a true bearing and a tilt, which is negative downwards.")
    if network.radio.has_loss:
        note += " " + tr("The first mast sends, and the margin is above the sensitivity.")
    sections = [Section(tr("Links"), note + cut(len(links), MOST_LISTED), b"", columns, rows, 3)]
    if network.critical:
        sections.append(_losses(inputs, network))
    drawn = order[np.isfinite(links.spare[order])][:MOST_PROFILES].tolist()
    note = tr("These are the {count} of the {total:,} links that a few metres would make or break.")
    note = note.format(count=len(drawn), total=len(links)) if len(links) > MOST_PROFILES else ""
    for start in watched(range(0, len(drawn), PROFILES_IN_A_PICTURE), inputs.log):
        some = drawn[start : start + PROFILES_IN_A_PICTURE]
        title = tr("Profiles {first} to {last}", first=start + 1, last=start + len(some))
        sections.append(
            Section(title, "" if start else note, profiles(network, some, kinds[some].tolist()))
        )
    return sections


def _budget_columns(network: MastNetwork, shown: np.ndarray) -> dict[str, list[str]]:
    budget = network.budgets.of(network.links.only(shown))
    levels = {
        tr("Loss"): [f"{each:.1f} dB" for each in budget.loss_db],
        tr("Received"): [f"{each:.1f} dBm" for each in budget.rx_dbm],
        tr("Margin"): [f"{each:.1f} dB" for each in budget.margin_db],
    }
    ends = {
        tr("Aim at the start"): (budget.from_azim, budget.from_tilt),
        tr("Aim at the end"): (budget.to_azim, budget.to_tilt),
    }
    aims = {name: list(map(_aim, *angles)) for name, angles in ends.items()}
    return levels | aims if network.radio.has_loss else aims


def _aim(bearing: float, tilt: float) -> str:
    return "–" if np.isnan(tilt) else f"{round(bearing, 1) % 360:.1f}°, {tilt:+.1f}°"


def _losses(inputs: Inputs, network: MastNetwork) -> Section:
    rows = []
    for mast in watched(network.most_critical(MOST_LISTED), inputs.log):
        lost = network.graph.cut_off_by(mast, network.anchors)
        rows.append((network.label(mast), _named(network, lost[:MOST_NAMED], len(lost))))
    note = ""
    if len(network.critical) > len(rows):
        text = tr(
            "Of the {count:,} such sites, these are the {shown:,} that would cut off the most."
        )
        note = text.format(count=len(network.critical), shown=len(rows))
    title = tr("Sites whose loss would cut others off")
    return Section(title, note, b"", (tr("Site"), tr("Cut off")), rows, 2)


def _named(network: MastNetwork, masts: Sequence[int], total: int) -> str:
    """Name these masts, and say how many more there are of the `total`."""
    names = ", ".join(map(network.label, masts))
    if total == len(masts):
        return names
    return tr("{names} and {count:,} more", names=names, count=total - len(masts))


def _over_nodata(metres: float) -> str:
    return ", " + tr("{metres:,.0f} m over nodata", metres=metres) if metres else ""
