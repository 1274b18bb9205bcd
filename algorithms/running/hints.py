"""The types in an algorithm's signatures. They need the core: import them under TYPE_CHECKING."""

from ..computing.job import Job
from ..studies import goals
from ..studies.arguments import Arguments
from ..studies.study import Study
from ..writing.outputs import Outputs

__all__ = ["Arguments", "Job", "Outputs", "Study", "goals"]
