"""One run, from its arguments to its results. It is imported and called on one of our threads."""

from collections.abc import Callable
from contextlib import closing
from functools import cache
from typing import Any

from ...core import Cancelled, InputError
from ...core.compiler import on_compiling
from ...translation import tr
from ..layers.arguments import Arguments
from ..layers.inputs import Inputs
from ..layers.log import Log
from ..writing.outputs import Outputs
from .home import Abandoned, Home, Relay


def run(algorithm: Any, values: dict[str, Any], context: Any, home: Home) -> dict[str, Any] | str:
    """The results, or else what went wrong."""
    try:
        arguments = home.call(Arguments, algorithm, values, context, home.call)
        log = Log(Relay(home), arguments.spell_out)
        try:
            with (
                on_compiling(_compile_notice(home)),
                closing(Inputs(arguments, log)) as inputs,
                Outputs(inputs, home.on_leaving.append) as outputs,
            ):
                if arguments.given("SCHEDULER"):
                    inputs.workers  # noqa: B018 - connect first, so that a bad address fails at once
                algorithm.perform(inputs, outputs, log)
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
