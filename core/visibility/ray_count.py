"""The search for the fewest rays that keep an error low enough."""

import math
from collections.abc import Callable
from dataclasses import dataclass

DIRECTIONS = 360
# Each octant has the same whole number of rays.
OCTANTS = 8
FIRST_TRIED, MOST_RAYS = 64, 2880
# The error falls as a power of the number of rays: the usual exponent, and its limits.
USUAL_POWER, LEAST_POWER, MOST_POWER = 0.8, 0.15, 1.5
# The search ends when it could spare at most this share of the rays.
CLOSE_ENOUGH = 0.15
# Between counts that are closer than this factor, the slope of the error is mostly chance.
APART = 1.5
# A count that is accepted without a trial aims at this share of the error, as a margin.
UNTRIED = 0.93
# If the aim is out of reach, more effort must cut the error to the share `WORTHWHILE`. It is out of
# reach once doubling the rays no longer cuts the error to the share `LEVEL`.
WORTHWHILE, LEVEL = 0.9, 0.95


@dataclass(frozen=True)
class Rays:
    """The `count` of rays from each cell, and whether gentle ground may be scanned in 16 bits."""

    count: int = DIRECTIONS
    may_narrow: bool = True


def fewest_rays(error_of: Callable[[Rays], float], aim: float, above: int = 0) -> tuple[Rays, bool]:
    """Return the fewest rays, more than `above`, whose error is within `aim`, and True.

    If no number is enough, return the fewest whose error is about as low as any, and False.
    """
    errors = _errors_by_count(lambda count: error_of(Rays(count)), aim, above)
    may_narrow, lowest = True, min(errors, key=errors.__getitem__)
    if errors[lowest] > aim and error_of(Rays(lowest, False)) < WORTHWHILE * errors[lowest]:
        may_narrow = False
        errors = _errors_by_count(lambda count: error_of(Rays(count, False)), aim, above)
    is_enough = min(errors.values()) <= aim
    most = aim if is_enough else min(errors.values()) / WORTHWHILE
    return Rays(min(count for count in errors if errors[count] <= most), may_narrow), is_enough


def _errors_by_count(error_of: Callable[[int], float], aim: float, above: int) -> dict[int, float]:
    """Search by secant steps on logarithms, and return the error of each count on the way.

    The last count is not tried if it lies between one that is enough and one that is not.
    """
    errors: dict[int, float] = {}
    count = max(FIRST_TRIED, 3 * above // 16 * OCTANTS)
    power, too_few, enough = USUAL_POWER, above, math.inf
    while True:
        error = errors[count] = max(error_of(count), 1e-9)
        if apart := [each for each in errors if max(count / each, each / count) >= APART]:
            before = apart[-1]
            power = math.log(errors[before] / error) / math.log(count / before)
            power = min(max(power, LEAST_POWER), MOST_POWER)
        too_few, enough = (too_few, count) if error <= aim else (count, enough)
        has_levelled = any(
            count >= 2 * each >= DIRECTIONS
            and error > errors[each] * LEVEL ** math.log2(count / each)
            for each in errors
        )
        if enough == math.inf and (count >= MOST_RAYS or has_levelled):
            return errors
        is_between = enough < math.inf and too_few in errors
        excess = error / (aim * (UNTRIED if is_between else 1))
        needed = count * min(max(excess, 1e-3), 1e3) ** (1 / power)
        least = too_few * (APART if enough == math.inf else 1 + CLOSE_ENOUGH / 2)
        needed = min(max(needed, count / 4, least), 4 * count, MOST_RAYS)
        count = OCTANTS * math.ceil(needed / OCTANTS)
        if count >= (1 - CLOSE_ENOUGH) * enough:
            return errors
        if is_between:
            return errors | {count: aim}
