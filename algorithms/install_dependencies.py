import platform
from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingOutputString

from ..dependencies import packages
from ..dependencies.warm_up import WARM_UP
from ..support.translation import tr
from .parameters import declare
from .running.algorithm import About, Algorithm
from .running.qgis_thread import ForwardedFeedback, QgisThread


class InstallDependencies(Algorithm):
    ID = "installdependencies"
    ESSENTIALS = ("CLUSTER",)

    def about(self) -> About:
        return About(
            tr("Install dependencies"),
            "preparation",
            tr("Downloads the Python packages that ViewSite needs and QGIS lacks."),
            tr(
                "They are numba, PuLP, highspy and chardet, and on some systems scipy, matplotlib "
                "and Jinja2. They go into a private folder of your QGIS profile, and no package of "
                "QGIS is changed. It needs the internet, and no restart."
            ),
            tr("install, dependencies, packages, pip, numba, setup"),
        )

    def declare(self) -> list[Any]:
        return [
            declare.switch(
                "CLUSTER",
                tr("Also install Dask"),
                tr("Only for running on a cluster of machines."),
                False,
            ),
            QgsProcessingOutputString("INSTALLED", tr("Installed packages")),
        ]

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        wanted: tuple[packages.Package, ...] = packages.ALWAYS + packages.SOLVERS
        if self.parameterAsBoolean(parameters, "CLUSTER", context):
            wanted += packages.CLUSTER
        qgis_thread = QgisThread(feedback)
        outcome = qgis_thread.serve(lambda: _install(wanted, ForwardedFeedback(qgis_thread)))
        if isinstance(outcome, str):
            raise QgsProcessingException(outcome)
        WARM_UP.begin(())
        return outcome


def _install(
    wanted: tuple[packages.Package, ...], feedback: ForwardedFeedback
) -> dict[str, Any] | str:
    from ..dependencies.installer import install, try_numba

    with WARM_UP.paused():
        installed = install(wanted, feedback)
        try_numba(feedback)
    if obstacle := packages.obstacle(wanted):
        return obstacle
    text = tr("ViewSite is ready. Nothing had to be installed.")
    if installed:
        text = tr("ViewSite is ready. The packages are in {folder}.")
    feedback.pushInfo(text.format(folder=packages.private_folder()))
    if platform.system() == "Darwin":
        feedback.pushInfo(
            tr(
                "numba was not tried in QGIS's own process, where macOS may still refuse it. Save "
                "your project before the first run."
            )
        )
    return {"INSTALLED": ", ".join(installed)}
