"""Weighs every aim that a camera can choose, exactly, from one view all round."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import cast

import numpy as np

from ...model.aiming import all_round, heading_of
from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain, is_buried
from ...model.window import Window
from ...runtime.progress import Progress, step
from ...runtime.workers import batches
from ...siting.state.aim_search import AimSearch
from ...siting.state.problem import Problem
from ...siting.state.ranking import COARSE, FINE
from .aim_weights import Choices, WindowWeights, best_weights, every_weight
from .aiming import Angles, aimed, angles_of
from .camera import Camera
from .frame import OpticalAxis, framed, sight_of, vectors_to

# The most viewshed cells that are held at once, and the number of tasks that weigh them.
CELLS_AT_ONCE, TASKS = 3e7, 8
PLACES_AT_ONCE = 64
PlaceAndView = tuple[Observer, Bitset]
# The number of blocks across a camera's range at each grade. At any other, every cell is weighed.
BLOCKS = {COARSE: 18, FINE: 54}
# Up to FEW_CELLS cells are all weighed. Blocks are enlarged to keep their number to MOST_BLOCKS.
FEW_CELLS, MOST_BLOCKS = 400, 30_000
# The other cells of a block get this share of the weighed one's value, and so rank just below it.
BELOW = 0.999


class CameraAimSearch(AimSearch):
    """The search for a camera's aims. In a problem without `aiming`, each has only its own."""

    def screen(
        self,
        sight: Sight,
        cells: np.ndarray,
        weights: np.ndarray,
        window: Window,
        grade: int,
        progress: Progress,
    ) -> tuple[np.ndarray, bool]:
        """Weigh one cell of each block exactly, since rays know no frame."""
        problem, demand = self.problem, WindowWeights(weights, window.top, window.left)
        values = np.zeros(len(cells))
        useful = np.flatnonzero(_may_see(problem, sight, demand, cells))
        if not len(useful):
            return values, True
        side, cells = 1, cells[useful]
        if len(cells) > FEW_CELLS and grade in BLOCKS:
            reach = min(*problem.terrain.cell_size.reach(sight.range), max(problem.terrain.shape))
            side = max(int(reach / BLOCKS[grade]), math.ceil(math.sqrt(len(cells) / MOST_BLOCKS)))
        # A roof and the wall beneath it see different things.
        on_roof = problem.mounts.on_surface[tuple(cells.T)] if problem.mounts else 0
        keys = 2 * np.ravel_multi_index(tuple(cells.T // side), problem.terrain.shape) + on_roof
        order = np.argsort(np.square(cells % side - side // 2).sum(axis=1), kind="stable")
        _, first, block_of = np.unique(keys[order], return_index=True, return_inverse=True)
        places = [problem.site_on(cell, sight) for cell in cells[order[first]].tolist()]
        weights = self._best_weights(demand, progress, places)
        values[useful[order]] = BELOW * weights[block_of]
        values[useful[order[first]]] = weights
        return values, len(first) == len(useful)

    def _best_weights(
        self, demand: WindowWeights, progress: Progress, places: Sequence[Observer]
    ) -> np.ndarray:
        """Return the weight at each camera's best aim. They may differ only in their heights."""
        choices = Choices.of(*self._choices(places[0]))
        found: list[np.ndarray] = []
        rows, columns = self.problem.terrain.cell_size.reach(places[0].sight.range)
        cells = min(4 * (rows + 1) * (columns + 32), self.problem.terrain.window.size)
        groups = batches(places, max(CELLS_AT_ONCE / cells, TASKS))
        for index, group in enumerate(groups):
            self.run.progress.update(0)
            stage = step(progress, index, len(groups))
            pairs = list(zip(group, self._all_round_views(group, stage), strict=True))
            tasks = batches(pairs, len(group) / TASKS + 1)
            weigh = partial(_best_weights, self.problem.terrain, choices)
            found += self.run.workers.map(weigh, demand, tasks, self.run.progress)
        return np.concatenate(found)

    def weighed(
        self,
        places: Sequence[Observer],
        among: np.ndarray,
        weights: np.ndarray | None,
        least: float = 0.0,
    ) -> Iterator[dict[Observer, float]]:
        def weigh(_: None, pairs: Sequence[PlaceAndView]) -> list[dict[Observer, float]]:
            return [self._useful(*each, among, weights, least) for each in pairs]

        for group in batches(places, PLACES_AT_ONCE):
            pairs = list(zip(group, self._all_round_views(group, self.run.progress), strict=True))
            tasks = batches(pairs, len(group) / TASKS + 1)
            for found in self.run.workers.map(weigh, None, tasks, self.run.progress):
                yield from found

    def _useful(
        self,
        place: Observer,
        whole: Bitset,
        among: np.ndarray,
        weights: np.ndarray | None,
        least: float,
    ) -> dict[Observer, float]:
        table, useful = self._table(place, whole.among(among), weights, least)
        useful &= table >= min(least, table.max(where=useful, initial=0))
        # A camera that sees nothing still needs one aim.
        useful.flat[0] |= not useful.any()
        return dict(zip(self._observers(place, useful), table[useful].tolist(), strict=True))

    def best(
        self, place: Observer, among: np.ndarray, weights: np.ndarray | None
    ) -> tuple[float, Observer]:
        """Return the best aim. Of equals, it is the one that has its targets nearest the centre."""
        self.run.progress.update(0)
        view = next(self._all_round_views([place], self.run.progress)).among(among)
        table, _ = self._table(place, view, weights, np.inf)
        if not (most := float(table.max())):
            return 0.0, self._observers(place, table == 0)[0]
        equals = self._observers(place, table >= most * (1 - 1e-12))
        if len(equals) == 1:
            return most, equals[0]
        return most, max(equals, key=partial(self._centring, view, weights))

    def _centring(self, whole: Bitset, weights: np.ndarray | None, site: Observer) -> float:
        """Return the weighted mean cosine between the camera's axis and its targets."""
        terrain, camera = self.problem.terrain, cast(Camera, site.sight)
        cells, vectors = vectors_to(terrain, site, framed(whole, terrain, site, camera))
        east, north, rise, ahead = OpticalAxis.of(camera)
        cosines = (east * ahead, north * ahead, rise) @ (vectors / np.linalg.norm(vectors, axis=0))
        shares = np.ones(len(cosines)) if weights is None else weights[tuple(cells)]
        return float(cosines @ shares / (shares.sum() or 1))

    def _table(
        self, place: Observer, view: Bitset, weights: np.ndarray | None, least: float
    ) -> tuple[np.ndarray, np.ndarray]:
        choices = Choices.of(*self._choices(place))
        demand = WindowWeights() if weights is None else WindowWeights(weights)
        return every_weight(self.problem.terrain, place, view, choices, demand, least)

    def _all_round_views(self, places: Sequence[Observer], progress: Progress) -> Iterator[Bitset]:
        plain = [Observer(each.row, each.column, sight_of(each.sight)) for each in places]
        return self.viewsheds.of(plain, progress)

    def _choices(self, place: Observer) -> tuple[Angles, Angles]:
        camera = cast(Camera, place.sight)
        if self.problem.aiming is None:
            return (heading_of(camera),), (camera.tilt,)
        return angles_of(camera, self.problem.aiming)

    def _observers(self, place: Observer, chosen: np.ndarray) -> list[Observer]:
        camera, (headings, tilts) = all_round(place.sight), self._choices(place)
        return [
            Observer(*place.cell, aimed(camera, headings[heading], tilts[tilt]))
            for heading, tilt in np.argwhere(chosen).tolist()
        ]


def _best_weights(
    terrain: Terrain, choices: Choices, demand: WindowWeights, pairs: Sequence[PlaceAndView]
) -> np.ndarray:
    places, views = zip(*pairs, strict=True)
    return best_weights(terrain, places, views, choices, demand)


def _may_see(
    problem: Problem, sight: Sight, demand: WindowWeights, cells: np.ndarray
) -> np.ndarray:
    """Return whether each cell has any weight in range, and is not buried."""
    from scipy.ndimage import maximum_filter

    terrain, local = problem.terrain, tuple((cells - demand[1:]).T)
    sides = np.minimum(terrain.cell_size.reach(sight.range), demand.weights.shape)
    may_see = maximum_filter(demand.weights > 0, tuple(2 * sides + 1))[local]
    if problem.mounts or sight.on_surface:
        return may_see
    place = tuple(cells.T)
    surface, ground = terrain.surface[place], terrain.elevation[place]
    return may_see & ~is_buried(surface, ground, sight.observer_height)
