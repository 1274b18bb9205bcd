"""Missing packages, and installing them. pip is kept to a folder of wheels that the test makes."""

import importlib
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from kills import after_each_kill
from workbench import Feedback

from viewsite.dependencies import interpreter, packages
from viewsite.dependencies.packages import Package


def write_wheel(folder, name, version, *requirements, code=""):
    info = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}/__init__.py", f"__version__ = '{version}'\n{code}")
        needs = "".join(f"Requires-Dist: {each}\n" for each in requirements)
        wheel.writestr(
            f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{needs}"
        )
        wheel.writestr(
            f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
        )
        wheel.writestr(f"{info}/RECORD", "")


@pytest.fixture
def wheels(work, monkeypatch, tmp_path):
    folder = tmp_path / "wheels"
    folder.mkdir()
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(folder))
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(packages, "SOLVERS", (Package("madeup", "1.0"),))
    monkeypatch.setattr(packages.QgsApplication, "qgisSettingsDirPath", lambda: str(work.folder))
    yield folder
    for name in ("madeup", "helper"):
        sys.modules.pop(name, None)


def test_installs_what_suits_numpy_and_needs_no_restart(work, wheels):
    write_wheel(wheels, "madeup", "2.0", "numpy>=99")
    write_wheel(wheels, "madeup", "1.5", "numpy", "helper", code="import helper")
    write_wheel(wheels, "helper", "3.0")
    write_wheel(wheels, "numpy", "99.0")
    assert work.run("installdependencies")["INSTALLED"] == "helper==3.0, madeup==1.5"
    folder = packages.private_folder()
    assert Path(importlib.import_module("madeup").__file__).is_relative_to(folder)
    assert (sys.path[-1], list(folder.glob("numpy*"))) == (str(folder), [])
    assert list(folder.parent.iterdir()) == [folder]
    assert work.run("installdependencies")["INSTALLED"] == ""


def test_a_broken_private_package_is_replaced(work, wheels):
    write_wheel(wheels, "madeup", "1.5")
    (packages.private_folder() / "madeup").mkdir(parents=True)
    (packages.private_folder() / "madeup" / "__init__.py").write_text(
        "raise SystemError('wrong numpy')"
    )
    packages.activate()
    assert "SystemError: wrong numpy. Run ViewSite ▸ Install" in packages.obstacle(packages.SOLVERS)
    assert work.run("installdependencies")["INSTALLED"] == "madeup==1.5"


def test_a_repair_of_loaded_libraries_ends_with_the_next_start(work, wheels, monkeypatch):
    write_wheel(wheels, "madeup", "1.5")
    folder, rename = packages.private_folder(), Path.rename
    (folder / "madeup").mkdir(parents=True)
    (folder / "madeup" / "__init__.py").write_text("__version__ = '0.1'")

    def guarded(source, target):
        if source == folder and "madeup" in sys.modules:
            raise PermissionError(13, "Access is denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", guarded)
    for _ in range(2):
        assert "Close every QGIS" in work.refusal("installdependencies")
    assert "Close every QGIS" in packages.obstacle(packages.SOLVERS)
    del sys.modules["madeup"]
    packages.activate()
    assert (packages.obstacle(packages.SOLVERS), list(folder.parent.iterdir())) == ("", [folder])


def test_a_kill_while_the_folders_are_swapped_loses_no_packages(work, wheels, monkeypatch):
    for folder, age in ((packages.private_folder(), "old"), (packages.waiting_folder(), "new")):
        folder.mkdir(parents=True)
        (folder / age).touch()
    copies = list(after_each_kill(work.folder, packages.activate))
    assert len(copies) > 3
    for copy in copies:
        monkeypatch.setattr(packages.QgsApplication, "qgisSettingsDirPath", copy.as_posix)
        packages.activate()
        assert [each.name for each in packages.private_folder().iterdir()] == ["new"]


def test_no_download_is_explained(work, wheels):
    assert "Check the internet connection" in work.refusal("installdependencies")
    assert not list(packages.private_folder().iterdir())


def test_a_missing_package_says_what_to_do(work, monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    message = work.refusal("totalviewshed", INPUT=work.raster(np.zeros((2, 2))))
    assert "not installed: numba. Run ViewSite ▸ Install dependencies" in message


@pytest.mark.parametrize("package", [Package("numpy", "99.0"), Package("numpy", "0.1", "1")])
def test_an_unsuitable_package_of_qgis_is_left_to_the_user(package):
    assert f'pip install --upgrade "{package.requirement}"' in packages.obstacle([package])


def test_pulp_3_is_installed_and_pulp_4_is_used():
    pulp = packages.SOLVERS[0]
    assert pulp.requirement == "pulp>=3.3,<4"
    assert list(map(pulp.accepts, ["3.2.2", "3.3.0", "4.4.0", "5.0"])) == [False, True, True, False]


@pytest.mark.parametrize(("system", "is_fine"), [("Windows", False), ("Linux", True)])
def test_windows_needs_a_highspy_with_its_own_runtime(monkeypatch, system, is_fine):
    monkeypatch.setattr(packages.platform, "system", lambda: system)
    spec = importlib.util.find_spec(packages.__name__)
    spec.loader.exec_module(there := importlib.util.module_from_spec(spec))
    assert list(map(there.SOLVERS[1].accepts, ["1.15.0", "1.15.1"])) == [is_fine, True]


@pytest.mark.parametrize(
    ("executable", "prefix", "python"),
    [
        ("OSGeo4W/bin/qgis-bin.exe", "OSGeo4W/apps/Python312", "OSGeo4W/apps/Python312/python.exe"),
        ("QGIS.app/Contents/MacOS/QGIS", "elsewhere", "QGIS.app/Contents/MacOS/bin/python3"),
        (
            "QGIS.app/Contents/MacOS/QGIS",
            "QGIS.app/Contents/Frameworks",
            "QGIS.app/Contents/MacOS/python",
        ),
    ],
)
def test_the_interpreter_is_found_where_qgis_is_the_executable(
    tmp_path, executable, prefix, python
):
    for path in (tmp_path / executable, tmp_path / python):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    assert (
        next(interpreter.likely_interpreters(tmp_path / executable, tmp_path / prefix))
        == tmp_path / python
    )


def test_a_python_without_pip_gets_one(tmp_path):
    bare = tmp_path / "python"
    bare.write_text(f'#!/bin/sh\n[ "$1" = -m ] && exit 1\nexec "{sys.executable}" "$@"\n')
    bare.chmod(0o755)
    pip = interpreter.find_pip(bare, tmp_path, Feedback())
    assert ".whl" in str(pip[1])
    assert "pip" in interpreter.run([*pip, "--version"], Feedback())
