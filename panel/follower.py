"""From a plan's rows to its picture, by the readers of “Plan report”. Not for the main thread."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsFeature

from ..algorithms.computing.job import Job
from ..algorithms.plans.format.manifest import COVERAGE, EXISTING, LINKS, VIEWS, Manifest
from ..algorithms.plans.format.site_table import (
    PARTS,
    completed,
    manifest_of,
    open_package,
    tables_of,
)
from ..algorithms.plans.plan import Plan, no_plan_error
from ..algorithms.plans.search import PlanSearch, unaimed_among
from ..algorithms.reading.tables.rows import Rows
from ..algorithms.sites.columns import CAMERA_FIELDS, FIELD_OF_VIEW, HEADING
from ..algorithms.sites.site_list import ListedSite, SiteList
from ..algorithms.sites.violations import Reasons, holding_bound, off_the_network
from ..algorithms.studies.study import Rules
from ..core import Camera, InputError, Sight
from ..core.internal import heading_of
from . import live_layers
from .scene import Scene
from .snapshot import Row, Snapshot
from .task import Task

HEIGHT, TILT = PARTS["observer_height"], CAMERA_FIELDS["tilt"]


class Version(NamedTuple):
    """The plan with one set of rows, and its sites as observers."""

    plan: Plan
    job: Job[Any]
    scene: Scene
    sites: list[ListedSite]
    existing: list[ListedSite]


class Follower:
    """It remembers what it has read and computed, so it takes one call at a time."""

    def __init__(self, path: Path, task: Task) -> None:
        self._path, self._task, self._log = path, task, task.log
        self._manifest: Manifest | None = None
        self._last: Version | None = None
        self._saved: tuple[Rows | None, float | None] = None, None
        self._lasting_warnings: list[str] = []

    def snapshot(self, rows: Rows, saved: Rows) -> Snapshot:
        if saved is not self._saved[0]:
            self._saved = saved, None
            # The edits may be what mends it.
            with suppress(InputError):
                self._saved = saved, self._shares(self._version(saved))[0]
        plan, job, scene, sites, existing = version = self._version(rows)
        (coverage, adds), layers, networks = self._shares(version), self._views(version), None
        reasons = scene.violations.of(sites, existing, job.inputs.refused)
        if self._has_links and (masts := sites + existing):
            network = scene.draft.network(scene.enter(masts).values())
            reasons = off_the_network(job.study, network, masts, len(sites)) | reasons
            layers[LINKS] = live_layers.links(job.inputs.grid, masts, network)
            networks = len(set(network.groups()))
        if marked := [each for each in sites + existing if each.number in reasons]:
            layers["violations"] = live_layers.violations(job.inputs.grid, marked, reasons)
        bound = holding_bound(plan, coverage, reasons)
        return Snapshot(
            job.study, sites, existing, _rows(version, adds, reasons), plan.highest_site, coverage,
            self._saved[1], networks, bound.words if bound else "",
            self._lasting_warnings + self._log.warnings, layers,
        )  # fmt: skip

    def _version(self, rows: Rows) -> Version:
        self._manifest = self._manifest or manifest_of(self._path)
        if self._manifest is None:
            raise no_plan_error("INPUT", self._path)
        self._log.clear()
        own = rows._replace(records=list(map(QgsFeature, rows.records)))
        plan = Plan(self._path, completed(own, self._manifest, self._path, self._log), self._log)
        job, scene = self._edited(plan) or self._opened(plan)
        sites = SiteList.of_points(job.inputs.planned)
        if unaimed_among(sites.observers, job.study.rules or Rules()):
            sites = _aimed(job, sites)
        existing = SiteList.of_points(job.inputs.existing)
        self._last = Version(plan, job, scene, sites.members, existing.members)
        return self._last

    def _edited(self, plan: Plan) -> tuple[Job[Any], Scene] | None:
        """None unless the last scene serves."""
        if (last := self._last) is None:
            return None
        plan.has_changed_rasters = last.plan.has_changed_rasters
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
        self._lasting_warnings = self._log.warnings * plan.has_changed_rasters
        self._has_links = (
            LINKS in tables_of(open_package(self._path))
            or study.is_connected
            or study.is_by_signal
            or not study.demand
        )
        job = self._task.job(study)
        scene = Scene(job, self._has_links)
        # What is doubtful about the terrain was said when the plan was made.
        self._log.clear()
        return job, scene

    def _shares(self, version: Version) -> tuple[float | None, dict[int, float]]:
        """The coverage, and what each site alone adds. A plan of relays has neither."""
        if not version.job.study.demand:
            return None, {}
        scene, everyone = version.scene, version.existing + version.sites
        scene.require_few_views([each.observer for each in everyone])
        found = scene.draft.standing((inside := scene.enter(everyone)).values())
        adds = dict.fromkeys((each.number for each in everyone), 0.0)
        return found.coverage, adds | dict(zip(inside, found.adds, strict=True))

    def _views(self, version: Version) -> dict[str, Any]:
        scene, inputs = version.scene, version.job.inputs
        if not inputs.study.demand:
            return {}
        sites, existing = scene.enter(version.sites), scene.enter(version.existing)
        classes = scene.classes(list(sites.values()), list(existing.values()))
        layers = {COVERAGE: live_layers.coverage(inputs.grid, inputs.demand.window, classes)}
        everyone = sites | existing
        cameras = {site: each for site, each in everyone.items() if isinstance(each.sight, Camera)}
        if cameras:
            shapes = scene.outlines(list(cameras.values()), list(everyone.values()))
            layers[VIEWS] = live_layers.views(inputs.grid, dict(zip(cameras, shapes, strict=True)))
        return layers


def _are_alike(one: Any, other: Any) -> bool:
    return one.value.fields == other.value.fields and one.value.records == other.value.records


def _aimed(job: Job[Any], sites: SiteList) -> SiteList:
    try:
        planned = PlanSearch(job, as_one_network=job.study.is_one_network)
    except InputError:
        # A report goes on without aims too.
        return sites
    return sites.moved_to(planned.aimed(sites.observers))


def _rows(version: Version, adds: dict[int, float], reasons: Reasons) -> list[Row]:
    table, grid, rows = version.plan.table, version.job.inputs.grid, []
    observers = {each.number: each.observer for each in version.sites + version.existing}
    for index, record in enumerate(table.records):
        number, values, metres = record["site"], {}, (1.0, 1.0)
        if site := observers.get(number):
            width, height = grid.cell_size.at(*site.cell)
            values, metres = _values_of(site.sight), (width / grid.width, height / grid.height)
        label = f"{number} {table.title(index)}".strip()
        rows.append(
            Row(
                record.id(), number, label, record["status"], adds.get(number),
                reasons.get(number, ""), values, metres,
            )
        )  # fmt: skip
    return sorted(rows, key=lambda row: (row.status == EXISTING, row.number))


def _values_of(sight: Sight) -> dict[str, float]:
    values = {HEIGHT: sight.observer_height}
    if sight.azimuth_span < 360:
        values |= {HEADING: heading_of(sight), FIELD_OF_VIEW: sight.azimuth_span}
    if isinstance(sight, Camera):
        values[TILT] = sight.tilt
    return {field: float(value) for field, value in values.items()}
