"""The workers and the progress of one run of a siting method."""

from ...runtime.progress import Progress, standing
from ...runtime.workers import Threads, Workers


class RunContext:
    """Large steps may go to `all_workers`, such as a cluster. Small ones stay on local `workers`.

    Steps of unknown length report to `progress`, which checks for Cancel and leaves the bar alone.
    """

    def __init__(self, workers: Workers | None, progress: Progress) -> None:
        self.all_workers = workers or Threads()
        self.workers = self.all_workers.local
        self.progress: Progress = standing(progress, 0)

    def stand_at(self, progress: Progress, fraction: float) -> None:
        """Move the bar, and keep it there."""
        self.progress = standing(progress, fraction)
        self.progress.update(0)
