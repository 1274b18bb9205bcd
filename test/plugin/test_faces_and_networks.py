"""Doors, private ground, the links' own radio, gateways and rings, through Processing."""

import math

import numpy as np
import pytest
from plan_bench import edited, planned, revised, sites, table
from test_following import Followed
from test_verdict import first_lines
from workbench import NORTH, WEST, box, read, report_of, rows

METRE = (WEST, 1, 0, NORTH, 0, -1)
PLAIN = np.full((30, 40), 100.0)


def at(row, column):
    return f"POINT({WEST + column + 0.5} {NORTH - row - 0.5})"


def block(top, left, bottom, right):
    corners = [(top, left), (top, right), (bottom, right), (bottom, left), (top, left)]
    return f"POLYGON(({', '.join(f'{WEST + x} {NORTH - y}' for y, x in corners)}))"


def door_job(work, fields=None, **parameters):
    """A house whose south wall has a door, in cells of a metre."""
    door = work.layer(
        [f"POINT({WEST + 20.5} {NORTH - 9.8})"], **{"density": [125]} | (fields or {})
    )
    given = {"INPUT": work.raster(PLAIN, METRE), "BUILDINGS": work.layer([block(4, 10, 10, 30)])}
    given |= {"REQUIREMENTS": [door], "TARGET_COVERAGE": 0, "COMPLIANCE": "TEMPORARY_OUTPUT"}
    given |= {"TARGETS": work.layer([block(10, 15, 16, 25)]), "HEADING_STEP": 30, "TILT_STEP": 15}
    return planned(work, "sitecameras", **given | {"REPORT": work.path(".html")} | parameters)


def reason_of(result):
    return rows(result["COMPLIANCE"])[0]["reason"]


@pytest.mark.parametrize(("facing", "bearing"), [(None, 180), ("SE", 135)])
def test_a_door_is_seen_from_its_front_and_not_from_above(work, facing, bearing):
    result = door_job(work, {"facing": [facing]})
    ((row, column),) = [
        (NORTH - each.geometry().asPoint().y() - 0.5, each.geometry().asPoint().x() - WEST - 0.5)
        for each in rows(result["OUTPUT"])
    ]
    north, east = 10 - row, column - 20
    assert abs(math.degrees(math.atan2(east, north)) % 360 - bearing) <= 45.001
    # The lens is 2.5 m above the face, and its focal length 960 pixels.
    assert 2.5 / math.tan(math.radians(30)) <= math.hypot(east, north)
    assert (pixels := 960 / math.hypot(east, north, 2.5)) >= 125
    assert f"{math.floor(pixels)} for 125" in report_of(result)
    assert "Marked: R1" in report_of(result)


@pytest.mark.parametrize(
    ("fields", "pole", "said"),
    [
        ({}, (20, 20), "Too few pixels: at most 93 a metre"),
        ({}, (13, 20), "Too steep: the cameras with enough pixels look down by 40°"),
        ({}, (11, 25), "Too far to the side: the cameras that are near and low enough are 79°"),
        ({"density": [250]}, None, "Too steep"),
    ],
)
def test_a_door_that_fails_says_what_stopped_it(work, fields, pole, said):
    result = door_job(work, fields, CANDIDATES=pole and work.layer([at(*pole)]))
    assert reason_of(result).startswith(f"No allowed place will do. {said}")


def test_lenient_limits_let_a_door_pass_and_a_dragged_camera_fails_it(work):
    result = door_job(work, {"max_down": [45]}, CANDIDATES=work.layer([at(13, 20)]))
    assert result["REQUIREMENTS_FAILED"] == 0
    layer = edited(result["PLAN"], {1: {"observ_hgt": 5}}, save=False)
    report = work.run("planreport", INPUT=layer, COMPLIANCE="TEMPORARY_OUTPUT")
    assert reason_of(report).startswith(
        "Too steep: the cameras with enough pixels look down by 50°"
    )


@pytest.mark.parametrize(("field", "value"), [("max_down", 95), ("max_side", -1), ("facing", "up")])
def test_a_wrong_angle_is_named(work, field, value):
    door = work.layer([at(5, 5)], **{field: [value]})
    message = work.refusal("sitecameras", INPUT=work.raster(PLAIN, METRE), REQUIREMENTS=[door])
    assert f"feature 1, field {field}" in message


def yard_job(work, **parameters):
    given = {"INPUT": work.raster(PLAIN), "TARGETS": work.layer([box(14, 19, 17, 22)]), "SITES": 2}
    given |= {
        "PRIVATE": work.layer([box(14, 22, 17, 24)]),
        "PIXELS_WIDE": 7680,
        "PIXELS_HIGH": 4320,
    }
    given |= {"PIXELS_PER_METRE": 60, "HEADING_STEP": 45, "TILT_STEP": 30, "TIME_LIMIT": 1}
    return planned(work, "sitecameras", **given | {"REPORT": work.path(".html")} | parameters)


def test_no_new_camera_films_private_ground_and_one_that_is_turned_is_marked(work):
    result = yard_job(work, DENSITY="TEMPORARY_OUTPUT")
    assert result["COVERAGE"] > 50
    assert read(result["DENSITY"])[14:17, 22:24].max() < 25
    turned = {1: {"cell": (15, 19), "heading": 90, "tilt": 0}}
    assert "filming private ground" in str(Followed(work, result["PLAN"]).check(turned).verdict)
    edited(result["PLAN"], turned)
    again = revised(work, result["PLAN"], REPORT=work.path(".html"))
    assert "filming" not in first_lines(again)[1]


