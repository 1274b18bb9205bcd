"""Draws links from the side, over the ground between their masts."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from ...support.translation import tr
from ..sites.links.network import MastNetwork
from ..symbology.palette import EXISTING, LINKS
from .charts import WIDTH, png


def profiles(network: MastNetwork, chosen: Sequence[int], kinds: Sequence[int]) -> bytes:
    """A PNG with one below the other. The line is straight, and the ground bulges under it."""
    figure = Figure((WIDTH, height := 0.6 + 2.1 * len(chosen)))
    # Fixed margins, since finding them takes longer than the drawing.
    figure.subplots_adjust(0.08, 1.05 / height, 0.99, 1 - 0.3 / height, hspace=0.55)
    links = network.links
    keys: dict[str, object] = {}
    for axes, link, kind in zip(
        figure.subplots(len(chosen), squeeze=False)[:, 0], chosen, kinds, strict=True
    ):
        side, unit = network.profile(link), 1000 if links.length[link] >= 2000 else 1
        x = side.distance / unit
        ground, surface = side.ground + side.bulge, side.surface + side.bulge
        floor = min(np.nanmin(side.ground), (side.line - side.zone).min())
        top = max(np.nanmax(surface), (side.line + side.zone).max())
        floor -= 0.08 * (top - floor) + 1
        axes.fill_between(x, floor, ground, color="#cdbfa6", linewidth=0, label=tr("Ground"))
        label = tr("The Earth's bulge")
        axes.fill_between(x, floor, floor + side.bulge, color="#8d7f68", linewidth=0, label=label)
        if np.any(surface > ground):
            axes.fill_between(
                x, ground, surface, color="#6d9b63", linewidth=0, label=tr("Trees and buildings")
            )
        if side.zone.any():
            zone = {
                "color": LINKS[0],
                "linewidth": 0,
                "alpha": 0.18,
                "label": tr("First Fresnel zone"),
            }
            axes.fill_between(x, side.line - side.zone, side.line + side.zone, **zone)
            needed = side.line - network.radio.fresnel_share * side.zone
            axes.plot(
                x, needed, ":", color=LINKS[0], linewidth=0.9, label=tr("What has to be clear")
            )
        axes.plot(x, side.line, color=LINKS[kind])
        axes.vlines(x[[0, -1]], ground[[0, -1]], side.line[[0, -1]], EXISTING, linewidth=2.5)
        worst = links.worst[link] * x[-1]
        look = {"color": LINKS[2], "markeredgecolor": "white", "markersize": 8}
        axes.plot(worst, np.interp(worst, x, surface), "^", label=tr("Worst point"), **look)
        axes.set_title(_title(network, link), loc="left", size=10)
        axes.set(ylim=(floor, None), ylabel="m")
        axes.set_xlabel("km" if unit > 1 else "m", labelpad=0)
        axes.margins(x=0.01)
        handles, labels = axes.get_legend_handles_labels()
        keys.update(zip(labels, handles, strict=True))
    place = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.3)}
    axes.legend(keys.values(), keys, ncol=3, frameon=False, fontsize=9, **place)
    return png(figure)


def _title(network: MastNetwork, link: int) -> str:
    links = network.links
    ends = " – ".join(network.label(each[link]) for each in (links.first, links.second))
    text = tr("both masts must rise by {metres:.1f} m")
    if links.clear[link]:
        text = tr("{metres:.1f} m to spare")
    # A dollar sign would start a formula.
    return f"{ends}: {text.format(metres=abs(links.spare[link]))}".replace("$", r"\$")
