"""Any table as a layer of sites."""

import random

import numpy as np
import pytest
from qgis.core import NULL
from workbench import UTM, box, cells, point, rows, xy

FLAT = np.full((30, 40), 100.0)


def imported(work, table, **parameters):
    return work.run("importsites", INPUT=table, **parameters)["OUTPUT"]


def values(layer, *fields):
    return [[None if each[name] == NULL else each[name] for name in fields] for each in rows(layer)]


def places(layer):
    return [tuple(each.geometry().asPoint()) for each in rows(layer)]


def test_chosen_columns_become_sight_fields(work):
    table = work.file(
        "Station,u,v,Tall,Sees,Looks,Wide,heading\nA,{},{},100,2,东北,60,up\n".format(*xy(9, 9))
        + "B,{},{},12 m,500 m,90;270,,\n".format(*xy(20, 30))
        + "C,{},{},,,,,\n".format(*xy(5, 30))
        + "D,{},{},,,350-30,,\n".format(*xy(25, 5)),
    )
    layer = imported(
        work, table, X_FIELD="u", Y_FIELD="v", CRS=UTM, NAME_FIELD="Station", HEIGHT_FIELD="Tall",
        HEIGHT_UNIT=1, RANGE_FIELD="Sees", RANGE_UNIT=3, HEADING_FIELD="Looks", FOV_FIELD="Wide",
    )  # fmt: skip
    assert (layer.crs().authid(), work.log.warnings) == (UTM, [])
    assert values(layer, "name", "observ_hgt", "radius", "heading_tn", "fov") == [
        ["A", 30.48, pytest.approx(3218.688), 45, 60],
        ["B", 12, 500, 90, 90],
        ["B", 12, 500, 270, 90],
        ["C", None, None, None, None],
        ["D", None, None, 10, 40],
    ]
    assert values(layer, "Station", "Tall", "src_heading")[0] == ["A", "100", "up"]
    sites = work.run("coveragereport", INPUT=work.raster(FLAT), OBSERVERS=layer)["OUTPUT"]
    assert (cells(sites)[:3], work.log.warnings) == ([(9, 9), (20, 30), (20, 30)], [])
    assert values(sites, "azim_1", "azim_2")[0] == pytest.approx([15, 75], abs=0.01)


def test_a_choice_wins_over_the_fields_that_were_there(work):
    masts = work.points([(9, 9)], OFFSETA=[5], azim_1=[0], azim_2=[10], top=[500], aim=[180])
    choices = {"HEIGHT_FIELD": "top", "HEIGHT_UNIT": 1, "HEIGHT_IS_ALTITUDE": True}
    layer = imported(
        work, masts, HEADING_FIELD="aim", TRUE_NORTH=False, FIELD_OF_VIEW=30, **choices
    )
    assert values(layer, "top_m", "heading", "src_OFFSETA") == [[152.4, 180, 5]]
    sites = work.run("coveragereport", INPUT=work.raster(FLAT), OBSERVERS=layer)["OUTPUT"]
    assert values(sites, "observ_hgt", "azim_1", "azim_2") == [[pytest.approx(52.4), 165, 195]]


@pytest.mark.parametrize(
    "text",
    [
        *("36.5, -117.25", "36.5,-117.25", "(36.5 -117.25)", "36,5; -117,25", "36,5, -117,25"),
        *(
            "36°30'N 117°15'W",
            "N 36 30 W 117 15",
            "POINT (-117.25 36.5)",
            "SRID=4326;POINT Z(-117.25 36.5 9)",
        ),
    ],
)
def test_a_position_in_one_column(work, text):
    layer = imported(work, work.file(f"id|where\n1|{text}\n"), X_FIELD="where")
    assert (places(layer), layer.crs().authid()) == ([(-117.25, 36.5)], "EPSG:4326")


def test_nothing_is_assumed_in_silence(work):
    layer = imported(
        work, work.file("x,y,mast_ft\n500100,4699000,90\n,,\n,,8\n"), HEIGHT_FIELD="mast_ft"
    )
    assert (layer.crs().isValid(), values(layer, "observ_hgt")) == (False, [[90], [8]])
    assert [work.warned(each) for each in ("(CRS)", "(HEIGHT_UNIT)", "get no point: 2.")] == [
        1,
        1,
        1,
    ]
    assert imported(work, work.file("x,y\n3.5,42.5\n")).crs().authid() == "EPSG:4326"
    assert work.warned("taken as degrees") == 1


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"X_FIELD": "lat", "Y_FIELD": "lon"}, "swapped"),
        ({"Y_FIELD": "lat"}, "(X_FIELD)"),
        ({"X_FIELD": "aim"}, "“up” is no position"),
        ({"HEIGHT_FIELD": "tall"}, "has no field “tall”"),
        ({"HEIGHT_FIELD": "lon"}, "is negative"),
        ({"HEADING_FIELD": "aim"}, "feature 1, field aim: “up” is no heading"),
    ],
)
def test_bad_choices_are_named(work, choices, words):
    table = work.file("lon,lat,aim\n-117.25,36.5,up\n")
    assert words in work.refusal("importsites", INPUT=table, **choices)


def test_only_points_are_taken(work):
    assert "centroids" in work.refusal("importsites", INPUT=work.layer([box(1, 1, 3, 3)]))
    both = work.layer(["MULTIPOINT(({} {}), ({} {}))".format(*xy(3, 4), *xy(9, 9))])
    assert cells(imported(work, both)) == [(3, 4), (9, 9)]
    for ending in (".gpkg", ".shp", ".csv"):
        stored = imported(
            work, work.layer([point(3, 4)], h=[7]), HEIGHT_FIELD="h", OUTPUT=work.path(ending)
        )
        sites = work.run("coveragereport", INPUT=work.raster(FLAT), OBSERVERS=stored)["OUTPUT"]
        assert (cells(sites), values(sites, "observ_hgt"), work.log.warnings) == (
            [(3, 4)],
            [[7]],
            [],
        )


def test_the_same_points_however_the_table_is_saved(work):
    chance = random.Random(5)
    header = ["Estación", "Eje 1", "Eje 2", "Torre", "Rumbo"]
    body = [
        ["Peña, alta", 500615.5, 4699385.25, 12.5, 22.5],
        ['La "Mesa"', 500100.0, 4699700.0, 8.0, 90.0],
    ]
    fields = dict(zip(("NAME", "X", "Y", "HEIGHT", "HEADING"), header, strict=True))
    choices = {f"{name}_FIELD": field for name, field in fields.items()}
    for turn in range(24):
        mark, separator = chance.choice(".,"), chance.choice(",;\t|")
        title = chance.choice(
            [[], [["Torres de vigilancia, 2024"], [""]], [["Torres", "", "", "", ""]]]
        )
        lines = [
            *title,
            header,
            *([name, *(str(each).replace(".", mark) for each in rest)] for name, *rest in body),
        ]
        quoted = (['"{}"'.format(cell.replace('"', '""')) for cell in line] for line in lines)
        text = chance.choice(["\n", "\r\n"]).join(map(separator.join, quoted))
        encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
        table = work.file(text, chance.choice([".csv", ".txt"]), encoding)
        layer = imported(
            work, work.workbook(".xlsx", lines) if turn < 4 else table, CRS=UTM, **choices
        )
        assert places(layer) == [tuple(each[1:3]) for each in body], lines
        assert values(layer, "name", "observ_hgt", "heading_tn") == [
            [each[0], *each[3:]] for each in body
        ]
