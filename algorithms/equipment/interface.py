"""All that the rest of the plugin may ask of a kind of equipment.

A new kind subclasses `Equipment`, overrides what differs, and takes a line in `registry.py`.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from ...core import Goal, Mounts, Observer, Problem, Revision, Sight, Terrain, revise_sites
from ...core.internal import Window
from ...support.translation import tr
from ..sites import columns
from ..sites.columns import Column
from .words import Words, words_of_sight

if TYPE_CHECKING:
    from ..computing.siting_job import SitingJob
    from ..reading.inputs import Inputs
    from ..reading.vectors.own_sights import Doubt, OwnSights, PlacedPoint
    from ..reports.html import Section
    from ..sites.doubts import CountCells
    from ..sites.evaluation import Evaluation
    from ..studies.goals import PlanGoal
    from ..studies.study import Rules, Study
    from ..writing.outputs import Outputs


class Needs(Protocol):
    """What each target asks of the equipment, such as its own pixels a metre."""

    # The study's sight, with the reach that the least demanding target allows.
    sight: Sight

    def read(self, window: Window) -> np.ndarray: ...


class PointReader(Protocol):
    """Picks one kind of equipment out of a layer of points, which may hold others too."""

    def read(self, record: int) -> Sight | None:
        """Return the point's sight before its height and aim, or None if it is another kind."""

    def check(self, placed: Sequence[PlacedPoint]) -> list[Doubt]:
        """Return what is strange about the points, or raise an error if none can work."""


class Equipment:
    """A kind of thing that is sited. The defaults suit anything that is just a sight."""

    # What a plan calls it. Like the `stored` names, this can never change.
    name: str
    # The core's class for it, and the attributes beyond a `Sight`'s that a plan stores.
    sight: type[Sight]
    stored: tuple[str, ...] = ()
    # The common columns that play a part in what it covers, and the columns that only it has.
    sight_columns: tuple[Column, ...] = columns.SIGHT
    own_columns: tuple[Column, ...] = ()
    # A point that fills all of these is of this kind in any dialog. It needs a `point_reader`.
    marks: tuple[Column, ...] = ()
    # Whether its sites always have links, and have to join the existing ones to each other.
    forms_network = False
    # Whether maps show the outline of what each site covers and an arrow, in place of a wedge.
    is_drawn_by_view = False

    def words(self) -> Words:
        return words_of_sight()

    # Reading

    def settings(self, sight: Any) -> dict[str, object]:
        """Return, by parameter, the values that its figures depend on and no column holds."""
        return {"REFRACTION": sight.refraction}

    def read_needs(self, inputs: Inputs) -> Needs | None:
        return None

    def point_reader(self, sights: OwnSights) -> PointReader | None:
        """Return a reader if its points need more than their `own_columns` read as numbers."""
        return None

    def complete_row(self, defaults: dict[str, Any], sight: Any, row: Any) -> None:
        """Amend the `defaults`, which fill the empty fields of one row of a plan."""

    def why_useless(self, sight: Any, cell: float) -> str:
        """Say why a model with this sight could cover nothing on cells of so many metres."""
        text = tr("it reaches {range:.3g} m, which is less than a cell. Lengths are in metres.")
        return text.format(range=sight.range) if sight.range < cell else ""

    # Siting

    def kernels(self, usual: set[str], study: Study[Any]) -> set[str]:
        """Return the groups of kernels to compile ahead, given those of the algorithm."""
        return usual

    def mounts(
        self, inputs: Inputs, rules: Rules, terrain: Terrain, allowed: np.ndarray
    ) -> Mounts | None:
        """Return any mounts that sites must take. It may also narrow the `allowed` cells."""
        return None

    def revise(
        self,
        siting: SitingJob,
        problem: Problem,
        asked: Goal,
        goal: PlanGoal,
        kept: list[Observer],
        proposed: list[Observer],
        sights: list[Sight] | None,
        kept_costs: list[float | None],
    ) -> Revision:
        """Choose sites for what is `asked` beside the `kept` ones, as `revise_sites` does."""
        given = siting.candidates
        return revise_sites(
            problem, kept, proposed, asked, given.observers if given else None,
            costs=siting.costs, kept_costs=kept_costs, sights=sights,
            sampling=goal.sampling, solver=goal.solver, **siting.running,
        )  # fmt: skip

    # Results

    def why_blind(self, terrain: Terrain, site: Observer, count_cells: CountCells) -> str:
        """Return the likely reason why a site covers next to nothing, or "" if it does not."""
        return ""

    def doubt_model(self, inputs: Inputs, sites: Sequence[Observer]) -> None:
        """Warn if its model of what they cover is not made for these sites."""

    def figures(self, sights: Sequence[Any]) -> dict[str, list[str]]:
        """Return further columns, by their titles, for the report's tables of sites."""
        return {}

    def sections(self, evaluation: Evaluation) -> list[Section]:
        """Return its own sections of a report. It is asked even if no site is of its kind."""
        return []

    def write_layers(self, evaluation: Evaluation, outputs: Outputs) -> None:
        """Write those of its own results that are wanted. It is asked as for `sections`."""


def all_equipment() -> list[Equipment]:
    # Each kind builds on the modules that ask for it, so they cannot be imported before.
    from .registry import EQUIPMENT

    return EQUIPMENT


def equipment_of(sight: Sight) -> Equipment:
    return next(each for each in all_equipment() if each.sight is type(sight))


def marked_by(names: Collection[str]) -> list[Equipment]:
    """Return the kinds that a table with these fields may hold, whatever the dialog."""
    return [
        each
        for each in all_equipment()
        if each.marks and all(column.name in names for column in each.marks)
    ]


def laid_out(layout: Sequence[Column], kinds: Collection[Equipment]) -> list[Column]:
    """Return the columns of a layout, with those of these kinds of equipment in their place."""
    own = [column for each in all_equipment() if each in kinds for column in each.own_columns]
    groups = (own if column is columns.EQUIPMENT else [column] for column in layout)
    return list(dict.fromkeys(column for group in groups for column in group))
