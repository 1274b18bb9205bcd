"""The part of a plan that no edit changes, held in memory: its terrain, its demand, its rules."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..algorithms.computing.frame import Frame
from ..algorithms.computing.job import Job
from ..algorithms.reading.inputs import Inputs
from ..algorithms.running.compiling import compile_for
from ..algorithms.sites.columns import HEIGHT
from ..algorithms.sites.compliance import Inspection
from ..algorithms.sites.coverage.views import outline_of
from ..algorithms.sites.site_list import ListedSite
from ..algorithms.sites.violations import RuleChecker
from ..core import Draft, InputError, Observer
from ..core.internal import Window, standing
from ..dependencies import warm_up
from ..support.translation import tr
from .live_layers import NODATA
from .snapshot import MountPlaces

# Beyond these an edit would take seconds, or the views would not stay in memory.
MOST_SITES, MOST_CELLS, MOST_VIEW_CELLS = 1000, 25_000_000, 1_600_000_000


class Scene:
    """The terrain and views within a `frame` of the DEM. Sites outside it cover nothing."""

    def __init__(self, job: Job[Any], has_links: bool) -> None:
        inputs, study, self._has_links = job.inputs, job.study, has_links
        self._inputs, self._grid = inputs, inputs.grid
        if (needed := self._needed_by(inputs)).size > MOST_CELLS:
            raise InputError(too_large())
        compile_for(inputs, warm_up.VIEWSHEDS + warm_up.LINKS * has_links)
        # With room to spare, so that a site can be dragged beyond the area to cover.
        wider = self._grid.in_range(needed, inputs.longest_range)
        self.frame = Frame(window := wider if wider.size <= MOST_CELLS else needed)
        terrain = inputs.dem.hold(window)
        self.draft = Draft(
            terrain,
            radio=inputs.radio,
            **inputs.core_demand(terrain, window),
            workers=job.workers,
            progress=standing(job.log, 0),
        )
        if study.demand:
            inputs.demand.survey(inputs.dem)
        whole = inputs.with_sites(study.sites, ())
        whole.area = window
        self.checker = RuleChecker(whole, terrain)
        self._job = job
        self._outlines: dict[Observer, Any] = {}
        self._outlined_on: np.ndarray | None = None

    @cached_property
    def inspection(self) -> Inspection:
        return Inspection(
            self._job, self.frame.window, self._job.study.goal.target, self.draft.viewsheds
        )

    @cached_property
    def mounts(self) -> MountPlaces | None:
        """The walls and roof edges, or else the only candidates, that cameras are held to."""
        inputs, cells = self._inputs, np.zeros((0, 2))
        if mounts := self.checker.mounts:
            cells = np.argwhere(mounts.cells) + self.frame.window[:2]
            heights, on_surface = mounts.heights[mounts.cells], mounts.on_surface[mounts.cells]
        elif (
            inputs.study.equipment.is_drawn_by_view
            and inputs.candidates
            and not inputs.study.builds
        ):
            sites = inputs.candidates.observers
            cells, heights = (
                np.array([e.cell for e in sites]),
                np.array([e.sight.observer_height for e in sites]),
            )
            on_surface = np.array([each.sight.on_surface for each in sites])
        if not len(cells):
            return None
        grid = self._grid
        places = (grid.west, grid.north) + (cells[:, ::-1] + 0.5) * (grid.width, -grid.height)
        has_own = inputs.catalogue and HEIGHT in inputs.catalogue.fields
        return MountPlaces(places, None if has_own else heights, on_surface)

    def has_room_for(self, inputs: Inputs) -> bool:
        return (needed := self._needed_by(inputs)).clipped(self.frame.window) == needed

    def enter(self, members: Sequence[ListedSite]) -> dict[int, Observer]:
        """Return the sites in the frame by number, with their cells counted in the frame."""
        inside = self.frame.enter([each.observer for each in members])
        return {members[index].number: each for index, each in inside.items()}

    def require_few_views(self, sites: Sequence[Observer]) -> None:
        windows = (self._grid.in_range(Window.at(*each.cell), each.sight.range) for each in sites)
        if sum(min(each.size, self.frame.window.size) for each in windows) > MOST_VIEW_CELLS:
            raise InputError(too_large())

    def classes(self, sites: Sequence[Observer], existing: Sequence[Observer]) -> np.ndarray:
        """Return the coverage classes that a plan stores, over the window of the demand."""
        place = self._inputs.demand.window.inside(self.frame.window).slices
        classes = self.draft.covered(sites)[place] * np.uint8(2)
        if existing:
            np.copyto(classes, 1, where=self.draft.covered(existing)[place])
        classes |= ~self.draft.demand([*sites, *existing])[place] * np.uint8(NODATA)
        return classes

    def outlines(self, cameras: Sequence[Observer], everyone: Sequence[Observer]) -> list[Any]:
        """The demand that each camera covers, as a multipolygon."""
        demand = self.draft.demand(everyone)
        known = self._outlines if demand is self._outlined_on else {}
        self._outlines = {
            each: known[each] if each in known else self._outline(each, demand) for each in cameras
        }
        self._outlined_on = demand
        return [self._outlines[each] for each in cameras]

    def _outline(self, camera: Observer, demand: np.ndarray) -> Any:
        cells = self.draft.covered([camera]) & demand
        if not (held := Window.holding(cells)).size:
            return None
        window, progress = held.shifted(*self.frame.window[:2]), standing(self._inputs.log, 0)
        return outline_of(cells[held.slices].astype(np.uint8), window, self._grid, progress)

    def _needed_by(self, inputs: Inputs) -> Window:
        linked = inputs.existing.observers if self._has_links and inputs.existing else []
        return Window.union([inputs.area, *(Window.at(*each.cell) for each in linked)])


def too_large() -> str:
    text = tr(
        "This plan is too large to follow as you edit: the panel takes up to {sites:,} sites on "
        "{cells:,} cells, and fewer if they see far. You can still edit it, and press Report."
    )
    return text.format(sites=MOST_SITES, cells=MOST_CELLS)
