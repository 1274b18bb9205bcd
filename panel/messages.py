"""What the panel says in QGIS's message bar."""

from qgis.core import Qgis
from qgis.utils import iface


def warn(text: str) -> None:
    iface.messageBar().pushMessage("ViewSite", text, Qgis.MessageLevel.Warning)
