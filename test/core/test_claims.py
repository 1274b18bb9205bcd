"""Every claim against enumeration, on small cases that draw their features together.

$VIEWSITE_CASES sets how many, or with "first:last" which.
"""

import os

import pytest
from drawn_case import Case

from viewsite import core

SEEDS = range(*map(int, os.environ.get("VIEWSITE_CASES", "60").split(":")))
# In percentage points.
ROUNDING = 1e-6

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(params=SEEDS)
def drawn(request, monkeypatch):
    """A case and its layouts. Half of those without candidates have to generate their own."""
    if request.param % 2:
        monkeypatch.setattr("viewsite.core.siting.optimal.sources.FEW_PLACES", 0)
    case = Case(request.param)
    # A case in which no site can stand is refused, and claims nothing.
    while len(layouts := case.layouts()) == 1 and not (case.candidates and case.places):
        case = Case(int(case.random.integers(10**6, 10**9)))
    return case, layouts


def test_claims_hold(drawn):
    case, layouts = drawn
    solver = core.Solver(str(case.random.choice(["automatic", "automatic", "highs"])), gap=0)
    check_most_coverage(case, layouts, solver)
    check_fewest_sites(case, layouts, solver)
    check_sequence_and_bound(case, layouts)


def check_report(case, found):
    """The layout keeps to the rules, and its figures are those of a report and of brute force."""
    assert case.is_allowed(found.observers)
    if found.sites:
        observers = case.existing + found.observers
        report = core.measure_coverage(case.terrain, observers, case.weights, **case.counting)
        figures = [found.coverage, found.backup_coverage]
        assert figures == pytest.approx([report.coverage, report.backup_coverage], abs=1e-9)
        assert figures == pytest.approx(case.seen(found.observers), abs=ROUNDING)


def has_one_total(case):
    """Buried demand makes a percent depend on the layout's own target heights."""
    heights = {each.sight.target_height for each in case.places}
    return len(heights) == 1 or case.surface is None or case.counting["count_buried"]


def check_most_coverage(case, layouts, solver):
    sites, backup = int(case.random.integers(1, 5)), case.backup
    budget = 1.7 * sites if case.costs is not None else None
    goal = core.MostCoverage(sites, budget, backup)
    found = core.site_optimally(
        case.problem, goal, case.candidates, costs=case.costs, solver=solver
    )
    check_report(case, found)
    assert sum(map(case.cost, found.observers)) <= (budget or sites) + 1e-9
    assert not backup or case.has_true_backups(found.observers)
    best = max(
        (1 - backup) * each.once + backup * each.twice
        for each in layouts
        if each.cost <= (budget or sites) + 1e-9
        and (not backup or case.has_true_backups(each.columns))
    )
    own = (1 - backup) * found.coverage + backup * found.backup_coverage
    assert found.bound.upper >= best - ROUNDING
    assert found.status != "time limit"
    if found.status == "optimal":
        assert own == pytest.approx(best, abs=ROUNDING)
    elif has_one_total(case):
        assert case.candidates is None


def check_fewest_sites(case, layouts, solver):
    most = max(each.once for each in layouts)
    target = min(max(most * case.random.choice([0.5, 0.9, 0.999999, 1.2]), 0.01), 100)
    goal = core.FewestSites(target)
    found = core.site_optimally(
        case.problem, goal, case.candidates, costs=case.costs, solver=solver
    )
    check_report(case, found)
    cost, reached = sum(map(case.cost, found.observers)), min(target, found.coverage)
    cheapest = min(each.cost for each in layouts if each.once >= reached - 1e-9)
    assert found.bound.fewest <= cheapest + 1e-9
    assert found.bound.upper >= max(each.once for each in layouts if each.cost <= cost) - ROUNDING
    if found.status == "optimal":
        assert cost == pytest.approx(cheapest)
    if found.status == "optimal" or has_one_total(case):
        assert found.coverage >= min(target, most) - ROUNDING


def check_sequence_and_bound(case, layouts):
    problem, candidates, most = case.problem, case.candidates, max(each.once for each in layouts)
    methods = [
        lambda stop: core.site_among(problem, candidates, stop),
        lambda stop: core.site_among(problem, candidates, stop, swap=True),
    ]
    if candidates is None:
        methods.append(lambda stop: core.site_sequentially(problem, stop))
    for method in methods:
        found = method(core.Stop(3))
        check_report(case, found)
        bound = core.find_bound(problem, found.observers, candidates)
        rivals = (each.once for each in layouts if len(each.columns) <= len(found.sites))
        assert bound.upper >= max(rivals) - ROUNDING
        # A spacing can block, and a first site with no network can be a dead end.
        if not case.spacing and (case.existing or not case.link_range) and has_one_total(case):
            assert method(core.Stop(coverage=100)).coverage == pytest.approx(most, abs=ROUNDING)
