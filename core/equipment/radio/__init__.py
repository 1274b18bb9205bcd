"""Radio masts: the cells that their signal serves, and siting them as one network."""

from ...visibility.kinds import kind_of
from .kind import RadioKind
from .transmitter import Transmitter

RADIO = RadioKind()
kind_of.register(Transmitter, lambda _: RADIO)
