"""ViewSite without QGIS: arrays in, arrays out.

The names in `__all__` are the public interface. Everything else may change.
"""

from .covering.goals import Cover, FewestSites, MostCoverage, Solver
from .covering.solve import solve_covering
from .model.distance import near_lines
from .model.radio import Radio
from .model.sight import Observer, Sight
from .model.terrain import Terrain
from .model.water import find_sea
from .runtime.cluster import Cluster
from .runtime.errors import Cancelled, InputError
from .runtime.progress import Progress
from .runtime.workers import Threads
from .siting.candidates.find import find_candidates
from .siting.improving.improve import Improvement, improve_sites
from .siting.optimal.bound import find_bound
from .siting.optimal.claims import Bound, Scope
from .siting.optimal.siting import site_optimally, trade_off
from .siting.optimal.solving import OptimalSiting
from .siting.optimal.sources import Sampling
from .siting.relaying.relays import Relays, site_relays
from .siting.sequential.every_cell import site_sequentially
from .siting.sequential.greedy import site_among
from .siting.sequential.simplex import site_by_simplex
from .siting.state.problem import Problem, Stop
from .siting.state.result import Site, Siting
from .visibility.account import Account, measure_coverage
from .visibility.exact.height_needed import height_needed
from .visibility.exact.nearest import nearest_observer
from .visibility.exact.viewshed import viewshed
from .visibility.links.network import Network
from .visibility.links.pairs import Links, find_links, link_profile
from .visibility.total import mean_error, total_viewshed

__all__ = [
    "Account",
    "Bound",
    "Cancelled",
    "Cluster",
    "Cover",
    "FewestSites",
    "Improvement",
    "InputError",
    "Links",
    "MostCoverage",
    "Network",
    "Observer",
    "OptimalSiting",
    "Problem",
    "Progress",
    "Radio",
    "Relays",
    "Sampling",
    "Scope",
    "Sight",
    "Site",
    "Siting",
    "Solver",
    "Stop",
    "Terrain",
    "Threads",
    "find_bound",
    "find_candidates",
    "find_links",
    "find_sea",
    "height_needed",
    "improve_sites",
    "link_profile",
    "mean_error",
    "measure_coverage",
    "near_lines",
    "nearest_observer",
    "site_among",
    "site_by_simplex",
    "site_optimally",
    "site_relays",
    "site_sequentially",
    "solve_covering",
    "total_viewshed",
    "trade_off",
    "viewshed",
]
