"""Lists of masts and prices, in the forms that people publish them."""

import numpy as np
import pytest
from workbench import rows, xy

PLACE = "{},{}".format(*xy(3, 3))
RADIO = {"HEIGHT_FIELD": "height", "POWER_FIELD": "tx_power", "GAIN_FIELD": "ant_gain"}


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize("units", [",deg,deg,ft,W,dBd,MHz", "-,(°),(°),(ft),[W],[dBd],-"])
def test_a_row_of_units_gives_each_column_its_unit(work, units, ending):
    lines = ["name,lat,lon,height,tx_power,ant_gain,band", units, "A,42.4,3.1,40,10,3,868"]
    lines.append("B,42.5,3.2,12 m,500 mW,,868")
    cells = [each.split(",") for each in lines]
    table = work.file("\n".join(lines)) if ending == ".csv" else work.workbook(ending, cells)
    first, second = rows(work.run("importsites", INPUT=table, **RADIO)["OUTPUT"])
    found = [first[each] for each in ("observ_hgt", "power_dbm", "gain_dbi")]
    assert [*found, second["observ_hgt"]] == pytest.approx([12.192, 40, 5.15, 12])
    assert work.log.warnings == []


def test_a_row_of_units_scales_prices_and_an_unknown_unit_is_refused(work):
    given = {"INPUT": work.raster(np.zeros((9, 9))), "COST_FIELD": "cost", "BUDGET": 20_000}
    text = f"x,y,cost,observ_hgt\nm,m,kEUR,ft\n{PLACE},12,40"
    assert work.run("ilpsiting", CANDIDATES=work.file(text), **given)["COST"] == 12_000
    assert work.log.warnings == []
    unknown = work.file(text.replace("ft", "ells"))
    assert "“40 ells”" in work.refusal("ilpsiting", CANDIDATES=unknown, **given)


def test_a_first_row_with_no_position_is_no_row_of_units(work):
    work.assess(work.file(f"name,x,y,side,observ_hgt\nA,,,W,\nB,{PLACE},E,5"))
    assert work.warned("1 (A)") == 1


def test_a_row_of_totals_is_named(work):
    table = work.file("name,lat,lon\nA,42,3\nB,43,3\nC,44,3\nTotal,129,9")
    assert "4 (Total). Correct or remove" in work.refusal("importsites", INPUT=table)


@pytest.mark.parametrize(
    ("columns", "is_height"),
    [
        ("id,hagl in m (Top of Ant.)", True),
        ("id,H", True),
        ("id,offset", True),
        ("id,shade_2h_m", False),
        ("Frequency,Offset", False),
    ],
)
def test_short_names_of_a_height_are_pointed_out(work, columns, is_height):
    work.assess(work.file(f"x,y,{columns}\n{PLACE},147,5"))
    assert len(work.log.warnings) == work.warned("→ observ_hgt") == is_height


def test_a_call_sign_names_a_mast(work):
    work.assess(work.file(f"callSign,x,y\nAB1CD,{PLACE}\nAB2EF,,"))
    assert work.warned("2 (AB2EF)") == 1
