"""The coverage of the demand by a set of views, which every siting method works on."""

from functools import cached_property

import numpy as np

from .bitset import Bitset


class Coverage:
    """Counts the views of each demand cell. The cells `unseen` and `seen_once` are kept as bits."""

    def __init__(self, demand: np.ndarray, weights: np.ndarray | None) -> None:
        """`demand` says which cells count; `weights` is None if they all count the same."""
        self.weights = weights
        self.shape = demand.shape
        self.demand = Bitset.of(demand)
        self.unseen = self.demand.bits.copy()
        self.seen_once = np.zeros_like(self.unseen)
        # The counts in binary, with a plane of bits for each digit, to add 64 cells at a time.
        self._digits: list[np.ndarray] = [np.zeros_like(self.unseen)]
        self.covered = 0.0
        # The weight of demand that the present views cannot see and that so does not count.
        self.left_out = 0.0

    @cached_property
    def whole(self) -> float:
        return self.demand.weight(self.demand.bits, self.weights)

    @property
    def total(self) -> float:
        return self.whole - self.left_out

    @property
    def covered_twice(self) -> float:
        return self.demand.weight(self.demand.bits & ~self.unseen & ~self.seen_once, self.weights)

    @property
    def negligible(self) -> float:
        """A gain this small is only rounding. A search that moved for it could loop forever."""
        return 1e-12 * self.whole

    def percent(self, weight: float) -> float:
        return 100 * (weight / self.total)

    def worth(self, backup: float) -> float:
        """Return the percent of a goal that gives the share `backup` to being seen twice."""
        return self.percent((1 - backup) * self.covered + backup * self.covered_twice)

    def reaches(self, percent: float | None) -> bool:
        """Whether a coverage target, if there is one, is met."""
        if percent is None:
            return False
        if percent >= 100 and not self.left_out:
            return not self.unseen.any()
        return self.covered >= self.total * percent / 100 - self.negligible

    def gain(self, view: Bitset) -> float:
        """The weight that `view` would add."""
        return view.weight(self.unseen, self.weights)

    def unique(self, view: Bitset) -> float:
        """The weight that would be lost without `view`, which has been added."""
        return view.weight(self.seen_once, self.weights)

    def add(self, view: Bitset) -> float:
        """Add a view, and return its gain."""
        gain = self.gain(view)
        self.covered += gain
        carry = view.bits & self.demand.bits[view.slices]
        for digit in self._digits:
            digit[view.slices] ^= carry
            carry &= ~digit[view.slices]
        if carry.any():
            self._digits.append(np.zeros_like(self.unseen))
            self._digits[-1][view.slices] = carry
        self._classify(view.slices)
        return gain

    def remove(self, view: Bitset) -> None:
        self.covered -= self.unique(view)
        borrow = view.bits & self.demand.bits[view.slices]
        for digit in self._digits:
            digit[view.slices] ^= borrow
            borrow &= digit[view.slices]
        self._classify(view.slices)

    def _classify(self, words: tuple[slice, slice]) -> None:
        odd = self._digits[0][words]
        below_two = self.demand.bits[words].copy()
        for digit in self._digits[1:]:
            below_two &= ~digit[words]
        self.unseen[words] = below_two & ~odd
        self.seen_once[words] = below_two & odd
