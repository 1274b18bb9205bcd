"""Builds the core's siting problem from the inputs, and brings its answer back onto the DEM."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ...core import Bound, Problem, Siting, find_bound
from ...core.runtime.progress import Stage
from ..reading.placement import RULES, allowed_cells
from ..reading.points import Observers
from ..reading.radio import read_radio
from .frame import Frame
from .job import Job
from .memory import require_memory

Answer = TypeVar("Answer", bound=Siting)
# The share of the progress bar that goes to finding the sites.
SEARCH_SHARE = 0.95
# Parameters that the problem takes under the same name.
OPTIONS = ("MAX_SLOPE", "MIN_SPACING", "FIELD_OF_VIEW", "HEADING_STEP")


class SitingJob:
    """The core gets only `inputs.area`. All that it takes from here is counted in that `frame`."""

    def __init__(self, job: Job) -> None:
        self.job, self.inputs, self.workers = job, job.inputs, job.workers
        # The cells of the area that were open to sites, where the user has set any rule.
        self.allowed: np.ndarray | None = None
        self.frame = Frame(job.inputs.area)
        self._wants_bound = job.arguments.declared("BOUND") and job.arguments.switch("BOUND")
        self.progress = Stage(job.log, 0, SEARCH_SHARE / (4 if self._wants_bound else 1))

    @property
    def running(self) -> dict[str, Any]:
        """The last arguments of every siting function."""
        return {"workers": self.workers, "progress": self.progress}

    def points(self, name: str) -> Observers:
        """Those that may matter."""
        points = self.inputs.observers(name)
        inside = self.frame.enter(points.observers)
        return replace(points.subset(list(inside)), observers=list(inside.values()))

    def candidates(self) -> Observers | None:
        return self.points("CANDIDATES") if self.inputs.arguments.given("CANDIDATES") else None

    def problem(self, views: int = 0, existing: str = "EXISTING") -> Problem:
        """The method will hold that many `views` at once; `existing` names a parameter."""
        inputs, arguments, area = self.inputs, self.inputs.arguments, self.frame.window
        reach = np.add(inputs.grid.cell_size.reach(inputs.longest_range), 1)
        view_cells = np.prod(np.minimum(2 * reach, area.shape), dtype=float)
        require_memory(inputs, area.size, 20 + views * view_cells / 4 / max(area.size, 1))
        if has_demand := arguments.declared("TARGETS"):
            inputs.demand.survey(inputs.dem)
        terrain = inputs.dem.terrain(area)
        options: dict[str, Any] = {
            name.lower(): arguments.number(name) for name in OPTIONS if arguments.declared(name)
        }
        if arguments.declared("CONNECTED"):
            radio = read_radio(inputs)
            options |= {
                "connected": radio if inputs.is_connected else None,
                "max_hops": arguments.integer("MAX_HOPS"),
            }
            unused = not (inputs.is_connected or arguments.given("LINKS"))
            inputs.warn_of_ignored(
                {"FREQUENCY": unused and radio.frequency, "LINK_RANGE": unused and radio.link_range}
            )
        problem = Problem(
            terrain,
            inputs.sight,
            inputs.demand.weights(terrain, area) if has_demand else None,
            allowed=allowed_cells(inputs, terrain, self._without_rim()),
            existing=self.points(existing).observers if arguments.given(existing) else [],
            # The weights already leave out what is not to count.
            count_water=True,
            **options,
        )
        if any(map(arguments.given, RULES)) or options["max_slope"] < 90:
            self.allowed = problem.allowed
        return problem

    def bound(
        self, problem: Problem, siting: Siting, candidates: Observers | None, **options: Any
    ) -> Bound | None:
        """If the user asked for it."""
        if not self._wants_bound:
            return None
        return find_bound(
            problem,
            siting.observers,
            candidates.observers if candidates else None,
            directions=self.inputs.directions(),
            workers=self.workers,
            progress=Stage(self.inputs.log, self.progress.end, SEARCH_SHARE),
            **options,
        )

    def on_dem(self, siting: Answer) -> Answer:
        sites = [replace(site, observer=self.frame.leave(site.observer)) for site in siting.sites]
        self.inputs.dem.check_sites([site.observer.cell for site in sites])
        return replace(siting, sites=tuple(sites))

    def _without_rim(self) -> np.ndarray:
        """The rim of a cropped area is out of range of the demand, and its slope is not known."""
        area, whole = self.frame.window, self.inputs.grid.window
        top, left, bottom, right = (
            int(side != edge) for side, edge in zip(area, whole, strict=True)
        )
        cells = np.zeros(area.shape, bool)
        cells[top : area.shape[0] - bottom, left : area.shape[1] - right] = True
        return cells
