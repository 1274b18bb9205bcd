"""Nelder-Mead, for one site or, as in Cervilla, Tabik and Romero (2015), for a pair."""

import numpy as np

from ..sequential.simplex import climb
from .turn import Turn


def nelder_mead(turn: Turn) -> np.ndarray:
    place = turn.place
    steps = np.maximum(turn.radius / 2 / np.tile(turn.size, len(turn.sites)), 1)
    # Toward the middle, or a site at the edge would start with half of its simplex off the grid.
    inward = np.where(2 * place < np.tile(turn.terrain.shape, len(turn.sites)), 1, -1)
    return climb(turn.value, place, steps * inward)
