"""Placement rules hold for every method."""

import numpy as np
import pytest
from terrains import mountains

from viewsite import core
from viewsite.core.runtime.progress import SILENT
from viewsite.core.siting.improving.improve import METHODS
from viewsite.core.siting.placement.mirror import mirror
from viewsite.core.siting.placement.rule import Rule


class OwnBandOfRows(Rule):
    """A rule that no method has heard of."""

    def allows(self, move, rows, columns):
        return ~np.isin(rows // 8, [site.row // 8 for site in move.others]) & (columns >= 0)


@pytest.mark.parametrize("method", ["every cell", "simplex", "greedy", "greedy and swap", *METHODS])
def test_every_method_asks_the_placement(method):
    weights = np.zeros((48, 60))
    weights[16:24] = 1
    problem = core.Problem(core.Terrain(mountains((48, 60), 3), 30), core.Sight(5, 0, 400), weights)
    problem.placement = problem.placement.with_rule(OwnBandOfRows())
    stop = core.Stop(3)
    if method == "every cell":
        siting = core.site_sequentially(problem, stop)
    elif method == "simplex":
        siting = core.site_by_simplex(problem, stop)
    elif method in METHODS:
        starts = [core.Observer(row, row, problem.sight) for row in (10, 18, 26)]
        siting = core.improve_sites(problem, starts, method)
    else:
        siting = core.site_among(problem, None, stop, swap="swap" in method)
    assert len({site.row // 8 for site in siting.observers}) == 3


def test_a_matrix_of_pairs_is_mirrored_across_its_blocks():
    pairs = np.random.default_rng(0).random((1100, 1100)) < 0.2
    expected = pairs | pairs.T
    mirror(pairs, SILENT)
    assert np.array_equal(pairs, expected)
