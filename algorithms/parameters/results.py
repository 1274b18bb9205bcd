"""The results that several algorithms share."""

from typing import Any

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
)

from ...support.translation import tr
from .declare import POINTS, features_result, helped, raster_result


def html_report(by_default: bool) -> Any:
    parameter = QgsProcessingParameterFileDestination(
        "REPORT", tr("Report"), tr("HTML files (*.html)"), None, True, by_default
    )
    return helped(
        parameter, tr("One file with the map, the figures and the settings, to hand on or print.")
    )


def siting_results(label: str, report: bool = False) -> list[Any]:
    return [
        features_result(
            "OUTPUT",
            label,
            tr(
                "Points at cell centres, with each one's share of the coverage and its sight "
                "fields."
            ),
            POINTS,
        ),
        raster_result(
            "COVERAGE_RASTER",
            tr("Coverage"),
            tr("How many sites, existing ones too, see each cell."),
            optional=True,
        ),
        html_report(report),
        QgsProcessingOutputNumber("COVERAGE", tr("Seen at least once (%)")),
        QgsProcessingOutputNumber("EXISTING_COVERAGE", tr("Seen by the existing sites alone (%)")),
        QgsProcessingOutputNumber("BACKUP_COVERAGE", tr("Seen at least twice (%)")),
        QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")),
    ]


def bound_results() -> list[Any]:
    return [
        QgsProcessingOutputNumber(
            "UPPER_BOUND", tr("No layout of this size or budget exceeds (%)")
        ),
        QgsProcessingOutputNumber(
            "FEWEST_POSSIBLE", tr("No layout meets the target below this count or cost")
        ),
        QgsProcessingOutputBoolean("BOUND_PROVEN", tr("The bound is proven")),
    ]
