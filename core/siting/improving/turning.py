"""Aims cameras that stay where they are."""

import numpy as np

from ...covering.board import Aim
from ...covering.search import Search
from ...covering.solve import PATIENCE, compile_search
from ...covering.ties import Ties
from ...covering.waiting import Clock
from ...runtime.progress import Progress, Stage
from ..state.candidate_views import CandidateViews
from ..state.layout import Layout

# Seconds after which the search ends, even if it still gains.
LONGEST = 60


def narrow(layout: Layout) -> None:
    """Give each site that sees all round its field of view, at the best heading."""
    sites = list(layout.sites)
    layout.replace([site for site in sites if site.sight.azimuth_span < 360])
    for slot, site in enumerate(sites):
        if site.sight.azimuth_span == 360:
            sites[slot] = layout.aimed([site])[0][1]
            layout.add(sites[slot])
    layout.replace(sites)


def turn_in_place(layout: Layout, progress: Progress) -> None:
    """All headings are chosen together: one for each camera is a conflict among its own."""
    sites, covered = list(layout.sites), layout.coverage.covered
    choices = [dict.fromkeys([site, *layout.problem.turned([site])]) for site in sites]
    slots = np.repeat(np.arange(len(sites)), list(map(len, choices)))
    layout.replace([])
    offer = CandidateViews(
        layout, [each for some in choices for each in some], Stage(progress, 0, 0.3)
    )
    board, ties = (
        offer.board(0.0),
        Ties.none(slots)._replace(conflicts=np.eye(len(sites), dtype=bool)),
    )
    compile_search(None if board.weights is None else board.weights.dtype.type)
    starts: list[list[int]] = [np.searchsorted(slots, range(len(sites))).tolist(), []]
    aim, clock = (
        Aim(np.ones(len(slots)), len(sites), 0, ties),
        Clock(LONGEST, Stage(progress, 0.3, 1)),
    )
    search = Search(board, aim, starts, 0, clock, layout.workers)
    search.run(patience=PATIENCE)
    for column in search.best if search.value > covered + layout.coverage.negligible else ():
        sites[slots[column]] = offer.observer(column)
    layout.replace(sites)
