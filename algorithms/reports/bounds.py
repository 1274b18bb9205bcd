"""The bound and the status in plain words, for the log and the report.

They say only what the core has claimed, and name the limits of its scope.
"""

import math
from typing import Any

from ...core import Account, Bound, OptimalSiting, Scope, Siting, TenderSiting
from ...core.internal import BEST_FOUND, CANDIDATES, OPTIMAL, POSITIONS, PROPOSALS, TIME_LIMIT
from ...support.translation import tr
from ..studies.study import Study


def rounded_up(percent: float) -> float:
    """Round up to two decimals, since a bound that is rounded down no longer holds."""
    return math.ceil(round(100 * percent, 6)) / 100


def describe_ceiling(study: Study[Any], bound: Bound, has_kept: bool) -> str:
    """State the bound alone, for sites that may have been edited since it was found."""
    text = tr("No set {size} can cover more than {upper:.2f}%.")
    text = text.format(size=_size_of(study, bound.scope, has_kept), upper=rounded_up(bound.upper))
    return f"{text} {_describe_limits(study, bound)}"


def describe_bound(
    study: Study[Any], siting: Siting | Account, bound: Bound, has_kept: bool = False
) -> str:
    """State what the sites reach beside the bound, which does not count any kept ones."""
    scope, words = bound.scope, study.equipment.words()
    own = (1 - scope.backup_weight) * siting.coverage + scope.backup_weight * siting.backup_coverage
    text = words.bound
    if scope.backup_weight:
        text = tr(
            "With backup weighed in, these sites score {own:.2f}%, and no set {size} can score "
            "more than {upper:.2f}%."
        )
        score = tr(
            "The bound is on that score, and not on the coverage: {once:g} × the share seen once "
            "+ {twice:g} × the share seen twice."
        )
        text += " " + score.format(once=1 - scope.backup_weight, twice=scope.backup_weight)
    size = _size_of(study, scope, has_kept)
    # Of a layout with no sites, a bound says nothing.
    parts = [text.format(own=own, size=size, upper=rounded_up(bound.upper))] * (scope.sites != 0)
    if scope.requirements and bound.upper >= 100:
        parts = []
    if bound.fewest and scope.requirements:
        text = tr("No fewer than {fewest:.0f} sites can meet all that is asked and within reach.")
        if scope.sites is None:
            text = tr(
                "No layout that meets all that is asked and within reach costs less than {fewest}."
            )
        least = f"{math.floor(bound.fewest * 100) / 100:,.2f}".removesuffix(".00")
        parts.append(text.format(fewest=least if scope.sites is None else bound.fewest))
        parts += [tr("That does not count the kept ones.")] * has_kept
    elif bound.fewest:
        text = words.fewest
        if bound.fewest == 1:
            text = tr("To cover {target:.4g}% takes at least one site.")
        if scope.sites is None:
            text = tr("To see {target:.4g}% costs at least {fewest:,.12g}.")
        parts.append(text.format(target=scope.target, fewest=bound.fewest))
        parts += [tr("That does not count the kept ones.")] * has_kept
    return (
        " ".join([*parts, _describe_limits(study, bound)])
        if parts or not scope.requirements
        else ""
    )


def _beside_kept(study: Study[Any]) -> str:
    if study.is_connected:
        return tr("beside the kept ones and any relays that they need")
    return tr("beside the kept ones")


def _size_of(study: Study[Any], scope: Scope, has_kept: bool) -> str:
    size = tr("of {count} or fewer sites", count=scope.sites)
    if scope.sites == 1:
        size = tr("of one site")
    elif scope.sites is None:
        size = tr("that costs {budget:,.12g} or less", budget=scope.budget)
    return f"{size} {_beside_kept(study)}" if has_kept else size


def _describe_limits(study: Study[Any], bound: Bound) -> str:
    if describe := study.equipment.words().scope:
        return describe(bound)
    if bound.scope.places == PROPOSALS:
        text = tr(
            "That holds only for the {count:,} places that were tried. Other cells may do better."
        )
        return text.format(count=bound.scope.candidates)
    return f"{describe_scope(bound.scope)} {describe_proof(bound.proven, bound.scope)}"


def about_the_model() -> str:
    return tr(
        "The signal is an estimate: the median of ITU-R P.1812 without ducting, with the surface "
        "as clutter and water as sea. Measured losses can differ from it by 10 to 25 dB, and "
        "Longley-Rice is gloomier in shadow. Check it against readings before you build."
    )


def describe_scope(scope: Scope) -> str:
    where = {
        CANDIDATES: tr("among the given candidates ({count:,})", count=scope.candidates),
        POSITIONS: tr("at these positions"),
    }.get(scope.places, tr("on any allowed cell"))
    text = tr("That holds for sites {where}, with these heights and ranges.")
    if scope.tilt_step:
        text = tr(
            "That holds for cameras {where}, with these lenses and heights, headings in steps of "
            "{step:.4g}°, and tilts down from level in steps of {tilt:.4g}°."
        )
    elif scope.heading_step:
        text = tr(
            "That holds for sites {where}, with these heights and ranges, and with headings in "
            "steps of {step:.4g}°."
        )
    elif scope.heading_step == 0:
        text = tr("That holds for sites {where}, with these heights, ranges and headings.")
    return text.format(where=where, step=scope.heading_step, tilt=scope.tilt_step)


def describe_proof(proven: bool, scope: Scope) -> str:
    if proven:
        return tr("The bound is proven.")
    if scope.tilt_step:
        return tr("The bound is not proven: most cells were judged by a neighbour, with a margin.")
    return tr("The bound is not proven: rays, with a margin for their error, ruled most cells out.")


def status_word(status: str) -> str:
    return {OPTIMAL: tr("optimal"), BEST_FOUND: tr("best found"), TIME_LIMIT: tr("time limit")}[
        status
    ]


def describe_status(solution: OptimalSiting) -> str:
    if solution.status == OPTIMAL:
        return tr("These sites are proven optimal, within the gap that was allowed.")
    text = tr(
        "These sites are the best found. The search ended by itself, without showing that no "
        "others are better."
    )
    if solution.status == TIME_LIMIT:
        text = tr(
            "The time limit stopped the search. A longer [TIME_LIMIT] may find better sites or a "
            "closer bound."
        )
    if isinstance(solution, TenderSiting):
        return text
    model = tr(
        "Among the solver's own candidates and sample, of which the sites see {share:.2f}%, the "
        "gap is {gap:.3g}%."
    )
    return f"{text} {model.format(share=solution.model_coverage, gap=round(solution.gap, 6))}"
