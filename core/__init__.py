"""ViewSite without QGIS: arrays in, arrays out.

The names in `__all__` are the public interface. Everything else may change.
"""

from .account import Account, measure_coverage
from .cluster import Cluster
from .covering.goals import Cover, FewestSites, MostCoverage, Solver
from .covering.solve import solve_covering
from .errors import Cancelled, InputError
from .progress import Progress
from .sight import Observer, Sight
from .siting.candidates import find_candidates
from .siting.greedy import site_among
from .siting.improve import Improvement, improve_sites
from .siting.optimal import site_optimally, trade_off
from .siting.problem import Problem, Site, Siting, Stop
from .siting.proposals import Sampling
from .siting.sequential import site_sequentially
from .siting.simplex import site_by_simplex
from .siting.study import OptimalSiting
from .terrain import Terrain
from .visibility.exact import viewshed
from .visibility.total import total_viewshed
from .workers import Threads

__all__ = [
    "Account",
    "Cancelled",
    "Cluster",
    "Cover",
    "FewestSites",
    "Improvement",
    "InputError",
    "MostCoverage",
    "Observer",
    "OptimalSiting",
    "Problem",
    "Progress",
    "Sampling",
    "Sight",
    "Site",
    "Siting",
    "Solver",
    "Stop",
    "Terrain",
    "Threads",
    "find_candidates",
    "improve_sites",
    "measure_coverage",
    "site_among",
    "site_by_simplex",
    "site_optimally",
    "site_sequentially",
    "solve_covering",
    "total_viewshed",
    "trade_off",
    "viewshed",
]
