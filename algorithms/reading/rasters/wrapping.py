"""Reprojects shapes and extents across the antimeridian, where x repeats after one turn (360°)."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
from qgis.core import QgsCsException, QgsGeometry, QgsPointXY, QgsRectangle, QgsVertexId

from .grid import Grid

SAMPLES = 21


def onto_grid(geometry: Any, transform: Any, grid: Grid) -> list[Any]:
    """Reproject a single geometry, with a copy for each turn in which it meets the grid.

    Raises `QgsCsException`.
    """
    moved = QgsGeometry(geometry)
    moved.transform(transform)
    box, turn = moved.boundingBox(), grid.turn
    if not box.isFinite():
        raise QgsCsException("")
    if not turn:
        return [moved]
    if box.width() > turn / 2 and not transform.isShortCircuited():
        # With no edge longer than a quarter turn, a longer one must be a jump across the seam.
        moved = geometry.densifyByCount(3)
        moved.transform(transform)
        _join_across_seam(moved.get(), turn)
        box = moved.boundingBox()
    extent, slack = grid.extent, 1e-6 * grid.width
    first = math.ceil((extent.xMinimum() - slack - box.xMaximum()) / turn)
    last = math.floor((extent.xMaximum() + slack - box.xMinimum()) / turn)
    # Anything farther out is no longitude, but metres under the wrong CRS.
    turns = sorted(range(max(first, -1), min(last, 1) + 1), key=abs)
    if not turns or max(-box.xMinimum(), box.xMaximum()) > 1.5 * turn:
        return [moved]
    copies = [QgsGeometry(moved) for _ in (turns if moved.constGet().dimension() else turns[:1])]
    for copy, count in zip(copies, turns, strict=False):
        copy.translate(count * turn, 0)
    return copies


def extent_on(extent: Any, transform: Any, grid: Grid) -> Any:
    """Reproject an extent to the grid's side of the antimeridian. Raises `QgsCsException`."""
    if not grid.turn:
        moved = transform.transformBoundingBox(extent)
        if not moved.isFinite():
            raise QgsCsException("")
        return moved
    points = []
    for x in np.linspace(extent.xMinimum(), extent.xMaximum(), SAMPLES).tolist():
        for y in np.linspace(extent.yMinimum(), extent.yMaximum(), SAMPLES).tolist():
            with suppress(QgsCsException):
                points.append(tuple(transform.transform(QgsPointXY(x, y))))
    finite = np.array([point for point in points if np.isfinite(point).all()])
    if not finite.size:
        raise QgsCsException("")
    finite[:, 0] -= grid.turn * np.rint((finite[:, 0] - grid.extent.center().x()) / grid.turn)
    moved = QgsRectangle(*finite.min(axis=0).tolist(), *finite.max(axis=0).tolist())
    # A pole inside the extent lies between the samples, and only QGIS looks for it.
    if moved.width() > grid.turn / 2:
        with suppress(QgsCsException):
            whole = transform.transformBoundingBox(extent)
            west, east = grid.extent.xMinimum(), grid.extent.xMaximum()
            moved.combineExtentWith(QgsRectangle(west, whole.yMinimum(), east, whole.yMaximum()))
    return moved


def _join_across_seam(shape: Any, turn: float) -> None:
    middle = None
    for ring, points in enumerate(shape.coordinateSequence()[0]):
        x = np.unwrap([point.x() for point in points], period=turn)
        if shape.dimension() == 2 and abs(x[0] - x[-1]) > turn / 2:
            return  # It goes round a pole, and cannot be closed.
        middle = (x.min() + x.max()) / 2 if middle is None else middle
        x -= turn * np.rint(((x.min() + x.max()) / 2 - middle) / turn)
        for index, point in enumerate(points):
            point.setX(float(x[index]))
            shape.moveVertex(QgsVertexId(0, ring, index), point)
