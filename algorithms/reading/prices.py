"""What a mount costs where it stands. Without a catalogue, that is all that a site costs."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...core import Cell, Observer, Sight
from ...core.internal import Window
from ..studies.study import Quote
from .catalogue import Model
from .inputs import Inputs
from .vectors.points import Observers


class Mount(NamedTuple):
    """What a mount costs. A new one has the `metres` of its access, and a candidate has None."""

    cost: float
    metres: float | None = None


class Prices:
    """The costs of a study's candidates and of new mounts, and those that the user typed."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs, self._pricing, self._catalogue = (
            inputs,
            inputs.study.pricing,
            inputs.catalogue,
        )
        self._candidates, self._are_listed = inputs.candidates, bool(inputs.study.sites.cost_field)
        # What a search adds to the mounts of some cells, for costs that were typed with a
        # catalogue.
        self.surcharges: dict[Cell, float] = {}
        self._quotes: dict[Cell, list[Quote]] = defaultdict(list)
        for each in inputs.study.sites.quotes:
            if cell := inputs.grid.cell_at(each.x, each.y):
                self._quotes[cell].append(each)

    def of_candidates(self, some: Observers | None) -> list[float] | None:
        """Return the costs of some of the candidates, whose cells may be counted in any frame."""
        if not (some and self._candidates and (self._are_listed or self._pricing.prices_mounts)):
            return None
        costs = {}
        for number, each, listed in self._listed:
            mount = Mount(listed) if listed is not None else self._built(each.cell)
            quote = None if self._catalogue else self.quote_for(each)
            costs[number] = quote.cost if quote else mount.cost if mount else 0.0
            costs[number] = max(costs[number] + self.surcharges.get(each.cell, 0), 0)
        return [costs[number] for number in some.numbers]

    def over(self, window: Window) -> np.ndarray:
        """Return the cost of a new mount on each cell of a window."""
        pricing, access = self._pricing, self._inputs.access
        costs = np.full(window.shape, pricing.site_cost or 0.0)
        if access:
            costs += pricing.access_cost * access.over(window)
        for cell in (e for e in self._quotes if window.holds(*e) and not self._catalogue):
            if quote := self.quote_for(Observer(*cell, self._inputs.sight)):
                costs[cell[0] - window.top, cell[1] - window.left] = quote.cost
        for (row, column), more in self.surcharges.items():
            place = row - window.top, column - window.left
            costs[place] = max(costs[place] + more, 0)
        return costs

    def mount(self, site: Observer, record: int | None = None) -> Mount | None:
        """Return a site's mount, or None if nothing prices it. `record` is any candidate it is."""
        if not (self._are_listed and site.cell in self._offers):
            return self._built(site.cell)
        if self._catalogue:
            return Mount(min(cost for _, cost in self._offers[site.cell]))
        return Mount(self._likest(site)[1] if record is None else self._by_record[record])

    def quote_for(
        self, site: Observer, number: int = 0, others: Iterable[int] = ()
    ) -> Quote | None:
        """Return what was typed for a site there, unless that was for one of the `others`.

        With a catalogue, it holds only for the site of that `number`.
        """
        quotes = self._quotes.get(site.cell, ())
        own = [each for each in quotes if number and each.site == number]
        strangers = (each for each in quotes if not self._catalogue and each.site not in others)
        height = site.sight.observer_height
        return next((e for e in (*own, *strangers) if abs(e.height - height) < 1e-6), None)

    def models_for(self, site: Observer) -> list[Model]:
        """Return the models that a site may be by its sight, the cheapest first."""
        bases: list[Sight] = [each.sight for each, _ in self._offers.get(site.cell, ())]
        return self._catalogue.matching(site.sight, bases) if self._catalogue else []

    def within(self, most: float, site: Observer, window: Window) -> np.ndarray:
        """Return the cells of a window to which a site can move and cost at most so much.

        Where nothing prices a cell, it keeps its cost. The price of a lower mast does not count.
        """
        most -= next((each.price for each in self.models_for(site)), 0.0)
        cells = (
            self.over(window) <= most
            if self._pricing.prices_mounts
            else np.ones(window.shape, bool)
        )
        listed = self._offers if self._are_listed else ()
        for cell in (each for each in {*listed, *self._quotes} if window.holds(*each)):
            there = site.at(cell)
            offered = self._likest(there)[0] if cell in listed and not self._catalogue else there
            is_high_enough = offered.sight.observer_height >= site.sight.observer_height
            price = self.quote_for(there) or self.mount(there) or Mount(0)
            cells[cell[0] - window.top, cell[1] - window.left] = (
                is_high_enough and price.cost <= most
            )
        if window.holds(*site.cell):
            cells[site.row - window.top, site.column - window.left] = True
        return cells

    def _built(self, cell: Cell) -> Mount | None:
        pricing, access = self._pricing, self._inputs.access
        metres = access.at(cell) if access else 0.0
        cost = (pricing.site_cost or 0.0) + pricing.access_cost * metres
        return Mount(cost, metres) if pricing.prices_mounts else None

    @cached_property
    def _listed(self) -> list[tuple[int, Observer, float | None]]:
        """The number, the observer and any cost of each candidate."""
        if (points := self._candidates) is None:
            return []
        costs: Iterable[float | None] = points.costs() or [None] * len(points.numbers)
        return list(zip(points.numbers, points.observers, costs, strict=True))

    @cached_property
    def _by_record(self) -> dict[int, float]:
        records = self._candidates.records if self._candidates else ()
        return {record: each[2] or 0.0 for record, each in zip(records, self._listed, strict=True)}

    @cached_property
    def _offers(self) -> dict[Cell, list[tuple[Observer, float]]]:
        offers = defaultdict(list)
        for _, each, cost in self._listed:
            offers[each.cell].append((each, cost or 0.0))
        return dict(offers)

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
