"""What sites cost: their mounts, and the models that may go on them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...covering.solve import amounts
from ...model.aiming import all_round
from ...model.sight import Observer
from ...model.terrain import require_shape
from ...model.window import Cell
from ...runtime.errors import InputError
from ..state.problem import Problem
from .pool import Offer

MOST_MODELS = 20


@dataclass(frozen=True, eq=False)
class CatalogueModel:
    """A model of equipment at a `price`. Its `sight` holds the fields of a sight that it sets."""

    price: float
    sight: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not 0 <= self.price < math.inf:
            raise InputError(tr("A model's `price` must be 0 or more."))


class Market:
    """Makes the offers of the user's candidates, and of new masts on any cell.

    With a catalogue, the models on one cell share its mount. Without, each site pays for its own.
    """

    def __init__(
        self,
        problem: Problem,
        candidates: Sequence[Observer] | None,
        costs: ArrayLike | None,
        mount_costs: ArrayLike | None,
        catalogue: Sequence[CatalogueModel],
        builds: bool,
        prices: ArrayLike | None = None,
    ) -> None:
        """If it `builds`, sites may also take cells that have no candidate."""
        self._problem, self.candidates, self.catalogue = problem, list(candidates or ()), catalogue
        self.builds = builds
        if costs is not None and candidates is None:
            raise InputError(tr("`costs` belong to candidates. Give the `candidates` too."))
        if costs is not None and builds and mount_costs is None:
            raise InputError(
                tr("Priced candidates compete with new masts only if those have a `site_cost`.")
            )
        if len(catalogue) > MOST_MODELS:
            raise InputError(tr("A `catalogue` holds at most {most} models.", most=MOST_MODELS))
        if prices is not None and (builds or catalogue):
            raise InputError(tr("`prices` are for candidates alone, and take no `catalogue`."))
        has_devices = bool(catalogue) or prices is not None
        self.has_costs = costs is not None or mount_costs is not None or has_devices
        usual = np.asarray(float(not has_devices) if mount_costs is None else mount_costs, float)
        if usual.ndim:
            require_shape(usual, problem.terrain.shape, "site_cost")
        if not np.all(np.isfinite(usual) & (usual >= 0)):
            raise InputError(tr("`site_cost` must be 0 or more on every cell."))
        self.mount_costs = np.broadcast_to(usual, problem.terrain.shape)
        own, count = [self.mount_costs[each.cell] for each in self.candidates], len(self.candidates)
        self._costs = amounts(own if costs is None else costs, count, "costs", 1).tolist()
        self._prices = None if prices is None else amounts(prices, count, "prices", 1).tolist()
        self._lowest: dict[Cell, float] = {}
        for each, cost in zip(self.candidates, self._costs, strict=True):
            self._lowest[each.cell] = min(cost, self._lowest.get(each.cell, math.inf))

    def of_candidate(self, index: int) -> list[Offer]:
        return self._offers(self.candidates[index], self._costs[index], index)

    def on(self, cell: Cell) -> list[Offer]:
        """Return the offers of a new mast. A cell that has a candidate takes none."""
        cell = int(cell[0]), int(cell[1])
        if cell in self._lowest:
            return []
        return self._offers(
            Observer(*cell, self._problem.sight), float(self.mount_costs[cell]), None
        )

    def like(self, sites: Sequence[Observer]) -> list[Offer]:
        """Return for each site the offer on its cell that is most like it."""
        on_cell: dict[Cell, list[int]] = {}
        for index, each in enumerate(self.candidates):
            on_cell.setdefault(each.cell, []).append(index)

        def likest(site: Observer) -> Offer:
            given = (e for index in on_cell.get(site.cell, ()) for e in self.of_candidate(index))
            offers = [*given, *self.on(site.cell)]
            return min(offers, key=lambda each: (differences(each.place, site), each.price))

        return list(map(likest, sites))

    def _offers(self, place: Observer, cost: float, source: int | None) -> list[Offer]:
        def mounted(site: Observer) -> Observer:
            return self._problem.site_on(site.cell, site.sight) if source is None else site

        if self._prices is not None and source is not None:
            return [Offer(place, self._prices[source], self._lowest[place.cell], source)]
        if not self.catalogue:
            return [Offer(mounted(place), cost, 0.0, source)]
        mount, sight = self._lowest.get(place.cell, cost), place.sight
        # A model's own sector is a width, which the search turns.
        sight = all_round(sight) if self._problem.aiming else sight
        return [
            Offer(
                mounted(Observer(*place.cell, replace(sight, **model.sight))),
                model.price,
                mount,
                source,
                index,
            )
            for index, model in enumerate(self.catalogue)
        ]


def differences(one: Observer, other: Observer) -> int:
    """Return in how many fields two sights differ. An aim counts for less than any other."""
    fields = [
        vars(each(site.sight)) for each in (all_round, lambda own: own) for site in (one, other)
    ]
    unaimed, aimed = (
        sum(not abs(value - second.get(name, math.inf)) < 1e-6 for name, value in first.items())
        for first, second in (fields[:2], fields[2:])
    )
    return 100 * unaimed + aimed
