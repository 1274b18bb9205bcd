"""What each of some sites costs, and the bill of materials that adds them up."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import Cell
from ...support.translation import tr
from ..reading.catalogue import NAME, PRICE, Catalogue, Model
from ..reading.inputs import Inputs
from ..reading.prices import Mount, Prices
from ..reading.tables.numbers import is_empty
from ..studies import quantities
from ..writing.vectors import Table
from . import columns
from .site_list import ListedSite


class Charge(NamedTuple):
    """What a site pays: its `model`, and a `share` of its `mount`; or else a cost of its `own`."""

    model: Model | None
    mount: Mount | None
    share: float
    own: float | None

    @property
    def listed(self) -> float:
        price = self.model.price if self.model else 0.0
        return price + (self.share * self.mount.cost if self.mount else 0.0)

    @property
    def cost(self) -> float | None:
        if self.own is not None:
            return self.own
        return self.listed if self.model or self.mount else None


class Item(NamedTuple):
    """A line of the bill. Things of differing cost have no unit one."""

    item: str
    quantity: float
    unit_cost: float | None
    cost: float


class Bill:
    """Prices new `sites` where they stand. With a catalogue, those on a cell share its mount."""

    def __init__(
        self, inputs: Inputs, sites: Sequence[ListedSite], existing: Sequence[ListedSite]
    ) -> None:
        self._inputs, self._prices, self._sites = inputs, Prices(inputs), sites
        self._occupied = {each.observer.cell for each in existing}
        self._on_cell: dict[Cell, list[int]] = defaultdict(list)
        for each in sites:
            self._on_cell[each.observer.cell].append(each.number)
        # The sites that differ from every model, and are priced as the one that they name.
        self.altered: list[ListedSite] = []
        self.charges = {each.number: self._charge(each) for each in sites}
        self.costs = {number: each.cost for number, each in self.charges.items()}
        self.models = {number: e.model.name for number, e in self.charges.items() if e.model}

    @property
    def total(self) -> float | None:
        """What the sites cost in all, or None if nothing prices them."""
        known = [each for each in self.costs.values() if each is not None]
        return math.fsum(known) if known or self._inputs.study.has_costs else None

    @property
    def rented(self) -> set[int]:
        """The numbers of the sites on a candidate of its own cost, where others could be built."""
        charges = self.charges.items() if self._inputs.study.builds else ()
        return {number for number, each in charges if each.mount and each.mount.metres is None}

    def surcharges(self) -> dict[Cell, float]:
        """Return by how much the costs that were typed raise each cell's."""
        found: dict[Cell, float] = defaultdict(float)
        for site in self._sites:
            if (charge := self.charges[site.number]).own is not None:
                found[site.observer.cell] += charge.own - charge.listed
        return found

    def items(self) -> list[Item]:
        return [each for each in self._items() if each.quantity > 1e-9]

    def _items(self) -> Iterator[Item]:
        pricing, catalogue = self._inputs.study.pricing, self._inputs.catalogue
        listed = [each for each in self.charges.values() if each.own is None]
        mounts = [(each.share, each.mount) for each in listed if each.mount]
        new = math.fsum(share for share, mount in mounts if mount.metres is not None)
        if pricing.site_cost is not None:
            yield Item(tr("New mounts"), round(new, 9), pricing.site_cost, new * pricing.site_cost)
        metres = math.fsum(share * (mount.metres or 0) for share, mount in mounts)
        yield Item(
            tr("Metres of access"), metres, pricing.access_cost, metres * pricing.access_cost
        )
        rented = [(share, mount.cost) for share, mount in mounts if mount.metres is None]
        count, cost = math.fsum(e[0] for e in rented), math.fsum(map(math.prod, rented))
        yield Item(tr("Candidates, at their own costs"), round(count, 9), None, cost)
        for model in catalogue.models if catalogue else ():
            count = sum(each.model is model for each in listed)
            yield Item(model.name, count, model.price, count * model.price)
        own = [each.own for each in self.charges.values() if each.own is not None]
        yield Item(tr("Sites with a typed or an earlier cost"), len(own), None, math.fsum(own))

    def _charge(self, site: ListedSite) -> Charge:
        inputs, origin, cell = self._inputs, site.origin, site.observer.cell
        candidates, others = inputs.candidates, set(self._on_cell[cell]) - {site.number}
        is_candidate = origin and candidates and origin.features is candidates.features
        mount = self._prices.mount(
            site.observer, origin.record if origin and is_candidate else None
        )
        quote = self._prices.quote_for(site.observer, site.number, others)
        if not inputs.catalogue:
            return Charge(None, mount, 1.0, quote.cost if quote else None if mount else _had(site))
        share, model = 1 / (len(others) + 1), self._model_of(site, inputs.catalogue)
        is_unpriced = not mount and inputs.study.sites.cost_field and cell not in self._occupied
        own = quote.cost if quote else _had(site) if is_unpriced else None
        return Charge(model, None if cell in self._occupied else mount, share, own)

    def _model_of(self, site: ListedSite, catalogue: Catalogue) -> Model | None:
        models, named, origin = self._prices.models_for(site.observer), None, site.origin
        if origin and origin.features.rows.is_own and columns.MODEL.name in origin.features.names:
            named = catalogue.named(origin.features.records[origin.record][columns.MODEL.name])
        if not models:
            self.altered.append(site)
        return named if named in models or not models else models[0]


def _had(site: ListedSite) -> float | None:
    """Return the cost that a site of a plan was written with."""
    origin = site.origin
    if not (origin and (plan := origin.features.rows.plan) and origin.features.rows.is_own):
        return None
    # An older plan has only the field that the site brought from its candidate.
    name = plan.study.sites.cost_field if plan.costs is None else columns.SITE_COST.name
    field = origin.features.find_field(name) if name else None
    if field is None or is_empty(origin.features.records[origin.record][field]):
        return None
    return origin.features.amount(origin.record, field, quantities.MONEY)


def bill_table(bill: Bill) -> Table:
    table = _table({"item": str, "count": float, "unit_cost": float, "cost": float})
    for each in bill.items():
        table.add(None, each._replace(quantity=float(each.quantity)))
    return table


def catalogue_table(catalogue: Catalogue) -> Table:
    """Return the catalogue as it was read, so that its numbers have one notation."""
    table = _table({NAME: str, PRICE: float} | {each.name: float for each in catalogue.fields})
    for each in catalogue.models:
        table.add(None, [each.name, each.price, *map(each.values.get, catalogue.fields)])
    return table


def _table(fields: dict[str, type]) -> Table:
    return Table(QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), fields)
