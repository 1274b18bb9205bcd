"""Decides when a search has stopped gaining.

Its effort is counted and not timed, so the same seed gives the same sites on any machine.
"""

from typing import NamedTuple

from .incumbent import Incumbent
from .instance import Instance

# Gains count once they add up to this share of the score, or of the gap to the bound.
WORTHWHILE, SHARE_OF_GAP = 5e-4, 0.03
# The seconds that a typical core takes for each column and for each word of its view, and how many
# times slower weighing a word is than counting it.
COLUMN_SECONDS, WORD_SECONDS, WEIGHING = 6e-8, 4e-9, 3
# The columns that are read in one step of annealing, and in one unit of branching effort.
PASSES_PER_STEP, PASSES_PER_UNIT = 25, 2


class Patience(NamedTuple):
    """A search gives up after `rounds` idle rounds, or after two that add up to `seconds`."""

    rounds: int
    seconds: float


# `BRIEF` is for finding a layout. `LONG` is for a proof, or for gains in rare, large steps.
BRIEF, LONG = Patience(4, 1.5), Patience(10, 8.0)


class StallCounter:
    """Counts the `rounds` since the last worthwhile gain, and their estimated `seconds`."""

    def __init__(self, instance: Instance) -> None:
        words = float(instance.views.headers[:, 1:3].prod(axis=1).sum()) / max(len(instance), 1)
        self._pass = COLUMN_SECONDS + WORD_SECONDS * words
        self._weighing = 1 if instance.weights is None else WEIGHING
        self._best: float | None = None
        self.rounds, self.seconds = 0, 0.0

    def exceeds(self, patience: Patience) -> bool:
        return self.rounds >= (2 if self.seconds >= patience.seconds else patience.rounds)

    def left(self, patience: Patience, seconds: float) -> float:
        """Return the seconds until the search gives up, if idle rounds of `seconds` go on."""
        idle = min(patience.seconds - self.seconds, (patience.rounds - self.rounds) * seconds)
        return max(idle, 0) + 2 * seconds

    def estimate_seconds(self, steps: int, units: int) -> float:
        """Return a typical core's time for `steps` of annealing and `units` of branching."""
        return self._pass * (self._weighing * PASSES_PER_STEP * steps + PASSES_PER_UNIT * units)

    def record_round(self, incumbent: Incumbent, seconds: float, is_whole: bool) -> bool:
        """Count a round, unless the clock cut it short. Returns whether the search has gained."""
        score = incumbent.score
        least = min(WORTHWHILE * score, SHARE_OF_GAP * abs(incumbent.bound - score))
        if incumbent.is_feasible and (self._best is None or abs(score - self._best) > least):
            self._best, self.rounds, self.seconds = score, 0, 0.0
            return True
        self.rounds, self.seconds = self.rounds + is_whole, self.seconds + seconds
        return False
