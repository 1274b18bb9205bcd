"""Where else a site could stand, and where one more should, as “Plan report” finds them."""

from functools import partial
from typing import Any, NamedTuple

from ..algorithms.assessing.roster import Member
from ..algorithms.computing.planned import Planned
from ..algorithms.drawing import styles
from ..algorithms.running.compiling import compile_for
from ..algorithms.writing.leeway_layers import alternatives_layer, next_layer, room_layer
from ..core.internal import standing
from ..dependencies import warm_up
from ..support.translation import tr
from . import stand_ins
from .errand import Errand
from .picture import Picture

# The percent of what a site adds that it keeps in its room, as in a report.
SHARE = 90


class Advice(NamedTuple):
    """A click on one of the `places` moves the site with that `feature` there, or adds a site."""

    text: str
    layers: dict[str, Any]
    places: list[Any]
    feature: int | None = None


def for_site(errand: Errand, picture: Picture, site: Member, feature: int) -> Advice:
    planned, others = _planned(errand, picture)
    sites = [site.observer, *(each.observer for each in others if each.number != site.number)]
    inputs, found = planned.job.inputs, planned.leeway(sites, 1, SHARE, True, errand.log)
    places, has_demand = alternatives_layer(inputs, [site], found), bool(picture.study.demand)
    text = tr("On the white cells ({cells:,}), site {site} would keep its links.")
    if has_demand:
        text = tr(
            "On the white cells ({cells:,}), site {site} would keep {share}% of what it adds."
        )
    parts = [text.format(cells=len(found[0].room), site=site.number, share=SHARE)]
    parts += [tr("There may be more, farther away.")] * (not found[0].is_whole)
    parts += [tr("Click on a circle to move it there.")] * bool(places.features)
    label = styles.COVERAGE_THERE if has_demand else "choice"
    layers = {
        "places": stand_ins.of_table(places, partial(styles.alternatives, label=label)),
        "room": stand_ins.of_table(room_layer(inputs, [site], found), styles.room),
    }
    return Advice(" ".join(parts), layers, places.features, feature)


def for_one_more(errand: Errand, picture: Picture) -> Advice:
    planned, others = _planned(errand, picture)
    inputs = planned.job.inputs
    prospect = planned.prospect([each.observer for each in others], standing(errand.log, 0))
    if not prospect.places:
        return Advice(tr("No place was found where one more site would add anything."), {}, [])
    places = next_layer(inputs, prospect)
    layers = {"places": stand_ins.of_table(places, styles.next_places)}
    text = tr("One more site would add up to {gain:.2f} points. Click on a star to add it there.")
    text = text.format(gain=prospect.places[0][1] - (picture.coverage or 0))
    if prospect.gains is not None:
        layers["gains"] = stand_ins.gains(inputs.grid, inputs.area, prospect.gains)
        text += " " + tr("The darker a cell, the more a site would add there.")
    return Advice(text, layers, places.features)


def _planned(errand: Errand, picture: Picture) -> tuple[Planned, list[Member]]:
    """With the sites that are not part of its problem. It reads for itself, as edits go on."""
    job, is_one_network = errand.job(picture.study), picture.study.is_one_network
    compile_for(job.inputs, warm_up.SITING)
    return Planned(job, is_one_network), picture.sites + picture.existing * is_one_network
