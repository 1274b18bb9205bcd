"""Gradient ascent: Algorithm 4 of Veenstra and Obraczka.

Fit a plane to the fitness of the 5 × 5 cells around the site, and step one cell up it.
"""

import numpy as np

from .turn import FORBIDDEN, Turn, cells_of

OFFSETS = np.argwhere(np.ones((5, 5))) - 2


def gradient_ascent(turn: Turn) -> np.ndarray:
    path, cell = [], turn.cell
    while cell not in path and turn.is_open(cell):
        path.append(cell)
        fitness = turn.fitness(cells_of(OFFSETS + cell))
        known = fitness != FORBIDDEN
        terms = np.column_stack([OFFSETS[known], np.ones(known.sum())])
        slope = np.linalg.lstsq(terms, fitness[known] - fitness[12], rcond=None)[0][:2]
        if np.abs(slope).max() <= turn.layout.coverage.negligible:
            break
        angle = np.pi / 4 * np.rint(np.arctan2(*slope) / (np.pi / 4))
        cell = cells_of(np.add(cell, (np.sin(angle), np.cos(angle))))[0]
    return np.array(path[int(np.argmax(turn.fitness(path)))])
