"""The models of equipment that a search may choose from, each with its price."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...core import CatalogueModel, InputError, Observer, Sight
from ...core.internal import MOST_MODELS, SightError, all_round, heading_of
from ...support.translation import tr
from ..sites.columns import (
    AZIMUTH_TO,
    AZIMUTHS,
    FIELD_OF_VIEW,
    HEIGHT,
    KEEP,
    MAST,
    MODEL,
    PROPOSED,
    TILT,
    Column,
)
from ..studies import quantities
from ..studies.study import Study
from .tables.attributes import Attributes
from .tables.numbers import is_empty
from .tables.words import quantity_named_by
from .vectors.column_values import read_value
from .vectors.points import Observers

NAME, PRICE = "model", "price"
# The width of a sector, for equipment that has no lens.
WIDTH = AZIMUTH_TO.part


class Model(NamedTuple):
    """A row of the catalogue. Its `values` in some columns set these `parts` of a sight."""

    name: str
    price: float
    values: dict[Column, float]
    parts: dict[str, Any]

    def for_core(self) -> CatalogueModel:
        return CatalogueModel(self.price, self.parts)


class Catalogue:
    """The models for a study whose own sight is the `usual` one, on cells of `cell` metres."""

    def __init__(self, table: Attributes, study: Study[Any], usual: Sight, cell: float) -> None:
        self._table, self._study, self._usual, self._cell = table, study, usual, cell
        self._name = self._needed(NAME, tr("model"))
        self._price = self._needed(PRICE, tr("price"))
        table.name_fields = [self._name]
        self.fields = self._sight_fields()
        rows = [
            e for e, row in enumerate(table.records) if not all(map(is_empty, row.attributes()))
        ]
        if not 0 < len(rows) <= MOST_MODELS:
            text = tr("[CATALOGUE]: “{layer}” has {count} models. Give 1 to {most}.")
            raise InputError(text.format(layer=table.name, count=len(rows), most=MOST_MODELS))
        self.models: list[Model] = []
        for record in rows:
            self.models.append(self._model(record))
        self._parts = {part for each in self.models for part in each.parts}
        table.tell(tr("models: {count}", count=len(rows)))

    @property
    def sights(self) -> list[Sight]:
        return [replace(self._usual, **each.parts) for each in self.models]

    def named(self, name: object) -> Model | None:
        wanted = str(name).strip().casefold()
        return next((each for each in self.models if each.name.casefold() == wanted), None)

    def matching(self, sight: Sight, bases: Sequence[Sight]) -> list[Model]:
        """Return the models that have this sight on any of the `bases`, the cheapest first."""

        def value(own: Sight, part: str) -> float:
            return own.azimuth_span if part == WIDTH else getattr(own, part)

        def is_alike(model: Model, base: Sight) -> bool:
            wanted = ((e, model.parts.get(e, value(base, e))) for e in self._parts)
            return all(abs(value(sight, part) - each) < 1e-6 for part, each in wanted)

        found = (
            e for e in self.models if any(is_alike(e, base) for base in [*bases] or [self._usual])
        )
        return sorted(found, key=lambda each: each.price)

    def fitted(self, site: Observer, model: Model) -> Observer:
        """Return the site with another model, at the same aim."""
        old, usual = site.sight, {e: getattr(self._usual, e) for e in self._parts - {WIDTH}}
        sight = replace(all_round(old), **usual | model.parts)
        width = FIELD_OF_VIEW.of(sight) or model.parts.get(WIDTH, old.azimuth_span)
        if max(width, old.azimuth_span) < 360:
            start, end = ((heading_of(old) + side * width / 2) % 360 for side in (-1, 1))
            aim = {name: getattr(old, name) for name in old.AIM_FIELDS}
            sight = replace(sight, azimuth_from=start, azimuth_to=end, **aim)
        return Observer(*site.cell, sight)

    def applied(self, points: Observers) -> Observers:
        """Return a plan's sites, each with the sight of any other model that the user gave it."""
        features, observers = points.features, list(points.observers)
        exchanged = exchanged_models(features)
        for index, record in enumerate(points.records):
            if record in exchanged:
                if (model := self.named(exchanged[record])) is None:
                    text = tr("“{name}” is not in the catalogue. Give one of: {names}.")
                    names = ", ".join(each.name for each in self.models)
                    text = text.format(name=exchanged[record], names=names)
                    raise features.field_error(record, [features.names.index(MODEL.name)], text)
                observers[index] = self.fitted(observers[index], model)
        return replace(points, observers=observers)

    def _needed(self, name: str, use: str) -> int:
        table = self._table
        if (field := table.find_field(name)) is None:
            text = tr("[CATALOGUE]: “{layer}” has no field “{field}”. Rename one of: {fields}.")
            fields = table.listed(range(len(table.names)))
            raise InputError(text.format(layer=table.name, field=name, fields=fields))
        table.uses[field] = use
        return field

    def _sight_fields(self) -> dict[Column, int]:
        table, study, rules = self._table, self._study, self._study.rules
        known = (*study.sight_columns, *study.equipment.own_columns, FIELD_OF_VIEW)
        # The search chooses the aim, and a wall or a roof sets the height.
        fixed = (*AZIMUTHS, TILT, *MAST * bool(rules and (rules.on_walls or rules.on_roofs)))
        found = {each: table.find_field(each.name) for each in known if each.part}
        fields = {e: field for e, field in found.items() if field is not None and e not in fixed}
        table.uses |= {field: column.meaning() for column, field in fields.items()}
        for field in (each for each in range(len(table.names)) if each not in table.uses):
            quantity = quantity_named_by(name := table.names[field])
            likely = [e for e in found if e.quantity is quantity and e not in (*fields, *fixed)]
            if field in found.values():
                text = tr(
                    "The field “{field}” of “{layer}” is not used: the mount or the search sets it."
                )
                table.log.warn(text.format(field=name, layer=table.name))
            elif likely and (quantity is not quantities.HEIGHT or HEIGHT in likely):
                text = tr(
                    "The field “{field}” of “{layer}” is not used. To use it, name it {name}."
                )
                table.log.warn(text.format(field=name, layer=table.name, name=likely[0].name))
        return fields

    def _model(self, record: int) -> Model:
        table = self._table
        if not (name := table.title(record).strip()):
            raise table.field_error(record, [self._name], tr("it is empty. Name the model."))
        if self.named(name):
            problem = tr("an earlier row has that model too. Remove one, or give it another name.")
            raise table.field_error(record, [self._name], problem)
        price = table.amount(record, self._price, quantities.MONEY, may_be_empty=False) or 0.0
        read = {e: read_value(table, record, e, field) for e, field in self.fields.items()}
        values = {column: each for column, each in read.items() if each is not None}
        parts: dict[str, Any] = {column.part: each for column, each in values.items()}
        if FIELD_OF_VIEW in self.fields and FIELD_OF_VIEW.of(self._usual) is None:
            rules = self._study.rules
            usual = min(self._usual.azimuth_span, rules.field_of_view if rules else 360)
            table.require_field_of_view(
                record, self.fields[FIELD_OF_VIEW], width := parts.pop(FIELD_OF_VIEW.part, usual)
            )
            parts[WIDTH] = width
        self._require_use(record, values, parts)
        return Model(name, price, values, parts)

    def _require_use(self, record: int, values: dict[Column, float], parts: dict[str, Any]) -> None:
        """Refuse a model that no run could use."""
        fields = {column.part: self.fields[column] for column in values}
        try:
            sight = replace(self._usual, **parts)
        except SightError as error:
            named = [fields[each] for each in error.names if each in fields]
            raise self._table.field_error(record, named or [self._name], error.problem) from None
        if problem := self._study.equipment.why_useless(sight, self._cell):
            raise self._table.field_error(record, [*fields.values()] or [self._name], problem)


def exchanged_models(sites: Attributes) -> dict[int, str]:
    """Return by record the models that the user has given to a plan's sites."""
    if not (sites.rows.plan and MODEL.name in sites.names):
        return {}
    written = dict(sites.rows.plan.models)
    given = ((at, row["site"], row[MODEL.name]) for at, row in enumerate(sites.records))
    return {
        record: str(name)
        for record, site, name in given
        if sites.records[record]["status"] in (PROPOSED, KEEP)
        if not is_empty(name) and name != written.get(site)
    }
