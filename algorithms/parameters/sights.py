"""The parameters of observers, and of how they see."""

from functools import partial
from typing import Any

from ...support.translation import tr
from .declare import POINTS, choice, features, number, switch

# Above the valid maximum of 1: a dialog would clamp a mistaken k-factor of 4/3 without a word.
HIGHEST_K_FACTOR = 100


def observers() -> list[Any]:
    help_ = tr("Points in any CRS, or a CSV file with longitude and latitude columns.")
    return [features("OBSERVERS", tr("Observers"), help_, POINTS, optional=False)]


def existing() -> list[Any]:
    help_ = tr("Points already built. What they see counts as covered.")
    sites = features("EXISTING", tr("Existing sites"), help_, POINTS)
    help_ = tr("For those with no height field. Empty takes the observer height.")
    return [sites, number("EXISTING_HEIGHT", tr("Height of existing sites (m)"), help_, None)]


def sight() -> list[Any]:
    azimuth = partial(number, lowest=-360, highest=360)
    vertical = partial(number, lowest=-90, highest=90)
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
        azimuth(
            "AZIMUTH_FROM",
            tr("Azimuth from (°)"),
            tr("Where the view starts, clockwise from grid north."),
            0,
        ),
        azimuth(
            "AZIMUTH_TO",
            tr("Azimuth to (°)"),
            tr("Where the view ends. From 300 to 60 looks through north."),
            360,
        ),
        vertical(
            "MIN_ANGLE",
            tr("Lowest vertical angle (°)"),
            tr("From the horizontal; -90 is straight down."),
            -90,
        ),
        vertical(
            "MAX_ANGLE",
            tr("Highest vertical angle (°)"),
            tr("From the horizontal; 90 is straight up."),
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
        switch(
            "USE_POINT_FIELDS",
            tr("Use the points' own sight fields"),
            tr(
                "Fields such as observ_hgt and radius, or Esri's OFFSETA and RADIUS2, override the "
                "values here for their point."
            ),
            True,
        ),
    ]
