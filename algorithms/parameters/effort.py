"""The parameters that set how much work is done, and where."""

from typing import Any

from ...support.translation import tr
from .declare import added, integer, number, switch, text


def tolerance() -> list[Any]:
    help_ = tr(
        "The mean error to stay within. The run takes the fewest rays that do, and warns if "
        "none will. With 0, “Directions” decides. The dialog starts with 1."
    )
    parameter = number("TOLERANCE", tr("Tolerance (%)"), help_, 0, highest=100)
    # Scripts and saved models keep the rays that they ask for.
    parameter.setGuiDefaultValueOverride(1)
    return added(parameter)


def directions() -> list[Any]:
    help_ = tr(
        "Rays from each cell in the total viewshed, rounded up to a multiple of 8. Fewer "
        "are faster and rougher."
    )
    return [integer("DIRECTIONS", tr("Directions"), help_, 360, lowest=8, highest=36000)]


def bound_switch() -> list[Any]:
    help_ = tr(
        "Adds the coverage that no set of this many sites can exceed. It takes several "
        "times as long."
    )
    return added(switch("BOUND", tr("Find how good the sites could be"), help_, False))


def running(seeded: bool = False) -> list[Any]:
    help_ = tr("0 follows the setting in QGIS. Results do not depend on it.")
    threads = integer("THREADS", tr("Threads"), help_, 0, highest=1024)
    help_ = tr(
        "An address such as tcp://scheduler:8786, on a trusted network. Empty uses this machine."
    )
    scheduler = text("SCHEDULER", tr("Dask scheduler"), help_)
    help_ = tr(
        "The same seed gives the same sites, unless a search has a time limit and comes near "
        "it. Then they depend on the machine's speed too."
    )
    seed = integer("SEED", tr("Random seed"), help_, 0)
    return [threads, scheduler, seed] if seeded else [threads, scheduler]
