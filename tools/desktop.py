"""The real QGIS desktop on a virtual screen, with a clean profile and a script that drives it."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

ROOT = Path(__file__).absolute().parents[1]
# Without the virtual environment, whose Python QGIS would take for its own.
PATH = f"{Path(shutil.which('qgis') or '/usr/bin/qgis').parent}:/usr/bin:/bin"


def command_for(folder: Path, script: Path, *options: str) -> list[Any]:
    """Make a clean profile in `folder`, and return the command that starts QGIS with `script`."""
    settings = folder / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    settings.parent.mkdir(parents=True)
    # No news feed or fonts, so that it stays on this machine; and no question as it quits.
    settings.write_text(
        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\nhttpsfeedqgisorg\\disabled=true\n"
        "[fonts]\ndownloadMissingFonts=false\n"
        "[app]\naskToSaveMemoryLayers=false\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n"
    )
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1400x900x24"]
    qgis = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", folder, *options]
    return [*screen, *qgis, "--code", script]


def drive(folder: Path, script: Path, variables: dict[str, str] | None = None) -> str:
    """Run a script that calls `desktop_user.run_with_checkout`, and return its log."""
    folders = sysconfig.get_path("purelib"), ROOT / "tools", ROOT / "test" / "plugin", script.parent
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(map(str, folders)),
        "PATH": PATH,
        "VIEWSITE_DESKTOP_FOLDER": str(folder),
        "QT_QPA_PLATFORM": "xcb",
        **(variables or {}),
    }
    subprocess.run(command_for(folder, script), env=environment, capture_output=True, check=False)
    if not (log := (folder / "log.txt").read_text()).endswith("done\n"):
        raise SystemExit(log)
    return log
