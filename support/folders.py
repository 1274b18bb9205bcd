"""Working folders, made without `tempfile`.

On Windows `tempfile` tries a denied folder two billion times, and what it makes is for its owner
only, even after a rename.
"""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def new_folder(parent: Path, is_private: bool = False) -> Path:
    """Make a hidden folder, or raise `OSError`. Unless private, it has the usual permissions."""
    folder = parent / f".viewsite-{secrets.token_hex(6)}"
    folder.mkdir(mode=0o700 if is_private else 0o777)
    return folder


@contextmanager
def working_folder(parent: Path, is_private: bool = False) -> Iterator[Path]:
    """Yield a new folder in `parent`, and delete it afterwards if no program still holds it."""
    folder = new_folder(parent, is_private)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
