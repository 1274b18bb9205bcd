"""ViewSite without QGIS: arrays in, arrays out.

The names in `__all__` are the public interface. Everything else may change.
"""

from .account import Account, measure_coverage
from .errors import Cancelled, InputError
from .progress import Progress
from .sight import Observer, Sight
from .siting.problem import Problem, Site, Siting, Stop
from .siting.sequential import site_sequentially
from .terrain import Terrain
from .visibility.exact import viewshed
from .visibility.total import total_viewshed
from .workers import Threads

__all__ = [
    "Account",
    "Cancelled",
    "InputError",
    "Observer",
    "Problem",
    "Progress",
    "Sight",
    "Site",
    "Siting",
    "Stop",
    "Terrain",
    "Threads",
    "measure_coverage",
    "site_sequentially",
    "total_viewshed",
    "viewshed",
]
