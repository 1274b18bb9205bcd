"""Tables of points, however they are spelt, saved and opened."""

import math
import random
import sys
from contextlib import suppress

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.gui import QgsProcessingMapLayerComboBox
from qgis.PyQt.QtCore import QUrl
from workbench import rows

from viewsite.algorithms.reading.tables.code_pages import decode
from viewsite.algorithms.reading.tables.compatibility import new_field
from viewsite.algorithms.reading.tables.degrees import parse_degrees
from viewsite.algorithms.reading.tables.numbers import parse_number
from viewsite.algorithms.reading.tables.text import parse_table
from viewsite.core import InputError

# On this grid, 116°59'42"W 36°08'24"N is in the cell (17, 14), and 500615, 3999385 in (20, 20).
GRID = (500_000, 30, 0, 4_000_000, 0, -30), "EPSG:32611"
NAMES = {
    "Windows-1251": ["Северная вышка", "Старая мачта у реки"],
    "Windows-1256": ["برج الشمال", "محطة الجبل"],
    "KOI8-R": ["Северная вышка", "Азов"],
    "Windows-1253": ["Πύργος Βορρά", "Παλιά κεραία"],
    "Windows-1255": ["מגדל הצפון", "תחנת ההר"],
    "CP874": ["หอคอยเหนือ", "สถานีภูเขา"],
    "GBK": ["北山瞭望塔", "东湖基站"],
    "CP932": ["富士山展望台", "東京タワー"],
    "CP949": ["남산타워", "북한산 전망대"],
    "Windows-1252": ["Cañón", "Château d'Eau"],
}


def named(names):
    return "name,x,y\n" + "".join(f"{name},500615,3999385\n" for name in names)


def sites(work, observers):
    dem = work.raster(np.zeros((41, 41)), *GRID)
    return rows(work.run("coveragereport", INPUT=dem, OBSERVERS=observers, REPORT=None)["OUTPUT"])


