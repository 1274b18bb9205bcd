"""The verdict leads with what failed, and counts every target in its own units."""

import html
import re

import numpy as np
import pytest
from plan_bench import edited, planned, revised
from terrains import mountains
from workbench import box, read, report_of, xy

PLAIN = np.full((30, 40), 100.0)


def first_lines(result, name="REPORT"):
    """The heading and the verdict, which follows it at once."""
    found = re.search(r'<h1>(.*?)</h1>\s*<p class="answer">(.*?)</p>', report_of(result, name))
    return [html.unescape(re.sub("<.*?>", "", each)) for each in found.groups()]


def line(*cells):
    return "LINESTRING({})".format(", ".join("{} {}".format(*xy(*each)) for each in cells))


def assessed(work, **parameters):
    given = {"MAX_DISTANCE": 100, "REPORT": work.path(".html")} | parameters
    return work.assess(given.pop("OBSERVERS", work.points([(10, 10)])), **given)


def test_points_are_counted_and_the_missed_ones_are_named(work):
    places = [(10, 11), (12, 10), (8, 8), (20, 20), (21, 20), (22, 20), (0, 0)]
    homes = work.points(places, name=[f"Home {each}" for each in "ABCDEFG"])
    result = assessed(work, TARGETS=homes)
    heading, verdict = first_lines(result)
    assert verdict == "One site sees 3 of 7 points."
    assert work.noted(verdict)
    assert "reservations" not in heading
    report = report_of(result)
    assert [each for each in "ABCDEFG" if f"(Home {each})" in report] == list("DEFG")
    assert "m²" not in report
    assert "of the area to cover is seen" not in report


def test_lines_are_told_in_metres(work):
    # Seven cells of the row are within 100 m, and the line runs from centre to centre.
    road = work.layer([line((10, 0), (10, 30))], name=["Road"])
    result = assessed(work, TARGETS=road)
    assert first_lines(result)[1] == "One site sees 210 of 900 m of line."
    assert "690 of 900 m" in report_of(result)


def test_a_slanting_line_keeps_its_length_on_and_off_the_dem(work):
    road = work.layer([line((9.5, 9.5), (49.5, 39.5))])
    verdict = first_lines(assessed(work, TARGETS=road, MAX_DISTANCE=0))[1]
    assert verdict.startswith("Left out")
    assert ": 750 of 1,500 m of line." in verdict
    assert verdict.endswith("sees 750 of 1,500 m of line.")


def test_a_weighted_share_is_told_beside_that_of_the_ground(work):
    weights = np.ones(PLAIN.shape)
    weights[10, 10] = 801
    result = assessed(work, WEIGHTS=(path := work.raster(weights)))
    name = path.rsplit("/", 1)[-1].removesuffix(".tif")
    # 37 cells of the 1,200 lie within 100 m.
    expected = f"41.9% of the weight in “{name}” and 3.1% of the ground"
    assert first_lines(result)[1].replace("41.8", "41.9") == f"One site sees {expected}."


def test_what_is_left_out_comes_before_a_full_coverage(work):
    ground = PLAIN.copy()
    ground[5, 5] = np.nan
    homes = work.points([(10, 11), (5, 5), (-9, 3)])
    given = {"INPUT": work.raster(ground), "TARGETS": homes, "SITES": 1}
    result = work.run("ilpsiting", **given, REPORT=work.path(".html"))
    heading, verdict = first_lines(result)
    assert heading.startswith("With reservations")
    assert re.fullmatch(r"Left out.*: 2 of 3 points\. One site sees 1 of 3 points\.", verdict)
    work.run("ilpsiting", **given, COVERAGE_RASTER=None)
    assert work.noted(verdict)


def test_the_part_of_an_area_that_the_dem_lacks_is_told(work):
    ground = PLAIN.copy()
    ground[:, 30:35] = np.nan
    area = work.layer([box(0, 20, 10, 60)])
    verdict = first_lines(assessed(work, dem=work.raster(ground), TARGETS=area))[1]
    assert verdict.startswith("62.5% of the targets' area is off the DEM or on nodata")


def test_observers_that_are_left_out_are_told(work):
    masts = work.points([(10, 10), (-5, 2)], name=["Hill", "Far"])
    verdict = first_lines(assessed(work, OBSERVERS=masts))[1]
    assert verdict.startswith("Sites with no place on the DEM (1) are left out: 2 (Far).")


def test_a_coverage_short_of_all_is_not_rounded_up(work):
    weights = np.zeros(PLAIN.shape)
    weights[10, 10], weights[29, 39] = 1e6, 1
    heading, verdict = first_lines(assessed(work, WEIGHTS=work.raster(weights)))
    assert "99.9%" in heading
    assert "99.9% of the weight" in verdict


def test_a_broken_network_comes_first(work):
    masts = work.points([(2, 2), (27, 37)])
    given = {"INPUT": work.raster(PLAIN), "EXISTING": masts, "SITES": 1, "LINK_RANGE": 100}
    result = planned(work, "siteradios", **given, MAX_DISTANCE=150, REPORT=work.path(".html"))
    assert result["NETWORK_COUNT"] == 2
    broken = "The network is broken: the sites form 2 separate networks."
    assert first_lines(result)[1].startswith(broken)
    assert any(each.startswith(broken) for each in work.log.notes)
    assert first_lines(work.run("planreport", INPUT=result["PLAN"]), "OUTPUT")[1].startswith(broken)


