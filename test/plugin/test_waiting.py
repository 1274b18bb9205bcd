"""What shortens a wait or explains it: tolerance, bulk writing, compiling ahead, and the log."""

import sqlite3
import time
from contextlib import closing

import numpy as np
import pytest
from osgeo import ogr
from qgis.core import QgsRectangle, QgsVectorLayer
from terrains import mountains, with_holes
from workbench import Feedback, read, rows, xy

from viewsite.algorithms.reading import log
from viewsite.algorithms.running import compiling
from viewsite.core import precompile
from viewsite.dependencies import warm_up
from viewsite.support.threads import finish

GROUND = with_holes(mountains((300, 330)), share=0.002)


class Staged(Feedback):
    def __init__(self):
        super().__init__()
        self.stages, self.bar = [], []
        self.progressChanged.connect(self.bar.append)

    def setProgressText(self, text):
        self.stages.append(text.rstrip("…"))


def test_the_tolerance_is_for_the_dialog_and_holds_across_tiles(work, provider, monkeypatch):
    definition = provider.algorithm("totalviewshed").parameterDefinition("TOLERANCE")
    assert (definition.defaultValue(), definition.defaultValueForGui()) == (0, 1)
    job = {"INPUT": work.raster(GROUND), "MAX_DISTANCE": 900, "EXISTING": work.points([(90, 90)])}
    work.run("totalviewshed", **job)
    assert work.noted("With 360 rays")
    whole = work.run("totalviewshed", TOLERANCE=3, DIRECTIONS=720, **job)
    assert 1 < whole["MEAN_ERROR"] <= 3
    assert (work.warned("(DIRECTIONS) is ignored"), work.noted("With 720")) == (1, 0)
    monkeypatch.setattr("viewsite.core.model.window.SMALLEST_TILE", 16)
    tiled = work.run("totalviewshed", TOLERANCE=3, THREADS=1, **job)
    assert tiled["MEAN_ERROR"] == pytest.approx(whole["MEAN_ERROR"], rel=1e-3)
    np.testing.assert_allclose(read(tiled["OUTPUT"]), read(whole["OUTPUT"]), rtol=1e-5)


def test_a_tolerance_that_no_rays_reach_draws_a_warning(work, monkeypatch):
    monkeypatch.setattr("viewsite.core.visibility.method.SHORT_WAIT", 0)
    result = work.run("totalviewshed", INPUT=work.raster(GROUND), MAX_DISTANCE=600, TOLERANCE=0.01)
    assert result["MEAN_ERROR"] > 0.01
    assert work.warned("out of reach. Raise “Tolerance (%)” (TOLERANCE)") == 1


@pytest.mark.parametrize("masts", [1, 3, 90])
def test_a_geopackage_written_in_bulk_is_whole_and_can_be_searched_and_edited(work, masts):
    cells = np.random.default_rng(0).choice(np.argwhere(~np.isnan(GROUND)), masts, replace=False)
    points = work.points(cells.tolist(), name=["", *(f"añ'{each}" for each in range(masts - 1))])
    job = {"INPUT": work.raster(GROUND), "OBSERVERS": points, "FREQUENCY": 900}
    held = work.run("links", OBSTACLES="memory:", **job)
    files = work.run("links", OUTPUT=work.path('"x.gpkg'), OBSTACLES=work.path(".gpkg"), **job)
    part = QgsRectangle(*xy(200, 100), *xy(150, 140))
    for name in ("OUTPUT", "OBSTACLES"):
        layer, expected = QgsVectorLayer(files[name]), rows(held[name])
        assert [(each.attributes()[1:], each.geometry().asWkt()) for each in rows(layer)] == [
            (each.attributes(), each.geometry().asWkt()) for each in expected
        ]
        assert layer.featureCount() == len(expected)
        assert not expected or layer.extent().toString(3) == held[name].extent().toString(3)
        found = {each.id() for each in layer.getFeatures(part) if each.geometry().intersects(part)}
        assert found == {each.id() for each in expected if each.geometry().intersects(part)}
        del layer
        dataset = ogr.Open(files[name], update=True)
        for feature in list(dataset.GetLayer(0))[:60]:
            dataset.GetLayer(0).DeleteFeature(feature.GetFID())
            dataset.GetLayer(0).CreateFeature(feature)
        tree = f"rtree_{dataset.GetLayer(0).GetName()}_geom"
        del dataset
        with closing(sqlite3.connect(files[name])) as database:
            assert database.execute("SELECT rtreecheck(?)", [tree]).fetchall() == [("ok",)]


