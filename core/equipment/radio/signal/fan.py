"""Maps the signal of one mast over a window, from a fan of rays. Each cell takes the nearest ray.

The rays double whenever the distance does. So which ray a cell takes depends on its offset from
the mast alone, and no tile or crop changes a result.
"""

import math
from typing import NamedTuple

import numpy as np

from ....model.aiming import heading_of
from ....model.bitset import lowest_bit
from ....model.sight import Observer
from ....model.terrain import Terrain
from ....model.window import Window
from ....runtime.compiler import inlined, lean_kernel
from ....runtime.simd import as_bits, filled, load, rounded_down, store, where
from ..transmitter import BACK_LOSS, Transmitter
from . import terms
from .along_ray import RayBuffers, follow
from .terms import Wave
from .track import LANE_NUMBERS, LANES, Course, Land, Track, sample

OCTANTS = range(8)
# An octant has at least FEWEST_RAYS rays, and RAYS_PER_CELL for each cell across it.
FEWEST_RAYS, RAYS_PER_CELL = 128, 1.375


class Emitter(NamedTuple):
    """A mast as kernels take it: its cell, that cell's size, and its transmitter's settings.

    `antenna` is an elevation, `receiver` a height above the ground, and `beam` a width in degrees.
    """

    row: int
    column: int
    width: float
    height: float
    antenna: float
    receiver: float
    range: float
    level: float
    heading: float
    beam: float

    @classmethod
    def of(cls, terrain: Terrain, site: Observer, own: Transmitter) -> "Emitter":
        cell, (mast, receiver) = (int(site.row), int(site.column)), own.antenna_heights
        antenna = float(terrain.footing(own.on_surface)[cell]) + mast
        width, height = terrain.cell_size.at(*cell)
        return cls(
            *cell, width, height, antenna, float(receiver), own.range * (1 + 1e-9),
            float(own.level), float(heading_of(own)), own.azimuth_span,
        )  # fmt: skip


def quadrant_of(site: Observer, octant: int, window: Window) -> Window:
    """Return the part of a window that holds an octant's cells."""
    row, column = site.cell
    rows = (window.top, row + 1) if octant & 1 else (row, window.bottom)
    columns = (window.left, column + 1) if octant & 2 else (column, window.right)
    return window.clipped(Window(rows[0], columns[0], rows[1], columns[1]))


def draw_octants(
    terrain: Terrain,
    site: Observer,
    own: Transmitter,
    octants: range,
    window: Window,
    is_rough: bool = False,
) -> np.ndarray:
    """Return the signal in dBm over a window. It is -inf in other octants and out of range.

    If it `is_rough`, a value may be any other on the same side of the transmitter's threshold.
    """
    land = Land.of(terrain)
    mast = Emitter.of(terrain, site, own)
    wave = Wave.of(own.frequency, own.bend)
    signal, track = np.full(window.shape, -np.inf, np.float32), Track.empty(land)
    points = len(track.steps)
    buffers, rows = RayBuffers.empty(points), (np.zeros(points), np.zeros(points))
    threshold = float(own.threshold) if is_rough else math.nan
    part = octants.start, octants.stop, Window(*map(int, window))
    _draw(land, wave, mast, *part, threshold, track, buffers, *rows, signal.ravel())
    if 0 in octants and window.holds(*site.cell):
        rise = float(terrain.elevation[site.cell]) + mast.receiver - mast.antenna
        own_cell = site.row - window.top, site.column - window.left
        signal[own_cell] = mast.level - terms.free_space(wave, 0.0, rise)
    return signal


@inlined
def off_axis_loss(east: float, north: float, heading: float, beam: float) -> float:
    """Return the dB lost towards a place by an antenna with a half-power `beam` in degrees."""
    if beam >= 360 or not (east or north):
        return 0.0
    off = (math.degrees(math.atan2(east, north)) - heading + 180) % 360 - 180
    return min(12 * (off / beam) ** 2, BACK_LOSS)


