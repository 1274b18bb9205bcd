"""The ground that each site covers, for equipment that is drawn by it, such as cameras."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....core import Observer, Terrain, Threads, viewshed
from ....core.internal import Window
from ...equipment.interface import equipment_of
from ...reading.inputs import Inputs
from ...reading.log import watched
from ..site_list import ListedSite


class SiteView(NamedTuple):
    """A site, with the cells of the area to cover that it `covers` in a `window` of the DEM."""

    site: ListedSite
    window: Window
    covers: np.ndarray


def is_drawn_by_view(site: Observer) -> bool:
    return equipment_of(site.sight).is_drawn_by_view


def site_views(inputs: Inputs, sites: Sequence[ListedSite]) -> list[SiteView]:
    """Return the views of those that have a heading, and stand on the part of the DEM in use."""
    views = []
    for site in watched(sites, inputs.log):
        sight, cell = site.observer.sight, site.observer.cell
        is_shown = sight.azimuth_span < 360 and is_drawn_by_view(site.observer)
        if is_shown and inputs.region.holds(*cell):
            window = inputs.grid.in_range(Window.at(*cell), sight.range).clipped(inputs.region)
            weights = weights_covered(inputs, window, *cut_out(inputs, site.observer, window))
            views.append(SiteView(site, window, weights > 0))
    return views


def cut_out(inputs: Inputs, site: Observer, window: Window) -> tuple[Terrain, Observer]:
    """Return the terrain of a window, and the site with its cell counted from that corner."""
    return inputs.dem.terrain(window), site.at((site.row - window.top, site.column - window.left))


def weights_covered(inputs: Inputs, window: Window, terrain: Terrain, site: Observer) -> np.ndarray:
    counts = viewshed(terrain, site, workers=Threads(1))
    return counts * inputs.demand.dense_weights(terrain, window)
