"""The search for the fewest rays that keep an error low enough."""

import math
from collections.abc import Callable
from dataclasses import dataclass

DIRECTIONS = 360
# Each octant has the same whole number of rays.
OCTANTS = 8
FIRST_TRIED, MOST_RAYS = 64, 2880
# The error usually falls as the first of these powers of the rays, and seldom outside the others.
USUAL_POWER, LEAST_POWER, MOST_POWER = 0.8, 0.15, 1.5
# The search ends when it could spare at most this share of the rays.
CLOSE_ENOUGH = 0.15
# Between counts that are closer than this factor, the slope of the error is mostly chance.
APART = 1.5
# A count that is not tried aims at this share of the error, for want of its own trial.
UNTRIED = 0.93
# Where the aim is out of reach, more effort has to bring the error down to the share `WORTHWHILE`.
# The aim is out of reach once twice the rays no longer bring the error down to the share `LEVEL`.
WORTHWHILE, LEVEL = 0.9, 0.95


@dataclass(frozen=True)
class Rays:
    """That many from each cell, which `may_narrow` to 16-bit lanes on gentle ground."""

    count: int = DIRECTIONS
    may_narrow: bool = True


def fewest_rays(error_of: Callable[[Rays], float], aim: float, above: int = 0) -> tuple[Rays, bool]:
    """More than `above` rays, and whether their error is within the `aim`.

    If none will do, it is the fewest whose error is about as low as any.
    """
    errors = _tried(lambda count: error_of(Rays(count)), aim, above)
    may_narrow, lowest = True, min(errors, key=errors.__getitem__)
    if errors[lowest] > aim and error_of(Rays(lowest, False)) < WORTHWHILE * errors[lowest]:
        errors, may_narrow = _tried(lambda count: error_of(Rays(count, False)), aim, above), False
    will_do = min(errors.values()) <= aim
    most = aim if will_do else min(errors.values()) / WORTHWHILE
    return Rays(min(count for count in errors if errors[count] <= most), may_narrow), will_do


def _tried(error_of: Callable[[int], float], aim: float, above: int) -> dict[int, float]:
    """Secant steps on logarithms. Returns the error of each count on the way.

    Between a count that is enough and one that is not, the last step needs no trial.
    """
    errors: dict[int, float] = {}
    count, power, too_few, enough = (
        max(FIRST_TRIED, 3 * above // 16 * OCTANTS),
        USUAL_POWER,
        above,
        math.inf,
    )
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
