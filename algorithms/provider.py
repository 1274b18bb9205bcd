"""The `viewsite` provider."""

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .add_buildings import AddBuildings
from .candidates import Candidates
from .coverage_report import CoverageReport
from .equipment.camera.site_cameras import SiteCameras
from .equipment.radio.signal_strength import SignalStrength
from .equipment.radio.site_radios import SiteRadios
from .ilp_siting import IlpSiting
from .import_sites import ImportSites
from .improve_sites import ImproveSites
from .install_dependencies import InstallDependencies
from .links import RadioLinks
from .plan_report import PlanReport
from .relays import SiteRelays
from .revise_plan import RevisePlan
from .running.algorithm import ICON
from .sequential_siting import SequentialSiting
from .total_viewshed import TotalViewshed
from .trade_off import TradeOff
from .viewshed import Viewshed

ALGORITHMS = (
    Viewshed,
    TotalViewshed,
    CoverageReport,
    RadioLinks,
    SequentialSiting,
    IlpSiting,
    SiteCameras,
    SiteRadios,
    SignalStrength,
    TradeOff,
    ImproveSites,
    SiteRelays,
    RevisePlan,
    PlanReport,
    Candidates,
    AddBuildings,
    ImportSites,
    InstallDependencies,
)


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
