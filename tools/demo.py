"""Sites five towers on a DEM through QGIS Processing: `make demo`, or `make demo DEM=file`."""

import base64
import re
import sys
from pathlib import Path

import headless
import numpy as np

FOLDER = Path("demo-output")
TOWERS, HEIGHT = 5, 30


def write_jacksboro(path: Path) -> Path:
    """Write matplotlib's sample DEM (USGS, Jacksboro fault, Tennessee) as a GeoTIFF in degrees."""
    from matplotlib import cbook
    from osgeo import gdal, gdal_array, osr

    sample = np.load(cbook.get_sample_data("jacksboro_fault_dem.npz", asfileobj=False))
    dataset = gdal_array.OpenArray(sample["elevation"])
    north = max(sample["ymin"], sample["ymax"])
    transform = sample["xmin"], sample["dx"], 0, north, 0, -sample["dy"]
    dataset.SetGeoTransform([float(each) for each in transform])
    dataset.SetProjection(osr.SRS_WKT_WGS84_LAT_LONG)
    gdal.GetDriverByName("GTiff").CreateCopy(str(path), dataset).FlushCache()
    return path


def main() -> None:
    headless.start()
    import processing
    from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsVectorLayer

    class Printer(QgsProcessingFeedback):
        def pushInfo(self, text: str) -> None:
            if not text.startswith("Results:"):
                print(text, flush=True)

        def pushWarning(self, text: str) -> None:
            print("Warning:", text, flush=True)

    FOLDER.mkdir(exist_ok=True)
    dem = Path(sys.argv[1]) if len(sys.argv) > 1 else write_jacksboro(FOLDER / "jacksboro.tif")
    print(
        f"Siting {TOWERS} towers, {HEIGHT} m high, on {dem}. The first run compiles the kernels.",
        flush=True,
    )
    files = {"OUTPUT": "sites.gpkg", "COVERAGE_RASTER": "coverage.tif", "REPORT": "report.html"}
    parameters = {name: str((FOLDER / file).resolve()) for name, file in files.items()}
    try:
        result = processing.run(
            "viewsite:sequentialsiting",
            {"INPUT": str(dem.resolve()), "SITES": TOWERS, "OBSERVER_HEIGHT": HEIGHT, **parameters},
            feedback=Printer(),
        )
    except QgsProcessingException as error:
        sys.exit(str(error))

    print(f"\n{'Rank':>4} {'x':>14} {'y':>14} {'Elevation':>10} {'Adds':>7} {'Total':>7}")
    for site in QgsVectorLayer(result["OUTPUT"]).getFeatures():
        x, y = site.geometry().asPoint()
        shares = f"{site['gain_pct']:6.1f}% {site['cumul_pct']:6.1f}%"
        print(f"{site['rank']:4} {x:14.5f} {y:14.5f} {site['elevation']:8.0f} m {shares}")
    pictures = re.findall(r'base64,([^"]+)', Path(result["REPORT"]).read_text(encoding="utf-8"))
    (FOLDER / "map.png").write_bytes(base64.b64decode(pictures[0]))
    print(f"\nWritten to {FOLDER}/: map.png, {', '.join(files.values())}")


if __name__ == "__main__":
    main()
