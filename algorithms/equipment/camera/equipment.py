"""Cameras as the rest of the plugin sees them."""

from typing import Any, cast

import numpy as np

from ....core import Camera, Mounts, Observer, Sight, Terrain
from ....support.translation import tr
from ...reading.inputs import Inputs
from ...reading.tables.numbers import is_empty
from ...reading.vectors.own_sights import OwnSights
from ...reports.html import Section
from ...sites.columns import HEADING, HEIGHT, TILT
from ...sites.doubts import CountCells
from ...sites.evaluation import Evaluation
from ...studies.study import Rules, Study
from ...writing.outputs import Outputs
from ..interface import Equipment
from ..words import Words, words_of_sight
from .columns import ABOVE_STREET, CAMERA_COLUMNS, MARKS
from .densities import Densities, out_of_reach
from .density_map import write_density
from .mounts import mounts_for
from .page import camera_sections
from .points import CameraReader


class Cameras(Equipment):
    name, sight = "camera", Camera
    stored = "field_of_view", "pixels_wide", "pixels_high", "tilt", "density", "least_density"
    own_columns, marks = CAMERA_COLUMNS, MARKS
    is_drawn_by_view = True

    def words(self) -> Words:
        return words_of_sight()._replace(
            one_site=tr("1 camera"),
            many_sites=tr("{count} cameras"),
            buried=tr(
                "are inside a building or a tree, and see nothing: {names}. Move a wall camera "
                "onto the street's cell, and give one on a roof 1 in the field on_surface."
            ),
            map_note=tr(
                "Each camera has the outline of what it covers, in the colour of its arrow."
            ),
        )

    def read_needs(self, inputs: Inputs) -> Densities | None:
        demand = inputs.study.demand
        if not (demand and demand.targets and demand.density_field):
            return None
        camera = cast(Camera, inputs.sight)
        return Densities(
            inputs.features(demand.targets), demand.density_field, camera, inputs.doors
        )

    def point_reader(self, sights: OwnSights) -> CameraReader | None:
        # Cameras may stand among towers, since both cover only what they see.
        return CameraReader(sights) if type(sights.usual) in (Sight, Camera) else None

    def complete_row(self, defaults: dict[str, Any], sight: Camera, row: Any) -> None:
        defaults |= {each.name: each.of(sight) for each in MARKS}
        # A camera that has a heading and no tilt should draw its warning.
        if not is_empty(row[HEADING.name]):
            del defaults[TILT.name]
        if ABOVE_STREET.name in row.fields().names() and not is_empty(row[ABOVE_STREET.name]):
            del defaults[HEIGHT.name]

    def why_useless(self, sight: Camera, cell: float) -> str:
        least = min(sight.density, sight.least_density or sight.density)
        if not sight.reaches_from(sight.observer_height, least):
            return out_of_reach(sight, sight.observer_height, least)
        return super().why_useless(sight, cell)

    def kernels(self, usual: set[str], study: Study[Any]) -> set[str]:
        return usual - {"rays", "wedges"} | {"cameras"}

    def mounts(
        self, inputs: Inputs, rules: Rules, terrain: Terrain, allowed: np.ndarray
    ) -> Mounts | None:
        return mounts_for(inputs, rules, terrain, allowed)

    def why_blind(self, terrain: Terrain, site: Observer, count_cells: CountCells) -> str:
        is_short = site.sight.range < 2 * min(terrain.cell_size.at(*site.cell))
        text = tr("Check the heading, the tilt, and the pixels a metre against the size of a cell.")
        return text if is_short or count_cells(terrain, site) == 0 else ""

    def sections(self, evaluation: Evaluation) -> list[Section]:
        views = [each for each in evaluation.views if isinstance(each.site.observer.sight, Camera)]
        return camera_sections(evaluation, views)

    def write_layers(self, evaluation: Evaluation, outputs: Outputs) -> None:
        if outputs.wants("DENSITY"):
            write_density(evaluation.job, outputs, evaluation.everyone.observers)
