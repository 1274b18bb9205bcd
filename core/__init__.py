"""ViewSite without QGIS: arrays in, arrays out.

The names in `__all__` are the public interface. Everything else may change.
"""

# ruff: noqa: F401

from .covering.goals import Cover, FewestSites, Goal, MostCoverage, Solver
from .covering.solve import solve_covering
from .equipment.camera.camera import Camera
from .equipment.camera.density import pixel_density
from .equipment.camera.picture import Picture, camera_picture
from .equipment.radio.signal.paths import Loss, Paths, profile_loss
from .equipment.radio.signal.strength import Signal, signal_at, signal_strength
from .equipment.radio.siting import site_radios
from .equipment.radio.transmitter import Transmitter
from .model.distance import near_lines
from .model.georeference import Georeference
from .model.radio import Radio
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
from .visibility.account import Account, measure_coverage
from .visibility.height_needed import height_needed
from .visibility.links.network import Network
from .visibility.links.pairs import Links, Profile, find_links, link_profile
from .visibility.nearest import nearest_observer
from .visibility.total import mean_error, total_viewshed
from .visibility.views import viewshed

# isort: split
# The plugin comes in by this door too, and works tile by tile. These are for it, and may change.
from .covering.goals import BEST_FOUND, OPTIMAL, SOLVERS, TIME_LIMIT
from .equipment.camera.camera import LEVELS as DENSITY_LEVELS
from .equipment.camera.density import faintest
from .equipment.camera.frame import centred
from .equipment.radio.signal.strength import signal_over
from .equipment.radio.transmitter import free_space_range
from .model.aiming import heading_of
from .model.bitset import Bitset
from .model.cell_size import CellSize
from .model.distance import distances
from .model.sight import EARTH_RADIUS, SightError, demand_height
from .model.terrain import LOWEST_OBSTACLE, is_buried
from .model.water import BLOCK, blocks_of
from .model.window import Window, tile_side
from .rehearsal import rehearsal_traits, still_needed
from .runtime.compiling_time import on_compiling, working_time
from .runtime.progress import SILENT, Stage, announce, standing, step
from .siting.candidates.find import METHODS as CANDIDATE_METHODS
from .siting.candidates.memory import view_bytes
from .siting.improving.improve import METHODS as IMPROVING_METHODS
from .siting.improving.improve import SEARCHES
from .siting.optimal.claims import CANDIDATES, CELLS, POSITIONS, PROPOSALS
from .siting.optimal.siting import require_installed
from .siting.optimal.sources import RANDOM_COUNT, SOURCES
from .siting.placement.mounts import ABOVE_ROOF
from .siting.placement.slope import gentle_ground
from .siting.revising.leeway import well_apart
from .siting.sequential.greedy import generated_count
from .visibility.account import empty_account, enter_tile, tally
from .visibility.error import Part
from .visibility.height_needed import heights_over
from .visibility.kinds import line_of_sight
from .visibility.links.crossings import Masts
from .visibility.mapping import Accuracy, Mapping, tell_accuracy
from .visibility.method import Census, Method, is_exact_affordable, method_for_map
from .visibility.nearest import Nearest
from .visibility.ray_count import DIRECTIONS, Rays
from .visibility.rays.wedges import OVERHANG

__all__ = [
    "Account",
    "Bound",
    "Camera",
    "Cancelled",
    "Cell",
    "Cluster",
    "Cover",
    "Draft",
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
    "Revision",
    "Sampling",
    "Scope",
    "Sight",
    "Signal",
    "Site",
    "Siting",
    "Solver",
    "Standing",
    "Stop",
    "Terrain",
    "Threads",
    "Transmitter",
    "Workers",
    "camera_picture",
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
