"""Writes a plan as one GeoPackage."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import Bound, InputError, Progress
from ...support.translation import tr
from ..computing.job import Job
from ..reading import fingerprints
from ..reading.log import watched
from ..reading.rasters.band import open_raster
from ..reading.rasters.gdal_errors import cancellable, gdal_errors
from ..reading.tables.numbers import is_empty
from ..reading.vectors.features import Features
from ..reports.bounds import describe_ceiling
from ..reports.settings import run_details
from ..sites.bill import catalogue_table
from ..sites.columns import GATEWAY, KEEP, REFUSED
from ..sites.evaluation import Evaluation
from ..studies.goals import PlanGoal
from ..studies.sources import Raster, Vector
from ..studies.study import Study, with_layers
from ..writing import containers, vector_files
from ..writing.outputs import Outputs
from ..writing.project import is_temporary
from ..writing.vectors import Table
from . import places
from .derived import add_coverage, derived_tables
from .digests import digest_of, stored_bound
from .format import schema
from .format.manifest import Manifest, RasterPlace
from .format.package import entries_of
from .group import PlanLook, address_of, show_plan
from .looks import looks_of, store_styles, styles_of
from .plan import Plan, input_fingerprints
from .site_rows import sites_table

# Bytes of a copied raster in one row.
PIECE = 2**23


class Contents(NamedTuple):
    """What a plan holds beside its evaluated sites. A revision has its `earlier` plan."""

    title: str
    goal: PlanGoal
    verdict: str = ""
    bound: Bound | None = None
    earlier: Plan | None = None


def write_plan(
    evaluation: Evaluation, outputs: Outputs, contents: Contents, name: str = "PLAN"
) -> None:
    job, earlier = evaluation.job, contents.earlier
    inputs, log, context = job.inputs, job.log, job.inputs.opener.transform_context
    log.announce(tr("Writing the plan"))
    look = PlanLook(
        contents.title, looks_of(contents.title, inputs.grid), earlier.path if earlier else None
    )
    path, target = outputs.plan(name, partial(show_plan, look))
    sites = sites_table(evaluation, earlier.table if earlier else None)
    # It comes first, since QGIS opens a file's first table.
    vector_files.save(sites, path, context, log, schema.SITES)
    tables = derived_tables(evaluation)
    rasters: list[Raster] = []
    question = _question(job, contents.goal)
    study = with_layers(question, partial(_noted, rasters), partial(_copied, job, tables))
    for table, content in tables.items():
        part = path.parent.with_name(f"{table}.gpkg")
        vector_files.save(content, part, context, log, table)
        containers.join(part, path, table, False, [])
    found = tuple(places.place_of(each, target) for each in rasters)
    manifest = _manifest(evaluation, outputs, contents, study, sites.features, found)
    with gdal_errors(tr("[{parameter}] cannot be written.", parameter=name)):
        if coverage := evaluation.assessment.extras.added if evaluation.assessment else None:
            add_coverage(coverage, inputs.demand.window, path)
        raster = address_of(str(path), schema.COVERAGE) if coverage else ""
        styles = styles_of(look.looks, tables | {schema.SITES: sites}, raster)
        package = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
        store_styles(package, styles)
        _add_manifest(package, replace(manifest, tables=input_fingerprints(package, log)))
        if copied := [e for e, place in zip(rasters, found, strict=True) if not place.absolute]:
            _add_rasters(package, copied, path.parent.parent, log)
        package.FlushCache()
        del package
    if is_temporary(target):
        text = tr(
            "The plan is a temporary file, which QGIS deletes when it quits. To keep it, give "
            "it a file name here or in “Revise a plan”, or copy {path}."
        )
        log.info(text.format(path=target))


def _manifest(
    evaluation: Evaluation,
    outputs: Outputs,
    contents: Contents,
    study: Study[PlanGoal],
    records: Sequence[Any],
    rasters: tuple[RasterPlace, ...],
) -> Manifest:
    job, earlier, bound = evaluation.job, contents.earlier, contents.bound
    highest = max([earlier.highest_site if earlier else 0, *(each["site"] for each in records)])
    has_kept = any(each["status"] == KEEP for each in records)
    ceiling = describe_ceiling(job.study, bound, has_kept) if bound else ""
    return Manifest(
        study,
        (*(earlier.manifest.lineage if earlier else ()), (uuid.uuid4().hex, highest)),
        highest,
        rasters,
        tuple(job.inputs.fingerprints.items()),
        tuple(each["site"] for each in records if each["status"] == REFUSED),
        digest_of(records),
        earlier.manifest.settings if earlier else tuple(run_details(outputs.arguments).settings),
        contents.verdict,
        stored_bound(bound, ceiling, records, job.study.rules),
        earlier.manifest.doubts if earlier else _doubts_of_points(job),
        tuple(
            (each["site"], each["site_cost"]) for each in records if not is_empty(each["site_cost"])
        ),
        parts=tuple(_used_parts(job)),
        failed=tuple(each.listed.name for each in evaluation.findings if not each.passes),
        outcome=evaluation.outcome,
        models=tuple(evaluation.bill.models.items()),
        gateways=tuple(sorted(evaluation.gateways)) * bool(study.backhaul.gateway_field),
    )


def _used_parts(job: Job[Any]) -> Iterator[tuple[str, tuple[int, ...], str]]:
    inputs = job.inputs
    for name, raster in fingerprints.rasters_of(job.study).items():
        context = inputs.opener.transform_context
        if window := fingerprints.used_part(raster, inputs.grid, inputs.area, context):
            yield name, tuple(map(int, window)), fingerprints.of_raster(raster, job.log, window)


def _doubts_of_points(job: Job[Any]) -> tuple[str, ...]:
    """Return the warnings about the user's points, which no later run could give again."""
    layers = job.study.sites.observers, job.study.sites.existing
    return tuple(each for layer in layers for each in job.log.warnings_about(layer))