def places(found):
    points = (site.geometry().asPoint() for site in found)
    return [((4_000_000 - each.y()) // 30, (each.x() - 500_000) // 30) for each in points]


def refused(work, observers):
    return work.refusal(
        "viewshed", INPUT=work.raster(np.zeros((41, 41)), *GRID), OBSERVERS=observers
    )


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().removeAllMapLayers()


@pytest.mark.parametrize(
    ("text", "radius"),
    [
        ("x;y;observ_hgt;radius\n500615,0;3999385,0;12,5;2.500", 2500),
        ("x;y;radius\n500.615,0;3.999.385;2.500", 2500),
        ("lon;lat;observ_hgt;radius\n-116.995;36.140;12,5;2.500", 2500),
        ("lon;lat;radius\n-116,995;36,140;2.500", 2500),
        ("x;y;observ_hgt;radius\n500615;3999385;12.5;250.500", 250.5),
        ("x;y;note;radius\n500615;3999385;1,6;250.500\n500615;3999385;;90.5", 250.5),
    ],
)
def test_a_point_is_for_thousands_beside_decimal_commas(work, text, radius):
    assert sites(work, work.file(text))[0]["radius"] == radius
    assert work.log.warnings == []


def test_a_point_among_both_marks_is_refused(work):
    message = refused(work, work.file("x;y;observ_hgt;radius\n500615.0;3999385.0;12,5;2.500"))
    assert "feature 1, field radius: “2.500” could be 2500 or 2.5" in message
    listed = work.file('x,y,channels,observ_hgt\n500615,3999385,"1,6",2.125')
    assert "could be 2125" in refused(work, listed)


@pytest.mark.parametrize("header", ["lon,lat", "x,y"])
def test_degrees_minutes_and_seconds(work, header):
    found = sites(work, work.file(f"name,{header}\nA,116°59'42''W,36°08'24\"N\n"))
    assert (places(found), work.log.warnings) == ([(17, 14)], [])


@pytest.mark.parametrize(
    "text",
    [
        *("36°08'24\"S", "36º 08′ 24″ s", "S 36 08 24", "-36:08:24", "−36° 8,4'", "S36°08.400"),
        *("36d08m24sS", "36d08m24S", "-36d8m24s", "36-08-24.0S", "360824S", "3608.4S", "36,14°S"),
        *("36.14 S", "-36,140", "36°08’24”S", "36 deg 8' 24.00\" S", "-36.14°"),
    ],
)
def test_spellings_of_a_latitude(text):
    assert parse_degrees(text, True) == pytest.approx(-36.14)


def test_a_sign_before_no_degrees():
    assert parse_degrees("-0°30'", False) == -0.5


@pytest.mark.parametrize(
    "text", ["36°61'N", "36.5°08'N", "91°N", "36°W", "-36°N", "N36°S", '36°24"', "36°O", "north"]
)
def test_bad_latitudes_are_named(work, text):
    assert f"“{text}”" in refused(work, work.file(f"lon;lat\n-117;{text}"))


@pytest.mark.parametrize("ending", [".xlsx", ".ods"])
@pytest.mark.parametrize("title", [[], [["Our masts"], [""]]])
def test_a_workbook_of_text_cells(work, ending, title):
    lines = [*title, ["longitude", "latitude", "observ_hgt"], ["-116.995", "36.140", "12,5"]]
    found = sites(work, work.workbook(ending, lines))
    assert (places(found), found[0]["observ_hgt"], work.log.warnings) == ([(17, 14)], 12.5, [])


@pytest.mark.parametrize("encoding", NAMES)
def test_code_pages_are_detected_and_named(work, encoding):
    found = sites(work, work.file(named(NAMES[encoding]), encoding=encoding))
    assert [site["name"] for site in found] == NAMES[encoding]
    assert len(work.log.warnings) == work.warned(f"read as {encoding}") == 1


def test_one_stray_byte_leaves_utf_8(work):
    data = named(["Peña", "@"]).encode().replace(b"@", b"45\xb0")
    assert [site["name"] for site in sites(work, work.file(data))] == ["Peña", "45°"]
    assert work.warned("line 3") == 1


def test_everything_runs_without_the_detector(work, monkeypatch):
    monkeypatch.setitem(sys.modules, "chardet", None)
    assert len(sites(work, work.file(named(NAMES["GBK"]), encoding="gbk"))) == 2
    assert work.warned("Install dependencies") == 1


@pytest.mark.parametrize("kind", ["ogr", "delimitedtext"])
def test_the_layers_encoding_wins(work, kind):
    path = work.file(named(["Łysa Góra"]), encoding="cp1250")
    if kind == "ogr":
        layer = QgsVectorLayer(path)
        layer.setProviderEncoding("windows-1250")
    else:
        url = bytes(QUrl.fromLocalFile(path).toEncoded()).decode()
        layer = QgsVectorLayer(f"{url}?type=csv&geomType=none&encoding=windows-1250", "a", kind)
    assert (sites(work, layer)[0]["name"], work.log.warnings) == ("Łysa Góra", [])


@pytest.mark.parametrize("change", ["join", "virtual field", "edit"])
def test_a_table_is_what_its_layer_shows(work, project, change):
    layer = project.addMapLayer(
        QgsVectorLayer(work.file("name,x,y,OFFSETA\nA,500615,3999385,5\n"), "masts")
    )
    if change == "join":
        join = QgsVectorLayerJoinInfo()
        join.setJoinLayer(project.addMapLayer(QgsVectorLayer(work.file("name,observ_hgt\nA,33"))))
        join.setJoinFieldName("name")
        join.setTargetFieldName("name")
        join.setPrefix("")
        layer.addJoin(join)
    elif change == "virtual field":
        layer.addExpressionField("30 + 3", new_field("observ_hgt", float))
    else:
        layer.startEditing()
        layer.changeAttributeValue(rows(layer)[0].id(), 3, "33")
    found = sites(work, layer.id())
    assert (places(found), found[0]["observ_hgt"], work.log.warnings) == ([(20, 20)], 33, [])


def test_a_table_is_offered_in_the_dialog(work, project):
    layer = project.addMapLayer(QgsVectorLayer(work.file(named("A")), "masts"))
    algorithm = QgsApplication.processingRegistry().algorithmById("viewsite:ilpsiting")
    for name in ("EXISTING", "CANDIDATES", "TARGETS"):
        box = QgsProcessingMapLayerComboBox(algorithm.parameterDefinition(name))
        box.setLayer(layer)
        assert box.currentLayer() is layer


def test_an_x_y_table_has_the_crs_of_the_dem(work):
    assert (places(sites(work, work.file(named("A")))), work.log.warnings) == ([(20, 20)], [])
    assert "name the columns longitude" in refused(work, work.file("x,y\n-116.995,36.14"))


def test_an_open_quote_swallows_no_rows(work):
    assert "Row 2 of" in refused(work, work.file(named(["A", '"B', "C"])))


def test_a_long_cell_and_padding(work):
    found = sites(work, work.file("Masts\n" + named(["A" * 200_000]) + "\0" * 9))
    assert places(found) == [(20, 20)]


def spelt(chance, masts):
    """One of the ways to save these masts, as rows of text."""
    comma = chance.random() < 0.5

    def number(value, style=""):
        text = format(value, style)
        return text.translate(str.maketrans(".,", ",.")) if comma else text

    def angle(seconds, sides):
        whole, side, sign = abs(seconds), sides[seconds < 0], "-" * (seconds < 0)
        d, m, s = whole // 3600, whole // 60 % 60, whole % 60
        return chance.choice(
            [
                number(seconds / 3600),
                f"{d}°{m:02}'{s:02}\"{side}",
                f"{side} {d}º {number(m + s / 60, '.6f')}′",
                f"{sign}{d}:{m}:{s}",
                f"{d} {m} {s} {side.lower()}",
            ]
        )

    header = ["Name", chance.choice(["lon", "LONGITUDE (°)"]), " Lat", "observ_hgt", "RADIUS"]
    body = [
        [name, angle(x, "EW"), angle(y, "NS"), number(height), number(radius, "," * comma)]
        for name, x, y, height, radius in masts
    ]
    order = chance.sample(range(5), 5)
    return chance.choice([[], [["Masts"], [""]]]) + [
        [line[index] for index in order] for line in (header, *body)
    ]


def test_the_same_points_however_they_are_spelt(work):
    chance = random.Random(7)
    masts = [
        (name, -421_200 + chance.randint(3, 45), 130_083 + chance.randint(1, 35), 7.5, radius)
        for name, radius in (("Peña, alta", 1200), ('The "Knob"', 450), ("Château", 2500))
    ]

    def result(path):
        found = sites(work, path)
        fields = "Name", "observ_hgt", "radius", "seen_pct"
        return places(found), [[site[field] for field in fields] for site in found]

    def save(lines, separator, end, encoding):
        quoted = (['"{}"'.format(cell.replace('"', '""')) for cell in line] for line in lines)
        return work.file(end.join(map(separator.join, quoted)), encoding=encoding)

    plain = [[name, *map(str, (x / 3600, y / 3600, *sight))] for name, x, y, *sight in masts]
    header = ["Name", "lon", "lat", "observ_hgt", "radius"]
    expected = result(save([header, *plain], ",", "\n", "utf-8"))
    for _ in range(30):
        encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
        lines = spelt(chance, masts)
        if encoding == "cp1252":
            lines = [[cell.replace("′", "’") for cell in line] for line in lines]
        path = save(lines, chance.choice(",;\t|"), chance.choice(["\n", "\r\n", "\r"]), encoding)
        assert result(path) == expected, lines
        assert len(work.log.warnings) == (encoding == "cp1252")


def test_any_text_gives_a_value_or_a_clear_error(provider):
    class Quiet:
        def warn(self, message):
            pass

    chance = random.Random(3)
    pieces = [*"0159.,;-+eEdmsNSW°'\"″:( [\t\r\n\0|²٣é北\uffff", "000", "x,y\n", "lon;lat\n", "inf"]
    texts = ["".join(chance.choices(pieces, k=chance.randint(0, 12))) for _ in range(4000)]
    # A pattern that backtracks would not come back from these.
    texts += [f"{start}{piece * 100_000}x" for start in ("", "x,y\n") for piece in '1( ",\0']
    texts += ["1" + ",000" * 100_000, "1e" + "9" * 90, "x,y" + ",a" * 100_000]
    for text in texts:
        for parse in (parse_number, parse_degrees):
            value, problem = None, "“"
            try:
                value = parse(text, chance.random() < 0.5)
            except ValueError as error:
                problem = str(error)
            assert value is None or math.isfinite(value)
            assert "“" in problem
            assert len(problem) < 300
        with suppress(InputError):
            parse_table(text, "masts")
    for _ in range(40):
        data = chance.choice([b"", b"\xff\xfe", b"x,y\n"]) + chance.randbytes(chance.randint(0, 40))
        with suppress(InputError):
            parse_table(decode(data, chance.choice(["", "", "unheard of"]), "a", Quiet()), "a")
