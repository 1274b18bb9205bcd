"""A plan's sites chosen again, each under the number and the name that it had."""

from typing import NamedTuple

from ...core import Bound
from ...support.translation import tr
from ..computing.job import Job
from ..computing.planned import Planned
from ..reading.plans.plan import Plan
from ..studies.goals import Revisable
from ..studies.manifest import KEEP
from .changes import succeeding
from .roster import Roster


class Revision(NamedTuple):
    """`before` are the new sites as they were, with those that have just been refused."""

    sites: Roster
    bound: Bound | None
    before: Roster
    long_refused: Roster


def revision_of(job: Job[Revisable], plan: Plan, has_changed: bool) -> Revision:
    inputs, statuses, highest = job.inputs, plan.statuses, plan.highest_site
    planned = Planned(job, at_once=bool(job.study.demand))
    sites = Roster.of_points(inputs.planned)
    sites = sites.moved_to(planned.aimed(sites.observers))
    kept = Roster([each for each in sites.members if statuses[each.number] == KEEP], highest)
    proposed = Roster([each for each in sites.members if statuses[each.number] != KEEP], highest)
    refused = Roster.of_points(inputs.refused).members
    just_refused = Roster(
        [each for each in refused if each.number not in plan.manifest.refused], highest
    )
    long_refused = Roster(
        [each for each in refused if each.number in plan.manifest.refused], highest
    )
    before = sites.joined(just_refused)
    if not has_changed:
        job.log.info(tr("Nothing has been edited or asked for, so every site stays."))
        return Revision(
            sites, planned.bound(kept.observers, proposed.observers), before, long_refused
        )
    vacated = [each.sight for each in just_refused.observers]
    found = planned.revised(job.study.goal, kept.observers, proposed.observers, vacated)
    inputs.dem.check_sites(
        [each.cell for each in found.observers if each not in proposed.observers]
    )
    new = Roster.of_new(found.observers, found.sources, planned.candidates).members
    heirs = succeeding(proposed.members, new, inputs.grid.cell_size, planned.near(), highest)
    members = sorted(kept.members + heirs, key=lambda each: each.number)
    highest = max([highest, *(each.number for each in members)])
    return Revision(Roster(members, highest), found.bound, before, long_refused)
