"""Siting on a small plain that one existing site covers whole."""

import numpy as np
import pytest
from plan_bench import edited, planned, revised, sites

CAMERA = {"FIELD_OF_VIEW": 90, "PIXELS_PER_METRE": 1, "OBSERVER_HEIGHT": 10}


@pytest.fixture
def served(work):
    return {
        "INPUT": work.raster(np.full((15, 15), 100.0)),
        "EXISTING": work.points([(7, 1)], heading=[90], fov=[90]),
        "TARGETS": work.points([(7, 8), (6, 10), (8, 12)]),
        "REPORT": work.path(".html"),
    }


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [
        ("siteradios", {"SITES": 2}),
        ("siteradios", {"SITES": 2, "CONNECTED": False}),
        ("siteradios", {"TARGET_COVERAGE": 100}),
        ("sequentialsiting", {"SITES": 2}),
        ("ilpsiting", {"SITES": 2}),
        ("sitecameras", {"SITES": 2} | CAMERA),
    ],
)
@pytest.mark.parametrize("has_candidates", [False, True])
def test_no_new_site_is_needed(work, served, algorithm, settings, has_candidates):
    offered = {"CANDIDATES": work.points([(3, 3), (12, 12)])} if has_candidates else {}
    result = planned(work, algorithm, **served | settings | offered)
    assert (result["SITE_COUNT"], result["COVERAGE"]) == (0, 100)
    assert work.run("planreport", INPUT=result["PLAN"])["COVERAGE"] == 100
    again = revised(work, result["PLAN"], SITES=3)
    assert again["COVERAGE"] == 100
    assert not sites(again["OUTPUT"], "proposed")


def test_a_revision_adds_no_mast_to_a_kept_one_that_serves_all(work, served):
    plan = planned(work, "siteradios", **served | {"EXISTING": None, "SITES": 1})["PLAN"]
    edited(plan, {1: {"status": "keep"}})
    again = revised(work, plan, SITES=3)
    assert (again["COVERAGE"], list(sites(again["OUTPUT"]))) == (100, [1])
    assert not work.warned("break a rule")
