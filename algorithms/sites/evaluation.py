"""The one evaluation of a set of sites. Layers, plans, reports and the panel all read it."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...core import Network, Progress, Siting
from ...support.translation import tr
from ..computing.job import Job
from ..reading.log import watched
from ..studies.goals import Outcome, PlanGoal
from . import columns
from .bill import Bill
from .columns import EXISTING, PROPOSED, Column
from .compliance import Finding, Findings, Inspection, window_for
from .coverage.assessment import Assessment, Extras, assess
from .coverage.site_views import SiteView, site_views
from .coverage.tally import Tally
from .links.network import MastNetwork, critical_masts, cut_off, gateways_among
from .site_list import ListedSite, SiteList
from .titles import percent_text
from .violations import Reasons, RuleChecker

# A site that others need is a relay if it alone adds at most this share of what the best one does.
RELAY_SHARE = 0.1


class SiteRow(NamedTuple):
    """A site with its part in a plan."""

    site: ListedSite
    status: str
    is_relay: bool = False
    cost: float | None = None


class Evaluation:
    """What new `sites` and `existing` ones cover, how they link, and which rules they break.

    Each figure is worked out when it is first asked for. Those of coverage need `measure` first,
    unless a search has `found` them already. Relays cover nothing, and have no such figures.
    """

    def __init__(
        self,
        job: Job[Any],
        sites: SiteList,
        *,
        existing: SiteList | None = None,
        statuses: Mapping[int, str] | None = None,
        found: Siting | None = None,
        goal: PlanGoal = PlanGoal(),
        with_links: bool = False,
        links_existing: bool = True,
    ) -> None:
        """The sites are judged by the `goal`. `with_links` asks for links where the study needs
        none. Those among the existing sites may be very many, and without `links_existing` they are
        left out if that is allowed.
        """
        self.job, self.sites, self.statuses, self._found = job, sites, statuses or {}, found
        self.existing = existing or sites.existing_beside(job.inputs)
        self.everyone = sites.joined(self.existing)
        self.has_links = (with_links or job.study.needs_links) and bool(self.everyone.members)
        self._links_existing = links_existing or job.study.equipment.forms_network
        self.goal, self.outcome = goal, Outcome.of(found) if found else None
        self.assessment: Assessment | None = None
        self._misplaced: Reasons = {}

    def measure(self, progress: Progress, extras: Extras = Extras()) -> Assessment:
        """Add up the coverage in one pass over the DEM, which also draws the `extras`."""
        self.assessment = assess(self.job, self.sites, self.existing, progress, extras)
        return self.assessment

    @property
    def coverage(self) -> float | None:
        totals = self._found or (self.assessment and self.assessment.account)
        return totals.coverage if totals else None

    @property
    def backup_coverage(self) -> float | None:
        totals = self._found or (self.assessment and self.assessment.account)
        return totals.backup_coverage if totals else None

    @property
    def existing_coverage(self) -> float | None:
        totals = self._found or self.assessment
        return totals.existing_coverage if totals else None

    @property
    def unique(self) -> dict[int, float]:
        """The percent of the demand that each site alone covers, by its number."""
        if (assessment := self.assessment) is None:
            return {}
        shares = assessment.account.percent(assessment.account.unique).tolist()
        return dict(zip(assessment.site_list.numbers, shares, strict=True))

    @property
    def tally(self) -> Tally | None:
        """What is covered in the targets' own units, unless the coverage tells it all."""
        return self.assessment.tally if self.assessment else None

    @cached_property
    def inspection(self) -> Inspection:
        with_demand = bool(self.goal.target and self.job.study.tender.survives_loss)
        window = window_for(self.job, self.everyone.members, with_demand)
        return Inspection(self.job, window, self.goal.target)

    @cached_property
    def _findings(self) -> Findings:
        tender = self.job.study.tender
        if not (
            tender.requirements or tender.private or (tender.survives_loss and self.goal.target)
        ):
            return Findings([], None, [])
        return self.inspection.of(self.everyone.members, self.outcome)

    @property
    def findings(self) -> list[Finding]:
        """What is found of each requirement, in the order in which they were given."""
        return self._findings.requirements

    @property
    def target_finding(self) -> Finding | None:
        """What is found of a target coverage that has to survive the loss of a site."""
        return self._findings.target

    @property
    def filming(self) -> list[ListedSite]:
        """The cameras, new and existing, that film private ground."""
        return self._findings.filming

    @cached_property
    def bill(self) -> Bill:
        return Bill(self.job.inputs, self.sites.members, self.existing.members)

    @property
    def costs(self) -> dict[int, float | None]:
        """What each new site costs, by its number."""
        return self.bill.costs

    @property
    def cost(self) -> float | None:
        return self.bill.total

    @cached_property
    def views(self) -> list[SiteView]:
        return site_views(self.job.inputs, self.everyone.members) if self.job.study.demand else []

    @cached_property
    def network(self) -> MastNetwork | None:
        """The links with their clearances and budgets. Its masts are `everyone`, in that order."""
        if not self.has_links:
            return None
        if not self.job.study.demand:
            return MastNetwork(self.job, self.everyone, new=len(self.sites.members))
        return MastNetwork.of_sites(self.job, self.sites, self.existing, self._links_existing)

    @property
    def graph(self) -> Network | None:
        return self.network.graph if self.network else None

    @property
    def gateways(self) -> set[int]:
        """The numbers of the existing sites that have a connection of their own."""
        return {self.everyone.members[each].number for each in self._gateways}

    @cached_property
    def _gateways(self) -> list[int]:
        return gateways_among(self.job.inputs, self.everyone, len(self.sites.members))

    @cached_property
    def critical(self) -> list[ListedSite]:
        """The sites whose loss cuts others off, if the network has to survive any loss."""
        study, members = self.job.study, self.everyone.members
        if not (study.tender.survives_loss and study.is_connected and self.graph):
            return []
        cells = [each.observer.cell for each in members]
        return [members[each] for each in critical_masts(self.graph, cells, self._gateways)]

    @cached_property
    def relays(self) -> set[int]:
        """The numbers of the sites that add little, but that others need for their links."""
        study, network, unique = self.job.study, self.network, self.unique
        if not study.demand:
            return set(self.sites.numbers)
        if network is None:
            return set()
        little, max_hops = RELAY_SHARE * max(unique.values()), study.max_hops
        return {
            number
            for mast, number in enumerate(watched(self.everyone.numbers, self.job.log))
            if unique[number] <= little and network.is_relay(mast, max_hops)
        }

    @property
    def weak_links(self) -> str:
        """The names of the links that radios need, and whose signal is too weak."""
        study = self.job.study
        is_judged = study.equipment.forms_network and study.is_connected
        return self.network.weak_links if is_judged and self.network else ""

    def check_rules(self, checker: RuleChecker) -> Reasons:
        """Find the first placement rule that each new site breaks. A search's sites break none."""
        refused = self.job.inputs.refused
        self._misplaced = checker.of(self.sites.members, self.existing.members, refused)
        return self._misplaced

    @property
    def violations(self) -> Reasons:
        """The reason why each site that breaks a rule does so, as far as they were checked."""
        new, reason = set(self.sites.numbers), tr("filming private ground")
        filming = {each.number: reason for each in self.filming if each.number in new}
        return filming | self.cut_off() | self._misplaced

    def cut_off(self) -> Reasons:
        """Return the sites that break a rule of the network, with the reason."""
        if (graph := self.graph) is None:
            return {}
        study, reason = self.job.study, tr("cut off from the network")
        if study.max_hops:
            reason = tr("not within {most} hops of an existing site", most=study.max_hops)
        if self.job.inputs.gateways:
            reason = tr("cut off from every gateway")
        apart = cut_off(graph, len(self.sites.members), study, self._gateways)
        return {self.everyone.members[mast].number: reason for mast in apart}

    @property
    def rows(self) -> list[SiteRow]:
        statuses = dict.fromkeys(self.sites.numbers, PROPOSED) | dict(self.statuses)
        pairs = [(each, EXISTING) for each in self.existing.members]
        pairs += [(each, statuses[each.number]) for each in self.sites.members]
        return [
            SiteRow(site, status, site.number in self.relays, self.costs.get(site.number))
            for site, status in pairs
        ]

    def figures(self) -> dict[Column, Sequence[Any]]:
        """Return the columns of a site layer that come from here, for each of the new sites."""
        shares: Any = []
        if self._found:
            shares = [(each.gain, each.cumulative, each.unique) for each in self._found.sites]
        elif self.assessment:
            account = self.assessment.account
            weights = np.column_stack([account.gain, account.gain.cumsum(), account.unique])
            shares = account.percent(weights)[self.assessment.existing :]
        adds, cumulative, unique = np.reshape(shares, (-1, 3)).T.tolist()
        figures: dict[Column, Sequence[Any]] = {
            columns.ADDS: adds,
            columns.CUMULATIVE: cumulative,
            columns.UNIQUE: unique,
        }
        if self.network:
            figures[columns.HOPS] = self.network.hops()
        if self.cost is not None:
            figures[columns.SITE_COST] = list(self.costs.values())
        if self.job.inputs.catalogue:
            figures[columns.MODEL] = list(map(self.bill.models.get, self.sites.numbers))
        return {columns.RANK: self.sites.numbers} | figures

    @property
    def title(self) -> str:
        count = len(self.sites.members)
        if self.coverage is None:
            return tr("Relays ({count})", count=count)
        return f"{self.job.study.equipment.words().sites(count)}, {percent_text(self.coverage)}"
