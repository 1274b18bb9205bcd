"""The parameters that set how much work is done, and where."""

from typing import Any

from ...support.translation import tr
from .declare import added, number, switch, text


def tolerance() -> list[Any]:
    parameter = number(
        "TOLERANCE",
        tr("Tolerance (%)"),
        tr(
            "The mean error to stay within. The run takes the fewest rays that do, and warns if "
            "none will. With 0, “Directions” decides. The dialog starts with 1."
        ),
        0,
        0,
        100,
    )
    # Scripts and saved models keep the rays that they ask for.
    parameter.setGuiDefaultValueOverride(1)
    return added(parameter)


def directions() -> list[Any]:
    return [
        number(
            "DIRECTIONS",
            tr("Directions"),
            tr(
                "Rays from each cell in the total viewshed, rounded up to a multiple of 8. Fewer "
                "are faster and rougher."
            ),
            360,
            8,
            36000,
            whole=True,
        ),
    ]


def bound_switch() -> list[Any]:
    return added(
        switch(
            "BOUND",
            tr("Find how good the sites could be"),
            tr(
                "Adds the coverage that no set of this many sites can exceed. It takes several "
                "times as long."
            ),
            False,
        )
    )


def running(seeded: bool = False) -> list[Any]:
    seed = number(
        "SEED",
        tr("Random seed"),
        tr(
            "The same seed gives the same sites, unless a search has a time limit and comes near "
            "it. Then they depend on the machine's speed too."
        ),
        0,
        whole=True,
    )
    return [
        number(
            "THREADS",
            tr("Threads"),
            tr("0 follows the setting in QGIS. Results do not depend on it."),
            0,
            0,
            1024,
            whole=True,
        ),
        text(
            "SCHEDULER",
            tr("Dask scheduler"),
            tr(
                "An address such as tcp://scheduler:8786, on a trusted network. Empty uses this "
                "machine."
            ),
        ),
        *([seed] if seeded else []),
    ]
