"""A plan in other hands: its first page, its styles, and tables that follow saved edits."""

import itertools
import re
import time
from pathlib import Path

import numpy as np
import pytest
from osgeo_utils.samples import validate_gpkg
from plan_bench import edited, planned, sites, table
from qgis.core import (
    QgsApplication,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from test_following import Followed
from test_verdict import first_lines, line
from workbench import box, cells, read, report_of, rows, xy

from viewsite.algorithms.reports import maps
from viewsite.panel.runner import next_numbered
from viewsite.panel.saving import SaveWatcher

PLAIN = np.full((30, 40), 100.0)


def tender(work, **parameters):
    given = {"INPUT": work.raster(PLAIN), "MAX_DISTANCE": 100, "TARGET_COVERAGE": 0}
    given |= {"REQUIREMENTS": [work.points([(5, 5), (5, 15)])], "SITE_COST": 100}
    given |= {"CANDIDATES": work.points([(5, 6), (5, 14), (20, 30)])}
    return planned(work, "ilpsiting", **given | parameters)


def test_a_report_is_headed_by_its_title_or_its_plan(work):
    result = tender(work, PLAN=str(work.folder / "County.gpkg"), REPORT=work.path(".html"))
    assert first_lines(result)[0] == "County"
    for title, expected in ((None, "County"), ("Fire <watch>", "Fire <watch>")):
        report = work.run("planreport", INPUT=result["PLAN"], TITLE=title)
        assert first_lines(report, "OUTPUT")[0] == expected
    headings = re.findall("<h2>(.*?)</h2>", report_of(result))
    assert headings[:3] == ["Compliance", "Map", "Bill of materials"]
    assert headings.index("Method") > headings.index("If a site fails")


def test_the_map_closes_in_on_a_small_tender_and_its_results_are_plain_numbers(work, monkeypatch):
    figures, png = [], maps.png
    monkeypatch.setattr(maps, "png", lambda figure: figures.append(figure) or png(figure))
    given = {"INPUT": work.raster(np.full((200, 300), 100.0)), "REPORT": work.path(".html")}
    given |= {"REQUIREMENTS": [work.points([(100, 100), (100, 140)])], "SITE_COST": 0.25}
    result = tender(work, **given, CANDIDATES=work.points([(100, 101), (100, 139), (9, 9)]))
    # The points' 40 columns, and a margin of 25 on every side, in cells of 30 m.
    axes = figures[0].axes[0]
    assert (axes.get_xlim()[1], axes.get_ylim()[0]) == pytest.approx((2700, 1500), abs=31)
    assert "only the ground around" in report_of(result)
    assert not [name for name, each in result.items() if isinstance(each, np.generic)]


def test_no_label_of_a_crowded_map_is_clipped_or_lies_on_another(work, monkeypatch):
    figures, png = [], maps.png
    monkeypatch.setattr(maps, "png", lambda figure: figures.append(figure) or png(figure))
    crowd = [
        (0, 0),
        (0, 39),
        (29, 0),
        (29, 39),
        (29, 3),
        *itertools.product((14, 15), range(18, 22)),
    ]
    needs, road = work.points(crowd), work.layer([line((3, 0), (20, 39))])
    masts = work.points(crowd[:9], rent=[1] * 9)
    given = {
        "CANDIDATES": masts,
        "COST_FIELD": "rent",
        "CANDIDATES_ONLY": False,
        "MAX_DISTANCE": 20,
    }
    given |= {"REQUIREMENTS": [needs], "EXISTING": work.points([(1, 1)]), "TIME_LIMIT": 0.5}
    given |= {"ACCESS": road, "ACCESS_COST": 1, "REPORT": work.path(".html")}
    # A range of less than a cell puts a site on each requirement.
    assert tender(work, **given)["SITE_COUNT"] == 13
    figures[0].canvas.draw()
    (axes,), renderer = figures[0].axes, figures[0].canvas.get_renderer()
    whole = axes.get_window_extent(renderer)
    boxes = [(e.get_bbox_patch() or e).get_window_extent(renderer) for e in axes.texts]
    assert {"N", *map(str, range(1, 15)), "R1"} <= {each.get_text() for each in axes.texts}
    assert all(whole.contains(*corner) for each in boxes for corner in each.corners())
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
    keys = {each.get_text() for each in figures[0].legends[0].texts}
    assert {"Existing", "Rented", "New", "Roads or cables"} <= keys


def test_a_plan_has_its_look_in_its_file(work):
    plan = tender(work, CONNECTED=True)["PLAN"]
    layer = table(plan)
    values = [each.value() for each in layer.renderer().categories()]
    assert values == ["proposed", "keep", "existing", "refused"]
    assert layer.labelsEnabled()
    assert layer.attributeAlias(layer.fields().indexOf("observ_hgt")) == "Observer height (m)"
    assert layer.editorWidgetSetup(layer.fields().indexOf("status")).type() == "ValueMap"
    links, bill = (QgsVectorLayer(f"{plan}|layername={each}") for each in ("links", "bill"))
    assert links.renderer().type() == "categorizedSymbol"
    assert bill.attributeAlias(bill.fields().indexOf("unit_cost")) == "Each"
    assert validate_gpkg.check(plan, abort_at_first_error=False) == []


def painted(layer):
    """The share of a picture of its own extent that a layer paints."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setExtent(layer.extent().buffered(1))
    settings.setOutputSize(QSize(100, 100))
    (job := QgsMapRendererSequentialJob(settings)).start()
    job.waitForFinished()
    image = job.renderedImage()
    return np.mean([image.pixel(x, y) != 0xFFFFFFFF for x, y in np.ndindex(100, 100)])


def test_the_stored_styles_draw_each_table_and_leave_the_coverage_visible(work):
    plan = tender(work, CONNECTED=True, TARGETS=work.layer([box(0, 0, 30, 30)]))["PLAN"]
    for name in ("sites", "links", "input_targets", "input_requirements"):
        assert 0 < painted(QgsVectorLayer(f"{plan}|layername={name}")) < 0.2, name


def test_saved_edits_renew_the_tables_that_follow_from_the_sites(work, monkeypatch):
    monkeypatch.setattr("viewsite.panel.renewing.warn", (warnings := []).append)
    plan, watcher = tender(work, CONNECTED=True)["PLAN"], SaveWatcher()
    second = next(site for site, cell in sites(plan).items() if cell == (5, 14))
    layer = edited(plan, {second: {"cell": (20, 30)}}, added=[(25, 5)], save=False)
    project = QgsProject.instance()
    project.addMapLayers([layer, QgsRasterLayer(f"GPKG:{plan}:coverage", "coverage")])
    project.addMapLayer(links := QgsVectorLayer(f"{plan}|layername=links", "links"))
    try:
        assert layer.commitChanges()
        while links.featureCount() == 1:
            assert not warnings, warnings
            QgsApplication.processEvents()
            time.sleep(0.01)
    finally:
        watcher.close()
        project.removeAllMapLayers()
    assert len(rows(f"{plan}|layername=links")) == 3
    report = work.run("planreport", INPUT=plan, ADDED=work.path(".tif"))
    assert np.array_equal(read(f"GPKG:{plan}:coverage"), read(report["ADDED"]), equal_nan=True)
    assert [each["passes"] for each in rows(f"{plan}|layername=compliance")] == [1, 0]
    assert [each["cost"] for each in rows(f"{plan}|layername=bill")] == [300]
    assert not work.warned("has changed")
    assert validate_gpkg.check(plan, abort_at_first_error=False) == []


@pytest.mark.parametrize(
    ("name", "expected"), [("a", "a_3"), ("a_2", "a_3"), ("b_09", "b_10"), ("c_2026", "c_2026_2")]
)
def test_a_revision_takes_the_next_free_number(tmp_path, name, expected):
    (tmp_path / "a_2.gpkg").touch()
    assert next_numbered(tmp_path / f"{name}.gpkg") == Path(tmp_path, f"{expected}.gpkg")


def test_a_camera_is_offered_the_nearest_wall(work):
    given = {
        "INPUT": work.raster(PLAIN),
        "BUILDINGS": work.layer([box(10, 10, 20, 25)]),
        "MOUNT": 1,
    }
    given |= {"PIXELS_PER_METRE": 9, "HEADING_STEP": 90, "TILT_STEP": 45}
    plan = planned(work, "sitecameras", **given, SITES=1)["PLAN"]
    mounts = Followed(work, plan).after().mounts
    values, point = mounts.nearest(QgsPointXY(*xy(4, 12)), (1, 1))
    assert (tuple(point), values) == (xy(9, 12), {"observ_hgt": 4, "on_surface": 0})


def test_advice_loses_no_requirement(work):
    plan = tender(work, CANDIDATES=None, REQUIREMENTS=[work.points([(15, 20)])])["PLAN"]
    wanted = dict.fromkeys(("ROOM", "ALTERNATIVES"), "TEMPORARY_OUTPUT")
    report = work.run("planreport", INPUT=plan, **wanted)
    # The range holds 37 cells.
    assert rows(report["ROOM"])[0]["cells"] == 37
    assert all(
        np.hypot(row - 15, column - 20) < 3.4 for row, column in cells(report["ALTERNATIVES"])
    )
