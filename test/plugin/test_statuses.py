"""Statuses outside the plan dialogs. On the plain, a site with a range of 45 m sees 3 × 3 cells."""

import numpy as np
import pytest
from plan_bench import edited, sites, table
from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter
from workbench import cells, rows

NEAR = {"MAX_DISTANCE": 45, "OBSERVER_HEIGHT": 10}
ONE_SITE = 100 * 9 / (30 * 40)
# The kept site stands in a corner, where it sees 4 cells.
PLACES = (5, 5), (5, 15), (0, 0), (15, 15)
STATUSES = "refused", "existing", "keep", "proposed"


@pytest.fixture
def plain(work):
    return NEAR | {"INPUT": work.raster(np.full((30, 40), 100.0)), "REPORT": None}


def marked(work, statuses=STATUSES):
    return work.points(PLACES, site=[1, 2, 3, 4], status=list(statuses))


def exported(work, plan, ending):
    path, options = work.path(ending), QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(ending)
    options.layerOptions = ["GEOMETRY=AS_XY"] * (ending == ".csv")
    context = QgsCoordinateTransformContext()
    assert not QgsVectorFileWriter.writeAsVectorFormatV3(table(plan), path, context, options)[0]
    return path


@pytest.mark.parametrize("ending", [None, ".csv", ".shp", ".gpkg", ".geojson", ".kml"])
def test_a_report_reads_the_statuses_of_a_plan_or_its_export(work, plain, ending):
    plan = work.assess(work.points(PLACES), PLAN=work.path(".gpkg"), **plain)["PLAN"]
    edited(plan, {site: {"status": each} for site, each in enumerate(STATUSES, 1)})
    result = work.assess(
        exported(work, plan, ending) if ending else plan,
        EXISTING=work.points([(29, 20)]),
        PLAN=work.path(".gpkg"),
        VIEWS="TEMPORARY_OUTPUT",
        **plain,
    )
    assert result["SITE_COUNT"] == 2
    assert result["EXISTING_COVERAGE"] == pytest.approx(100 * (9 + 6) / 1200)
    assert result["COVERAGE"] == pytest.approx(100 * (9 + 6 + 4 + 9) / 1200)
    assert work.noted("refused sites of")
    statuses = {each["site"]: each["status"] for each in rows(table(result["PLAN"]))}
    assert statuses == {2: "existing", 3: "keep", 4: "proposed", 5: "existing"}
    seen = {each["rank"]: round(each["seen_pct"] * 12) for each in rows(result["VIEWS"])}
    assert seen == {2: 9, 3: 4, 4: 9, 5: 6}


def test_improving_leaves_existing_sites_and_warns_of_kept_ones(work, plain):
    result = work.run("improvesites", OBSERVERS=marked(work), PLAN=work.path(".gpkg"), **plain)
    assert result["SITE_COUNT"] == 2
    assert result["EXISTING_COVERAGE"] == pytest.approx(ONE_SITE)
    assert result["COVERAGE"] == pytest.approx(3 * ONE_SITE)
    assert sites(result["PLAN"], "existing") == {2: PLACES[1]}
    assert list(sites(result["PLAN"], "keep")) == [3]
    assert work.warned("(1) were moved: 3")


def test_sites_that_all_exist_stay_the_observers(work, plain):
    result = work.assess(marked(work, ["refused", *["existing"] * 3]), **plain)
    assert (result["SITE_COUNT"], result["EXISTING_COVERAGE"]) == (3, 0)
    assert work.noted("count as the observers")


def test_a_refused_site_is_left_out_in_every_role(work, plain):
    points = marked(work)
    assert np.nansum(work.map("viewshed", OBSERVERS=points, **plain)) == 9 + 4 + 9
    assert cells(work.run("importsites", INPUT=points)["OUTPUT"]) == list(PLACES[1:])
    offered = work.run("sequentialsiting", CANDIDATES=points, METHOD=1, SITES=4, **plain)
    assert set(cells(offered["OUTPUT"])) == set(PLACES[1:])
    beside = work.run("sequentialsiting", EXISTING=points, SITES=1, **plain)
    assert beside["EXISTING_COVERAGE"] == pytest.approx(100 * (9 + 4 + 9) / 1200)
    message = work.refusal("viewshed", OBSERVERS=marked(work, ["refused"] * 4), **plain)
    assert "every site of “masts” is refused" in message


def test_other_words_and_other_tables_are_no_statuses(work, plain):
    assert work.assess(marked(work, ["Refused ", "refuse", "", "keep"]), **plain)["SITE_COUNT"] == 3
    assert work.warned("status is not known (1)")
    for points in (marked(work, ["active"] * 4), work.points(PLACES, status=list(STATUSES))):
        assert work.assess(points, **plain)["SITE_COUNT"] == 4
        assert not work.warned("status")


def test_an_existing_camera_is_not_turned_so_it_needs_a_heading(work, plain):
    lens = {"fov": 90, "pixels_w": 1920, "pixels_h": 1080, "tilt": -5, "density": 1}
    fields = {name: [value] * 2 for name, value in lens.items()}
    points = work.points(PLACES[:2], site=[1, 2], status=["keep", "existing"], **fields)
    message = work.refusal("improvesites", OBSERVERS=points, KEEP_POSITIONS=True, **plain)
    assert "have no heading: 2" in message
