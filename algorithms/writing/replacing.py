"""Puts a finished file and its companions in the place of older ones, so that a kill mixes none.

One file takes one rename. No system renames several at once, so then the main file leaves first and
arrives last: in between nothing opens, and `resume` can finish the job.
"""

import filecmp
import os
import shutil
from contextlib import ExitStack, suppress
from pathlib import Path

from . import databases

# GDAL's notes on a raster, which opens without them.
NOTES = ".aux.xml"
# What other programs keep beside a file, and would describe the old one.
SIDECARS = (NOTES, ".ovr", ".msk", *databases.JOURNALS)
SIDECARS_OF = {
    ".shp": (".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg"),
    ".csv": (".csvt",),
    ".gml": (".gfs",),
}
# In a working folder: the new files, the old ones that are set aside, and a note that is there
# while they are replaced. It names the new files, the main one first, with slashes between.
NEW, OLD, UNDER_WAY = "result", "old", "replacing"
# The start of a file while it is overwritten in place, so that no program takes it for whole.
UNFINISHED = b"ViewSite has not finished writing this file.\n"


def replace(folder: Path, target: Path) -> None:
    """Replace `target` with the new files of a working `folder` beside it, or raise `OSError`."""
    source = folder / NEW / target.name
    is_database = databases.is_database(target) and target.is_file()
    names = _noted(folder) or [each.name for each in (source, *_companions(source))]
    stale = [each for each in _sidecars(target) if each.name not in names]
    if is_database and databases.has_journal(target):
        _overwrite_database(source, target, stale)
        return
    for each in source.parent.iterdir():
        _flush(each)
    (folder / OLD).mkdir(exist_ok=True)
    if not _noted(folder):
        (folder / UNDER_WAY).write_bytes(os.fsencode("/".join(names)))
    try:
        _swap(source, target, stale, folder / OLD)
    except PermissionError:
        # Windows lets the file of a loaded layer be written, but not replaced.
        if not target.is_file():
            raise
        (_overwrite_database if is_database else _overwrite)(source, target, stale)
    (folder / UNDER_WAY).unlink()


def resume(folder: Path) -> None:
    """Mend what the killed owner of a working folder was replacing, or raise `OSError`."""
    if not (names := _noted(folder)):
        return
    target = folder.with_name(names[0])
    is_waiting = (folder / NEW / target.name).exists()
    if not target.exists() or _is_unfinished(target):
        if is_waiting:
            replace(folder, target)
    elif target.stat().st_mtime <= (folder / UNDER_WAY).stat().st_mtime:
        # Nobody has written the file since, so it is the old one or the new, less some side files.
        for each in list((folder / (OLD if is_waiting else NEW)).glob("*")):
            if not (place := target.with_name(each.name)).exists():
                each.replace(place)


def holds_old_files(folder: Path) -> bool:
    """Return whether a working folder holds the only copy of a file that was to be replaced."""
    missing = (
        each for each in (folder / OLD).glob("*") if not folder.with_name(each.name).exists()
    )
    return any((folder / NEW / each.name).exists() for each in missing)


def _noted(folder: Path) -> list[str]:
    note = folder / UNDER_WAY
    text = os.fsdecode(note.read_bytes()) if note.is_file() else ""
    return text.split("/") if text else []


def _swap(source: Path, target: Path, stale: list[Path], aside: Path) -> None:
    changed = [each for each in _companions(source) if not _is_there(each, target.parent)]
    notes = [each for each in changed if each.name.endswith(NOTES)]
    parts = [each for each in changed if each not in notes]
    leaving = [target] if parts else []
    leaving += [*stale, *(target.with_name(each.name) for each in changed)]
    # Never a folder: what is set aside is deleted, and a folder may hold anything.
    moves = [(each, aside / each.name) for each in leaving if each.is_file()]
    moves += [(each, target.with_name(each.name)) for each in (*parts, source)]
    with ExitStack() as undo:
        for here, there in moves:
            os.replace(here, there)  # noqa: PTH105
            undo.callback(os.replace, there, here)
        undo.pop_all()
    for each in notes:
        # The result is in place, and has to count as delivered.
        with suppress(OSError):
            os.replace(each, target.with_name(each.name))  # noqa: PTH105


def _overwrite(source: Path, target: Path, stale: list[Path]) -> None:
    parts = {target.with_name(each.name): each for each in _companions(source)}
    with ExitStack() as stack:
        # All are opened first, so that a refusal changes none.
        files = {
            path: stack.enter_context(path.open("r+b" if path.exists() else "wb"))
            for path in sorted([target, *parts, *stale], key=lambda path: not path.exists())
        }
        main = files.pop(target)
        main.write(UNFINISHED)
        main.flush()
        for path, file in files.items():
            # A stale file that is open cannot be deleted, but it can be emptied.
            if path in parts:
                with parts[path].open("rb") as data:
                    shutil.copyfileobj(data, file)
            file.truncate()
            file.close()
        with source.open("rb") as data:
            start = data.read(len(UNFINISHED))
            shutil.copyfileobj(data, main)
        main.truncate()
        main.seek(0)
        main.write(start)
        # The new file may be shorter than the words that stood in for its start.
        main.truncate(source.stat().st_size)
    _delete(stale)


def _overwrite_database(source: Path, target: Path, stale: list[Path]) -> None:
    databases.overwrite(source, target)
    _delete([each for each in stale if not each.name.endswith(databases.JOURNALS)])
    for each in _companions(source):
        with suppress(OSError):
            each.replace(target.with_name(each.name))


def _companions(source: Path) -> list[Path]:
    return sorted(each for each in source.parent.iterdir() if each != source)


def _sidecars(target: Path) -> list[Path]:
    paths = [Path(f"{target}{ending}") for ending in SIDECARS]
    paths += map(target.with_suffix, SIDECARS_OF.get(target.suffix.lower(), ()))
    return [each for each in paths if each.is_file()]


def _is_there(file: Path, folder: Path) -> bool:
    other = folder / file.name
    return other.is_file() and filecmp.cmp(file, other, shallow=False)


def _is_unfinished(path: Path) -> bool:
    if databases.is_database(path) or not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(UNFINISHED)) == UNFINISHED


def _flush(path: Path) -> None:
    """Write a file to the disk, or a power cut could leave its name with no contents."""
    with suppress(OSError), path.open("r+b") as file:
        os.fsync(file.fileno())


def _delete(paths: list[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
