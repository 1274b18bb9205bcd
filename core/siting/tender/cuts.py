"""Linear inequalities that every choice which meets the requirements keeps.

Each says that the columns must bring enough weight of some cells. They are the Benders cuts of
Cordeau, Furini and Ljubić (2019) for partial covering, with a row for each set of cells.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...model.bitset import add_chosen
from ...model.cell_sets import packed
from ...runtime.compiler import kernel
from .columns import Columns
from .compliance import ROUNDING
from .model import Model, State
from .tally import NONE

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix


class Cuts(NamedTuple):
    """For each of the sets `owners`: `scales` × the weight that columns have `among` ≥ `needs`.

    Columns on the set's `barred` cell count for nothing, and nor do the `held` ones. All figures
    are shares of the set's weight. With `is_capped`, no column brings more than is needed.
    """

    owners: np.ndarray
    scales: np.ndarray
    needs: np.ndarray
    barred: np.ndarray
    among: np.ndarray
    held: tuple[int, ...] = ()
    is_capped: bool = True

    def only(self, rows: np.ndarray) -> "Cuts":
        owners, scales, needs, barred = (each[rows] for each in self[:4])
        return self._replace(owners=owners, scales=scales, needs=needs, barred=barred)

    def matrix(self, model: Model, some: np.ndarray) -> "csr_matrix":
        """Return the coefficients, with a row for each cut and a column for each of `some`."""
        from scipy.sparse import csr_matrix

        pool, row_of = model.pool, np.full(model.pool.sets.count, NONE)
        row_of[self.owners] = np.arange(len(self.owners))
        runs, places = pool.columns.runs_of(some)
        rows = row_of[pool.columns.owners[runs]]
        kept = (rows != NONE) & (np.append(self.barred, NONE)[rows] != pool.cells[some[places]])
        kept &= ~np.isin(some, self.held)[places]
        runs, rows, places = runs[kept], rows[kept], places[kept]
        values = pool.columns.weigh(pool.sets, runs, self.among) * self.scales[rows]
        values = np.minimum(values, self.needs[rows]) if self.is_capped else values
        return csr_matrix((values, (rows, places)), (len(self.owners), len(some)))


class Separator:
    """Finds the cuts for the sets that need these `weights`, which are tightest at some choice."""

    def __init__(self, model: Model, weights: np.ndarray, is_capped: bool) -> None:
        self._model, self._is_capped, needs, sets = model, is_capped, model.needs, model.pool.sets
        self._totals = np.where(needs.totals > 0, needs.totals, 1)
        # Cells that count evenly are covered whole or not at all.
        is_even = np.bincount(sets.owners, sets.offsets >= 0, sets.count) == 0
        self._weights = weights * (1 - ROUNDING)
        self._weights[is_even] = np.ceil(self._weights[is_even])
        self._owners = np.flatnonzero(weights > 0)
        needs_all = self._weights >= needs.totals * (1 - 2 * ROUNDING)
        # To survive any loss, a set that needs all its cells needs one more view of each.
        self._times = needs.times + (needs.survives & needs_all)
        self._may_fail = needs.survives & ~needs_all & (weights > 0)

    def at_shares(self, some: np.ndarray, shares: np.ndarray) -> list[Cuts]:
        """Return the cuts at a choice that takes each of some columns in part."""
        model, pool = self._model, self._model.pool
        columns = np.concatenate([model.fixed, some[shares > 0]]).astype(np.int64)
        shares = np.concatenate([np.ones(len(model.fixed)), shares[shares > 0]])
        found = [
            self._cuts(columns, shares, np.full(pool.sets.count, NONE, np.int64), self._owners)
        ]
        if self._may_fail.any() and len(columns):
            runs, places = pool.columns.runs_of(columns)
            losses = pool.columns.weigh(pool.sets, runs, found[0].among) * shares[places]
            order, barred = np.argsort(losses), np.full(pool.sets.count, NONE, np.int64)
            barred[pool.columns.owners[runs[order]]] = pool.cells[columns[places[order]]]
            found.append(self._cuts(columns, shares, barred, np.flatnonzero(self._may_fail)))
        return found

    def at_choice(self, state: State) -> Cuts:
        """Return cuts that a failing choice breaks: other columns must bring what it lacks."""
        model = self._model
        wishes, owners = model.wishes(state), np.flatnonzero(state.lack)
        lack = (state.lack - ROUNDING * model.sought) / self._totals
        held = (*model.fixed, *state.chosen)
        return Cuts(
            owners,
            1 / self._totals[owners],
            lack[owners],
            wishes.barred[owners],
            wishes.wanted,
            held,
        )

    def _cuts(
        self, columns: np.ndarray, shares: np.ndarray, barred: np.ndarray, owners: np.ndarray
    ) -> Cuts:
        model, pool, sets = self._model, self._model.pool, self._model.pool.sets
        views = _views(pool.columns, pool.cells, len(sets.masks), columns, shares, barred)
        among = (
            packed(views < (self._times[sets.owners] - 1e-6).astype(np.float32)[:, None])
            & sets.masks
        )
        needs = (self._weights - (model.needs.totals - sets.weigh(among))) / self._totals
        scales = 1 / (self._totals * self._times)
        cuts = Cuts(owners, scales[owners], needs[owners], barred[owners], among, (), False)
        if model.fixed:
            brought = cuts.matrix(model, np.array(model.fixed)) @ np.ones(len(model.fixed))
            cuts = cuts._replace(needs=cuts.needs - brought)
        return cuts._replace(is_capped=self._is_capped)


@kernel
def _views(
    columns: Columns,
    cells: np.ndarray,
    size: int,
    some: np.ndarray,
    shares: np.ndarray,
    barred: np.ndarray,
) -> np.ndarray:
    """Return for each cell of each word the sum of the shares of the columns that cover it."""
    views = np.zeros((size, 64), np.float32)
    for index in range(len(some)):
        column, share = some[index], np.float32(shares[index])
        for run in range(columns.firsts[column], columns.firsts[column + 1]):
            if barred[columns.owners[run]] != cells[column]:
                for entry in range(columns.starts[run], columns.starts[run + 1]):
                    add_chosen(
                        views, 64 * np.int64(columns.words[entry]), columns.bits[entry], share
                    )
    return views
