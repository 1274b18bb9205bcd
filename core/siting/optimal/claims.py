"""The one place that decides what may be said of a layout: its bound, and its status.

A claim is made only of the problem that was searched, and its `Scope` says which that was.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...covering.goals import status_of
from ...model.sight import Observer
from ...visibility.kinds import kind_of
from ..state.layout import Layout

CELLS, CANDIDATES, POSITIONS, PROPOSALS = "cells", "candidates", "positions", "proposals"


@dataclass(frozen=True)
class Scope:
    """The set of layouts for which a bound holds.

    Their `places` are any allowed "cells", that many `candidates`, or the sites' own "positions".
    They have at most that many `sites`, or if that is None, cost at most the `budget`. Sites turn
    in steps of `heading_step` degrees, or with 0 keep their headings; None is for views all round.
    The bound is on (1 - `backup_weight`) × seen once + `backup_weight` × seen twice. `fewest` is
    for a coverage of `target` percent. Cameras that turn also tilt, in steps of `tilt_step`.

    For radios, the places may be that many "proposals" of line of sight. That many of the sites
    are `relays`, which stay where they are. With that many `requirements`, `fewest` is for meeting
    all that are within reach too, and the bound on the coverage is for any layout.
    """

    places: str = CELLS
    candidates: int = 0
    sites: int | None = None
    budget: float | None = None
    heading_step: float | None = None
    backup_weight: float = 0.0
    target: float | None = None
    tilt_step: float | None = None
    relays: int = 0
    requirements: int = 0


@dataclass(frozen=True)
class Bound:
    """An upper bound: no layout within the `scope` exceeds `upper` percent of all the demand.

    With backup, that is the percent of the weighted goal. For a target coverage, no layout has a
    count or cost below `fewest`. The bound is `proven` if every allowed cell or candidate was
    weighed exactly. Otherwise rays, with a margin for their measured error, ruled some out.
    """

    upper: float
    fewest: float | None
    proven: bool
    scope: Scope = field(default=Scope(), kw_only=True, compare=False)


class Evidence(NamedTuple):
    """A search's findings: the `most` weight that a layout can cover, and the least it can cost."""

    most: float
    fewest: float | None
    proven: bool


class Claims:
    """It states the bound and status of a layout, whose sites were chosen among the `observers`."""

    def __init__(
        self,
        layout: Layout,
        observers: list[Observer],
        places: str,
        count: int,
        backup: float = 0.0,
    ) -> None:
        """`places` and `count` are the `places` and the `candidates` of the bound's `Scope`."""
        coverage, self._layout, self._backup = layout.coverage, layout, backup
        self._places = places, count
        self._kinds = list({each.sight: each for each in observers}.values())
        self.own = coverage.worth(backup)
        # Sites that look lower leave out more buried demand, and so need less for each percent.
        left_out = max(map(layout.problem.left_out, [[], *([each] for each in self._kinds)]))
        self.least_total = coverage.whole - left_out

    def reached(self, target: float) -> float:
        """Return the percent that `fewest` is for: the target, or less if the layout misses it."""
        return target if self._layout.coverage.reaches(target) else self.own

    def need(self, target: float) -> float:
        """Return the least weight with which any layout could report that percent."""
        return self.least_total * self.reached(target) / 100 * (1 - 1e-11)

    def bound(
        self, evidence: Evidence, sites: int | None, budget: float | None, target: float | None
    ) -> Bound:
        upper = min(max(100 * (evidence.most / self.least_total), self.own), 100.0)
        # A bound of 100% needs no proof.
        proven = evidence.proven or (upper == 100 and target is None)
        reached = None if target is None else self.reached(target)
        heading_step, tilt_step = self._aim_steps()
        scope = Scope(*self._places, sites, budget, heading_step, self._backup, reached, tilt_step)
        return Bound(upper, evidence.fewest, proven, scope=scope)

    def status_for_coverage(self, bound: Bound, gap: float, was_cut_short: bool) -> str:
        is_close = bound.upper - self.own <= (gap + 1e-9) * bound.upper
        return status_of(bound.proven and is_close, was_cut_short)

    def status_for_target(
        self, bound: Bound, cost: float, is_answer: bool, gap: float, was_cut_short: bool
    ) -> str:
        """Return the status. `is_answer` says that the target is met, or that none comes nearer."""
        is_close = cost - (bound.fewest or 0) <= (gap + 1e-9) * cost
        return status_of(is_answer and bound.proven and is_close, was_cut_short)

    def _aim_steps(self) -> tuple[float | None, float | None]:
        aiming, sights = self._layout.problem.aiming, [each.sight for each in self._kinds]
        if not aiming:
            return 0.0 if any(each.azimuth_span < 360 for each in sights) else None, None
        steps = [kind_of(each).aim_steps(each, aiming) for each in sights]
        headings = {each.heading for each in steps if each.width < 360}
        tilts = {each.tilt for each in steps if each.tilt}
        return _common_step(headings, aiming.step), _common_step(tilts, aiming.tilt_step)


def _common_step(steps: set[float], undivided: float) -> float | None:
    """Return a step that all sites were tried at: their own, or the one that theirs all divide."""
    return float(min(steps) if len(steps) == 1 else undivided) if steps else None
