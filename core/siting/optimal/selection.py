"""The candidates that a goal can use, with their costs and side constraints."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...covering.chains import Chains
from ...covering.constraints import SideConstraints
from ...covering.goals import Goal
from ...model.sight import Observer
from ..state.candidate_views import CandidateViews


class Selection(NamedTuple):
    """`indexes` are the columns' places among all the candidates."""

    columns: CandidateViews
    costs: np.ndarray
    constraints: SideConstraints
    indexes: np.ndarray

    @classmethod
    def of(cls, candidates: CandidateViews, costs: np.ndarray, goal: Goal) -> "Selection":
        """Leaving out those that no chain can reach tightens the bound, too."""
        constraints, objective = candidates.constraints, goal.objective(costs, 0, 0)
        if goal.backup_weight and len(candidates):
            constraints, usable = _with_separate_backups(candidates, constraints)
        else:
            usable = np.ones(len(candidates), bool)
        prices = np.where(usable, objective.costs, np.inf)
        prices = Chains(constraints, [], prices, np.zeros(len(costs))).costs
        usable = (prices < np.inf) & (prices <= objective.affordable)
        return cls(
            candidates.only(usable),
            objective.costs[usable],
            constraints.only(usable),
            np.flatnonzero(usable),
        )

    def numbers(self, sites: Sequence[Observer]) -> list[int]:
        """The columns of those of some sites that have one."""
        return [self.columns.numbers[site] for site in sites if site in self.columns.numbers]


def _with_separate_backups(
    candidates: CandidateViews, constraints: SideConstraints
) -> tuple[SideConstraints, np.ndarray]:
    """A mast is not its own backup: sites on one cell may not look the same way.

    Returns that constraint too, and which candidates keep to it beside the existing sites.
    """
    problem, count = candidates.layout.problem, len(candidates)
    sectors = np.array(
        [
            (
                each.row * problem.terrain.shape[1] + each.column,
                each.sight.azimuth_from % 360,
                each.sight.azimuth_span,
            )
            for each in (*candidates.observers, *problem.existing)
        ],
        float,
    )
    beside_existing = SideConstraints(sectors=sectors).clashing(
        range(count, len(sectors)), len(sectors)
    )
    if len(np.unique(sectors[:count, 0])) < count:
        constraints = constraints._replace(sectors=sectors[:count].copy())
    return constraints, ~beside_existing[:count]
