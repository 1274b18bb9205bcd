"""Weighs every aim that a camera can choose, exactly, from one view all round."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import cast

import numpy as np

from ...model.aiming import all_round, heading_of
from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.progress import Progress, step
from ...runtime.workers import batches
from ...siting.state.aim_search import AimSearch
from .aim_weights import Choices, WindowWeights, best_weights, every_weight
from .aiming import aimed, angles_of
from .camera import Camera
from .frame import OpticalAxis, framed, sight_of, vectors_to
from .screen import screen_in_blocks

# The most viewshed cells that are held at once, and the number of tasks that weigh them.
CELLS_AT_ONCE, TASKS = 3e7, 8
PlaceAndView = tuple[Observer, Bitset]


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
        demand = WindowWeights(weights, window.top, window.left)
        weigh = partial(self._best_weights, demand, progress)
        return screen_in_blocks(self.problem, sight, demand, cells, grade, weigh)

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
        self, place: Observer, among: np.ndarray, weights: np.ndarray | None, least: float = 0.0
    ) -> dict[Observer, float]:
        table, useful, _ = self._table(place, among, weights)
        useful &= table >= min(least, table.max(where=useful, initial=0))
        # A camera that sees nothing still needs one aim.
        useful.flat[0] |= not useful.any()
        return dict(zip(self._observers(place, useful), table[useful].tolist(), strict=True))

    def best(
        self, place: Observer, among: np.ndarray, weights: np.ndarray | None
    ) -> tuple[float, Observer]:
        """Return the best aim. Of equals, it is the one that has its targets nearest the centre."""
        table, _, view = self._table(place, among, weights)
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
        self, place: Observer, among: np.ndarray, weights: np.ndarray | None
    ) -> tuple[np.ndarray, np.ndarray, Bitset]:
        self.run.progress.update(0)
        view = next(self._all_round_views([place], self.run.progress)).among(among)
        choices = Choices.of(*self._choices(place))
        demand = WindowWeights() if weights is None else WindowWeights(weights)
        return *every_weight(self.problem.terrain, place, view, choices, demand), view

    def _all_round_views(self, places: Sequence[Observer], progress: Progress) -> Iterator[Bitset]:
        plain = [Observer(each.row, each.column, sight_of(each.sight)) for each in places]
        return self.viewsheds.of(plain, progress)

    def _choices(self, place: Observer) -> tuple[Sequence[float], Sequence[float]]:
        camera = cast(Camera, place.sight)
        if self.problem.aiming is None:
            return [heading_of(camera)], [camera.tilt]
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
