"""When a search has stopped gaining.

Its effort is counted and not timed, so the same seed gives the same sites on any machine.
"""

from typing import NamedTuple

from .incumbent import Incumbent
from .instance import Instance

# Gains count once they add up to this share of the score, or of the gap to the bound.
WORTHWHILE, SHARE_OF_GAP = 5e-4, 0.03
# Seconds that a usual core takes to begin a column, and for each word of its view; and how many
# times as long it takes to weigh a word as to count it.
COLUMN_SECONDS, WORD_SECONDS, WEIGHING = 6e-8, 4e-9, 3
# The columns that are gone through in a step of annealing, and for a unit of branching.
PASSES_PER_STEP, PASSES_PER_UNIT = 25, 2


class Patience(NamedTuple):
    """A search gives up after so many idle `rounds`, or after two that were worth the `seconds`."""

    rounds: int
    seconds: float


# For the layout alone; and where a proof is at stake, or gains come in rare, large steps.
BRIEF, LONG = Patience(4, 1.5), Patience(10, 8.0)


class Idling:
    """The `rounds` since the last gain that counted, and the `seconds` that they were worth."""

    def __init__(self, instance: Instance) -> None:
        words = float(instance.views.headers[:, 1:3].prod(axis=1).sum()) / max(len(instance), 1)
        self._pass = COLUMN_SECONDS + WORD_SECONDS * words
        self._weighing = 1 if instance.weights is None else WEIGHING
        self._mark: float | None = None
        self.rounds, self.seconds = 0, 0.0

    def has_lasted(self, patience: Patience) -> bool:
        return self.rounds >= (2 if self.seconds >= patience.seconds else patience.rounds)

    def left(self, patience: Patience, worth: float) -> float:
        """The seconds until it gives up, if rounds of that `worth` go on and gain nothing."""
        idle = min(patience.seconds - self.seconds, (patience.rounds - self.rounds) * worth)
        return max(idle, 0) + 2 * worth

    def worth_of(self, steps: int, units: int) -> float:
        """The usual seconds of annealing and of branching."""
        return self._pass * (self._weighing * PASSES_PER_STEP * steps + PASSES_PER_UNIT * units)

    def enter(self, incumbent: Incumbent, seconds: float, is_whole: bool) -> bool:
        """Count a round, unless the clock cut it short. Returns whether the search has gained."""
        score = incumbent.score
        least = min(WORTHWHILE * score, SHARE_OF_GAP * abs(incumbent.bound - score))
        if incumbent.is_feasible and (self._mark is None or abs(score - self._mark) > least):
            self._mark, self.rounds, self.seconds = score, 0, 0.0
            return True
        self.rounds, self.seconds = self.rounds + is_whole, self.seconds + seconds
        return False
