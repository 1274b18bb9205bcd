"""The results that several algorithms share."""

from typing import Any

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterVectorDestination,
)

from ...support.translation import tr
from .declare import POINTS, POLYGONS, features_result, helped, raster_result


def numbers(**labels: str) -> list[Any]:
    """Declare numeric outputs, from their labels by name."""
    return [QgsProcessingOutputNumber(name, label) for name, label in labels.items()]


def html_report(by_default: bool, name: str = "REPORT") -> Any:
    parameter = QgsProcessingParameterFileDestination(
        name, tr("Report"), tr("HTML files (*.html)"), None, name != "OUTPUT", by_default
    )
    help_ = tr("One file with the map, the figures and the settings, to hand on or print.")
    return helped(parameter, help_)


def plan(name: str = "PLAN", label: str = "", optional: bool = True) -> Any:
    label = label or tr("Plan")
    parameter = QgsProcessingParameterVectorDestination(name, label, POINTS, None, optional, True)
    help_ = tr(
        "One GeoPackage with every site and every setting, to edit, revise, compare and hand on."
    )
    return helped(parameter, help_)


def plan_input(name: str, label: str, optional: bool = False) -> Any:
    parameter = QgsProcessingParameterFeatureSource(name, label, [POINTS], optional=optional)
    help_ = tr("Its layer of sites, with any unsaved edits, or the path of its file.")
    return helped(parameter, help_)


def coverage_raster(by_default: bool = False) -> Any:
    help_ = tr("How many sites, existing ones too, see each cell.")
    return raster_result("COVERAGE_RASTER", tr("Coverage"), help_, True, by_default)


def gaps() -> Any:
    help_ = tr("The unseen parts of the area to cover, as polygons, heaviest first.")
    return features_result("GAPS", tr("Gaps"), help_, POLYGONS, optional=True)


def siting_layers(label: str, report: bool) -> list[Any]:
    help_ = tr(
        "Points at cell centres, with each one's share of the coverage and its sight fields."
    )
    sites = features_result("OUTPUT", label, help_, POINTS, optional=True, by_default=True)
    return [plan(), sites, coverage_raster(by_default=True), html_report(report)]


def siting_results(label: str, report: bool = False) -> list[Any]:
    return [
        *siting_layers(label, report),
        QgsProcessingOutputNumber("COVERAGE", tr("Seen at least once (%)")),
        QgsProcessingOutputNumber("EXISTING_COVERAGE", tr("Seen by the existing sites alone (%)")),
        QgsProcessingOutputNumber("BACKUP_COVERAGE", tr("Seen at least twice (%)")),
        QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")),
    ]


def bound_results() -> list[Any]:
    bounds = numbers(
        UPPER_BOUND=tr("Bound on the coverage, or with backup on the weighted score (%)"),
        FEWEST_POSSIBLE=tr("No set of sites meets what is asked below this count or cost"),
    )
    return [*bounds, QgsProcessingOutputBoolean("BOUND_PROVEN", tr("The bound is proven"))]


def cost() -> list[Any]:
    return numbers(COST=tr("Cost of the new sites, if they have costs"))


def status_results() -> list[Any]:
    return [
        QgsProcessingOutputString("STATUS", tr("Status")),
        QgsProcessingOutputNumber("OPTIMALITY_GAP", tr("Optimality gap (%)")),
        QgsProcessingOutputNumber("MODEL_COVERAGE", tr("Coverage of the solver's sample (%)")),
    ]


def density() -> Any:
    help_ = tr(
        "The most pixels a metre with which any camera shows each cell, whatever is needed there. "
        "It is 0 where no camera has the cell in its frame."
    )
    return raster_result("DENSITY", tr("Pixel density"), help_, True, False)
