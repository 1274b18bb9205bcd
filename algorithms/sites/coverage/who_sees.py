"""The results that tell the observers apart. They share the views that the account is made from."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from ....core import Observer
from ....core.internal import Bitset, Nearest
from ...computing.canvas import Canvas
from ...computing.tiled import Tile
from .views import Views


@dataclass(frozen=True)
class WhoSees:
    """The raster of the nearest observer and the layer of views. Either may be left out."""

    nearest: Canvas | None = None
    views: Views | None = None

    @property
    def bytes_per_cell(self) -> int:
        return 12 if self.nearest else 0

    @contextmanager
    def watching(
        self, tile: Tile, observers: Mapping[int, Observer], numbers: list[int]
    ) -> Iterator[Callable[[int, Bitset], None]]:
        """Yield a function that takes each view of a tile. `numbers` are the user's."""
        nearest = Nearest(tile.terrain, tile.inner) if self.nearest else None

        def enter(index: int, view: Bitset) -> None:
            if nearest:
                nearest.enter(numbers[index], observers[index], view)
            if self.views:
                self.views.enter(numbers[index], tile, view)

        yield enter
        if self.nearest and nearest:
            self.nearest.draw(tile.window, nearest.numbers, tile.valid())
