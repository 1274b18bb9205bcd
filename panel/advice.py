"""Where else a site could stand, and where one more should, as “Plan report” finds them."""

from functools import partial
from typing import Any, NamedTuple

from ..algorithms.plans.search import PlanSearch
from ..algorithms.plans.tolerance_layers import alternatives_layer, next_layer, room_layer
from ..algorithms.running.compiling import compile_for
from ..algorithms.sites.site_list import ListedSite
from ..algorithms.symbology import styles
from ..core.internal import standing
from ..dependencies import warm_up
from ..support.translation import tr
from . import live_layers
from .snapshot import Snapshot
from .task import Task

# The percent of what a site adds that it keeps in its room, as in a report.
SHARE = 90


class Advice(NamedTuple):
    """Suggested places. A click on one moves the site `feature` there, or adds a site."""

    text: str
    layers: dict[str, Any]
    places: list[Any]
    feature: int | None = None


def for_site(task: Task, snapshot: Snapshot, site: ListedSite, feature: int) -> Advice:
    search, sites = _search(task, snapshot), list(snapshot.searched)
    sites.insert(0, sites.pop(snapshot.sites.index(site)))
    most = [snapshot.most_to_pay[site.number]]
    inputs, found = search.job.inputs, search.tolerance(sites, most, SHARE, True, task.log)
    places, has_demand = alternatives_layer(inputs, [site], found), bool(snapshot.study.demand)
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
        "places": live_layers.of_table(places, partial(styles.alternatives, label=label)),
        "room": live_layers.of_table(room_layer(inputs, [site], found), styles.room),
    }
    return Advice(" ".join(parts), layers, places.features, feature)


def for_one_more(task: Task, snapshot: Snapshot) -> Advice:
    search = _search(task, snapshot)
    inputs = search.job.inputs
    prospect = search.prospect(snapshot.searched, standing(task.log, 0), snapshot.money_left)
    if not prospect.places:
        text = tr("No place was found where one more site would add anything.")
        if snapshot.money_left is not None:
            text = tr("What is left of the budget buys no site that would add anything.")
        return Advice(text, {}, [])
    places = next_layer(inputs, prospect)
    layers = {"places": live_layers.of_table(places, styles.next_places)}
    text = tr("One more site would add up to {gain:.2f} points. Click on a star to add it there.")
    text = text.format(gain=prospect.places[0][1] - (snapshot.coverage or 0))
    if prospect.gains is not None:
        layers["gains"] = live_layers.gains(inputs.grid, inputs.area, prospect.gains)
        text += " " + tr("The darker a cell, the more a site would add there.")
    return Advice(text, layers, places.features)


def _search(task: Task, snapshot: Snapshot) -> PlanSearch:
    """Set up a search with inputs of its own, since the user goes on editing meanwhile."""
    job = task.job(snapshot.study)
    compile_for(job.inputs, warm_up.SITING)
    return PlanSearch(job, snapshot.study.is_one_network)
