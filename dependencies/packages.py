"""What ViewSite needs, and the private folder where it keeps what QGIS lacks."""

import importlib
import importlib.util
import platform
import re
import sys
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsApplication

from ..support.folders import working_folder
from ..support.translation import tr


class Package(NamedTuple):
    """A required Python package. `name` is both its module and its distribution.

    An `optional` one is installed with the rest, but no run is refused for lack of it. One that is
    there already is used up to the version `runs_below`, if that is later than `below`.
    """

    name: str
    lowest: str
    below: str = ""
    optional: bool = False
    runs_below: str = ""

    @property
    def requirement(self) -> str:
        return f"{self.name}>={self.lowest}" + (f",<{self.below}" if self.below else "")

    def accepts(self, version: str) -> bool:
        number, limit = release(version), self.runs_below or self.below
        return release(self.lowest) <= number and (not limit or number < release(limit))


ALWAYS = (
    Package("numba", "0.61"),
    Package("scipy", "1.8"),
    Package("matplotlib", "3.5"),
    Package("jinja2", "2.11"),
    # QGIS's own `requests` would complain of a later one.
    Package("chardet", "4.0", "6", optional=True),
)
# On Windows, earlier wheels use the C++ runtime that QGIS has loaded, and crash if that is old.
OLDEST_HIGHSPY = {"Windows": "1.15.1"}.get(platform.system(), "1.9")
# PuLP 3 is the one to install, since it brings CBC.
SOLVERS = (Package("pulp", "3.3", "4", runs_below="5"), Package("highspy", OLDEST_HIGHSPY))
CLUSTER = (Package("distributed", "2024.1"),)
# How macOS refuses a signed program a library of others, and how it ends one that makes new code.
SIGNATURE, KILLED = re.compile("code signature|Team IDs", re.IGNORECASE), "it was killed"


def release(version: str) -> tuple[int, ...]:
    """Return the first three numbers of a version."""
    return tuple(map(int, re.findall(r"\d+", version)[:3]))


def private_folder() -> Path:
    """Return the folder that we install into. Wheels suit one Python only, so each has its own."""
    version = f"python{sys.version_info.major}.{sys.version_info.minor}"
    return Path(QgsApplication.qgisSettingsDirPath()) / "python" / "viewsite-packages" / version


def waiting_folder() -> Path:
    """Return where a whole new installation waits to take the place of the private folder."""
    return private_folder().with_name(f"{private_folder().name}-new")


def restart_advice() -> str:
    return tr(
        "New packages have been downloaded, but the old ones are in use. Close every QGIS, and "
        "start it again to finish the installation."
    )


def verdict() -> Path:
    """Return the path of the file that says how numba failed its trial. It exists only then."""
    return private_folder().with_name(f"{private_folder().name}-numba-fails.txt")


def activate() -> None:
    """Put the private folder on `sys.path`. It goes last, so it never shadows QGIS's packages."""
    if waiting_folder().is_dir():
        _take_waiting_folder()
    if str(private_folder()) not in sys.path:
        sys.path.append(str(private_folder()))
    sys.path_importer_cache.pop(str(private_folder()), None)
    importlib.invalidate_caches()


def _take_waiting_folder() -> None:
    """Replace the private folder. After a kill or a refusal, the next start of QGIS does it.

    Windows refuses to rename a folder while a library in it is loaded.
    """
    folder = private_folder()
    with suppress(OSError), working_folder(folder.parent) as scratch, ExitStack() as undo:
        if folder.exists():
            undo.callback(folder.rename(scratch / "old").rename, folder)
        waiting_folder().rename(folder)
        undo.pop_all()


def deactivate() -> None:
    if str(private_folder()) in sys.path:
        sys.path.remove(str(private_folder()))


def missing(packages: Iterable[Package]) -> list[Package]:
    """Return the packages that are not installed. It imports none, so it is quick."""
    return [package for package in packages if importlib.util.find_spec(package.name) is None]


def fault(package: Package) -> str:
    """Return why an installed package cannot be used, or "" if it can."""
    try:
        version = getattr(
            importlib.import_module(package.name), "__version__", ""
        ) or metadata.version(package.name)
    except Exception as error:  # a broken numba raises more than ImportError
        return f"{type(error).__name__}: {error}"
    if not package.accepts(version):
        return tr(
            "it is version {version}, and ViewSite needs {requirement}",
            version=version,
            requirement=package.requirement,
        )
    return ""


def is_private(package: Package) -> bool:
    spec = importlib.util.find_spec(package.name)
    return bool(spec and spec.origin and Path(spec.origin).is_relative_to(private_folder()))


def obstacle(packages: Iterable[Package]) -> str:
    """Return what the user has to do before these packages can be used, or ""."""
    remedy = tr(
        "Run ViewSite ▸ Install dependencies in the Processing Toolbox, or `qgis_process run "
        "viewsite:installdependencies`. It needs no restart."
    )
    if waiting_folder().is_dir():
        remedy = restart_advice()
    packages = [package for package in packages if not package.optional]
    if absent := missing(packages):
        text = tr("ViewSite needs Python packages that are not installed: {names}.")
        return f"{text.format(names=', '.join(each.name for each in absent))} {remedy}"
    if verdict().exists():
        text = tr(
            "numba cannot run compiled code in a separate Python of this QGIS ({problem}), so "
            "ViewSite does not start it. Use another build of QGIS, such as conda-forge's. "
            "ViewSite ▸ Install dependencies tries again."
        )
        problem = verdict().read_text(encoding="utf-8")
        return _for_a_signature(problem) or text.format(problem=problem)
    for package in packages:
        if problem := fault(package):
            if not is_private(package):
                remedy = tr(
                    "It belongs to QGIS's Python, which ViewSite does not change. Replace it "
                    "with that Python's pip ({command}), or remove it and run ViewSite ▸ Install "
                    "dependencies. Then restart QGIS.",
                    command=f'python3 -m pip install --upgrade "{package.requirement}"',
                )
            text = tr("The Python package {name} cannot be used: {problem}.")
            text = text.format(name=package.name, problem=problem)
            return _for_a_signature(problem) or f"{text} {remedy}"
    return ""


def _for_a_signature(problem: str) -> str:
    """Return advice if macOS refused a package because of QGIS's code signature, or else ""."""
    if SIGNATURE.search(problem):
        text = tr("macOS does not let the Python of this QGIS load numba, for its code signature.")
    elif problem == KILLED and platform.system() == "Darwin":
        text = tr(
            "macOS ended a trial of numba in a separate Python, probably for the code signature of "
            "this QGIS."
        )
    else:
        return ""
    remedy = tr(
        "The builds from qgis.org are signed that way. QGIS from conda-forge is not, and should "
        "work, though Intel Macs may get an older version: conda create -n qgis -c conda-forge "
        "qgis numba"
    )
    return f"{text} {remedy}"
