"""Reads a plan: its study, and its sites as the user has left them."""

from collections.abc import Collection, Iterator
from dataclasses import astuple, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry

from ...core import InputError
from ...core.internal import Window
from ...support.translation import tr
from ..reading import fingerprints
from ..reading.catalogue import exchanged_models
from ..reading.inputs import Inputs
from ..reading.log import Log, watched
from ..reading.rasters.gdal_errors import gdal_errors
from ..reading.tables.attributes import Attributes
from ..reading.tables.compatibility import new_field
from ..reading.tables.rows import Rows
from ..reading.tables.statuses import marked_records
from ..reading.vectors.opening import Opener
from ..sites.columns import EXISTING, HEIGHT, KEEP, PROPOSED, REFUSED, SITE_COST
from ..studies import layers, quantities
from ..studies.copies import plan_copied_by
from ..studies.goals import PlanGoal
from ..studies.sources import Raster, Vector
from ..studies.study import Quote, Rules, Sites, Study, with_layers
from . import places
from .digests import digest_of
from .format.package import damaged, manifest_of, open_package, tables_of, written_after_manifest
from .format.schema import INPUT_PREFIX, LINKS, SITES
from .format.site_table import completed

TYPES = {ogr.OFTInteger: int, ogr.OFTInteger64: float, ogr.OFTReal: float}


