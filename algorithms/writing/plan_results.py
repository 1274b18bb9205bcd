"""What the algorithms that start from a plan write: its figures, and the page of its report."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...core import Camera, Progress
from ...support.translation import tr
from ..assessing.assessment import Assessment, Extras, assess
from ..assessing.changes import changes_between
from ..assessing.doubts import doubt_views
from ..assessing.roster import Member, Roster
from ..assessing.wiring import Wiring, relays_among
from ..computing.job import Job
from ..drawing.html import Page, Section
from ..drawing.link_page import describe_joining, link_page
from ..drawing.page import coverage_page
from ..drawing.plan_page import comparison, describe_changes, describe_ground
from ..drawing.styles import status_names
from ..studies.manifest import EXISTING, PROPOSED
from . import titles
from .outputs import Outputs
from .plan_sites import Entry
from .siting_results import tell_summary


class Earlier(NamedTuple):
    """The sites that a plan is compared with. Their numbers up to `shared` are its own too.

    Those that it has `refused` since it was made do not count, but a reader will remember them.
    """

    name: str
    roster: Roster
    shared: int
    refused: Sequence[Member] = ()
    coverage: float | None = None
    coverage_with_refused: float | None = None


class Survey:
    """A plan's `sites` with their coverage and their network. A plan of relays has no coverage."""

    def __init__(self, job: Job[Any], sites: Roster, statuses: Mapping[int, str]) -> None:
        self.job, self.sites, self.existing = job, sites, sites.existing_beside(job.inputs)
        self.everyone, self._statuses = sites.joined(self.existing), statuses
        self.assessment: Assessment | None = None
        self.earlier: Earlier | None = None
        self.wiring: Wiring | None = None
        self.relays = set(sites.numbers)
        if not job.study.demand and self.everyone.members:
            self.wiring = Wiring(job, self.everyone, new=len(sites.members))

    def cover(
        self,
        outputs: Outputs,
        extras: Extras,
        earlier: Earlier | None,
        has_links: bool,
        progress: Progress,
    ) -> None:
        job, self.earlier = self.job, earlier
        if not job.study.demand:
            return
        doubt_views(job, self.everyone)
        if earlier:
            before = outputs.count_raster("before", len(earlier.roster.members))
            self.earlier = earlier._replace(
                coverage=self.coverage_of(earlier.roster, progress, before)
            )
            if earlier.refused:
                original = earlier.roster.joined(Roster(list(earlier.refused), 0))
                self.earlier = self.earlier._replace(
                    coverage_with_refused=self.coverage_of(original, progress)
                )
            extras = extras._replace(before=before)
        self.assessment = assess(job, self.sites, self.existing, progress, extras)
        if has_links or job.study.is_connected or job.study.is_by_signal:
            self.wiring = Wiring.of_sites(job, self.sites, whole=True)
        self.relays = relays_among(self.assessment, self.wiring, job.study.rules)

    def coverage_of(self, sites: Roster, progress: Progress, counts: Any = None) -> float:
        """Of other sites, under this plan's settings."""
        return assess(self.job, sites, Roster([], 0), progress, Extras(counts)).account.coverage

    @property
    def coverage(self) -> float | None:
        return self.assessment.account.coverage if self.assessment else None

    @property
    def title(self) -> str:
        count = len(self.sites.members)
        if self.coverage is None:
            return tr("Relays ({count})", count=count)
        what = titles.cameras if isinstance(self.job.study.sight, Camera) else titles.sites
        return titles.of_layout(what(count), count, self.coverage)["OUTPUT"]

    @property
    def entries(self) -> list[Entry]:
        new = [
            Entry(each, self._statuses.get(each.number, PROPOSED)) for each in self.sites.members
        ]
        everyone = new + [Entry(each, EXISTING) for each in self.existing.members]
        return [each._replace(is_relay=each.member.number in self.relays) for each in everyone]

    def tell(self) -> None:
        log, assessment = self.job.log, self.assessment
        if assessment:
            account = assessment.account
            tell_summary(
                self.job, len(self.sites.members), account.coverage, account.backup_coverage
            )
        if self.wiring:
            self.wiring.warn_of_cut_off(self.job.study.rules, self.job.study.is_one_network)
            if self.job.study.is_by_signal and self.job.study.is_connected:
                self.wiring.warn_of_weak_links()
            if not assessment:
                log.info(describe_joining(self.wiring))
        if self.earlier:
            log.info(self._comparison_note())

    def page(self, more: Sequence[Section | None] = (), note: str = "") -> Page:
        """`more` follows the first page. `note` says what else differs from the earlier plan."""
        inputs, names, sections = self.job.inputs, status_names(), list(more)
        roles = {each.member.number: names[each.status] for each in self.entries}
        if self.earlier:
            text = f"{self._comparison_note()} {note}".strip()
            sections.insert(
                0, comparison(inputs, self.earlier.name, text, self._changes(), self.assessment)
            )
        if self.assessment:
            page = coverage_page(
                inputs, self.assessment, self.title, self.wiring, self.relays, None, sections, roles
            )
        elif self.wiring:
            page = link_page(
                inputs, self.wiring, self.title, describe_joining(self.wiring), sections, roles
            )
        else:
            page = Page(self.title, tr("The plan has no site."), [], sections)
        if not self.earlier:
            return page
        compared = tr("Compared with {plan}", plan=f"“{self.earlier.name}”")
        return page.saying(f"{compared}. {self._comparison_note()}")

    def _changes(self) -> list[Any]:
        if not (earlier := self.earlier):
            return []
        sizes = self.job.inputs.grid.cell_size
        return changes_between(
            [*earlier.roster.members, *earlier.refused],
            self.everyone.members,
            sizes,
            earlier.shared,
        )

    def _comparison_note(self) -> str:
        text = describe_changes(self._changes())
        if self.assessment and self.earlier and self.earlier.coverage is not None:
            text += " " + describe_ground(self.assessment, self.earlier.coverage)
        if self.earlier and (coverage := self.earlier.coverage_with_refused) is not None:
            note = tr(
                "That leaves out what “{plan}” has refused since it was made, with which it "
                "covered {coverage:.1f}%."
            )
            text += " " + note.format(plan=self.earlier.name, coverage=coverage)
        return text
