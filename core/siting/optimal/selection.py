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
    """The usable candidates, as `columns`. `indexes` are their places among all the candidates."""

    columns: CandidateViews
    costs: np.ndarray
    constraints: SideConstraints
    indexes: np.ndarray

    @classmethod
    def of(cls, candidates: CandidateViews, costs: np.ndarray, goal: Goal) -> "Selection":
        """Select the candidates that chains can reach and afford, which also tightens the bound."""
        constraints, objective = candidates.constraints, goal.objective(costs, 0, 0)
        if goal.backup_weight and len(candidates):
            constraints, usable = _with_separate_backups(candidates, constraints)
        else:
            usable = np.ones(len(candidates), bool)
        prices = np.where(usable, objective.costs, np.inf)
        prices = Chains(constraints, [], prices, np.zeros(len(costs))).costs
        usable = (prices < np.inf) & (prices <= objective.affordable)
        columns, indexes = candidates.only(usable), np.flatnonzero(usable)
        return cls(columns, objective.costs[usable], constraints.only(usable), indexes)

    def numbers(self, sites: Sequence[Observer]) -> list[int]:
        """Return the columns of these sites, leaving out the sites that have none."""
        return [self.columns.numbers[site] for site in sites if site in self.columns.numbers]


def _with_separate_backups(
    candidates: CandidateViews, constraints: SideConstraints
) -> tuple[SideConstraints, np.ndarray]:
    """Add the constraint that sites on one cell may not overlap: a mast is not its own backup.

    Also returns which candidates keep to it beside the existing sites.
    """
    problem, count = candidates.layout.problem, len(candidates)
    sites, width = (*candidates.observers, *problem.existing), problem.terrain.shape[1]
    cells = [each.row * width + each.column for each in sites]
    azimuths = [(each.sight.azimuth_from % 360, each.sight.azimuth_span) for each in sites]
    sectors = np.column_stack([cells, np.array(azimuths, float)])
    existing = range(count, len(sites))
    beside_existing = SideConstraints(sectors=sectors).clashing(existing, len(sites))
    if len(np.unique(sectors[:count, 0])) < count:
        constraints = constraints._replace(sectors=sectors[:count].copy())
    return constraints, ~beside_existing[:count]
