"""Column generation: candidates and prices that improve each other.

The relaxation on the present candidates prices the demand. The total viewshed weighted by those
prices shows where a site would earn more than they do, and its peaks join them. At the end, its
highest value bounds what any layout can cover.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ...covering.prices import Knapsack, Prices
from ...covering.relaxation import Budgets, Relaxation
from ...covering.search import WIDTHS
from ...model.sight import Observer, Sight
from ...runtime.progress import Progress, Stage, standing, step
from ..state.candidate_views import CandidateViews
from .pricing import Scout

# How wide the relaxation's kinks are in each round, and the steps that it takes.
ROUNDS, STEPS = (
    (0.3, 0.25, 0.2, 0.15, 0.12, 0.1, 0.08, 0.06, 0.05, 0.04, 0.03, 0.03, 0.02, 0.02),
    25,
)
# Columns are kept while their price is this share of the last one that the budget buys.
WORTH_KEEPING = 0.95
# A round whose new columns would raise the bound by less than this share has little to find.
SETTLED = 0.001


class Pricing(NamedTuple):
    """Prices, and for each budget, the columns' prices over every place that a site could take."""

    prices: Prices
    knapsacks: list[Knapsack]
    proven: bool

    def most(self, amounts: Sequence[float]) -> float:
        return self.prices.base + sum(map(Knapsack.most, self.knapsacks, amounts))

    def fewest(self, need: float) -> float:
        return self.knapsacks[0].cheapest(need * (1 - 1e-11) - self.prices.base)


