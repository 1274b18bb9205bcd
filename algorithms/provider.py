"""The `viewsite` provider."""

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .base import ICON
from .coverage_report import CoverageReport
from .sequential_siting import SequentialSiting
from .total_viewshed import TotalViewshed
from .viewshed import Viewshed

ALGORITHMS = (Viewshed, TotalViewshed, SequentialSiting, CoverageReport)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "viewsite"

    def name(self) -> str:
        return "ViewSite"

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def svgIconPath(self) -> str:
        return str(ICON)

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
