"""Who does a method's work, and who hears of it."""

from ...runtime.progress import Progress, standing
from ...runtime.workers import Threads, Workers


class Run:
    """First maps and candidates' viewsheds may go to `all_workers`; small steps stay on `workers`.

    Steps of unknown length tell `progress`, which keeps Cancel alive and leaves the bar alone.
    """

    def __init__(self, workers: Workers | None, progress: Progress) -> None:
        self.all_workers = workers or Threads()
        self.workers = self.all_workers.local
        self.progress: Progress = standing(progress, 0)

    def stand_at(self, progress: Progress, fraction: float) -> None:
        """Move the bar, and keep it there."""
        self.progress = standing(progress, fraction)
        self.progress.update(0)
