"""Numbers are read as people write them, or else with a message. None is taken for another."""

import random
from pathlib import Path

import numpy as np
import pytest
from plan_bench import planned
from qgis.core import QgsVectorLayer
from workbench import UTM, Feedback, rows, xy

from viewsite.algorithms.reading.log import Log
from viewsite.algorithms.reading.tables.attributes import Attributes
from viewsite.algorithms.reading.tables.text import parse_table
from viewsite.algorithms.studies import quantities
from viewsite.core import InputError

PLAIN = np.full((30, 40), 100.0)
PLACES = [(4, 4), (4, 20), (24, 4), (24, 20)]


def column(texts, quantity):
    """The numbers in a column of a CSV file, and the log."""
    lines = [f"{number};{text}" for number, text in enumerate(texts)]
    feedback = Feedback()
    table = Attributes("INPUT", parse_table("\n".join(["id;v", *lines]), "list"), Log(feedback))
    return [table.read(record, 1, quantity) for record in range(len(texts))], feedback


def listing(work, name, values):
    lines = (
        f"{x:.0f};{y:.0f};{each}"
        for (x, y), each in zip(map(xy, *zip(*PLACES, strict=True)), values, strict=False)
    )
    return work.file("\n".join([f"x;y;{name}", *lines]))


def bought(work, candidates, **more):
    given = {"INPUT": work.raster(PLAIN), "CANDIDATES": candidates, "MAX_DISTANCE": 100}
    return planned(work, "ilpsiting", **given, COST_FIELD="cost", BUDGET=2000, **more)


@pytest.mark.parametrize("as_layer", [False, True])
def test_a_point_between_thousands_in_a_list_of_prices(work, as_layer):
    source = listing(work, "cost", ["1.200", "900", "15.000", "800"])
    if as_layer:
        address = f"{Path(source).as_uri()}?type=csv&delimiter=;&xField=x&yField=y&crs={UTM}"
        source = QgsVectorLayer(address, "prices", "delimitedtext")
    result = bought(work, source)
    assert result["SITE_COUNT"] == 2
    assert work.warned("feature 1, field cost: “1.200” could be 1200 or 1.2. It is read as 1200")
    assert work.run("planreport", INPUT=result["PLAN"])["COST"] == result["COST"] >= 1700


@pytest.mark.parametrize(
    ("quantity", "texts", "numbers"),
    [
        ("MONEY", ["$1,200.00", "$900", "US$ 15,000"], [1200, 900, 15_000]),
        ("MONEY", ["1.200,00 €", "900,- €", "EUR 15.000"], [1200, 900, 15_000]),
        ("MONEY", ["1,200", "2,375"], [1200, 2375]),
        ("MONEY", ["CHF 1'200.–", "Fr. 900.50"], [1200, 900.5]),
        ("MONEY", ["₹1,20,000", "Rs. 900", "2 lakh"], [120_000, 900, 200_000]),
        ("MONEY", ["£1.2m", "£900k", "£.50"], [1.2e6, 9e5, 0.5]),
        ("MONEY", ["1,5 Mio. €", "12 k€", "1\u202f200 €"], [1.5e6, 12_000, 1200]),
        ("MONEY", ["１２万円", "¥9,800"], [120_000, 9800]),
        ("MONEY", ["R$ 1.200", "R$ 900"], [1200, 900]),
        ("MONEY", ["١٢٬٥٠٠٫٥", "1 200 kr"], [12_500.5, 1200]),
        ("POWER", ["500 mW", "27 dBm", "1W", "0 dBW", "14"], [26.9897, 27, 30, 30, 14]),
        ("GAIN", ["6 dBd", "3 dBi", "-1"], [8.15, 3, -1]),
        ("SIGNAL", ["-62 dBm", "−101,5dBm", "-999"], [-62, -101.5, None]),
        ("HEIGHT", ["NA", "#N/A", "-", "-1", "2147483647", "12.345"], [*[None] * 5, 12.345]),
        ("HEIGHT", ["40 ft", "5'6\"", "12 m AGL"], [12.192, 1.6764, 12]),
        ("DISTANCE", ["1,200", "12.5"], [1200, 12.5]),
        ("DISTANCE", ["1,200 km", "1,5 km"], [1200, 1500]),
        ("HEADING", ["-1", "90°"], [None, 90]),
        ("HEADING", ["-1", "-90"], [-1, -90]),
        ("TILT", ["-1", "-12,500", "-9999"], [-1, -12.5, None]),
        ("SHARE", ["70 %", "99,5%"], [70, 99.5]),
    ],
)
def test_an_ordinary_column_is_read_with_no_warning(provider, quantity, texts, numbers):
    found, log = column(texts, getattr(quantities, quantity))
    assert ([each and round(each, 4) for each in found], log.warnings) == (numbers, [])
    empty = numbers.count(None)
    assert [f"some values ({empty}) count as empty" in each for each in log.notes] == [True] * bool(
        empty
    )


