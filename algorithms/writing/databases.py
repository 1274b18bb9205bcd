"""Overwrites an SQLite file, such as a GeoPackage, in one transaction.

A database that is in use cannot be swapped for another file: its journal would be played over the
new one. Every failure here is an `OSError`.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ...support.translation import tr

JOURNALS = ("-wal", "-shm", "-journal")
# Seconds to wait for another program's lock.
LONGEST_WAIT = 5.0
# SQLITE_BUSY and SQLITE_LOCKED, which Python names only from 3.11.
BUSY = (5, 6)


def is_database(path: Path) -> bool:
    return path.suffix.lower() in (".gpkg", ".sqlite", ".db")


def has_journal(path: Path) -> bool:
    """Return whether a database is in use, or was when its program was killed."""
    return any(Path(f"{path.resolve()}{ending}").exists() for ending in JOURNALS)


def roll_back(path: Path) -> None:
    """Undo what a killed program left half written. Until then, the file opens only for writing."""
    if path.is_file() and Path(f"{path.resolve()}-journal").exists():
        with suppress(OSError), _connected(path) as database:
            database.execute("PRAGMA schema_version")


def overwrite(source: Path, target: Path) -> None:
    with _connected(source) as new, _connected(target) as old:
        _copy(new, old)


@contextmanager
def changed_as_a_copy(target: Path, copy: Path) -> Iterator[None]:
    """Copy `target` for the block to change, and then write all of the changes back at once."""
    with _connected(target) as old:
        version = old.execute("PRAGMA data_version").fetchall()
        with _connected(copy) as new:
            _copy(old, new)
        yield
        if old.execute("PRAGMA data_version").fetchall() != version:
            raise OSError(tr("another program is writing to it"))
        with _connected(copy) as new:
            _copy(new, old)


@contextmanager
def _connected(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        with closing(sqlite3.connect(path, timeout=LONGEST_WAIT)) as database:
            yield database
    except sqlite3.Error as error:
        raise OSError(str(error)) from None


def _copy(source: sqlite3.Connection, target: sqlite3.Connection) -> None:
    def give_up_if_busy(status: int, *_: int) -> None:
        # Python would try again for ever.
        if status in BUSY:
            raise OSError(tr("another program has locked it"))

    if target.execute("PRAGMA journal_mode").fetchall() == [("wal",)]:
        # With a write-ahead log, a database cannot take pages of another size.
        sizes = target.execute("PRAGMA page_size").fetchall()
        if source.execute("PRAGMA page_size").fetchall() != sizes:
            source.executescript(f"PRAGMA page_size = {sizes[0][0]}; VACUUM")
    source.backup(target, progress=give_up_if_busy)
    # The file is then whole without its log, which people forget when they copy it.
    with suppress(sqlite3.Error):
        target.execute("PRAGMA wal_checkpoint")
