"""Which requirements some sites meet, why any fails, and what each site's loss would cost."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import Compliance
from ...core.internal import Checker, RunContext, Target, Viewsheds, Window, reaches, standing
from ...support.translation import tr
from ..computing.frame import Frame
from ..computing.job import Job
from ..computing.memory import require_memory
from ..reading.requirements import Listed, entered
from ..studies.goals import Outcome
from ..writing.vectors import Table
from .site_list import ListedSite
from .titles import percent_text


class Finding(NamedTuple):
    """A requirement with its figures. `without` has the share that is left without each site."""

    listed: Listed
    passes: bool
    got: float
    worst: float
    worst_site: ListedSite | None
    without: list[tuple[ListedSite, float]]
    reason: str


class Inspection:
    """Checks sites against a job's requirements, and any target that has to survive a loss.

    It remembers what the last sites cover, so a check after an edit is quick.
    """

    def __init__(
        self,
        job: Job[Any],
        window: Window,
        target: float | None,
        viewsheds: Viewsheds | None = None,
    ) -> None:
        inputs, self._frame = job.inputs, Frame(window)
        self._listed, self._survives = inputs.requirements, job.study.tender.survives_loss
        require_memory(inputs, window.size, 16)
        terrain, self._has_rules = (
            inputs.dem.terrain(window),
            bool(job.study.is_connected or (job.study.rules and job.study.rules.min_spacing)),
        )
        weights = inputs.demand.weights(terrain, window) if target and self._survives else None
        goal = Target(target, weights) if target and self._survives else None
        viewsheds = viewsheds or Viewsheds(terrain, RunContext(job.workers, standing(job.log, 0)))
        self._checker = Checker(terrain, list(entered(self._listed, window)), viewsheds, goal)

    def of(
        self, sites: Sequence[ListedSite], outcome: Outcome | None
    ) -> tuple[list[Finding], Finding | None]:
        """Return what is found of each requirement, and of the target."""
        inside = self._frame.enter([each.observer for each in sites])
        members = [sites[index] for index in inside]
        found = self._checker.check(inside.values(), self._survives)

        def finding(index: int, listed: Any, each: Compliance) -> Finding:
            site = None if each.worst_site is None else members[each.worst_site]
            without = [(members[slot], share) for slot, share in sorted(each.without.items())]
            reason = (
                "" if each.passes or listed is None else self._reason(index, each, site, outcome)
            )
            return Finding(listed, each.passes, each.got, each.worst, site, without, reason)

        findings = list(map(finding, range(len(found)), [*self._listed, None], found))
        return findings[: len(self._listed)], next(iter(findings[len(self._listed) :]), None)

    def _reason(
        self, index: int, found: Compliance, site: ListedSite | None, outcome: Outcome | None
    ) -> str:
        listed = self._listed[index]
        if listed.obstacle:
            return listed.obstacle
        cause = self._cause(index, outcome) if outcome else ""
        if site and reaches(found.got, listed.need.share):
            text = tr("It fails without site {site}.", site=site.label)
            return f"{text} {cause}".strip()
        if cause:
            return cause
        if listed.need.times > 1:
            return tr("Too little of it is covered from {times} sites.", times=listed.need.times)
        return tr("Too little of it is covered.") if found.got else tr("No site covers it.")

    def _cause(self, index: int, outcome: Outcome) -> str:
        """Say why the search did not meet it. That it cannot be met is said only with a proof."""
        need, reach = self._listed[index].need, outcome.reach[index]
        if not reaches(reach, need.share):
            is_plain = not (reach or self._survives or need.times > 1)
            if outcome.proven[index] and is_plain:
                return tr("No allowed place sees it.")
            text = tr("It was not met: all the places that were tried reach {share} together.")
            if outcome.proven[index]:
                text = tr("It is out of reach: all allowed places reach {share} together.")
            return text.format(share=percent_text(reach))
        if outcome.needed is not None:
            return tr("The money ran out.") if outcome.is_money else tr("The sites ran out.")
        if outcome.was_cut_short or not self._has_rules:
            return tr("It was not met within the time limit.")
        return tr("It was not met under the spacing or the links.")


def window_for(job: Job[Any], sites: Sequence[ListedSite], with_demand: bool) -> Window:
    """Return the part of the DEM that holds the requirements, and the sites that may cover them."""
    inputs, layers = job.inputs, job.inputs.requirement_layers
    wanted = Window.union([layers.window, *[inputs.demand.window] * with_demand])
    near = (
        Window.at(*each.observer.cell)
        for each in sites
        if inputs.grid.in_range(wanted, layers.range_of(each.observer.sight)).holds(
            *each.observer.cell
        )
    )
    window = Window.union([wanted, *near])
    return window.grown(2, 2).clipped(inputs.dem.region) if window.size else inputs.demand.window


def compliance_table(findings: Sequence[Finding]) -> Table:
    fields = {"name": str, "need_pct": float, "times": int, "got_pct": float, "worst_pct": float}
    fields |= {"worst_site": int, "passes": int, "reason": str}
    table = Table(QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), fields)
    for listed, passes, got, worst, site, _, reason in findings:
        need, number = listed.need, site.number if site else None
        row = listed.name, float(need.share), need.times, got, worst, number, int(passes)
        table.add(None, [*row, reason or None])
    return table
