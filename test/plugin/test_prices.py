"""Mounts, access, catalogues and the bill through Processing. Sums are worked out by hand."""

import math
from pathlib import Path

import numpy as np
import pytest
from plan_bench import edited, planned, revised, sites, table
from test_following import Followed
from test_verdict import first_lines, line
from workbench import box, cells, report_of, rows

PLAIN = np.full((30, 40), 100.0)
THREE = ["ilpsiting", "sitecameras", "siteradios"]
MASTS = "model,price,radius\nShort,100,100\nLong,900,400\n"
LENSES = "model;price;fov;pixels_w;pixels_h\nWide;300,00 €;100;1920;1080\nNarrow;1.450,00 €;20;;\n"


def priced(work, algorithm="ilpsiting", assets=((5, 5), (25, 30)), **parameters):
    given = {"INPUT": work.raster(PLAIN), "REPORT": work.path(".html"), "CONNECTED": False}
    if assets:
        given |= {"REQUIREMENTS": [work.points(assets)], "TARGET_COVERAGE": 0}
    given |= {"PIXELS_PER_METRE": 9} if algorithm == "sitecameras" else {"MAX_DISTANCE": 100}
    result = planned(work, algorithm, **given | parameters)
    assert sum(each["site_cost"] for each in rows(result["OUTPUT"])) == pytest.approx(
        result["COST"]
    )
    return result


def bill_of(result, name="PLAN"):
    """The plan's bill, once it has been checked against the sites and the result."""
    lines = rows(f"{result[name]}|layername=bill")
    own = (each["site_cost"] or 0 for each in rows(table(result[name])))
    assert sum(each["cost"] for each in lines) == pytest.approx(result["COST"], abs=1e-6)
    assert sum(own) == pytest.approx(result["COST"], abs=1e-6)
    return {each["item"]: (round(each["count"], 6), round(each["cost"], 6)) for each in lines}


def models_of(plan):
    return {each["site"]: each["cat_model"] for each in rows(table(plan))}


@pytest.mark.parametrize("algorithm", THREE)
def test_mounts_stand_as_near_to_the_road_as_their_range_allows(work, algorithm):
    road = work.layer([line((15, -5), (15, 50))])
    result = priced(work, algorithm, SITE_COST=1000, ACCESS=road, ACCESS_COST=2)
    # Each reaches three cells, and so stands seven from the road.
    assert sorted(row for row, _ in cells(result["OUTPUT"])) == [8, 22]
    assert bill_of(result) == {"New mounts": (2, 2000), "Metres of access": (420, 840)}
    assert result["FEWEST_POSSIBLE"] <= result["COST"] == pytest.approx(2840)
    assert "Bill of materials" in report_of(result)


@pytest.mark.parametrize("algorithm", THREE)
def test_a_budget_buys_so_many_sites_of_one_price(work, algorithm):
    given = {"assets": None, "SITE_COST": 400, "TARGETS": work.layer([box(5, 5, 20, 20)])}
    result = priced(work, algorithm, **given, BUDGET=1199, TIME_LIMIT=1)
    assert (result["SITE_COUNT"], result["COST"]) == (2, 800)
    assert "The spend is 800 of 1,199." in first_lines(result)[1]
    more = revised(work, result["PLAN"], BUDGET=1200)
    assert bill_of(more, "OUTPUT") == {"New mounts": (3, 1200)}


def test_the_least_cost_of_a_target_is_in_money(work):
    targets = work.points([(5, 5), (25, 30)])
    result = priced(work, assets=None, TARGETS=targets, MODEL=2, SITE_COST=250)
    assert (result["COST"], result["FEWEST_POSSIBLE"]) == (500, 500)


def test_a_budget_that_buys_nothing_says_so(work):
    result = priced(work, assets=None, SITE_COST=400, BUDGET=399)
    assert first_lines(result)[1].startswith("No site was placed.")


@pytest.mark.parametrize("algorithm", THREE)
def test_a_cheap_mast_is_rented_and_a_dear_one_is_not(work, algorithm):
    masts = work.points([(5, 7), (25, 28)], rent=[300, 1500], name=["Church", "Silo"])
    given = {"CANDIDATES": masts, "COST_FIELD": "rent", "CANDIDATES_ONLY": False}
    result = priced(work, algorithm, **given, SITE_COST=1000)
    assert bill_of(result) == {"New mounts": (1, 1000), "Candidates, at their own costs": (1, 300)}
    assert (5, 7) in cells(result["OUTPUT"])
    assert work.run("planreport", INPUT=result["PLAN"])["COST"] == 1300
    assert revised(work, result["PLAN"], REFUSED_DISTANCE=1)["COST"] == 1300
    assert "Give “Cost of a mount”" in work.refusal(algorithm, INPUT=work.raster(PLAIN), **given)


