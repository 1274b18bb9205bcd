"""Files are written in a hidden folder, and put in place only when the whole run is done."""

import errno
import itertools
import os
import shutil
from pathlib import Path

from ...core import InputError
from ...support.translation import tr
from . import databases, replacing
from .containers import is_container
from .run_folders import RunFolder


class StagedFile:
    """A result that is written to `path`, with any companion files, and then moved to `target`."""

    def __init__(self, target: Path, label: str) -> None:
        self.target = target
        try:
            _require_writable(target, label)
            self._folder = RunFolder(target.parent)
        except OSError as error:
            text = tr(
                "{parameter} cannot be written to {path}: {reason}. Choose a file in a folder "
                "that exists and is writable."
            )
            message = text.format(parameter=label, path=target, reason=error.strerror)
            raise InputError(message) from None
        databases.roll_back(target)
        self.path = self.scratch(replacing.NEW) / target.name

    def scratch(self, name: str) -> Path:
        """Return a working folder on the same disk as the target."""
        (self._folder.path / name).mkdir(exist_ok=True)
        return self._folder.path / name

    def commit(self) -> None:
        """Replace all of the older files or none. Raises `OSError` for none."""
        try:
            replacing.replace(self._folder.path, self.target)
        except OSError:
            if replacing.holds_old_files(self._folder.path):
                self._folder.keep()
            raise

    def rescue(self) -> Path:
        """Keep a result that cannot be put in place. Returns where it is."""
        names = (f"{self.target.stem} ({number})" for number in itertools.count(2))
        folder = next(each for each in map(self.target.with_name, names) if not each.exists())
        # A rename needs no room on the disk, and a copy works while Windows has a file open.
        for move in (os.rename, shutil.copytree):
            try:
                move(self.path.parent, folder)
            except OSError:
                continue
            return folder / self.path.name
        self._folder.keep()
        return self.path

    def discard(self) -> None:
        self._folder.discard()


def _require_writable(target: Path, label: str) -> None:
    if not target.exists() or (target.is_dir() and is_container(target)):
        return
    # Outside Windows, closing a database would end every lock that QGIS has on it.
    if os.name == "nt" or not (databases.is_database(target) and target.is_file()):
        try:
            target.open("r+b").close()
        except PermissionError:
            # Windows gives the same error for a file that is open as for one that is read-only.
            if not (target.is_file() and os.access(target, os.W_OK)):
                raise
            text = tr(
                "{parameter} cannot be written to {path}, which seems to be open in another "
                "program. Close the file there, or choose another name."
            )
            raise InputError(text.format(parameter=label, path=target)) from None
    elif not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
