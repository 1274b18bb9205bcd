"""Keeps advice from harming a plan: no place is offered that loses what the plan has met."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...core import Leeway, Observer, Problem
from ...core.internal import standing
from ..computing.job import Job
from ..sites.compliance import Inspection
from ..sites.links.network import critical_masts
from ..sites.site_list import ListedSite, SiteList

# The most cells of a room that are checked, the nearest first.
MOST_CHECKED = 200


class Safeguard:
    """Judges changes to some `sites` of a plan, beside the `problem`'s existing ones.

    All cells are counted on the whole DEM, apart from the problem's own.
    """

    def __init__(self, job: Job[Any], problem: Problem, sites: Sequence[Observer]) -> None:
        self._job, self._problem = job, problem
        self._inspection = Inspection(job, job.inputs.area, job.study.goal.target)
        self._sites = [*sites, *map(self._inspection.frame.leave, problem.existing)]
        existing = SiteList.of_points(job.inputs.existing).members
        is_marked = job.study.equipment.forms_network
        self._gateways = {
            each.observer
            for each in existing
            if not is_marked or (each.origin and each.origin.record in job.inputs.gateways)
        }
        self._faults = self._faults_of(self._sites)

    def allows(self, place: Observer, slot: int | None = None) -> bool:
        """Return whether a site may move to a place, or with no `slot` be added there."""
        sites = [*self._sites, place]
        if slot is not None:
            sites[slot] = sites.pop()
        return self._faults_of(sites) <= self._faults

    def narrowed(self, slot: int, found: Leeway) -> Leeway:
        """Return a site's tolerance without the places that it may not take."""
        site, frame = self._sites[slot], self._inspection.frame
        nearest = found.room[((found.room - site.cell) ** 2).sum(axis=1).argsort(kind="stable")]
        cells = (nearest[:MOST_CHECKED] - frame.window[:2]).tolist()
        places = (frame.leave(self._problem.site_on(each, site.sight)) for each in cells)
        room = nearest[: len(cells)][[self.allows(each, slot) for each in places]]
        alternatives = tuple(each for each in found.alternatives if self.allows(each[0], slot))
        is_whole = found.is_whole and len(nearest) <= MOST_CHECKED
        return replace(found, room=room, is_whole=is_whole, alternatives=alternatives)

    def _faults_of(self, sites: Sequence[Observer]) -> set[tuple[str, int]]:
        standing(self._job.log, 0).update(0)
        found = self._inspection.of(list(map(ListedSite, sites, range(len(sites)))), None)
        findings = enumerate(filter(None, [*found.requirements, found.target]))
        faults = {("fails", index) for index, each in findings if not each.passes}
        faults |= {("films", each.number) for each in found.filming}
        if self._job.study.tender.survives_loss and (connection := self._problem.connection):
            masts = list(self._inspection.frame.enter(sites).items())
            roots = [at for at, (index, _) in enumerate(masts) if sites[index] in self._gateways]
            graph = connection.reach.network([each for _, each in masts])
            critical = critical_masts(graph, [each.cell for _, each in masts], roots)
            faults |= {("critical", masts[each][0]) for each in critical}
        return faults