@pytest.mark.parametrize("algorithm", ["ilpsiting", "siteradios"])
@pytest.mark.parametrize(
    ("mount", "expected"), [(500, {"Short": (2, 200)}), (800, {"Long": (1, 900)})]
)
def test_the_dearer_a_mount_the_more_a_long_range_pays(work, algorithm, mount, expected):
    given = {"assets": [(15, 8), (15, 30)], "CATALOGUE": work.file(MASTS), "SITE_COST": mount}
    result, count = priced(work, algorithm, **given), next(iter(expected.values()))[0]
    assert bill_of(result) == {"New mounts": (count, count * mount)} | expected
    assert {each["cat_model"] for each in rows(result["OUTPUT"])} == set(expected)
    assert not [each for each in work.log.warnings if "P.1812" not in each]


def on_one_pole(work):
    poles, assets = work.points([(15, 20), (15, 2), (15, 33)]), [(15, 18), (15, 35)]
    given = {"CANDIDATES": poles, "CATALOGUE": work.file(LENSES), "SITE_COST": 2000}
    return priced(work, "sitecameras", assets, **given)


def test_cameras_share_a_pole_and_its_cost(work):
    result = on_one_pole(work)
    assert bill_of(result) == {"New mounts": (1, 2000), "Wide": (1, 300), "Narrow": (1, 1450)}
    assert sorted(each["site_cost"] for each in rows(result["OUTPUT"])) == [1300, 2450]
    assert (result["FEWEST_POSSIBLE"], result["STATUS"]) == (3750, "optimal")


def test_a_plan_follows_a_move_a_model_and_a_typed_cost(work):
    plan = on_one_pole(work)["PLAN"]
    wide = next(site for site, model in models_of(plan).items() if model == "Wide")
    for edit, cost in (
        ({"cell": (15, 19)}, 5750),
        ({"cat_model": "narrow"}, 4900),
        ({"fov": 20}, 4900),
        ({"site_cost": 1000}, 3450),
    ):
        layer = edited(plan, {wide: edit}, save=False)
        assert work.run("planreport", INPUT=layer)["COST"] == cost
        layer.rollBack()
    Followed(work, plan).check({wide: {"cell": (15, 19)}})
    edited(plan, {wide: {"fov": 60}})
    report = work.run("planreport", INPUT=plan)
    assert "match no model of the catalogue" in first_lines(report, "OUTPUT")[1]
    edited(plan, {wide: {"cat_model": "Fisheye"}})
    assert "Give one of: Wide, Narrow" in work.refusal("planreport", INPUT=plan)


def test_a_revision_keeps_the_models_and_pays_no_kept_pole_twice(work):
    plan = on_one_pole(work)["PLAN"]
    edited(plan, {1: {"status": "keep"}})
    result = revised(work, plan)
    assert (result["COST"], models_of(result["OUTPUT"])) == (3750, models_of(plan))
    assert bill_of(result, "OUTPUT")["New mounts"] == (1, 2000)


def test_the_mount_of_an_existing_site_is_free(work):
    existing = work.points([(15, 20)], radius=[60])
    given = {"CATALOGUE": work.file(MASTS), "SITE_COST": 5000, "EXISTING": existing}
    assert bill_of(priced(work, assets=[(15, 30)], **given)) == {"Long": (1, 900)}


def test_a_catalogue_of_sectors_is_turned(work):
    catalogue = work.file("model,price,fov\nAll round,500,\nQuarter,100,90\n")
    result = priced(work, assets=[(5, 5)], CATALOGUE=catalogue, CANDIDATES=work.points([(7, 5)]))
    (site,) = rows(result["OUTPUT"])
    assert (site["cat_model"], result["REQUIREMENTS_FAILED"]) == ("Quarter", 0)
    assert work.run("planreport", INPUT=result["PLAN"])["COST"] == 100


