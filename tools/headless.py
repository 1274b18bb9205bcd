"""QGIS with the ViewSite provider and no window, for the demo, the benchmarks and the docs."""

import atexit
import importlib.util
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]


def import_viewsite() -> Any:
    """Load the checkout as `viewsite`, whatever its folder is called."""
    if "viewsite" not in sys.modules:
        spec: Any = importlib.util.spec_from_file_location("viewsite", ROOT / "__init__.py")
        sys.modules["viewsite"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["viewsite"])
    return sys.modules["viewsite"]


@cache
def start() -> tuple[Any, Any]:
    """Start QGIS once, and return the application and the plugin. The cache keeps both alive."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from qgis.core import QgsApplication, QgsCoordinateTransform

    application = QgsApplication([], False)
    application.initQgis()
    # Left to the end of the process, this cache outlives PROJ, and now and then crashes.
    atexit.register(QgsCoordinateTransform.invalidateCache)
    return application, start_processing()


def start_processing() -> Any:
    """Add Processing and the plugin to a running application."""
    from qgis.core import QgsApplication

    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = import_viewsite().classFactory(None)
    plugin.initProcessing()
    return plugin
