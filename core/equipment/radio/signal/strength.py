"""Computes the signal of any number of masts, as a map or at some receivers."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

import numpy as np

from .....support.translation import tr
from ....model.bitset import Bitset
from ....model.sight import Observer
from ....model.terrain import Terrain
from ....model.window import Cell, Window
from ....runtime.errors import InputError
from ....runtime.progress import SILENT, Progress
from ....runtime.workers import Threads, Workers
from ..transmitter import Transmitter
from .fan import OCTANTS, Emitter, draw_octants, off_axis_loss, quadrant_of
from .paths import losses_between
from .terms import Wave

# A mast that reaches fewer cells is one task.
WORTH_SHARING = 50_000


class Signal(NamedTuple):
    """Maps of the `strongest` signal in dBm, the index of its `mast`, and how many masts `serve`.

    Out of every mast's range and on nodata, they are NaN, -1 and 0.
    """

    strongest: np.ndarray
    mast: np.ndarray
    serve: np.ndarray


def signal_strength(
    terrain: Terrain,
    masts: Observer | Iterable[Observer],
    *,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Signal:
    """Map the strongest signal. The terrain's surface is clutter, and its water is sea.

    The map is an estimate: the loss comes from a model, and each cell takes the nearest of a fan of
    rays.

    Parameters:
        terrain: The ground.
        masts: One or several observers whose sight is a `Transmitter`.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> plain = core.Terrain([[0, 0, 0, 0]], cell_size=100)
        >>> masts = [core.Observer(0, column, core.Transmitter()) for column in (0, 3)]
        >>> core.signal_strength(plain, masts).mast.tolist()
        [[0, 0, 1, 1]]
    """
    masts = [masts] if isinstance(masts, Observer) else list(masts)
    _check(terrain, masts)
    return signal_over(terrain, masts, terrain.window, workers or Threads(), progress)


def signal_over(
    terrain: Terrain,
    masts: Sequence[Observer],
    window: Window,
    workers: Workers,
    progress: Progress,
) -> Signal:
    indexes, tasks = [], []
    for index, mast in enumerate(masts):
        near = terrain.in_range(Window.at(*mast.cell), mast.sight).clipped(window)
        parts = [(range(each, each + 1), quadrant_of(mast, each, near)) for each in OCTANTS]
        for octants, part in parts if near.size > WORTH_SHARING else [(OCTANTS, near)]:
            indexes += [index] * bool(part.size)
            tasks += [(mast, octants, part)] * bool(part.size)
    strongest = np.full(window.shape, -np.inf, np.float32)
    best, serve = np.full(window.shape, -1, np.int32), np.zeros(window.shape, np.uint32)
    found = workers.map(_draw, terrain, tasks, progress)
    for index, (mast, _, part), values in zip(indexes, tasks, found, strict=True):
        place = part.inside(window).slices
        np.copyto(best[place], index, where=values > strongest[place])
        np.maximum(strongest[place], values, out=strongest[place])
        serve[place] += values >= np.float32(_own(mast).threshold)
    void = ~terrain.valid()[window.slices]
    best[void], serve[void] = -1, 0
    strongest[best < 0] = np.nan
    return Signal(strongest, best, serve)


def served_by(terrain: Terrain, mast: Observer) -> Bitset:
    """Return the cells where the mast's signal reaches its threshold."""
    near, own = terrain.in_range(Window.at(*mast.cell), mast.sight), _own(mast)
    # The bitset's words have to line up with those of the grid.
    near = near._replace(left=near.left // 64 * 64)
    values = draw_octants(terrain, mast, own, OCTANTS, near, is_rough=True)
    is_served = values >= np.float32(own.threshold)
    served = Bitset.of(is_served & ~np.isnan(terrain.elevation[near.slices]))
    return Bitset(served.bits, near.top, near.left // 64).trimmed()


def signal_at(terrain: Terrain, masts: Iterable[Observer], cells: Iterable[Cell]) -> np.ndarray:
    """Return the dBm from each mast (rows) at some cells (columns), by each path's own profile.

    Parameters:
        terrain: The ground.
        masts: Observers whose sight is a `Transmitter`. Their range plays no part.
        cells: The (row, column) of each receiver.

    Example:
        >>> from viewsite import core
        >>> valley = core.Terrain([[100, 0, 100]], cell_size=500)
        >>> core.signal_at(valley, [core.Observer(0, 0, core.Transmitter())], [(0, 2)]).round()
        array([[-68.]])
    """
    masts, receivers = list(masts), [Observer(*each) for each in cells]
    _check(terrain, masts)
    for each in receivers:
        terrain.check_observer(each)
    rows, columns = np.array([each.cell for each in receivers], np.int64).reshape(-1, 2).T
    found = np.empty((len(masts), len(rows)))
    for site, values in zip(masts, found, strict=True):
        mast, ends = Emitter.of(terrain, site, own := _own(site)), np.empty((len(rows), 2, 3))
        ends[:, 0] = *site.cell, mast.antenna
        receivers_at = terrain.elevation[rows, columns].astype(float) + mast.receiver
        ends[:, 1].T[:] = rows, columns, receivers_at
        east, north = (columns - mast.column) * mast.width, (mast.row - rows) * mast.height
        ways = zip(east, north, strict=True)
        values[:] = [mast.level - off_axis_loss(*way, mast.heading, mast.beam) for way in ways]
        values -= losses_between(terrain, Wave.of(own.frequency, own.bend), ends)
    return found


def _draw(terrain: Terrain, task: tuple[Observer, range, Window]) -> np.ndarray:
    mast, octants, window = task
    return draw_octants(terrain, mast, _own(mast), octants, window)


def _own(mast: Observer) -> Transmitter:
    return cast(Transmitter, mast.sight)


def _check(terrain: Terrain, masts: Sequence[Observer]) -> None:
    for each in masts:
        terrain.check_observer(each)
        if not isinstance(each.sight, Transmitter):
            raise InputError(tr("A mast has a signal only if its sight is a Transmitter."))
