"""Requirements through Processing: the three siting dialogs, reports, plans and revisions."""

import numpy as np
import pytest
from plan_bench import edited, planned, revised, sites
from test_verdict import first_lines, line
from workbench import box, cells, report_of, rows

PLAIN = np.full((30, 40), 100.0)
ASSETS = [(5, 5), (5, 30), (25, 20)]


def tender(work, algorithm="ilpsiting", **parameters):
    given = {"INPUT": work.raster(PLAIN), "COMPLIANCE": "TEMPORARY_OUTPUT", "TARGET_COVERAGE": 0}
    given |= {"REQUIREMENTS": [work.points(ASSETS, name=["Dam", "Mill", "School"])]}
    reach = {"PIXELS_PER_METRE": 9} if algorithm == "sitecameras" else {"MAX_DISTANCE": 100}
    return planned(work, algorithm, **given | reach | {"REPORT": work.path(".html")} | parameters)


def table_of(result, *fields):
    return [tuple(each[name] or 0 for name in fields) for each in rows(result["COMPLIANCE"])]


@pytest.mark.parametrize("algorithm", ["ilpsiting", "sitecameras", "siteradios"])
def test_the_fewest_sites_meet_a_list_and_the_plan_repeats_it(work, algorithm):
    result = tender(work, algorithm, CONNECTED=False)
    assert (result["SITE_COUNT"], result["FEWEST_POSSIBLE"], result["REQUIREMENTS_FAILED"]) == (
        3,
        3,
        0,
    )
    assert table_of(result, "name", "got_pct", "passes") == [
        (each, 100, 1) for each in ("Dam", "Mill", "School")
    ]
    assert first_lines(result)[1].startswith("All requirements (3) are met.")
    assert not [each for each in work.log.warnings if "P.1812" not in each]
    report = work.run("planreport", INPUT=result["PLAN"], COMPLIANCE="TEMPORARY_OUTPUT")
    fields = "name", "got_pct", "worst_pct", "worst_site"
    assert table_of(report, *fields) == table_of(result, *fields)


def test_districts_lines_and_points_of_several_layers_keep_their_order_and_their_fields(work):
    districts = work.layer(
        [box(9, 9, 12, 19), box(20, 0, 22, 5)], called="districts", need_pct=[40, None]
    )
    assets = work.points([(10, 10), (10, 13)], name=["Dam", "Mill"], times=[2, 2])
    layers = [districts, work.layer([line((10, 0), (10, 19))], called="roads"), assets]
    given = {"REQUIREMENTS": layers, "MAX_DISTANCE": 100, "COMPLIANCE": "TEMPORARY_OUTPUT"}
    result = work.assess(
        work.points([(10, 10), (10, 7)]), **given, REQUIRED_SHARE=50, REPORT=work.path(".html")
    )
    # Each site sees three cells to either side, in its own row and in the two beside it.
    assert table_of(result, "name", "need_pct", "times", "got_pct", "worst_pct", "passes") == [
        ("districts 1", 40, 1, 50, 20, 1),
        ("districts 2", 50, 1, 0, 0, 0),
        ("roads 1", 50, 1, 50, 35, 1),
        ("Dam", 50, 2, 100, 0, 1),
        ("Mill", 50, 2, 0, 0, 0),
    ]
    assert result["REQUIREMENTS_FAILED"] == 2
    assert first_lines(result)[1].startswith(
        "Requirements that fail: 2 of 5. districts 2: No site covers it."
    )
    assert "districts 1 (20.00%); roads 1 (35.00%); Dam (0.00%)" in report_of(result)


def test_a_polygon_is_weighed_outside_the_area_to_cover(work):
    weights = np.zeros(PLAIN.shape)
    weights[10, 10], weights[10, 18], weights[0, 0] = 9, 1, 5
    given = {
        "WEIGHTS": work.raster(weights),
        "TARGETS": work.layer([box(0, 0, 2, 2)]),
        "MAX_DISTANCE": 100,
    }
    layer = work.layer([box(9, 9, 12, 19), box(11, 10, 12, 20)])
    result = work.assess(
        work.points([(10, 10)]), **given, REQUIREMENTS=[layer], COMPLIANCE="TEMPORARY_OUTPUT"
    )
    assert table_of(result, "got_pct") == [(pytest.approx(90),), (40,)]


def test_with_any_one_site_down(work):
    result = tender(work, SURVIVE_LOSS=True)
    assert (result["SITE_COUNT"], result["STATUS"]) == (6, "optimal")
    assert table_of(result, "worst_pct") == [(100,)] * 3
    edited(result["PLAN"], {1: {"status": "refused"}})
    report = work.run("planreport", INPUT=result["PLAN"], COMPLIANCE="TEMPORARY_OUTPUT")
    assert report["REQUIREMENTS_FAILED"] == 1
    assert "It fails without site" in first_lines(report, "OUTPUT")[1]
    again = revised(work, result["PLAN"], REFUSED_DISTANCE=1)
    assert (again["SITE_COUNT"], again["REQUIREMENTS_FAILED"], again["FEWEST_POSSIBLE"]) == (
        6,
        0,
        6,
    )
    assert sites(result["PLAN"], "proposed").items() < sites(again["OUTPUT"], "proposed").items()


