"""What the fields of points and buildings say: names, heights, headings and units."""

import re
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject
from workbench import box, in_degrees, point, read, report_of, rows, xy

FLAT = np.full((30, 40), 100.0)
# In California, where grid north is far from true north.
ALBERS = (-2_200_000, 30, 0, 1_900_000, 0, -30), "EPSG:5070"


def test_a_point_keeps_its_number_and_name(work):
    masts = work.layer(["POINT(0 0)", point(5, 5), point(5, 30)], site_name=["Lost", "B", "C"])
    others = work.layer([None, point(25, 5)], name=["Empty", "Old"])
    dem, more = work.raster(FLAT), {"REPORT": work.path(".html"), "MAX_DISTANCE": 200}
    (link,) = rows(work.run("links", INPUT=dem, OBSERVERS=masts)["OUTPUT"])
    assert [link[each] for each in ("from_id", "to_id", "from_name", "to_name")] == [2, 3, "B", "C"]
    assert work.warned("left out: 1 (Lost)") == 1

    result = work.assess(
        masts, EXISTING=others, NEAREST="TEMPORARY_OUTPUT", VIEWS="memory:", **more
    )
    assert [each["rank"] for each in rows(result["OUTPUT"])] == [2, 3]
    assert [each["rank"] for each in rows(result["VIEWS"])] == [2, 3, 5]
    assert read(result["NEAREST"])[[5, 5, 25], [5, 30, 5]].tolist() == [2, 3, 5]
    html = report_of(result)
    for number, name in (("2", "B"), ("3", "C"), ("5", "Old")):
        assert f'>{number}</td><td class="text brief">{name}</td>' in html

    moved = work.run(
        "improvesites", INPUT=dem, OBSERVERS=masts, EXISTING=others, LINKS="memory:", **more
    )
    assert [each["rank"] for each in rows(moved["OUTPUT"])] == [2, 3]
    ends = [(each["from_id"], each["to_id"], each["to_name"]) for each in rows(moved["LINKS"])]
    assert ends == [(2, 3, "C"), (2, 5, "Old"), (3, 5, "Old")]
    joined = work.run("relays", INPUT=dem, OBSERVERS=masts, LINK_RANGE=400)
    assert [(each["to_id"], each["to_name"]) for each in rows(joined["LINKS"])] == [
        (3, "B"),
        (4, "C"),
    ]


@pytest.mark.parametrize(
    ("columns", "height"),
    [
        ({"target_hgt": [3]}, 3),
        ({"OFFSETB": [4]}, 4),
        ({"OFFSETA": [7], "target_hgt": [3]}, 7),
        ({"top_m": [125], "OFFSETB": [4]}, 25),
    ],
)
def test_a_far_end_has_its_own_height(work, columns, height):
    near, far = work.points([(5, 5)], target_hgt=[50]), work.points([(5, 30)], **columns)
    (link,) = rows(work.run("links", INPUT=work.raster(FLAT), OBSERVERS=near, TO=far)["OUTPUT"])
    assert ([each.z() for each in link.geometry().vertices()], work.log.warnings) == (
        [110, 100 + height],
        [],
    )


def test_one_layer_at_both_ends(work):
    masts = QgsProject.instance().addMapLayer(work.points([(5, 5), (5, 30), (20, 5), (25, 25)]))
    masts.selectByIds([2, 3])
    some = QgsProcessingFeatureSourceDefinition(masts.id(), True)

    def pairs(near, far):
        result = work.run("links", INPUT=work.raster(FLAT), OBSERVERS=near, TO=far)
        assert result["NETWORK_COUNT"] == 1
        return [(each["from_id"], each["to_id"]) for each in rows(result["OUTPUT"])]

    try:
        assert pairs(masts, masts.id()) == [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)]
        assert pairs(some, masts) == [(1, 1), (1, 3), (1, 4), (2, 1), (2, 4)]
    finally:
        QgsProject.instance().removeMapLayer(masts)


def test_a_compass_heading(work):
    x, y = -2_200_000 + 615, 1_900_000 - 615
    dem = work.raster(np.zeros((41, 41)), *ALBERS)
    # On a cone the meridians turn by its constant, for each degree from the central one.
    cone = (np.sin(np.radians(29.5)) + np.sin(np.radians(45.5))) / 2
    north = cone * (-96 - in_degrees(x, y, ALBERS[1])[0])

    def camera(**columns):
        layer = work.layer([f"POINT({x} {y})"], ALBERS[1], fov=[20], **columns)
        return work.assess(layer, dem, REPORT=work.path(".html"))

    (site,) = rows((result := camera(heading=[0]))["OUTPUT"])
    assert (site["azim_2"], len(work.log.warnings), work.warned("heading_tn")) == (10, 1, 1)
    bearing = re.search(r"([\d.]+)° \(20°\)", report_of(result))[1]
    assert float(bearing) == pytest.approx(360 - north, abs=0.3)
    (site,) = rows((result := camera(heading_tn=["N"]))["OUTPUT"])
    assert (site["azim_2"], work.log.warnings) == (pytest.approx(north + 10, abs=0.3), [])
    assert "0.0° (20°)" in report_of(result)
    work.assess(result["OUTPUT"], dem)
    assert work.log.warnings == []
    work.assess(work.points([(9, 9)], heading=[0], fov=[20]))
    assert work.log.warnings == []