class Columns:
    """`offer` holds the columns, each with a cost and a group.

    With `sights`, one for each group, more are generated, up to `most`. Without, they are all there
    is.
    """

    def __init__(
        self,
        offer: CandidateViews,
        costs: np.ndarray,
        groups: np.ndarray,
        sights: Sequence[Sight] = (),
        directions: int = 0,
        most: int = 0,
    ) -> None:
        self.offer, self.costs, self.groups, self._most = offer, costs, groups, most
        self.kept: set[Observer] = set()
        self._scouts = [Scout(offer.layout, sight, directions) for sight in sights]

    @property
    def is_complete(self) -> bool:
        return not self._scouts

    def price(
        self,
        backup: float,
        amounts: Sequence[float],
        need: float | None,
        known: Sequence[Collection[Observer]],
        progress: Progress,
        costs: np.ndarray | None = None,
    ) -> Pricing:
        """For these budgets, or with a `need`, for the least budget that could meet it.

        The sites of the `known` layouts stay among the columns. The first is the best. `costs`
        stand in for those of given columns.
        """
        layout, budgets = self.offer.layout, np.array(amounts, float)
        board, kept = self.offer.board(backup), self.kept.union(*known)
        relaxation = Relaxation(board, layout.workers, standing(progress, 0))
        relaxation.shares = np.array([each in known[0] for each in self.offer.observers], float)
        reached = board.value(np.flatnonzero(relaxation.shares).tolist())
        widths, place = ROUNDS if self._scouts else WIDTHS, 0
        tightest: tuple[float, Pricing] | None = None
        blend: np.ndarray | None = None
        while place < len(widths):
            stage = step(Stage(progress, 0, 0.75 if self._scouts else 1), place, len(widths))
            layout.progress = relaxation.progress = standing(stage, 0)
            paid = self.costs if costs is None or self._scouts else costs
            prices = relaxation.solve(
                board, Budgets(paid, self.groups, budgets), widths[place], STEPS + 3 * place
            )
            # The mean of several rounds' prices leaves fewer holes for unseen columns than any one.
            blend = prices.cells if blend is None else (blend + prices.cells) / 2
            own = prices.of_columns(board)
            pricing = Pricing(prices, self._knapsacks(own, paid, len(budgets)), True)
            bound = pricing.most(budgets.tolist())
            if need is not None:
                bound = -pricing.fewest(need)
                budgets[0] = np.clip(-bound - 0.5 * self.costs.min(), 0.8 * budgets[0], amounts[0])
            if tightest is None or bound <= tightest[0]:
                tightest = bound, pricing
            place += 1
            if self._scouts and place < len(widths):
                share = place / len(widths)
                excess = self._generate(prices, own, budgets, relaxation, kept, share, stage)
                place = min(place + 2 * (excess < SETTLED * relaxation.value), len(widths) - 1)
                board = self.offer.board(backup)
        if self.is_complete and tightest:
            return tightest[1]
        prices = Prices.on(board, prices.cells if blend is None else blend)
        return self._finish(
            prices, prices.of_columns(board), amounts, reached, kept, Stage(progress, 0.75, 1)
        )

    def _knapsacks(self, own: np.ndarray, costs: np.ndarray, count: int) -> list[Knapsack]:
        members = (self.groups == group for group in range(count))
        return [Knapsack(own[each], costs[each]) for each in members]

    def _floors(self, own: np.ndarray, budgets: Sequence[float]) -> list[float]:
        """For each group, the price of the last column that its budget buys."""
        ranked = (np.sort(own[self.groups == group])[::-1] for group in range(len(budgets)))
        return [
            float(each[max(int(budget), 1) - 1]) if len(each) >= max(int(budget), 1) else 0.0
            for each, budget in zip(ranked, budgets, strict=True)
        ]

    def _generate(
        self,
        prices: Prices,
        own: np.ndarray,
        budgets: np.ndarray,
        relaxation: Relaxation,
        kept: set[Observer],
        share: float,
        progress: Progress,
    ) -> float:
        """Returns by how much the new columns raise the bound."""
        floors, held = self._floors(own, budgets.tolist()), set(self.offer.observers)
        found = [
            scout.peaks(prices, floor, budget, share, held, progress)
            for scout, floor, budget in zip(self._scouts, floors, budgets.tolist(), strict=True)
        ]
        stay = (relaxation.shares > 1e-3) | (own >= WORTH_KEEPING * np.take(floors, self.groups))
        stay = self._take(found, stay, own + 1e30 * relaxation.shares, kept, 2 * self._most)
        relaxation.shares = relaxation.shares[stay]
        return sum(
            max(price - floor, 0)
            for each, floor, budget in zip(found, floors, budgets, strict=True)
            for price in sorted(each.values(), reverse=True)[: int(budget) + 1]
        )

    def _finish(
        self,
        prices: Prices,
        own: np.ndarray,
        amounts: Sequence[float],
        reached: float,
        kept: set[Observer],
        progress: Progress,
    ) -> Pricing:
        floors, knapsacks, leaders, proven = self._floors(own, amounts), [], [], True
        held = set(self.offer.observers)
        for group, (scout, floor) in enumerate(zip(self._scouts, floors, strict=True)):
            count = int(amounts[group]) + 1
            survey = scout.survey(prices, floor, count, step(progress, group, len(floors)))
            members = zip(self.offer.observers, own.tolist(), self.groups, strict=True)
            exact = survey.leaders | {each: price for each, price, its in members if its == group}
            values = np.array([*exact.values(), *[survey.ceiling] * count])
            knapsacks.append(Knapsack(values, np.ones(len(values))))
            # A column that is this far below the others cannot be part of a better layout.
            hopeless = floor - (prices.base + sum(np.multiply(floors, amounts)) - reached)
            fresh = (
                pair
                for pair in survey.leaders.items()
                if pair[1] >= hopeless and pair[0] not in held
            )
            leaders.append(dict(list(fresh)[: self._most // (1 if survey.proven else 4)]))
            proven &= survey.proven
        self._take(leaders, np.ones(len(own), bool), own, kept, self._most)
        return Pricing(prices, knapsacks, proven)

    def _take(
        self,
        found: list[dict[Observer, float]],
        stay: np.ndarray,
        merit: np.ndarray,
        kept: set[Observer],
        most: int,
    ) -> np.ndarray:
        """Add columns to those that `stay`, and keep the `most` best. Returns which stayed."""
        new = [
            (each, price, group) for group, some in enumerate(found) for each, price in some.items()
        ]
        merits = np.array([*np.where(stay, merit, -np.inf), *(price for _, price, _ in new)])
        merits[: len(stay)][[each in kept for each in self.offer.observers]] = np.inf
        chosen = np.zeros(len(merits), bool)
        chosen[np.argsort(-merits, kind="stable")[:most]] = True
        chosen = (chosen & (merits > -np.inf)) | (merits == np.inf)
        stay, new = (
            chosen[: len(stay)],
            [each for each, taken in zip(new, chosen[len(stay) :], strict=True) if taken],
        )
        self.offer = self.offer.changed(stay, [each for each, _, _ in new])
        self.groups = np.array([*self.groups[stay], *(group for _, _, group in new)], np.int64)
        self.costs = np.ones(len(self.groups))
        return stay
