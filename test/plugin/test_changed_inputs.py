"""A plan's claims end when anything that they rest on changes."""

import shutil
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from plan_bench import edited, planned, revised, sites, table
from terrains import mountains
from workbench import box, report_of, rows

from viewsite import core

PLAIN = np.full((30, 40), 100.0)


def rewrite(plan, name, change):
    """Put each row of one of a plan's tables through a function."""
    package = ogr.Open(str(plan), 1)
    layer = package.GetLayerByName(name)
    for row in list(layer):
        change(row)
        layer.SetFeature(row)


def reshape(plan, name, shape):
    rewrite(plan, name, lambda row: row.SetGeometry(ogr.CreateGeometryFromWkt(shape)))


def overwrite(path, values):
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).WriteArray(values)


def test_a_wider_allowed_area_ends_the_bound_and_a_revision_uses_it(work):
    given = {"INPUT": work.raster(PLAIN), "ALLOWED": work.layer([box(0, 0, 1, 1)])}
    first = planned(work, "ilpsiting", **given, SITES=1, MAX_DISTANCE=100)
    plan = first["PLAN"]
    assert work.run("planreport", INPUT=plan)["UPPER_BOUND"] == first["UPPER_BOUND"]
    reshape(plan, "input_allowed", box(0, 0, 20, 20))
    report = work.run("planreport", INPUT=plan)
    page = report_of(report, "OUTPUT")
    assert report["UPPER_BOUND"] is None
    assert "proven" not in page
    assert "these inputs have changed" in page
    assert "(ALLOWED)" in page
    result = revised(work, plan)
    assert result["COVERAGE"] == pytest.approx(100 * 37 / 1200)
    assert work.run("planreport", INPUT=result["OUTPUT"])["UPPER_BOUND"] == result["UPPER_BOUND"]


def test_a_revision_leaves_an_area_that_has_become_excluded(work):
    given = {"INPUT": work.raster(PLAIN), "EXCLUDED": work.layer([box(29, 39, 30, 40)])}
    plan = planned(work, **given, SITES=1, MAX_DISTANCE=100)["PLAN"]
    row, column = before = sites(plan)[1]
    reshape(plan, "input_excluded", box(row, column, row + 1, column + 1))
    assert before not in sites(revised(work, plan)["OUTPUT"]).values()


@pytest.mark.parametrize("is_large", [False, True])
def test_a_revision_follows_a_changed_dem(work, monkeypatch, is_large):
    if is_large:
        monkeypatch.setattr("viewsite.algorithms.reading.fingerprints.MOST_TILES", 1)
        monkeypatch.setattr("viewsite.algorithms.reading.fingerprints.TILE_SIDE", 8)
    dem = work.raster(PLAIN)
    given = {"INPUT": dem, "CANDIDATES": work.points([(15, 20), (1, 1)]), "MAX_DISTANCE": 100}
    plan = planned(work, "ilpsiting", **given, SITES=1)["PLAN"]
    assert work.run("planreport", INPUT=plan)["UPPER_BOUND"]
    pit = PLAIN.copy()
    pit[15, 20] = 0
    overwrite(dem, pit)
    assert work.run("planreport", INPUT=plan)["UPPER_BOUND"] is None
    assert list(sites(revised(work, plan)["OUTPUT"]).values()) == [(1, 1)]


def test_an_older_plan_knows_an_edited_table_by_its_date(work):
    from viewsite.algorithms.plans.format.package import open_package, written_after_manifest

    for source in Path(__file__).with_name("released").rglob("*.gpkg"):
        assert not written_after_manifest(open_package(Path(shutil.copy(source, work.folder))))
    given = {"INPUT": work.raster(PLAIN), "ALLOWED": work.layer([box(0, 0, 1, 1)])}
    plan = planned(work, **given, SITES=1)["PLAN"]
    reshape(plan, "input_allowed", box(0, 0, 20, 20))
    assert written_after_manifest(open_package(plan)) == ["input_allowed"]


SHAPE, BUDGET, SPACING = (16, 18), 260, 100
SIGHT = core.Sight(observer_height=12, max_distance=240)


