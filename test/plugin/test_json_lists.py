"""Lists of nodes in JSON that is no GeoJSON."""

import json

import numpy as np
import pytest
from plan_bench import planned
from workbench import cells, in_degrees, rows, xy

CELLS = [(2, 3), (6, 5)]
PLACES = [
    (name, *in_degrees(*xy(*cell))) for name, cell in zip(("Hill", "Peña"), CELLS, strict=True)
]
FLAT = [{"name": name, "lat": y, "lon": x} for name, x, y in PLACES]
NESTED = [{"name": n, "info": {"location": {"latitude": y, "longitude": x}}} for n, x, y in PLACES]
SHAPES = {
    "array": FLAT,
    "map": {name: {"lat": y, "lng": x} for name, x, y in PLACES},
    "map by id": {"version": 1, "nodes": dict(zip("ab", NESTED, strict=True)), "meta": {"a": 1}},
    "beside longer lists": {"data": {"links": [{"from": 1}] * 5, "nodes": NESTED}},
    "in groups": [{"region": "north", "nodes": FLAT}, {"nodes": []}],
    "array of one": [{"name": n, "antennas": [{"lat": y, "lon": x}]} for n, x, y in PLACES],
    "latitude first": [{"name": n, "siteLatLong": [y, x]} for n, x, y in PLACES],
    "longitude first": [{"name": n, "lnglat": [x, y]} for n, x, y in PLACES],
    "as text": [
        {"name": n, "lat": str(y), "lon": str(x), "tags": ["a", "b"]} for n, x, y in PLACES
    ],
    "geometry": [{"name": n, "geometry": {"coordinates": [x, y]}} for n, x, y in PLACES],
}
TEXTS = {name: json.dumps(each, indent=1) for name, each in SHAPES.items()} | {
    "lines": "\n".join(map(json.dumps, FLAT)),
    "comment": f"\ufeff// saved from a browser\n{json.dumps(FLAT)}",
}


def given(work, content):
    text = content if isinstance(content, str) else json.dumps(content)
    return {"INPUT": work.raster(np.zeros((9, 9))), "OBSERVERS": work.file(text, ".json")}


def sites(work, content):
    return work.run("coveragereport", REPORT=None, **given(work, content))["OUTPUT"]


@pytest.mark.parametrize("shape", TEXTS)
def test_any_shape_of_list_is_a_table(work, shape):
    found = sites(work, TEXTS[shape])
    assert (cells(found), work.log.warnings) == (CELLS, [])
    assert [each["name"] for each in rows(found)] == ["Hill", "Peña"]


def test_numbers_have_one_reading_and_a_plan_keeps_the_file(work):
    nodes = [FLAT[0] | {"observ_hgt": 1.125, "id": 2**63}, FLAT[1] | {"observ_hgt": 20}]
    assert [each["observ_hgt"] for each in rows(sites(work, nodes))] == [1.125, 20]
    assert work.log.warnings == []
    work.run("planreport", INPUT=planned(work, "coveragereport", **given(work, nodes))["PLAN"])
    assert work.log.warnings == []


def test_inner_keys_are_chosen_by_their_path(work):
    nodes = [{"at": [y, x], "radio": {"power": "500 mW", "gain": 6}} for _, x, y in PLACES]
    assert "“at_1”, “at_2”" in work.refusal("viewshed", **given(work, nodes))
    fields = {"X_FIELD": "at_2", "Y_FIELD": "at_1", "CRS": "EPSG:4326"}
    fields |= {"POWER_FIELD": "radio_power", "GAIN_FIELD": "radio_gain"}
    first = rows(work.run("importsites", INPUT=given(work, nodes)["OBSERVERS"], **fields)["OUTPUT"])
    assert (round(first[0]["power_dbm"]), first[0]["gain_dbi"]) == (27, 6)


def test_what_is_left_out_is_named(work):
    nodes = [*FLAT, {"name": "Lost", "lat": None}]
    assert cells(sites(work, {"gateways": FLAT[:1], "nodes": nodes})) == CELLS
    assert work.warned("“nodes” is used, and not “gateways”") == work.warned("3 (Lost)") == 1


def test_geojson_is_still_read_by_qgis(work):
    shapes = [{"type": "Point", "coordinates": [x, y]} for _, x, y in PLACES]
    features = [{"type": "Feature", "properties": {}, "geometry": each} for each in shapes]
    assert cells(sites(work, {"type": "FeatureCollection", "features": features})) == CELLS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[{"lat": 1,\n"lon"', "line 2"),
        ("[" * 100_000, "not valid JSON"),
        ("[1, 2]", "no list of objects"),
        ("", "no list of objects"),
        ('[{"call": "A", "locator": "JN87"}]', "Its columns are “call”, “locator”"),
        ('[{"tx": {"lat": 1, "lon": 2}, "rx": {"lat": 1, "lon": 3}}]', "several pairs"),
    ],
    ids=range(6),
)
def test_other_json_is_explained(work, text, message):
    assert message in work.refusal("viewshed", **given(work, text))
