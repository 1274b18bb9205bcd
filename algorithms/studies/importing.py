"""The description of an import, which is the one job that needs no terrain."""

from dataclasses import dataclass

from .quantities import Unit
from .sources import Vector


@dataclass(frozen=True)
class Import:
    """The choices of “Import sites”. Empty text means not chosen."""

    table: Vector
    x_field: str
    y_field: str
    crs: str
    name_field: str
    height_field: str
    height_unit: Unit
    height_is_altitude: bool
    range_field: str
    range_unit: Unit
    heading_field: str
    fov_field: str
    field_of_view: float
    true_north: bool
    power_field: str
    power_unit: Unit
    gain_field: str

    @property
    def chosen_fields(self) -> list[str]:
        return [value for name, value in vars(self).items() if name.endswith("_field") and value]
