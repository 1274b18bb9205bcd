"""What a contributor adds in one place reaches the layers, the plan, the report and the panel."""

import itertools
from pathlib import Path

import numpy as np
import pytest
from plan_bench import edited, planned, revised, sites, table
from siren import Sirens, SiteSirens
from terrains import mountains
from workbench import cells, report_of, rows

from viewsite.algorithms.equipment import registry
from viewsite.algorithms.reading.tables.rows import Rows
from viewsite.algorithms.sites import columns
from viewsite.panel.follower import Follower
from viewsite.panel.task import Task

SHAPE = 30, 40
WEIGHTS = np.random.default_rng(2).random(SHAPE).astype(np.float32) ** 4
PLACES = [(row, column) for row in (5, 14, 24) for column in (6, 15, 25, 33)]
EARSHOTS = dict(zip(PLACES, itertools.cycle([200.0, 250.0, 290.0]), strict=False))
EXISTING = {(2, 2): 100.0}


def heard(earshots):
    """The percent of the weight that lies within a circle round any of these cells."""
    down, across = np.indices(SHAPE)
    circles = [30 * np.hypot(down - r, across - c) <= far for (r, c), far in earshots.items()]
    return 100 * WEIGHTS[np.any(circles, axis=0)].sum(dtype=float) / WEIGHTS.sum(dtype=float)


def best(count, places, fixed):
    choices = itertools.combinations(places, count)
    return max(heard(fixed | {each: EARSHOTS[each] for each in choice}) for choice in choices)


def test_a_siren_is_sited_stored_reported_followed_and_revised(work, monkeypatch):
    monkeypatch.setattr(registry, "EQUIPMENT", [*registry.EQUIPMENT, Sirens()])
    (dialog := SiteSirens()).initAlgorithm()
    made = planned(
        work,
        dialog,
        INPUT=work.raster(mountains(SHAPE)),
        WEIGHTS=work.raster(WEIGHTS),
        EARSHOT=250,
        SITES=3,
        CANDIDATES=work.points(
            PLACES, earshot=[None if e == 250 else e for e in EARSHOTS.values()]
        ),
        EXISTING=work.points(EXISTING, earshot=["100 m"]),
    )
    plan, chosen = made["PLAN"], cells(made["OUTPUT"])
    assert not work.log.warnings
    assert made["COVERAGE"] == pytest.approx(best(3, PLACES, EXISTING))
    assert [each["earshot"] for each in rows(made["OUTPUT"])] == list(map(EARSHOTS.get, chosen))

    report = work.run("planreport", INPUT=plan)
    assert report["COVERAGE"] == pytest.approx(made["COVERAGE"])
    assert report["UPPER_BOUND"] == made["UPPER_BOUND"]
    page = report_of(report, "OUTPUT")
    assert all(each in page for each in ("3 sirens, ", "Earshot", f"{EARSHOTS[chosen[0]]:g} m"))

    layer = edited(plan, {1: {"status": "refused"}, 2: {"status": "keep", "earshot": 400}})
    fixed = EXISTING | {chosen[1]: 400}
    now = Rows("sites", layer.fields(), layer.crs(), rows(layer), True, "GPKG")
    followed = Follower(Path(plan), Task()).snapshot(now, now)
    assert followed.coverage == pytest.approx(heard(fixed | {chosen[2]: EARSHOTS[chosen[2]]}))

    again = revised(work, plan)
    others = [each for each in PLACES if each != chosen[0]]
    assert again["COVERAGE"] == pytest.approx(best(2, others, fixed))
    assert sites(again["OUTPUT"], "keep") == {2: chosen[1]}

    monkeypatch.undo()
    assert "“siren”, which this ViewSite does not know" in work.refusal("planreport", INPUT=plan)


def test_a_column_that_is_added_to_the_table_is_written_and_known_again(work, monkeypatch):
    row = columns.Column(
        "dem_row", int, lambda: "Row of the DEM", compute=lambda _, sites: [e.row for e in sites]
    )
    monkeypatch.setattr(columns, "ROW", row, raising=False)
    for name, before in (
        ("FURTHER", columns.HOPS),
        ("SITE_LAYER", columns.HOPS),
        ("PLAN_TABLE", columns.EQUIPMENT),
    ):
        place = (layout := getattr(columns, name)).index(before)
        monkeypatch.setattr(columns, name, (*layout[:place], row, *layout[place:]))
    given = {"INPUT": work.raster(mountains(SHAPE)), "MAX_DISTANCE": 300}
    made = planned(work, SITES=2, **given)
    edited(made["PLAN"], {1: {"cell": (3, 4), "status": "keep"}})
    layers = [made["OUTPUT"], table(revised(work, made["PLAN"])["OUTPUT"])]
    for _ in range(3):
        layers.insert(0, work.run("improvesites", OBSERVERS=layers[0], **given)["OUTPUT"])
    for layer in layers:
        assert [each["dem_row"] for each in rows(layer)] == [cell[0] for cell in cells(layer)]
    # The columns of earlier runs do not pile up.
    assert layers[0].fields().names() == layers[1].fields().names()
    assert not any(name.startswith("src") for name in layers[-1].fields().names())
