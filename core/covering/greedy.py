"""The greedy rule: add what gains the most for its cost."""

from collections.abc import Callable, Sequence

import numpy as np

from ..runtime.progress import Progress
from .chains import Chains
from .constraints import SideConstraints
from .counts import change, gain
from .instance import Instance
from .objectives import Objective


class LazyGreedy:
    """Minoux's (1978) lazy greedy. Gains only fall, so only the leading one is recomputed."""

    def __init__(self, gains: np.ndarray, gain_of: Callable[[int], float]) -> None:
        self.gains, self._gain_of = np.array(gains, float), gain_of

    def best(self, costs: np.ndarray) -> int | None:
        """Return the column that gains most for its cost, or None. An infinite cost bars one."""
        costs, renewed = np.maximum(costs, 1e-200), set()
        ratios = np.append(self.gains / costs, 0.0)
        while ratios[column := int(ratios.argmax())] > 0:
            if column in renewed:
                return column
            self.gains[column] = self._gain_of(column)
            ratios[column] = self.gains[column] / costs[column]
            renewed.add(column)
        return None

    def best_chains(
        self, constraints: SideConstraints, chosen: Sequence[int], costs: np.ndarray, left: float
    ) -> tuple[list[int], list[int]]:
        """Return two chains that cost at most `left`: the best for its cost, and the best of all.

        A chain is a column with its relays, and is worth that column's gain. Both chains are empty
        if nothing gains.
        """
        chains = Chains(constraints, list(chosen), costs, self.gains)
        totals = np.where(chains.costs <= left, chains.costs, np.inf)

        def best_by(prices: np.ndarray) -> list[int]:
            while (column := self.best(prices)) is not None:
                chain = chains.to(column)
                # Relays that are not neighbours in the chain may still be too near each other.
                if len(chain) == 1 or constraints.hold_for([*chosen, *chain]):
                    return chain
                prices[column] = np.inf
            return []

        flat = np.where(totals < np.inf, 1.0, np.inf)
        best_ratio = best_by(totals)
        return best_ratio, best_by(flat) if constraints.links.size else best_ratio


def completed(
    instance: Instance,
    objective: Objective,
    constraints: SideConstraints,
    start: Sequence[int],
    progress: Progress,
    greatest_first: bool = False,
) -> list[int]:
    """Return `start` with columns added greedily until the budget is spent or the need is met.

    Cheap steps can leave too little for a long chain that is worth more than all of them. So
    `greatest_first` begins with the greatest gain, as in Khuller, Moss and Naor (1999).
    """
    chosen, (counts, value) = list(start), instance.counted(start, len(instance))
    # The backup weight is capped, since at a weight of 1 no first column would gain anything.
    lookahead = counts._replace(backup=min(instance.backup, 0.5))

    def gain_of(column: int) -> float:
        return min(gain(lookahead, column), objective.need - value)

    greedy = LazyGreedy(instance.most_gains, gain_of)
    while value < objective.need:
        progress.update(0)
        left = objective.affordable - objective.cost(chosen)
        best_ratio, greatest = greedy.best_chains(constraints, chosen, objective.costs, left)
        if not best_ratio:
            break
        for column in greatest if greatest_first and len(chosen) == len(start) else best_ratio:
            value += change(counts, column, 1)
            chosen.append(column)
    return chosen


def trimmed(
    instance: Instance, objective: Objective, constraints: SideConstraints, chosen: Sequence[int]
) -> tuple[list[int], float]:
    """Drop redundant columns, the costliest first. Return the rest and their value."""
    kept, (counts, value) = list(map(int, chosen)), instance.counted(chosen)
    while True:
        count = len(kept)
        for column in sorted(kept, key=lambda each: objective.costs[each])[::-1]:
            loss = -change(counts, column, -1)
            is_spare = loss == 0 or value - loss >= objective.need
            if is_spare and constraints.hold_for([each for each in kept if each != column]):
                kept.remove(column)
                value -= loss
            else:
                change(counts, column, 1)
        # Dropping a relay may make the one before it redundant.
        if len(kept) == count or not constraints.links.size:
            return kept, value
