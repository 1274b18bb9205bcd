"""What stands in for a dialog, in tests of the core."""

from viewsite.core import Cancelled
from viewsite.core.runtime.progress import Silent


class Heard(Silent):
    def __init__(self):
        self.notes, self.warnings, self.stages, self.fractions = [], [], [], []
        self.info, self.warn = self.notes.append, self.warnings.append
        self.announce, self.update = self.stages.append, self.fractions.append


class Impatient(Silent):
    """Cancels once `has_had_enough` holds for the fraction that is done."""

    def __init__(self, has_had_enough=lambda _: True):
        self._has_had_enough = has_had_enough

    def update(self, fraction):
        if self._has_had_enough(fraction):
            raise Cancelled
