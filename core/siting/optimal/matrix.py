"""The coverage matrix: which candidates see which demand."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from ...covering.model import DemandRows, fingerprints
from ...model.bitset import Bitset, cells_among
from ...model.bitset_stack import BitsetStack
from ...runtime.compiler import kernel
from ...runtime.progress import Progress
from ...runtime.workers import batches
from ..state.candidate_views import CandidateViews

if TYPE_CHECKING:
    from scipy.sparse import csc_matrix

# Every demand cell is used while the merged matrix stays within this many rows and entries.
MOST_ROWS, MOST_ENTRIES = 30_000, 1_000_000
# A sample aims at this many entries, within these numbers of rows.
SAMPLE_ENTRIES, SAMPLE_ROWS = 150_000, (2000, 10_000)
# Beyond this many demand cells, merging is not even tried.
MOST_MERGED_CELLS = 20_000_000


@dataclass(frozen=True, eq=False)
class CoverageMatrix:
    """A matrix with a column for each candidate, and a row for each of some `cells`.

    A row stands for `weights` of the demand, which existing sites have `covered` so many times.
    """

    cells: np.ndarray
    weights: np.ndarray
    covered: np.ndarray
    entries: "csc_matrix"
    # How many cells were drawn, or 0 if the rows stand for every cell.
    draws: int

    @property
    def sampled(self) -> bool:
        return self.draws > 0

    def with_cells(
        self, candidates: CandidateViews, cells: np.ndarray, progress: Progress
    ) -> "CoverageMatrix":
        """Return the matrix with rows for more cells, whose weights are negligible."""
        weights = np.append(self.weights, np.full(len(cells), self.weights.min() / 1000))
        return _matrix(candidates, np.append(self.cells, cells), weights, self.draws, progress)

    def rows(self, backup: float) -> DemandRows:
        return DemandRows(self.entries.tocsr().astype(np.int32), self.weights, self.covered, backup)

    def weight_seen(self, chosen: list[int]) -> float:
        return float(self.weights[self.covered + self.entries[:, chosen].getnnz(axis=1) > 0].sum())

    def percent_seen(self, chosen: list[int]) -> float:
        return float(100 * (self.weight_seen(chosen) / self.weights.sum()))


def whole_matrix(
    candidates: CandidateViews, demand_count: int, progress: Progress
) -> CoverageMatrix | None:
    """Return the matrix of all the demand, or None if it is too large.

    A `demand_count` above 0 sets the most cells. Otherwise the size after merging rows decides.
    """
    coverage, terrain = candidates.layout.coverage, candidates.layout.problem.terrain
    demand = coverage.demand.cells(terrain.window)
    if np.count_nonzero(demand) <= (demand_count or MOST_MERGED_CELLS):
        cells, weights, entries = _merged(candidates, demand, progress)
        if demand_count or (len(cells) <= MOST_ROWS and entries <= MOST_ENTRIES):
            return _matrix(candidates, cells, weights, 0, progress)
    return None


def sampled_matrix(
    candidates: CandidateViews, demand_count: int, seed: int, progress: Progress
) -> CoverageMatrix:
    """Return the matrix of a sample of the demand. A `demand_count` above 0 sets its size."""
    coverage, terrain = candidates.layout.coverage, candidates.layout.problem.terrain
    demand = coverage.demand.cells(terrain.window)
    if not demand_count:
        seen_by = candidates.overlaps([coverage.demand]).sum() / coverage.whole
        demand_count = int(np.clip(SAMPLE_ENTRIES / max(seen_by, 1), *SAMPLE_ROWS))
    jitter = np.random.default_rng(seed).random(demand_count)
    sample = _spread_sample(demand, coverage.weights, demand_count, jitter)
    cells, draws = np.unique(sample, return_counts=True)
    weights = draws * (coverage.whole / demand_count)
    return _matrix(candidates, cells, weights, demand_count, progress)


def _merged(
    candidates: CandidateViews, demand: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray, int]:
    """Merge cells that the same candidates see. Returns one of each, weights, and the entries."""
    coverage, cells = candidates.layout.coverage, np.flatnonzero(demand)
    keys = np.zeros(demand.shape, np.uint64)
    baseline = candidates.layout.baseline
    existing = map(coverage.demand.holding, (baseline.unseen, baseline.seen_once))
    views = chain(map(candidates.views.item, range(len(candidates))), existing)
    for view, key in zip(views, fingerprints(len(candidates) + 2), strict=True):
        progress.update(0)
        view.add_to(keys, key)
    _, examples, groups = np.unique(keys[demand], return_index=True, return_inverse=True)
    weights = np.bincount(groups, None if coverage.weights is None else coverage.weights[demand])
    chosen = np.zeros(demand.shape, bool)
    chosen.flat[cells[examples]] = True
    entries = BitsetStack.of([Bitset.of(chosen)]).overlaps(candidates.views, None).sum()
    return cells[examples], weights.astype(float), int(entries)


def _matrix(
    views: CandidateViews, cells: np.ndarray, weights: np.ndarray, draws: int, progress: Progress
) -> CoverageMatrix:
    from scipy import sparse

    layout, coverage = views.layout, views.layout.coverage
    order = np.argsort(cells)
    cells, weights = cells[order], weights[order]
    chosen = np.zeros(coverage.shape, bool)
    chosen.flat[cells] = True
    shared = views.views, Bitset.of(chosen).bits, cells, coverage.shape[1]
    parts = layout.run.workers.map(_columns, shared, batches(range(len(views)), 128), progress)
    columns = [rows for part in parts for rows in part]
    starts = np.cumsum([0, *map(len, columns)], dtype=np.int64)
    arrays = np.ones(starts[-1], bool), np.concatenate(columns), starts
    entries = sparse.csc_matrix(arrays, (len(cells), len(columns)))
    places, baseline = np.divmod(cells, coverage.shape[1]), layout.baseline
    unseen, once = _holds(baseline.unseen, *places), _holds(baseline.seen_once, *places)
    return CoverageMatrix(cells, weights, np.where(unseen, 0, np.where(once, 1, 2)), entries, draws)


def _holds(bits: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    return (bits[rows, columns // 64] >> (columns % 64).astype(np.uint64)) & np.uint64(1) > 0


def _columns(
    shared: tuple[BitsetStack, np.ndarray, np.ndarray, int], some: Sequence[int]
) -> list[np.ndarray]:
    views, among, cells, width = shared
    return [np.searchsorted(cells, cells_among(*views.item(index), among, width)) for index in some]


@kernel
def _spread_sample(
    demand: np.ndarray, weights: np.ndarray | None, count: int, jitter: np.ndarray
) -> np.ndarray:
    """Draw one cell from each of `count` patches of equal weight.

    The patches are stretches of a path that snakes through bands about as tall as a patch is wide.
    """
    rows, columns = demand.shape
    band = max(1, int(np.sqrt(demand.sum() / count)))
    total = 0.0
    cells, taken = np.zeros(count, np.int64), 0
    for drawing in (False, True):
        passed = 0.0
        for top in range(0, rows, band):
            for step in range(columns):
                column = columns - 1 - step if top // band % 2 else step
                for row in range(top, min(top + band, rows)):
                    if not demand[row, column]:
                        continue
                    passed += 1.0 if weights is None else weights[row, column]
                    while (
                        drawing
                        and taken < count
                        and (taken + jitter[taken]) / count * total <= passed
                    ):
                        cells[taken] = row * columns + column
                        taken += 1
        total = passed
    return cells
