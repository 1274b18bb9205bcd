"""What the plugin needs of the core beyond its public interface. Any of it may change."""

# ruff: noqa: F401

from .covering.goals import BEST_FOUND, OPTIMAL, SOLVERS, TIME_LIMIT
from .equipment.camera.camera import LEVELS as DENSITY_LEVELS
from .equipment.camera.cover import FACE_DENSITY
from .equipment.camera.density import faintest
from .equipment.camera.frame import centred
from .equipment.radio.signal.strength import signal_over
from .equipment.radio.transmitter import free_space_range
from .model.access import metres_to_lines
from .model.aiming import all_round, heading_of
from .model.bitset import Bitset
from .model.cell_size import CellSize
from .model.distance import distances
from .model.radio import LOWEST_FREQUENCY
from .model.requirement import MOST_TIMES, require_few
from .model.sight import EARTH_RADIUS, SightError, demand_height
from .model.terrain import LOWEST_OBSTACLE, is_buried
from .model.water import BLOCK, blocks_of
from .model.window import Window, tile_side
from .precompile import precompile_traits, still_needed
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
from .siting.state.run import RunContext
from .siting.state.viewsheds import Viewsheds
from .siting.tender.compliance import FILMING, Checker, Target, reaches
from .siting.tender.costs import MOST_MODELS
from .visibility.account import empty_account, enter_tile, tally
from .visibility.error import Part
from .visibility.height_needed import heights_over
from .visibility.kinds import Kind, kind_of, line_of_sight
from .visibility.links.crossings import Masts
from .visibility.mapping import Accuracy, Mapping, tell_accuracy
from .visibility.method import Census, Method, is_exact_affordable, method_for_map
from .visibility.nearest import Nearest
from .visibility.ray_count import DIRECTIONS, Rays
from .visibility.rays.wedges import OVERHANG
