"""Which requirements some sites meet, why any fails, and what each site's loss would cost."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import Compliance, Observer, Requirement
from ...core.internal import (
    FILMING,
    Checker,
    RunContext,
    Target,
    Viewsheds,
    Window,
    kind_of,
    reaches,
    standing,
)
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


class Findings(NamedTuple):
    """What is found of each requirement and of any target, and who films private ground."""

    requirements: list[Finding]
    target: Finding | None
    filming: list[ListedSite]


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
        inputs, study, self.frame = job.inputs, job.study, Frame(window)
        self._listed, self._survives = inputs.requirements, study.tender.survives_loss
        require_memory(inputs, window.size, 16)
        self.terrain = terrain = inputs.dem.terrain(window)
        self.needs, self._kind = list(entered(self._listed, window)), kind_of(inputs.sight)
        self._has_rules = bool(study.is_connected or (study.rules and study.rules.min_spacing))
        goal = None
        if target and self._survives:
            goal = Target(target, inputs.demand.weights(terrain, window))
        viewsheds = viewsheds or Viewsheds(terrain, RunContext(job.workers, standing(job.log, 0)))
        self._private = inputs.private.cells(window) if inputs.private else None
        self._checker = Checker(terrain, self.needs, viewsheds, goal, self._private)

    def of(self, sites: Sequence[ListedSite], outcome: Outcome | None) -> Findings:
        inside = self.frame.enter([each.observer for each in sites])
        members, observers = [sites[index] for index in inside], list(inside.values())
        found = self._checker.check(observers, self._survives)

        def finding(index: int, listed: Any, each: Compliance) -> Finding:
            site = None if each.worst_site is None else members[each.worst_site]
            without = [(members[slot], share) for slot, share in sorted(each.without.items())]
            reason = (
                ""
                if each.passes or listed is None
                else self._reason(index, each, site, observers, outcome)
            )
            return Finding(listed, each.passes, each.got, each.worst, site, without, reason)

        findings = list(map(finding, range(len(found)), [*self._listed, None], found))
        films, count = self._checker.filming(), len(self._listed)
        filming = [site for site, each in zip(members, observers, strict=True) if each in films]
        return Findings(findings[:count], next(iter(findings[count:]), None), filming)

    def _reason(
        self,
        index: int,
        found: Compliance,
        site: ListedSite | None,
        sites: list[Observer],
        outcome: Outcome | None,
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
        if not found.got and (
            short := self._kind.shortcoming(self.terrain, sites, self.needs[index])
        ):
            return _describe_shortcoming(listed.need, *short)
        if listed.need.times > 1:
            return tr("Too little of it is covered from {times} sites.", times=listed.need.times)
        return tr("Too little of it is covered.") if found.got else tr("No site covers it.")

    def _cause(self, index: int, outcome: Outcome) -> str:
        """Say why the search did not meet it. That it cannot be met is said only with a proof."""
        need, reach = self._listed[index].need, outcome.reach[index]
        if not reaches(reach, need.share):
            if short := (outcome.shortcomings or [None] * (index + 1))[index]:
                text = (
                    tr("No allowed place will do.")
                    if outcome.proven[index]
                    else tr("No place that was tried will do.")
                )
                return f"{text} {_describe_shortcoming(need, *short)}"
            is_plain = not (reach or self._survives or need.times > 1 or self._private is not None)
            if outcome.proven[index] and is_plain:
                return tr("No allowed place sees it.")
            text = tr("It was not met: all the places that were tried reach {share} together.")
            if outcome.proven[index]:
                text = tr("It is out of reach: all allowed places reach {share} together.")
            if (count := need.times + self._survives) > 1:
                text += " " + tr("It has to be covered from {count} places.", count=count)
            if self._private is not None:
                text += " " + tr("That leaves out the aims that would film private ground.")
            return text.format(share=percent_text(reach))
        if outcome.needed is not None:
            return tr("The money ran out.") if outcome.is_money else tr("The sites ran out.")
        if outcome.was_cut_short or not self._has_rules:
            return tr("It was not met within the time limit.")
        return tr("It was not met under the spacing or the links.")


def _describe_shortcoming(need: Requirement, limit: str, best: float) -> str:
    if limit == "density":
        text = tr("Too few pixels: at most {best:.0f} a metre, and its density is {limit:g}.")
        return text.format(best=math.floor(best), limit=need.density)
    text = tr(
        "Too steep: the cameras with enough pixels look down by {best:.0f}° or more, and its "
        "max_down is {limit:g}°."
    )
    if limit == "max_side":
        text = tr(
            "Too far to the side: the cameras that are near and low enough are {best:.0f}° or "
            "more from where it "
            "faces, and its max_side is {limit:g}°."
        )
    return text.format(best=math.ceil(round(best, 6)), limit=getattr(need, limit))


def window_for(job: Job[Any], sites: Sequence[ListedSite], with_demand: bool) -> Window:
    """Return the part of the DEM that holds the requirements, and the sites that may cover them."""
    inputs, layers = job.inputs, job.inputs.requirement_layers
    private = [inputs.private.window.clipped(inputs.dem.region)] if inputs.private else []
    wanted = Window.union([layers.window, *[inputs.demand.window] * with_demand, *private])

    def is_near(site: Observer) -> bool:
        # The report also tells of cameras that show a door with too few pixels.
        metres = max(
            layers.range_of(site.sight), kind_of(site.sight).range_for(site.sight, FILMING)
        )
        return inputs.grid.in_range(wanted, metres).holds(*site.cell)

    near = (Window.at(*each.observer.cell) for each in sites if is_near(each.observer))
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
