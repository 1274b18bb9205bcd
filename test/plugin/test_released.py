"""The two promises: what each release offered still works, and what it stored still opens."""

import copy
import json
import shutil
from pathlib import Path

import interface
import plan_bench
import pytest
from workbench import rows

from viewsite.algorithms.plans.format import package, schema

# Oldest first. The first had no cameras or links, and the third brought plans.
RELEASES = [Path(__file__).parent / "released" / name for name in ("1478beb", "71a55e9", "185e67a")]
MODELS = [each for release in RELEASES for each in sorted(release.glob("*.model3"))]
PLANS = [each for release in RELEASES for each in sorted(release.glob("*_plan.gpkg"))]
ANY_SHAPE, ANY_VECTOR = -1, 5


def breaks(old, new, where=""):
    """Every way in which `new` fails a program that was written for `old`."""
    if not isinstance(old, dict):
        key = where.rpartition("/")[2]
        if key in ("options", "positional"):
            kept = new[: len(old)] == old
        elif key in ("members", "bases", "shapes"):
            kept = (
                set(old) <= set(new)
                or ANY_VECTOR in new
                or (ANY_SHAPE in new and ANY_VECTOR not in old)
            )
        elif key == "limits":
            kept = new[0] <= old[0] and new[1] >= old[1]
        else:
            kept = new == old or (key == "optional" and new)
        return [] if kept else [f"{where} was {old}, and is {new}"]
    found = [f"{where}/{key} is gone" for key in old if key not in new]
    found += [
        each for key in old if key in new for each in breaks(old[key], new[key], f"{where}/{key}")
    ]
    if where.endswith(("/parameters", "/arguments")):
        added = (key for key in new if key not in old)
        found += [f"{where}/{key} is new and required" for key in added if not new[key]["optional"]]
    return found


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request, work):
    """A copy, since QGIS leaves files beside those that it opens."""
    folder = shutil.copytree(request.param, work.folder / "release")
    return folder, json.loads((folder / "interface.json").read_text(encoding="utf-8"))


def test_the_interface_holds(provider, work):
    now = {
        "algorithms": interface.algorithms(provider),
        "core": interface.core(),
        "tables": interface.fields(shutil.copy(RELEASES[0] / "dem.tif", work.path(".tif"))),
    }
    for release in RELEASES:
        recorded = json.loads((release / "interface.json").read_text(encoding="utf-8"))
        assert breaks({part: recorded[part] for part in now}, now, release.name) == []


def test_a_break_would_be_noticed(release):
    old = release[1]
    new = copy.deepcopy(old)
    parameters = new["algorithms"]["viewsite:sequentialsiting"]["parameters"]
    parameters["DEM"] = parameters.pop("INPUT")
    parameters["METHOD"]["options"].reverse()
    parameters["OBSERVER_HEIGHT"]["default"] = 2
    new["core"]["viewshed"]["positional"].reverse()
    del new["tables"]["ilpsiting OUTPUT"]["rank"]
    assert len(breaks(old, new)) == 6


@pytest.mark.parametrize("name", ["sites.gpkg", "sites.shp", "sites.csv"])
def test_stored_sites_give_the_same_coverage(release, work, name):
    folder, recorded = release
    dem, sites = str(folder / "dem.tif"), str(folder / name)
    result = work.run("coveragereport", INPUT=dem, OBSERVERS=sites, REPORT=None)
    assert result["COVERAGE"] == recorded["coverage"][name]
    assert [site["name"] for site in rows(result["OUTPUT"])] == ["Peña 1", "Peña 2"]


@pytest.mark.parametrize("release", RELEASES[1:], indirect=True, ids=lambda path: path.name)
@pytest.mark.parametrize("name", ["cameras.gpkg", "cameras.shp", "cameras.csv", "masts.gpkg"])
def test_stored_cameras_and_masts_give_the_same_coverage(release, work, name):
    folder, recorded = release
    dem, sites = str(folder / "dem.tif"), str(folder / name)
    result = work.run("coveragereport", INPUT=dem, OBSERVERS=sites, REPORT=None)
    assert result["COVERAGE"] == recorded["coverage"][name]
    if name.startswith("cameras"):
        assert [site["heading"] for site in rows(result["OUTPUT"])] == [
            float(site["heading"]) for site in rows(sites)
        ]


@pytest.mark.parametrize("release", RELEASES[1:], indirect=True, ids=lambda path: path.name)
def test_stored_links_open_whole_and_are_found_again(release, work):
    folder, recorded = release
    assert interface.stored_rows(folder / "links.gpkg") == recorded["rows"]["links.gpkg"]
    dem, masts = str(folder / "dem.tif"), str(folder / "masts.gpkg")
    again = work.run("links", INPUT=dem, OBSERVERS=masts, **interface.RADIO)["OUTPUT"]
    names = "from_id", "to_id", "length_m", "clear_m", "fresnel"
    stored = [[link[name] for name in names] for link in rows(str(folder / "links.gpkg"))]
    assert len(stored) >= 3
    assert [[link[name] for name in names] for link in rows(again) if link["clear"]] == stored