@pytest.mark.parametrize(
    ("quantity", "texts", "words"),
    [
        ("MONEY", ["$1,200", "900 €"], "“$1,200” and “900 €” are in two currencies"),
        ("MONEY", ["900", "1.250"], "feature 2, field v: “1.250” could be 1250 or 1.25"),
        ("MONEY", ["15 mil"], "is not a number"),
        ("MONEY", ["900 €/month"], "is not a number"),
        ("MONEY", ["12 m"], "is not a number"),
        ("MONEY", ["900-1200"], "is not a number"),
        ("POWER", ["6 dBi"], "“6 dBi” is in no unit of power. Give it in dBm."),
        ("POWER", ["0 W"], "must be above 0"),
        ("HEIGHT", ["$12"], "is not a number"),
    ],
)
def test_a_doubtful_value_is_refused_by_its_row(provider, quantity, texts, words):
    try:
        problem = " ".join(column(texts, getattr(quantities, quantity))[1].warnings)
    except InputError as error:
        problem = str(error)
    assert words in problem


@pytest.mark.parametrize("cost", ["TBD", "", "ask", "-1"])
def test_the_remedy_for_a_missing_cost_works(work, cost):
    given = {"INPUT": work.raster(PLAIN), "COST_FIELD": "cost", "BUDGET": 2000}
    message = work.refusal("ilpsiting", **given, CANDIDATES=listing(work, "cost", ["900", cost]))
    assert "feature 2, field cost" in message
    assert message.endswith("or remove that row.")
    assert bought(work, listing(work, "cost", ["900"]))["COST"] == 900


def test_power_under_another_name_points_to_the_import_which_converts_it(work):
    masts = work.points(PLACES[:2], tx_power=["500", "1 W"], ant_gain=["6 dBd", "3"])
    given = {"INPUT": work.raster(PLAIN), "REPORT": None}
    for algorithm, more in (("signal", {}), ("links", {"FREQUENCY": 868})):
        work.run(algorithm, **given, **more, OBSERVERS=masts)
        assert work.warned("“tx_power” → power_dbm; “ant_gain” → gain_dbi") == 1
    fields = {"POWER_FIELD": "tx_power", "POWER_UNIT": 2, "GAIN_FIELD": "ant_gain"}
    imported = work.run("importsites", INPUT=masts, **fields)["OUTPUT"]
    found = [value for each in rows(imported) for value in (each["power_dbm"], each["gain_dbi"])]
    assert (found, work.log.warnings) == (pytest.approx([26.9897, 8.15, 30, 3], rel=1e-5), [])
    work.run("signal", **given, OBSERVERS=imported)
    assert not work.warned("are not used")


@pytest.mark.parametrize(
    ("name", "words"),
    [("Power (mW)", "named as “mW”, but is read in dBm"), ("erp", "a radiated power")],
)
def test_the_name_of_a_power_casts_doubt_on_it(work, name, words):
    work.run("importsites", INPUT=work.points(PLACES[:1], **{name: [25]}), POWER_FIELD=name)
    assert work.warned(words) == 1


# Each locale's separator of thousands, its decimal mark, and how it writes money.
LOCALES = {
    "en_US": (",", ".", "${}"),
    "de_DE": (".", ",", "{} €"),
    "fr_FR": ("\u202f", ",", "{}\u00a0€"),
    "de_CH": ("’", ".", "CHF {}"),
    "pt_BR": (".", ",", "R$ {}"),
    "en_IN": (",", ".", "₹{}"),
}


def in_locale(number, decimals, locale, is_grouped):
    separator, mark, _ = LOCALES[locale]
    whole, _, rest = f"{number:.{decimals}f}".partition(".")
    groups, size = [], 3
    while is_grouped and len(whole) > size:
        whole, groups = whole[:-size], [whole[-size:], *groups]
        size = 2 if locale == "en_IN" else 3
    return separator.join([whole, *groups]) + (mark + rest if rest else "")


@pytest.mark.parametrize("locale", LOCALES)
def test_a_column_in_any_locale_gives_its_numbers_or_a_message(provider, locale):
    chance, silent = random.Random(locale), 0
    for _ in range(400):
        quantity, form, largest, decimals = chance.choice(
            [
                (quantities.MONEY, chance.choice(["{}", LOCALES[locale][2]]), 2e6, (0, 2)),
                (quantities.COUNT, "{}", 1e5, (0,)),
                (quantities.DISTANCE, chance.choice(["{}", "{} m"]), 5e4, (0, 1, 2, 3)),
                (quantities.HEIGHT, chance.choice(["{}", "{}m"]), 300, (0, 1, 3)),
                (quantities.POWER, chance.choice(["{}", "{} dBm"]), 40, (0, 1, 3)),
            ]
        )
        places, is_grouped = chance.choice(decimals), chance.random() < 0.7
        drawn = (largest ** chance.random() for _ in range(chance.randint(1, 6)))
        numbers = [
            round(each, chance.choice([places, 0, -2]) if each > 99 else places) for each in drawn
        ]
        texts = [form.format(in_locale(each, places, locale, is_grouped)) for each in numbers]
        try:
            found, log = column(texts, quantity)
        except InputError as error:
            found, messages = None, [str(error)]
        else:
            messages = log.warnings
        assert all("could be" in each for each in messages), texts
        assert messages or found == pytest.approx(numbers), texts
        silent += not messages
    # A lone value such as 1.250 stays open, but most columns settle themselves.
    assert silent > 300
