"""Draws the requirements on the report's map."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from ...core.internal import Window
from ...support.translation import tr
from ..reading.rasters.grid import Grid
from ..reading.vectors.features import POINT
from ..reading.vectors.shapes import segments_of
from ..sites.compliance import Finding
from ..symbology.palette import FAILS, PASSES

MOST_LABELLED = 40


def draw_requirements(
    axes: Any, findings: Sequence[Finding], grid: Grid, window: Window, size: tuple[float, float]
) -> None:
    """Outline each, and number the first few. Those that fail come first, and lie on top."""
    order = sorted(enumerate(findings, 1), key=lambda each: each[1].passes)
    halo = [withStroke(linewidth=2.5, foreground="white")]
    drawn: dict[bool, tuple[list[Any], list[Any]]] = {}
    for place, (number, each) in enumerate(order):
        lines, points = drawn.setdefault(each.passes, ([], []))
        for part in each.listed.parts:
            ends = np.vstack(segments_of(part, grid.to_cells)).reshape(-1, 2, 2)
            ends = (ends - window[:2])[..., ::-1] * size
            points += [ends[0, 0]] * (part.type() == POINT)
            lines += list(ends) * (part.type() != POINT)
        if place < MOST_LABELLED and each.listed.parts:
            x, y = grid.to_cells.map(*each.listed.parts[0].pointOnSurface().asPoint())
            at = (x - window.left) * size[0], (y - window.top) * size[1]
            look = {"color": _colour(each.passes), "size": 8, "weight": "bold", "zorder": 5.5}
            axes.annotate(
                f"R{number}", at, (6, 5), textcoords="offset points", path_effects=halo, **look
            )
    for passes, (lines, points) in drawn.items():
        colour, level = _colour(passes), 2.5 if passes else 2.6
        width = 1.1 if passes else 2.0
        axes.add_collection(LineCollection(lines, colors=colour, linewidths=width, zorder=level))
        look = {"marker": "D" if passes else "X", "edgecolors": "white", "linewidths": 0.6}
        area = (30 if passes else 80) / (1 if len(findings) < 100 else 4)
        axes.scatter(*np.reshape(points, (-1, 2)).T, s=area, color=colour, zorder=level + 1, **look)


def requirement_keys(findings: Sequence[Finding]) -> list[Any]:
    kinds = (True, "D", tr("Requirement met")), (False, "X", tr("Requirement failed"))
    return [
        Line2D([], [], color=_colour(passes), marker=marker, label=label)
        for passes, marker, label in kinds
        if any(each.passes == passes for each in findings)
    ]


def _colour(passes: bool) -> str:
    return PASSES if passes else FAILS
