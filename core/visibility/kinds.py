"""The interface between generic code and equipment: what does a site cover, and how is it aimed?

A kind of view is a subclass of `Sight` with the fields that it needs, and a `Kind` that is
registered for it with `kind_of`. Siting, the bound and the account know a view only through these.
Cameras and radios are in `core/equipment`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, replace
from functools import singledispatch
from typing import Any

import numpy as np

from ...support.translation import tr
from ..model.aiming import Aiming, AimSteps, all_round
from ..model.bitset import Bitset
from ..model.cell_sets import Covered
from ..model.requirement import Requirement, Shortcoming
from ..model.sight import Observer, Sight
from ..model.terrain import Terrain
from ..model.window import Window
from ..runtime.errors import InputError
from .exact.viewshed import part_of, view_of


class Kind(ABC):
    """A way of covering cells within a sight's range. Most need only `within_sight` and `views`."""

    # Whether it covers nothing that its `line_of_sight` does not. Rays can then screen cells for it
    # and bound it. Otherwise the view from every place is computed, which is slow on a large grid.
    within_sight: bool
    # Whether its views take so long that `find_next` and `find_leeway` try only candidates.
    needs_candidates = False
    # A subclass of siting's `AimSearch`, if there is a faster way than a view for each aim.
    aim_search: Callable[..., Any] | None = None
    # If requirements may ask more of it than its view, as of a camera: a function of a terrain, a
    # site, the sights of its aims and some `CellSets`, which returns what they have `Covered`.
    cover: Callable[..., Covered] | None = None

    @abstractmethod
    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        """Return the cells that each observer covers. They differ only in their aims."""

    def line_of_sight(self, sight: Sight) -> Sight:
        """Return the plain sight with the same heights and limits."""
        plain = Sight(**{each.name: getattr(sight, each.name) for each in fields(Sight)})
        return replace(plain, max_distance=sight.range) if sight.range < np.inf else plain

    def range_for(self, sight: Sight, density: float) -> float:
        """Return the metres within which it may cover what needs so many pixels a metre."""
        return sight.range

    def shortcoming(
        self, terrain: Terrain, sites: Sequence[Observer], need: Requirement
    ) -> Shortcoming | None:
        """Return which of a requirement's own limits keeps all these sites from covering it."""
        return None

    def aim_steps(self, sight: Sight, aiming: Aiming) -> AimSteps:
        """Return how wide the view is when it turns, and how far apart its aims are."""
        return aiming.steps(sight)

    def sectors(self, sight: Sight, aiming: Aiming) -> tuple[Sight, ...]:
        """Return the sight at every aim that it can choose."""
        return aiming.sectors(sight)

    def height_limits(
        self, terrain: Terrain, observer: Observer, window: Window
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """Return the lowest and highest target that it would cover on each cell, if in sight.

        None means that it has no limits but those of its line of sight.
        """
        return None


class LineOfSight(Kind):
    within_sight = True

    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        whole = view_of(terrain, Observer(*aims[0].cell, all_round(aims[0].sight)))
        return (part_of(whole, terrain, each) for each in aims)

    def line_of_sight(self, sight: Sight) -> Sight:
        return sight


LINE_OF_SIGHT = LineOfSight()


@singledispatch
def kind_of(sight: Sight) -> Kind:
    return LINE_OF_SIGHT


def is_line_of_sight(sight: Sight) -> bool:
    return kind_of(sight) is LINE_OF_SIGHT


def line_of_sight(sight: Sight) -> Sight:
    """Return the plain sight that rays use in place of this one."""
    return kind_of(sight).line_of_sight(sight)


def require_line_of_sight(sight: Sight) -> None:
    if not is_line_of_sight(sight):
        raise InputError(tr("This map is only for line of sight. Give a plain Sight."))
