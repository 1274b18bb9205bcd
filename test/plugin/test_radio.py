"""Links, relays and connected siting, through Processing."""

import itertools

import brute_force
import numpy as np
import pytest
from qgis.core import NULL
from terrains import mountains, public, public_heights
from workbench import cells, report_of, rows, xy

from viewsite.core import Sight

RIDGE = np.zeros((21, 101))
RIDGE[:, 50] = 60


def test_links_and_their_obstacles(work):
    masts = work.points(
        [(10, 0), (10, 40), (10, 100), (10, 41)], name=["A", "$B^", "C", "D"], radius=[1, 1, 1, 1]
    )
    common = {"INPUT": work.raster(RIDGE), "OBSERVERS": masts, "CURVATURE": False}
    result = work.run(
        "links", OBSTACLES="memory:", REPORT=work.path(".html"), OUTPUT=work.path(".gpkg"), **common
    )
    links = {(each["from_id"], each["to_id"]): each for each in rows(result["OUTPUT"])}
    assert list(links) == list(itertools.combinations(range(1, 5), 2))
    assert (result["LINK_COUNT"], result["NETWORK_COUNT"], work.log.warnings) == (3, 2, [])
    assert links[1, 3].attributes()[3:12] == [3000, 0, 0, -50, NULL, 50, "A", "C", 0]
    assert links[2, 4].attributes()[3:12] == [30, 1, 1, NULL, NULL, 0, "$B^", "D", 0]
    assert [each.z() for each in links[1, 3].geometry().vertices()] == [10, 10]
    assert cells(result["OBSTACLES"]) == [(10, 50)] * 3
    html = report_of(result)
    assert all(text in html for text in ("Clear links: 3 of 6", "no promise", "Profiles 1 to 4"))
    assert len(rows(work.run("links", KEEP_BLOCKED=False, **common)["OUTPUT"])) == 3
    assert len(rows(work.run("links", LINK_RANGE=1200, **common)["OUTPUT"])) == 2
    second = rows(work.run("links", TO=work.points([(0, 50)]), FREQUENCY=900, **common)["OUTPUT"])
    assert [(each["from_id"], each["to_id"]) for each in second] == [
        (each, 1) for each in range(1, 5)
    ]


def test_real_terrain_against_brute_force(work):
    ground = public_heights("terrain/bigtujunga_30m.tif")[0][200:330, 400:560]
    places = np.random.default_rng(0).integers(ground.shape, size=(16, 2)).tolist()
    links = rows(
        work.run(
            "links", INPUT=work.raster(ground), OBSERVERS=work.points(places), OBSERVER_HEIGHT=40
        )["OUTPUT"]
    )
    views = [
        brute_force.visible(ground, 30, cell, Sight(40, 40, refraction=0.25)) for cell in places
    ]
    assert [each["visible"] for each in links] == [
        views[a][tuple(places[b])] for a, b in itertools.combinations(range(16), 2)
    ]


def test_both_ends_agree_in_degrees(work):
    places = np.random.default_rng(1).random((20, 2)) * 0.4 + (-122.5, 37.3)
    masts, copy = (
        work.layer(["POINT({} {})".format(*each) for each in places], "EPSG:4326") for _ in "ab"
    )
    dem = str(public("terrain/N37W123.hgt"))
    links = rows(work.run("links", INPUT=dem, OBSERVERS=masts, TO=copy, WATER=1)["OUTPUT"])
    found = {(each["from_id"], each["to_id"]): each.attributes()[2:-7] for each in links}
    assert all(values == found[pair[::-1]] for pair, values in found.items())


def test_nonsense_and_too_many_pairs_are_refused(work, monkeypatch):
    common = {
        "INPUT": work.raster(RIDGE),
        "OBSERVERS": work.points([(5, column) for column in range(100)]),
    }
    assert "(FREQUENCY) is in MHz" in work.refusal("links", FREQUENCY=2.4, **common)
    assert "(MAX_HOPS)" in work.refusal("sequentialsiting", CONNECTED=True, MAX_HOPS=2, **common)
    monkeypatch.setattr("viewsite.algorithms.sites.links.pair_limit.machine_memory", lambda: 1e6)
    assert "(LINK_RANGE)" in work.refusal("links", **common)
    assert len(rows(work.run("links", LINK_RANGE=30, **common)["OUTPUT"])) == 99


def test_relays(work):
    common = {
        "INPUT": work.raster(RIDGE),
        "OBSERVERS": work.points([(10, 0), (10, 100)], name=["West", "East"]),
    }
    result = work.run("relays", REPORT=work.path(".html"), **common)
    assert [column for _, column in cells(result["OUTPUT"])] == [50]
    assert [
        (each["from_id"], each["to_id"], each["critical"]) for each in rows(result["LINKS"])
    ] == [(1, 2, "1"), (1, 3, "1")]
    assert (result["SITE_COUNT"], result["NETWORK_COUNT"]) == (1, 1)
    result = work.run(
        "relays", CANDIDATES=work.points([(3, 20), (3, 50)], owner=["a", "b"]), **common
    )
    assert [each["owner"] for each in rows(result["OUTPUT"])] == ["b"]
    result = work.run("relays", CANDIDATES=work.points([(3, 20)]), **common)
    assert (result["SITE_COUNT"], result["NETWORK_COUNT"], work.warned("(East)")) == (0, 2, 1)


@pytest.mark.parametrize("algorithm", ["sequentialsiting", "ilpsiting", "tradeoff", "improvesites"])
def test_connected_siting_from_a_mast_beyond_the_demand(work, algorithm):
    ground = mountains((30, 120), 2, 5)
    result = work.run(
        algorithm,
        INPUT=work.raster(ground),
        TARGETS=work.layer(["LINESTRING({} {}, {} {})".format(*xy(15, 25), *xy(15, 119))]),
        EXISTING=work.points([(15, 0)]),
        OBSERVERS=work.points([(15, 18), (15, 30), (15, 35)]),
        SITES=3,
        MAX_DISTANCE=300,
        CONNECTED=True,
        LINK_RANGE=600,
        MAX_HOPS=3,
        TIME_LIMIT=1,
        LINKS="memory:",
        REPORT=work.path(".html"),
    )
    sites, links = (rows(result[name]) for name in ("OUTPUT", "LINKS"))
    if algorithm == "tradeoff":
        sites, links = ([each for each in some if each["solution"] == 3] for some in (sites, links))
    assert sorted(each["hops"] for each in sites) == [1, 2, 3]
    assert all(each["clear"] and each["length_m"] <= 600 for each in links)
    assert sum(each["to_id"] == 4 for each in links) == 1
    assert "Sites whose loss would cut others off" in report_of(result)


@pytest.mark.parametrize("algorithm", ["links", "relays"])
def test_links_hide_what_they_never_read_and_go_on_accepting_it(work, provider, algorithm):
    definition = provider.algorithm(algorithm).parameterDefinition("COUNT_WATER")
    assert definition.flags() & type(definition).Flag.FlagHidden
    common = {"INPUT": work.raster(np.zeros((9, 9))), "OBSERVERS": work.points([(1, 1), (7, 7)])}
    assert work.run(algorithm, COUNT_WATER=True, **common)["NETWORK_COUNT"] == 1
