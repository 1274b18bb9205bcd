"""Uneven weights, like those of population or risk."""

import numpy as np
from scipy import ndimage


def uneven_weights(ground: np.ndarray, seed: int = 0) -> dict[str, np.ndarray]:
    random = np.random.default_rng(seed)
    few = np.ones(ground.shape)
    few.flat[random.choice(few.size, 25, replace=False)] = 20_000
    smooth = ndimage.gaussian_filter(random.normal(size=ground.shape), 3)
    kinds = {
        "25 heavy cells": few,
        "noise": np.exp(2.5 * random.normal(size=ground.shape)),
        "smooth noise": np.exp(2.5 * smooth / smooth.std()),
        "valley towns": _towns(ground, random),
    }
    return {name: weights.astype(np.float32) for name, weights in kinds.items()}


def _towns(ground: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Return the weights of made-up towns, each some 30 cells across and in a valley."""
    depth, count = ndimage.gaussian_filter(ground, 15) - ground, max(ground.size // 20_000, 6)
    centres = np.zeros(ground.shape)
    deepest = np.flatnonzero(depth > np.quantile(depth, 0.9))
    centres.flat[random.choice(deepest, count)] = random.lognormal(0, 1, count)
    people = ndimage.gaussian_filter(centres, 6) * (depth > np.quantile(depth, 0.7))
    people *= random.lognormal(0, 0.7, ground.shape)
    return 0.1 + np.where(people > 0.01 * people.max(), 1000 * people / people.max(), 0)
