"""Makes a total viewshed part by part, measures its error, and keeps that within a tolerance."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...support.translation import tr
from ..model.sight import Sight
from ..model.window import Window
from ..runtime.progress import Progress, Stage, announce, standing
from ..runtime.workers import Workers
from .error import FEWEST_CHECKS, MOST_CHECKS, ErrorSample, Part, random_cells
from .method import EXACT_METHOD, Method
from .ray_count import OCTANTS, Rays, fewest_rays
from .view_map import view_map

# The number of rays is chosen on this many cells. All `MOST_CHECKS` are taken if the standard error
# is more than this share of the error.
PILOT_CELLS, MOST_UNCERTAINTY = 160, 0.15
# The error on those cells has to be this many standard errors below the tolerance.
SAFETY = 1.5
# The share by which the 16-bit scan may differ from the float scan, in a trial with few rays.
MOST_ROUNDING = 0.0035
# A map that misses its tolerance is made again, up to this many maps in all.
MOST_MAPS = 3
# The shares of the progress bar for choosing the rays, and for checking the map.
CHOOSING_SHARE, CHECKING_SHARE = 0.2, 0.05


class Accuracy(NamedTuple):
    """The mean `error` in percent on the `checked` cells. An exact map has no `directions`."""

    error: float
    checked: int
    directions: int


@dataclass(frozen=True)
class Mapping:
    """The job of making one total viewshed.

    `parts` reads the map's parts anew for a method, and `draw` receives the values of each. All
    cells that see anything lie in `window`, of which the share `valid` has an elevation. If
    `is_exact_affordable`, an exact map replaces rays that cannot meet the tolerance.
    """

    sight: Sight
    reverse: bool
    method: Method
    window: Window
    valid: float
    is_exact_affordable: bool
    parts: Callable[[Method, Progress], Iterable[tuple[Part, Progress]]]
    draw: Callable[[Part, np.ndarray, np.ndarray], None]
    workers: Workers

    def with_rays(self, rays: Rays, progress: Progress, checks: bool = True) -> Accuracy:
        """Make the map with these rays, and measure its error if it `checks`."""
        sample, count = self._sample(0), OCTANTS * -(-rays.count // OCTANTS)
        self._map(rays, sample, checks, progress)
        return Accuracy(sample.percent, sample.checked, 0 if self.method.is_exact else count)

    def within(self, tolerance: float, progress: Progress) -> Accuracy:
        """Make the map with the fewest rays that keep its mean error within `tolerance` percent."""
        if self.method.is_exact:
            return self.with_rays(Rays(), progress)
        announce(progress, tr("Choosing the number of rays"))
        pilot, aim, least = self._sample(1), tolerance, 0
        choosing, mapping = Stage(progress, 0, CHOOSING_SHARE), Stage(progress, CHOOSING_SHARE, 1)
        self._weigh(pilot, PILOT_CELLS / MOST_CHECKS, Stage(choosing, 0, 0.5))
        for batch in (0, *range(2, MOST_MAPS + 1)):
            if batch:
                progress.info(tr("The map is rougher than its trial was, and is made again."))
            rays, is_enough = fewest_rays(
                lambda rays: self._trial(rays, pilot, standing(choosing, 0.75)), aim, least
            )
            if self.is_exact_affordable and not is_enough:
                break
            self._map(rays, check := self._sample(batch), True, mapping)
            if is_enough and check.percent > tolerance:
                # More cells are far cheaper than another map.
                self._weigh(check, 1, standing(mapping, 1))
            accuracy = Accuracy(check.percent, check.checked, rays.count)
            if check.percent <= tolerance or not is_enough:
                return accuracy
            expected = self._trial(rays, pilot, standing(mapping, 1))
            aim, least = 0.85 * expected * tolerance / check.percent, rays.count
        if self.is_exact_affordable:
            return replace(self, method=EXACT_METHOD).with_rays(Rays(), mapping)
        return accuracy

    def _sample(self, batch: int) -> ErrorSample:
        cells = random_cells(self.window, MOST_CHECKS, self.valid, batch)
        return ErrorSample(cells, self.sight, self.reverse)

    def _map(self, rays: Rays, sample: ErrorSample, checks: bool, progress: Progress) -> None:
        announce(progress, tr("Mapping the view from every cell"))
        share = FEWEST_CHECKS / MOST_CHECKS if self.method == Method() else 1
        for part, stage in self.parts(self.method, progress):
            wanted, mapping = self._observers_in(part), Stage(stage, 0, 1 - CHECKING_SHARE)
            values = self._values(part, wanted, rays, self.workers, mapping)
            if checks and not self.method.is_exact:
                sample.read(values, part.window, sample.mapped)
                sample.weigh(part, share, self.workers.local, Stage(stage, 1 - CHECKING_SHARE, 1))
            self.draw(part, values, wanted)

    def _weigh(self, sample: ErrorSample, share: float, progress: Progress) -> None:
        for part, stage in self.parts(self.method, progress):
            sample.weigh(part, share, self.workers.local, stage)

    def _trial(self, rays: Rays, sample: ErrorSample, progress: Progress) -> float:
        """Map only the sample, and return an error that the whole map is unlikely to exceed."""
        found = np.full(len(sample.cells), np.nan)
        for part, stage in self.parts(self.method, progress):
            numbers, wanted = sample.within(part.window), np.zeros(part.window.shape, bool)
            cells = sample.cells[numbers[~np.isnan(sample.exact[numbers])]] - part.window[:2]
            wanted[tuple(cells.T)] = True
            values = self._values(part.left_to_rays(), wanted, rays, self.workers.local, stage)
            sample.read(values, part.window, found)
        error, standard_error = sample.error_of(found - sample.for_rays)
        is_uncertain = standard_error > MOST_UNCERTAINTY * error or not np.nansum(sample.exact)
        if is_uncertain and not sample.is_whole:
            self._weigh(sample, 1, progress)
            return self._trial(rays, sample, progress)
        return error + SAFETY * standard_error

    def _observers_in(self, part: Part) -> np.ndarray:
        on_surface = self.sight.ends(self.reverse)[0].on_surface
        return part.terrain.takes_observers(on_surface)[part.inner.slices]

    def _values(
        self, part: Part, wanted: np.ndarray, rays: Rays, workers: Workers, progress: Progress
    ) -> np.ndarray:
        return view_map(
            part.terrain, self.sight, part.weights, part.inner, wanted,
            reverse=self.reverse, directions=rays.count,
            most_rounding=MOST_ROUNDING * rays.may_narrow,
            exact_cells=part.exact_cells, wedges=self.method.wedges,
            workers=workers, progress=progress,
        )  # fmt: skip


def tell_accuracy(accuracy: Accuracy, tolerance: float, progress: Progress) -> None:
    """Log a map's error, as a warning if it exceeds a `tolerance` above 0."""
    text = tr(
        "With {rays} rays from each cell, the map's mean error is {error:.2f}%, against exact "
        "viewsheds of {count} random cells."
    ).format(rays=accuracy.directions, error=accuracy.error, count=accuracy.checked)
    if not accuracy.directions:
        progress.info(tr("The map is exact: its mean error is 0%."))
    elif 0 < tolerance < accuracy.error:
        advice = tr(
            "More rays hardly lower it, so {tolerance:g}% is out of reach. Raise `tolerance`, or "
            "clip the DEM until the map can be exact."
        )
        progress.warn(f"{text} {advice.format(tolerance=tolerance)}")
    else:
        progress.info(text)
