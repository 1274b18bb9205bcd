"""Adds the provider to QGIS, and takes it away again."""

import sys
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QLocale, QTranslator

from .algorithms.provider import Provider
from .dependencies import packages
from .dependencies.offer import Offer
from .translation import use_translations

TRANSLATIONS = Path(__file__).parent / "i18n"


class ViewSitePlugin:
    def __init__(self) -> None:
        self.provider: Provider | None = None
        self._offer: Offer | None = None

    def initProcessing(self) -> None:
        """Called alone by qgis_process, which has no desktop."""
        if self.provider is None:
            speak(QgsApplication.locale())
            packages.activate()
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        if absent := packages.missing(packages.ALWAYS + packages.SOLVERS):
            self._offer = Offer(qgis.utils.iface.messageBar(), [each.name for each in absent])

    def unload(self) -> None:
        if self._offer is not None:
            self._offer.withdraw()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.provider = self._offer = None
        packages.deactivate()
        use_translations(None)
        # QGIS forgets the modules that it saw imported, but misses packages imported on the way.
        ours = [name for name in sys.modules if name.startswith(f"{__package__}.")]
        getattr(qgis.utils, "_plugin_modules", {}).get(__package__, set()).update(ours)


def speak(locale: str, folder: Path = TRANSLATIONS) -> None:
    """Use the translation for a locale such as "es_MX", or English if there is none."""
    translator = QTranslator()
    found = translator.load(QLocale(locale), "viewsite", "_", str(folder))
    use_translations((lambda text: translator.translate("", text.encode())) if found else None)
