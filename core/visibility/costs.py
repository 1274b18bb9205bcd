"""Rough costs of rays and of exact viewsheds, in ray steps. They come from the benchmarks."""

from typing import NamedTuple

from .rays.tasks import RAY_OVERHEAD

# The fixed cost of an exact viewshed, and the cost of each cell of its window.
VIEWSHED_COST, VIEWSHED_CELL_COST = 1.5e6, 200


class Costs(NamedTuple):
    """The cost of one exact viewshed, and of one ray from one cell."""

    viewshed: float
    ray: float

    @classmethod
    def of(cls, reach: tuple[int, int], shape: tuple[int, int]) -> "Costs":
        """Estimate them for views that `reach` so many rows and columns, on a grid of `shape`."""
        rows, columns = (min(2 * steps + 1, side) for steps, side in zip(reach, shape, strict=True))
        viewshed = VIEWSHED_COST + VIEWSHED_CELL_COST * rows * columns
        return cls(viewshed, max(rows, columns) / 2 + RAY_OVERHEAD)

    def viewsheds_for(self, rays: float) -> float:
        """How many exact viewsheds take as long as that many rays."""
        return rays * self.ray / self.viewshed
