"""Finds the next site on any allowed cell, together with the relays that it needs."""

from collections.abc import Callable

from ...model.sight import Observer
from ..candidates.routes import Routes
from ..placement.placement import Room
from ..placement.rule import Within
from ..state.layout import Layout

# A function that finds a good site in a room, and its gain. It may skip any below a given gain.
BestIn = Callable[[Room, float], tuple[float, Observer] | None]
# A chain takes two sites or more, so its far end has to gain this many times a linked site.
WORTH_A_CHAIN = 2


def options_anywhere(layout: Layout, best_in: BestIn, left: float) -> list[list[Observer]]:
    """Return the best site that is linked already, and chains to better ones further away."""
    problem, connection = layout.problem, layout.problem.connection
    direct = best_in(layout.room(), 0.0)
    options, to_beat = ([[direct[1]]], WORTH_A_CHAIN * direct[0]) if direct else ([], 0.0)
    has_network = layout.sites or problem.existing
    if not (connection and has_network) or min(left, connection.most_hops) < 2:
        return options
    unlinked = problem.placement.without(connection)
    room = unlinked.room(layout.sites)
    if (far := best_in(room, to_beat)) is None or far[0] <= to_beat:
        return options
    routes = Routes(
        problem, connection.reach, room, connection.hops(layout.sites), layout.run.progress,
        most_relays=left - 1, most_hops=connection.most_hops,
    )  # fmt: skip
    chains = [(routes.towards(far[1]), far[1])]
    for cells in routes.rings():
        near = best_in(unlinked.with_rule(Within(cells)).room(layout.sites), to_beat)
        if near and near[0] > to_beat:
            to_beat = near[0]
            chains.append((routes.relays_of(near[1].cell), near[1]))
    for relays, site in chains:
        chain = [*(each for _, each in layout.aimed(relays or [])), site]
        if relays is not None and _is_admitted(layout, chain):
            options.append(chain)
    return options


def _is_admitted(layout: Layout, chain: list[Observer]) -> bool:
    room, sites = layout.problem.placement.room, layout.sites
    return all(room(sites + chain[:place]).admitted([site]) for place, site in enumerate(chain))
