"""Describes what scripts and saved models can rely on.

    interface.py test/plugin/released/COMMIT

run on a release, records it with the layers, models and plans that this release writes.
"""

import dataclasses
import inspect
import json
import shutil
import sys
from pathlib import Path
from typing import Any

import headless
import numpy as np

# Each algorithm once, with every output and every kind of field.
# A word after the id tells two runs of one algorithm apart.
RUNS: dict[str, dict[str, Any]] = {
    "coveragereport": {"ZONE_COVERAGE": "memory:", "GAPS": "memory:", "VIEWS": "memory:"},
    "sequentialsiting cameras": {"FIELD_OF_VIEW": 90},
    "sequentialsiting linked": {"CONNECTED": True, "LINKS": "memory:"},
    "links": {"OBSTACLES": "memory:"},
    "relays": {"LINKS": "memory:"},
    "sequentialsiting": {},
    "ilpsiting": {},
    "tradeoff": {"TABLE": "memory:"},
    "improvesites": {},
    "candidates": {"METHOD": 5},
    "sitecameras": {"PIXELS_PER_METRE": 3, "HEADING_STEP": 90, "TILT_STEP": 30},
    "siteradios": {"LINKS": "memory:"},
}
AREA = "POLYGON((500300 4699100, 501200 4699100, 501200 4699700, 500300 4699700, 500300 4699100))"
MASTS = "POINT(500165 4699835)", "POINT(501815 4698785)"
RADIO = {"FREQUENCY": 868, "LINK_RANGE": 1200}
PLACES = [f"POINT({500135 + 330 * (each % 7)} {4699865 - 480 * (each // 7)})" for each in range(28)]


def algorithms(provider: Any) -> dict[str, Any]:
    return {
        each.id(): {
            "parameters": {
                parameter.name(): _parameter(parameter) for parameter in each.parameterDefinitions()
            },
            "outputs": {output.name(): output.type() for output in each.outputDefinitions()},
        }
        for each in provider.algorithms()
    }


def core() -> dict[str, Any]:
    """The arguments of each public function, class and method, and each class's other members."""
    from viewsite import core

    described: dict[str, Any] = {}
    for name in core.__all__:
        thing = getattr(core, name)
        if not inspect.isclass(thing):
            described[name] = _signature(thing) if inspect.isfunction(thing) else str(thing)
            continue
        members = {each for each in dir(thing) if not each.startswith("_")}
        if issubclass(thing, Exception):
            described[name] = {"bases": [base.__name__ for base in thing.__mro__[1:]]}
            continue
        if dataclasses.is_dataclass(thing):
            members |= {field.name for field in dataclasses.fields(thing)}
        described[name] = {"members": sorted(members)}
        if name != "Progress":
            described[name] |= _signature(thing)
        for member in sorted(members):
            if inspect.isfunction(method := getattr(thing, member, None)):
                described[f"{name}.{member}"] = _signature(method)
    return described


def fields(dem: str) -> dict[str, Any]:
    import processing
    from qgis.core import QgsVectorLayer

    area, found = layer(AREA), {}
    common = {"INPUT": dem, "OBSERVERS": layer(*MASTS), "ZONES": area, "BUILDINGS": area}
    for name, values in RUNS.items():
        values = common | values | {"SITES": 2, "MAX_DISTANCE": 300, "OUTPUT": "memory:"}
        for output, result in processing.run(f"viewsite:{name.split()[0]}", values).items():
            if isinstance(result, QgsVectorLayer):
                found[f"{name} {output}"] = {
                    each.name(): int(each.type()) for each in result.fields()
                }
    return found