@lean_kernel
def _draw(
    land: Land,
    wave: Wave,
    mast: Emitter,
    first: int,
    end: int,
    window: Window,
    threshold: float,
    track: Track,
    work: RayBuffers,
    losses: np.ndarray,
    places: np.ndarray,
    signal: np.ndarray,
) -> None:
    for octant in range(first, end):
        _draw_octant(
            land, wave, mast, octant, window, threshold, track, work, losses, places, signal
        )


@inlined
def _draw_octant(
    land: Land,
    wave: Wave,
    mast: Emitter,
    octant: int,
    window: Window,
    threshold: float,
    track: Track,
    work: RayBuffers,
    losses: np.ndarray,
    places: np.ndarray,
    signal: np.ndarray,
) -> None:
    """Fill in an octant's signal. Its bits say whether it goes up, left, and along the rows."""
    down, right, along_rows = 1 - 2 * (octant & 1), 1 - (octant & 2), octant >= 4
    rows = _span(window.top - mast.row, window.bottom - 1 - mast.row, down)
    columns = _span(window.left - mast.column, window.right - 1 - mast.column, right)
    (nearest, farthest), (least, most) = (columns, rows) if along_rows else (rows, columns)
    ahead, aside = (mast.width, mast.height) if along_rows else (mast.height, mast.width)
    sign, side = (right, down) if along_rows else (down, right)
    width, farthest = window.right - window.left, int(min(farthest, mast.range / ahead))
    origin = (mast.row - window.top) * width + mast.column - window.left
    stride, side_stride = (sign, side * width) if along_rows else (sign * width, side)
    count = _rays_at(farthest)
    # An axis or a diagonal belongs to one of the two octants beside it.
    for ray in range(side < 0, count + 1 - along_rows):
        drift, own_count = ray / count, count // (ray & -ray if ray else count)
        # Nearer than this, the cells take coarser rays.
        first = int(own_count / (2 * RAYS_PER_CELL)) * (own_count > FEWEST_RAYS) + 1
        first = max(first, nearest)
        pace = math.hypot(ahead, drift * aside)
        last = int(min(farthest, (mast.range + aside) / pace, (most + 0.5) / max(drift, 1e-12)))
        if first > last or last * drift < least - 0.5:
            continue
        course = Course(mast.row, mast.column, along_rows, sign, side * drift, pace / 1000)
        points, end = sample(land, course, last, mast.antenna, track), 0
        numbers = load(LANE_NUMBERS, 0, LANES)
        rays = filled(numbers, FEWEST_RAYS)
        for start in range(1, points, LANES):
            step = where(numbers + start < points, load(track.steps, start, LANES), 0)
            while as_bits(rays < step * RAYS_PER_CELL):
                rays = where(rays < step * RAYS_PER_CELL, rays + rays, rays)
            beside = rounded_down(step * drift + 0.5)
            off = (rays + rays) * (step * drift - beside)
            is_own = (step >= first) & (off + step >= 0) & (off < step)
            is_near = step * step * ahead**2 + beside * beside * aside**2 <= mast.range**2
            is_wanted = is_own & is_near & (beside >= least) & (beside <= most)
            store(losses, start, where(is_wanted, filled(step, 0), math.inf))
            store(places, start, step * stride + beside * side_stride + origin)
            end = min(start + LANES, points) if as_bits(is_wanted) else end
        east, south = (
            (sign * ahead, side * drift * aside)
            if along_rows
            else (side * drift * aside, sign * ahead)
        )
        level = mast.level - off_axis_loss(east, -south, mast.heading, mast.beam)
        follow(wave, track, end, land.tops.size > 0, mast.receiver, level - threshold, work, losses)
        for start in range(1, end, LANES):
            found = as_bits(load(losses, start, LANES) < math.inf)
            while found:
                point = np.uint64(start + lowest_bit(found))
                signal[np.uint64(places[point])] = level - losses[point]
                found &= found - 1


@inlined
def _span(low: int, high: int, sign: int) -> tuple[int, int]:
    """Return a range of offsets, counted in the direction in which an octant goes."""
    return (low, high) if sign > 0 else (-high, -low)


@inlined
def _rays_at(step: int) -> int:
    rays = FEWEST_RAYS
    while rays < RAYS_PER_CELL * step:
        rays *= 2
    return rays
