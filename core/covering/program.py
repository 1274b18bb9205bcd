"""A model as an integer program, in PuLP.

Set covering (LSCP), and maximal (MCLP) and backup covering (BCLP) as in Murray, Kim, Davis,
Machiraju and Parent (2007), "Coverage optimization to support security monitoring".
"""

from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np
import pulp

from .model import Model
from .ties import hops_of
from .waiting import Clock


class Program:
    """It always minimises. Its variables start at the values of the choice `start`."""

    def __init__(self, model: Model, start: Sequence[int], clock: Clock) -> None:
        self.model = model
        self.problem = problem = pulp.LpProblem("covering", pulp.LpMinimize)
        self.chosen = [
            self._variable(f"x{column}", True, column in start)
            for column in range(len(model.costs))
        ]
        # Solvers' tolerances are absolute, so weights and costs are brought near 1.
        self._weight_unit = float(np.mean(model.first + model.second))
        self._cost_unit = (model.budget or model.cost(start)) / max(len(start), 1) or 1.0
        first, second = (
            (model.first / self._weight_unit).tolist(),
            (model.second / self._weight_unit).tolist(),
        )
        value: dict[Any, float] = {}
        starts, needs_all = model.matrix.indptr, model.needs_all
        for row, count in enumerate(model.counts(start).tolist()):
            if row % 256 == 0:
                clock.tick()
            cover = [
                (self.chosen[column], 1)
                for column in model.matrix.indices[starts[row] : starts[row + 1]].tolist()
            ]
            if needs_all:
                problem += pulp.LpAffineExpression(cover) >= 1
            elif len(cover) == 1:
                value[cover[0][0]] = first[row]
            else:
                # Where backup is worth more, half of each cover would beat a whole first one.
                once = self._variable(f"y{row}", second[row] > first[row], count >= 1)
                value[once] = first[row]
                cover.append((once, -1))
                if second[row]:
                    twice = self._variable(f"u{row}", False, count >= 2)
                    value[twice] = second[row]
                    cover.append((twice, -1))
                    problem += twice <= once
                problem += pulp.LpAffineExpression(cover) >= 0

        cost = pulp.LpAffineExpression(
            zip(self.chosen, (model.costs / self._cost_unit).tolist(), strict=True)
        )
        if model.budget is not None:
            problem += cost <= model.budget / self._cost_unit
            problem.setObjective(-pulp.LpAffineExpression(value))
        else:
            if not needs_all:
                problem += (
                    pulp.LpAffineExpression(value)
                    >= (model.need - model.constant) / self._weight_unit
                )
            problem.setObjective(cost)
        for clique in model.ties.cliques():
            clock.tick()
            problem += pulp.lpSum(self.chosen[column] for column in clique) <= 1
        if model.ties.links.size:
            self._connect(start, clock)

    def _connect(self, start: Sequence[int], clock: Clock) -> None:
        """Each chosen spot lies in one layer, and has a link to one in the layer before."""
        ties, problem = self.model.ties, self.problem
        spots, places = np.unique(ties.spots, return_inverse=True)
        begun = dict(
            zip(
                places[list(start)].tolist(),
                hops_of(ties, np.array(start, np.int64)).tolist(),
                strict=True,
            )
        )
        layers: list[list[Any]] = []
        for hops in range(1, self.model.aim.most_layers(start) + 1):
            clock.tick()
            layer = [
                self._variable(f"z{hops}_{place}", True, begun.get(place) == hops)
                for place in range(len(spots))
            ]
            for spot, variable in zip(spots, layer, strict=True):
                if layers:
                    problem += variable <= pulp.lpSum(compress(layers[-1], ties.links[spot, spots]))
                elif ties.rooted.size and not ties.rooted[spot]:
                    variable.upBound = 0
            layers.append(layer)
        if not ties.rooted.size:
            problem += pulp.lpSum(layers[0]) <= 1
        for place, variables in enumerate(zip(*layers, strict=True)):
            here = list(compress(self.chosen, places == place))
            problem += pulp.lpSum(variables) <= pulp.lpSum(here)
            for column in here:
                problem += column <= pulp.lpSum(variables)

    def forbid(self, chosen: Sequence[int]) -> None:
        """Rule out a choice that only a solver's tolerance allows, and all that are no better."""
        costs, inside = self.model.costs, np.isin(np.arange(len(self.chosen)), chosen)
        if self.model.budget is None:
            self.problem += pulp.lpSum(compress(self.chosen, ~inside)) >= 1
        else:
            as_dear = inside | (costs >= costs[inside].max())
            self.problem += pulp.lpSum(compress(self.chosen, as_dear)) <= len(chosen) - 1

    def bound(self, solver_bound: float | None) -> float | None:
        """A solver's bound, in the model's terms."""
        if solver_bound is None or not abs(solver_bound) < 1e20:
            return None
        if self.model.budget is None:
            return solver_bound * self._cost_unit
        return self.model.constant - solver_bound * self._weight_unit

    def _variable(self, name: str, whole: bool, start: bool) -> Any:
        make = getattr(self.problem, "add_variable", pulp.LpVariable)
        variable = make(name, 0, 1, pulp.LpInteger if whole else pulp.LpContinuous)
        variable.setInitialValue(int(start))
        return variable
