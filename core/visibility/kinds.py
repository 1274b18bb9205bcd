"""The one seam for "what does this site cover?".

A kind of view is a subclass of `Sight` with the fields that it needs, and a `Kind` that is
registered for it with `kind_of`. Siting, the bound and the account know a view only through these.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from functools import singledispatch
from typing import cast

from ...support.translation import tr
from ..equipment.camera.camera import Camera
from ..equipment.camera.frame import framed, sight_of
from ..equipment.radio.signal.strength import served_by
from ..equipment.radio.transmitter import Transmitter
from ..model.aiming import all_round
from ..model.bitset import Bitset
from ..model.sight import Observer, Sight
from ..model.terrain import Terrain
from ..runtime.errors import InputError
from .exact.viewshed import part_of, view_of


class Kind(ABC):
    """Covers cells within the sight's range.

    It is `within_sight` if it covers nothing that the sight's own line of sight does not. Rays can
    then screen for it and bound it. Otherwise every place is weighed by its view, so a large grid
    needs candidates.
    """

    within_sight: bool

    @abstractmethod
    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        """What each covers. They differ only in their aims, so they may share work."""


class LineOfSight(Kind):
    within_sight = True

    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        whole = view_of(terrain, Observer(*aims[0].cell, all_round(aims[0].sight)))
        return (part_of(whole, terrain, each) for each in aims)


class Pinhole(Kind):
    within_sight = True

    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        whole = view_of(terrain, Observer(*aims[0].cell, line_of_sight(aims[0].sight)))
        return (framed(whole, terrain, each, cast(Camera, each.sight)) for each in aims)


class Service(Kind):
    within_sight = False

    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        return (served_by(terrain, each) for each in aims)


LINE_OF_SIGHT, PINHOLE, SERVICE = LineOfSight(), Pinhole(), Service()


@singledispatch
def kind_of(sight: Sight) -> Kind:
    return LINE_OF_SIGHT


kind_of.register(Camera, lambda _: PINHOLE)
kind_of.register(Transmitter, lambda _: SERVICE)


def is_line_of_sight(sight: Sight) -> bool:
    return kind_of(sight) is LINE_OF_SIGHT


def line_of_sight(sight: Sight) -> Sight:
    """The plain sight with the same heights and limits, which is what rays know."""
    if is_line_of_sight(sight):
        return sight
    if isinstance(sight, Camera):
        return sight_of(sight)
    plain = Sight(**{each.name: getattr(sight, each.name) for each in fields(Sight)})
    return replace(plain, max_distance=sight.range) if isinstance(sight, Transmitter) else plain


def require_line_of_sight(sight: Sight) -> None:
    if not is_line_of_sight(sight):
        raise InputError(tr("This map is only for line of sight. Give a plain Sight."))
