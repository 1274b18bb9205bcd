"""The bound in plain words, for the log and the report."""

import math

from ...core import Bound, Siting
from ...support.translation import tr
from ..parameters.optimisation import WITH_BACKUP
from ..reading.arguments import Arguments


def rounded_up(percent: float) -> float:
    """To two decimals. A bound that is rounded down is none."""
    return math.ceil(round(100 * percent, 6)) / 100


def describe_bound(
    arguments: Arguments, siting: Siting, bound: Bound, backup: float | None = None
) -> str:
    has_model = arguments.declared("MODEL")
    if backup is None:
        has_backup = has_model and arguments.choice("MODEL") == WITH_BACKUP
        backup = arguments.number("BACKUP_WEIGHT") if has_backup else 0.0
    has_budget = has_model and arguments.number("BUDGET") > 0 and bound.fewest is None
    has_costs = has_model and arguments.given("COST_FIELD") and bound.fewest is not None
    where = tr("among the candidates") if arguments.given("CANDIDATES") else tr("anywhere allowed")
    text = tr("These sites see {own:.2f}%, and no {count} {where} can see more than {upper:.2f}%.")
    if backup:
        text = tr(
            "With backup weighed in, these sites score {own:.2f}%, and no layout of this size or "
            "budget {where} can score more than {upper:.2f}%."
        )
    elif has_budget or has_costs:
        text = tr(
            "These sites see {own:.2f}%, and no layout {where} can see more than {upper:.2f}% "
            "for the money."
        )
    own = (1 - backup) * siting.coverage + backup * siting.backup_coverage
    parts = [
        text.format(own=own, count=len(siting.sites), where=where, upper=rounded_up(bound.upper))
    ]
    if bound.fewest is not None:
        text = tr("The target takes at least {fewest:.0f} sites.")
        if has_costs:
            text = tr("The target costs at least {fewest:.6g}.")
        parts.append(text.format(fewest=bound.fewest))
    return " ".join([*parts, describe_proof(bound.proven)])


def describe_proof(proven: bool) -> str:
    if proven:
        return tr("The bound is proven: every place was weighed exactly.")
    return tr("The bound is not proven: rays, with a margin for their error, ruled most cells out.")
