"""Files are written under a temporary name, and put in place only when the whole run is done."""

import os
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from ...core import InputError
from ...translation import tr

# What other programs keep beside a file, and would describe the old one.
SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
SHAPEFILE_SIDECARS = (".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg")


class StagedFile:
    """Write to `path`. Formats with several files put the others beside it."""

    def __init__(self, target: Path, label: str, taken: Mapping[str, Path]) -> None:
        """`taken` holds the run's inputs and other outputs, by their labels."""
        self.target = target
        for other, path in taken.items():
            if path.resolve() == target.resolve() or (
                path.exists() and target.exists() and path.samefile(target)
            ):
                text = tr(
                    "{parameter} would overwrite {path}, which is also {other}. Choose another "
                    "file."
                )
                raise InputError(text.format(parameter=label, path=target, other=other))
        try:
            if target.exists():
                target.open("r+b").close()
            self._folder = Path(tempfile.mkdtemp(prefix=".viewsite-", dir=target.parent))
        except OSError as error:
            text = tr(
                "{parameter} cannot be written to {path}: {reason}. Choose a file in a folder "
                "that exists and is writable."
            )
            raise InputError(
                text.format(parameter=label, path=target, reason=error.strerror)
            ) from None
        self.path = self._folder / target.name

    def scratch(self, name: str) -> Path:
        """A working file on the same disk, which is never put in place."""
        (self._folder / "scratch").mkdir(exist_ok=True)
        return self._folder / "scratch" / name

    def commit(self) -> None:
        written = [path for path in self._folder.iterdir() if path.is_file()]
        stale = [Path(f"{self.target}{ending}") for ending in SIDECARS]
        if self.target.suffix.lower() == ".shp":
            stale += [self.target.with_suffix(ending) for ending in SHAPEFILE_SIDECARS]
        for path in written:
            os.replace(path, self.target.with_name(path.name))  # noqa: PTH105
        for path in stale:
            if path.name not in {each.name for each in written}:
                path.unlink(missing_ok=True)

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
