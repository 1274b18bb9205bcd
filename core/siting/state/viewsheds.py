"""Exact viewsheds, computed once and kept while they fit."""

from collections import OrderedDict
from collections.abc import Iterator, Sequence

from ...model.bitset import Bitset
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.progress import Progress
from ...runtime.workers import Workers
from ...visibility.views import views_of
from .run import RunContext

CACHE_BYTES = 256 * 2**20


class Viewsheds:
    """A cache of views, or with `reverse` of the cells that see a target. It counts `computed`."""

    def __init__(self, terrain: Terrain, run: RunContext, reverse: bool = False) -> None:
        self._terrain, self._run, self._reverse = terrain, run, reverse
        self._views: OrderedDict[Observer, Bitset] = OrderedDict()
        self._bytes = self.computed = 0
        self._together: tuple[tuple[Observer, ...], list[Bitset]] = (), []

    def __call__(self, observer: Observer) -> Bitset:
        return next(self.of([observer]))

    def of(
        self,
        observers: Sequence[Observer],
        progress: Progress | None = None,
        workers: Workers | None = None,
    ) -> Iterator[Bitset]:
        known = {each: self._views[each] for each in observers if each in self._views}
        missing = [each for each in dict.fromkeys(observers) if each not in known]
        workers, progress = workers or self._run.workers, progress or self._run.progress
        computed = views_of(self._terrain, missing, workers, progress, self._reverse)
        repeats = len(known) + len(missing) < len(observers)
        for observer in observers:
            if (view := known.get(observer)) is None:
                view = next(computed)
                self.computed += 1
                if repeats:
                    known[observer] = view
            self.remember(observer, view)
            yield view

    def together(
        self, observers: tuple[Observer, ...], progress: Progress | None = None
    ) -> list[Bitset]:
        """Return views that cover the same cells once, and the same twice, as the observers do.

        It merges the first that it is given, since they are the existing sites of every layout.
        """
        known, merged = self._together
        if not known and observers:
            once, twice = (Bitset.empty(self._terrain.window) for _ in range(2))
            for view in views_of(
                self._terrain, observers, self._run.workers, progress or self._run.progress
            ):
                twice.bits[view.slices] |= once.bits[view.slices] & view.bits
                once.bits[view.slices] |= view.bits
            known, merged = self._together = observers, [once, twice]
        if observers[: len(known)] != known:
            return list(self.of(observers))
        return [*merged, *self.of(observers[len(known) :])]

    def remember(self, observer: Observer, view: Bitset) -> None:
        if observer not in self._views:
            self._views[observer] = view
            self._bytes += _size(view)
        self._views.move_to_end(observer)
        while self._bytes > CACHE_BYTES:
            self._bytes -= _size(self._views.popitem(last=False)[1])


def _size(view: Bitset) -> int:
    """Return the bytes of a cached view, with the Python objects around it."""
    return view.bits.nbytes + 600
