"""Revisions through Processing, checked by plain geometry."""

import itertools
import math
from pathlib import Path

import numpy as np
import pytest
from plan_bench import NEAR, SHAPE, edited, landscape, planned, revised, sites, table
from qgis.core import QgsProcessingContext, QgsProject
from terrains import mountains
from workbench import SIZE, Feedback, box, report_of, rows

QUICK = {"TIME_LIMIT": 1}


def apart(one, other):
    return SIZE * math.dist(one, other)


def test_keep_refuse_and_add_under_every_rule(work):
    given = landscape(work) | NEAR
    rules = {
        "MIN_SPACING": 300,
        "ALLOWED": work.layer([box(0, 0, 55, 70)]),
        "EXCLUDED": work.layer([box(20, 20, 30, 40)]),
    }
    first = planned(work, **given, **rules, SITES=5, EXISTING=work.points([(10, 60)]))
    old = sites(first["PLAN"])
    edited(
        first["PLAN"],
        {1: {"status": "refused", "name": "Farm"}, 2: {"status": "keep", "name": "Promised"}},
    )
    further = work.layer([box(0, 0, 8, 70)])
    result = revised(
        work,
        first["PLAN"],
        REFUSED_DISTANCE=200,
        EXCLUDED=further,
        REPORT=work.path(".html"),
        **QUICK,
    )
    plan = result["OUTPUT"]
    assert sites(plan, "refused", "keep", "existing") == {each: old[each] for each in (1, 2, 6)}
    assert {row["site"]: row["name"] for row in rows(table(plan))}.items() >= {
        1: "Farm",
        2: "Promised",
    }.items()
    new = sites(plan, "proposed")
    assert len(new) + 1 == result["SITE_COUNT"] == 5
    assert set(new) - {3, 4, 5} == set(range(7, 7 + len(set(new) - {3, 4, 5})))
    for row, column in new.values():
        assert 8 <= row < 55
        assert column >= 8
        assert not (20 <= row < 30 and 20 <= column < 40)
        assert apart((row, column), old[1]) > 200
    standing = sites(plan, "proposed", "keep", "existing").values()
    assert min(itertools.starmap(apart, itertools.combinations(standing, 2))) >= 300
    assert result["PREVIOUS_COVERAGE"] == pytest.approx(first["COVERAGE"])
    assert result["UPPER_BOUND"] >= result["COVERAGE"] - 1e-9
    assert "Compared with" in report_of(result)
    report = work.run("planreport", INPUT=plan, COMPARE=first["PLAN"])
    assert report["COVERAGE"] == pytest.approx(result["COVERAGE"])
    assert work.noted(f"with which it covered {first['COVERAGE']:.1f}%")
    assert report["COMPARED_COVERAGE"] == work.run("planreport", INPUT=first["PLAN"])["COVERAGE"]

    # The next revision remembers the refusal, its distance, the polygons and the used numbers.
    edited(plan, {max(new): {"status": "refused"}}, added=[(57, 66)])
    again = revised(work, plan, **QUICK)["OUTPUT"]
    assert sites(again, "keep") == {2: old[2], max(new) + 1: (57, 66)}
    assert len(sites(again, "proposed")) == 3
    for cell in sites(again, "proposed").values():
        assert cell[0] >= 8
        assert min(apart(cell, each) for each in sites(again, "refused").values()) > 200


def test_a_revision_that_has_no_ground_left_warns(work):
    """What is not excluded lies too near the kept site."""
    first = planned(work, **landscape(work), SITES=3, MIN_SPACING=300, **NEAR)["PLAN"]
    edited(first, {1: {"status": "keep", "cell": (2, 67)}})
    excluded = work.layer([box(0, 0, 60, 65), box(5, 65, *SHAPE)])
    result = revised(work, first, EXCLUDED=excluded, **QUICK)
    assert result["SITE_COUNT"] == 1
    assert work.warned("No cell is left for a site") == 1


def test_a_revision_hides_the_earlier_plan_however_its_file_is_spelled(work, monkeypatch, tmp_path):
    import processing

    def load(algorithm, **parameters):
        context = QgsProcessingContext()
        context.setProject(project)
        return processing.runAndLoadResults(
            f"viewsite:{algorithm}", parameters, Feedback(), context
        )

    project = QgsProject.instance()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    (tmp_path / "link").symlink_to(tmp_path)
    given = {"INPUT": work.raster(mountains(SHAPE)), "REPORT": None, **NEAR}
    try:
        first = load("sequentialsiting", **given, SITES=2, PLAN="link/first.gpkg")["PLAN"]
        assert first == str(tmp_path / "link" / "first.gpkg")
        load("sequentialsiting", **given, SITES=1, PLAN="other.gpkg")
        load("reviseplan", INPUT=str(tmp_path / "first.gpkg"), OUTPUT="second.gpkg", **QUICK)
        shown = {
            Path(group.findLayers()[0].layer().source().partition("|")[0]).stem: group.isVisible()
            for group in project.layerTreeRoot().findGroups()
        }
        assert shown == {"first": False, "other": True, "second": True}
    finally:
        project.clear()


