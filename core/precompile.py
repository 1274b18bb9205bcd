"""Tiny jobs that are run only to compile kernels into the cache. Processes can share them out.

A job is named by its key in `JOBS`, followed by any traits of the sight, as in "rays raised".
"""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from itertools import compress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .covering.clock import Clock
from .covering.constraints import NONE
from .covering.goals import MostCoverage
from .covering.incumbent import Incumbent
from .covering.instance import Instance
from .covering.objectives import MaximalCovering
from .covering.search import Search
from .equipment.camera.aim_weights import Choices, WindowWeights, every_weight
from .equipment.camera.camera import Camera
from .equipment.camera.frame import framed
from .equipment.camera.picture import camera_picture
from .equipment.radio.signal.strength import served_by, signal_at
from .equipment.radio.transmitter import Transmitter
from .model.access import distance_to_lines
from .model.bitset import Bitset
from .model.cell_sets import Covered
from .model.radio import Radio
from .model.requirement import Requirement
from .model.sight import Observer, Sight
from .model.terrain import Terrain
from .runtime.cache import cache_folder
from .runtime.compiler import kernels_key
from .runtime.progress import SILENT
from .runtime.workers import Threads
from .siting.candidates.find import find_candidates
from .siting.improving.improve import improve_sites
from .siting.optimal.bound import find_bound
from .siting.sequential.every_cell import site_sequentially
from .siting.state.problem import Problem, Stop
from .siting.tender.columns import useful_aims
from .siting.tender.meet import meet_requirements
from .visibility.account import measure_coverage
from .visibility.height_needed import height_needed
from .visibility.links.pairs import find_links
from .visibility.method import Census
from .visibility.nearest import nearest_observer
from .visibility.rays.blocks import traits_of
from .visibility.rays.tasks import sampled_map

RAISED, BELOW_SURFACE, ANGLED = TRAITS = "raised", "below-surface", "angled"
GROUND = np.random.default_rng(0).random((40, 40))
SITES = [Observer(9, 9, Sight(max_distance=9)), Observer(20, 25, Sight(max_distance=9))]


def _viewsheds() -> None:
    for weights in (None, GROUND):
        measure_coverage(Terrain(GROUND), SITES, weights, workers=Threads(1))


def _rays(*traits: str, wedges: bool = False) -> None:
    terrain = Terrain(GROUND, 1, 2 * GROUND if BELOW_SURFACE in traits else None)
    sight = Sight(10, float(RAISED in traits), 9, max_angle=45 if ANGLED in traits else 90)
    weights, whole = np.ones(GROUND.shape, np.float32), terrain.window
    Census.of(weights, weights.size)
    sampled_map(
        terrain, sight, weights, whole, weights > 0, False, 8, Threads(1), SILENT, wedges=wedges
    )


def _siting() -> None:
    """The terrain is so small that every cell is weighed exactly, and no ray kernel is needed."""
    for weights in (None, GROUND[:14, :14]):
        problem = Problem(Terrain(GROUND[:14, :14]), Sight(max_distance=4), weights, min_spacing=2)
        sites = site_sequentially(problem, Stop(3), workers=Threads(1)).observers
        find_candidates(problem, "visibility peaks", workers=Threads(1))
    improve_sites(problem, sites, workers=Threads(1))


def _bound() -> None:
    for weights in (None, GROUND[:14, :14]):
        problem = Problem(Terrain(GROUND[:14, :14]), SITES[0].sight, weights)
        find_bound(problem, SITES[:1], workers=Threads(1))


def _search() -> None:
    from scipy import sparse

    # Half of each column of two rings covers more than any whole ones, so the bound proves nothing.
    rings = sparse.csr_matrix(np.kron(np.eye(2), np.eye(5) + np.roll(np.eye(5), 1, axis=0)))
    instance = Instance.of(rings, np.ones(10), np.zeros(10, np.int64), 0.0)
    incumbent = Incumbent(instance, MaximalCovering(np.ones(10), budget=5), NONE, 0.0)
    incumbent.complete([], SILENT)
    Search(incumbent, Threads(1)).run(Clock(60), rounds=1)


def _tender() -> None:
    problem = Problem(Terrain(GROUND), Sight(max_distance=9), min_spacing=2, connected=Radio())
    wanted = [Requirement([(9, 10), (20, 24)], times=2)]
    meet_requirements(
        problem, wanted, MostCoverage(2), SITES, survive_loss=True, workers=Threads(1)
    )
    useful_aims(Covered(np.zeros(1), np.zeros((2, 1), np.uint64), np.zeros(2)), np.arange(2))
    distance_to_lines(problem.terrain, [(0, 0, 1, 1)])


def _cameras() -> None:
    terrain, site = Terrain(GROUND), Observer(9, 9, camera := Camera().aimed(0, -30))
    view = framed(Bitset.of(GROUND > 0), terrain, site, camera)
    every_weight(terrain, site, view, Choices.of((0.0,), (0.0,)), WindowWeights())
    camera_picture(terrain, site, 4)


def _signal() -> None:
    served_by(Terrain(GROUND), Observer(9, 9, Transmitter()))


def _losses() -> None:
    signal_at(Terrain(GROUND), [Observer(9, 9, Transmitter())], [(0, 0)])


def _others() -> None:
    sizes, turned = np.array([[1.0], [1.1]]), replace(SITES[0].sight, azimuth_to=90)
    terrain = Terrain(GROUND, (sizes, sizes))
    height_needed(terrain, SITES, workers=Threads(1))
    nearest_observer(terrain, [Observer(9, 9, turned)], workers=Threads(1))


class Job(NamedTuple):
    """A job that compiles for about `seconds` on one core. `run` takes traits if `has_traits`."""

    run: Callable[..., object]
    seconds: float
    has_traits: bool = False


# Those that others rely on come first, and the longest of them first of all.
JOBS = {
    "viewsheds": Job(_viewsheds, 9),
    "rays": Job(_rays, 8, True),
    "search": Job(_search, 13),
    "wedges": Job(lambda *traits: _rays(*traits, wedges=True), 7, True),
    "signal": Job(_signal, 6),
    "tender": Job(_tender, 10),
    "cameras": Job(_cameras, 5),
    "links": Job(lambda: find_links(Terrain(GROUND), SITES, workers=Threads(1)), 3),
    "losses": Job(_losses, 3),
    "siting": Job(_siting, 4),
    "bound": Job(_bound, 2),
    "others": Job(_others, 4),
}


def precompile_traits(sight: Sight, has_surface: bool, reverse: bool) -> list[str]:
    """Return the traits of a sight. The ray kernel is compiled apart for each set of them."""
    return list(compress(TRAITS, traits_of(sight, has_surface, reverse)))


def still_needed(jobs: Iterable[str], traits: Collection[str] = ()) -> dict[str, float]:
    """Return the names of the jobs that have not been run for these kernels, and their seconds."""
    jobs, words = set(jobs), [each for each in TRAITS if each in traits]
    named = {
        " ".join([job, *words * each.has_traits]): each.seconds
        for job, each in JOBS.items()
        if job in jobs and cache_folder()
    }
    return {name: seconds for name, seconds in named.items() if not _mark_of(name).exists()}


def precompile(name: str) -> None:
    """Run the named job, unless it has been run for these kernels or nothing can be cached."""
    job, *traits = name.split()
    if cache_folder() and not _mark_of(name).exists():
        JOBS[job].run(*traits)
        _mark_of(name).touch()


def _mark_of(name: str) -> Path:
    """Return the empty file whose presence says that the job has been run."""
    return Path(cache_folder(), f"{name}-{kernels_key()}.done")
