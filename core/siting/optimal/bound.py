"""How close to the best possible a layout is."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage
from ...runtime.workers import Workers
from ...visibility.total import DIRECTIONS, check_directions
from ..improving.exchange import with_sight
from ..state.candidate_views import CandidateViews, allowed_candidates
from ..state.layout import Layout
from ..state.problem import Problem
from .columns import Columns
from .sources import MOST_COLUMNS


@dataclass(frozen=True)
class Bound:
    """No layout of the same size or budget exceeds `upper` percent of all the demand.

    With backup that is of the weighted goal. For a target coverage, none can do with a count or
    cost below `fewest`. It is `proven` if every allowed cell or candidate was priced exactly.
    Otherwise rays, with a margin for their error, ruled some out.
    """

    upper: float
    fewest: float | None
    proven: bool


def find_bound(
    problem: Problem,
    observers: Iterable[Observer],
    candidates: Iterable[Observer] | None = None,
    *,
    target: float | None = None,
    candidate_fields: Collection[str] | None = None,
    keep_positions: bool = False,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Bound:
    """For as many sites as the `observers`, each with its sight, on any allowed cells.

    With `candidates`, on those instead, and with their sights; or, as in `improve_sites`, only with
    the parts of them named in `candidate_fields`. A `target` in percent asks for the fewest too.
    With `keep_positions`, the sites can only turn.
    """
    check_directions(directions)
    problem = problem.turning() if keep_positions else problem
    sites, layout = list(observers), Layout(problem, workers, progress)
    coverage, counts = layout.coverage, Counter(problem.sectors(site.sight)[0] for site in sites)
    layout.replace(sites)
    reached = coverage.covered
    layout.replace([])
    if not sites:
        return Bound(coverage.percent(reached), None if target is None else 0, True)
    groups = [
        [site for site in sites if problem.sectors(site.sight)[0] == sight] for sight in counts
    ]
    amounts = list(counts.values())
    if keep_positions:
        groups, amounts = [[site, *problem.turned([site])] for site in sites], [1] * len(sites)
    elif candidates is not None:
        candidates = list(candidates)
        usable = [
            candidates[index] for index in dict(allowed_candidates(layout, candidates, SILENT))
        ]
        if candidate_fields is None:
            groups, amounts = [sites + problem.turned(usable)], [len(sites)]
        else:
            moved = (each + with_sight(usable, each[0].sight, candidate_fields) for each in groups)
            groups = [
                each + problem.turned(places) for each, places in zip(groups, moved, strict=True)
            ]
    groups = [list(dict.fromkeys(each)) for each in groups]
    offer = CandidateViews(
        layout, [site for each in groups for site in each], Stage(progress, 0, 0.1)
    )
    numbers = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    sights = list(counts) if candidates is None and not keep_positions else []
    columns = Columns(offer, np.ones(len(numbers)), numbers, sights, directions, MOST_COLUMNS)
    pricing = columns.price(0.0, amounts, None, [set(sites)], Stage(progress, 0.1, 1))
    upper = coverage.percent(min(max(pricing.most(amounts), reached), coverage.total))
    fewest = None
    if target is not None and len(amounts) == 1:
        fewest = pricing.fewest(min(coverage.total * target / 100, reached))
    return Bound(upper, fewest, pricing.proven)
