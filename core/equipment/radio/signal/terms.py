"""The terms of a path's loss: the median of Recommendation ITU-R P.1812, without its ducting.

They are free space, delta-Bullington diffraction and troposcatter. As in the Recommendation,
lengths are in kilometres, heights in metres, slopes in metres a kilometre and frequencies
in GHz.
"""

import math
from typing import NamedTuple

from ....runtime.compiler import inlined, subroutine
from ..transmitter import FREE_SPACE

# The refractivity of the air at the surface, in N-units.
REFRACTIVITY = 325.0
# An edge whose ν is lower costs nothing.
CLEAR_EDGE = -0.78
# The radius in kilometres that stands for a flat Earth.
FLAT = 1e8
# Scatter loses SCATTER_SLOPE dB a milliradian, and is ignored if it is NEGLIGIBLE dB weaker.
SCATTER_SLOPE, NEGLIGIBLE = 0.573, 25.0
# Ten times the decimal logarithm is this many times the natural one.
DECIBELS = 10 / math.log(10)


class Wave(NamedTuple):
    """The constants of one frequency. `free_space` and `scatter` are the losses over a kilometre.

    The Earth's curvature lowers a point `x` away by `bulge * x**2`.
    """

    frequency: float
    wavelength: float
    bulge: float
    is_vertical: bool
    free_space: float
    scatter: float

    @classmethod
    def of(
        cls,
        megahertz: float,
        bend: float,
        refractivity: float = REFRACTIVITY,
        vertical: bool = True,
    ) -> "Wave":
        frequency = megahertz / 1000
        decades = math.log10(frequency)
        scatter = 190.1 + 25 * decades - 2.5 * math.log10(frequency / 2) ** 2 - 0.15 * refractivity
        bulge, loss = max(1e6 * bend, 500 / FLAT), FREE_SPACE + 20 * decades
        return cls(frequency, 0.2998 / frequency, bulge, bool(vertical), loss, scatter)


@inlined
def free_space(wave: Wave, length: float, rise: float) -> float:
    """Return the free-space loss. A path shorter than a metre counts as a metre long."""
    return wave.free_space + DECIBELS * math.log(max(length * length + 1e-6 * rise * rise, 1e-6))


@inlined
def hidden_edge(wave: Wave, length: float, ahead: float, behind: float) -> float:
    """Return the ν of a hidden path, from how far each horizon's slope exceeds the direct line."""
    return math.sqrt(0.002 * length * max(ahead * behind, 0.0) / wave.wavelength)


@inlined
def open_edge(wave: Wave, length: float, closest: float) -> float:
    """Return the ν of an open path, from the least of gap² / (x (length − x)) along it."""
    return -math.sqrt(0.002 * length * closest / wave.wavelength)


@inlined
def edge_loss(nu: float, length: float) -> float:
    if nu <= CLEAR_EDGE:
        return 0.0
    knife = 6.9 + 2 * DECIBELS * math.log(math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1)
    return knife + (1 - math.exp(-knife / 6)) * (10 + 0.02 * length)


@inlined
def edge_beyond(loss: float) -> float:
    """Return a ν of 0 or more, above which an edge costs more than `loss` over any length."""
    knife = loss - 10 * (1 - math.exp(-max(loss - 10, 0.0) / 6))
    return max(math.sinh((knife - 6.9) / (2 * DECIBELS)) + 0.1, 0.0)


@inlined
def moments(start: float, end: float, first: float, last: float) -> tuple[float, float]:
    """Return what a segment between two heights adds to the sums from which a line is fitted."""
    width = end - start
    return width * (first + last), width * (last * (2 * end + start) + first * (end + 2 * start))


@inlined
def fitted_ends(length: float, area: float, moment: float) -> tuple[float, float]:
    per_square = 1 / (length * length)
    return (2 * area * length - moment) * per_square, (moment - area * length) * per_square


@inlined
def clears_the_earth(wave: Wave, length: float, near: float, far: float) -> bool:
    """Return whether antennas so high above a smooth surface lose nothing to it."""
    sag = wave.bulge * length * length / 4
    return near > sag and (near - sag) * (far - sag) >= 76.2 * wave.wavelength * length


