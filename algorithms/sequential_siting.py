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
    ESSENTIALS = (
        "INPUT",
        "SITES",
        "TARGET_COVERAGE",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "MAX_DISTANCE",
        "TARGETS",
        "ALLOWED",
        "EXISTING",
        "SURFACE",
    )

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
                "METHOD",
                tr("Method"),
                tr(
                    "Every cell gives the most coverage. Giving candidates, or swapping, selects "
                    "the second method."
                ),
                tr("Every cell"),
                tr("Candidates"),
                tr("Nelder-Mead"),
            ),
            parameters.candidates(),
            declare.switch(
                "SWAP",
                tr("Swap sites for better candidates"),
                tr("After each addition, so that a target coverage needs fewer sites."),
                False,
            ),
            *parameters.directions(),
            *parameters.running(seeded=True),
            *parameters.siting_results(tr("Sites")),
        ]

    def perform(self, inputs: Inputs, outputs: Outputs, progress: Progress) -> None:
        from ..core import site_among, site_by_simplex, site_sequentially
        from .writing.siting_results import searching, write_siting

        arguments, stop, candidates = inputs.arguments, inputs.stop(), inputs.candidates()
        method, swap = arguments.choice("METHOD"), arguments.switch("SWAP")
        common: dict[str, Any] = {"workers": inputs.workers, "progress": searching(progress)}
        if method == 1 or candidates or swap:
            if method != 1:
                progress.info(
                    tr(
                        "The method is “Candidates”, since candidates are given or sites are "
                        "swapped."
                    )
                )
            given = candidates.observers if candidates else None
            problem = inputs.problem(views=len(given) if given else 2000)
            siting = site_among(
                problem, given, stop, swap=swap, directions=inputs.directions(), **common
            )
        elif method == 2:
            siting = site_by_simplex(
                inputs.problem(), stop, seed=arguments.integer("SEED"), **common
            )
        else:
            siting = site_sequentially(
                inputs.problem(), stop, directions=inputs.directions(), **common
            )
        write_siting(outputs, siting, candidates)
