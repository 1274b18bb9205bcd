"""What the tests of plans share: a varied landscape, and a plan's table as a user edits it."""

import sqlite3
from contextlib import closing

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer
from terrains import mountains
from workbench import box, cells, point, rows

SHAPE = 60, 70
NEAR = {"OBSERVER_HEIGHT": 12, "MAX_DISTANCE": 600}


def landscape(work):
    """The parameters of a coast with buildings, uneven weights and a temporary area to cover."""
    random = np.random.default_rng(5)
    ground = (mountains(SHAPE) / 8 + 5).astype(np.float32)
    ground -= ground.min() - 2
    ground[:, :8] = 0
    surface = ground + 15 * (random.random(SHAPE) < 0.03) * (ground > 0)
    return {
        "INPUT": work.raster(ground),
        "SURFACE": work.raster(surface.astype(np.float32)),
        "WEIGHTS": work.raster((random.random(SHAPE) ** 6).astype(np.float32)),
        "TARGETS": work.layer([box(2, 2, 50, 66), box(40, 30, 58, 60)], worth=[1, 3]),
        "TARGET_WEIGHT": "worth",
        "WATER": 1,
        "COUNT_BURIED": False,
        "REFRACTION": 0.2,
    }


def table(plan):
    return QgsVectorLayer(f"{plan}|layername=sites", "sites")


def sites(plan, *statuses):
    """By number, the cell of each site with one of these statuses, or with any."""
    layer = table(plan)
    pairs = zip(rows(layer), cells(layer), strict=True)
    return {
        row["site"]: cell for row, cell in pairs if row["status"] in (statuses or [row["status"]])
    }


def edited(plan, changes=(), added=(), save=True):
    """`changes` gives fields, or a `cell`, by site. Returns the layer."""
    layer = table(plan)
    layer.startEditing()
    for row in rows(layer):
        for name, value in dict(changes).get(row["site"], {}).items():
            if name == "cell":
                layer.changeGeometry(row.id(), QgsGeometry.fromWkt(point(*value)))
            else:
                layer.changeAttributeValue(row.id(), layer.fields().indexOf(name), value)
    for cell in added:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(point(*cell)))
        layer.addFeature(feature)
    assert not save or layer.commitChanges()
    return layer


def planned(work, algorithm="sequentialsiting", **parameters):
    return work.run(algorithm, **({"PLAN": work.path(".gpkg"), "REPORT": None} | parameters))


def revised(work, plan, **parameters):
    return work.run("reviseplan", INPUT=plan, OUTPUT=work.path(".gpkg"), **parameters)


def manifest_entries(plan):
    with closing(sqlite3.connect(plan)) as database:
        return dict(database.execute("SELECT key, value FROM viewsite_plan"))
