"""Mends a plan with few changes: relays for its kept sites, and new sites for its gaps."""

import math
from collections.abc import Iterable, Sequence

from ...covering.goals import FewestSites
from ...model.sight import Observer, Sight
from ...runtime.progress import Progress, Stage
from ..candidates.routes import Routes
from ..relaying.steiner import pruned
from ..sequential.every_cell import BestCells
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem
from ..state.run import RunContext
from .judge import CandidateSet, Judge

# Each site with a sight of its own gets this many turns to find a better cell.
ROUNDS = 4


def link_up(
    problem: Problem,
    kept: list[Observer],
    proposed: Sequence[Observer],
    offer: CandidateSet,
    run: RunContext,
) -> list[Observer]:
    """Return the kept sites and then the relays that they need, using proposed sites if it can."""
    if not (connection := problem.connection) or not kept:
        return kept

    def linked(relays: Sequence[Observer]) -> int:
        return len(connection.hops([*kept, *relays]).keys() & set(kept))

    unlinked = problem.placement.without(connection)
    relays = unlinked.admitted_in_turn(proposed, kept)
    for site in kept:
        if site not in (network := connection.hops([*kept, *relays])):
            room = unlinked.room([*kept, *relays])
            reach, most = connection.reach, connection.most_hops
            routes = Routes(problem, reach, room, network, run.progress, most_hops=most)
            relays += [offer.at(each.cell, each) for each in routes.towards(site) or []]
    return kept + pruned(relays, linked)


def repair(
    judge: Judge,
    proposed: Sequence[Observer],
    sights: Iterable[Sight] | None,
    directions: int,
    progress: Progress,
) -> list[Observer]:
    """Return the proposed sites that may stay, and the best cells for any that are missing.

    With `sights` for the missing ones, every site then moves to its best cell.
    """
    sites = list(proposed)
    while violators := judge.violators(sites):
        sites.remove(violators[-1])
    while spare := _least_missed(judge, sites):
        sites.remove(spare)
    if sights is None and judge.offer.candidates is not None:
        # Among candidates the solver finds any better choice by itself.
        return sites
    maps = _LatestGainMap(judge, directions, progress)
    waiting, usual = list(sights or ()), judge.layout.problem.sight
    while not judge.is_done(sites) and (left := _room_left(judge, sites)):
        sight = waiting.pop(0) if waiting else usual
        options = BestCells(maps.beside(sites, sight)).options(left)
        if not (options := [each for each in options if judge.keeps_the_rules(sites + each)]):
            break
        sites += max(options, key=lambda each: judge.score(sites + each).worth)
    return sites if sights is None else judge.with_old_sites(_moved(judge, maps, sites), proposed)


def _least_missed(judge: Judge, sites: list[Observer]) -> Observer | None:
    """Return a site that has to go for the goal's limit, or that its target can do without."""
    is_over = not judge.is_affordable(sites)
    if not (is_over or judge.is_done(sites)):
        return None
    without = {site: [each for each in sites if each != site] for site in sites}
    for site in sorted(sites, key=lambda site: -judge.score(without[site]).worth):
        if (is_over or judge.is_done(without[site])) and judge.keeps_the_rules(without[site]):
            return site
    return None


def _room_left(judge: Judge, sites: Sequence[Observer]) -> float:
    if isinstance(goal := judge.goal, FewestSites):
        return math.inf
    return max(int(goal.budget or goal.sites) - len(judge.fixed) - len(sites), 0)


def _moved(judge: Judge, maps: "_LatestGainMap", sites: list[Observer]) -> list[Observer]:
    for _ in range(ROUNDS):
        before = list(sites)
        for slot, site in enumerate(before):
            gain_map = maps.beside(sites, site.sight)
            room = gain_map.layout.room(len(judge.fixed) + slot)
            gain_map.layout.remove(len(judge.fixed) + slot)
            own = gain_map.layout.gain([site]) + gain_map.layout.coverage.negligible
            for gain, better in gain_map.shortlist(room, own)[:1]:
                sites[slot] = better if gain > own else site
        if sites == before:
            break
    return sites


class _LatestGainMap:
    """A gain map for the sight that was last asked for, on a layout of its own."""

    def __init__(self, judge: Judge, directions: int, progress: Progress) -> None:
        self._judge, self._directions, self._progress = judge, directions, progress
        self._problem = judge.offer.narrowed(judge.layout.problem)
        self._map: GainMap | None = None

    def beside(self, sites: Sequence[Observer], sight: Sight) -> GainMap:
        sight, sites = self._problem.sectors(sight)[0], [*self._judge.fixed, *sites]
        if self._map is None or self._map.sight != sight:
            layout = Layout(self._problem.varied(sight=sight), self._judge.layout.run)
            layout.replace(sites)
            stage = Stage(self._progress, 0 if self._map is None else 1, 1)
            self._map = GainMap(layout, self._directions, stage)
        self._map.layout.replace(sites)
        return self._map