def test_a_target_coverage_survives_a_loss_or_the_verdict_says_so(work):
    given = {"REQUIREMENTS": None, "COMPLIANCE": None, "MODEL": 2, "SURVIVE_LOSS": True}
    result = tender(work, **given, TARGET_COVERAGE=6, CANDIDATES=work.points([*ASSETS, (15, 10)]))
    assert result["SITE_COUNT"] == 3
    edited(result["PLAN"], {1: {"status": "refused"}})
    verdict = first_lines(work.run("planreport", INPUT=result["PLAN"]), "OUTPUT")[1]
    assert verdict.startswith("The target of 6% is not reached without site")


def test_money_that_runs_out_and_what_no_place_sees_have_different_reasons(work):
    candidates = work.points([(5, 6), (5, 29), (15, 15)], cost=[700, 500, 100])
    result = tender(
        work, CANDIDATES=candidates, COST_FIELD="cost", BUDGET=650, TARGET_COVERAGE=None
    )
    assert sorted(cells(result["OUTPUT"])) == [(5, 29), (15, 15)]
    expected = [("The money ran out.",), (0,), ("No allowed place sees it.",)]
    assert (table_of(result, "reason"), result["FEWEST_POSSIBLE"]) == (expected, 1200)
    assert "can be met for 1,200" in first_lines(result)[1]
    assert result["STATUS"] != "optimal"
    assert (
        table_of(
            work.run("planreport", INPUT=result["PLAN"], COMPLIANCE="TEMPORARY_OUTPUT"), "reason"
        )
        == expected
    )


def test_a_spacing_that_prevents_it_is_no_proof(work):
    layer = work.points([(5, 5)], times=[2])
    result = tender(work, REQUIREMENTS=[layer], MIN_SPACING=400)
    assert table_of(result, "reason") == [("It was not met under the spacing or the links.",)]


def test_a_revision_names_what_it_loses_and_takes_another_list(work):
    plan = tender(work)["PLAN"]
    result = revised(
        work, plan, EXCLUDED=work.layer([box(0, 0, 12, 12)]), REPORT=work.path(".html")
    )
    assert first_lines(result)[1].startswith(
        "The revision loses requirements that the plan met: Dam."
    )
    other = revised(work, plan, REQUIREMENTS=[work.points([(5, 5)]), work.points([(15, 35)])])
    assert (other["SITE_COUNT"], other["REQUIREMENTS_FAILED"]) == (2, 0)
    report = work.run("planreport", INPUT=other["OUTPUT"], COMPLIANCE="TEMPORARY_OUTPUT")
    assert table_of(report, "name", "passes") == [("masts 1", 1)] * 2


def test_a_requirement_off_the_dem_fails_and_is_named(work):
    layer = work.points([(5, 5), (-7, 3)], name=["Dam", "Far"])
    result = tender(work, REQUIREMENTS=[layer, work.layer([box(0, 35, 2, 45)], need_pct=[10])])
    assert table_of(result, "passes", "reason") == [(1, 0), (0, "It lies off the DEM."), (1, 0)]
    assert (
        work.warned("“masts” (1) have to fail: 2 (Far)") == work.warned("in part off the DEM") == 1
    )


@pytest.mark.parametrize(
    ("field", "value"), [("need_pct", 120), ("need_pct", -1), ("times", 0), ("times", 1.5)]
)
def test_a_wrong_need_is_named_with_its_layer_and_row(work, field, value):
    layer = work.points(ASSETS[:2], **{field: [2, value]})
    message = work.refusal("ilpsiting", INPUT=work.raster(PLAIN), REQUIREMENTS=[layer])
    assert f"“masts”, feature 2, field {field}: {value:g} is no" in message


def test_too_many_requirements_are_refused_at_once(work, monkeypatch):
    monkeypatch.setattr("viewsite.core.model.requirement.MOST_REQUIREMENTS", 2)
    given = {"INPUT": work.raster(PLAIN), "REQUIREMENTS": [work.points(ASSETS)]}
    assert "Give them as targets" in work.refused_at_once("ilpsiting", **given)


def test_radios_join_the_existing_masts_and_meet_the_list(work):
    given = {"EXISTING": work.points([(2, 2), (2, 22)]), "LINK_RANGE": 400, "FRESNEL_SHARE": 0}
    result = tender(work, "siteradios", **given, REQUIREMENTS=[work.points([(16, 12)])])
    assert (result["SITE_COUNT"], result["NETWORK_COUNT"], result["REQUIREMENTS_FAILED"]) == (
        2,
        1,
        0,
    )


def test_an_asset_that_only_one_place_sees_is_said_to_need_two_with_one_down(work):
    result = tender(work, SURVIVE_LOSS=True, CANDIDATES=work.points(ASSETS))
    assert "It has to be covered from 2 places." in first_lines(result)[1]


def test_a_target_beside_requirements_is_met_without_choosing_a_goal(work):
    # Each candidate sees 37 of 1,200 cells, and the requirements take only three of the four.
    candidates = work.points([*ASSETS, (15, 10)])
    result = tender(work, TARGET_COVERAGE=12, CANDIDATES=candidates)
    assert (result["SITE_COUNT"], result["COVERAGE"]) == (4, pytest.approx(100 * 148 / 1200))
    assert tender(work, TARGET_COVERAGE=5, CANDIDATES=candidates)["SITE_COUNT"] == 3
    assert not work.warned("plays no part")
