"""viewsite:signal"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ....dependencies import warm_up
from ....support.translation import tr
from ...parameters import declare, effort, landscape, results, sights
from ...running.algorithm import About, Algorithm
from . import parameters

if TYPE_CHECKING:
    from ...computing.job import Job
    from ...studies.arguments import Arguments
    from ...studies.goals import MapSignal
    from ...studies.study import Study
    from ...writing.outputs import Outputs


class SignalStrength(Algorithm):
    ID = "signal"
    ESSENTIALS = (
        "INPUT",
        "OBSERVERS",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "FREQUENCY",
        "POWER",
        "ANTENNA_GAIN",
        "SENSITIVITY",
        "EXTRA_LOSS",
        "MAX_DISTANCE",
        "SURFACE",
    )
    KERNELS = warm_up.SIGNAL

    def about(self) -> About:
        return About(
            tr("Signal strength"),
            "visibility",
            tr("Estimates the strongest signal of some masts at each cell."),
            tr(
                "The model is the median of ITU-R P.1812, from 30 to 6000 MHz. A point with a "
                "heading and a fov is a sector antenna. Measured losses can differ by 10 to 25 dB, "
                "so fit the extra loss to your own readings if you can."
            ),
            tr("signal, radio, propagation, path loss, dBm, RSSI, LoRa, coverage, P.1812"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.open_terrain(),
            *sights.observers(),
            *parameters.transmitter(),
            *landscape.demand(),
            declare.features(
                "READINGS",
                tr("Readings"),
                tr("Points where the signal was measured. The extra loss is fitted to them."),
                declare.POINTS,
            ),
            declare.field(
                "READING_FIELD",
                tr("Field of the measured dBm"),
                tr("The strongest signal that was received there, at the receiver's height."),
                "READINGS",
            ),
            *effort.running(),
            parameters.signal_result("OUTPUT"),
            declare.raster_result(
                "BEST_SERVER",
                tr("Strongest mast"),
                tr("Its number at each cell, counted from 1, or 0 out of every mast's range."),
                optional=True,
                by_default=False,
            ),
            results.html_report(by_default=False),
            QgsProcessingOutputNumber("COVERAGE", tr("Served by at least one mast (%)")),
            QgsProcessingOutputNumber("BACKUP_COVERAGE", tr("Served by at least two (%)")),
            QgsProcessingOutputNumber("FITTED_LOSS", tr("Extra loss that fits the readings (dB)")),
        ]

    def study(self, arguments: Arguments) -> Study[MapSignal]:

        from .study import of_mapping

        return of_mapping(arguments)

    def perform(self, job: Job[MapSignal], outputs: Outputs) -> None:
        from .results import write_signal

        write_signal(job, outputs)
