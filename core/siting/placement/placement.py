"""The one object that every method asks where a site may stand."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...covering.constraints import SideConstraints
from ...model.aiming import all_round
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain, require_shape
from ...model.window import Window
from ...runtime.errors import InputError
from ...runtime.progress import Progress
from .rule import Move, Places, Rule

# Side constraints hold a byte for each pair of spots.
MOST_SPOTS = 20_000


class Placement(NamedTuple):
    """The cells that the ground leaves `allowed` for any site, and the `rules` between sites.

    `afloat` adds the water and any roofs with no ground, where only the user's own points may
    stand.
    """

    allowed: np.ndarray
    afloat: np.ndarray
    rules: tuple[Rule, ...] = ()
    # The advice to give if no cell is allowed.
    refusal: str = ""

    def for_given_points(self) -> "Placement":
        return self._replace(allowed=self.afloat)

    def with_rule(self, rule: Rule) -> "Placement":
        return self._replace(rules=(rule, *self.rules))

    def without(self, rule: Rule | None) -> "Placement":
        return self._replace(rules=tuple(each for each in self.rules if each is not rule))

    def for_any_site(self, most_sites: float) -> "Room":
        """Return the room that holds every site of any layout of at most that many sites."""
        rules = tuple(rule for rule in self.rules if rule.binds_alone(most_sites))
        return self._replace(rules=rules).room(())

    def require_few(self, count: int) -> None:
        """Refuse more candidates than the rules can be tabulated for."""
        if self.rules and count > MOST_SPOTS:
            text = tr(
                "{count:,} candidates are too many for spacing or links. Give at most {most:,}."
            )
            raise InputError(text.format(count=count, most=MOST_SPOTS))

    def constraints(self, candidates: Sequence[Observer], progress: Progress) -> SideConstraints:
        """Return the rules as constraints on candidates. The aims of one share a spot."""
        if not (self.rules and candidates):
            return SideConstraints()
        spots: dict[Observer, int] = {}
        numbers = [spots.setdefault(spot_of(each), len(spots)) for each in candidates]
        self.require_few(len(spots))
        constraints = SideConstraints(np.array(numbers, np.int64))
        for rule in self.rules:
            constraints = rule.constrain(constraints, Places.of(list(spots)), progress)
        return constraints

    def room(self, sites: Sequence[Observer], slot: int | None = None) -> "Room":
        """Return where site number `slot` of these may stand, or by default one more site."""
        return Room(self, Move(tuple(sites), slot))

    def admitted_in_turn(
        self, sites: Iterable[Observer], fixed: Sequence[Observer]
    ) -> list[Observer]:
        """Return the sites that may stand beside the `fixed` ones and those admitted earlier."""
        admitted: list[Observer] = []
        for site in sites:
            admitted += self.room([*fixed, *admitted]).admitted([site])
        return admitted


def spot_of(candidate: Observer) -> Observer:
    """Return the candidate without its aim."""
    return Observer(*candidate.cell, all_round(candidate.sight))


class Room(NamedTuple):
    """The area where one site may stand, given the others."""

    placement: Placement
    move: Move

    def admits(self, places: Places) -> np.ndarray:
        admitted = self.placement.allowed[places.rows, places.columns]
        for rule in self.placement.rules:
            admitted &= rule.admits(self.move, places)
        return admitted

    def admitted(self, observers: Sequence[Observer]) -> list[Observer]:
        return list(compress(observers, self.admits(Places.of(observers))))

    def cells(self, sight: Sight, window: Window) -> np.ndarray:
        """Return the cells of a window that are worth trying. `admits` may still refuse some."""
        cells = self.placement.allowed[window.slices]
        for rule in self.placement.rules:
            cells = cells & rule.screen(self.move, sight, window)
        return cells

    def refusal(self, sight: Sight) -> str:
        """Return the advice of the rule that closes the last cell, or "" if there is room."""
        cells = self.placement.allowed
        for rule in self.placement.rules if cells.any() else ():
            cells = cells & rule.screen(self.move, sight, Window.whole(cells.shape))
            if not cells.any():
                return rule.refusal()
        return "" if cells.any() else self.placement.refusal

    def area(self, sight: Sight) -> tuple[Window, np.ndarray] | None:
        """Return a window and its `cells`, or None if only the ground limits them."""
        if not self.placement.rules:
            return None
        window = Window.whole(self.placement.allowed.shape)
        for rule in self.placement.rules:
            window = rule.bounds(self.move, window)
        return window, self.cells(sight, window)


class OpenCells:
    """The `cells` that no rule has closed. `refusal` is the advice of the rule that closed all."""

    def __init__(self, terrain: Terrain) -> None:
        self.cells, self.refusal = ~np.isnan(terrain.elevation), ""

    def keep(self, cells: ArrayLike, refusal: str) -> None:
        require_shape(np.asarray(cells), self.cells.shape, "allowed")
        self.cells = self.cells & (np.asarray(cells) > 0)
        if not (self.refusal or self.cells.any()):
            text = tr("No cell in range of the area to cover can take a site.")
            self.refusal = f"{text} {refusal}"
