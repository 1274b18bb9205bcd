"""Quick answers and quick bounds, so that a solve always has both when its time runs out."""

from collections.abc import Sequence

import numpy as np

from ..runtime.progress import Progress
from .model import Model


def completed(model: Model, start: Sequence[int], progress: Progress) -> list[int]:
    """Add the best value for its cost to `start`, until the budget or the need says stop."""
    chosen, counts = list(start), model.counts(start)
    value, spent = model.value(chosen), model.cost(chosen)
    # Looking ahead to the second cover, or a backup weight of 1 would never take a first step.
    hoped = optimistic(model)
    while model.budget is not None or value < model.need - model.slack:
        progress.update(0)
        gains = model.by_column.T @ (hoped * (counts == 0) + model.second * (counts == 1))
        gains[chosen] = 0
        if model.budget is not None:
            gains[spent + model.costs > model.budget * (1 + 1e-12)] = 0
        elif not model.needs_all:
            gains = np.minimum(gains, model.need - value)
        if not gains.any():
            break
        best = int(np.argmax(gains / np.maximum(model.costs, 1e-30)))
        rows = _rows(model, best)
        value += model.first[rows] @ (counts[rows] == 0) + model.second[rows] @ (counts[rows] == 1)
        counts[rows] += 1
        spent += model.costs[best]
        chosen.append(best)
    return trimmed(model, chosen)


def trimmed(model: Model, chosen: Sequence[int]) -> list[int]:
    """Without the columns that can go, the dearest first."""
    kept, counts = list(chosen), model.counts(chosen)
    spare = model.value(chosen) - model.need if model.budget is None else 0.0
    for column in sorted(kept, key=lambda each: model.costs[each])[::-1]:
        rows = _rows(model, column)
        loss = model.first[rows] @ (counts[rows] == 1) + model.second[rows] @ (counts[rows] == 2)
        if loss == 0 or (not model.needs_all and loss <= spare):
            kept.remove(column)
            counts[rows] -= 1
            spare -= loss
    return kept


def optimistic(model: Model) -> np.ndarray:
    """What each column can be credited for an uncovered row, without two ever falling short."""
    return np.maximum(model.first, (model.first + model.second) / 2)


def simple_bound(model: Model) -> float:
    """The objective if no columns overlapped and any could be bought in part."""
    worth = model.by_column.T @ optimistic(model)
    order = np.argsort(-worth / np.maximum(model.costs, 1e-30), kind="stable")
    values, costs = (np.cumsum([0, *each[order]]) for each in (worth, model.costs))
    if model.budget is None:
        return float(np.interp(model.need - model.constant - model.slack, values, costs))
    everything = model.first.sum() + model.second.sum()
    return model.constant + float(min(np.interp(model.budget, costs, values), everything))


def _rows(model: Model, column: int) -> np.ndarray:
    starts = model.by_column.indptr
    return model.by_column.indices[starts[column] : starts[column + 1]]
