"""The tables of a plan that follow from its sites, and their renewal once edits are saved."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal

from ...core.internal import Window, standing
from ..computing.canvas import Canvas
from ..computing.job import Job
from ..reading.rasters.gdal_errors import gdal_errors
from ..sites.bill import bill_table
from ..sites.compliance import compliance_table
from ..sites.coverage.assessment import Extras
from ..sites.coverage.layers import site_view_layer
from ..sites.evaluation import Evaluation
from ..sites.links.layers import link_layer
from ..writing import containers, vector_files
from ..writing.project import Look, renew
from ..writing.vectors import Table
from .evaluating import evaluate_plan, recall_outcome
from .format.package import tables_of
from .format.schema import BILL, COMPLIANCE, COVERAGE, LINKS, VIEWS
from .group import address_of
from .looks import looks_of, store_styles, styles_of
from .plan import Plan
from .search import aimed_sites


def derived_tables(evaluation: Evaluation) -> dict[str, Table]:
    inputs, tables = evaluation.job.inputs, {}
    if evaluation.network:
        tables[LINKS] = link_layer([evaluation.network], standing(inputs.log, 0))
    if evaluation.findings:
        tables[COMPLIANCE] = compliance_table(evaluation.findings)
    if evaluation.cost is not None:
        tables[BILL] = bill_table(evaluation.bill)
    if evaluation.views:
        tables[VIEWS] = site_view_layer(inputs, evaluation.views)
    return tables


def add_coverage(canvas: Canvas, window: Window, path: Path) -> None:
    options = ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={COVERAGE}", "FIELD_NAME=class"]
    box = [window.left, window.top, *window.shape[::-1]]
    # A GeoPackage would take bytes for a picture.
    form = {"format": "GPKG", "outputType": gdal.GDT_UInt16, "creationOptions": options}
    gdal.Translate(str(path), canvas.dataset, srcWin=box, **form).FlushCache()


class Renewal(NamedTuple):
    """The derived tables of a `plan`, each in a file of its own until it is put in place."""

    plan: Path
    files: dict[str, Path]
    looks: dict[str, Look]
    styles: dict[str, str]

    @classmethod
    def of(cls, plan: Plan, job: Job[Any], folder: Path) -> "Renewal":
        """Work them out for the sites as they are, in a scratch `folder`."""
        inputs, log, files = job.inputs, job.log, {}
        evaluation = evaluate_plan(job, plan, aimed_sites(job))
        recall_outcome(plan, evaluation)
        if job.study.demand:
            canvas = Canvas(folder / "canvas.tif", inputs.grid, np.uint8, "")
            try:
                evaluation.measure(standing(log, 0), Extras(added=canvas))
                files[COVERAGE] = folder / f"{COVERAGE}.gpkg"
                add_coverage(canvas, inputs.demand.window, files[COVERAGE])
            finally:
                canvas.close()
        tables, looks = derived_tables(evaluation), looks_of("", inputs.grid)
        for name, table in tables.items():
            files[name] = folder / f"{name}.gpkg"
            vector_files.save(table, files[name], inputs.opener.transform_context, log, name)
        return cls(plan.path, files, looks, styles_of(looks, tables, ""))

    def put_in_place(self, context: Any) -> None:
        """Write them into the plan, and reload its layers.

        Use the main thread, so that no edit can be saved meanwhile.
        """
        for name, file in self.files.items():
            is_raster = name == COVERAGE
            old = [
                each for each in containers.tables_in(self.plan, is_raster) or () if each == name
            ]
            containers.join(file, self.plan, name, is_raster, old)
        with gdal_errors(self.plan.name):
            package = gdal.OpenEx(str(self.plan), gdal.OF_VECTOR | gdal.OF_UPDATE)
            # With its last camera or link gone, a plan has none to show.
            emptied = {LINKS, VIEWS, BILL}.intersection(tables_of(package)) - self.files.keys()
            for table in map(package.GetLayerByName, emptied):
                for number in [row.GetFID() for row in table]:
                    table.DeleteFeature(number)
            store_styles(package, self.styles)
            package.FlushCache()
            del package
        for name in (*self.files, *emptied):
            renew(context, address_of(str(self.plan), name), name == COVERAGE, self.looks[name])
