"""What is shipped: the ZIP, the wheel, the dialogs' texts, the translations and the docs."""

import ast
import configparser
import os
import re
import shutil
import string
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import api
import pytest
import reference
from demo import write_jacksboro
from headless import ROOT
from package import write_package
from qgis.core import QgsProcessingAlgorithm, QgsProcessingParameterDefinition
from workbench import rows

from viewsite import core, language
from viewsite.core import InputError, Sight
from viewsite.dependencies import packages
from viewsite.support.translation import use_translations

LENGTHS = "HEIGHT$|DISTANCE|MOVE|RADIUS|RANGE|SPACING"
# Debian's pyproj looks for its data in the virtual environment, and not beside the real Python.
WITHOUT_QGIS = """
import sys, pyproj
sys.modules.update(qgis=None, osgeo=None, PyQt5=None, distributed=None)
if pyproj.__file__.startswith("/usr/lib"):
    pyproj.datadir.set_data_dir("/usr/share/proj")
"""


def test_the_zip_meets_the_plugin_repositorys_rules(tmp_path):
    path = write_package(tmp_path)
    archive = zipfile.ZipFile(path)
    names = archive.namelist()
    assert path.stat().st_size < 25e6
    assert {name.split("/")[0] for name in names} == {"viewsite"}
    assert {"viewsite/LICENSE", "viewsite/__init__.py", "viewsite/i18n/viewsite_es.qm"} <= set(
        names
    )
    assert not [
        name for name in names if re.search(r"/\.|/test|__pycache__|\.(so|dll|exe|c|sh)$", name)
    ]
    metadata = configparser.ConfigParser()
    metadata.read_string(archive.read("viewsite/metadata.txt").decode())
    general = metadata["general"]
    assert general["qgisMaximumVersion"] == "4.99"
    assert "supportsQt6" not in general
    assert f"viewsite/{general['icon']}" in names
    assert all(name in general["about"] for name in ("numba", "scipy", "PuLP", "highspy"))
    project = (ROOT / "pyproject.toml").read_text()
    assert f'version = "{general["version"]}"' in project
    assert all(
        each.requirement in project
        for each in (*packages.ALWAYS[:2], *packages.SOLVERS, *packages.CLUSTER)
    )


def test_the_installed_wheel_runs_the_manuals_job_without_qgis(work, tmp_path):
    shutil.copytree(
        ROOT,
        tmp_path / "source",
        ignore=shutil.ignore_patterns(".*", "build", "dist", "demo-output"),
    )
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "source"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    site, wheel = tmp_path / "site", next(tmp_path.glob("source/dist/*.whl"))
    install = "install", "--no-deps", "--no-index", "--target", site, wheel
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    assert len(list(site.glob("viewsite/core/**/*.py"))) == len(list(ROOT.glob("core/**/*.py")))
    assert (site / "viewsite" / "py.typed").exists()

    manual = (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", manual.split("## Python without QGIS")[1], re.S)
    write_jacksboro(tmp_path / "jacksboro.tif")
    printed = subprocess.check_output(
        [sys.executable, "-c", "\n".join([WITHOUT_QGIS, *examples])],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site)},
        text=True,
    )
    assert printed.splitlines() == re.findall(r"print\(.*\)  # (.*)", "".join(examples))

    # The plugin measures the cells in degrees by other means, and has to agree.
    given = {"OBSERVERS": str(tmp_path / "towers.gpkg"), "OBSERVER_HEIGHT": 30}
    report = work.run("coveragereport", INPUT=str(tmp_path / "jacksboro.tif"), **given)
    last = rows(given["OBSERVERS"])[-1]
    assert report["COVERAGE"] == pytest.approx(last["cumulative"], abs=0.01)


def test_every_dialog_explains_itself(provider):
    assert len(provider.algorithms()) == 18
    for algorithm in provider.algorithms():
        assert not algorithm.icon().pixmap(16).isNull()
        assert algorithm.group()
        assert len(algorithm.tags()) >= 4
        assert 20 < len(algorithm.shortDescription()) < 80 < len(algorithm.shortHelpString())
        assert algorithm.flags() & QgsProcessingAlgorithm.Flag.FlagSupportsBatch
        assert not algorithm.flags() & QgsProcessingAlgorithm.Flag.FlagNoThreading
        main = 0
        for parameter in algorithm.parameterDefinitions():
            assert parameter.help().endswith("."), parameter.name()
            if parameter.type() == "number" and re.search(LENGTHS, parameter.name()):
                assert "(m" in parameter.description(), parameter.name()
            main += not (
                parameter.isDestination()
                or parameter.name() in ("REQUIREMENTS", "BUDGET", "SITE_COST", "PRIVATE")
                or parameter.name() in ("POWER_FIELD", "POWER_UNIT", "GAIN_FIELD")
                or parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagAdvanced
            )
        # Besides a tender's own fields, and the columns of a list of radios.
        assert main <= 11, algorithm.id()


def test_the_reference_is_up_to_date(provider):
    assert reference.PATH.read_text(encoding="utf-8") == reference.reference(provider), (
        "make reference"
    )
    assert api.PATH.read_text(encoding="utf-8") == api.page(), "make reference"
    assert set(core.__all__) <= set(" ".join(api.SECTIONS.values()).split())


def test_every_link_in_the_manual_leads_somewhere():
    def anchors(page):
        titles = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in titles}

    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        text = page.read_text(encoding="utf-8")
        for file, anchor in re.findall(r"\]\((?!http)([\w./]*)#?([\w-]*)\)", text):
            target = page.parent / file if file else page
            assert target.exists(), (page, file)
            assert not anchor or anchor in anchors(target), (page, file, anchor)


def test_every_text_can_be_extracted_and_is_translated():
    texts = set()
    for path in [
        *ROOT.glob("*.py"),
        *(
            path
            for folder in ("algorithms", "core", "dependencies", "panel", "support")
            for path in (ROOT / folder).rglob("*.py")
        ),
    ]:
        for call in (
            node
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.Call)
        ):
            if getattr(call.func, "id", "") == "tr":
                assert isinstance(call.args[0], ast.Constant), (path, call.lineno)
                texts.add(call.args[0].value)
            elif getattr(call.func, "id", getattr(call.func, "attr", "")) in (
                "InputError",
                "warn",
                "info",
            ):
                assert not isinstance(call.args[0], ast.Constant), (path, call.lineno)

    def placeholders(text):
        return {parts[1:3] for parts in string.Formatter().parse(text) if parts[1]}

    for file in ROOT.glob("i18n/*.ts"):
        messages = {
            each.findtext("source"): each.find("translation")
            for each in ElementTree.parse(file).iter("message")
        }
        assert messages.keys() == texts, "make translations"
        for source, translation in messages.items():
            assert translation.text, source
            assert translation.get("type") is None, source
            assert placeholders(translation.text) == placeholders(source), source


def test_spanish_reaches_the_dialogs_and_the_cores_errors(provider):
    language.speak("es_MX")
    try:
        algorithm = provider.algorithm("viewshed").create()
        assert algorithm.displayName() == "Cuenca visual"
        assert algorithm.parameterDefinition("AZIMUTH_FROM").description().startswith("Acimut")
        with pytest.raises(InputError, match="-1 es negativo"):
            Sight(-1)
    finally:
        use_translations(None)
