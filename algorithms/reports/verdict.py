"""The verdict on a set of sites, with which the log, the report and the panel all begin."""

from collections.abc import Iterator
from typing import NamedTuple

from ...support.translation import tr
from ..reading.log import first_few
from ..sites.evaluation import Evaluation
from ..sites.titles import percent_text
from .reach import describe_left_out, describe_reach, describe_uncounted_ground

MOST_NAMED, MOST_CRITICAL = 3, 20


class Verdict(NamedTuple):
    """In this order: what failed or was left out, what was reached, the spend and the bound."""

    failures: tuple[str, ...] = ()
    reached: str = ""
    spend: str = ""
    bound: str = ""

    def __str__(self) -> str:
        return " ".join(filter(None, (*self.failures, self.reached, self.spend, self.bound)))


def verdict_on(
    evaluation: Evaluation, bound: str = "", before: float | None = None, were_chosen: bool = True
) -> Verdict:
    """Judge some sites. `before` is the coverage that they had before they moved.

    Unless they `were_chosen` just now, the user may have added some, and their number is free.
    """
    failures = (
        *_broken_network(evaluation),
        *_failed_requirements(evaluation),
        *_missed_goal(evaluation, were_chosen),
        *_broken_rules(evaluation),
        *_filming(evaluation),
        *describe_left_out(evaluation),
    )
    reached = (
        describe_met(evaluation),
        _describe_survival(evaluation),
        describe_reach(evaluation, before),
        describe_uncounted_ground(evaluation),
    )
    return Verdict(failures, " ".join(filter(None, reached)), _spend(evaluation), bound)


def money(amount: float) -> str:
    return f"{amount:,.2f}".removesuffix(".00")


def _broken_network(evaluation: Evaluation) -> Iterator[str]:
    graph = evaluation.graph
    if evaluation.job.inputs.gateways and (apart := evaluation.cut_off()):
        yield tr("The network is broken: some masts ({count}) reach no gateway.", count=len(apart))
    elif graph and evaluation.job.study.is_one_network and evaluation.cut_off():
        text = tr("The network is broken: the sites form {count} separate networks.")
        yield text.format(count=len(set(graph.groups())))
    if names := evaluation.weak_links:
        yield tr("The network needs links whose signal is too weak: {names}.", names=names)
    if labels := [each.label for each in evaluation.critical]:
        text = tr("The network would not outlive the loss of any of these masts: {names}.")
        yield text.format(names=first_few(labels, str, MOST_CRITICAL))


def _describe_survival(evaluation: Evaluation) -> str:
    study, members = evaluation.job.study, evaluation.everyone.members
    if not (study.tender.survives_loss and study.is_connected and evaluation.graph):
        return ""
    holds = not (evaluation.critical or evaluation.cut_off() or evaluation.weak_links)
    gateways = [each for each in members if each.number in evaluation.gateways]
    if len({each.observer.cell for each in gateways}) != 1:
        return tr("The network holds with any one mast down.") * holds
    text = tr("The network is not asked to outlive its sole gateway, {site}.")
    if holds:
        text = tr("The network holds with any one mast down, except for its sole gateway, {site}.")
    return text.format(site=gateways[0].label)


def _filming(evaluation: Evaluation) -> Iterator[str]:
    """Name the existing cameras that film private ground. New ones break a rule."""
    existing = set(evaluation.existing.numbers)
    if labels := [each.label for each in evaluation.filming if each.number in existing]:
        text = tr("These existing cameras film private ground, and need a privacy mask: {names}.")
        yield text.format(names=first_few(labels, str, MOST_CRITICAL))


def describe_met(evaluation: Evaluation) -> str:
    findings, survives = evaluation.findings, evaluation.job.study.tender.survives_loss
    if not (findings and all(each.passes for each in findings)):
        return ""
    text = tr("All requirements ({count:,}) are met.")
    if survives:
        text = tr("All requirements ({count:,}) are met, even with any one site down.")
    return text.format(count=len(findings))


def _failed_requirements(evaluation: Evaluation) -> Iterator[str]:
    findings, outcome = evaluation.findings, evaluation.outcome
    if failed := [each for each in findings if not each.passes]:
        yield tr(
            "Requirements that fail: {count:,} of {total:,}.",
            count=len(failed),
            total=len(findings),
        )
        for reason in list(dict.fromkeys(each.reason for each in failed))[:MOST_NAMED]:
            names = [each.listed.name for each in failed if each.reason == reason]
            yield f"{first_few(names, str, MOST_NAMED)}: {reason}"
    if failed and outcome and outcome.needed is not None:
        text = tr("All that are within reach can be met with {needed} sites.")
        if outcome.is_money:
            text = tr("All that are within reach can be met for {needed}.")
        yield text.format(needed=money(outcome.needed))
    if partial := [each.listed.name for each in findings if each.listed.unknown]:
        text = tr(
            "These lie in part off the DEM or on nodata, and are judged by the rest: {names}."
        )
        yield text.format(names=first_few(partial, str, MOST_NAMED))


def _missed_goal(evaluation: Evaluation, were_chosen: bool) -> Iterator[str]:
    goal, coverage, cost = evaluation.goal, evaluation.coverage, evaluation.cost
    count = len(evaluation.sites.members)
    if coverage is not None and goal.target and coverage < goal.target - 1e-7:
        yield tr("The target of {target:g}% is not reached.", target=goal.target)
    elif (found := evaluation.target_finding) and not found.passes and found.worst_site:
        text = tr("The target of {target:g}% is not reached without site {site}: {share} is left.")
        yield text.format(
            target=goal.target, site=found.worst_site.label, share=percent_text(found.worst)
        )
    elif (
        coverage is not None
        and were_chosen
        and not (count or goal.target is not None or coverage > 100 - 1e-7)
    ):
        yield tr("No site was placed.")
    if cost is not None and goal.budget and cost > goal.budget * (1 + 1e-9):
        yield tr("The budget is overrun by {amount}.", amount=money(cost - goal.budget))
    if were_chosen and goal.count and count > goal.count:
        text = tr("There are more sites ({count}) than were asked for ({most}).")
        yield text.format(count=count, most=goal.count)
    free = [
        each.label for each in evaluation.sites.members if evaluation.costs[each.number] is None
    ]
    if cost is not None and free:
        text = tr("These sites have no cost, so the spend leaves them out: {names}.")
        yield text.format(names=first_few(free, str))
    if altered := [each.label for each in evaluation.bill.altered]:
        text = tr(
            "These sites match no model of the catalogue, so their price is in doubt: {names}. "
            "Give each a model in its field cat_model."
        )
        yield text.format(names=first_few(altered, str))


def _broken_rules(evaluation: Evaluation) -> Iterator[str]:
    reasons = evaluation.violations
    sites = [each for each in evaluation.everyone.members if each.number in reasons]
    for each in sites[:MOST_NAMED]:
        yield tr("Site {site} is {violation}.", site=each.label, violation=reasons[each.number])
    if more := len(sites[MOST_NAMED:]):
        yield tr("Further sites ({count}) break a rule too.", count=more)


def _spend(evaluation: Evaluation) -> str:
    if (cost := evaluation.cost) is None:
        return ""
    if budget := evaluation.goal.budget:
        return tr("The spend is {cost} of {budget}.", cost=money(cost), budget=money(budget))
    return tr("The spend is {cost}.", cost=money(cost))