@pytest.mark.parametrize("algorithm", ["sequentialsiting", "ilpsiting"])
def test_a_missed_target_comes_first(work, algorithm):
    given = {"CANDIDATES": work.points([(5, 5), (20, 20)]), "TARGET_COVERAGE": 50, "MODEL": 2}
    given |= {"INPUT": work.raster(PLAIN), "MAX_DISTANCE": 100, "REPORT": work.path(".html")}
    verdict = first_lines(work.run(algorithm, **given))[1]
    assert verdict == "The target of 50% is not reached. 2 sites see 6.2% of the area to cover."


def test_a_broken_rule_comes_first_in_a_report_and_in_a_revision(work):
    given = {"INPUT": work.raster(PLAIN), "MAX_DISTANCE": 100, "SITES": 2}
    plan = planned(work, **given, EXCLUDED=work.layer([box(0, 0, 5, 5)]))["PLAN"]
    edited(plan, {1: {"cell": (2, 2), "status": "keep"}})
    broken = "Site 1 is in an excluded area."
    assert first_lines(work.run("planreport", INPUT=plan), "OUTPUT")[1].startswith(broken)
    assert first_lines(revised(work, plan, REPORT=work.path(".html")))[1].startswith(broken)


def test_the_bound_with_backup_says_what_it_bounds(work):
    given = {"INPUT": work.raster(PLAIN), "CANDIDATES": work.points([(5, 5), (20, 20)])}
    result = work.run("ilpsiting", **given, MODEL=1, SITES=2, MAX_DISTANCE=100)
    assert result["UPPER_BOUND"] == pytest.approx(0.8 * result["COVERAGE"], abs=0.01)
    assert work.noted("not on the coverage: 0.8 × the share seen once + 0.2 × the share seen")


def test_a_mast_that_needs_no_height_says_so(work):
    ground = PLAIN.copy()
    ground[10, 10] = 150
    plan = assessed(work, dem=work.raster(ground), PLAN=work.path(".gpkg"))["PLAN"]
    assert "The ground itself would do" in report_of(work.run("planreport", INPUT=plan), "OUTPUT")


def test_a_plan_keeps_its_warnings_in_any_wording(work, monkeypatch):
    from viewsite.support import translation

    usual = translation.tr
    monkeypatch.setattr(
        "viewsite.algorithms.reading.vectors.point_doubts.tr",
        lambda text, **values: usual(text.replace("“", "«").replace("”", "»"), **values),
    )
    masts = work.points([(10, 10), (-5, 2)], name=["Hill", "Far"])
    plan = assessed(work, OBSERVERS=masts, PLAN=work.path(".gpkg"))["PLAN"]
    assert work.warned("«masts»")
    work.run("planreport", INPUT=plan)
    assert any("When the plan was made" in each and "Far" in each for each in work.log.notes)


EQUIPMENT = {
    "ilpsiting": {"MAX_DISTANCE": 300},
    "sitecameras": {"PIXELS_PER_METRE": 4, "OBSERVER_HEIGHT": 20},
    "siteradios": {"MAX_DISTANCE": 300},
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("algorithm", EQUIPMENT)
def test_every_target_is_covered_missed_or_left_out(work, algorithm, seed):
    random = np.random.default_rng(seed)
    ground = (mountains((24, 28)) / 10).astype(np.float32)
    ground[random.random(ground.shape) < 0.1] = np.nan
    surface = ground + 12 * (random.random(ground.shape) < 0.15)
    places = list(map(tuple, random.integers(-3, 30, (25, 2)).tolist()))
    weights = random.choice([0.0, 1, 7], 25).tolist()
    given = {"INPUT": work.raster(ground), "SURFACE": work.raster(surface), "COUNT_BURIED": False}
    given |= {"TARGETS": work.points(places, worth=weights), "TARGET_WEIGHT": "worth"}
    given |= {"SITES": 2, "TIME_LIMIT": 1, "COVERAGE_RASTER": work.path(".tif")}
    result = work.run(algorithm, **given | EQUIPMENT[algorithm], REPORT=work.path(".html"))

    verdict, report = first_lines(result)[1], report_of(result)
    left_out, covered = map(int, re.findall(r"(\d+) of 25 points", verdict))
    table = re.search(r"Targets that are not covered.*?<tbody>(.*?)</tbody>", report, re.DOTALL)[1]
    assert covered + table.count("<tr>") == 25
    counts = read(result["COVERAGE_RASTER"])
    weighted = {place for place, weight in zip(places, weights, strict=True) if weight}
    inside = [each for each in places if 0 <= each[0] < 24 and 0 <= each[1] < 28]
    counted = [each for each in inside if each in weighted and np.isfinite(ground[each])]
    if algorithm != "siteradios":
        counted = [each for each in counted if surface[each] == ground[each]]
    assert (left_out, covered) == (25 - len(counted), sum(counts[each] > 0 for each in counted))