class Plan:
    """An open plan. Its `table` holds every site, with any edits that are not saved yet."""

    def __init__(self, path: Path, rows: Rows, log: Log, parameter: str = "INPUT") -> None:
        if rows.plan is None:
            raise no_plan_error(parameter, path)
        self.path, self.name, self.manifest = path, path.stem, rows.plan
        self._parameter, self._log = parameter, log
        # The parameters of the inputs that are not as they were. `study` finds them.
        self.changed: list[str] = []
        self.table = Attributes(parameter, rows._replace(name=self.name), log)
        self.statuses: dict[int, str] = {each["site"]: each["status"] for each in rows.records}

    @classmethod
    def of(cls, vector: Vector, opener: Opener) -> "Plan":
        path, value = opener.on_qgis_thread(_sites_of, vector, opener.context)
        if (manifest := manifest_of(path)) is None:
            raise no_plan_error(vector.parameter, path)
        if SITES not in tables_of(open_package(path)):
            raise damaged(path, SITES)
        rows = opener.all_rows(replace(vector, value=value))
        rows = rows if rows.plan else completed(rows, manifest, path, opener.log)
        return cls(path, rows, opener.log, vector.parameter)

    @cached_property
    def has_links(self) -> bool:
        """Whether its study needs links, or it was made with them all the same."""
        return self.manifest.study.needs_links or LINKS in tables_of(open_package(self.path))

    @property
    def is_edited(self) -> bool:
        return digest_of(self.table.records) != self.manifest.digest or self.has_other_terms

    @property
    def has_other_terms(self) -> bool:
        """Whether a cost was typed, a model exchanged, or a gateway marked since it was written."""
        table, manifest = self.table, self.manifest
        if manifest.study.pricing.catalogue and exchanged_models(table):
            return True
        if (name := manifest.study.backhaul.gateway_field) and name in table.names:
            marked = marked_records(table, table.names.index(name))
            if {table.numbers[each] for each in marked} != set(manifest.gateways):
                return True
        return next(self._typed_costs(), None) is not None

    def changed_inputs(self, inputs: Inputs) -> list[str]:
        """Return the parameters of the inputs that no longer give what the plan was made with."""
        if self.manifest.tables is not None:
            return self.changed
        # Older plans left out a target that a wall had buried, and took 15.000 for 15.
        reread = ["TARGETS"] * inputs.has_moved_targets + inputs.read_with_thousands()
        return list(dict.fromkeys(self.changed + reread))

    @property
    def highest_site(self) -> int:
        return max([self.manifest.highest_site, *self.table.numbers])

    def numbers_shared_with(self, other: "Plan") -> int:
        """Return the highest number that was given before the two plans parted."""
        common = set(self.manifest.lineage) & set(other.manifest.lineage)
        return max((highest for _, highest in common), default=0)

    def has_just_refused(self, site: int) -> bool:
        """Return whether the site was refused after the plan was written."""
        return self.statuses[site] == REFUSED and site not in self.manifest.refused

    def sites(self, statuses: Collection[str]) -> Vector:
        """Return the sites that have one of these statuses, as a layer of a study."""
        rows = self.table.rows
        records = [each for each in rows.records if each["status"] in statuses]
        some = rows._replace(
            name=f"{self.name} ▸ {', '.join(statuses)}", records=records, is_own=True
        )
        return Vector(self._parameter, f"{self.path} {statuses}", value=some)

    def study(self) -> Study[PlanGoal]:
        package = open_package(self.path)
        tables, stored = tables_of(package), self.manifest.study
        study = with_layers(
            stored, lambda each: self._raster(each, tables), lambda each: self._vector(each, tables)
        )
        for table in self.changed_tables():
            parameter = table.removeprefix(INPUT_PREFIX).rstrip("_0123456789").upper()
            self.changed += [parameter] * (parameter not in self.changed)
            text = tr(
                "The plan's table {table}, which holds [{parameter}], has changed since the plan "
                "was made. It is used as it is now."
            )
            self._log.warn(text.format(table=table, parameter=parameter))
        return self.with_sites(study)

    def changed_tables(self) -> list[str]:
        """Return the input tables that have been edited."""
        if self.manifest.tables is None:
            return written_after_manifest(open_package(self.path))
        now = dict(self.table_fingerprints())
        return [name for name, stored in self.manifest.tables if now.get(name) != stored]

    def table_fingerprints(self) -> tuple[tuple[str, str], ...]:
        return input_fingerprints(open_package(self.path), self._log)

    def with_sites(self, study: Study[PlanGoal]) -> Study[PlanGoal]:
        """Return a study of this plan with the sites as they are now."""
        sites: Sites = replace(
            study.sites,
            planned=self.sites((PROPOSED, KEEP)),
            existing=self.sites((EXISTING,)),
            refused=self.sites((REFUSED,)),
            quotes=self._quotes(),
        )
        return replace(study, sites=sites, rules=study.rules or Rules())

    def settings(self) -> dict[str, object]:
        return fingerprints.settings_of(self.manifest.study, dict(self.manifest.fingerprints))

    def _typed_costs(self) -> Iterator[tuple[Any, float | None]]:
        """Yield each new site whose cost differs from the one that was written, with that cost."""
        field = self.table.fields.indexOf(SITE_COST.name)
        if self.manifest.costs is None or field < 0:
            return
        written = dict(self.manifest.costs)
        for index, record in enumerate(self.table.records):
            if record["status"] in (PROPOSED, KEEP) and record.hasGeometry():
                cost = self.table.amount(index, field, quantities.MONEY)
                if cost != written.get(record["site"]):
                    yield record, cost

    def _quotes(self) -> tuple[Quote, ...]:
        """Return the costs that were ever typed. Emptying one gives a site its listed cost."""

        def place_of(record: Any) -> tuple[float, float, float]:
            point = record.geometry().vertexAt(0)
            return point.x(), point.y(), float(record[HEIGHT.name] or 0)

        quotes = {
            (*astuple(each)[:3], each.site): each for each in self.manifest.study.sites.quotes
        }
        if "CANDIDATES" in self.changed:
            # A new list of prices wins, except for the sites that show their own.
            taken = {place_of(each) for each in self.table.records if each.hasGeometry()}
            quotes = {key: each for key, each in quotes.items() if key[:3] in taken}
        for record, cost in self._typed_costs():
            place, site = place_of(record), record["site"]
            # Another site's quote stays only while that site does.
            others = set(self.statuses) - {site}
            quotes = {key: e for key, e in quotes.items() if key[:3] != place or e.site in others}
            if cost is not None:
                quotes[(*place, site)] = Quote(*place, cost, site)
        return tuple(quotes.values())

    def _raster(self, raster: Raster, tables: dict[str, Any]) -> Raster:
        place = next(each for each in self.manifest.rasters if each.parameter == raster.parameter)
        names = places.names_of(place, self.path, tables)
        if not (found := [replace(raster, source=each, band_parameter="") for each in names]):
            raise places.missing_error(place)
        if same := next(filter(self._is_unchanged, found), None):
            return same
        self.changed.append(raster.parameter)
        text = tr(
            "[{parameter}] at {path} has changed since the plan was made, so the figures may "
            "differ. It is used as it is now."
        )
        self._log.warn(text.format(parameter=raster.parameter, path=found[0].source))
        return found[0]

    def _is_unchanged(self, raster: Raster) -> bool:
        stored = [(None, dict(self.manifest.fingerprints)[raster.parameter])]
        parts = (each[1:] for each in self.manifest.parts if each[0] == raster.parameter)
        return all(
            fingerprints.of_raster(raster, self._log, Window(*window) if window else None)
            == fingerprint
            for window, fingerprint in (*stored, *parts)
        )

    def _vector(self, vector: Vector, tables: dict[str, Any]) -> Vector:
        """Read an input table with GDAL, since QGIS would show only one kind of its shapes."""
        if (table := tables.get(vector.source)) is None:
            raise damaged(self.path, vector.source)
        fields, records = QgsFields(), []
        with gdal_errors(str(damaged(self.path, vector.source))):
            for each in table.schema:
                fields.append(new_field(each.GetName(), TYPES.get(each.GetType(), str)))
            for number, row in enumerate(watched(table, self._log), 1):
                records.append(record := QgsFeature(fields, number))
                record.setAttributes(list(row.items().values()))
                if (shape := row.GetGeometryRef()) is not None:
                    (geometry := QgsGeometry()).fromWkb(bytes(shape.ExportToIsoWkb()))
                    record.setGeometry(geometry)
        crs = QgsCoordinateReferenceSystem(self.manifest.study.landscape.dem.crs)
        return replace(
            vector,
            value=Rows(f"{self.name} ▸ {vector.source}", fields, crs, records, True, is_own=True),
        )


