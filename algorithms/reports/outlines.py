"""Draws the user's shapes on the report's map: requirements, and those that give it context."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from ...core.internal import Window
from ...support.translation import tr
from ..reading.inputs import Inputs
from ..reading.log import watched
from ..reading.rasters.grid import Grid
from ..reading.vectors.features import LINE, POINT, Features
from ..reading.vectors.shapes import segments_of
from ..sites.compliance import Finding
from ..symbology.palette import BUILDINGS, FAILS, PASSES, PRIVATE, ROADS, ZONES
from .labels import Box, Labels

MOST_LABELLED = 40
# More shapes of one layer than these would only blacken the map.
MOST_SHAPES = 20_000


class Placing(NamedTuple):
    """Turns shapes into metres from the corner of a `window`, whose cells have this `size`."""

    grid: Grid
    window: Window
    size: tuple[float, float]

    def of(self, parts: Iterable[Any]) -> tuple[list[np.ndarray], np.ndarray]:
        """Return the vertices of each line or ring, and the points."""
        lines, points = list[np.ndarray](), list[np.ndarray]()
        for part in parts:
            for segments in segments_of(part, self.grid.to_cells):
                cells = np.vstack([segments[:, :2], segments[-1:, 2:]]) - self.window[:2]
                (points if part.type() == POINT else lines).append(cells[:, ::-1] * self.size)
        return lines, np.reshape([each[0] for each in points], (-1, 2))


class Context(NamedTuple):
    """The shapes of one layer, with their name in the legend and their look."""

    name: str
    parts: Sequence[Any]
    colour: str
    width: float
    dashes: str = "-"

    def draw(self, axes: Any, placing: Placing) -> None:
        lines, points = placing.of(self.parts)
        look = {"colors": self.colour, "linewidths": self.width, "linestyles": self.dashes}
        axes.add_collection(LineCollection(lines, zorder=1.8, **look))
        axes.scatter(*points.T, s=10, marker="^", color=self.colour, zorder=1.8)

    def key(self) -> Any:
        return Line2D([], [], color=self.colour, linestyle=self.dashes, label=self.name)


def context_of(inputs: Inputs, window: Window, zones: Features | None) -> list[Context]:
    """Return the buildings, roads, zones and private ground of a run that lie in a window."""
    study, extent = inputs.study, inputs.grid.extent_of(window)

    def shown(features: Features | None) -> list[Any]:
        parts = (
            (part for own in watched(features.parts, inputs.log) for part in own)
            if features
            else ()
        )
        return [each for each in parts if each.boundingBox().intersects(extent)]

    raised, allowed = study.landscape.buildings, study.rules.allowed if study.rules else None
    layers = (
        raised.buildings if raised else None,
        study.pricing.access,
        allowed,
        study.tender.private,
    )
    built, access, near, private = (shown(inputs.features(e) if e else None) for e in layers)
    found = (
        Context(tr("Buildings"), built, BUILDINGS, 0.7),
        Context(tr("Roads or cables"), access or [e for e in near if e.type() == LINE], ROADS, 1.3),
        Context(tr("Zones"), shown(zones), ZONES, 1.0, "--"),
        Context(tr("Private ground"), private, PRIVATE, 2.0),
    )
    return [each for each in found if 0 < len(each.parts) <= MOST_SHAPES]


def corners_of(findings: Sequence[Finding], grid: Grid) -> list[np.ndarray]:
    """Return the rows and columns of two corners of the box round each part of a requirement."""
    parts = (part for each in findings for part in each.listed.parts)
    ends = (each.reshape(-1, 2) for part in parts for each in segments_of(part, grid.to_cells))
    return [corner for each in ends if len(each) for corner in (each.min(0), each.max(0))]


def draw_requirements(axes: Any, findings: Sequence[Finding], placing: Placing) -> None:
    """Outline each. Those that fail lie on top."""
    for passes, level in ((True, 2.5), (False, 2.6)):
        lines, points = placing.of(
            p for e in findings if e.passes == passes for p in e.listed.parts
        )
        colour, width = _colour(passes), 1.1 if passes else 2.0
        axes.add_collection(LineCollection(lines, colors=colour, linewidths=width, zorder=level))
        look = {"marker": "D" if passes else "X", "edgecolors": "white", "linewidths": 0.6}
        area = (30 if passes else 80) / (1 if len(findings) < 100 else 4)
        axes.scatter(*points.T, s=area, color=colour, zorder=level + 1, **look)


def keep_in_view(labels: Labels, findings: Sequence[Finding], placing: Placing) -> None:
    """Keep labels off the marks of the points that get a number."""
    parts = (part for _, each in _labelled(findings) for part in each.listed.parts[:1])
    for x, y in placing.of(each for each in parts if each.type() == POINT)[1] * labels.scale:
        labels.reserve(Box(x, y, 2, 2))


def label_requirements(labels: Labels, findings: Sequence[Finding], placing: Placing) -> None:
    halo = [withStroke(linewidth=2.5, foreground="white")]
    for number, each in _labelled(findings):
        part, look = each.listed.parts[0], {"color": _colour(each.passes), "path_effects": halo}
        (place,) = placing.of([part.pointOnSurface()])[1]
        labels.add(place, f"R{number}", 8, part.type() != POINT, zorder=5.5, **look)


def requirement_keys(findings: Sequence[Finding]) -> list[Any]:
    kinds = (True, "D", tr("Requirement met")), (False, "X", tr("Requirement failed"))
    return [
        Line2D([], [], color=_colour(passes), marker=marker, label=label)
        for passes, marker, label in kinds
        if any(each.passes == passes for each in findings)
    ]


def _labelled(findings: Sequence[Finding]) -> list[tuple[int, Finding]]:
    """Return the first few with their numbers, those that fail first."""
    order = sorted(enumerate(findings, 1), key=lambda each: each[1].passes)
    return [each for each in order if each[1].listed.parts][:MOST_LABELLED]


def _colour(passes: bool) -> str:
    return PASSES if passes else FAILS
