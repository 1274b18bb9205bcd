"""Installs what QGIS lacks into the private folder: wheels only, and nothing that QGIS has."""

import json
import platform
import re
import shlex
import sys
import tempfile
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np
import qgis
from qgis.core import QgsProcessingException

from ..support.folders import working_folder
from ..support.translation import tr
from . import packages
from .interpreter import Failure, find_interpreter, find_pip, package_folders, run
from .packages import Package

NETWORK_TROUBLE = re.compile(
    r"connection|network|timed out|name resolution|proxy|ssl|from versions: none", re.IGNORECASE
)
PLAIN_VERSION = re.compile(r"\d+(\.\d+)*((a|b|rc)\d+)?(\.post\d+)?(\.dev\d+)?")
# Some systems crash only on a numba that is imported after QGIS, as it is in every run.
STARTED = "QGIS has started."
START_QGIS = f"""
import os, sys
os.environ["QT_QPA_PLATFORM"] = "offscreen"
sys.path.insert(0, sys.argv[1])
import qgis.core, qgis.gui
application = qgis.core.QgsApplication([], False, sys.argv[2])
application.initQgis()
print("{STARTED}", flush=True)
"""
TINY_KERNEL = "import numba; assert numba.njit(lambda number: number + 1)(1) == 2"
# How QGIS's libraries end is no part of the trial.
END = "import os; os._exit(0)"
# The last numba for Intel Macs needs a numpy below this.
INTEL_MAC_NUMPY = "2.4"


def install(wanted: Sequence[Package], feedback: Any) -> list[str]:
    """Install the missing or broken packages, and return them as "name==version".

    The private folder is replaced whole, or not at all.
    """
    packages.activate()
    absent = packages.missing(wanted)
    ours = [
        each for each in dict.fromkeys([*wanted, *packages.CLUSTER]) if packages.is_private(each)
    ]
    if not absent and not packages.verdict().exists() and not any(map(packages.fault, ours)):
        return []
    if not absent + ours:
        return []
    folder, waiting = packages.private_folder(), packages.waiting_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with working_folder(folder.parent) as scratch:
            installed = _install_into(
                scratch, [each.requirement for each in absent + ours], feedback
            )
            if waiting.exists():
                waiting.rename(scratch / "old")
            (scratch / "new").rename(waiting)
    except OSError as error:
        text = tr(
            "{folder} cannot be written: {reason}. Restart QGIS, check the disk, and run this "
            "again."
        )
        raise QgsProcessingException(text.format(folder=folder, reason=error.strerror)) from None
    except Failure as failure:
        raise QgsProcessingException(_explain(str(failure))) from None
    packages.activate()
    if waiting.exists():
        raise QgsProcessingException(packages.restart_advice())
    # An import that failed halfway leaves parts behind that would spoil the next one.
    for package in (each.name for each in ours if each.name not in sys.modules):
        for module in [each for each in sys.modules if each.startswith(f"{package}.")]:
            del sys.modules[module]
    return installed


def try_numba(feedback: Any) -> None:
    """Check that numba can compile and run a function, and record a failure on disk.

    The check runs in a child process, since a system that forbids new machine code kills whoever
    runs it. A recorded failure stops every run until a later check succeeds.
    """
    try:
        python = find_interpreter(feedback)
    except QgsProcessingException:
        return
    try:
        _run_trial(python, feedback)
    except Failure as failure:
        packages.verdict().parent.mkdir(parents=True, exist_ok=True)
        packages.verdict().write_text(_cause_of(failure), encoding="utf-8")
    else:
        packages.verdict().unlink(missing_ok=True)


def _run_trial(python: Path, feedback: Any) -> None:
    script, home = "\n".join([START_QGIS, TINY_KERNEL, END]), Path(qgis.__file__).parents[1]
    with working_folder(Path(tempfile.gettempdir())) as profile:
        try:
            run([python, "-c", script, home, profile], feedback, with_private=True)
        except Failure as failure:
            if STARTED in str(failure):
                raise
            # A bare Python that cannot start QGIS says nothing about numba.
            run([python, "-c", TINY_KERNEL], feedback, with_private=True)


