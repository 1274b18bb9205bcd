"""Column generation (Lübbecke and Desrosiers, 2005): candidates and multipliers improve each other.

The relaxation on the present candidates gives each cell a multiplier. The total viewshed that is
weighted by those is the pricing problem: its peaks are sites with a higher profit, and join the
candidates. At the end, its highest values bound what any layout can cover.

Sites with different sights are in different groups, each with a number of sites of its own.
"""

import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ....support.translation import tr
from ...covering.clock import OutOfTime
from ...covering.instance import Instance
from ...covering.multipliers import Knapsack, Multipliers
from ...covering.relaxation import WIDTHS, GroupBudgets, Relaxation
from ...model.sight import Observer
from ...runtime.progress import Progress, announce, standing, step
from ..state.candidate_views import CandidateViews
from .pricing import Contenders, Pricing

# The width over which the relaxation is smoothed in each round, and its steps in the first.
ROUNDS = 0.3, 0.25, 0.2, 0.15, 0.12, 0.1, 0.08, 0.06, 0.05, 0.04, 0.03, 0.03, 0.02, 0.02
STEPS = 25
# Columns are kept while their profit is this share of that of the last one that would be chosen.
WORTH_KEEPING = 0.95
# A round whose new columns would raise the bound by less than this share has little to find.
SETTLED = 0.001


class LagrangianBound(NamedTuple):
    """A bound on any layout: `base` plus its sites' `profits`, which are given for each group.

    No site that is not among the columns has a profit above `omitted`.
    """

    base: float
    profits: list[Knapsack]
    proven: bool
    omitted: float = -math.inf

    def most(self, counts: Sequence[float]) -> float:
        return self.base + sum(map(Knapsack.most, self.profits, counts))

    def fewest(self, need: float) -> float:
        return self.profits[0].cheapest(need - self.base)


def bound_among(
    columns: CandidateViews,
    groups: np.ndarray,
    counts: Sequence[int],
    best: Collection[Observer],
    progress: Progress,
) -> LagrangianBound:
    """Return the bound for layouts that can choose only among the `columns`."""
    announce(progress, tr("Finding how good any sites could be"))
    instance, bounds = columns.instance(0.0), []
    relaxation = _relaxation(columns, instance, best, progress)
    budgets = GroupBudgets(np.ones(len(groups)), groups, np.array(counts, float))
    for place, width in enumerate(WIDTHS):
        relaxation.progress = standing(progress, place / len(WIDTHS))
        multipliers = relaxation.solve(instance, budgets, width, STEPS + 3 * place)
        profits = multipliers.profits(instance)
        knapsacks = [_each_for_one(profits[groups == group]) for group in range(len(counts))]
        bounds.append(LagrangianBound(multipliers.base, knapsacks, True))
    return min(bounds, key=lambda bound: bound.most(counts))


