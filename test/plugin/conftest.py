import gc
import os

import pytest
from headless import start_processing
from qgis.core import QgsMapLayer
from qgis.PyQt import sip

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# QGIS would otherwise leave files of statistics beside the public data.
os.environ["GDAL_PAM_ENABLED"] = "NO"
# Some builds of QGIS let PROJ download its grids.
os.environ["PROJ_NETWORK"] = "OFF"


@pytest.fixture(scope="session")
def provider(qgis_app):
    plugin = start_processing()
    yield plugin.provider
    # Layers and models that are collected after QGIS has shut down crash the process.
    # Some outlive a collection, since QGIS never frees the frames of an error that it catches.
    gc.collect()
    for layer in [each for each in gc.get_objects() if issubclass(type(each), QgsMapLayer)]:
        if not sip.isdeleted(layer) and sip.ispyowned(layer):
            sip.delete(layer)
    plugin.unload()


@pytest.fixture
def work(provider, tmp_path):
    """Makes layers in a folder with an awkward name, and runs algorithms on them."""
    from workbench import Workbench

    folder = tmp_path / "año de trabajo"
    folder.mkdir()
    return Workbench(folder)
