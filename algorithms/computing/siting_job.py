"""Builds the core's siting problem from the inputs, and brings its answer back onto the DEM."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ...core import Bound, Problem, Siting, find_bound
from ...core.runtime.progress import Stage, standing
from ...core.siting.candidates.memory import view_bytes
from ..reading.placement import RULES, allowed_cells
from ..reading.points import Observers
from ..reading.radio import read_radio
from .frame import Frame
from .job import Job
from .memory import require_memory, tile_cells

Answer = TypeVar("Answer", bound=Siting)
# The share of the progress bar that goes to finding the sites.
SEARCH_SHARE = 0.95
# The memory that a method needs for each cell, as `bench/` measures it; and that rays need for each
# cell of the tile that they work on.
IN_SEQUENCE_BYTES, AT_ONCE_BYTES, RAY_BYTES = 16, 90, 40
# Parameters that the problem takes under the same name.
OPTIONS = ("MAX_SLOPE", "MIN_SPACING", "FIELD_OF_VIEW")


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

    def problem(
        self,
        candidates: Observers | None = None,
        generated: int = 0,
        at_once: bool = False,
        existing: str = "EXISTING",
    ) -> Problem:
        """For a method that holds the views of the `candidates`, or of that many `generated` ones.

        `existing` names a parameter.
        """
        inputs, arguments, area = self.inputs, self.inputs.arguments, self.frame.window
        cell_bytes: float = AT_ONCE_BYTES if at_once or self._wants_bound else IN_SEQUENCE_BYTES
        if arguments.declared("MAX_DISTANCE"):
            cell_bytes += RAY_BYTES * min(
                tile_cells(inputs, inputs.sight.range) / max(area.size, 1), 1
            )
        require_memory(inputs, area.size, cell_bytes)
        if has_demand := arguments.declared("TARGETS"):
            inputs.demand.survey(inputs.dem)
        terrain = inputs.dem.terrain(area)
        options: dict[str, Any] = {
            name.lower(): arguments.number(name) for name in OPTIONS if arguments.declared(name)
        }
        # The core's default step shrinks to fit a narrow view.
        if arguments.given("HEADING_STEP") and (step := arguments.number("HEADING_STEP")):
            options["heading_step"] = step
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
            inputs.demand.weights(terrain, area, buried=True) if has_demand else None,
            allowed=allowed_cells(inputs, terrain, self._without_rim()),
            existing=self.points(existing).observers if arguments.given(existing) else [],
            # The weights already leave out water that is not to count.
            count_water=True,
            count_buried=not has_demand or arguments.switch("COUNT_BURIED"),
            **options,
        )
        problem.is_cropped = area != inputs.grid.window
        if any(map(arguments.given, RULES)) or options["max_slope"] < 90:
            self.allowed = problem.allowed
        given = candidates.observers if candidates else None
        if held := view_bytes(problem, given, generated, self.workers, standing(self.progress, 0)):
            require_memory(inputs, area.size, cell_bytes, held)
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
