"""The kinds of equipment. Only this list and the provider's list of dialogs name them."""

from .camera.equipment import Cameras
from .interface import Equipment
from .radio.equipment import Radios
from .tower import Towers

EQUIPMENT: list[Equipment] = [Towers(), Cameras(), Radios()]
