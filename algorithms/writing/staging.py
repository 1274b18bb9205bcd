"""Files are written in a hidden folder, and put in place only when the whole run is done."""

import itertools
import os
import shutil
from contextlib import ExitStack, suppress
from pathlib import Path

from ...core import InputError
from ...support.folders import new_folder
from ...support.translation import tr
from .containers import is_container

# What other programs keep beside a file, and would describe the old one.
SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
SIDECARS_OF = {
    ".shp": (".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg"),
    ".csv": (".csvt",),
    ".gml": (".gfs",),
}


class StagedFile:
    """A result that is written to `path`, with any companion files, and then moved to `target`."""

    def __init__(self, target: Path, label: str) -> None:
        self.target = target
        try:
            if target.exists() and not (target.is_dir() and is_container(target)):
                target.open("r+b").close()
            self._folder = new_folder(target.parent)
        except OSError as error:
            text = tr(
                "{parameter} cannot be written to {path}: {reason}. Choose a file in a folder "
                "that exists and is writable."
            )
            message = text.format(parameter=label, path=target, reason=error.strerror)
            raise InputError(message) from None
        self.path = self.scratch("result") / target.name
        self._kept = False

    def scratch(self, name: str) -> Path:
        """Return a working folder on the same disk as the target."""
        (self._folder / name).mkdir(exist_ok=True)
        return self._folder / name

    def commit(self) -> None:
        """Replace all of the older files or none. Raises `OSError` for none."""
        moves = {each: self.target.with_name(each.name) for each in self.path.parent.iterdir()}
        try:
            self._swap(moves)
        except PermissionError:
            # Windows lets the file of a loaded layer be written, but not replaced.
            _overwrite(moves)
        stale = [Path(f"{self.target}{ending}") for ending in SIDECARS]
        stale += map(self.target.with_suffix, SIDECARS_OF.get(self.target.suffix.lower(), ()))
        for path in set(stale) - set(moves.values()):
            with suppress(OSError):
                path.unlink(missing_ok=True)

    def rescue(self) -> Path:
        """Keep a result that cannot be put in place. Returns where it is."""
        names = (f"{self.target.stem} ({number})" for number in itertools.count(2))
        folder = next(each for each in map(self.target.with_name, names) if not each.exists())
        try:
            shutil.copytree(self.path.parent, folder)
        except OSError:
            self._kept = True
            return self.path
        return folder / self.path.name

    def discard(self) -> None:
        if not self._kept:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _swap(self, moves: dict[Path, Path]) -> None:
        # Never a folder: what is set aside is deleted, and a folder may hold anything.
        aside = [(old, self.scratch("old") / old.name) for old in moves.values() if old.is_file()]
        with ExitStack() as undo:
            for source, target in [*aside, *moves.items()]:
                os.replace(source, target)  # noqa: PTH105
                undo.callback(os.replace, target, source)
            undo.pop_all()


def _overwrite(moves: dict[Path, Path]) -> None:
    with ExitStack() as files:
        # All are opened first, so that a refusal changes none.
        targets = {
            source: files.enter_context(target.open("r+b" if target.exists() else "wb"))
            for source, target in sorted(moves.items(), key=lambda move: not move[1].exists())
        }
        for source, target in targets.items():
            with source.open("rb") as data:
                shutil.copyfileobj(data, target)
            target.truncate()
