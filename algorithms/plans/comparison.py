"""What the algorithms that start from a plan write: its figures, and the page of its report."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...core import Camera, Progress
from ...support.translation import tr
from ..computing.job import Job
from ..reports.coverage_page import coverage_page
from ..reports.html import Page, Section
from ..reports.link_page import describe_joining, link_page
from ..results.siting import tell_summary
from ..sites import titles
from ..sites.coverage.assessment import Assessment, Extras, assess
from ..sites.doubts import doubt_views
from ..sites.links.network import MastNetwork, relays_among
from ..sites.site_list import ListedSite, SiteList
from ..symbology.styles import status_names
from ..writing.outputs import Outputs
from .changes import changes_between
from .format.manifest import EXISTING, PROPOSED
from .page import comparison, describe_changes, describe_ground
from .site_rows import Entry


class Earlier(NamedTuple):
    """The sites that a plan is compared with. Their numbers up to `shared` are its own too.

    Those that it has `refused` since it was made do not count, but a reader will remember them.
    """

    name: str
    site_list: SiteList
    shared: int
    refused: Sequence[ListedSite] = ()
    coverage: float | None = None
    coverage_with_refused: float | None = None


class Survey:
    """A plan's `sites` with their coverage and their network. A plan of relays has no coverage."""

    def __init__(self, job: Job[Any], sites: SiteList, statuses: Mapping[int, str]) -> None:
        self.job, self.sites, self.existing = job, sites, sites.existing_beside(job.inputs)
        self.everyone, self._statuses = sites.joined(self.existing), statuses
        self.assessment: Assessment | None = None
        self.earlier: Earlier | None = None
        self.network: MastNetwork | None = None
        self.relays = set(sites.numbers)
        if not job.study.demand and self.everyone.members:
            self.network = MastNetwork(job, self.everyone, new=len(sites.members))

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
            before = outputs.count_raster("before", len(earlier.site_list.members))
            self.earlier = earlier._replace(
                coverage=self.coverage_of(earlier.site_list, progress, before)
            )
            if earlier.refused:
                original = earlier.site_list.joined(SiteList(list(earlier.refused), 0))
                self.earlier = self.earlier._replace(
                    coverage_with_refused=self.coverage_of(original, progress)
                )
            extras = extras._replace(before=before)
        self.assessment = assess(job, self.sites, self.existing, progress, extras)
        if has_links or job.study.is_connected or job.study.is_by_signal:
            self.network = MastNetwork.of_sites(job, self.sites, whole=True)
        self.relays = relays_among(self.assessment, self.network, job.study.rules)

    def coverage_of(self, sites: SiteList, progress: Progress, counts: Any = None) -> float:
        """Of other sites, under this plan's settings."""
        return assess(self.job, sites, SiteList([], 0), progress, Extras(counts)).account.coverage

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
        if self.network:
            self.network.warn_of_cut_off(self.job.study.rules, self.job.study.is_one_network)
            if self.job.study.is_by_signal and self.job.study.is_connected:
                self.network.warn_of_weak_links()
            if not assessment:
                log.info(describe_joining(self.network))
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
                inputs,
                self.assessment,
                self.title,
                self.network,
                self.relays,
                None,
                sections,
                roles,
            )
        elif self.network:
            page = link_page(
                inputs, self.network, self.title, describe_joining(self.network), sections, roles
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
            [*earlier.site_list.members, *earlier.refused],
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
