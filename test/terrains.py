"""Seeded terrain for tests, and the public data where it is at hand."""

import os
from pathlib import Path

import numpy as np
import pytest
from scipy import ndimage

DATA = Path(os.environ.get("VIEWSITE_DATA") or Path(__file__).parents[2] / "shared" / "data")


def mountains(shape, seed=0, relief=300.0):
    random = np.random.default_rng(seed)
    heights = sum(
        scale**2 * ndimage.gaussian_filter(random.normal(size=shape), scale, mode="wrap")
        for scale in (1, 2, 4, 8)
    )
    heights = heights - heights.min()
    return (500 + relief * heights / max(heights.max(), 1e-9)).astype(np.float32)


def city(shape, seed=0):
    """Gentle ground, and a surface of flat-roofed blocks and thin walls on it."""
    random = np.random.default_rng(seed)
    ground = mountains(shape, seed, relief=4)
    surface = ground.copy()
    for _ in range(max(2, ground.size // 250)):
        row, column = random.integers(shape)
        rows, columns = random.integers(1, 9, 2)
        surface[row : row + rows, column : column + columns] = 504 + random.integers(1, 20)
    return ground, surface


def with_holes(heights, seed=0, share=0.08):
    holed = heights.copy()
    holed[np.random.default_rng(seed).random(heights.shape) < share] = np.nan
    return holed


def public(name):
    path = DATA / name
    if not path.exists():
        pytest.skip(f"{name} is not in {DATA}; set VIEWSITE_DATA to the public data's folder")
    return path


def public_heights(name):
    gdal = pytest.importorskip("osgeo.gdal")

    dataset = gdal.Open(str(public(name)))
    return dataset.ReadAsArray().astype(np.float32), dataset.GetGeoTransform()[1]
