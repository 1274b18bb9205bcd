"""Costs and a budget hold through reports, edits and revisions."""

import numpy as np
import pytest
from plan_bench import edited, planned, revised, sites, table
from workbench import cells, report_of, rows

PLAIN = np.full((30, 40), 100.0)
PLACES = [(4, 4), (4, 20), (4, 34), (24, 4), (24, 20)]


def priced(work, costs=(1100,) * 5, radii=(100,) * 5, **parameters):
    candidates = work.points(PLACES, cost=list(costs), radius=list(radii))
    given = {"INPUT": work.raster(PLAIN), "CANDIDATES": candidates, "COST_FIELD": "cost"}
    return planned(work, "ilpsiting", **given | {"BUDGET": 2500} | parameters)


def costs_in(layer):
    return [each["site_cost"] for each in rows(layer)]


def test_the_spend_is_a_result_a_field_and_part_of_the_verdict(work):
    result = priced(work, REPORT=work.path(".html"))
    assert result["COST"] == 2200
    assert work.noted("2,200 of 2,500")
    assert costs_in(result["OUTPUT"]) == costs_in(table(result["PLAN"])) == [1100, 1100]
    assert "2,200 of 2,500" in report_of(result)
    assert work.run("planreport", INPUT=result["PLAN"])["COST"] == 2200
    assert revised(work, result["PLAN"])["COST"] == 2200


def test_without_costs_there_is_no_spend(work):
    result = priced(work, COST_FIELD=None, BUDGET=0, SITES=2)
    assert result["COST"] is None
    assert not work.log.warnings
    assert not work.noted("spend")
    assert work.run("planreport", INPUT=result["PLAN"])["COST"] is None


def test_a_budget_with_no_costs_draws_a_warning_that_names_the_likely_field(work):
    priced(work, COST_FIELD=None)
    assert work.warned("no site has a cost") == work.warned("“cost” may hold the costs") == 1


def test_a_count_wins_over_the_budget_but_never_in_silence(work):
    result = revised(work, priced(work)["PLAN"], SITES=4)
    assert (result["SITE_COUNT"], result["COST"]) == (4, 4400)
    assert work.warned("The sites cost 4,400, and the budget was 2,500")
    report = work.run("planreport", INPUT=result["OUTPUT"])
    assert "The budget is overrun by 1,900." in report_of(report, "OUTPUT")


def test_a_moved_site_keeps_its_cost_through_revisions(work):
    plan = priced(work)["PLAN"]
    row, column = sites(plan)[1]
    edited(plan, {1: {"cell": (row, column + 2), "status": "keep"}})
    for _ in range(2):
        result = revised(work, plan, REFUSED_DISTANCE=1)
        assert (result["SITE_COUNT"], result["COST"]) == (2, 2200)
        plan = result["OUTPUT"]


def test_a_site_that_moves_onto_a_candidate_is_priced_again(work):
    plan = priced(work, costs=(1000, 1000, 3000, 3000, 3000))["PLAN"]
    edited(plan, {1: {"cell": PLACES[4]}})
    report = work.run("planreport", INPUT=plan)
    assert report["COST"] == 4000
    assert work.noted("The budget is overrun by 1,500.")


def test_a_typed_cost_wins_and_lasts(work):
    plan = priced(work)["PLAN"]
    edited(plan, {1: {"site_cost": 300, "status": "keep"}})
    report = work.run("planreport", INPUT=plan)
    assert (report["COST"], report["UPPER_BOUND"]) == (1400, None)
    for _ in range(2):
        result = revised(work, plan, REFUSED_DISTANCE=1)
        assert (result["SITE_COUNT"], result["COST"]) == (3, 2500)
        plan = result["OUTPUT"]
    edited(plan, {1: {"site_cost": None}})
    assert work.run("planreport", INPUT=plan)["COST"] == 3300


def test_a_site_that_turns_out_too_dear_does_not_come_back_at_its_listed_cost(work):
    plan = priced(work, radii=(120, 120, 100, 100, 100))["PLAN"]
    dear = sites(plan)[1]
    edited(plan, {1: {"site_cost": 9000}})
    for _ in range(2):
        result = revised(work, plan, REFUSED_DISTANCE=1)
        plan = result["OUTPUT"]
        assert result["COST"] == 2200
        assert dear not in sites(plan).values()


def test_a_site_with_no_cost_is_named(work):
    plan = priced(work)["PLAN"]
    edited(plan, added=[(15, 15)])
    assert work.run("planreport", INPUT=plan)["COST"] == 2200
    assert work.noted("These sites have no cost, so the spend leaves them out: 3.")


def test_advice_keeps_the_budget(work):
    plan = priced(work, costs=(1000, 900, 5000, 100, 1000), BUDGET=1100)["PLAN"]
    layers = dict.fromkeys(("ALTERNATIVES", "ROOM", "NEXT"), "TEMPORARY_OUTPUT")
    report = work.run("planreport", INPUT=plan, **layers)
    assert report["COST"] <= 1100
    assert PLACES[2] not in cells(report["ALTERNATIVES"])
    own = {each["site"]: each["site_cost"] for each in rows(table(plan))}
    others = rows(report["ALTERNATIVES"])
    assert others
    for each in others:
        assert report["COST"] - own[each["site"]] + each["site_cost"] <= 1100
        assert each["cover_pct"] <= report["UPPER_BOUND"] + 1e-9
    assert all(cost <= 1100 - report["COST"] for cost in costs_in(report["NEXT"]))
    dear = f"POINT({500_000 + 34.5 * 30} {4_700_000 - 4.5 * 30})"
    rooms = (each.geometry() for each in rows(report["ROOM"]))
    assert not any(each.contains(each.fromWkt(dear)) for each in rooms)


def test_a_negative_typed_cost_is_named(work):
    plan = priced(work)["PLAN"]
    edited(plan, {2: {"site_cost": -5}})
    assert "feature 2, field site_cost: -5 is negative" in work.refusal("planreport", INPUT=plan)


@pytest.mark.parametrize("name", ["cost", "site_cost"])
def test_a_users_column_is_never_taken_for_ours(work, name):
    masts = work.points(PLACES[:2], **{name: [5, 6]})
    plan = work.assess(masts, PLAN=work.path(".gpkg"))["PLAN"]
    assert work.run("planreport", INPUT=plan)["COST"] is None
    assert all(5 in each.attributes() or 6 in each.attributes() for each in rows(table(plan)))
