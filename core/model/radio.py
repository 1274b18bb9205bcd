"""What a link between two masts needs."""

import math
from dataclasses import dataclass

from ...support.translation import tr
from ..runtime.errors import InputError
from .sight import EARTH_RADIUS

# The wavelength at 1 MHz, in metres.
LIGHT = 299.792458
# The range of frequencies, in MHz, for which the path loss model holds.
LOWEST_FREQUENCY, HIGHEST_FREQUENCY = 30, 6000


@dataclass(frozen=True)
class Radio:
    """The radio on a link between two masts. `link_range` is in metres, with 0 for no limit.

    A `frequency` of 0 MHz asks for bare line of sight. Otherwise the share `fresnel_share` of the
    first Fresnel zone has to be clear.

    The rest is for a link's budget, and does not decide whether it is clear: `power` and
    `sensitivity` in dBm, the `gain` at each end in dBi, and an `extra_loss` in dB.
    """

    link_range: float = 0.0
    frequency: float = 0.0
    fresnel_share: float = 0.6
    refraction: float = 0.25
    curvature: bool = True
    body_radius: float = EARTH_RADIUS
    power: float = 20.0
    gain: float = 3.0
    sensitivity: float = -120.0
    extra_loss: float = 0.0

    def __post_init__(self) -> None:
        if not 0 <= self.link_range < math.inf:
            raise InputError(tr("`link_range` must be 0 or more."))
        if not (self.frequency == 0 or 10 <= self.frequency <= 3e6):
            text = tr(
                "`frequency` is in MHz: 2.4 GHz is 2400. Give 10 to 3,000,000, or 0 for bare line "
                "of sight."
            )
            raise InputError(text)
        if not 0 <= self.fresnel_share <= 1:
            raise InputError(tr("`fresnel_share` is a share: 60% is 0.6. Give 0 to 1."))
        if not (-1 <= self.refraction <= 1 and 0 < self.body_radius < math.inf):
            raise InputError(tr("`Radio.refraction` must be -1 to 1, and `body_radius` above 0."))

    @property
    def range(self) -> float:
        return float(self.link_range) or math.inf

    @property
    def has_loss(self) -> bool:
        """Whether the model of the signal holds at its frequency."""
        return LOWEST_FREQUENCY <= self.frequency <= HIGHEST_FREQUENCY

    @property
    def wavelength(self) -> float:
        """The wavelength in metres, or 0 for bare line of sight."""
        return LIGHT / self.frequency if self.frequency else 0.0

    @property
    def bend(self) -> float:
        return (1 - self.refraction) / (2 * self.body_radius) if self.curvature else 0.0