def with_release(paths):
    ids = [f"{each.parent.name}-{each.stem}" for each in paths]
    cases = [(each.parent, each.name) for each in paths]
    return pytest.mark.parametrize(("release", "name"), cases, indirect=["release"], ids=ids)


@with_release(MODELS)
def test_stored_models_run_and_cover_as_much(release, name):
    folder, recorded = release
    coverage = interface.model_coverage(folder / name, str(folder / "dem.tif"))
    assert coverage >= recorded["coverage"][name] - 0.15


@pytest.mark.parametrize("release", RELEASES[2:], indirect=True, ids=lambda path: path.name)
@pytest.mark.parametrize("ending", ["gpkg", "shp", "csv"])
def test_stored_lenses_and_radios_give_the_same_coverage(release, work, ending):
    folder, recorded = release
    for name, algorithm in (("sitecameras", "coveragereport"), ("siteradios", "signal")):
        sites = str(folder / f"{name}.{ending}")
        result = work.run(algorithm, INPUT=str(folder / "dem.tif"), OBSERVERS=sites, REPORT=None)
        assert result["COVERAGE"] == pytest.approx(recorded["coverage"][f"{name}.{ending}"])


def leaves(value, where=""):
    """Each plain value of some JSON, by the keys and indexes that lead to it."""
    if not isinstance(value, dict | list):
        return {where: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {k: v for key, each in items for k, v in leaves(each, f"{where}/{key}").items()}


@with_release(PLANS)
def test_a_released_plan_loses_nothing_and_is_revised(release, work, name):
    folder, recorded = release
    plan = folder / name
    old = leaves(json.loads(plan_bench.manifest_entries(plan)["manifest"])["study"])
    new = leaves(json.loads(package.entries_of(package.manifest_of(plan))["manifest"]))
    # The name of a class, and that of the dialog's parameter for a band, were never settings.
    told = (key for key, value in old.items() if value or key in new)
    kept = [key for key in told if not key.endswith(("/class", "/band_parameter"))]
    assert {key: new.get(key) for key in kept} == {key: old[key] for key in kept}
    assert interface.plan_figures(plan) == pytest.approx(recorded["plans"][name])

    before = plan_bench.sites(plan)
    same = plan_bench.revised(work, str(plan))
    assert work.noted("Nothing has been edited")
    assert plan_bench.sites(same["OUTPUT"]) == before
    assert plan_bench.manifest_entries(same["OUTPUT"])["format"] == str(schema.FORMAT)
    plan_bench.edited(plan, {1: {"status": "refused"}})
    again = plan_bench.revised(work, str(plan), TIME_LIMIT=1)
    assert plan_bench.sites(again["OUTPUT"], "refused") == {1: before[1]}


@pytest.mark.parametrize("name", ["cameras", "relays"])
def test_a_stored_plan_opens_whole_and_is_revised(work, name):
    folder = shutil.copytree(RELEASES[0].with_name("plans_1"), work.folder / "plans")
    recorded = json.loads((folder / "results.json").read_text(encoding="utf-8"))[name]
    plan = str(folder / f"{name}.gpkg")
    report = work.run("planreport", INPUT=plan, LINKS="TEMPORARY_OUTPUT")
    assert not work.warned("has changed")
    assert report["COVERAGE"] == pytest.approx(recorded["coverage"])
    assert len(rows(report["LINKS"])) == recorded["links"]
    kept = plan_bench.sites(plan, "keep", "existing", "refused")
    assert {str(site): list(cell) for site, cell in kept.items()} == recorded["fixed"]
    again = work.run("reviseplan", INPUT=plan, REFUSED_DISTANCE=150, TIME_LIMIT=1)
    assert plan_bench.sites(again["OUTPUT"], "keep", "existing", "refused") == kept


@pytest.mark.parametrize("name", ["wall_cameras", "radios"])
def test_a_stored_plan_of_another_kind_of_view_keeps_its_figure(work, name):
    folder = shutil.copytree(RELEASES[0].with_name("plans_1"), work.folder / "plans")
    recorded = json.loads((folder / "results.json").read_text(encoding="utf-8"))[name]["coverage"]
    plan = str(folder / f"{name}.gpkg")
    assert work.run("planreport", INPUT=plan)["COVERAGE"] == pytest.approx(recorded)
    assert not work.log.warnings
    assert work.run("reviseplan", INPUT=plan, SITES=3, TIME_LIMIT=1)["COVERAGE"] > recorded
