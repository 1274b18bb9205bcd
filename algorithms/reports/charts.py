"""The report's charts. They use no pyplot, whose state is shared and belongs to one thread."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...support.translation import tr
from ..symbology.palette import SEEN, SITE

WIDTH, DOTS_PER_INCH = 9.0, 140


def curve(
    x: Sequence[float],
    lines: Mapping[str, Sequence[float]],
    x_label: str,
    bound: Sequence[float] = (),
) -> bytes:
    """A PNG of percentages against a number of sites."""
    figure, axes = new_chart(x_label, tr("Share of the area to cover (%)"))
    for (label, y), colour in zip(lines.items(), SEEN[::-1], strict=False):
        axes.plot(
            x, y, marker="o" if len(x) <= 40 else "", color=colour, label=label, clip_on=False
        )
    if bound:
        axes.plot(x, bound, "--", color=SITE, linewidth=1, label=tr("Best possible"))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set_ylim(0, min(100, 1.15 * max([*bound, *map(max, lines.values())])) or 1)
    axes.set_xlim(min(x), max(max(x), min(x) + 1))
    if len(lines) > 1:
        axes.legend(frameon=False)
    return png(figure)


def front(
    once: Sequence[float], twice: Sequence[float], labels: Sequence[str], dominated: Sequence[bool]
) -> bytes:
    """A PNG of backup against first coverage, labelled by weight. Dominated ones are hollow."""
    figure, axes = new_chart(tr("Seen at least once (%)"), tr("Seen at least twice (%)"))
    points = np.column_stack([once, twice])
    best = points[~np.array(dominated)]
    axes.plot(
        *best[np.argsort(best[:, 0])].T, marker="o", color=SEEN[2], label=tr("Weight of backup")
    )
    if any(dominated):
        beaten = points[np.array(dominated)]
        axes.scatter(*beaten.T, facecolors="white", edgecolors=SITE, label=tr("Dominated"))
    for point in np.unique(points, axis=0):
        text = ", ".join(
            label for label, other in zip(labels, points, strict=True) if (other == point).all()
        )
        axes.annotate(text, point, (5, 5), textcoords="offset points", size=9)
    axes.margins(0.12)
    axes.legend(frameon=False)
    return png(figure)


def new_chart(x_label: str, y_label: str) -> tuple[Any, Any]:
    figure = Figure((WIDTH, 3.2), constrained_layout=True)
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label)
    axes.grid(color="0.9")
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    return figure, axes


def png(figure: Any) -> bytes:
    data = io.BytesIO()
    FigureCanvasAgg(figure).print_figure(
        data, format="png", dpi=DOTS_PER_INCH, facecolor="white", metadata={"Software": None}
    )
    return data.getvalue()
