"""Hides the differences between the supported versions of QGIS."""

from typing import Any

from qgis.core import Qgis, QgsField
from qgis.PyQt import QtCore


def new_field(name: str, kind: type) -> Any:
    if Qgis.QGIS_VERSION_INT >= 33800:
        types, text = QtCore.QMetaType.Type, "QString"
    else:
        types, text = QtCore.QVariant, "String"
    return QgsField(name, getattr(types, {int: "Int", float: "Double", str: text}[kind]))
