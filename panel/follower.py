"""Turns a plan's rows into a snapshot, as “Plan report” reads them. Not for the main thread."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsFeature

from ..algorithms.computing.job import Job
from ..algorithms.plans.evaluating import (
    describe_claims,
    holding_bound,
    money_left,
    most_to_pay,
    outside_problem,
    recall_outcome,
)
from ..algorithms.plans.format.manifest import Manifest
from ..algorithms.plans.format.package import manifest_of
from ..algorithms.plans.format.schema import COVERAGE, LINKS, VIEWS
from ..algorithms.plans.format.site_table import completed
from ..algorithms.plans.plan import Plan, no_plan_error
from ..algorithms.plans.search import aimed_sites
from ..algorithms.reading.fingerprints import rasters_of
from ..algorithms.reading.tables.rows import Rows
from ..algorithms.reports.reach import describe_shares, in_units, whole_of
from ..algorithms.reports.verdict import verdict_on
from ..algorithms.sites.columns import EXISTING, FIELD_OF_VIEW, HEADING, HEIGHT, TILT
from ..algorithms.sites.compliance import Inspection
from ..algorithms.sites.coverage.site_views import is_drawn_by_view
from ..algorithms.sites.coverage.tally import Tally
from ..algorithms.sites.evaluation import Evaluation
from ..algorithms.sites.violations import Reasons
from ..algorithms.studies.study import Study
from ..core import InputError, Network, Sight, Standing
from ..core.internal import heading_of
from . import live_layers
from .scene import Scene
from .snapshot import Row, Snapshot
from .task import Task

# Among more masts, the strength of the links would take too long for each edit.
MOST_BUDGETED = 50


class LiveEvaluation(Evaluation):
    """An evaluation that takes its views and links from a scene, which remembers each site's."""

    def __init__(self, job: Job[Any], plan: Plan, scene: Scene) -> None:
        sites = aimed_sites(job)
        super().__init__(
            job, sites, statuses=plan.statuses, goal=job.study.goal, with_links=plan.has_links
        )
        self.plan, self.scene = plan, scene
        self.entered = scene.enter(self.existing.members + sites.members)

    @cached_property
    def _standing(self) -> Standing:
        self.scene.require_few_views(self.everyone.observers)
        return self.scene.draft.standing(self.entered.values())

    @property
    def coverage(self) -> float | None:
        return self._standing.coverage if self.job.study.demand else None

    @property
    def unique(self) -> dict[int, float]:
        if not self.job.study.demand:
            return {}
        inside = zip(self.entered, self._standing.adds, strict=True)
        return dict.fromkeys(self.everyone.numbers, 0.0) | dict(inside)

    @cached_property
    def classes(self) -> np.ndarray:
        """The coverage classes that a plan stores, over the window of the demand."""
        sites, existing = (self.scene.enter(each.members) for each in (self.sites, self.existing))
        return self.scene.classes(list(sites.values()), list(existing.values()))

    @cached_property
    def tally(self) -> Tally | None:
        if not Tally.is_needed(inputs := self.job.inputs):
            return None
        tally = Tally(inputs)
        tally.enter(inputs.demand.window, self.classes > 0, self.classes != live_layers.NODATA)
        return tally

    @cached_property
    def inspection(self) -> Inspection:
        return self.scene.inspection

    @property
    def weak_links(self) -> str:
        return super().weak_links if len(self.everyone.members) <= MOST_BUDGETED else ""

    @cached_property
    def graph(self) -> Network | None:
        masts = self.scene.enter(self.everyone.members).values()
        return self.scene.draft.network(masts) if self.has_links else None


