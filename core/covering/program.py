"""A model as an integer program, in PuLP.

Set covering (LSCP), and maximal (MCLP) and backup covering (BCLP) as in Murray, Kim, Davis,
Machiraju and Parent (2007), "Coverage optimization to support security monitoring".
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import Any

import numpy as np
import pulp

from .clock import Clock
from .constraints import hops_of
from .model import Model
from .objectives import MaximalCovering


def _weighted_sum(terms: Iterable[tuple[Any, float]]) -> Any:
    """Return the sum of variables times factors. PuLP 3 takes them in the constructor."""
    return getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)(terms)


class Program(ABC):
    """A PuLP problem, always a minimisation, warm-started at the feasible choice `start`."""

    def __init__(self, model: Model, start: Sequence[int], clock: Clock) -> None:
        self.model, self._start, self._clock = model, start, clock
        self.problem = pulp.LpProblem("covering", pulp.LpMinimize)
        columns = range(len(model.costs))
        self.chosen = [self._variable(f"x{column}", True, column in start) for column in columns]
        self._spending = model.objective.spending(model.objective.cost(start))
        # Solvers' tolerances are absolute, so weights and costs are brought near 1.
        self._weight_unit = float(np.mean(model.first + model.second))
        self._cost_unit = self._spending / max(len(start), 1) or 1.0
        costs = (model.costs / self._cost_unit).tolist()
        self._set_objective(_weighted_sum(zip(self.chosen, costs, strict=True)))
        for clique in model.constraints.cliques():
            clock.check()
            self.problem += pulp.lpSum(self.chosen[column] for column in clique) <= 1
        if model.constraints.links.size:
            self._connect()

    @staticmethod
    def of(model: Model, start: Sequence[int], clock: Clock) -> "Program":
        is_maximal = isinstance(model.objective, MaximalCovering)
        return (MaximalProgram if is_maximal else SetProgram)(model, start, clock)

    def bound(self, solver_bound: float | None) -> float | None:
        """Convert a solver's bound to a score of the model, or None if it has no bound."""
        is_known = solver_bound is not None and abs(solver_bound) < 1e20
        return self._score(solver_bound or 0.0) if is_known else None

    @abstractmethod
    def forbid(self, chosen: Sequence[int]) -> None:
        """Cut off a choice that only a solver's tolerance allows, and all that are no better."""

    @abstractmethod
    def _set_objective(self, cost: Any) -> None: ...

    @abstractmethod
    def _score(self, minimised: float) -> float: ...

    def _covers(self) -> Iterator[tuple[int, list[tuple[Any, int]]]]:
        """Yield each row, with the variables of the columns that cover it."""
        starts, columns = self.model.matrix.indptr, self.model.matrix.indices
        for row in range(len(self.model.first)):
            if row % 256 == 0:
                self._clock.check()
            covering = columns[starts[row] : starts[row + 1]].tolist()
            yield row, [(self.chosen[column], 1) for column in covering]

    def _value(self) -> Any:
        """Add the rows' variables and constraints, and return the expression for their value."""
        model, value = self.model, {}
        first = (model.first / self._weight_unit).tolist()
        second = (model.second / self._weight_unit).tolist()
        counts = model.counts(self._start).tolist()
        for row, cover in self._covers():
            if len(cover) == 1:
                value[cover[0][0]] = first[row]
                continue
            # If backup is worth more, `once` has to be an integer, or a solver would split one
            # cover into two halves.
            once = self._variable(f"y{row}", second[row] > first[row], counts[row] >= 1)
            value[once] = first[row]
            cover.append((once, -1))
            if second[row]:
                twice = self._variable(f"u{row}", False, counts[row] >= 2)
                value[twice] = second[row]
                cover.append((twice, -1))
                self.problem += twice <= once
            self.problem += _weighted_sum(cover) >= 0
        return _weighted_sum(value.items())

    def _connect(self) -> None:
        """Require a network: each chosen spot lies in one layer, linked to the layer before."""
        constraints, problem, start = self.model.constraints, self.problem, list(self._start)
        spots, places = np.unique(constraints.spots, return_inverse=True)
        hops = hops_of(constraints, np.array(start, np.int64))
        start_hops = dict(zip(places[start].tolist(), hops.tolist(), strict=True))
        longest = self.model.objective.most_columns(self._spending)
        layers: list[list[Any]] = []
        for hop in range(1, max(min(longest, constraints.most_hops), 1) + 1):
            layer = [
                self._variable(f"z{hop}_{place}", True, start_hops.get(place) == hop)
                for place in range(len(spots))
            ]
            for spot, variable in zip(spots, layer, strict=True):
                self._clock.check()
                if layers:
                    linked = compress(layers[-1], constraints.links[spot, spots])
                    problem += variable <= pulp.lpSum(linked)
                elif constraints.rooted.size and not constraints.rooted[spot]:
                    variable.upBound = 0
            layers.append(layer)
        if not constraints.rooted.size:
            problem += pulp.lpSum(layers[0]) <= 1
        for place, variables in enumerate(zip(*layers, strict=True)):
            here = [self.chosen[column] for column in np.flatnonzero(places == place)]
            problem += pulp.lpSum(variables) <= pulp.lpSum(here)
            for column in here:
                problem += column <= pulp.lpSum(variables)

    def _variable(self, name: str, whole: bool, start: bool) -> Any:
        make = getattr(self.problem, "add_variable", pulp.LpVariable)
        variable = make(name, 0, 1, pulp.LpInteger if whole else pulp.LpContinuous)
        variable.setInitialValue(int(start))
        return variable


class MaximalProgram(Program):
    def _set_objective(self, cost: Any) -> None:
        self.problem.setObjective(-self._value())
        self.problem += cost <= self.model.objective.budget / self._cost_unit

    def _score(self, minimised: float) -> float:
        return self.model.constant - minimised * self._weight_unit

    def forbid(self, chosen: Sequence[int]) -> None:
        costs, inside = self.model.costs, np.isin(np.arange(len(self.chosen)), chosen)
        as_costly = inside | (costs >= costs[inside].max())
        self.problem += pulp.lpSum(compress(self.chosen, as_costly)) <= len(chosen) - 1


class SetProgram(Program):
    def _set_objective(self, cost: Any) -> None:
        self.problem.setObjective(cost)
        if self.model.needs_all:
            for _, cover in self._covers():
                self.problem += _weighted_sum(cover) >= 1
        else:
            need = self.model.objective.need - self.model.constant
            self.problem += self._value() >= need / self._weight_unit

    def _score(self, minimised: float) -> float:
        return minimised * self._cost_unit

    def forbid(self, chosen: Sequence[int]) -> None:
        outside = ~np.isin(np.arange(len(self.chosen)), chosen)
        self.problem += pulp.lpSum(compress(self.chosen, outside)) >= 1
