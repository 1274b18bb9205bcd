"""Radios as the rest of the plugin sees them."""

from collections.abc import Sequence
from typing import Any

from ....core import (
    Bound,
    Goal,
    Observer,
    Problem,
    Revision,
    Sight,
    Terrain,
    Transmitter,
    site_radios,
)
from ....core.internal import CELLS, PROPOSALS, standing
from ....support.translation import tr
from ...computing.siting_job import SitingJob
from ...reading.inputs import Inputs
from ...reports.bounds import about_the_model
from ...sites.columns import AZIMUTHS, GAIN, MAST, POWER, RANGE, TARGET_HEIGHT
from ...sites.doubts import FEW_CELLS, CountCells
from ...sites.evaluation import Evaluation
from ...sites.short_paths import doubt_short_reach
from ...studies.goals import PlanGoal
from ...studies.study import Study
from ...writing.outputs import Outputs
from ..interface import Equipment
from ..words import Words, words_of_sight
from .results import draw_signal


class Radios(Equipment):
    name, sight = "radio", Transmitter
    stored = "frequency", "power", "gain", "receiver_gain", "sensitivity", "margin", "extra_loss"
    sight_columns, own_columns = (*MAST, TARGET_HEIGHT, RANGE, *AZIMUTHS), (POWER, GAIN)
    forms_network = True

    def words(self) -> Words:
        answer = tr("The signal serves an estimated {reached}.")
        return words_of_sight()._replace(
            summary=tr(
                "Sites: {count}. By that estimate, {once} {whole} is served, and {twice} by two "
                "masts or more."
            ),
            headline=tr("{whole} is served"),
            panel=tr("{whole} is served, by estimate."),
            answer_of_one=answer,
            answer_of_many=answer,
            bound=tr(
                "These masts serve {own:.2f}%, and no set {size} can serve more than {upper:.2f}%."
            ),
            fewest=tr("To serve {target:.4g}% takes at least {fewest:.0f} sites."),
            method=tr(
                "The loss is found along rays from each mast, and each cell takes the nearest "
                "ray. The surface does not count within 30 m of either antenna."
            ),
            scope=_describe_scope,
            caveat=about_the_model(),
            in_other_dialog=tr(
                "“{layer}” is a plan of radios, and this dialog counts by line of sight. For its "
                "signal, use “Signal strength” (signal) or “Plan report” (planreport)."
            ),
        )

    def settings(self, sight: Transmitter) -> dict[str, object]:
        return {
            "FREQUENCY": sight.frequency,
            "RECEIVER_GAIN": sight.receiver_gain,
            "SENSITIVITY": sight.sensitivity,
            "MARGIN": sight.margin,
            "EXTRA_LOSS": sight.extra_loss,
            "LINK_REFRACTION": sight.refraction,
        }

    def kernels(self, usual: set[str], study: Study[Any]) -> set[str]:
        return usual - {"wedges", "bound"} | {"signal"}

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
        given = siting.candidates
        return site_radios(
            problem, asked, given.observers if given else None, kept=kept, proposed=proposed,
            solver=goal.solver, seed=goal.sampling.seed, **siting.running,
        )  # fmt: skip

    def why_blind(self, terrain: Terrain, site: Observer, count_cells: CountCells) -> str:
        text = tr("Check [POWER], [SENSITIVITY] and [MAX_DISTANCE].")
        return text if count_cells(terrain, site) <= FEW_CELLS < terrain.window.size else ""

    def doubt_model(self, inputs: Inputs, sites: Sequence[Observer]) -> None:
        doubt_short_reach(inputs, sites)

    def figures(self, sights: Sequence[Transmitter]) -> dict[str, list[str]]:
        return {tr("Power, gain"): [f"{each.power:g} dBm, {each.gain:g} dBi" for each in sights]}

    def write_layers(self, evaluation: Evaluation, outputs: Outputs) -> None:
        if outputs.wants("SIGNAL"):
            job = evaluation.job
            draw_signal(job, outputs, "SIGNAL", evaluation.everyone, standing(job.log, 0))


def _describe_scope(bound: Bound) -> str:
    scope = bound.scope
    text = tr("That holds only for the given candidates ({count:,}), and for this estimate.")
    if scope.places == PROPOSALS:
        text = tr(
            "That holds only for the {count:,} places whose signal was mapped in full, and for "
            "this estimate. Other cells may do better."
        )
    elif scope.places == CELLS:
        text = tr("That holds for masts on any allowed cell, and for this estimate.")
    if scope.relays:
        text += " " + tr(
            "The new sites that it takes to join the existing masts, {relays} in all, are taken as "
            "fixed."
        )
    return text.format(count=scope.candidates, relays=scope.relays)
