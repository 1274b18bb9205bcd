"""Working folders, made without `tempfile`.

On Windows `tempfile` tries a denied folder two billion times, and what it makes is for its owner
only, even after a rename.
"""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def new_folder(parent: Path) -> Path:
    """Make a hidden folder with the permissions of `parent`. Raise `OSError` if that is denied."""
    folder = parent / f".viewsite-{secrets.token_hex(6)}"
    folder.mkdir()
    return folder


@contextmanager
def working_folder(parent: Path) -> Iterator[Path]:
    """Yield a new folder in `parent`, and delete it afterwards."""
    folder = new_folder(parent)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
