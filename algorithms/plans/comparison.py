"""A plan beside an earlier one: which sites changed, and what ground was gained and lost."""

from collections.abc import Sequence
from typing import Any

from ...core import Progress
from ...support.translation import tr
from ..computing.canvas import Canvas
from ..computing.job import Job
from ..reports.html import Page, Section
from ..reports.verdict import Verdict
from ..sites.coverage.assessment import Extras
from ..sites.evaluation import Evaluation
from ..sites.site_list import ListedSite, SiteList
from ..writing.outputs import Outputs
from .changes import changes_between
from .page import comparison_section, describe_changes, describe_ground, plan_page


class Comparison:
    """Compares an evaluation with the `sites` of the plan called `name`, existing ones included.

    Numbers up to `shared` mean the same sites in both. Those that the earlier plan has `refused`
    since it was made do not count, but a reader will remember them.
    """

    def __init__(
        self,
        evaluation: Evaluation,
        name: str,
        sites: SiteList,
        shared: int,
        refused: Sequence[ListedSite] = (),
    ) -> None:
        self._now, self._name, self.sites, self._refused = evaluation, name, sites, list(refused)
        sizes, everyone = evaluation.job.inputs.grid.cell_size, evaluation.everyone.members
        self._changes = changes_between([*sites.members, *refused], everyone, sizes, shared)
        self.coverage: float | None = None
        self._coverage_with_refused: float | None = None

    def measure(self, outputs: Outputs, progress: Progress, extras: Extras) -> None:
        """Measure the earlier sites, and then the plan's own against them."""
        job, before = self._now.job, outputs.count_raster("before", len(self.sites.members))
        self.coverage = coverage_of(job, self.sites, progress, before)
        if self._refused:
            original = self.sites.joined(SiteList(self._refused, 0))
            self._coverage_with_refused = coverage_of(job, original, progress)
        self._now.measure(progress, extras._replace(before=before))

    def describe(self) -> str:
        text = describe_changes(self._changes)
        if self._now.assessment and self.coverage is not None:
            text += " " + describe_ground(self._now.assessment, self.coverage)
        if self._coverage_with_refused is not None:
            note = tr(
                "That leaves out what “{plan}” has refused since it was made, with which it "
                "covered {coverage:.1f}%."
            )
            text += " " + note.format(plan=self._name, coverage=self._coverage_with_refused)
        return text

    def page(
        self, verdict: Verdict, more: Sequence[Section | None] = (), differences: str = ""
    ) -> Page:
        """Return the plan's page with the comparison. `differences` are those of the settings."""
        title = tr("Compared with {plan}", plan=f"“{self._name}”")
        note = f"{self.describe()} {differences}".strip()
        section = comparison_section(self._now, title, note, self._changes)
        return plan_page(self._now, verdict, [section, *more]).saying(f"{title}. {self.describe()}")


def coverage_of(
    job: Job[Any], sites: SiteList, progress: Progress, counts: Canvas | None = None
) -> float:
    """Return the coverage of some other sites under the job's settings."""
    alone = Evaluation(job, sites, existing=SiteList([], 0))
    return alone.measure(progress, Extras(counts)).account.coverage
