"""viewsite:installdependencies"""

from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingOutputString

from ..dependencies import packages
from ..translation import tr
from . import declare
from .base import About, Algorithm


class InstallDependencies(Algorithm):
    ID = "installdependencies"

    def about(self) -> About:
        return About(
            tr("Install dependencies"),
            "preparation",
            tr("Downloads the Python packages that ViewSite needs and QGIS lacks."),
            tr(
                "They are numba, scipy, PuLP and highspy. They go into a private folder of your "
                "QGIS profile, and no package of QGIS is changed. It needs the internet, and no "
                "restart."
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
        from ..dependencies.installer import install

        cluster = (
            packages.CLUSTER if self.parameterAsBoolean(parameters, "CLUSTER", context) else ()
        )
        wanted = packages.ALWAYS + packages.SOLVERS + cluster
        installed = install(wanted, feedback)
        if obstacle := packages.obstacle(wanted):
            raise QgsProcessingException(obstacle)
        if installed:
            feedback.pushInfo(
                tr(
                    "ViewSite is ready. The packages are in {folder}.",
                    folder=packages.private_folder(),
                )
            )
        else:
            feedback.pushInfo(tr("ViewSite is ready. Nothing had to be installed."))
        return {"INSTALLED": ", ".join(installed)}
