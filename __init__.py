"""ViewSite: where to put N towers, cameras or radios so that they see the most of what matters."""

from typing import Any


def classFactory(iface: Any) -> Any:
    """The entry point of QGIS. The import is late so that `viewsite.core` works without QGIS."""
    from .plugin import ViewSitePlugin

    return ViewSitePlugin()
