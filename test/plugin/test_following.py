"""What the plan panel shows after an edit, held against “Plan report”. No window is needed."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from headless import ROOT
from plan_bench import NEAR, SHAPE, edited, landscape, planned, revised, sites, table
from qgis.core import QgsFeatureRequest
from workbench import box, cells, read, rows

from viewsite.algorithms.reading.tables.rows import Rows
from viewsite.algorithms.studies.copies import copy_of_sites
from viewsite.algorithms.studies.pooling import NoRows
from viewsite.panel import scene
from viewsite.panel.editing import Editor
from viewsite.panel.follower import Follower
from viewsite.panel.task import Task


class Followed:
    def __init__(self, work, plan):
        self.work, self.plan, self._task = work, plan, Task()
        self._follower, self._saved = Follower(Path(plan), self._task), rows_of(table(plan))

    def after(self, changes=(), added=()):
        """The picture with only these edits, which are not saved."""
        self.layer = edited(self.plan, changes, added, save=False)
        return self._task.attempt(self._follower.snapshot, rows_of(self.layer), self._saved)

    def report(self, **outputs):
        return self.work.run("planreport", INPUT=self.layer, **outputs)

    def check(self, changes=(), added=()):
        snapshot, work = self.after(changes, added), self.work
        assert not isinstance(snapshot, str), snapshot
        has_links = {"LINKS": "memory:"} if "links" in snapshot.layers else {}
        report = self.report(ADDED=work.path(".tif"), **has_links)
        assert bool(snapshot.verdict.bound) == (report["UPPER_BOUND"] is not None)
        if has_links:
            assert snapshot.layers["links"].featureCount() == report["LINKS"].featureCount()
        if snapshot.coverage is None:
            assert report["COVERAGE"] is None
            return snapshot
        assert snapshot.coverage == pytest.approx(report["COVERAGE"], abs=1e-9)
        live, written = read(snapshot.layers["coverage"].source()), read(report["ADDED"])
        assert np.array_equal(live[np.isfinite(live)], written[np.isfinite(written)])
        return snapshot


def rows_of(layer):
    return Rows(layer.name(), layer.fields(), layer.crs(), rows(layer), True, "GPKG")


def violations(snapshot):
    return {row.number: row.violation for row in snapshot.rows if row.violation}


def town(work):
    buildings = work.layer([box(10, 10, 20, 25), box(30, 35, 45, 50)])
    lens = {"PIXELS_PER_METRE": 2, "FIELD_OF_VIEW": 70}
    return {"INPUT": work.raster(np.zeros(SHAPE)), "BUILDINGS": buildings, **lens}


KINDS = {
    "towers": lambda work: ("sequentialsiting", landscape(work) | NEAR),
    "sectors": lambda work: ("sequentialsiting", landscape(work) | NEAR | {"FIELD_OF_VIEW": 100}),
    "linked": lambda work: ("sequentialsiting", landscape(work) | NEAR | {"CONNECTED": True}),
    "cameras": lambda work: ("sitecameras", town(work) | {"MOUNT": 1, "TIME_LIMIT": 2}),
    "radios": lambda work: (
        "siteradios",
        {"INPUT": landscape(work)["INPUT"], "MAX_DISTANCE": 500, "TIME_LIMIT": 2},
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_after_any_edits_the_panel_agrees_with_the_report(work, kind):
    algorithm, given = KINDS[kind](work)
    if kind != "cameras":
        given["EXISTING"] = work.points([(30, 30), (5, 60)])
    made = planned(work, algorithm, SITES=3, **given)
    followed, random = Followed(work, made["PLAN"]), np.random.default_rng(1)
    assert followed.check().coverage == pytest.approx(made["COVERAGE"], abs=1e-9)
    numbers = list(sites(made["PLAN"]))

    def cell():
        return int(random.integers(SHAPE[0])), int(random.integers(10, SHAPE[1]))

    for edit in (
        {"cell": cell()},
        {"status": "refused"},
        {"observ_hgt": 33.0, "target_hgt": 20.0},
        {"status": "existing", "cell": cell()},
        {"heading": 10.0, "fov": 50.0, "radius": 1500.0},
    ):
        for number in random.choice(numbers, 2, replace=False).tolist():
            snapshot = followed.check({number: edit}, [cell()] * (number % 2))
            assert snapshot.saved_coverage == pytest.approx(made["COVERAGE"], abs=1e-9)


def test_a_site_dragged_far_from_a_small_demand_still_counts(work):
    given = landscape(work) | {"TARGETS": work.layer([box(2, 10, 6, 14)]), "TARGET_WEIGHT": None}
    followed = Followed(work, planned(work, SITES=1, **given | {"MAX_DISTANCE": 120})["PLAN"])
    assert followed.check({1: {"cell": (55, 65)}}).coverage == 0
    assert followed.check({1: {"cell": (55, 65), "radius": 0.0, "observ_hgt": 900.0}}).coverage > 0


def test_only_the_changed_site_is_computed_again(work):
    followed = Followed(work, planned(work, SITES=5, **landscape(work), **NEAR)["PLAN"])
    followed.after()
    draft = followed._follower._last.scene.draft
    assert draft.computed == 5
    followed.after({2: {"cell": (3, 33)}})
    assert draft.computed == 6


def test_each_broken_rule_is_named_in_the_panel_and_the_report(work):
    ground = np.zeros(SHAPE) + 5
    ground[:, :8], ground[50:] = 0, 5 + 40 * np.arange(10)[:, None]
    rules = {
        "ALLOWED": work.layer([box(0, 0, 60, 60)]),
        "EXCLUDED": work.layer([box(0, 20, 5, 30)]),
        "MAX_SLOPE": 20,
        "MIN_SPACING": 100,
        "WATER": 1,
    }
    plan = planned(work, INPUT=work.raster(ground), SITES=2, MAX_DISTANCE=200, **rules)["PLAN"]
    followed, other = Followed(work, plan), {"cell": (30, 30)}
    for cell, changes, reason in (
        ((20, 65), {}, "not on allowed ground"),
        ((2, 25), {}, "in an excluded area"),
        ((55, 30), {}, "on ground steeper than 20°"),
        ((20, 3), {}, "on water"),
        ((30, 33), {"status": "existing"}, "nearer than 100 m to site 2"),
        ((30, 33), {"status": "refused"}, "too near a refused site"),
        ((30, 34), {"status": "refused"}, None),
    ):
        snapshot = followed.check({1: {"cell": cell}, 2: other | changes})
        assert violations(snapshot) == ({1: reason} if reason else {})
        assert work.warned(f"1 ({reason})" if reason else "break a rule") == bool(reason)


def test_a_camera_off_its_wall_is_marked(work):
    plan = planned(work, "sitecameras", SITES=1, MOUNT=1, TIME_LIMIT=2, **town(work))["PLAN"]
    followed = Followed(work, plan)
    assert not violations(followed.check({1: {"cell": (9, 15)}}))
    assert "wall" in violations(followed.check({1: {"cell": (5, 15)}}))[1]


def test_a_relay_that_is_moved_cuts_the_network(work):
    ground = np.zeros(SHAPE)
    ground[:, 35] = 100
    ends = work.points([(30, 5), (30, 65), (35, 65)])
    plan = planned(work, "relays", INPUT=work.raster(ground), OBSERVERS=ends)["PLAN"]
    followed, (relay,) = Followed(work, plan), sites(plan, "proposed")
    assert followed.check().networks == 1
    snapshot = followed.check({relay: {"cell": (20, 60)}})
    (west,) = (number for number, cell in sites(plan).items() if cell == (30, 5))
    assert (snapshot.networks, violations(snapshot)) == (2, {west: "cut off from the network"})


def test_the_bound_is_shown_only_for_sites_that_it_speaks_of(work):
    given = landscape(work) | NEAR | {"EXISTING": work.points([(30, 30)]), "TIME_LIMIT": 3}
    made = planned(work, "ilpsiting", SITES=2, **given)
    followed, free = Followed(work, made["PLAN"]), (20, 50)
    for changes, added, holds in (
        ({1: {"cell": free}}, [], True),
        ({1: {"status": "keep", "name": "Hill"}}, [], True),
        ({1: {"status": "refused"}}, [free], True),
        ({}, [free], False),
        ({1: {"observ_hgt": 11.0}}, [], False),
        ({1: {"status": "existing"}}, [], False),
        ({1: {"cell": (20, 3)}}, [], False),
        ({3: {"cell": free}}, [], False),
    ):
        assert bool(followed.check(changes, added).verdict.bound) == holds, changes
        assert followed.report()["UPPER_BOUND"] == (made["UPPER_BOUND"] if holds else None)
    again = revised(work, edited(made["PLAN"], {1: {"status": "keep"}, 2: {"status": "refused"}}))
    followed, (new,) = Followed(work, again["OUTPUT"]), sites(again["OUTPUT"], "proposed")
    assert "beside the kept ones" in followed.check({new: {"cell": free}}).verdict.bound
    assert not followed.check({1: {"cell": free}}).verdict.bound
    assert not followed.check({2: {"status": "keep"}, new: {"status": "refused"}}).verdict.bound


@pytest.mark.parametrize("kind", KINDS)
def test_a_next_place_gives_the_coverage_that_it_promises(work, kind):
    algorithm, given = KINDS[kind](work)
    plan = planned(work, algorithm, SITES=2, **given)["PLAN"]
    places = work.run("planreport", INPUT=plan, NEXT="memory:")["NEXT"]
    layer, best = edited(plan, added=cells(places)[:1], save=False), rows(places)[0]
    (added,) = (each.id() for each in rows(layer) if each.id() < 0)
    for name in set(places.fields().names()) & set(layer.fields().names()):
        layer.changeAttributeValue(added, layer.fields().indexOf(name), best[name])
    assert work.run("planreport", INPUT=layer)["COVERAGE"] == pytest.approx(best["cover_pct"])
    assert not work.warned("break a rule") + work.warned("cut off")


def test_bad_edits_and_large_plans_get_a_message_and_no_figure(work, monkeypatch):
    plan = planned(work, SITES=2, **landscape(work), **NEAR)["PLAN"]
    followed = Followed(work, plan)
    assert "off the DEM" in followed.after({1: {"cell": (-5, 0)}})
    assert "observ_hgt" in followed.after({1: {"observ_hgt": -2.0}})
    assert followed.check({1: {"status": "refused"}, 2: {"status": "refused"}}).coverage == 0
    monkeypatch.setattr(scene, "MOST_CELLS", 100)
    assert "too large to follow" in Followed(work, plan).after()


def test_nothing_of_the_panel_is_imported_without_a_desktop():
    script = "import headless, sys; headless.start(); print('viewsite.panel' in sys.modules)"
    command = [sys.executable, "-c", script]
    assert subprocess.check_output(command, cwd=ROOT / "tools", text=True).strip() == "False"


def test_a_plan_is_read_whole_though_a_pooled_connection_has_gone_stale(work):
    made = planned(work, SITES=2, **landscape(work), **NEAR)
    layer = table(made["PLAN"])
    assert len(rows(layer)) == 2
    # As QGIS does when editing begins.
    with closing(sqlite3.connect(made["PLAN"])) as other:
        other.execute("PRAGMA journal_mode = WAL")
        other.execute("SELECT count(*) FROM sites").fetchall()
        report = work.run("planreport", INPUT=layer)
    assert report["COVERAGE"] == pytest.approx(made["COVERAGE"])


@pytest.mark.parametrize("added", [[], [(9, 20)]])
def test_a_plan_that_gives_no_rows_is_not_taken_for_empty(work, added):
    plan = planned(work, SITES=2, **landscape(work), **NEAR)["PLAN"]
    layer = edited(plan, added=added, save=False)
    unsaved = [each.id() for each in rows(layer) if each.id() < 0]
    layer.getFeatures = partial(layer.getFeatures, QgsFeatureRequest().setFilterFids(unsaved))
    with pytest.raises(NoRows, match="Reload the layer"):
        copy_of_sites(layer, Path(plan))
    del layer.getFeatures
    assert copy_of_sites(layer, Path(plan)).featureCount() == 2 + len(added)


def test_keep_and_refuse_reach_their_sites_though_a_connection_has_gone_stale(work, monkeypatch):
    monkeypatch.setattr("viewsite.panel.editing.iface", SimpleNamespace(setActiveLayer=id))
    plan = planned(work, SITES=2, **landscape(work), **NEAR)["PLAN"]
    editor = Editor(layer := table(plan))
    first, second = (each.id() for each in rows(layer))
    with closing(sqlite3.connect(plan)) as other:
        other.execute("PRAGMA journal_mode = WAL")
        other.execute("SELECT count(*) FROM sites").fetchall()
        for feature, press in ((first, editor.keep), (second, editor.refuse)):
            layer.selectByIds([feature])
            press()
        assert layer.commitChanges()
    assert [list(sites(plan, each)) for each in ("keep", "refused")] == [[1], [2]]
