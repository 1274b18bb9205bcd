"""The parameters of cameras: their mounts, their lenses, and the pixels that they must show."""

from typing import Any

from ....support.translation import tr
from ...parameters.declare import POLYGONS, choice, features, field, number

POLES, WALLS, ROOF_EDGES, WALLS_AND_ROOFS = range(4)


def mounting() -> list[Any]:
    return [
        choice(
            "MOUNT",
            tr("Mount"),
            tr(
                "A pole may stand on any allowed cell outside the buildings. A wall camera stands "
                "on the street beside a footprint."
            ),
            tr("Poles"),
            tr("Walls"),
            tr("Roof edges"),
            tr("Walls and roof edges"),
        ),
        number(
            "OBSERVER_HEIGHT",
            tr("Camera height (m)"),
            tr(
                "Above the street, and never above its wall. On a roof edge a camera is 1 m above "
                "the roof."
            ),
            4,
        ),
        number(
            "TARGET_HEIGHT",
            tr("Target height (m)"),
            tr(
                "The height above the ground that has to be in the picture, such as that of a face."
            ),
            1.5,
        ),
    ]


def lens() -> list[Any]:
    return [
        number(
            "FIELD_OF_VIEW",
            tr("Horizontal field of view (°)"),
            tr("From the camera's data sheet: 1 to 170. A narrower lens reaches farther."),
            90,
            1,
            170,
        ),
        number(
            "PIXELS_WIDE",
            tr("Picture width (pixels)"),
            tr("1920 for Full HD, 3840 for 4K. Set the picture's height to match."),
            1920,
            1,
            100_000,
            whole=True,
        ),
        number(
            "PIXELS_HIGH",
            tr("Picture height (pixels)"),
            tr("With the width, it sets the vertical field of view."),
            1080,
            1,
            100_000,
            whole=True,
        ),
        number(
            "PIXELS_PER_METRE",
            tr("Pixels a metre that are needed"),
            tr(
                "By IEC 62676-4, 25 detect a person, 62.5 observe, 125 recognise and 250 identify. "
                "This sets the range."
            ),
            25,
        ),
        field(
            "DENSITY_FIELD",
            tr("Field of the pixels a metre"),
            tr(
                "Gives each feature of the area to cover its own need, such as a face at the gate. "
                "Where features overlap, the highest holds."
            ),
            "TARGETS",
        ),
    ]


def steps() -> list[Any]:
    return [
        number(
            "HEADING_STEP",
            tr("Step between headings (°)"),
            tr("Headings run from grid north. The default shrinks for a narrow lens."),
            15,
            1,
            360,
        ),
        number(
            "TILT_STEP",
            tr("Step between tilts (°)"),
            tr("Tilts run from level to straight down. The default shrinks for a narrow lens."),
            5,
            0.25,
            90,
        ),
    ]


def private() -> Any:
    help_ = tr("Polygons that no new camera may show with 25 pixels a metre or more.")
    return features("PRIVATE", tr("Private ground"), help_, POLYGONS)
