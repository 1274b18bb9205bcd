"""viewsite:sequentialsiting"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..translation import tr
from . import declare, parameters
from .base import About, Algorithm

if TYPE_CHECKING:
    from ..core import Progress
    from .layers.inputs import Inputs
    from .writing.outputs import Outputs


class SequentialSiting(Algorithm):
    ID = "sequentialsiting"

    def about(self) -> About:
        return About(
            tr("Site one after another"),
            "siting",
            tr("Puts each site in turn where it adds the most coverage."),
            tr(
                "Start here. It stops at the number of sites or at the target coverage, "
                "whichever comes first, or when nothing more can be gained. The percentages are "
                "exact."
            ),
            tr("siting, sequential, greedy, tower, camera, radio, mast, placement, coverage"),
        )

    def declare(self) -> list[Any]:
        return [
            *parameters.terrain(),
            *parameters.stop(),
            *parameters.siting_problem(),
            declare.choice(
                "METHOD", tr("Method"), tr("Every cell gives the most coverage."), tr("Every cell")
            ),
            *parameters.directions(),
            *parameters.running(),
            *parameters.siting_results(tr("Sites")),
        ]

    def perform(self, inputs: Inputs, outputs: Outputs, progress: Progress) -> None:
        from ..core import site_sequentially
        from .writing.siting_results import searching, write_siting

        stop = inputs.stop()
        siting = site_sequentially(
            inputs.problem(),
            stop,
            directions=inputs.directions(),
            workers=inputs.workers,
            progress=searching(progress),
        )
        write_siting(outputs, siting)