def test_an_unedited_plan_stays_as_it_is(work):
    first = planned(work, **landscape(work), SITES=3, FIELD_OF_VIEW=90, **NEAR)
    result = revised(work, first["PLAN"], **QUICK)
    assert sites(result["OUTPUT"]) == sites(first["PLAN"])
    assert result["COVERAGE"] == pytest.approx(first["COVERAGE"])


def test_a_site_that_need_not_move_keeps_its_number_and_name(work):
    """On a plain, three circles that do not meet are as good as any others."""
    plain, given = (
        work.raster(np.full(SHAPE, 3.0)),
        work.points([(10, 10), (10, 50), (45, 30)], name=["A", "B", "C"]),
    )
    first = planned(
        work, "improvesites", INPUT=plain, OBSERVERS=given, MAX_DISTANCE=200, CURVATURE=False
    )["PLAN"]
    old = sites(first)
    edited(first, {2: {"status": "refused"}})
    plan = revised(work, first, **QUICK)["OUTPUT"]
    names = {row["site"]: row["name"] for row in rows(table(plan))}
    assert (names[1], names[3]) == ("A", "C")
    new = sites(plan, "proposed")
    assert (new.pop(1), new.pop(3)) == (old[1], old[3])
    assert apart(new.pop(4), old[2]) > 3 * SIZE
    assert not new


def test_a_target_is_met_again_and_a_count_replaces_it(work):
    first = planned(work, INPUT=work.raster(mountains(SHAPE) / 8), TARGET_COVERAGE=45, **NEAR)[
        "PLAN"
    ]
    edited(first, {1: {"status": "refused"}})
    assert revised(work, first, **QUICK)["COVERAGE"] >= 45
    assert revised(work, first, SITES=2, **QUICK)["SITE_COUNT"] == 2


def test_a_budget_is_kept_among_the_plans_own_candidates(work):
    places = list(itertools.product((8, 30, 50), (10, 35, 60)))
    prices = [3, 1, 2, 4, 2, 1, 3, 2, 5]
    offered = work.points(places, price=prices, name=list("ABCDEFGHI"))
    given = {"INPUT": work.raster(mountains(SHAPE) / 8), **NEAR}
    first = planned(work, "ilpsiting", **given, CANDIDATES=offered, COST_FIELD="price", BUDGET=6)[
        "PLAN"
    ]
    refused = sites(first)[1]
    edited(first, {1: {"status": "refused"}})
    result = revised(work, first)
    chosen = sites(result["OUTPUT"], "proposed")
    assert sum(prices[places.index(cell)] for cell in chosen.values()) <= 6
    names = {row["site"]: row["name"] for row in rows(table(result["OUTPUT"]))}
    assert all(names[site] == "ABCDEFGHI"[places.index(cell)] for site, cell in chosen.items())
    views = {
        cell: work.map("viewshed", **given, OBSERVERS=work.points([cell])) > 0
        for cell in places
        if cell != refused
    }
    affordable = (
        some
        for count in range(1, 5)
        for some in itertools.combinations(views, count)
        if sum(prices[places.index(cell)] for cell in some) <= 6
    )
    best = max(100 * np.any([views[cell] for cell in some], axis=0).mean() for some in affordable)
    assert best - 0.05 <= result["COVERAGE"] <= best + 1e-9
    assert result["UPPER_BOUND"] >= best - 1e-9


def test_linked_cameras_stay_linked(work):
    given = {"INPUT": work.raster(mountains(SHAPE) / 8), "FREQUENCY": 868, "LINK_RANGE": 700}
    first = planned(
        work,
        **given,
        **NEAR,
        SITES=4,
        FIELD_OF_VIEW=120,
        CONNECTED=True,
        EXISTING=work.points([(30, 5)]),
    )["PLAN"]
    edited(first, {1: {"status": "refused"}})
    plan = revised(work, first, **QUICK)["OUTPUT"]
    assert {row["fov"] for row in rows(table(plan)) if row["status"] == "proposed"} == {120}
    assert work.run("links", **given, OBSERVERS=plan)["NETWORK_COUNT"] == 1


def test_relays_join_their_points_again(work):
    given = {"INPUT": work.raster(mountains(SHAPE) / 4), "LINK_RANGE": 800, "FREQUENCY": 2400}
    first = planned(
        work, "relays", **given, OBSERVERS=work.points([(5, 5), (55, 65)], name=["A", "B"])
    )["PLAN"]
    assert {(row["status"], row["relay"]) for row in rows(table(first))} == {
        ("proposed", 1),
        ("existing", 0),
    }
    near = {"INPUT": given["INPUT"], "MAX_DISTANCE": 100}
    as_points = work.map("viewshed", **near, OBSERVERS=work.points(sites(first).values()))
    assert np.array_equal(work.map("viewshed", **near, OBSERVERS=first), as_points)
    refused = sites(first)[1]
    edited(first, {1: {"status": "refused"}})
    result = revised(work, first)
    assert result["COVERAGE"] is None
    assert (
        min(apart(refused, each) for each in sites(result["OUTPUT"], "proposed").values())
        > 3 * SIZE
    )
    assert work.run("links", **given, OBSERVERS=result["OUTPUT"])["NETWORK_COUNT"] == 1
    report = work.run(
        "planreport", INPUT=result["OUTPUT"], ALTERNATIVES="TEMPORARY_OUTPUT", KMZ=work.path(".kmz")
    )
    assert report["COVERAGE"] is None
    other = rows(report["ALTERNATIVES"])[0]
    layer = table(result["OUTPUT"])
    (site,) = (row for row in rows(layer) if row["site"] == other["site"])
    assert layer.dataProvider().changeGeometryValues({site.id(): other.geometry()})
    assert work.run("links", **given, OBSERVERS=layer)["NETWORK_COUNT"] == 1


