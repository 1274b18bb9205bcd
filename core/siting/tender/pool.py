"""The sites that a search may choose from, each with its price and what it covers."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...covering.constraints import SideConstraints
from ...model.cell_sets import CellSets, Covered
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain
from ...runtime.progress import Progress
from ...runtime.workers import batches
from ...visibility.kinds import kind_of
from ..placement.rule import Places
from ..state.layout import Layout
from .columns import Column, Columns, aimed_like, columns_of, sparse, useful_aims
from .compliance import flat_cells

# The offers whose views are held at once, and those in one task.
AT_ONCE, IN_A_TASK = 256, 16
NOTHING: Column = np.zeros(0, np.uint32), np.zeros(0, np.uint64)


class Offer(NamedTuple):
    """A site before it is aimed. Its `price` is its own, and its `mount` is paid once for a cell.

    `source` is its index among the user's candidates, and `model` that in a catalogue.
    """

    place: Observer
    price: float = 1.0
    mount: float = 0.0
    source: int | None = None
    model: int | None = None


class Pool:
    """Each column is an offer at one aim. The first `fixed` ones stand already.

    No other column covers a cell of the set `forbidden`. If it holds `only_relays`, what they cover
    plays no part, and is not worked out.
    """

    def __init__(
        self,
        layout: Layout,
        sets: CellSets,
        fixed: Sequence[Offer],
        forbidden: int | None = None,
        only_relays: bool = False,
    ) -> None:
        self.layout, self.sets, self._forbidden = layout, sets, forbidden
        self.only_relays = only_relays
        self.offers: list[Offer] = []
        self.aims: list[Sight] = []
        self.columns = Columns.of(sets, [])
        self.offer_of = self.cells = np.zeros(0, np.int64)
        self.prices = self.mounts = np.zeros(0)
        self._tried: set[Offer] = set()
        self._spots: dict[Observer, int] = {}
        self._links = np.zeros((0, 0), bool)
        self.fixed = len(self.add_as_they_are(fixed, may_film=True))

    def __len__(self) -> int:
        return len(self.aims)

    def site(self, column: int) -> Observer:
        return aimed_like(self.offer(column).place, self.aims[column])

    def offer(self, column: int) -> Offer:
        return self.offers[self.offer_of[column]]

    def add_as_they_are(self, offers: Sequence[Offer], may_film: bool = False) -> list[int]:
        """Add offers whose places are aimed already. Return their columns."""
        layout, sites = self.layout, [each.place for each in offers]
        found = columns_of(layout.problem.terrain, self.sets, sites, layout.viewsheds)
        start = len(self)
        self._append(
            (offer, [offer.place.sight], [column])
            for offer, column in zip(offers, found, strict=True)
            if may_film or not np.any(self.sets.owners[column[0]] == self._forbidden)
        )
        return list(range(start, len(self)))

    def add(self, offers: Iterable[Offer], progress: Progress) -> int:
        """Add the offers that are new, at every aim that is of use. Return how many they are."""
        fresh = [each for each in dict.fromkeys(offers) if each not in self._tried]
        self._tried.update(fresh)
        layout, found = self.layout, []
        problem, shared = layout.problem, (layout.problem.terrain, self.sets, self._forbidden)
        for index, some in enumerate(groups := batches(fresh, AT_ONCE)):
            progress.update(index / len(groups))
            aims = [problem.sectors(_standard(each.place.sight, problem.sight)) for each in some]
            pairs = list(zip((each.place for each in some), aims, strict=True))
            if self.only_relays:
                results = [(list(own[:1]), [NOTHING]) for own in aims]
            elif all(kind_of(place.sight).cover for place, _ in pairs):
                tasks = batches(pairs, IN_A_TASK)
                done = layout.run.workers.map(_covered_by, shared, tasks, layout.run.progress)
                results = [each for task in done for each in task]
                layout.viewsheds.computed += len(pairs)
            else:
                sites = [aimed_like(place, aim) for place, own in pairs for aim in own]
                views = layout.viewsheds.of(sites, workers=layout.run.all_workers)
                cut = (self.sets.cut([next(views) for _ in own]) for own in aims)
                results = [
                    _useful(each, own, *shared[1:]) for each, own in zip(cut, aims, strict=True)
                ]
            found += [(offer, *result) for offer, result in zip(some, results, strict=True)]
        self._append(found)
        return len(fresh)

    @cached_property
    def constraints(self) -> SideConstraints:
        """The spacing and the links of the columns. The fixed ones are not held to the spacing."""
        problem, spots = self.layout.problem, self._spots
        if not (problem.placement.rules and len(self)):
            return SideConstraints()
        masts = (Observer(*each.place.cell, _mast(each.place.sight)) for each in self.offers)
        numbers = np.array([spots.setdefault(each, len(spots)) for each in masts], np.int64)
        problem.placement.require_few(len(spots))
        constraints, places = SideConstraints(numbers[self.offer_of]), list(spots)
        for rule in problem.unlinked().placement.rules:
            constraints = rule.constrain(constraints, Places.of(places), self.layout.run.progress)
        if constraints.conflicts.size:
            constraints.conflicts[np.ix_(*[constraints.spots[: self.fixed]] * 2)] = False
        if problem.connection:
            reach, known = problem.connection.reach, len(self._links)
            links = np.zeros((len(places), len(places)), bool)
            links[:known, :known] = self._links
            links[known:, :known] = reach.clear(places[known:], places[:known]) if known else False
            links[:known, known:] = links[known:, :known].T
            links[known:, known:] = reach.among(places[known:], self.layout.run.progress)
            constraints, self._links = constraints._replace(links=links), links
        return constraints

    def _append(self, found: Iterable[tuple[Offer, Sequence[Sight], list[Column]]]) -> None:
        columns, numbers = [], self.offer_of.tolist()
        for offer, aims, own in found:
            numbers += [len(self.offers)] * len(aims)
            self.offers.append(offer)
            self.aims += aims
            columns += own
        self.columns = self.columns.joined(Columns.of(self.sets, columns))
        self.offer_of, offers = np.array(numbers, np.int64), self.offers
        self.cells = flat_cells(self.layout.problem.terrain, [e.place for e in offers])[
            self.offer_of
        ]
        self.prices = np.array([each.price for each in offers], float)[self.offer_of]
        self.mounts = np.array([each.mount for each in offers], float)[self.offer_of]
        vars(self).pop("constraints", None)


def _standard(sight: Sight, usual: Sight) -> Sight:
    """Return the sight at the usual height, so that sites on all mounts share one list of aims."""
    return aimed_like(Observer(0, 0, usual), sight).sight


def _mast(sight: Sight) -> Sight:
    return Sight(sight.observer_height, on_surface=sight.on_surface)


def _covered_by(
    shared: tuple[Terrain, CellSets, int | None], pairs: Sequence[tuple[Observer, Sequence[Sight]]]
) -> list[tuple[list[Sight], list[Column]]]:
    terrain, sets, forbidden = shared
    covers = ((kind_of(place.sight).cover, place, aims) for place, aims in pairs)
    return [
        _useful(cover(terrain, place, aims, sets), aims, sets, forbidden)
        for cover, place, aims in covers
        if cover
    ]


def _useful(
    covered: Covered, aims: Sequence[Sight], sets: CellSets, forbidden: int | None
) -> tuple[list[Sight], list[Column]]:
    films = covered.bits[:, sets.owners[covered.words] == forbidden].any(axis=1)
    useful = useful_aims(covered, np.flatnonzero(~films)).tolist()
    return [aims[each] for each in useful], list(sparse(covered, useful))
