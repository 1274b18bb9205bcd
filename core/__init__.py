"""ViewSite without QGIS: arrays in, arrays out.

The names in `__all__` are the public interface. Everything else may change.
"""

from .covering.goals import Cover, FewestSites, Goal, MostCoverage, Solver
from .covering.solve import solve_covering
from .equipment.camera.camera import Camera
from .equipment.camera.density import pixel_density
from .equipment.camera.faces import FaceView, face_views
from .equipment.camera.picture import Picture, camera_picture
from .equipment.radio.signal.paths import Loss, Paths, profile_loss
from .equipment.radio.signal.strength import Signal, signal_at, signal_strength
from .equipment.radio.siting import site_radios
from .equipment.radio.transmitter import Transmitter
from .model.access import distance_to_lines
from .model.distance import near_lines
from .model.georeference import Georeference
from .model.radio import Radio
from .model.requirement import Compliance, Requirement, Shortcoming
from .model.sight import Observer, Sight
from .model.terrain import Terrain
from .model.water import find_sea
from .model.window import Cell
from .runtime.cluster import Cluster
from .runtime.errors import Cancelled, InputError
from .runtime.progress import Progress
from .runtime.workers import Threads, Workers
from .siting.candidates.find import find_candidates
from .siting.improving.improve import Improvement, improve_sites
from .siting.optimal.bound import find_bound
from .siting.optimal.claims import Bound, Scope
from .siting.optimal.siting import site_optimally, trade_off
from .siting.optimal.solving import OptimalSiting
from .siting.optimal.sources import Sampling
from .siting.placement.mounts import Mounts, find_mounts
from .siting.relaying.relays import Relays, site_relays
from .siting.revising.draft import Draft, Standing
from .siting.revising.leeway import Leeway, find_leeway
from .siting.revising.next_site import Prospect, find_next
from .siting.revising.relays import revise_relays
from .siting.revising.revise import Revision, revise_sites
from .siting.sequential.every_cell import site_sequentially
from .siting.sequential.greedy import site_among
from .siting.sequential.simplex import site_by_simplex
from .siting.state.problem import Problem, Stop
from .siting.state.result import Site, Siting
from .siting.tender.compliance import check_requirements
from .siting.tender.costs import CatalogueModel
from .siting.tender.meet import meet_requirements
from .siting.tender.tender import TenderSiting
from .visibility.account import Account, measure_coverage
from .visibility.height_needed import height_needed
from .visibility.links.network import Network
from .visibility.links.pairs import Links, Profile, find_links, link_profile
from .visibility.nearest import nearest_observer
from .visibility.total import mean_error, total_viewshed
from .visibility.views import viewshed

__all__ = [
    "Account",
    "Bound",
    "Camera",
    "Cancelled",
    "CatalogueModel",
    "Cell",
    "Cluster",
    "Compliance",
    "Cover",
    "Draft",
    "FaceView",
    "FewestSites",
    "Georeference",
    "Goal",
    "Improvement",
    "InputError",
    "Leeway",
    "Links",
    "Loss",
    "MostCoverage",
    "Mounts",
    "Network",
    "Observer",
    "OptimalSiting",
    "Paths",
    "Picture",
    "Problem",
    "Profile",
    "Progress",
    "Prospect",
    "Radio",
    "Relays",
    "Requirement",
    "Revision",
    "Sampling",
    "Scope",
    "Shortcoming",
    "Sight",
    "Signal",
    "Site",
    "Siting",
    "Solver",
    "Standing",
    "Stop",
    "TenderSiting",
    "Terrain",
    "Threads",
    "Transmitter",
    "Workers",
    "camera_picture",
    "check_requirements",
    "distance_to_lines",
    "face_views",
    "find_bound",
    "find_candidates",
    "find_leeway",
    "find_links",
    "find_mounts",
    "find_next",
    "find_sea",
    "height_needed",
    "improve_sites",
    "link_profile",
    "mean_error",
    "measure_coverage",
    "meet_requirements",
    "near_lines",
    "nearest_observer",
    "pixel_density",
    "profile_loss",
    "revise_relays",
    "revise_sites",
    "signal_at",
    "signal_strength",
    "site_among",
    "site_by_simplex",
    "site_optimally",
    "site_radios",
    "site_relays",
    "site_sequentially",
    "solve_covering",
    "total_viewshed",
    "trade_off",
    "viewshed",
]