def _question(job: Job[Any], goal: PlanGoal) -> Study[PlanGoal]:
    """Return the study without its sites, which become rows of the plan."""
    study = job.study
    sites = replace(
        study.sites, observers=None, existing=None, planned=None, refused=None, compared=None
    )
    landscape = replace(study.landscape, dem=replace(study.landscape.dem, parameter="DEM"))
    rules = study.rules
    if rules and rules.also_excluded:
        rules = replace(rules, excluded=rules.excluded or rules.also_excluded, also_excluded=None)
    if study.backhaul.gateway_field:
        study = replace(study, backhaul=replace(study.backhaul, gateway_field=GATEWAY.name))
    return replace(study, landscape=landscape, goal=goal, sites=sites, rules=rules)


def _noted(rasters: list[Raster], raster: Raster) -> Raster:
    rasters.append(raster)
    return raster


def _copied(job: Job[Any], tables: dict[str, Table], vector: Vector) -> Vector:
    """Add a layer to the `tables` as it was read: in the DEM's CRS, straight and valid."""
    name = schema.INPUT_PREFIX + vector.parameter.lower()
    if vector == job.study.pricing.catalogue and job.inputs.catalogue:
        tables[name] = catalogue_table(job.inputs.catalogue)
        return Vector(vector.parameter, name)
    features = job.inputs.features(vector)
    name += f"_{sum(each.startswith(name) for each in tables) + 1}" * (name in tables)
    tables[name] = table = Table(QgsWkbTypes.Type.Unknown, job.inputs.grid.crs, {}, features)
    for record, shapes in enumerate(watched(features.parts, job.log)):
        table.add(_collected(shapes), [], record)
    if (rules := job.study.rules) and vector == rules.excluded and rules.also_excluded:
        further: Features = job.inputs.features(rules.also_excluded)
        for shapes in further.parts:
            table.add(_collected(shapes), [])
    return Vector(vector.parameter, name)


def _collected(shapes: list[Any]) -> Any:
    if len({each.type() for each in shapes}) > 1:
        collection = QgsGeometry.fromWkt("GEOMETRYCOLLECTION EMPTY")
        for each in shapes:
            collection.get().addGeometry(each.constGet().clone())
        return collection
    return QgsGeometry.collectGeometry(shapes) if len(shapes) > 1 else next(iter(shapes), None)


def _add_manifest(package: Any, manifest: Manifest) -> None:
    table = _new_table(package, schema.MANIFEST, key=ogr.OFTString, value=ogr.OFTString)
    for key, value in entries_of(manifest).items():
        row = ogr.Feature(table.GetLayerDefn())
        row.SetField("key", key)
        row.SetField("value", value)
        table.CreateFeature(row)


def _add_rasters(package: Any, rasters: Sequence[Raster], scratch: Path, log: Progress) -> None:
    """Store each as the bytes of a GeoTIFF. A GeoPackage's own tiles would change its values."""
    table = _new_table(package, schema.RASTERS, parameter=ogr.OFTString, piece=ogr.OFTBinary)
    for raster in rasters:
        copy = scratch / f"{raster.parameter}.tif"
        gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
        try:
            with cancellable(log) as goes_on:
                options = ["COMPRESS=DEFLATE", "TILED=YES", "BIGTIFF=IF_SAFER"]
                source = open_raster(raster.uri or raster.source)
                gdal.GetDriverByName("GTiff").CreateCopy(
                    str(copy), source, options=options, callback=goes_on
                )
        finally:
            gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", None)
        if not copy.exists():
            text = tr("[{parameter}] cannot be copied into the plan. Save it as a GeoTIFF.")
            raise InputError(text.format(parameter=raster.parameter))
        with copy.open("rb") as file:
            for piece in watched(iter(partial(file.read, PIECE), b""), log):
                row = ogr.Feature(table.GetLayerDefn())
                row.SetField("parameter", raster.parameter)
                row.SetFieldBinaryFromHexString("piece", piece.hex())
                table.CreateFeature(row)


def _new_table(package: Any, name: str, **fields: int) -> Any:
    table = package.CreateLayer(name, geom_type=ogr.wkbNone)
    for field, kind in fields.items():
        table.CreateField(ogr.FieldDefn(field, kind))
    return table
