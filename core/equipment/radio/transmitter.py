"""A radio mast, which serves the cells where enough of its signal arrives."""

import math
from dataclasses import dataclass
from typing import ClassVar

from ....support.translation import tr
from ...model.radio import HIGHEST_FREQUENCY, LOWEST_FREQUENCY, Radio
from ...model.sight import Sight, SightError

# In dB: the free-space loss over 1 km at 1 GHz, as the model has it; and the most that a sector
# antenna loses off its axis.
FREE_SPACE, BACK_LOSS = 92.4, 25.0
# In metres. The model divides by the heights of the antennas, so lower ones are raised to this.
LOWEST_ANTENNA = 1.0


@dataclass(frozen=True)
class Transmitter(Sight):
    """A radio mast. It serves a receiver that gets its `sensitivity` and the `margin` above it.

    The `frequency` is in MHz, `power` and `sensitivity` in dBm, gains in dBi and net of cables,
    and the `margin` and the `extra_loss` in dB. `target_height` is the receiver's. The azimuths of
    a sector antenna are its half-power edges, and the signal fades beyond them. With a
    `max_distance` of 0, it reaches to where free space uses up the `budget`.
    """

    CAN_BE_BURIED: ClassVar[bool] = False

    target_height: float = 2.0
    refraction: float = Radio.refraction
    frequency: float = 868.0
    power: float = Radio.power
    gain: float = Radio.gain
    receiver_gain: float = 0.0
    sensitivity: float = Radio.sensitivity
    margin: float = 10.0
    extra_loss: float = 0.0

    def __post_init__(self) -> None:
        if not LOWEST_FREQUENCY <= self.frequency <= HIGHEST_FREQUENCY:
            text = tr(
                "the model of the signal holds from 30 to 6000 MHz, and not at {value:g}. 2.4 GHz "
                "is 2400. At other frequencies, “Radio links” (links) checks the Fresnel zone."
            )
            raise SightError(text.format(value=self.frequency), "frequency")
        for name in ("power", "gain", "receiver_gain", "sensitivity", "margin", "extra_loss"):
            if abs(value := getattr(self, name)) > 300:
                text = tr("{value:g} is no figure in decibels. 1 W is 30 dBm, and 100 mW is 20.")
                raise SightError(text.format(value=value), name)
        if (self.min_distance, self.min_angle, self.max_angle) != (0, -90, 90):
            text = tr("a transmitter has no minimum distance and no vertical angles.")
            raise SightError(text, "min_distance", "min_angle", "max_angle")
        super().__post_init__()

    @property
    def antenna_heights(self) -> tuple[float, float]:
        """The heights of the mast's antenna and of the receiver's, as the model takes them."""
        return max(self.observer_height, LOWEST_ANTENNA), max(self.target_height, LOWEST_ANTENNA)

    @property
    def level(self) -> float:
        """The signal in dBm that would arrive over a path with no loss."""
        return self.power + self.gain + self.receiver_gain - self.extra_loss

    @property
    def threshold(self) -> float:
        """The weakest signal that serves a receiver, in dBm."""
        return self.sensitivity + self.margin

    @property
    def budget(self) -> float:
        """The greatest path loss at which a receiver is served, in dB."""
        return self.level - self.threshold

    @property
    def range(self) -> float:
        return float(self.max_distance) or free_space_range(self.budget, self.frequency)


def free_space_range(budget: float, frequency: float) -> float:
    """Return the metres over which free space loses `budget` dB, at a `frequency` in MHz."""
    return 1e6 * math.pow(10, (budget - FREE_SPACE) / 20) / frequency