@pytest.mark.parametrize("has_candidates", [False, True])
def test_an_edited_proposal_gives_way_with_a_warning_and_the_bound_holds(work, has_candidates):
    places = list(itertools.product((8, 30, 50), (10, 35, 60)))
    more = (
        {"CANDIDATES": work.points(places, price=[2] * 9), "COST_FIELD": "price", "BUDGET": 6}
        if has_candidates
        else {"SITES": 3}
    )
    first = planned(
        work, "ilpsiting", INPUT=work.raster(mountains(SHAPE) / 8), **NEAR, **more, **QUICK
    )["PLAN"]
    edited(
        first,
        {
            1: {"observ_hgt": 60.0},
            2: {"status": "keep", "observ_hgt": 20.0} | ({"price": 5} if has_candidates else {}),
        },
    )
    result = revised(work, first, **QUICK)
    assert (work.warned("gives way to the plan's: 1."), work.warned("is not used: 2.")) == (
        1,
        has_candidates,
    )
    assert sorted(row["observ_hgt"] for row in rows(table(result["OUTPUT"]))) == [12, 12, 20]
    assert result["UPPER_BOUND"] >= result["COVERAGE"] - 1e-9


def masts_of_three_kinds(work, **parameters):
    ground = (mountains(SHAPE) / 8).astype(np.float32)
    masts = work.points(
        [(10, 10), (30, 40), (50, 20)],
        name=["A", "B", "C"],
        observ_hgt=[5, 30, 12],
        radius=[300, 700, 500],
    )
    given = {
        "INPUT": work.raster(ground - ground.min() + 2),
        "EXISTING": work.points([(10, 60)], observ_hgt=[77]),
    }
    return planned(work, "improvesites", OBSERVERS=masts, **given, **NEAR, **parameters)["PLAN"]


def test_no_mast_is_doubled_or_takes_the_name_of_another(work):
    first = masts_of_three_kinds(work)
    edited(first, added=[(55, 60)])
    proposed = [
        row
        for row in rows(table(revised(work, first, **QUICK)["OUTPUT"]))
        if row["status"] == "proposed"
    ]
    assert len({row["observ_hgt"] for row in proposed}) == 2
    assert all(
        row["observ_hgt"] == {"A": 5, "B": 30, "C": 12}[row["name"]]
        for row in proposed
        if row["name"]
    )


def test_cameras_that_were_only_turned_stay_in_place(work):
    first = masts_of_three_kinds(work, KEEP_POSITIONS=True, FIELD_OF_VIEW=90)
    edited(first, {2: {"status": "refused"}})
    new = sites(revised(work, first, **QUICK)["OUTPUT"], "proposed")
    assert (new.pop(1), new.pop(3), list(new)) == ((10, 10), (50, 20), [5])


def test_two_revisions_of_one_plan_do_not_share_their_new_numbers(work):
    plain, given = work.raster(np.full(SHAPE, 3.0)), work.points([(10, 10), (45, 55)])
    first = planned(work, "coveragereport", INPUT=plain, OBSERVERS=given, MAX_DISTANCE=200)["PLAN"]
    branches = []
    for site, cell in ((1, (30, 30)), (2, (50, 10))):
        layer = edited(first, {site: {"status": "refused"}}, added=[cell], save=False)
        branches.append(revised(work, layer)["OUTPUT"])
        layer.rollBack()
    work.run("planreport", INPUT=branches[0], COMPARE=branches[1])
    assert work.noted("Sites added: 2. Dropped: 2. Moved: 0.")


def test_a_network_that_has_lost_its_ends(work):
    given = {"INPUT": work.raster(np.full(SHAPE, 3.0)), "LINK_RANGE": 800}
    relays = planned(work, "relays", **given, OBSERVERS=work.points([(3, 3), (3, 50)]))["PLAN"]
    edited(relays, {max(sites(relays)): {"status": "refused"}})
    result = revised(work, relays)
    assert result["SITE_COUNT"] == 0
    work.run("planreport", INPUT=result["OUTPUT"])
    assert work.noted("Relays: 0.")
    linked = planned(
        work, **given, **NEAR, SITES=1, CONNECTED=True, MAX_HOPS=1, EXISTING=work.points([(3, 3)])
    )["PLAN"]
    edited(linked, {2: {"status": "refused"}})
    assert "none is left" in work.refusal("reviseplan", INPUT=linked)