@subroutine
def earth_loss(wave: Wave, length: float, near: float, far: float, sea: float) -> float:
    """Return the smooth Earth's loss beyond its equivalent edge. `sea` is a share of the path."""
    bulge, root_near, root_far = wave.bulge, math.sqrt(near), math.sqrt(far)
    if clears_the_earth(wave, length, near, far):
        return 0.0
    if length * math.sqrt(bulge) >= root_near + root_far:
        sphere = _sphere_loss(wave, 500 / bulge, length, near, far, sea)
        ahead = bulge * length - 2 * math.sqrt(bulge) * root_near - (far - near) / length
        behind = bulge * length - 2 * math.sqrt(bulge) * root_far + (far - near) / length
        return max(sphere - edge_loss(hidden_edge(wave, length, ahead, behind), length), 0.0)
    uneven, bent = (near - far) / (near + far), bulge * length * length / (2 * (near + far))
    turn = math.acos(min(max(1.5 * uneven * math.sqrt(3 * bent / (bent + 1) ** 3), -1.0), 1.0))
    before = length * (0.5 + math.sqrt((bent + 1) / (3 * bent)) * math.cos((math.pi + turn) / 3))
    after = length - before
    gap = ((near - bulge * before**2) * after + (far - bulge * after**2) * before) / length
    needed = 17.456 * math.sqrt(before * after * wave.wavelength / length)
    if not gap <= needed:
        return 0.0
    radius = 500 * (length / (root_near + root_far)) ** 2
    sphere = (1 - gap / needed) * max(_sphere_loss(wave, radius, length, near, far, sea), 0.0)
    smooth = edge_loss(open_edge(wave, length, gap * gap / (before * after)), length)
    return max(sphere - smooth, 0.0)


@subroutine
def _sphere_loss(
    wave: Wave, radius: float, length: float, near: float, far: float, sea: float
) -> float:
    """Return the first term of the series for diffraction round a sphere."""
    root, total = math.exp(math.log(radius * wave.frequency) / 3), 0.0
    for share, permittivity, conductivity in ((sea, 80.0, 5.0), (1 - sea, 22.0, 0.003)):
        if share <= 0:
            continue
        lossy = (18 * conductivity / wave.frequency) ** 2
        admittance = 0.036 / (root * math.sqrt(math.sqrt((permittivity - 1) ** 2 + lossy)))
        if wave.is_vertical:
            admittance *= math.sqrt(permittivity**2 + lossy)
        square = admittance * admittance
        beta = (1 + square * (1.6 + 0.67 * square)) / (1 + square * (4.5 + 1.53 * square))
        away = 21.88 * beta * wave.frequency / (root * root) * length
        if away >= 1.6:
            gain = 11 + DECIBELS * math.log(away) - 17.6 * away
        else:
            logarithm = math.log(away)
            gain = -2 * DECIBELS * logarithm - 5.6488 * math.exp(1.425 * logarithm)
        per_metre = 0.9575 * beta * beta * wave.frequency / root
        least = 2 + 2 * DECIBELS * math.log(admittance)
        gain += max(_height_gain(per_metre * near), least) + max(
            _height_gain(per_metre * far), least
        )
        total -= share * gain
    return total


@inlined
def _height_gain(height: float) -> float:
    if height > 2:
        return 17.6 * math.sqrt(height - 1.1) - DECIBELS / 2 * math.log(height - 1.1) - 8
    return 2 * DECIBELS * math.log(height + 0.1 * height**3)


@inlined
def scatter_angle(wave: Wave, length: float, ahead: float, behind: float) -> float:
    """Return the scatter angle in milliradians, from the slopes of the two ends' horizons."""
    return 2 * wave.bulge * length + 1000 * (math.atan(ahead / 1000) + math.atan(behind / 1000))


@inlined
def scatter_loss(wave: Wave, length: float, angle: float) -> float:
    return wave.scatter + 2 * DECIBELS * math.log(length) + SCATTER_SLOPE * angle


@inlined
def total_loss(free: float, diffraction: float, scatter: float) -> float:
    apart = abs(free + diffraction - scatter)
    both = DECIBELS / 2 * math.log1p(math.exp(-2 * apart / DECIBELS))
    return max(free, min(free + diffraction, scatter) - both)
