"""ViewSite: where to put N towers, cameras or radios so that they see the most of what matters."""

import sys
from typing import Any

OLDEST_PYTHON = (3, 10)


def classFactory(iface: Any) -> Any:
    """The entry point of QGIS. The import is late so that `viewsite.core` works without QGIS."""
    if sys.version_info < OLDEST_PYTHON:
        from .old_python import Notice

        return Notice()
    from .plugin import ViewSitePlugin

    return ViewSitePlugin()