def test_an_existing_camera_that_films_private_ground_is_named(work):
    old = work.points([(15, 18), (15, 17)], heading=[90, 270], tilt=[0, 0], name=["Old", "Away"])
    verdict = first_lines(yard_job(work, EXISTING=old, SITES=1))[1]
    assert verdict.startswith(
        "These existing cameras film private ground, and need a privacy mask: 2 Old."
    )


def network(work, masts=((15, 2), (15, 30)), gateway=None, algorithm="siteradios", **parameters):
    existing = work.points(masts, **({"uplink": gateway} if gateway else {}))
    given = {"INPUT": work.raster(PLAIN), "EXISTING": existing, "MAX_DISTANCE": 100}
    given |= {"LINK_RANGE": 450, "FRESNEL_SHARE": 0, "TARGET_COVERAGE": 0, "TIME_LIMIT": 5}
    given |= {"GATEWAY_FIELD": gateway and "uplink", "LINKS": "TEMPORARY_OUTPUT"}
    return planned(work, algorithm, **given | {"REPORT": work.path(".html")} | parameters)


def parts_without_each(work, plan):
    """For each mast, the networks that the others form, as “Radio links” finds them."""
    places, given = list(sites(plan).values()), {"LINK_RANGE": 450, "INPUT": work.raster(PLAIN)}
    others = ([each for each in places if each != lost] for lost in places)
    return [work.run("links", **given, OBSERVERS=work.points(e))["NETWORK_COUNT"] for e in others]


def test_a_ring_outlives_any_mast(work):
    assert network(work)["SITE_COUNT"] == 1
    result = network(work, SURVIVE_LOSS=True)
    assert "The network holds with any one mast down." in first_lines(result)[1]
    assert parts_without_each(work, result["PLAN"]) == [1] * 4
    edited(result["PLAN"], {1: {"status": "refused"}})
    failure = "The network would not outlive the loss of any of these masts: 2."
    assert first_lines(work.run("planreport", INPUT=result["PLAN"]), "OUTPUT")[1].startswith(
        failure
    )
    assert Followed(work, result["PLAN"]).check({}).verdict.failures[0] == failure
    again = revised(work, result["PLAN"], REFUSED_DISTANCE=1)
    assert again["SITE_COUNT"] == 2


def test_too_few_sites_for_a_ring_name_the_critical_mast(work):
    result = network(work, SURVIVE_LOSS=True, SITES=1, TARGET_COVERAGE=None)
    assert first_lines(result)[1].startswith(
        "The network would not outlive the loss of any of these masts: 1."
    )


def test_two_gateways_need_not_be_joined(work):
    result = network(work, ((15, 2), (15, 30), (15, 38)), [1, 1, 0])
    assert (result["SITE_COUNT"], result["NETWORK_COUNT"]) == (0, 2)
    assert "broken" not in first_lines(result)[1]
    assert [each["gateway"] for each in rows(table(result["PLAN"]))] == [1, 1, 0]
    edited(result["PLAN"], {2: {"gateway": 0}})
    verdict = first_lines(work.run("planreport", INPUT=result["PLAN"]), "OUTPUT")[1]
    assert verdict.startswith("The network is broken: some masts (2) reach no gateway.")
    assert revised(work, result["PLAN"])["SITE_COUNT"] == 1


def test_a_network_is_not_asked_to_outlive_its_sole_gateway(work):
    result = network(work, ((15, 2), (15, 16), (15, 30)), ["no", "yes", "no"], SURVIVE_LOSS=True)
    assert result["SITE_COUNT"] == 0
    assert "except for its sole gateway, 2" in first_lines(result)[1]


def test_a_field_that_marks_no_gateway_draws_a_warning(work):
    assert network(work, gateway=[0, 0])["NETWORK_COUNT"] == 1
    assert work.warned("marks no existing mast") == 1


def test_linked_towers_outlive_a_relay(work):
    given = {"REQUIREMENTS": [work.points([(15, 30)])], "CONNECTED": True, "SURVIVE_LOSS": True}
    result = network(work, [(15, 2)], algorithm="ilpsiting", **given)
    assert (result["SITE_COUNT"], result["REQUIREMENTS_FAILED"]) == (4, 0)
    assert parts_without_each(work, result["PLAN"]) == [1] * 5


def test_links_have_a_radio_of_their_own(work):
    weak = {"POWER": -40, "SENSITIVITY": -110, "LINK_RANGE": 0, "SITES": 1, "TARGET_COVERAGE": None}
    assert network(work, **weak)["NETWORK_COUNT"] == 2
    own = {"LINK_FREQUENCY": 5800, "LINK_POWER": 20, "LINK_GAIN": 23, "LINK_SENSITIVITY": -80}
    result = network(work, **weak, **own)
    assert result["NETWORK_COUNT"] == 1
    for links in (result["LINKS"], f"{revised(work, result['PLAN'])['OUTPUT']}|layername=links"):
        link = max(rows(links), key=lambda each: each["length_m"])
        free_space = 92.4 + 20 * math.log10(5.8 * link["length_m"] / 1000)
        assert link["rx_dbm"] == pytest.approx(66 - free_space, abs=0.3)
        assert link["margin_db"] == pytest.approx(link["rx_dbm"] + 80)
    result = network(work, **weak, LINK_FREQUENCY=24_000)
    assert (result["NETWORK_COUNT"], work.warned("by its clearance alone")) == (1, 1)