def test_a_first_phase_keeps_to_the_sites_of_the_plan(work):
    given = {"CATALOGUE": work.file(MASTS), "SITE_COST": 200}
    plan = priced(work, assets=[(3, 3), (3, 36), (26, 20)], **given)["PLAN"]
    first = revised(work, plan, BUDGET=650, AMONG_SITES=True, REPORT=work.path(".html"))
    assert (first["COST"], first["REQUIREMENTS_FAILED"]) == (600, 1)
    assert sites(first["OUTPUT"]).items() < sites(plan).items()
    assert "can be met for 900" in first_lines(first)[1]
    edited(first["OUTPUT"], {each: {"status": "keep"} for each in sites(first["OUTPUT"])})
    second = revised(work, first["OUTPUT"], BUDGET=900)
    assert (second["COST"], second["REQUIREMENTS_FAILED"]) == (900, 0)


def test_advice_keeps_to_the_budget(work):
    road = work.layer([line((0, 0), (29, 0))])
    given = {"SITE_COST": 100, "ACCESS": road, "ACCESS_COST": 1, "BUDGET": 190, "TIME_LIMIT": 1}
    plan = priced(work, assets=None, **given, TARGETS=work.layer([box(0, 0, 30, 9)]))["PLAN"]
    wanted = dict.fromkeys(("ALTERNATIVES", "NEXT"), "TEMPORARY_OUTPUT")
    report = work.run("planreport", INPUT=plan, **wanted)
    assert 100 <= max(each["site_cost"] for each in rows(report["ALTERNATIVES"])) <= 190
    assert not rows(report["NEXT"])


def test_the_curve_takes_a_budget(work):
    masts = work.points([(5, 5), (15, 20), (25, 30)], cost=[300, 300, 400])
    given = {"CANDIDATES": masts, "COST_FIELD": "cost", "BUDGET": 1000, "MAX_DISTANCE": 100}
    given |= {
        "INPUT": work.raster(PLAIN),
        "TABLE": "TEMPORARY_OUTPUT",
        "REPORT": work.path(".html"),
    }
    found = rows(work.run("tradeoff", **given, VARY=2)["TABLE"])
    assert [each["cost"] for each in found] == [0, 0, 300, 300, 300, 600, 600, 600, 600, 1000]


def test_access_is_free_inside_a_polygon_and_counts_from_points_off_the_dem(work):
    given = {"assets": [(0, 0)], "CANDIDATES": work.points([(1, 1)]), "ACCESS_COST": 1}
    assert priced(work, **given, ACCESS=work.layer([box(0, 0, 9, 9)]))["COST"] == 0
    assert priced(work, **given, ACCESS=work.points([(-2, -4)]))["COST"] == pytest.approx(
        30 * math.hypot(3, 5)
    )


@pytest.mark.parametrize(
    ("algorithm", "row", "said"),
    [
        ("ilpsiting", "B,-5,,", "feature 2 (B), field price: -5 is negative"),
        ("ilpsiting", "B,,,", "feature 2 (B), field price: it is empty"),
        ("ilpsiting", "a ,5,,", "feature 2 (a"),
        ("ilpsiting", ",5,,", "feature 2, field model: it is empty"),
        ("ilpsiting", "B,5,9,", "feature 2 (B), field radius: it reaches 9 m"),
        ("sitecameras", "B,5,,200", "feature 2 (B), field fov: a camera's lens"),
    ],
)
def test_a_wrong_model_is_named_with_its_row(work, algorithm, row, said):
    catalogue = work.file(f"model,price,radius,fov\nA,100,,\n{row}\n")
    assert said in work.refusal(algorithm, INPUT=work.raster(PLAIN), CATALOGUE=catalogue)


def test_a_column_under_another_name_draws_a_warning(work):
    priced(
        work, CATALOGUE=work.workbook(".xlsx", [["model", "price", "Mast height"], ["A", "5", "9"]])
    )
    assert work.warned("To use it, name it observ_hgt") == 1


@pytest.mark.parametrize(
    ("algorithm", "name"), [*zip(THREE, ["towers", "cameras", "radios"], strict=True)]
)
def test_the_example_catalogues_run_without_a_warning(work, algorithm, name):
    catalogue = Path(__file__).parents[2] / "resources" / "catalogues" / f"{name}.csv"
    result = priced(
        work, algorithm, [(5, 5)], CATALOGUE=catalogue, CANDIDATES=work.points([(5, 7)])
    )
    assert next(iter(bill_of(result))).startswith("Made-up")
    assert not [each for each in work.log.warnings if "P.1812" not in each]
