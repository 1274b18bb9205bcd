"""Text that a spreadsheet would take for a formula stays text."""

import csv
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsVectorLayer
from workbench import box, rows, xy

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(1)", "\t=1", " =1", "of:=2+2", "'=1", "''-x", "'of:=1"]
HARMLESS = ["'s-Hertogenbosch", "'", "''", "-5", "-1.5e3", "'-5", "a=b"]


def assert_holds_no_formula(path):
    if path.endswith(".csv"):
        with Path(path).open(newline="", encoding="utf-8") as file:
            for cell in (cell for row in csv.reader(file) for cell in row):
                if cell.lstrip(" ").startswith(tuple("=+-@\t\r")):
                    float(cell)
        return
    with zipfile.ZipFile(path) as book:
        assert not any(re.search(rb"table:formula|<f[ >]", book.read(n)) for n in book.namelist())


@pytest.mark.parametrize("ending", [".csv", ".xlsx", ".ods"])
def test_text_stays_text_and_reads_back_as_it_was(work, ending):
    names = FORMULAS + HARMLESS + ["\r=1"] * (ending == ".csv")
    columns = {"name": names, "=head": names, "of:=top": names, "depth": [-2.5] * len(names)}
    sites = work.points([(1, column) for column in range(len(names))], **columns)
    common = {"INPUT": work.raster(np.full((3, 20), 100.0)), "REPORT": None}
    for _ in range(2):
        sites = work.run("coveragereport", OBSERVERS=sites, OUTPUT=work.path(ending), **common)[
            "OUTPUT"
        ]
        assert_holds_no_formula(sites)
        assert {float(each["depth"]) for each in rows(sites)} == {-2.5}
    assert [each["name"] for each in rows(sites)][len(FORMULAS) :][: len(HARMLESS)] == HARMLESS
    back = rows(work.run("coveragereport", OBSERVERS=sites, **common)["OUTPUT"])
    for column in ("name", "=head", "of:=top"):
        assert [each[column] for each in back] == names


@pytest.mark.parametrize("ending", [".csv", ".ods"])
def test_every_table_is_guarded_and_a_full_field_has_room(work, ending):
    text = "=1+1" if ending == ".csv" else "of:=2+2"
    narrow = QgsVectorLayer(f"Point?crs=EPSG:32631&field=name:string({len(text)})", "a", "memory")
    narrow.dataProvider().addFeatures(rows(work.points([(1, 1)], name=[text])))
    paths = {name: work.path(ending) for name in ("OUTPUT", "VIEWS", "ZONE_COVERAGE")}
    zones = work.layer([box(0, 0, 2, 2)], name=[text])
    work.run(
        "coveragereport",
        INPUT=work.raster(np.full((3, 3), 100.0)),
        OBSERVERS=narrow,
        ZONES=zones,
        **paths,
    )
    for path in paths.values():
        assert [each["name"] for each in rows(path)] == [f"'{text}"]


def test_a_csv_reads_the_same_by_any_road_and_from_an_earlier_release(work):
    path, (x, y) = work.path(".csv"), xy(1, 1)
    stored = ["=1+1", "'s-Hertogenbosch", "'quoted'", "-5", "'=2+2"]
    Path(path).write_text("X,Y,name\n" + "".join(f"{x},{y},{each}\n" for each in stored))
    delimited = f"{Path(path).as_uri()}?type=csv&xField=X&yField=Y&crs=EPSG:32631"
    for source in (path, QgsVectorLayer(path), QgsVectorLayer(delimited, "a", "delimitedtext")):
        result = work.run(
            "coveragereport",
            INPUT=work.raster(np.full((3, 3), 100.0)),
            OBSERVERS=source,
            REPORT=None,
        )
        assert [each["name"] for each in rows(result["OUTPUT"])] == [*stored[:-1], "=2+2"]
