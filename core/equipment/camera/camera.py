"""The camera model: a pinhole with a level horizon, which needs enough pixels on its target."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

from ....support.translation import tr
from ...model.sight import Sight, SightError

NARROWEST_LENS, WIDEST_LENS, MOST_PIXELS = 1, 170, 100_000
# The pixels a metre of IEC 62676-4 (2014): to detect, observe, recognise and identify.
LEVELS = 25.0, 62.5, 125.0, 250.0
DETECT = LEVELS[0]


@dataclass(frozen=True)
class Camera(Sight):
    """A camera covers what is in sight and in its frame, with `density` pixels a metre or more.

    `field_of_view` is horizontal, and `tilt` is negative downwards. `aimed` gives it a heading.
    Until then a siting method chooses its heading and its tilt, and it is counted with all that it
    could cover at some aim. The frame takes the place of the vertical angles.

    Where a terrain's `densities` ask for less than `density`, give their least as `least_density`.
    """

    AIM_FIELDS: ClassVar[tuple[str, ...]] = ("tilt",)

    observer_height: float = 4.0
    target_height: float = 1.5
    field_of_view: float = 90.0
    pixels_wide: int = 1920
    pixels_high: int = 1080
    tilt: float = 0.0
    density: float = DETECT
    least_density: float = 0.0

    def __post_init__(self) -> None:
        for name in ("pixels_wide", "pixels_high"):
            if not (1 <= (count := getattr(self, name)) <= MOST_PIXELS and count == int(count)):
                text = tr("{value:g} is no number of pixels. Give a whole number, such as 1920.")
                raise SightError(text.format(value=count), name)
        if not NARROWEST_LENS <= self.field_of_view <= WIDEST_LENS:
            text = tr("a camera's lens is 1° to 170° wide, and not {value:g}°.")
            raise SightError(text.format(value=self.field_of_view), "field_of_view")
        if not -90 <= self.tilt <= 90:
            text = tr("{value:g}° is no tilt. Give -90 to 90, negative downwards.")
            raise SightError(text.format(value=self.tilt), "tilt")
        if not (self.density > 0 and self.least_density >= 0):
            text = tr("the pixels a metre must be above 0. 25 detect a person.")
            raise SightError(text, "density")
        if self.min_distance > self.range and self.range < (self.max_distance or math.inf):
            text = tr("the pixels run out at {range:.3g} m, before the minimum distance.")
            raise SightError(text.format(range=self.range), "density", "min_distance")
        super().__post_init__()
        if self.is_aimed and abs(self.azimuth_span - self.field_of_view) > 1e-4:
            text = tr("a camera's azimuths must be as far apart as its lens is wide.")
            raise SightError(text, "azimuth_from", "azimuth_to", "field_of_view")

    @property
    def is_aimed(self) -> bool:
        return self.azimuth_span < 360

    @property
    def focal_length(self) -> float:
        """The focal length in pixels. Divided by a distance, it is the pixels a metre there."""
        return self.pixels_wide / 2 / math.tan(math.radians(self.field_of_view / 2))

    @property
    def vertical_field(self) -> float:
        return 2 * math.degrees(math.atan(self.pixels_high / 2 / self.focal_length))

    @property
    def range(self) -> float:
        least = min(self.density, self.least_density or math.inf)
        return min(super().range, self.focal_length / least * (1 + 1e-9))

    def aimed(self, heading: float, tilt: float) -> "Camera":
        """Return the camera turned clockwise from the top of the grid, and then tilted."""
        start, end = ((heading + side * self.field_of_view / 2) % 360 for side in (-1, 1))
        return replace(self, azimuth_from=start, azimuth_to=end, tilt=tilt)

    def reaches_from(self, height: float, density: float) -> bool:
        """Return whether a lens so high above level ground shows any target with that density."""
        return abs(height - self.target_height) * density <= self.focal_length