def test_a_heading_that_is_edited_or_has_no_field_of_view(work):
    own = work.run("sequentialsiting", INPUT=work.raster(FLAT), SITES=1, FIELD_OF_VIEW=60)["OUTPUT"]
    work.assess(own)
    assert work.log.warnings == []
    (site,) = rows(own)
    turned = {own.fields().indexOf("heading"): (site["heading"] + 180) % 360}
    own.dataProvider().changeAttributeValues({site.id(): turned})
    work.assess(own)
    assert len(work.log.warnings) == work.warned("azimuths contradict: 1.") == 1
    for columns in ({"fov": [60, None]}, {}):
        work.assess(
            work.points([(9, 9), (9, 20)], heading=[None if not columns else 0, 90], **columns),
        )
        assert len(work.log.warnings) == work.warned("is not used: 2.") == 1


@pytest.mark.parametrize(
    ("column", "value"),
    [
        *(
            ("camera:direction", "NE"),
            ("direction", 270),
            ("direction", "Northbound"),
            ("Richtung", "NO"),
            ("hub_height", 80),
            ("observ_hgt (m)", 30),
        ),
        *(
            ("Nabenhöhe", "98,5"),
            ("AlturaTorre", 30),
            ("hauteur_m", "12 m"),
            ("antennaAzimuth", "0;120"),
        ),
        *(
            ("Высота", 30),
            ("MaxRange_km", 3),
            ("天线高度", 30),
            ("altitude", 400),
            ("MASTHEIGHT", 9),
        ),
    ],
)
def test_columns_that_are_nearly_ours(work, column, value):
    work.assess(work.file("x|y|{}\n{}|{}|{}".format(column, *xy(3, 3), value)))
    assert (
        len(work.log.warnings) == work.warned(f"“{column}” → ") == work.warned("importsites") == 1
    )


def test_other_columns_draw_no_warning(work):
    columns = {
        "dirección": ["12 Calle Mayor"],
        "elevation": [101],
        "weight": [3],
        "p_cap": [9],
    }
    work.assess(work.points([(3, 3)], **columns))
    assert work.log.warnings == []


def test_numbers_with_units(work):
    heights = ["12 m", "40'", "7'6\"", "10,5m", "33 FT"]
    footprints = work.layer([box(row, 0, row + 1, 2) for row in range(5)], h=heights)
    surface = work.map(
        "addbuildings", INPUT=work.raster(FLAT), BUILDINGS=footprints, HEIGHT_FIELD="h"
    )
    assert surface[:5, 0] - 100 == pytest.approx([12, 12.192, 2.286, 10.5, 10.0584], abs=1e-4)
    masts = work.points([(9, 9)], observ_hgt=["100 ft"], radius=["0.6 km"], azim_1=["45°"])
    (site,) = rows(work.assess(masts)["OUTPUT"])
    assert [site[each] for each in ("observ_hgt", "radius", "azim_1")] == [30.48, 600, 45]
    for wrong in ("12 storeys", "12°"):
        masts = work.points([(9, 9)], observ_hgt=[wrong])
        assert f"“{wrong}”" in work.refusal("viewshed", INPUT=work.raster(FLAT), OBSERVERS=masts)


def test_building_heights_in_feet_or_unknown(work):
    feet = (1_000_000, 100, 0, 200_000, 0, -100), "EPSG:2263"
    squares = [
        f"POLYGON(({x} 199900, {x + 100} 199900, {x + 100} 200000, {x} 200000))"
        for x in (1_000_000, 1_000_200)
    ]
    common = {
        "INPUT": work.raster(FLAT, *feet, UnitType="m"),
        "BUILDINGS": work.layer(squares, feet[1], heightroof=[50, 0]),
    }
    work.run("addbuildings", **common)
    assert len(work.log.warnings) == work.warned("look like heights: “heightroof”") == 1
    work.run("addbuildings", HEIGHT_FIELD="heightroof", **common)
    assert (work.warned("(HEIGHT_UNIT)"), work.warned("not raised: 2.")) == (1, 1)
    surface = work.map("addbuildings", HEIGHT_FIELD="heightroof", HEIGHT_UNIT=1, **common)
    assert (surface[0, 0], work.warned("(HEIGHT_UNIT)")) == (pytest.approx(115.24), 0)


def test_one_file_at_both_ends_under_two_names(work):
    path = work.run(
        "importsites", INPUT=work.points([(3, 3), (9, 9), (20, 5)]), OUTPUT=work.path(".gpkg")
    )["OUTPUT"]
    far = f"{path}|layername={Path(path).stem}"
    assert (
        len(rows(work.run("links", INPUT=work.raster(FLAT), OBSERVERS=path, TO=far)["OUTPUT"])) == 3
    )
