"""The account of coverage, and the HTML report."""

import re

import brute_force
import numpy as np
import pytest
from scipy import ndimage
from terrains import city, mountains, with_holes
from workbench import box, read, report_of, rows

from viewsite.core import Observer, Sight, Terrain, measure_coverage

GROUND = mountains((50, 90), 8)
WEIGHTS = np.random.default_rng(8).integers(0, 4, GROUND.shape).astype(np.float32)
PLACES = [(5, 5), (25, 40), (25, 40), (30, 55), (45, 80)]
SIGHT = Sight(max_distance=900)
VIEWS = np.array([brute_force.visible(GROUND, 30, place, SIGHT) for place in PLACES])
COUNTS = VIEWS.sum(axis=0)


def report(work, **parameters):
    layers = {
        "INPUT": work.raster(GROUND),
        "WEIGHTS": work.raster(WEIGHTS),
        "OBSERVERS": work.points(PLACES),
    }
    return work.run("coveragereport", MAX_DISTANCE=900, **layers | parameters)


def test_the_account_equals_brute_force():
    account = measure_coverage(
        Terrain(GROUND, 30), [Observer(*place, SIGHT) for place in PLACES], WEIGHTS
    )
    assert list(account.weight) == [WEIGHTS[times <= COUNTS].sum() for times in range(4)]
    assert list(account.area) == [
        900 * np.sum((times <= COUNTS) & (WEIGHTS > 0)) for times in range(4)
    ]
    assert list(account.seen) == [WEIGHTS[view].sum() for view in VIEWS]
    assert list(account.unique) == [WEIGHTS[view & (COUNTS == 1)].sum() for view in VIEWS]
    assert list(account.gain.cumsum()) == [
        WEIGHTS[VIEWS[: n + 1].any(axis=0)].sum() for n in range(5)
    ]
    assert account.overlap.tolist() == [
        [WEIGHTS[one & other].sum() for other in VIEWS] for one in VIEWS
    ]
    assert list(account.redundant) == [False, True, True, False, False]


def test_numbers_raster_and_observers(work):
    result = report(work, COVERAGE_RASTER=work.path(".tif"))
    assert np.array_equal(read(result["COVERAGE_RASTER"]), COUNTS)
    for times, (share, area) in enumerate(
        [
            ("COVERAGE", "COVERED_AREA"),
            ("BACKUP_COVERAGE", "BACKUP_AREA"),
            ("TRIPLE_COVERAGE", "TRIPLE_AREA"),
        ],
        1,
    ):
        assert result[share] == pytest.approx(100 * WEIGHTS[times <= COUNTS].sum() / WEIGHTS.sum())
        assert result[area] == 900 * np.sum((times <= COUNTS) & (WEIGHTS > 0))
    assert result["REDUNDANT_COUNT"] == 2
    for feature, view in zip(rows(result["OUTPUT"]), VIEWS, strict=True):
        assert feature["seen_pct"] == pytest.approx(100 * WEIGHTS[view].sum() / WEIGHTS.sum())
        assert feature["seen_m2"] == 900 * np.sum(view & (WEIGHTS > 0))
        assert feature["redundant"] == (feature["unique_pct"] == 0)


def test_zones_may_overlap_or_miss(work):
    zones = work.layer(
        [box(0, 0, 30, 50), box(10, 30, 50, 90), box(90, 0, 95, 5)],
        district=["west", "east", "away"],
    )
    result = report(work, ZONES=zones, ZONE_NAME="district", ZONE_COVERAGE=work.path(".gpkg"))
    west, east, away = rows(result["ZONE_COVERAGE"])
    for zone, part in ((west, np.s_[:30, :50]), (east, np.s_[10:, 30:])):
        for field, times in (("cover_pct", 1), ("backup_pct", 2)):
            assert zone[field] == pytest.approx(
                100 * WEIGHTS[part][COUNTS[part] >= times].sum() / WEIGHTS[part].sum()
            )
    assert (away["district"], bool(away["cover_pct"])) == ("away", False)
    assert ">east<" in report_of(result)


def test_gaps(work):
    gaps = rows(report(work, GAPS="TEMPORARY_OUTPUT")["GAPS"])
    labels, count = ndimage.label((COUNTS == 0) & (WEIGHTS > 0))
    expected = sorted(
        (WEIGHTS[labels == label].sum(), 900 * np.sum(labels == label))
        for label in range(1, count + 1)
    )
    assert sorted((gap["weight"], gap["area_m2"]) for gap in gaps) == expected
    assert all(gap.geometry().area() == pytest.approx(gap["area_m2"]) for gap in gaps)


