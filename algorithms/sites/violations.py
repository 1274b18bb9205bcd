"""Which sites of a plan break one of its rules of placement."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...core import Mounts, Terrain
from ...core.internal import distances, gentle_ground
from ...support.translation import tr
from ..reading.inputs import Inputs
from ..reading.placement import kept_by, kept_from
from ..reading.vectors.points import Observers
from ..studies.study import Rules
from .site_list import ListedSite

# The reason why a site breaks a rule, by its number.
Reasons = dict[int, str]


class RuleChecker:
    """Checks sites against a study's rules, on the `terrain` of `inputs.area`."""

    def __init__(self, inputs: Inputs, terrain: Terrain) -> None:
        self._area, self._terrain, self._sizes = inputs.area, terrain, inputs.grid.cell_size
        self._rules = inputs.study.rules or Rules()
        self.mounts: Mounts | None = None
        self._ground = list(self._rules_of_ground(inputs))
        self._refused: Observers | None = None
        self._refusals: list[tuple[str, np.ndarray]] = []

    def of(
        self, sites: Sequence[ListedSite], existing: Sequence[ListedSite], refused: Observers | None
    ) -> Reasons:
        """Return the first rule that each of the new `sites` breaks."""
        if refused is not self._refused:
            left = kept_from(refused, self._rules, self._area)
            self._refusals = [(tr("too near a refused site"), cells) for _, cells in left]
            self._refused = refused
        reasons = self._too_close(sites, [*sites, *existing]) if self._rules.min_spacing else {}
        for reason, cells in reversed(self._ground + self._refusals):
            for site in (each for each in sites if self._area.holds(*each.observer.cell)):
                row, column = site.observer.cell
                if not cells[row - self._area.top, column - self._area.left]:
                    reasons[site.number] = reason
        return reasons

    def _rules_of_ground(self, inputs: Inputs) -> Iterator[tuple[str, np.ndarray]]:
        rules, terrain = self._rules, self._terrain
        for parameter, cells in kept_by(inputs, rules, terrain):
            is_excluded = parameter == "EXCLUDED"
            yield tr("in an excluded area") if is_excluded else tr("not on allowed ground"), cells
        if terrain.water is not None and not inputs.study.sites.candidates:
            yield tr("on water"), ~terrain.water
        if rules.max_slope < 90:
            reason = tr("on ground steeper than {slope:g}°", slope=rules.max_slope)
            yield reason, gentle_ground(terrain, rules.max_slope)
        if inputs.footprints:
            in_the_open = np.ones(terrain.shape, bool)
            self.mounts = inputs.study.equipment.mounts(inputs, rules, terrain, in_the_open)
            if self.mounts:
                yield tr("on no allowed wall or roof edge"), self.mounts.cells
            yield tr("inside a building"), in_the_open

    def _too_close(self, sites: Sequence[ListedSite], everyone: Sequence[ListedSite]) -> Reasons:
        cells, reasons = np.array([each.observer.cell for each in everyone]), {}
        for slot, site in enumerate(sites):
            gaps = distances(self._sizes, site.observer.cell, *cells.T)
            gaps[slot] = np.inf
            if gaps.min() < (least := self._rules.min_spacing) * (1 - 1e-9):
                text = tr("nearer than {metres:,g} m to site {site}")
                reasons[site.number] = text.format(
                    metres=least, site=everyone[int(gaps.argmin())].number
                )
        return reasons
