"""The format of a plan: it holds the whole study, under names that the code cannot change."""

import dataclasses
import json
from pathlib import Path

import numpy as np
import pytest
from plan_bench import manifest_entries, planned
from terrains import mountains
from workbench import box

from viewsite.algorithms.plans.format import package, records, schema, upgrades
from viewsite.core import InputError

# What belongs to one run, may hold a secret, or becomes the plan's own tables.
NOT_STORED = {
    "Raster": {"source", "band_parameter", "uri"},
    "Vector": {"crs", "encoding", "value", "index"},
    "Demand": {"reverse"},
    "Rules": {"also_excluded"},
    "Sites": {"observers", "far_ends", "existing", "planned", "refused", "compared"}
    | {"far_height", "far_gain"},
    "Effort": {"threads", "scheduler"},
}
OWN_SETTINGS = {
    "coveragereport": {},
    "relays": {},
    "sequentialsiting": {"SITES": 2, "FIELD_OF_VIEW": 120, "BOUND": True},
    "ilpsiting": {"MODEL": 1, "SITES": 2},
    "improvesites": {"METHOD": 1},
    "sitecameras": {"TARGET_COVERAGE": 1, "PIXELS_PER_METRE": 4, "HEADING_STEP": 90},
    "siteradios": {"SITES": 2},
}


def records_in(part):
    if isinstance(part, records.Record):
        return [part, *(each for inner in part.keys.values() for each in records_in(inner))]
    if isinstance(part, records.OneOf):
        return [each for inner in part.kinds.values() for each in records_in(inner)]
    return records_in(part.item) if isinstance(part, records.ListOf) else []


def entries_with(text, version=schema.FORMAT):
    return {"format": str(version), "manifest": text, "checksum": package.checksum(text)}


def test_no_attribute_of_a_study_is_forgotten(provider):
    for record in records_in(schema.manifest_record()):
        made = getattr(record.make, "func", record.make)
        attributes = {each.name for each in dataclasses.fields(made)}
        assert set(record.attributes.values()) == attributes - NOT_STORED.get(made.__name__, set())


def test_each_earlier_format_has_its_upgrade():
    assert list(upgrades.STEPS) == list(range(1, schema.FORMAT))


@pytest.mark.parametrize("algorithm", OWN_SETTINGS)
def test_a_plan_that_is_read_back_gives_the_same_result(work, algorithm):
    ground, area = mountains((30, 40), 3), work.layer([box(2, 2, 25, 35)], risk=[3])
    tops = ground + 20 * (np.random.default_rng(0).random(ground.shape) < 0.03)
    made = planned(
        work,
        algorithm,
        **OWN_SETTINGS[algorithm],
        INPUT=work.raster(ground),
        SURFACE=work.raster(tops),
        WEIGHTS=work.raster(ground % 7),
        **dict.fromkeys(("TARGETS", "ALLOWED", "ZONES"), area),
        TARGET_WEIGHT="risk",
        OBSERVERS=work.points([(3, 3), (20, 30)], observ_hgt=[25, 30]),
        CANDIDATES=work.points([(9, 9), (12, 20), (22, 8), (5, 30)]),
        OBSERVER_HEIGHT=22,
        MAX_DISTANCE=500,
    )
    stored, manifest = manifest_entries(made["PLAN"]), package.manifest_of(Path(made["PLAN"]))
    assert package.entries_of(manifest) == stored
    assert (stored["format"], '"class"' in stored["manifest"]) == ("2", False)
    with pytest.raises(dataclasses.FrozenInstanceError):
        manifest.study.goal = None
    again = work.run("planreport", INPUT=made["PLAN"])
    assert again["COVERAGE"] == pytest.approx(made.get("COVERAGE"))


def test_a_study_is_stored_without_its_secrets(work):
    plan = planned(work, INPUT=work.raster(np.zeros((5, 5))), SITES=1)["PLAN"]
    manifest = package.manifest_of(Path(plan))
    effort = dataclasses.replace(manifest.study.effort, scheduler="tcp://ann:hunter2@example.org")
    manifest = dataclasses.replace(
        manifest, study=dataclasses.replace(manifest.study, effort=effort)
    )
    assert "hunter2" not in json.dumps(package.entries_of(manifest))


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        (entries_with("{}", schema.FORMAT + 1), "newest ViewSite"),
        (entries_with('{"colour": 1}'), "“colour”.*newest ViewSite"),
        (entries_with('{"study": {"class": "Popen", "args": "true"}}', 1), "“args”"),
        (entries_with('{"study": {"class": "Water"}}', 1), "damaged"),
        (entries_with('{"study": 3}'), "damaged"),
        (entries_with("null"), "damaged"),
        (entries_with("["), "damaged"),
    ],
)
def test_other_texts_are_refused(provider, entries, words):
    with pytest.raises(InputError, match=words):
        package.manifest_from(entries, Path("plan.gpkg"))
