"""The parameters that say where sites may go, and how many."""

from typing import Any

from ...support.translation import tr
from .declare import ANY_SHAPE, POINTS, POLYGONS, added, features, number, raster
from .landscape import demand
from .sights import existing, sight


def siting_problem() -> list[Any]:
    return [
        *sight(),
        *cameras(),
        *demand(),
        *placement(with_existing=False),
        *spacing(),
        *existing(),
    ]


def candidates() -> Any:
    return features(
        "CANDIDATES",
        tr("Candidate sites"),
        tr("Points to choose the sites from. Without them, they are generated."),
        POINTS,
    )


def placement(with_existing: bool = True) -> list[Any]:
    return [
        features(
            "ALLOWED",
            tr("Where sites may go"),
            tr(
                "Polygons that a site must lie in, or roads or points to be near. Without them, "
                "anywhere."
            ),
            ANY_SHAPE,
        ),
        *added(
            number(
                "ALLOWED_DISTANCE",
                tr("Distance from allowed features (m)"),
                tr("On the ground, in any CRS. With 0, a line allows the cells that it crosses."),
                0,
            ),
            raster(
                "ALLOWED_RASTER",
                tr("Where sites may go, as a raster"),
                tr("A site may stand where this is neither 0 nor nodata."),
            ),
            features(
                "EXCLUDED",
                tr("Where sites may not go"),
                tr("Polygons that no site may lie in."),
                POLYGONS,
            ),
        ),
        number(
            "MAX_SLOPE",
            tr("Steepest ground for a site (°)"),
            tr("Cells on steeper ground take no site."),
            90,
            0,
            90,
        ),
        *(existing() if with_existing else []),
    ]


def spacing() -> list[Any]:
    return added(
        number(
            "MIN_SPACING",
            tr("Least distance between sites (m)"),
            tr("From each new site to every other, existing ones too."),
            0,
        )
    )


def cameras() -> list[Any]:
    step = number(
        "HEADING_STEP",
        tr("Step between headings (°, 0 for automatic)"),
        tr(
            "The headings that are tried, from grid north. With 0, or if a script leaves it out, "
            "it is 15°, or a whole part of that for a narrower view."
        ),
        15,
        0,
        360,
    )
    step.setGuiDefaultValueOverride(0)
    return added(
        number(
            "FIELD_OF_VIEW",
            tr("Field of view (°)"),
            tr(
                "Below 360, each site also chooses where it looks. A point with a sector of its "
                "own keeps that width."
            ),
            360,
            1,
            360,
        ),
        step,
    )


def stop() -> list[Any]:
    return [
        number(
            "SITES",
            tr("Number of sites"),
            tr("The most sites to place. With no target coverage either, it is five."),
            None,
            1,
            whole=True,
        ),
        number(
            "TARGET_COVERAGE",
            tr("Target coverage (%)"),
            tr("The share of the area to cover that has to be seen."),
            None,
            0,
            100,
        ),
    ]
