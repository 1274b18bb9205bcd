"""The real QGIS desktop and qgis_process, with a clean profile and the packaged ZIP."""

import json
import os
import shutil
import subprocess
import sysconfig
import zipfile
from pathlib import Path

import pytest
from package import write_package
from terrains import mountains
from workbench import rows


@pytest.fixture
def environment(tmp_path):
    """The packages of this virtual environment stand in for installed dependencies."""
    return os.environ | {
        "PYTHONPATH": sysconfig.get_path("purelib"),
        "PATH": "/usr/bin:/bin",
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
        "LANG": "C.UTF-8",
    }


def test_the_desktop(work, tmp_path, environment):
    write_package(tmp_path)
    Path(work.raster(mountains((400, 400)))).rename(tmp_path / "dem.tif")
    settings = tmp_path / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    settings.parent.mkdir(parents=True)
    # No news feed, so that the test stays on this machine.
    settings.write_text(
        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n"
    )
    script = Path(__file__).with_name("desktop_script.py")
    command = [
        "xvfb-run",
        "-a",
        "qgis",
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        tmp_path,
        "--code",
        script,
    ]
    environment |= {"VIEWSITE_FINDINGS": str(tmp_path), "QT_QPA_PLATFORM": "xcb"}
    subprocess.run(command, env=environment, timeout=400, check=True, capture_output=True)
    findings = json.loads((tmp_path / "findings.json").read_text())
    assert "error" not in findings, findings["error"]
    assert findings == {
        "providers": [1, 0, 1],
        "layers": ["Coverage", "Sites", "Total viewshed", "dem"],
        "ramp": "singlebandpseudocolor",
        "alphas": [0, 255, 255, 255],
        "sites": [3, True, "rank", "Observer height (m)"],
        "after cancel": [4, False, 0],
        "left behind": [],
        "after reload": 1,
    }


def test_qgis_process(work, tmp_path, environment):
    zipfile.ZipFile(write_package(tmp_path)).extractall(
        tmp_path / "profiles" / "default" / "python" / "plugins"
    )

    # The wrapper script of Debian 12 passes an option that the program does not know.
    program = shutil.which("qgis_process.bin") or "qgis_process"

    def qgis_process(*arguments):
        return subprocess.run(
            [program, *arguments],
            env=environment,
            timeout=400,
            capture_output=True,
            text=True,
        )

    qgis_process("plugins", "enable", "viewsite")
    output = work.path(".gpkg")
    run = (
        "run",
        "viewsite:sequentialsiting",
        "--",
        f"INPUT={work.raster(mountains((50, 50)))}",
        "SITES=2",
        f"OUTPUT={output}",
    )
    assert "SITE_COUNT:\t2" in qgis_process(*run).stdout
    assert len(rows(output)) == 2

    # A numba that fails on import leaves the plugin listed, with a message that says what to do.
    (tmp_path / "numba.py").write_text("raise SystemError('broken')")
    environment["PYTHONPATH"] = f"{tmp_path}:{environment['PYTHONPATH']}"
    refusal = qgis_process(*run)
    assert "numba cannot be used" in refusal.stderr
    assert "Traceback" not in refusal.stderr