def model_coverage(path: Path, dem: str) -> float:
    """What one of the example models covers on a fixed scene."""
    import processing
    from qgis.core import QgsProcessingModelAlgorithm

    model = QgsProcessingModelAlgorithm()
    if not (model.fromFile(str(path)) and model.validate()[0]):
        raise ValueError(f"{path} does not open")
    roof = (
        "POLYGON((500600 4699300, 500780 4699300, 500780 4699480, 500600 4699480, 500600 4699300))"
    )
    values = {
        "DEM": dem,
        "ROADS": layer("LINESTRING(500000 4699100, 502400 4699400)"),
        "FOREST": layer(AREA),
        "MASTS": layer(*MASTS),
        "BUILDINGS": layer(roof),
        "LAND_USE": layer(AREA),
        "VALUE": "value",
        "ENTRANCES": layer("POINT(500700 4699280)"),
        "STREETS": layer("LINESTRING(500300 4699200, 501200 4699250)"),
        "WIDTH": 90,
        "PIXELS": 3,
        "HEIGHT": "value" if "cameras" in path.name else 20,
        "DISTANCE": 200,
        "RANGE": 450 if "fire" not in path.name else 240,
        **dict.fromkeys(("TOWERS", "CAMERAS", "NEW_MASTS"), 3),
        **{each.name(): "TEMPORARY_OUTPUT" for each in model.destinationParameterDefinitions()},
    }
    results = processing.run(model, values)
    sites = next(
        result
        for name, result in results.items()
        if name.split(":")[-1].lower() in ("towers", "cameras", "masts")
    )
    return max(site["cumul_pct"] for site in sites.getFeatures())


def stored_rows(path: Path) -> list[list[Any]]:
    """Each feature's shape and values, the same whichever way QGIS spells a 3-D type."""
    from qgis.core import NULL, QgsVectorLayer

    return [
        [
            each.geometry().asWkt(3).replace(" Z", "Z"),
            *(None if value == NULL else value for value in each),
        ]
        for each in QgsVectorLayer(str(path)).getFeatures()
    ]


def layer(*shapes: str) -> Any:
    from qgis.core import QgsGeometry, QgsVectorLayer, QgsVectorLayerUtils

    columns = "field=name:string&field=value:double"
    made = QgsVectorLayer(f"{shapes[0].split('(')[0]}?crs=EPSG:32631&{columns}", "given", "memory")
    for number, shape in enumerate(map(QgsGeometry.fromWkt, shapes), 1):
        feature = QgsVectorLayerUtils.createFeature(made, shape, {0: f"Peña {number}", 1: 12})
        made.dataProvider().addFeatures([feature])
    return made


def record_plans(folder: Path, dem: str) -> dict[str, Any]:
    """Write a plan from each algorithm that makes one. Returns what each reports."""
    import processing

    area, masts, places = layer(AREA), layer(*MASTS), layer(*PLACES)
    near = {"INPUT": dem, "OBSERVER_HEIGHT": 14, "MAX_DISTANCE": 600, "SITES": 3, "REPORT": None}
    runs: dict[str, dict[str, Any]] = {
        "sequentialsiting": {"EXISTING": masts, "FIELD_OF_VIEW": 120, "BOUND": True},
        "ilpsiting": {"CANDIDATES": places, "COST_FIELD": "value", "BUDGET": 40, "SITES": None},
        "improvesites": {"OBSERVERS": masts, "MAX_MOVE": 200, "WEIGHTS": dem, "MAX_SLOPE": 40},
        "coveragereport": {"OBSERVERS": masts, "ZONES": area, "ZONE_NAME": "name"},
        "relays": {"OBSERVERS": masts, "EXCLUDED": area, **RADIO},
        "sitecameras": {"TARGETS": area, "DENSITY_FIELD": "value", "PIXELS_PER_METRE": 8},
        "siteradios": {"EXISTING": masts, "POWER": -10, "SITES": None, "TARGET_COVERAGE": 30},
    }
    for name, values in runs.items():
        plan = str(folder / f"{name}_plan.gpkg")
        processing.run(f"viewsite:{name}", near | values | {"PLAN": plan})
    revised = {"INPUT": str(folder / "sequentialsiting_plan.gpkg"), "SITES": 4, "EXCLUDED": area}
    processing.run("viewsite:reviseplan", revised | {"OUTPUT": str(folder / "revised_plan.gpkg")})
    return {each.name: plan_figures(each) for each in sorted(folder.glob("*_plan.gpkg"))}


def plan_figures(plan: Path) -> dict[str, Any]:
    import processing

    values = {"INPUT": str(plan), "OUTPUT": "TEMPORARY_OUTPUT"}
    results = processing.run("viewsite:planreport", values)
    return {name: results[name] for name in ("COVERAGE", "EXISTING_COVERAGE", "UPPER_BOUND")}


