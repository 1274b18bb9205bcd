"""The real QGIS desktop and qgis_process, with a clean profile and the packaged ZIP."""

import os
import shutil
import sysconfig
import zipfile
from pathlib import Path

import pytest
from demo import write_jacksboro
from desktop import PATH, command_for
from package import write_package
from supervision import Stalled, supervise
from terrains import mountains
from workbench import rows

from viewsite.core.runtime.cache import cache_folder


@pytest.fixture
def environment(tmp_path):
    """The packages of this virtual environment stand in for installed dependencies."""
    # `make test` keeps OpenBLAS to one thread, which a user's QGIS does not.
    usual = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    return usual | {
        "PYTHONPATH": sysconfig.get_path("purelib"),
        "PATH": PATH,
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
        "LANG": "C.UTF-8",
    }


def desktop(folder, environment, script, *options):
    """Runs the desktop until `script` quits it."""
    return supervise(
        command_for(folder, script, *options),
        # Freed memory is overwritten, so that a use of it crashes every time.
        env=environment
        | {
            "VIEWSITE_DESKTOP_FOLDER": str(folder),
            "QT_QPA_PLATFORM": "xcb",
            "MALLOC_PERTURB_": "165",
        },
        signs=[folder / "log.txt", folder / "progress.txt", cache_folder()],
    )


def variants():
    """Return the environment variables of each run. Only `make desktop-tests` asks for several."""
    if not (count := int(os.environ.get("VIEWSITE_DESKTOP_TESTS", 0))):
        return [{}]
    shuffled = [{"VIEWSITE_ORDER": str(seed)} for seed in range(count)]
    return [*shuffled, {"VIEWSITE_ORDER": "small", "VIEWSITE_STACK": "512"}]


@pytest.mark.parametrize("variant", variants())
def test_a_whole_job_in_the_desktop(tmp_path, environment, variant):
    write_package(tmp_path)
    write_jacksboro(tmp_path / "dem.tif")
    script = Path(__file__).with_name("desktop_script.py")
    (tmp_path / "log.txt").touch()
    environment["PYTHONPATH"] += f":{script.parent}"
    try:
        done = desktop(tmp_path, environment | variant, script)
    except Stalled as error:
        pytest.fail(f"{error}\n{(tmp_path / 'log.txt').read_text()}")
    log = (tmp_path / "log.txt").read_text()
    assert log.endswith("done\n"), log + done.stdout[-6000:] + done.stderr[-2000:]
    assert done.returncode == 0, done.stderr[-2000:]


def test_the_language_given_on_the_command_line(tmp_path, environment):
    zipfile.ZipFile(write_package(tmp_path)).extractall(tmp_path / "plugins")
    script = tmp_path / "script.py"
    script.write_text(f"""
import os, sys
from qgis.core import QgsApplication
sys.path.append({str(tmp_path / "plugins")!r})
import viewsite
plugin = viewsite.classFactory(None)
plugin.initProcessing()
os.write(1, plugin.provider.algorithm("viewshed").displayName().encode())
os._exit(0)
""")
    assert "Cuenca visual" in desktop(tmp_path, environment, script, "--lang", "es").stdout


def test_qgis_process(work, tmp_path, environment):
    zipfile.ZipFile(write_package(tmp_path)).extractall(
        tmp_path / "profiles" / "default" / "python" / "plugins"
    )

    # The wrapper script of Debian 12 passes an option that the program does not know.
    wrapper = shutil.which("qgis_process", path=PATH)
    program = shutil.which(f"{wrapper}.bin") or wrapper

    def qgis_process(*arguments):
        return supervise([program, *arguments], environment, [cache_folder()])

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
