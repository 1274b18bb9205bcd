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
    """After Minoux (1978): `gains` only fall, so a stale one is renewed only when it leads."""

    def __init__(self, gains: np.ndarray, gain_of: Callable[[int], float]) -> None:
        self.gains, self._gain_of = np.array(gains, float), gain_of

    def best(self, costs: np.ndarray) -> int | None:
        """The column that gains the most for its cost, if any gains. An infinite cost bars one."""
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
        """Of the columns with their relays that `left` buys: the best for its cost, and the best.

        A relay is worth what it makes reachable. Both are empty if nothing gains.
        """
        chains = Chains(constraints, chosen, costs, self.gains)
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
        thrifty = best_by(totals)
        return thrifty, best_by(flat) if constraints.links.size else thrifty


def completed(
    instance: Instance,
    objective: Objective,
    constraints: SideConstraints,
    start: Sequence[int],
    progress: Progress,
    bold: bool = False,
) -> list[int]:
    """Add to `start` until the budget or the need says stop.

    Cheap steps can leave too little for a long chain that is worth more than all of them. So a
    `bold` run takes the greatest gain first, as in Khuller, Moss and Naor (1999).
    """
    chosen, (counts, value) = list(start), instance.counted(start, len(instance))
    # Looking ahead to the second cover, or a backup weight of 1 would never take a first step.
    hopeful = counts._replace(backup=min(instance.backup, 0.5))

    def gain_of(column: int) -> float:
        return min(gain(hopeful, column), objective.need - value)

    greedy = LazyGreedy(instance.most_gains, gain_of)
    while value < objective.need:
        progress.update(0)
        left = objective.affordable - objective.cost(chosen)
        thrifty, greatest = greedy.best_chains(constraints, chosen, objective.costs, left)
        if not thrifty:
            break
        for column in greatest if bold and len(chosen) == len(start) else thrifty:
            value += change(counts, column, 1)
            chosen.append(column)
    return chosen


def trimmed(
    instance: Instance, objective: Objective, constraints: SideConstraints, chosen: Sequence[int]
) -> tuple[list[int], float]:
    """Without the columns that can go, the dearest first; and the value of the rest."""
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
        # A relay that has gone may have been all that kept another.
        if len(kept) == count or not constraints.links.size:
            return kept, value
