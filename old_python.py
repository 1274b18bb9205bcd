"""Stands in for the plugin on a Python that is too old, so it must itself run on Python 3.9."""

import sys

import qgis.utils
from qgis.core import Qgis, QgsMessageLog

from .language import follow_qgis
from .support.translation import tr


class Notice:
    def __init__(self) -> None:
        follow_qgis()
        self.text = tr(
            "ViewSite needs Python 3.10 or later, and this QGIS has Python {version}. On Windows, "
            "install a current QGIS from qgis.org. On macOS, install QGIS from conda-forge, since "
            "the code signature of the official builds probably keeps numba from running.",
            version=f"{sys.version_info[0]}.{sys.version_info[1]}",
        )

    def initProcessing(self) -> None:
        QgsMessageLog.logMessage(self.text, "ViewSite", Qgis.MessageLevel.Critical)
        if qgis.utils.iface is None and sys.stderr:
            print(self.text, file=sys.stderr)

    def initGui(self) -> None:
        qgis.utils.iface.messageBar().pushMessage(
            "ViewSite", self.text, Qgis.MessageLevel.Critical, 0
        )

    def unload(self) -> None:
        pass
