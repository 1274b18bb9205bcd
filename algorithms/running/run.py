"""One run, from its arguments to its results. It is imported and called on one of our threads."""

from collections.abc import Callable
from functools import cache
from typing import Any

from ...core import Cancelled, InputError
from ...core.runtime.compiler import on_compiling
from ...support.translation import tr
from ..computing.job import Job, start_workers
from ..computing.memory import require_memory_for_tiles
from ..reading.arguments import Arguments
from ..reading.inputs import Inputs
from ..reading.log import Log
from ..writing.outputs import Outputs
from .home import Abandoned, Home, Relay


def run(algorithm: Any, values: dict[str, Any], context: Any, home: Home) -> dict[str, Any] | str:
    """The results, or else what went wrong."""
    try:
        arguments = home.call(Arguments, algorithm, values, context, home.call)
        log = Log(Relay(home), arguments.spell_out)
        try:
            with on_compiling(_compile_notice(home)):
                inputs = Inputs(arguments, log)
                with Outputs(inputs, home.on_leaving.append) as outputs:
                    with start_workers(arguments) as workers:
                        # Every algorithm needs this much, so a hopeless job ends before reading.
                        require_memory_for_tiles(inputs, inputs.longest_range, 16)
                        algorithm.perform(Job(arguments, inputs, workers, log), outputs)
                    return outputs.commit()
        except (InputError, OSError) as error:
            return arguments.spell_out(str(error))
    except (Cancelled, Abandoned):
        return tr("Cancelled. Nothing was written.")
    except MemoryError:
        return tr("The machine ran out of memory. Close other programs, or clip the DEM.")


def _compile_notice(home: Home) -> Callable[[], None]:
    @cache
    def tell() -> None:
        text = tr(
            "Compiling for this processor, which takes up to half a minute. Later runs of this "
            "kind start at once."
        )
        home.post(home.feedback.pushInfo, text)

    return tell