def best_among(ground, offers, kept, excluded):
    """The most that any affordable set of the offers covers, beside the kept sites."""
    terrain = core.Terrain(ground, cell_size=30)
    views = {cell: core.viewshed(terrain, core.Observer(*cell, SIGHT)) for cell in {*offers, *kept}}
    free = [cell for cell in offers if cell not in kept and cell[0] >= excluded]
    best = 0
    for chosen in (each for count in range(5) for each in combinations(free, count)):
        pairs = combinations([*chosen, *kept], 2)
        is_apart = all(30 * np.hypot(*np.subtract(*e)) >= SPACING for e in pairs if e[0] in chosen)
        if is_apart and sum(map(offers.get, chosen)) + sum(kept.values()) <= BUDGET:
            seen = np.any([views[cell] for cell in (*chosen, *kept)], axis=0)
            best = max(best, 100 * np.mean(seen))
    return best


@pytest.mark.parametrize("seed", range(8))
def test_after_any_edits_a_bound_holds_and_a_revision_keeps_the_limits_or_names_them(work, seed):
    random = np.random.default_rng(seed)
    ground = (mountains(SHAPE) / 6).astype(np.float32)
    places = [divmod(each, SHAPE[1]) for each in random.permutation(16 * 18)[:10].tolist()]
    offers = dict(zip(places, random.integers(60, 130, 10).tolist(), strict=True))
    dem, excluded = work.raster(ground), 2
    given = {"INPUT": dem, "CANDIDATES": work.points(places, cost=list(offers.values()))}
    given |= {"COST_FIELD": "cost", "BUDGET": BUDGET, "MIN_SPACING": SPACING, "MAX_DISTANCE": 240}
    given |= {"EXCLUDED": work.layer([box(-1, 0, excluded, 18)]), "OBSERVER_HEIGHT": 12}
    plan = planned(work, "ilpsiting", **given)["PLAN"]
    typed = {}
    for _ in range(2):
        number = int(random.choice(list(sites(plan))))
        for edit in random.choice(["keep", "move", "type", "prices", "area", "dem"], 2, False):
            if edit == "keep":
                edited(plan, {number: {"status": "keep"}})
            elif edit == "move":
                edited(plan, {number: {"cell": places[random.integers(10)]}})
            elif edit == "type":
                edited(plan, {number: {"site_cost": float(random.choice([20, 200]))}})
                typed[number] = None
            elif edit == "prices":
                rewrite(plan, "input_candidates", lambda row: row.SetField("cost", row["cost"] - 9))
                offers = {cell: cost - 9 for cell, cost in offers.items()}
            elif edit == "area":
                excluded = int(random.integers(0, 6))
                reshape(plan, "input_excluded", box(-1, 0, excluded, 18))
            else:
                ground = ground + random.normal(0, 6, SHAPE).astype(np.float32)
                overwrite(dem, ground)
        before = work.run("planreport", INPUT=plan)["UPPER_BOUND"]
        result = revised(work, plan)
        verdict = next(each for each in work.log.notes if "The spend is" in each)
        plan = result["OUTPUT"]
        now, costs = sites(plan), {each["site"]: each["site_cost"] for each in rows(table(plan))}
        assert result["COST"] == sum(costs.values())
        assert (result["COST"] > BUDGET) == ("budget is overrun" in verdict)
        for number, cell in now.items():
            others = (each for other, each in now.items() if other != number)
            is_near = any(30 * np.hypot(*np.subtract(cell, e)) < SPACING for e in others)
            is_broken = is_near or cell[0] < excluded
            assert is_broken == (f"Site {number} is" in verdict)
            assert not is_broken or number in sites(plan, "keep")
        if not typed:
            kept = {cell: costs[number] for number, cell in sites(plan, "keep").items()}
            best = best_among(ground, offers, kept, excluded)
            for bound in filter(None, (before, result["UPPER_BOUND"])):
                assert bound >= best - 1e-6
            assert result["COVERAGE"] >= best - 0.06
