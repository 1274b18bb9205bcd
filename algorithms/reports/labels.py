"""Places the labels of a map, so that none is clipped or lies on another."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

# The widest digit or letter of the map's bold font, and the height of a line, in font sizes.
LETTER, LINE = 0.78, 1.15
# In points: the gap between two labels, and how far they may move from what they mark.
GAP, RINGS = 1.5, (11, 20, 31, 44, 60, 80)


class Box(NamedTuple):
    """A rectangle by its middle and half its sides, in points from the map's top left corner."""

    x: float
    y: float
    across: float
    down: float

    def meets(self, other: "Box") -> bool:
        is_beside = abs(self.x - other.x) >= self.across + other.across + GAP
        return not is_beside and abs(self.y - other.y) < self.down + other.down + GAP


class Labels:
    """Labels some `axes` of this `size` in points, which have `scale` points for each metre."""

    def __init__(self, axes: Any, size: tuple[float, float], scale: float) -> None:
        self._axes, self.size, self.scale = axes, size, scale
        self._taken: list[Box] = []

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def add(self, place: Any, text: str, size: float, may_cover: bool, **look: Any) -> None:
        """Label a place in metres, on it if it `may_cover` it. With no room, it gets no label."""
        x, y = (each * self.scale for each in place)
        across, down = size * (LETTER * len(text) / 2 + 0.3), size * (LINE / 2 + 0.3)
        if "circle" in look.get("bbox", {}).get("boxstyle", ""):
            across = down = max(across, down)
        if not (0 <= x <= self.size[0] and 0 <= y <= self.size[1]):
            return
        for right, below in _offsets(may_cover, across - down):
            if self._is_free(box := Box(x + right, y + below, across, down)):
                self.reserve(box)
                if math.hypot(right, below) > (0 if may_cover else RINGS[0] + across - down + 1):
                    ends = (
                        [x / self.scale, box.x / self.scale],
                        [y / self.scale, box.y / self.scale],
                    )
                    self._axes.plot(*ends, color="0.15", linewidth=0.7, zorder=3.9)
                look |= {"weight": "bold", "ha": "center", "va": "center", "size": size}
                self._axes.text(box.x / self.scale, box.y / self.scale, text, **look)
                return

    def _is_free(self, box: Box) -> bool:
        is_inside = box.across <= box.x <= self.size[0] - box.across
        is_inside &= box.down <= box.y <= self.size[1] - box.down
        return is_inside and not any(map(box.meets, self._taken))


def _offsets(may_cover: bool, widening: float) -> Iterator[tuple[float, float]]:
    yield from [(0.0, 0.0)] * may_cover
    for ring in RINGS:
        for degrees in (45, 135, 315, 225, 0, 180, 90, 270, *range(22, 360, 45)):
            angle = math.radians(degrees)
            yield (ring + widening) * math.cos(angle), -ring * math.sin(angle)
