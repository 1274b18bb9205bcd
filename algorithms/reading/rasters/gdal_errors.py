"""Turns GDAL's failures into error messages.

Whether GDAL raises or returns a code is a setting of the whole process, which other plugins rely
on. So it is left alone, and both ways are handled.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from osgeo import gdal

from ....core import Cancelled, InputError, Progress
from ....support.translation import tr

# GDAL's messages quote a source in full. This finds the login, query or connection settings.
SECRETS = re.compile(r"(?<=//)[^/\s]*(?=@)|(?<=\?)\S*=\S*|(?<=\w=)('[^']*'|\S+)")


@contextmanager
def gdal_errors(message: str) -> Iterator[None]:
    """Turn a failure of GDAL into an error that starts with `message`."""
    failures: list[str] = []

    def note(level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(text)

    gdal.PushErrorHandler(note)
    try:
        yield
    except RuntimeError as error:
        failures.append(str(error))
    except (AttributeError, TypeError):
        # A failed call returned None, and the next line stumbled on it.
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()
    if failures and failures[0].startswith("PROJ: Cannot open http"):
        text = tr(
            "PROJ cannot download a file that it needs to convert between two CRSs. Connect to "
            "the internet, or start QGIS with the variable PROJ_NETWORK set to OFF."
        )
        raise InputError(text)
    if failures:
        raise InputError(f"{message} (GDAL: {SECRETS.sub('…', failures[0].strip())})")


@contextmanager
def cancellable(progress: Progress) -> Iterator[Callable[..., bool]]:
    """Yields a callback that stops GDAL on Cancel, since an exception cannot pass through GDAL."""

    def goes_on(*_: object) -> bool:
        try:
            progress.update(0)
        except Cancelled:
            return False
        return True

    try:
        yield goes_on
    finally:
        progress.update(0)
