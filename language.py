"""Gives `tr` the translation for the language of QGIS."""

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QLocale, QTranslator

from .support.translation import use_translations

TRANSLATIONS = Path(__file__).parent / "i18n"


def follow_qgis() -> None:
    # The desktop knows its language however that was set. qgis_process has only the settings.
    translation = getattr(QgsApplication.instance(), "translation", str)
    speak(translation() or QgsApplication.locale())


def speak(locale: str) -> None:
    """Use the translation for a locale such as "es_MX", or English if there is none."""
    translator = QTranslator()
    found = translator.load(QLocale(locale), "viewsite", "_", str(TRANSLATIONS))
    use_translations((lambda text: translator.translate("", text.encode())) if found else None)
