"""Finds cells that are worth offering, where a site may be built on any allowed cell."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...model.cell_sets import DENSITY
from ...model.sight import Observer
from ...model.window import Cell, Window
from ...runtime.errors import InputError
from ...runtime.progress import BufferedProgress, Progress, standing
from ...visibility.kinds import is_line_of_sight, kind_of, line_of_sight
from ..candidates.by_sight import affordable_count
from ..candidates.thinning import best_of_blocks, spacing_for_blocks
from ..relaying.relays import site_relays
from ..state.layout import Layout
from ..state.ranking import COARSE, FINE, Ranking
from ..state.screen import Grade
from . import tally
from .costs import Market
from .model import Model
from .pool import Pool

# If the allowed cells are no more than this, all of them are offered.
FEW_CELLS = 1500
# The cells that are offered at first, those that join in a round, and for what is out of reach.
FIRST, MORE, FOR_REACH, REACH_ROUNDS = 400, 120, 500, 6
# A set of at most so many cells is looked at from its own cells, as long as all those are few.
SMALL_SET, MOST_LOOKED_FROM = 32, 3000
# The rays of a map that proposes cells, and those of one that a bound rests on.
PROPOSING, SCREEN, CLOSER_LOOK = Grade(48, 0), Grade(72, 0.15, 5), Grade(360, 0.02)
# The most memory for the columns.
MOST_BYTES = 2**30
# The word, the (row, column) and the weight of each of some cells.
WeightedCells = tuple[np.ndarray, np.ndarray, np.ndarray]


class Places:
    """Adds offers to a pool. `left` holds the allowed cells that it has not offered yet."""

    def __init__(
        self, pool: Pool, market: Market, allowed: np.ndarray, seconds: float, progress: Progress
    ) -> None:
        self._pool, self._market, self._progress = pool, market, progress
        self._layout, self._problem, self.left = pool.layout, pool.layout.problem, allowed.copy()
        sights = [replace(self._problem.sight, **each.sight) for each in market.catalogue]
        sights = sights or [self._problem.sight]
        self._kind = kind_of(sights[0])
        self._sights = sights
        # The sight that sees all that any model could.
        self._widest = replace(
            line_of_sight(max(sights, key=lambda each: each.range)),
            observer_height=max(each.observer_height for each in sights),
        )
        self._scale = 1.0
        if self._kind.needs_candidates and not pool.only_relays:
            self._scale = min(
                affordable_count(self._problem, seconds) / len(sights) / (2.5 * FIRST), 1
            )
        elif self._kind.cover:
            # Sight says little of what a camera gains, so it needs more places to choose from.
            self._scale = 2.0
        # The sets for which every cell that could help has been offered.
        self.exhausted: set[int] = set()

    @property
    def can_bound(self) -> bool:
        """Whether a map of sight lines bounds what a site on any cell is worth for its cost."""
        is_priced = self._market.mount_costs.min(where=self.left, initial=1) > 0
        return (
            not self._pool.only_relays
            and is_line_of_sight(self._problem.sight)
            and not self._market.catalogue
            and bool(is_priced)
        )

    def offer(self, cells: Iterable[Cell], progress: Progress | None = None) -> int:
        """Offer those of the cells that are left, and return their number."""
        if self._pool.columns.bits.nbytes * 1.5 > MOST_BYTES:
            return 0
        fresh = [each for each in dict.fromkeys(map(tuple, cells)) if self.left[each]]
        for each in fresh:
            self.left[each] = False
        offers = (offer for each in fresh for offer in self._market.on(each))  # type: ignore[arg-type]
        self._pool.add(offers, progress or standing(self._progress, 0))
        return len(fresh)

    def offer_first(self, weights: np.ndarray, progress: Progress) -> None:
        """Offer well-spread cells that see much of the sets, which count by their `weights`."""
        sets, few = (
            self._pool.sets,
            FEW_CELLS
            * min(self._scale, 1)
            / (1 if self._kind.cover else len(self._problem.sectors(self._problem.sight))),
        )
        is_cut = self._problem.connection and self._problem.is_cropped
        if np.count_nonzero(self.left) <= few and not is_cut:
            self.offer(np.argwhere(self.left).tolist(), progress)
            return
        words, cells, own = sets.cells(sets.masks * (weights[sets.owners] > 0))
        values = self._map(words, cells, own * weights[sets.owners[words]])
        found = self._spread(values, FIRST)
        if not self._kind.cover:
            # Hills see other ground than their slopes, and relays and signals get farthest there.
            is_far = self._problem.connection or not self._kind.within_sight
            ground = np.nan_to_num(self._problem.terrain.footing(self._widest.on_surface))
            count = 2 * FIRST if self._pool.only_relays else FIRST / (2 if is_far else 3)
            found += self._spread(ground - ground.min() + 1, count)
        self.offer(found, progress)
        small = [each for each in self._small_sets() if weights[each] > 0]
        if self._kind.cover and small:
            # What needs a close view is covered from few cells, which sight alone does not find.
            count = max(4 * FOR_REACH // len(small), 4)
            near = (
                self._in_range(sets.masks * (sets.owners == each))
                for each in small[: 2 * FOR_REACH]
            )
            self.offer(cell for each in near for cell in self._spread(each, count / self._scale))

    def offer_for_reach(self, model: Model) -> bool:
        """Offer cells that may help the sets beyond the pool's reach. Return whether any do."""
        sets, needs = self._pool.sets, model.needs
        short = set(np.flatnonzero(model.is_out_of_reach).tolist()) - self.exhausted
        if not (short and self.left.any()):
            return False
        everything = model.count(range(len(model.fixed), len(self._pool)))
        wanted = tally.wanted_cells(sets, everything, needs.times, needs.survives)[0]
        wanted = wanted * np.isin(sets.owners, list(short))
        words, cells, weights = sets.cells(wanted)
        is_exact = (
            len(cells) <= MOST_LOOKED_FROM
            and is_line_of_sight(self._problem.sight)
            and len(self._sights) == 1
        )
        values = (
            self._map(words, cells, weights / needs.totals[sets.owners[words]], is_exact)
            * self.left
        )
        helpful = values > 0 if is_exact else self._in_range(wanted) > 0
        if np.count_nonzero(helpful) <= FOR_REACH * self._scale**2:
            self.offer(np.argwhere(helpful).tolist())
            self.exhausted |= set() if (helpful & self.left).any() else short
            return bool(helpful.any())
        found = self._spread(values * helpful, FOR_REACH / 2) + self._spread(
            helpful * 1.0, FOR_REACH / 4 * (not is_exact)
        )
        return self.offer(found) > 0

    def offer_profitable(self, multipliers: WeightedCells, costs: np.ndarray, rate: float) -> int:
        """Offer the cells whose profit may be worth their `costs`."""
        ratios = self._map(*multipliers) / np.maximum(costs, 1e-9) * self.left
        best = _highest(ratios * (ratios > 0.97 * rate), self._scale * MORE / 4)
        return self.offer(best + self._spread(ratios * (ratios > 0.9 * rate), MORE))

    def best_ratio(self, multipliers: WeightedCells, costs: np.ndarray, rate: float) -> float:
        """Return the most profit for its cost that a cell outside the pool may have."""
        ratios = self._map(*multipliers, least=rate * costs) / np.maximum(costs, 1e-9)
        self.offer(_highest(ratios * (ratios > rate) * self.left, 2 * MORE))
        return float(ratios.max(where=self.left, initial=0))

    def offer_around(self, sites: Sequence[Observer], seed: int) -> int:
        """Offer the neighbours of some sites, and a few cells farther out."""
        terrain, chance = self._problem.terrain, np.random.default_rng(seed)
        near = [(down, across) for down in (-1, 0, 1) for across in (-1, 0, 1)]
        side = math.sqrt(terrain.window.size / FIRST)
        count = math.ceil(12 * min(self._scale, 1))
        cells = [
            np.add(site.cell, step)
            for site in sites
            for step in [*near, *chance.normal(0, side / 3, (count, 2)).round().astype(int)]
        ]
        inside = [each.tolist() for each in cells if terrain.window.holds(*each)]
        return self.offer(
            chance.permutation(inside)[: round(3 * MORE * min(self._scale, 1))].tolist()
            if inside
            else []
        )

    def offer_relays(self, masts: Sequence[Observer], avoided: Sequence[Cell] = ()) -> int:
        """Offer the cells of relays that would join some masts, but not the `avoided` ones."""
        if not (connection := self._problem.connection) or len(masts) < 2:
            return 0
        problem = self._problem.unlinked().varied(existing=()).with_fixed(masts)
        allowed = problem.allowed.copy()
        for cell in avoided:
            allowed[cell] = False
        with suppress(InputError):
            unheard = BufferedProgress(standing(self._progress, 0))
            relays = site_relays(
                problem.varied(allowed=allowed), connection.reach.radio, progress=unheard
            )
            return self.offer(each.cell for each in relays.observers)
        return 0

    def _small_sets(self) -> list[int]:
        sets = self._pool.sets
        sizes = np.bincount(sets.owners[sets.cells(sets.masks)[0]], minlength=sets.count)
        return np.flatnonzero((sizes > 0) & (sizes <= SMALL_SET)).tolist()

    def _in_range(self, bits: np.ndarray) -> np.ndarray:
        """Return 1 on the cells that are left, and near enough to cover one of these."""
        from scipy.ndimage import distance_transform_edt

        sets, terrain = self._pool.sets, self._problem.terrain
        words, cells, _ = sets.cells(bits)
        densities, near = (
            np.nan_to_num(sets.limits[sets.owners[words], DENSITY]),
            np.zeros(terrain.shape, bool),
        )
        sizes = terrain.cell_size.least_height, terrain.cell_size.least_width
        for density in np.unique(densities).tolist():
            ranges = (
                self._kind.range_for(each, density) if density else each.range
                for each in self._sights
            )
            metres, own = max(ranges), cells[densities == density]
            window = Window(*own.min(axis=0).tolist(), *(own.max(axis=0) + 1).tolist())
            window = window.grown(*terrain.cell_size.reach(metres)).clipped(terrain.window)
            far = np.ones(window.shape, bool)
            far[tuple((own - window[:2]).T)] = False
            near[window.slices] |= distance_transform_edt(far, sizes) <= metres * (1 + 1e-6)
        return (near & self.left).astype(np.float32)

    def _spread(self, values: np.ndarray, count: float) -> list[Cell]:
        values, count = (values * self.left).astype(np.float32), math.ceil(count * self._scale)
        if not (count and values.any()):
            return []
        size = self._problem.terrain.typical_cell
        return best_of_blocks(values, spacing_for_blocks(values > 0, size, count), size, count)

    def _map(
        self,
        words: np.ndarray,
        cells: np.ndarray,
        weights: np.ndarray,
        is_exact: bool = False,
        least: np.ndarray | None = None,
    ) -> np.ndarray:
        """Map the weight of some cells that is in sight from each cell.

        With `least`, it errs on the high side, and less so where it is above that.
        """
        terrain, layout, sight = self._problem.terrain, self._layout, self._widest
        owners = self._pool.sets.owners[words]
        is_small = is_exact | (np.bincount(owners, minlength=1)[owners] <= SMALL_SET)
        is_small &= is_exact or np.count_nonzero(is_small) <= MOST_LOOKED_FROM
        values = np.zeros(terrain.shape, np.float32)
        # Rays would miss single cells, so those are looked at from their own end.
        targets = [Observer(row, column, sight) for row, column in cells[is_small].tolist()]
        for view, weight in zip(
            layout.reverse_viewsheds.of(targets), weights[is_small], strict=True
        ):
            view.add_to(values, weight)
        if is_small.all():
            return values
        grid = np.zeros(terrain.shape, np.float32)
        np.add.at(grid, tuple(cells[~is_small].T), weights[~is_small])
        if not is_line_of_sight(self._problem.sight):
            layout = Layout(self._problem.varied(aiming=None, existing=()), layout.run)
        grades = (PROPOSING, PROPOSING) if least is None else (SCREEN, CLOSER_LOOK)

        def weights_of(window: Window) -> np.ndarray:
            return np.ascontiguousarray(grid[window.slices])

        ranking, progress = (
            Ranking(layout, sight, weights_of, grades[1].rays, *grades),
            standing(self._progress, 0),
        )
        ranking.compute_all(self.left, COARSE, progress)
        if least is not None:
            in_doubt = self.left & (values + ranking.values > least) & (ranking.grades == COARSE)
            ranking.compute_all(in_doubt, FINE, progress)
        return values + ranking.values


def _highest(values: np.ndarray, count: float) -> list[Cell]:
    places = np.flatnonzero(values)
    best = places[np.argsort(-values.flat[places], kind="stable")[: math.ceil(count)]]
    return [divmod(each, values.shape[1]) for each in best.tolist()]
