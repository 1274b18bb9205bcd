"""The transmitter as a kind of view."""

from collections.abc import Iterable, Sequence

from ...model.bitset import Bitset
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...visibility.kinds import Kind
from .signal.strength import served_by


class RadioKind(Kind):
    within_sight = False
    needs_candidates = True

    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        return (served_by(terrain, each) for each in aims)