def test_every_stage_has_a_name_and_the_bar_only_rises(work):
    job = {"INPUT": work.raster(GROUND[:70, :70]), "SITES": 2, "MAX_DISTANCE": 600}
    work.run("ilpsiting", Staged(), REPORT=work.path(".html"), PLAN=work.path(".gpkg"), **job)
    stages = [each for each in work.log.stages if "Compiling" not in each]
    assert stages[:2] == ["Reading the inputs", "Mapping the view from every cell"]
    assert stages[-4:] == [
        "Adding up the coverage",
        "Writing the plan",
        "Drawing the report",
        "Writing the results",
    ]
    assert work.log.bar == sorted(work.log.bar)


def test_a_forecast_is_told_again_only_when_it_is_far_off(provider, monkeypatch):
    feedback, now = Feedback(), [0]
    monkeypatch.setattr(log, "working_time", lambda: now[0])
    progress = log.Log(feedback)
    for now[0], fraction in ((0, 0.001), (5, 0.101), (10, 0.19), (20, 0.201), (25, 0.25)):
        progress.update(fraction)
    assert feedback.notes == [f"Expected time: about {each} s more." for each in (45, 80)]


@pytest.fixture
def children(monkeypatch, tmp_path, provider):
    """They note each job, and answer once there is a file named go."""
    script = f"""
import os, sys, time
for line in sys.stdin:
    open({str(tmp_path / "begun")!r}, "a").write(line)
    while not os.path.exists({str(tmp_path / "go")!r}):
        time.sleep(0.02)
    print("done", flush=True)
"""
    monkeypatch.setattr(warm_up, "SCRIPT", script)
    monkeypatch.setattr("viewsite.support.threads.cores", lambda: 2)
    (tmp_path / "begun").touch()

    def begun(count=0):
        while len(names := (tmp_path / "begun").read_text().splitlines()) < count:
            time.sleep(0.02)
        return names

    return begun


def test_the_open_dialog_comes_first_and_a_run_before_that(children, tmp_path):
    warmer = warm_up.WarmUp()
    warmer.enabled = True
    warmer.begin(("links", "others"))
    assert set(children(2)) == {"links", "others"}
    with warmer.paused():
        warmer.hurry(["bound"])
        (tmp_path / "go").touch()
        finish()
        assert (children()[2:], warmer.unfinished(["bound", "rays"])) == (["bound"], ["rays"])
    finish()
    assert sorted(children()) == sorted(warm_up.USUAL)
    assert {each.split()[0] for each in warm_up.USUAL} == set(precompile.JOBS)


def test_a_first_run_can_be_cancelled_and_survives_children_that_fail(work, children, monkeypatch):
    class Impatient(Staged):
        def isCanceled(self):
            return bool(children())

    monkeypatch.setattr(compiling, "still_needed", lambda *_: {"rays": 9})
    monkeypatch.setattr(compiling, "WARM_UP", warmer := warm_up.WarmUp())
    monkeypatch.setattr("viewsite.algorithms.running.algorithm.WARM_UP", warmer)
    dem = work.raster(np.zeros((2, 2)))
    assert "Cancelled" in work.refusal("totalviewshed", feedback=Impatient(), INPUT=dem)
    assert work.log.stages[-1] == "Compiling for this processor"
    finish()
    monkeypatch.setattr(warm_up, "SCRIPT", "raise SystemExit(1)")
    assert work.map("totalviewshed", INPUT=dem, UNITS=1).max() == 4
