"""All that the panel shows of a plan at one moment."""

from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsPointXY

from ..algorithms.reports.verdict import Verdict
from ..algorithms.sites.columns import HEIGHT, ON_SURFACE
from ..algorithms.sites.compliance import Finding
from ..algorithms.sites.site_list import ListedSite
from ..algorithms.studies.study import Study
from ..core import Observer


class Row(NamedTuple):
    """A site in the table, with its `feature` id and the percent that it alone `adds`.

    `values` holds its height and any aim by their fields, also where the plan has supplied them.
    `metres` are those in one unit of the layer's x and y there.
    """

    feature: int
    number: int
    label: str
    status: str
    adds: float | None
    violation: str
    values: dict[str, float]
    metres: tuple[float, float]


class MountPlaces(NamedTuple):
    """The (x, y) of each place that a camera can take, and its height and footing there.

    Where a camera's model sets its height, there are no `heights`.
    """

    places: np.ndarray
    heights: np.ndarray | None
    on_surface: np.ndarray

    def nearest(self, point: Any, metres: tuple[float, float]) -> tuple[dict[str, Any], Any]:
        """Return the values and the point of the nearest. A unit of x and y has those `metres`."""
        index = int(np.hypot(*((self.places - tuple(point)) * metres).T).argmin())
        values: dict[str, Any] = {ON_SURFACE.name: int(self.on_surface[index])}
        if self.heights is not None:
            values[HEIGHT.name] = float(self.heights[index])
        return values, QgsPointXY(*self.places[index])


class Snapshot(NamedTuple):
    """A plan's state. `sites` are the new ones, and no number up to `highest` is reused.

    `layers` are the live layers, by the name of the stored table that each replaces.
    """

    study: Study[Any]
    sites: list[ListedSite]
    # The sites that a search for advice does not hold as fixed.
    searched: list[Observer]
    rows: list[Row]
    highest: int
    coverage: float | None
    saved_coverage: float | None
    networks: int | None
    verdict: Verdict
    # What follows the figure of the coverage.
    caption: str
    title: str
    mounts: MountPlaces | None
    findings: list[Finding]
    # Under a budget: what one more site may cost, and what each may cost elsewhere.
    money_left: float | None
    most_to_pay: dict[int, float | None]
    warnings: list[str]
    layers: dict[str, Any]
