"""Each algorithm's study can be written down, read back, and run again to the same result."""

import dataclasses
import json

import numpy as np
import pytest
from qgis.core import QgsVectorFileWriter, QgsVectorLayer
from terrains import mountains
from workbench import box, read, rows

from viewsite.algorithms.plans.format.schema import read_back, write_down
from viewsite.algorithms.running.run import Run
from viewsite.core import InputError

OWN_SETTINGS = {
    "viewshed": {},
    "totalviewshed": {"UNITS": 2},
    "coveragereport": {},
    "links": {"KEEP_BLOCKED": False},
    "relays": {},
    "sequentialsiting": {"SITES": 2, "FIELD_OF_VIEW": 120, "BOUND": True},
    "ilpsiting": {"MODEL": 1, "SITES": 2},
    "tradeoff": {"SITES": 2},
    "improvesites": {"METHOD": 1},
    "candidates": {"COUNT": 9},
    "addbuildings": {},
}


def stored(work, layer):
    QgsVectorFileWriter.writeAsVectorFormat(layer, path := work.path(".gpkg"), "UTF-8", layer.crs())
    return path


def contents(results):
    output = results["OUTPUT"]
    if isinstance(output, str):
        return np.nan_to_num(read(output), nan=-1).tolist()
    return [(each.geometry().asWkt(), each.attributes()) for each in rows(output)]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("algorithm", OWN_SETTINGS)
def test_a_study_that_is_read_back_gives_the_same_result(work, monkeypatch, algorithm):
    ground, area = mountains((30, 40), 3), stored(work, work.layer([box(2, 2, 25, 35)], risk=[3]))
    tops = ground + 20 * (np.random.default_rng(0).random(ground.shape) < 0.03)
    parameters = OWN_SETTINGS[algorithm] | {
        "INPUT": work.raster(ground),
        "SURFACE": work.raster(tops),
        "WEIGHTS": work.raster(ground % 7),
        **dict.fromkeys(("TARGETS", "ALLOWED", "ZONES"), area),
        "BUILDINGS": area if algorithm == "addbuildings" else None,
        "TARGET_WEIGHT": "risk",
        "OBSERVERS": QgsVectorLayer(
            stored(work, work.points([(3, 3), (20, 30)], observ_hgt=[25, 30]))
        ),
        "CANDIDATES": stored(work, work.points([(9, 9), (12, 20), (22, 8), (5, 30)])),
        "OBSERVER_HEIGHT": 22,
        "MAX_DISTANCE": 500,
        "REPORT": None,
    }
    expected, carry_out, texts = contents(work.run(algorithm, **parameters)), Run.study, []

    def from_text(run, study, perform):
        texts.append(write_down(study))
        again = read_back(texts[0])
        assert (again, hash(again)) == (study, hash(study))
        with pytest.raises(dataclasses.FrozenInstanceError):
            again.goal = None
        return carry_out(run, again, perform)

    monkeypatch.setattr(Run, "study", from_text)
    assert contents(work.run(algorithm, **parameters)) == expected
    assert json.loads(texts[0])["version"] == 1


def test_a_study_is_written_without_its_secrets(work, monkeypatch):
    texts = []
    monkeypatch.setattr(
        Run, "study", lambda _, study, perform: texts.append(write_down(study)) or {}
    )
    work.run(
        "totalviewshed",
        INPUT=work.raster(np.zeros((5, 5))),
        SCHEDULER="tcp://ann:hunter2@example.org",
    )
    assert "hunter2" not in texts[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"version": 2, "study": {"class": "Unknown"}}', "newer ViewSite"),
        ('{"version": 1, "study": {"class": "Popen", "args": "true"}}', "damaged"),
        ('{"version": 1, "study": {"class": "Water"}}', "damaged"),
        ("[", "damaged"),
    ],
)
def test_other_texts_are_refused(provider, text, words):
    with pytest.raises(InputError, match=words):
        read_back(text)


@pytest.mark.parametrize("algorithm", ["links", "relays"])
def test_links_hide_what_they_never_read_and_go_on_accepting_it(work, provider, algorithm):
    definition = provider.algorithm(algorithm).parameterDefinition("COUNT_WATER")
    assert definition.flags() & type(definition).Flag.FlagHidden
    common = {"INPUT": work.raster(np.zeros((9, 9))), "OBSERVERS": work.points([(1, 1), (7, 7)])}
    assert work.run(algorithm, COUNT_WATER=True, **common)["NETWORK_COUNT"] == 1
