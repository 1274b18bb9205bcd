"""What is shipped: the ZIP, the wheel, the dialogs' texts, the translations and the docs."""

import ast
import configparser
import re
import shutil
import string
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest
import reference
from headless import ROOT
from package import write_package
from qgis.core import QgsProcessingAlgorithm, QgsProcessingParameterDefinition

from viewsite import language
from viewsite.core import InputError, Sight
from viewsite.dependencies import packages
from viewsite.support.translation import use_translations

LENGTHS = "HEIGHT$|DISTANCE|MOVE|RADIUS|RANGE|SPACING"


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
    assert f"viewsite/{general['icon']}" in names
    assert all(name in general["about"] for name in ("numba", "scipy", "PuLP", "highspy"))
    project = (ROOT / "pyproject.toml").read_text()
    assert f'version = "{general["version"]}"' in project
    assert all(
        each.requirement in project
        for each in (*packages.ALWAYS[:2], *packages.SOLVERS, *packages.CLUSTER)
    )


def test_the_wheel_gives_the_core_without_qgis(tmp_path):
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
    zipfile.ZipFile(next(tmp_path.glob("source/dist/*.whl"))).extractall(tmp_path / "site")
    assert len(list(tmp_path.glob("site/viewsite/core/**/*.py"))) == len(
        list(ROOT.glob("core/**/*.py"))
    )
    script = """
import sys
sys.modules.update(qgis=None, osgeo=None, PyQt5=None, distributed=None)
from viewsite import core
print(core.solve_covering([[1, 0], [1, 1]], core.FewestSites()).chosen)
"""
    assert (
        subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path / "site", text=True)
        == "(0,)\n"
    )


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
                or parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagAdvanced
            )
        assert main <= 11, algorithm.id()


def test_the_reference_is_up_to_date(provider):
    assert reference.PATH.read_text(encoding="utf-8") == reference.reference(provider), (
        "make reference"
    )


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