def test_a_siting_result_gives_the_same_figures_to_the_cell(work):
    ground, surface = city((70, 70), 3)
    common = {
        "INPUT": work.raster(with_holes(ground, share=0.01)),
        "SURFACE": work.raster(surface),
        "TARGETS": work.layer([box(20, 20, 45, 50)]),
    }
    siting = work.run(
        "sequentialsiting",
        **common,
        OBSERVER_HEIGHT=3.3,
        TARGET_HEIGHT=1.1,
        MAX_DISTANCE=333,
        AZIMUTH_FROM=100,
        STAND_ON=1,
        OUTPUT=work.path(".shp"),
        COVERAGE_RASTER=work.path(".tif"),
    )
    again = work.run(
        "coveragereport", **common, OBSERVERS=siting["OUTPUT"], COVERAGE_RASTER=work.path(".tif")
    )
    assert np.array_equal(
        read(again["COVERAGE_RASTER"]), read(siting["COVERAGE_RASTER"]), equal_nan=True
    )
    assert (again["COVERAGE"], again["BACKUP_COVERAGE"]) == (
        siting["COVERAGE"],
        siting["BACKUP_COVERAGE"],
    )
    for field in ("gain_pct", "cumul_pct", "unique_pct"):
        assert [each[field] for each in rows(again["OUTPUT"])] == pytest.approx(
            [each[field] for each in rows(siting["OUTPUT"])]
        )


def test_seventy_thousand_observers_do_not_overflow(work):
    observers = work.layer(["MULTIPOINT({})".format(",".join(["(500015 4699985)"] * 1000))] * 70)
    result = work.run(
        "coveragereport",
        INPUT=work.raster(np.zeros((3, 3))),
        OBSERVERS=observers,
        COVERAGE_RASTER=work.path(".tif"),
    )
    assert (read(result["COVERAGE_RASTER"]) == 70_000).all()
    assert result["REDUNDANT_COUNT"] == 70_000


def test_the_report_is_self_contained_and_names_stay_text(work):
    names = ["<script>alert(1)</script>", 'the "old" mast', "Peñalara", "=1+1", "$\\frac$ {{ x }}"]
    result = report(work, OBSERVERS=work.points([*PLACES, (-9, 0)], name=[*names, "<b>lost</b>"]))
    html = report_of(result)
    assert not re.search(
        r"<script|<b>lost|https?:|url\(|@import", re.sub(r'base64,[^"]+', "", html)
    )
    assert all(
        address.startswith(("data:", "#")) for address in re.findall(r'(?:src|href)="([^"]*)', html)
    )
    for text in (
        "&lt;script&gt;alert(1)",
        "the &#34;old&#34; mast",
        *names[2:],
        "&lt;b&gt;lost",
        f"{result['COVERAGE']:.2f}%",
        "MAX_DISTANCE&#39;: 900",
    ):
        assert text in html


def test_siting_writes_the_report_too(work):
    result = work.run(
        "sequentialsiting",
        INPUT=work.raster(GROUND),
        EXISTING=work.points([(5, 5)]),
        SITES=2,
        REPORT=work.path(".html"),
    )
    html = report_of(result)
    assert f"{result['COVERAGE']:.2f}%" in html
    assert "masts 1" in html


@pytest.mark.parametrize("graded", [False, True])
def test_a_report_with_existing_sites_gives_the_siting_runs_figures(work, graded):
    weights = np.random.default_rng(1).random(GROUND.shape, np.float32) if graded else 1
    common = {
        "INPUT": work.raster(GROUND),
        "WEIGHTS": work.raster(weights) if graded else None,
        "EXISTING": work.points([(5, 5), (30, 20)], name=["North", "South"]),
        "EXISTING_HEIGHT": 4,
        "MAX_DISTANCE": 600,
    }
    siting = work.run("sequentialsiting", SITES=2, OBSERVER_HEIGHT=25, **common)
    result = work.run("coveragereport", OBSERVERS=siting["OUTPUT"], **common)
    old = [Observer(*cell, Sight(4, 0, 600)) for cell in ((5, 5), (30, 20))]
    weights = np.isfinite(GROUND) * weights
    before = 100 * np.average(brute_force.counts(GROUND, 30, old) > 0, weights=weights)
    assert result["EXISTING_COVERAGE"] == siting["EXISTING_COVERAGE"] == pytest.approx(before)
    assert (result["COVERAGE"], result["SITE_COUNT"]) == (siting["COVERAGE"], 2)
    for name in ("gain_pct", "cumul_pct", "unique_pct"):
        sited, reported = ([row[name] for row in rows(each["OUTPUT"])] for each in (siting, result))
        assert reported == pytest.approx(sited)
    html = report_of(result)
    answer = f"2 new sites raise the coverage from {before:.1f}% to {result['COVERAGE']:.1f}%."
    # The grid's west edge is the central meridian of its UTM zone, 3° east.
    order = [
        answer,
        "<h2>What the new sites add",
        "<h2>New sites",
        "Longitude",
        "<h2>Existing sites",
        "North",
        "<td>3.002",
        "<h2>Method",
    ]
    assert re.search(".*".join(map(re.escape, order)), html, re.DOTALL)
    assert "Pairs of two existing sites are left out." in html


def test_messages_call_parameters_by_their_labels(work):
    report(work, STAND_ON=1)
    assert work.warned("since “Surface model (DSM)” (SURFACE) is empty")