def _parameter(parameter: Any) -> dict[str, Any]:
    optional = bool(parameter.flags() & type(parameter).Flag.FlagOptional)
    described = {
        "type": parameter.type(),
        "default": parameter.defaultValue(),
        "optional": optional,
    }
    if parameter.type() == "enum":
        described["options"] = parameter.options()
    elif parameter.type() == "number":
        described["limits"] = [parameter.minimum(), parameter.maximum()]
        described["whole"] = parameter.dataType() == type(parameter).Type.Integer
    elif parameter.type() == "source":
        described["shapes"] = list(map(int, parameter.dataTypes()))
    return described


def _signature(function: Any) -> dict[str, Any]:
    def default(value: Any) -> Any:
        if dataclasses.is_dataclass(value):
            return {name: default(each) for name, each in vars(value).items()}
        return type(value).__name__ if " at 0x" in repr(value) else repr(value)

    arguments = inspect.signature(function).parameters.values()
    return {
        "positional": [each.name for each in arguments if each.kind != each.KEYWORD_ONLY],
        "arguments": {
            each.name: {"optional": False}
            if each.default is each.empty
            else {"optional": True, "default": default(each.default)}
            for each in arguments
        },
    }


def record(folder: Path) -> None:
    provider = headless.start()[1].provider
    import processing
    from osgeo import gdal, gdal_array

    folder.mkdir(parents=True)
    rows, columns = np.indices((60, 80))
    hills = 500 + 40 * np.sin(rows / 5) * np.cos(columns / 7) + 25 * np.sin((rows + columns) / 3.3)
    dataset, dem = gdal_array.OpenArray(hills.astype(np.int16)), str(folder / "dem.tif")
    dataset.SetGeoTransform((500_000, 30, 0, 4_700_000, 0, -30))
    dataset.SetProjection("EPSG:32631")
    gdal.GetDriverByName("GTiff").CreateCopy(dem, dataset).FlushCache()
    coverage = {}
    sight = {"OBSERVER_HEIGHT": 17, "TARGET_HEIGHT": 2, "MAX_DISTANCE": 900, "AZIMUTH_FROM": 40}
    for name in ("sites.gpkg", "sites.shp", "sites.csv"):
        values = {"INPUT": dem, "OBSERVERS": layer(*MASTS), "OUTPUT": str(folder / name), **sight}
        coverage[name] = processing.run("viewsite:improvesites", values)["COVERAGE"]
    for name in ("cameras.gpkg", "cameras.shp", "cameras.csv"):
        values = {"INPUT": dem, "SITES": 3, "FIELD_OF_VIEW": 70, "OUTPUT": str(folder / name)}
        coverage[name] = processing.run("viewsite:sequentialsiting", values)["COVERAGE"]
    network = {"OUTPUT": str(folder / "masts.gpkg"), "LINKS": str(folder / "links.gpkg")}
    values = {"INPUT": dem, "SITES": 4, "MAX_DISTANCE": 450, "CONNECTED": True, **RADIO, **network}
    coverage["masts.gpkg"] = processing.run("viewsite:sequentialsiting", values)["COVERAGE"]
    for ending in ("gpkg", "shp", "csv"):
        for algorithm, values in (
            ("sitecameras", RUNS["sitecameras"]),
            ("siteradios", {"POWER": -10, "ANTENNA_GAIN": 6, "MAX_DISTANCE": 600}),
        ):
            name = f"{algorithm}.{ending}"
            values = values | {"INPUT": dem, "SITES": 3, "OUTPUT": str(folder / name)}
            coverage[name] = processing.run(f"viewsite:{algorithm}", values)["COVERAGE"]
    for model in headless.ROOT.glob("resources/models/*.model3"):
        coverage[model.name] = model_coverage(Path(shutil.copy(model, folder)), dem)
    parts = {
        "algorithms": algorithms(provider),
        "core": core(),
        "tables": fields(dem),
        "coverage": coverage,
        "plans": record_plans(folder, dem),
        "rows": {"links.gpkg": stored_rows(folder / "links.gpkg")},
    }
    # One line for each algorithm or name keeps the file short.
    lines = (
        f'"{part}": {{\n' + ",\n".join(f'"{key}": {json.dumps(items[key])}' for key in items) + "}"
        for part, items in parts.items()
    )
    (folder / "interface.json").write_text("{" + ",\n".join(lines) + "}\n", encoding="utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).absolute())
