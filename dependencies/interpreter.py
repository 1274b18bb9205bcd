"""Finds the Python that QGIS runs on, and a pip for it."""

import importlib.util
import os
import shutil
import subprocess  # nosec B404 # pip has no Python interface
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingException

from ..support.translation import tr
from .packages import private_folder, release

# The first pip that can say what it would install.
OLDEST_PIP = "22.2"


class Failure(QgsProcessingException):
    """A program that could not run, or ended badly. Its message is what the program printed."""

    def __init__(self, printed: str, code: int = 1) -> None:
        super().__init__(printed)
        self.code = code


def start(command: Sequence[object], with_private: bool, **options: Any) -> Any:
    """Start a program that sees QGIS's packages and, `with_private`, those that we installed."""
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(package_folders() + [str(private_folder())] * with_private),
        "PYTHONIOENCODING": "utf-8",
    }
    try:
        return subprocess.Popen(  # nosec B603 # no shell, and only our own arguments
            list(map(str, command)),
            env=environment,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            **options,
        )
    except OSError as error:
        raise Failure(str(error)) from None


def run(
    command: Sequence[object],
    feedback: Any,
    folder: Path | None = None,
    with_private: bool = False,
) -> str:
    """Run a program to its end, and return what it printed."""
    with tempfile.TemporaryFile() as log:
        streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
        process = start(command, with_private, cwd=folder, **streams)
        while process.returncode is None:
            try:
                process.wait(0.1)
            except subprocess.TimeoutExpired:
                if feedback.isCanceled():
                    process.kill()
                    process.wait()
                    raise QgsProcessingException(tr("Cancelled. Nothing was written.")) from None
        log.seek(0)
        printed = log.read().decode("utf-8", "replace")
    if process.returncode:
        raise Failure(printed or f"exit code {process.returncode}", process.returncode)
    return printed


def package_folders() -> list[str]:
    """Return the folders that hold QGIS's own Python packages."""
    folders = (Path(entry) for entry in sys.path if entry and entry != str(private_folder()))
    return [str(folder) for folder in folders if folder.is_dir() and any(folder.glob("*.*-info"))]


def likely_interpreters(executable: Path, prefix: Path) -> Iterator[Path]:
    """Yield paths that may be QGIS's Python. On Windows and macOS `sys.executable` is QGIS."""
    if executable.name.lower().startswith("python"):
        yield executable
    versioned = f"python{sys.version_info.major}.{sys.version_info.minor}"
    for folder in (prefix, prefix / "bin", executable.parent, executable.parent / "bin"):
        for name in (versioned, "python3", "python", "python.exe", "python3.exe"):
            if (folder / name).is_file():
                yield folder / name
    if found := shutil.which(versioned):
        yield Path(found)


def find_interpreter(feedback: Any) -> Path:
    for python in likely_interpreters(Path(sys.executable or ""), Path(sys.prefix)):
        try:
            if str(sys.version_info[:2]) in run(
                [python, "-c", "import sys; print(sys.version_info[:2])"], feedback
            ):
                return python
        except Failure:
            continue
    text = tr(
        "The Python program of QGIS is not found. Install numba, scipy, pulp<4 and highspy with "
        "its pip, for example in the OSGeo4W shell."
    )
    raise QgsProcessingException(text)


def find_pip(python: Path, scratch: Path, feedback: Any) -> list[Any]:
    """Return the command that runs pip, or []. Nothing is installed outside `scratch`."""
    for pip in _pips(python, scratch, feedback):
        try:
            version = (
                run([*pip, "--version"], feedback).partition(" from ")[0].rpartition("pip ")[2]
            )
        except Failure:
            continue
        if release(version) >= release(OLDEST_PIP):
            return pip
        run(
            [
                *pip,
                "install",
                "--only-binary=:all:",
                "--target",
                scratch / "pip",
                f"pip>={OLDEST_PIP}",
            ],
            feedback,
        )
        return [python, scratch / "pip" / "pip"]
    return []


def _pips(python: Path, scratch: Path, feedback: Any) -> Iterator[list[Any]]:
    """Yield commands that may run pip: the installed one, then wheels, which run uninstalled."""
    yield [python, "-m", "pip"]
    folders = [Path("/usr/share/python-wheels")]
    if (bundled := importlib.util.find_spec("ensurepip")) and bundled.origin:
        folders.append(Path(bundled.origin).parent)
    for folder in folders:
        yield from ([python, wheel / "pip"] for wheel in folder.rglob("pip-*.whl"))
    # Debian leaves pip out, but any user may download its package and unpack it.
    try:
        run(["apt-get", "download", "python3-pip-whl"], feedback, scratch)
        for package in scratch.glob("*.deb"):
            run(["dpkg-deb", "--extract", package, scratch], feedback)
    except Failure:
        return
    yield from ([python, wheel / "pip"] for wheel in scratch.rglob("pip-*.whl"))