class Follower:
    """Follows one plan. It remembers what it has computed, so it takes one call at a time."""

    def __init__(self, path: Path, task: Task) -> None:
        self._path, self._task, self._log = path, task, task.log
        self._manifest: Manifest | None = None
        self._last: LiveEvaluation | None = None
        self._saved: tuple[Rows | None, float | None] = None, None
        self._lasting_warnings: list[str] = []
        self._stamps: tuple[Any, Any] = (), ()
        self._tables: Any = ()

    def snapshot(self, rows: Rows, saved: Rows) -> Snapshot:
        """Evaluate the `rows` as they are edited. The `saved` ones give the change since."""
        if saved is not self._saved[0]:
            self._saved = saved, None
            # The edits may be what mends it.
            with suppress(InputError):
                self._saved = saved, self._evaluate(saved).coverage
        now = self._evaluate(rows)
        coverage, graph = now.coverage, now.graph
        now.check_rules(now.scene.checker)
        recall_outcome(now.plan, now)
        reasons, bound = now.violations, holding_bound(now.plan, now)
        # Of all that was claimed, the panel has room for the bound alone.
        claims = bound.words if bound else ""
        if now.plan.changed_inputs(now.job.inputs):
            claims = describe_claims(now.plan, now, None)
        return Snapshot(
            study=now.job.study,
            sites=now.sites.members,
            searched=outside_problem(now),
            rows=_rows(now, reasons),
            highest=now.plan.highest_site,
            coverage=coverage,
            saved_coverage=self._saved[1],
            networks=len(set(graph.groups())) if graph else None,
            verdict=verdict_on(now, claims, were_chosen=False),
            caption=_caption(now),
            title=now.title,
            mounts=now.scene.mounts,
            findings=now.findings,
            money_left=money_left(now),
            most_to_pay={each: most_to_pay(now, each) for each in now.sites.numbers},
            warnings=self._lasting_warnings + self._log.warnings,
            layers=_layers(now, graph, reasons),
        )

    def _evaluate(self, rows: Rows) -> LiveEvaluation:
        self._manifest = self._manifest or manifest_of(self._path)
        if self._manifest is None:
            raise no_plan_error("INPUT", self._path)
        self._log.clear()
        own = rows._replace(records=list(map(QgsFeature, rows.records)))
        plan = Plan(self._path, completed(own, self._manifest, self._path, self._log), self._log)
        job, scene = self._edited(plan) or self._opened(plan)
        self._last = LiveEvaluation(job, plan, scene)
        return self._last

    def _edited(self, plan: Plan) -> tuple[Job[Any], Scene] | None:
        """Return the last job with the edited sites, or None if its scene will not do for them."""
        if (last := self._last) is None:
            return None
        if self._inputs_have_changed(plan, last.job.study):
            return None
        plan.changed, plan.has_links = last.plan.changed, last.plan.has_links
        study, before = plan.with_sites(last.job.study), last.job.study.sites.layers
        pairs = zip(study.sites.layers, before, strict=True)
        # The new sites are always read, so that their warnings are always given.
        edited = [
            now
            for now, then in pairs
            if now == study.sites.planned or (now is not then and not _are_alike(now, then))
        ]
        inputs = last.job.inputs.with_sites(study.sites, edited)
        job = replace(last.job, study=study, inputs=inputs)
        return (job, last.scene) if last.scene.has_room_for(inputs) else None

    def _opened(self, plan: Plan) -> tuple[Job[Any], Scene]:
        self._last, study = None, plan.study()
        self._lasting_warnings = self._log.warnings * bool(plan.changed)
        self._stamps, self._tables = self._stamps_of(study), plan.table_fingerprints()
        job = self._task.job(study)
        scene = Scene(job, plan.has_links)
        # What is doubtful about the terrain was said when the plan was made.
        self._log.clear()
        return job, scene

    def _inputs_have_changed(self, plan: Plan, study: Study[Any]) -> bool:
        """Return whether a raster's file or an input table was written since they were read."""
        before, self._stamps = self._stamps, self._stamps_of(study)
        if before[1] != self._stamps[1]:
            return True
        return before[0] != self._stamps[0] and plan.table_fingerprints() != self._tables

    def _stamps_of(self, study: Study[Any]) -> tuple[Any, Any]:
        own = [_stamp(f"{self._path}{suffix}") for suffix in ("", "-wal")]
        return own, [_stamp(each.source) for each in rasters_of(study).values()]


def _stamp(path: str) -> tuple[int, int] | None:
    with suppress(OSError, ValueError):
        status = Path(path).stat()
        return status.st_mtime_ns, status.st_size
    return None


def _caption(now: LiveEvaluation) -> str:
    """Return the words that follow the figure of the coverage."""
    if now.coverage is None:
        return ""
    text = now.job.study.equipment.words().panel.format(whole=whole_of(now.job.inputs))
    reached = describe_shares(now, now.coverage)
    return f"{text} {in_units(reached)}" if now.tally else text


def _are_alike(one: Any, other: Any) -> bool:
    return one.value.fields == other.value.fields and one.value.records == other.value.records


def _layers(now: LiveEvaluation, graph: Network | None, reasons: Reasons) -> dict[str, Any]:
    scene, inputs, everyone, layers = now.scene, now.job.inputs, now.everyone.members, {}
    if inputs.study.demand:
        layers[COVERAGE] = live_layers.coverage(inputs.grid, inputs.demand.window, now.classes)
        if drawn := {site: each for site, each in now.entered.items() if is_drawn_by_view(each)}:
            shapes = scene.outlines(list(drawn.values()), list(now.entered.values()))
            layers[VIEWS] = live_layers.views(inputs.grid, dict(zip(drawn, shapes, strict=True)))
    if graph:
        layers[LINKS] = live_layers.links(inputs.grid, everyone, graph)
    if failed := [each for each in now.findings if not each.passes and each.listed.parts]:
        layers["failures"] = live_layers.failures(inputs.grid, failed)
    if marked := [each for each in everyone if each.number in reasons]:
        layers["violations"] = live_layers.violations(inputs.grid, marked, reasons)
    return layers


def _rows(now: LiveEvaluation, reasons: Reasons) -> list[Row]:
    table, grid, unique, rows = now.plan.table, now.job.inputs.grid, now.unique, []
    observers = {each.number: each.observer for each in now.everyone.members}
    for index, record in enumerate(table.records):
        number, values, metres = record["site"], {}, (1.0, 1.0)
        if site := observers.get(number):
            width, height = grid.cell_size.at(*site.cell)
            values, metres = _values_of(site.sight), (width / grid.width, height / grid.height)
        label = f"{number} {table.title(index)}".strip()
        adds, reason = unique.get(number), reasons.get(number, "")
        rows.append(Row(record.id(), number, label, record["status"], adds, reason, values, metres))
    return sorted(rows, key=lambda row: (row.status == EXISTING, row.number))


def _values_of(sight: Sight) -> dict[str, float]:
    values = {HEIGHT: sight.observer_height}
    if sight.azimuth_span < 360:
        values |= {HEADING: heading_of(sight), FIELD_OF_VIEW: sight.azimuth_span}
    values[TILT] = TILT.of(sight)
    return {column.name: float(value) for column, value in values.items() if value is not None}
