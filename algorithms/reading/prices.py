"""What a site costs where it stands."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from ...core import Cell, Observer
from ...core.internal import Window
from .inputs import Inputs
from .vectors.points import Observers


class Prices:
    """The costs of a study's candidates, and any that the user typed in their place."""

    def __init__(self, inputs: Inputs) -> None:
        self._candidates = inputs.candidates if inputs.study.sites.cost_field else None
        self._quoted: dict[Cell, dict[float, float]] = defaultdict(dict)
        for each in inputs.study.sites.quotes:
            if cell := inputs.grid.cell_at(each.x, each.y):
                self._quoted[cell][each.height] = each.cost

    def of_candidates(self, some: Observers | None) -> list[float] | None:
        """Return the costs of some of the candidates, whose cells may be counted in any frame."""
        if some is None or self._candidates is None:
            return None
        costs = dict(zip(self._candidates.numbers, self._costs, strict=True))
        return [costs[number] for number in some.numbers]

    def of_record(self, record: int) -> float | None:
        """Return the cost of the candidate that is this feature of their layer."""
        return self._by_record.get(record)

    def at(self, site: Observer) -> float | None:
        """Return the cost of a site, or None if nothing prices its cell."""
        if (quote := self._quote_for(site)) is not None:
            return quote
        return self._likest(site)[1] if site.cell in self._offers else None

    def within(self, most: float, site: Observer, window: Window) -> np.ndarray:
        """Return the cells of a window to which a site can move and cost at most so much.

        Where nothing prices a cell, it keeps its cost. The price of a lower mast does not count.
        """
        cells = np.ones(window.shape, bool)
        for cell in {*self._offers, *self._quoted} - {site.cell}:
            if window.holds(*cell):
                there = site.at(cell)
                offered = self._likest(there)[0] if cell in self._offers else there
                is_high_enough = offered.sight.observer_height >= site.sight.observer_height
                is_cheap_enough = (self.at(there) or 0) <= most
                cells[cell[0] - window.top, cell[1] - window.left] = (
                    is_high_enough and is_cheap_enough
                )
        return cells

    @cached_property
    def _costs(self) -> list[float]:
        if self._candidates is None:
            return []
        pairs = zip(self._candidates.observers, self._candidates.costs() or (), strict=True)
        return [listed if (own := self._quote_for(each)) is None else own for each, listed in pairs]

    @cached_property
    def _by_record(self) -> dict[int, float]:
        records = self._candidates.records if self._candidates else ()
        return dict(zip(records, self._costs, strict=True))

    @cached_property
    def _offers(self) -> dict[Cell, list[tuple[Observer, float]]]:
        offers = defaultdict(list)
        observers: Iterable[Observer] = self._candidates.observers if self._candidates else ()
        for each, cost in zip(observers, self._costs, strict=True):
            offers[each.cell].append((each, cost))
        return dict(offers)

    def _quote_for(self, site: Observer) -> float | None:
        quotes = self._quoted.get(site.cell, {}).items()
        own = site.sight.observer_height
        return next((cost for height, cost in quotes if abs(height - own) < 1e-6), None)

    def _likest(self, site: Observer) -> tuple[Observer, float]:
        """Return the candidate on a site's cell that is most like it, and of those the cheapest."""

        def difference(offer: tuple[Observer, float]) -> tuple[float, ...]:
            own, other = site.sight, offer[0].sight
            turn = (own.azimuth_from - other.azimuth_from + 180) % 360 - 180
            return (
                round(abs(own.observer_height - other.observer_height), 6),
                own.max_distance != other.max_distance,
                round(abs(turn), 6) * (other.azimuth_span < 360),
                offer[1],
            )

        return min(self._offers[site.cell], key=difference)
