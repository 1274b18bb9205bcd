import gc
import os

import pytest
from headless import import_viewsite, start_processing

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# QGIS would otherwise leave files of statistics beside the public data.
os.environ["GDAL_PAM_ENABLED"] = "NO"
import_viewsite()


@pytest.fixture(scope="session")
def provider(qgis_app):
    plugin = start_processing()
    yield plugin.provider
    # Layers and models that are collected after QGIS has shut down crash the process.
    gc.collect()
    plugin.unload()


@pytest.fixture
def work(provider, tmp_path):
    """Makes layers in a folder with an awkward name, and runs algorithms on them."""
    from workbench import Workbench

    folder = tmp_path / "año de trabajo"
    folder.mkdir()
    return Workbench(folder)