class ColumnGeneration:
    """It improves a set of at most `most` `columns`. Those in `kept` stay whatever their profit."""

    def __init__(
        self,
        columns: CandidateViews,
        groups: np.ndarray,
        pricings: Sequence[Pricing],
        most: int,
        kept: set[Observer],
    ) -> None:
        self.columns, self.kept = columns, kept
        self._groups, self._pricings, self._most = groups, pricings, most

    def improve(
        self,
        backup: float,
        counts: Sequence[int],
        need: float | None,
        best: Collection[Observer],
        progress: Progress,
    ) -> Multipliers:
        """Generate columns from the `best` layout on, and return the multipliers.

        They are for `counts` sites, or with a `need`, for the fewest that could cover that weight.
        When time runs out, it returns the multipliers so far, if there are any.
        """
        announce(progress, tr("Looking for better candidates"))
        instance, amounts = self.columns.instance(backup), np.array(counts, float)
        relaxation = _relaxation(self.columns, instance, best, progress)
        place, blend, contenders = 0, None, [Contenders() for _ in self._pricings]
        with suppress(OutOfTime):
            while place < len(ROUNDS):
                stage = step(progress, place, len(ROUNDS))
                self.columns.layout.run.stand_at(stage, 0)
                relaxation.progress = standing(stage, 0)
                budgets = GroupBudgets(np.ones(len(instance)), self._groups, amounts)
                multipliers = relaxation.solve(instance, budgets, ROUNDS[place], STEPS + 2 * place)
                # The mean of several rounds leaves fewer holes for unseen columns than any one.
                blend = multipliers.cells if blend is None else (blend + multipliers.cells) / 2
                profits, place = multipliers.profits(instance), place + 1
                if need is not None:
                    fewest = _each_for_one(profits).cheapest(need - multipliers.base)
                    amounts[0] = np.clip(fewest - 0.5, 0.8 * amounts[0], counts[0])
                if place < len(ROUNDS):
                    share = place / len(ROUNDS)
                    excess = self._generate(
                        multipliers, profits, amounts, relaxation, contenders, share, stage
                    )
                    place = min(place + 2 * (excess < SETTLED * relaxation.value), len(ROUNDS) - 1)
                    instance = self.columns.instance(backup)
        if blend is None:
            raise OutOfTime
        return Multipliers.on(instance, blend)

    def survey(
        self,
        backup: float,
        multipliers: Multipliers,
        counts: Sequence[int],
        best: Collection[Observer],
        progress: Progress,
    ) -> LagrangianBound:
        """Return the bound over every allowed cell, and add the best sites to the columns."""
        announce(progress, tr("Finding how good any sites could be"))
        self.columns.layout.run.stand_at(progress, 0)
        instance, held = self.columns.instance(backup), self.columns.numbers
        profits = multipliers.profits(instance)
        value = instance.value([held[each] for each in best])
        thresholds = self._thresholds(profits, counts)
        # A column that is this far below the others cannot be part of a better layout.
        gap = multipliers.base + np.dot(thresholds, counts) - value
        surveys, knapsacks, found = [], [], []
        for group, (pricing, threshold) in enumerate(zip(self._pricings, thresholds, strict=True)):
            stage = step(progress, group, len(counts))
            survey = pricing.survey(multipliers, threshold, counts[group] + 1, stage)
            members = zip(self.columns.observers, profits.tolist(), self._groups, strict=True)
            exact = survey.leaders | {each: profit for each, profit, its in members if its == group}
            # No layout has more sites than the search has columns.
            others = np.full(len(held) + self._most + counts[group], survey.ceiling)
            knapsacks.append(_each_for_one(np.append(list(exact.values()), others)))
            leaders = survey.leaders.items()
            fresh = [pair for pair in leaders if pair[1] >= threshold - gap and pair[0] not in held]
            found.append(dict(fresh[: self._most // (1 if survey.proven else 4)]))
            surveys.append(survey)
        with suppress(OutOfTime):
            self._take(found, np.ones(len(profits), bool), profits, self._most)
        known = dict(zip(held, profits[list(held.values())], strict=True)) | surveys[0].leaders
        left_out = (profit for each, profit in known.items() if each not in self.columns.numbers)
        omitted = max([surveys[0].ceiling, *left_out])
        proven = all(each.proven for each in surveys)
        return LagrangianBound(multipliers.base, knapsacks, proven, omitted)

    def _thresholds(self, profits: np.ndarray, counts: Sequence[float]) -> list[float]:
        """Return for each group the profit of the last column that would be chosen."""
        ranked = (np.sort(profits[self._groups == group])[::-1] for group in range(len(counts)))
        lasts = (max(int(count), 1) for count in counts)
        pairs = zip(ranked, lasts, strict=True)
        return [float(each[last - 1]) if len(each) >= last else 0.0 for each, last in pairs]

    def _generate(
        self,
        multipliers: Multipliers,
        profits: np.ndarray,
        counts: np.ndarray,
        relaxation: Relaxation,
        contenders: Sequence[Contenders],
        share: float,
        progress: Progress,
    ) -> float:
        """Add the peaks of the pricing map as columns. Returns how much they raise the bound."""
        thresholds, held = self._thresholds(profits, counts.tolist()), self.columns.numbers
        found = [
            pricing.peaks(multipliers, threshold, count, share, held, its, progress)
            for pricing, its, threshold, count in zip(
                self._pricings, contenders, thresholds, counts, strict=True
            )
        ]
        is_good = profits >= WORTH_KEEPING * np.take(thresholds, self._groups)
        merits = profits + 1e30 * relaxation.shares
        stay = self._take(found, is_good | (relaxation.shares > 1e-3), merits, 2 * self._most)
        relaxation.shares = relaxation.shares[stay]
        return sum(
            max(profit - threshold, 0)
            for each, threshold, count in zip(found, thresholds, counts, strict=True)
            for profit in sorted(each.values(), reverse=True)[: int(count) + 1]
        )

    def _take(
        self, found: list[dict[Observer, float]], stay: np.ndarray, merits: np.ndarray, most: int
    ) -> np.ndarray:
        """Add columns to those that `stay`, and keep the `most` best. Returns which stayed."""
        new = [(*pair, group) for group, some in enumerate(found) for pair in some.items()]
        merits = np.array([*np.where(stay, merits, -np.inf), *(profit for _, profit, _ in new)])
        merits[: len(stay)][[each in self.kept for each in self.columns.observers]] = np.inf
        chosen = np.zeros(len(merits), bool)
        chosen[np.argsort(-merits, kind="stable")[:most]] = True
        chosen = (chosen & (merits > -np.inf)) | (merits == np.inf)
        new = [each for each, taken in zip(new, chosen[len(stay) :], strict=True) if taken]
        stay = chosen[: len(stay)]
        self.columns = self.columns.changed(stay, [each for each, _, _ in new])
        self._groups = np.array([*self._groups[stay], *(group for _, _, group in new)], np.int64)
        return stay


def _relaxation(
    columns: CandidateViews, instance: Instance, best: Collection[Observer], progress: Progress
) -> Relaxation:
    relaxation = Relaxation(instance, columns.layout.run.workers, standing(progress, 0))
    best = set(best)
    relaxation.shares = np.array([each in best for each in columns.observers], float)
    return relaxation


def _each_for_one(profits: np.ndarray) -> Knapsack:
    return Knapsack(profits, np.ones(len(profits)))
