"""The graphical models in resources/, and the examples in the docs."""

import re

import brute_force
import numpy as np
import pytest
from headless import ROOT
from qgis.core import QgsProcessingModelAlgorithm
from terrains import mountains
from workbench import box, cells, read, rows, xy

from viewsite.core import Observer, Sight

GROUND = mountains((60, 80), 12, relief=150)


def run_model(work, name, **parameters):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "resources" / "models" / f"{name}.model3"))
    assert model.validate() == (True, [])
    outputs = {each.name(): "TEMPORARY_OUTPUT" for each in model.destinationParameterDefinitions()}
    results = work.run(model, **parameters, **outputs)
    assert not work.log.warnings
    return {name.split(":")[-1].lower(): results[name] for name in outputs}


def test_fire_watch(work):
    road = work.layer(["LINESTRING({} {}, {} {})".format(*xy(30, 0), *xy(30, 79))])
    results = run_model(
        work,
        "fire_watch",
        DEM=work.raster(GROUND),
        ROADS=road,
        FOREST=work.layer([box(0, 0, 60, 60)]),
        DISTANCE=100,
        TOWERS=2,
        HEIGHT=25,
        RANGE=900,
    )
    towers = cells(results["towers"])
    assert len(towers) == 2
    assert all(27 <= row <= 33 for row, _ in towers)
    counts = brute_force.counts(
        GROUND, 30, [Observer(*cell, Sight(25, 20, 900)) for cell in towers]
    )
    assert np.array_equal(read(results["coverage"]), counts)
    assert sum(gap["weight"] for gap in rows(results["gaps"])) == np.sum(counts[:, :60] == 0)


def test_street_cameras(work):
    # The street runs south of the western building. The eastern one is out of any camera's reach.
    west, north = xy(-0.5, -0.5)
    street = f"LINESTRING({west} {north - 45}, {west + 60} {north - 45})"
    results = run_model(
        work,
        "street_cameras",
        DEM=work.raster(np.zeros((60, 180)), (west, 1, 0, north, 0, -1)),
        BUILDINGS=work.layer([box(0, 0, 1, 2), box(0, 5, 1, 6)], metres=[12, 12]),
        HEIGHT="metres",
        STREETS=work.layer([street]),
        WIDTH=10,
        CAMERAS=2,
    )
    cameras = rows(results["cameras"])
    assert [north - each.geometry().asPoint().y() for each in cameras] == [30.5, 30.5]
    assert all(90 < each["heading"] < 270 and each["above_m"] == 4 for each in cameras)
    assert cameras[-1]["cumul_pct"] > 90
    assert np.mean(read(results["density"])[40:50, :60] >= 25) > 0.9


def test_radio_network(work):
    dem, masts = work.raster(GROUND), work.points([(10, 10), (50, 70)])
    radio = {"FREQUENCY": 2400, "SENSITIVITY": -90}
    results = run_model(
        work, "radio_network", DEM=dem, MASTS=masts, NEW_MASTS=4, HEIGHT=30, RANGE=600, **radio
    )
    assert len(rows(results["masts"])) == 4
    assert work.run("links", INPUT=dem, OBSERVERS=results["plan"], **radio)["NETWORK_COUNT"] == 1
    assert all(link["clear"] and link["margin_db"] > 0 for link in rows(results["links"]))
    served = 100 * np.mean(read(results["signal"]) >= -80)
    assert served == pytest.approx(rows(results["masts"])[-1]["cumul_pct"])
    assert set(np.unique(read(results["strongest mast"]))) >= {1, 2, 3, 4, 5, 6}


def test_the_manuals_examples_for_the_console_run(work, monkeypatch, capsys):
    from demo import write_jacksboro

    monkeypatch.chdir(work.folder)
    write_jacksboro(work.folder / "jacksboro.tif")
    names, manual = {}, (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", manual.split("## Python without QGIS")[0], re.S)
    assert examples
    for example in examples:
        exec(example, names)
        # A comment after `print` shows what it prints.
        assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", example)
