"""The parameters of observers, and of how they see."""

from typing import Any

from ...support.translation import tr
from .declare import POINTS, choice, features, number, switch

# A dialog would turn a k-factor of 4/3 into the coefficient 1. It is let in, to be explained.
HIGHEST_K_FACTOR = 100


def observers() -> list[Any]:
    return [
        features(
            "OBSERVERS",
            tr("Observers"),
            tr("Points in any CRS, or a CSV file with longitude and latitude columns."),
            POINTS,
            optional=False,
        ),
    ]


def existing() -> list[Any]:
    return [
        features(
            "EXISTING",
            tr("Existing sites"),
            tr("Points already built. What they see counts as covered."),
            POINTS,
        ),
        number(
            "EXISTING_HEIGHT",
            tr("Height of existing sites (m)"),
            tr("For those with no height field. Empty takes the observer height."),
            None,
        ),
    ]


def sight() -> list[Any]:
    point_fields = switch(
        "USE_POINT_FIELDS",
        tr("Use the points' own sight fields"),
        tr(
            "Fields such as observ_hgt and radius, or Esri's OFFSETA and RADIUS2, override the "
            "values here for their point."
        ),
        True,
    )
    return [
        number(
            "OBSERVER_HEIGHT",
            tr("Observer height (m)"),
            tr("The height of the eye, camera or antenna above the ground."),
            10,
        ),
        number(
            "TARGET_HEIGHT",
            tr("Target height (m)"),
            tr("The height above the ground of what has to be seen."),
            0,
        ),
        number(
            "MAX_DISTANCE",
            tr("Range (m, 0 for no limit)"),
            tr("The farthest that an observer sees. A limit makes every run faster."),
            0,
        ),
        number(
            "MIN_DISTANCE",
            tr("Minimum distance (m)"),
            tr("Anything nearer is not seen, but still blocks the view."),
            0,
        ),
        number(
            "AZIMUTH_FROM",
            tr("Azimuth from (°)"),
            tr("Where the view starts, clockwise from grid north."),
            0,
            -360,
            360,
        ),
        number(
            "AZIMUTH_TO",
            tr("Azimuth to (°)"),
            tr("Where the view ends. From 300 to 60 looks through north."),
            360,
            -360,
            360,
        ),
        number(
            "MIN_ANGLE",
            tr("Lowest vertical angle (°)"),
            tr("From the horizontal; -90 is straight down."),
            -90,
            -90,
            90,
        ),
        number(
            "MAX_ANGLE",
            tr("Highest vertical angle (°)"),
            tr("From the horizontal; 90 is straight up."),
            90,
            -90,
            90,
        ),
        choice(
            "STAND_ON",
            tr("Observers stand on"),
            tr("Choose the surface for cameras on roofs. Targets always stand on the ground."),
            tr("The ground"),
            tr("The surface (roofs and treetops)"),
        ),
        switch(
            "CURVATURE",
            tr("Earth's curvature"),
            tr("Lower distant terrain as the Earth curves away."),
            True,
        ),
        number(
            "REFRACTION",
            tr("Refraction coefficient"),
            tr("How much the air bends the line: 0.13 for light, 0.25 for radio, and at most 1."),
            0.13,
            -1,
            HIGHEST_K_FACTOR,
        ),
        point_fields,
    ]