def input_fingerprints(package: Any, log: Log) -> tuple[tuple[str, str], ...]:
    """Return the fingerprint of each input table of a plan, by its name."""
    return tuple(
        (name, fingerprints.of_table(table, log))
        for name, table in tables_of(package).items()
        if name.startswith(INPUT_PREFIX)
    )


def no_plan_error(parameter: str, name: object) -> InputError:
    text = tr(
        "[{parameter}]: “{name}” is no plan. A plan is the GeoPackage that a siting dialog "
        "writes as [PLAN]. To make one of your own points, run “Coverage report”."
    )
    return InputError(text.format(parameter=parameter, name=name))


def _sites_of(vector: Vector, context: Any) -> tuple[Path, Any]:
    """Return the plan's file, and a value that opens all its sites. Use QGIS's thread."""
    layer = layers.vector_layer(value := vector.value, context)
    if path := plan_copied_by(layer):
        return path, value
    origin = layers.vector_origin(value, context)
    if origin is None or origin.path is None or origin.provider != "ogr":
        raise no_plan_error(vector.parameter, origin.name if origin else value)
    if origin.table != SITES and layer.fields().indexOf("status") < 0:
        return origin.path, f"{origin.path}|layername={SITES}"
    if layer.subsetString() or layers.is_selection(value):
        text = tr(
            "[{parameter}]: a plan is read whole. Clear its filter, and untick any selection."
        )
        raise InputError(text.format(parameter=vector.parameter))
    return origin.path, value