def _cause_of(failure: Failure) -> str:
    """Return the one line of the child's output that best explains its failure."""
    lines = str(failure).replace(STARTED, "").strip().splitlines()
    if signed := next(filter(packages.SIGNATURE.search, lines), None):
        return signed
    if failure.code < 0 or not lines:
        return packages.KILLED if failure.code == -9 else f"exit code {failure.code}"
    return lines[-1]


def _require_numba_for(numpy: str) -> None:
    is_intel_mac = (platform.system(), platform.machine()) == ("Darwin", "x86_64")
    if is_intel_mac and packages.release(numpy) >= packages.release(INTEL_MAC_NUMPY):
        text = tr(
            "The last numba for Intel Macs needs a numpy below {limit}, and this QGIS has "
            "{version}. Install QGIS and numba together from conda-forge."
        )
        raise QgsProcessingException(text.format(limit=INTEL_MAC_NUMPY, version=numpy))


def _without_pip(requirements: list[str], numpy: str) -> str:
    """Return the advice for a Python without pip.

    It includes a command for the pip of any other Python, such as the one outside a Flatpak.
    """
    text = tr(
        "This Python has no pip, and none could be fetched. Install it (on Debian and Ubuntu: "
        "sudo apt install python3-pip), and run this again. In a Flatpak, run this command in a "
        "terminal instead, and then run this again:"
    )
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    command = ["python3", "-m", "pip", "install", "--only-binary=:all:", "--python-version", python]
    command += ["--target", str(packages.private_folder()), f"numpy=={numpy}", *requirements]
    return f"{text}\n{shlex.join(command)}"


def _install_into(scratch: Path, requirements: list[str], feedback: Any) -> list[str]:
    if any(each.startswith("numba") for each in requirements):
        _require_numba_for(np.__version__)
    if not (pip := find_pip(find_interpreter(feedback), scratch, feedback)):
        raise QgsProcessingException(_without_pip(requirements, np.__version__))
    pip += [
        "install",
        "--only-binary=:all:",
        "--disable-pip-version-check",
        "--no-input",
        "--retries=1",
    ]
    own = _packages_of_qgis()
    pins, report = scratch / "pins.txt", scratch / "report.json"
    pins.write_text(
        "".join(
            f"{name}=={version}\n"
            for name, version in own.items()
            if PLAIN_VERSION.fullmatch(version)
        )
    )

    feedback.pushInfo(
        tr("Looking for versions that suit the numpy {version} of QGIS…", version=own.get("numpy"))
    )
    feedback.setProgress(10)
    # With a prefix, pip does not object to an externally managed Python, which is left untouched.
    run(
        [
            *pip,
            "--dry-run",
            "--prefix",
            scratch,
            "--report",
            report,
            "--constraint",
            pins,
            *requirements,
        ],
        feedback,
    )
    plan = {
        _canonical(each["metadata"]["name"]): each["metadata"]["version"]
        for each in json.loads(report.read_text("utf-8"))["install"]
    }
    if clashes := sorted(plan.keys() & own.keys()):
        text = tr(
            "Other versions of {names} are needed than QGIS has, and ViewSite does not replace "
            "those. Upgrade QGIS."
        )
        raise QgsProcessingException(text.format(names=", ".join(clashes)))

    chosen = [f"{name}=={version}" for name, version in sorted(plan.items())]
    feedback.pushInfo(tr("Installing {names}…", names=", ".join(chosen)))
    feedback.setProgress(50)
    run([*pip, "--no-deps", "--target", scratch / "new", *chosen], feedback)
    return chosen


def _packages_of_qgis() -> dict[str, str]:
    found: dict[str, str] = {}
    for distribution in metadata.distributions(path=package_folders()):
        if name := distribution.metadata["Name"]:
            found.setdefault(_canonical(name), distribution.version)
    return found


def _canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


def _explain(printed: str) -> str:
    text = tr("The packages could not be installed, and nothing was changed. pip said:")
    if NETWORK_TROUBLE.search(printed):
        text = tr(
            "The packages could not be downloaded, and nothing was changed. Check the internet "
            "connection; behind a proxy, set HTTPS_PROXY in Settings ▸ Options ▸ System. pip "
            "said:"
        )
    return "\n".join([text, *printed.strip().splitlines()[-6:]])
