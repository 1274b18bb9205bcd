"""viewsite:ilpsiting"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ..dependencies import packages
from ..translation import tr
from . import optimisation, parameters
from .base import About, Algorithm

if TYPE_CHECKING:
    from ..core import Progress
    from .layers.inputs import Inputs
    from .writing.outputs import Outputs


class IlpSiting(Algorithm):
    ID = "ilpsiting"
    ESSENTIALS = (
        "INPUT",
        "MODEL",
        "SITES",
        "TARGET_COVERAGE",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "MAX_DISTANCE",
        "TARGETS",
        "ALLOWED",
        "EXISTING",
    )
    NEEDS = packages.ALWAYS + packages.SOLVERS

    def about(self) -> About:
        return About(
            tr("Site all at once (optimal)"),
            "siting",
            tr("Chooses the best set of sites by integer programming."),
            tr(
                "Use it for backup coverage, budgets and costs, or the fewest sites for a "
                "target. The status and the gap hold for the model's candidates and demand. The "
                "coverage is exact, over every cell."
            ),
            tr(
                "siting, optimal, integer programming, ILP, MCLP, BCLP, LSCP, set cover, backup, "
                "budget"
            ),
        )

    def declare(self) -> list[Any]:
        return [
            *optimisation.model_parameters(),
            *parameters.siting_results(tr("Sites")),
            QgsProcessingOutputString("STATUS", tr("Status")),
            QgsProcessingOutputNumber("OPTIMALITY_GAP", tr("Optimality gap (%)")),
            QgsProcessingOutputNumber("MODEL_COVERAGE", tr("Coverage of the model's demand (%)")),
        ]

    def perform(self, inputs: Inputs, outputs: Outputs, progress: Progress) -> None:
        from .writing.siting_results import searching, write_siting

        (solution,), candidates = optimisation.solve(
            inputs, [optimisation.read_goal(inputs)], searching(progress)
        )
        tell = progress.info if solution.status == "optimal" else progress.warn
        tell(optimisation.describe_status(solution))
        outputs.results.update(
            STATUS=solution.status,
            OPTIMALITY_GAP=solution.gap,
            MODEL_COVERAGE=solution.model_coverage,
        )
        write_siting(outputs, solution, candidates)
