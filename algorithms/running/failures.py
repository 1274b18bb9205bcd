"""What a user is told when work fails for a reason that is no fault of the plugin's."""

from ...core import InputError
from ...support.translation import tr
from ..reading.log import Log

FORESEEN = InputError, OSError, MemoryError


def explain(error: Exception, log: Log) -> str:
    if isinstance(error, MemoryError):
        return tr("The machine ran out of memory. Close other programs, or clip the DEM.")
    return log.spell_out(str(error))
