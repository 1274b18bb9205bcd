"""A run's hidden folders. Each is locked while its run lives, so others can clear up after a kill.

SQLite has the one lock in Python that works on every system, and ends with its process.
"""

import shutil
import socket
import sqlite3
import time
import zlib
from contextlib import closing, suppress
from pathlib import Path

from ...support.folders import new_folder
from . import replacing

FOLDERS = ".viewsite-" + "[0-9a-f]" * 12
# It is named after the computer, since a shared or synchronised folder may not pass locks on.
LOCK = f"{zlib.crc32(socket.gethostname().encode(errors='replace')):08x}.lock"
# This marks a folder with files that the user still needs.
KEPT = "kept"
# Seconds without a change, after which a folder with no lock of this computer's is abandoned.
LONGEST_SILENCE = 7 * 24 * 3600


class RunFolder:
    """A new hidden folder at `path`. Making one clears up the abandoned ones beside it."""

    def __init__(self, parent: Path) -> None:
        self.path = new_folder(parent)
        self._lock = _hold(self.path / LOCK)
        self._is_kept = False
        for other in list(parent.glob(FOLDERS)):
            with suppress(OSError):
                # Only our own user's, since another's could have us move any file.
                if other.lstat().st_uid == self.path.stat().st_uid and not other.is_symlink():
                    _clear_if_abandoned(other)

    def keep(self) -> None:
        """Have no run delete the folder."""
        self._is_kept = True
        with suppress(OSError):
            (self.path / KEPT).touch()

    def discard(self) -> None:
        if not self._is_kept:
            _empty(self.path)
        if self._lock:
            self._lock.close()
        _remove_if_empty(self.path)


def _lock(path: Path) -> sqlite3.Connection | None:
    """Return a connection that has locked a file until it is closed, or None if that fails."""
    with suppress(sqlite3.Error):
        lock = sqlite3.connect(path, timeout=0, check_same_thread=False)
        try:
            lock.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; "
                "PRAGMA locking_mode = EXCLUSIVE; PRAGMA user_version = 1"
            )
        except sqlite3.Error:
            lock.close()
            raise
        return lock
    return None


def _hold(path: Path) -> sqlite3.Connection | None:
    """Lock a new file. On a disk where locks do nothing, leave no file that would seem free."""
    first, second = _lock(path), _lock(path)
    if first and not second:
        return first
    for each in filter(None, (first, second)):
        each.close()
    with suppress(OSError):
        path.unlink()
    return None


def _clear_if_abandoned(folder: Path) -> None:
    path = folder / LOCK
    if (folder / KEPT).exists():
        return
    # The file is empty until its owner has locked it.
    if not (path.exists() and path.stat().st_size):
        changed = max(each.lstat().st_mtime for each in (folder, *folder.rglob("*")))
        if time.time() - changed < LONGEST_SILENCE:
            return
    if lock := _lock(path):
        with closing(lock):
            replacing.resume(folder)
            if not replacing.holds_old_files(folder):
                _empty(folder)
        _remove_if_empty(folder)


def _empty(folder: Path) -> None:
    """Delete all but the lock. The note goes first, or half a result could be put in place."""
    with suppress(OSError):
        (folder / replacing.UNDER_WAY).unlink(missing_ok=True)
        for each in list(folder.iterdir()):
            if each.is_dir():
                shutil.rmtree(each, ignore_errors=True)
            elif each.name != LOCK:
                each.unlink()


def _remove_if_empty(folder: Path) -> None:
    """Remove a folder with its lock. If a file in it is still open, a later run tries again."""
    with suppress(OSError):
        if all(each.name == LOCK for each in folder.iterdir()):
            (folder / LOCK).unlink(missing_ok=True)
            folder.rmdir()
