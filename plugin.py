"""Adds the provider and the panel to QGIS, and takes them away again."""

import sys
from typing import Any

import qgis.utils
from qgis.core import QgsApplication

from .algorithms.provider import Provider
from .algorithms.running.qgis_thread import end_all_runs
from .algorithms.writing import results_viewer
from .dependencies import packages
from .dependencies.offer import Offer
from .dependencies.warm_up import WARM_UP
from .language import follow_qgis
from .support.translation import use_translations


class ViewSitePlugin:
    def __init__(self) -> None:
        self.provider: Provider | None = None
        self._offer: Offer | None = None
        self._panel: Any = None

    def initProcessing(self) -> None:
        """Called alone by qgis_process, which has no desktop."""
        if self.provider is None:
            follow_qgis()
            packages.activate()
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        from .panel.panel import Panel

        self.initProcessing()
        self._panel = Panel()
        WARM_UP.enabled = True
        results_viewer.follow()
        if absent := packages.missing(packages.ALWAYS + packages.SOLVERS):
            self._offer = Offer(qgis.utils.iface.messageBar(), [each.name for each in absent])

    def unload(self) -> None:
        if self._panel is not None:
            self._panel.close()
        WARM_UP.enabled = False
        WARM_UP.stop()
        results_viewer.let_go()
        if self._offer is not None:
            self._offer.withdraw()
        end_all_runs()
        _end_idle_task_threads()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.provider = self._offer = self._panel = None
        packages.deactivate()
        use_translations(None)
        # QGIS forgets the modules that it saw imported, but misses packages imported on the way.
        ours = [name for name in sys.modules if name.startswith(f"{__package__}.")]
        getattr(qgis.utils, "_plugin_modules", {}).get(__package__, set()).update(ours)


def _end_idle_task_threads() -> None:
    """Ends them while the password store exists, or QGIS 3.40 crashes on quitting after a run.

    A run reuses the thread that fetched QGIS's news, which calls that store whenever it ends
    (mended in QGIS in mid-2025). Before QGIS 3.34 tasks have no pool of their own.
    """
    manager = QgsApplication.taskManager()
    if hasattr(manager, "threadPool"):
        manager.threadPool().waitForDone(2000)
