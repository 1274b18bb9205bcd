"""Towers: sites that cover what they can see, all round or in a sector."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...core import Observer, Sight, Terrain
from ...core.internal import distances
from ...support.translation import tr
from ..sites.doubts import FEW_CELLS, CountCells
from ..studies.study import Study
from .interface import Equipment

# A view of few cells is still fair if it holds this share of the cells in range.
FAIR_SHARE = 0.1


class Towers(Equipment):
    name, sight = "tower", Sight

    def kernels(self, usual: set[str], study: Study[Any]) -> set[str]:
        if not study.builds:
            return usual - {"rays", "wedges", "siting"}
        is_graded = study.demand and study.demand.weights
        return usual | {"wedges"} if is_graded and "rays" in usual else usual

    def why_blind(self, terrain: Terrain, site: Observer, count_cells: CountCells) -> str:
        """Take each possible cause away in turn, until the view opens."""
        sight, size = site.sight, min(terrain.cell_size.at(*site.cell))
        if sight.range < 2 * size:
            text = tr(
                "A range of {range:g} m hardly reaches the next cell, which is {size:.3g} m away. "
                "[MAX_DISTANCE] and the field radius are in metres."
            )
            return text.format(range=sight.range, size=size)
        gaps = distances(terrain.cell_size, site.cell, *np.nonzero(terrain.valid()))
        in_range, seen = np.count_nonzero(gaps <= sight.range), count_cells(terrain, site)
        if seen > FEW_CELLS or seen >= FAIR_SHARE * in_range:
            return ""
        unlimited = Sight(sight.observer_height, sight.target_height, sight.max_distance)
        unlimited = replace(unlimited, on_surface=sight.on_surface, curvature=False)
        enough = max(2 * seen, FEW_CELLS)
        if count_cells(terrain, replace(site, sight=unlimited)) > enough:
            return tr(
                "The azimuths, the vertical angles or the minimum distance leave little. Angles "
                "below the horizontal are negative."
            )
        bare = Terrain(terrain.elevation, terrain.cell_size)
        if terrain.has_surface and count_cells(bare, site) > enough:
            return tr(
                "The surface hides the ground all round. Check [SURFACE], or raise the heights."
            )
        return tr(
            "The ground hides it: the eye is too low, or in a hollow. Check height and place."
        )
