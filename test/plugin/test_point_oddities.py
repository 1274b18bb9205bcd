"""What a layer seems to say of its points, and a run must not pass over in silence."""

import zipfile

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProject, QgsProperty, QgsVectorLayer
from workbench import box, cells, read, rows, xy

FLAT = np.full((20, 20), 100.0)
PLACES = "3.0009,42.4516", "3.0031,42.4486"


def sites(work, observers, **parameters):
    return work.assess(observers, work.raster(FLAT), **parameters)["OUTPUT"]


def refused(work, observers, **parameters):
    return work.refusal("viewshed", INPUT=work.raster(FLAT), OBSERVERS=observers, **parameters)


def mast(place, altitude=0, mode="clampToGround"):
    mode = f"<altitudeMode>{mode}</altitudeMode>"
    return f"<Point>{mode}<coordinates>{place},{altitude}</coordinates></Point>"


def kml(work, *shapes, ending=".kml"):
    """With each shape in a folder of its own."""
    folders = "".join(
        f"<Folder><name>F{n}</name><Placemark><name>M{n}</name>{shape}</Placemark></Folder>"
        for n, shape in enumerate(shapes, 1)
    )
    text = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}</Document></kml>'
    path = work.folder / f"masts{ending}"
    if ending == ".kmz":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("doc.kml", text)
    else:
        path.write_text(text)
    return str(path)


def test_lookalike_fields_draw_one_warning(work):
    layer = work.points([(3, 3)], Height_m=[30], range=["2 km"], bearing=[90], fov=[60])
    own = sites(work, layer)
    assert len(work.log.warnings) == 1
    assert work.warned("“Height_m” → observ_hgt; “range” → radius; “bearing” → heading_tn")
    for observers, parameters in (
        (own, {}),
        (layer, {"USE_POINT_FIELDS": False}),
        (work.points([(3, 3)], height=[30], OFFSETA=[5], range=["Sierra"]), {}),
    ):
        sites(work, observers, **parameters)
        assert work.log.warnings == []


def test_survey_noise_in_building_heights(work):
    def buildings(*heights):
        layer = work.layer([box(n, 0, n + 1, 2) for n in range(3)], h=list(heights))
        return {"INPUT": work.raster(FLAT), "BUILDINGS": layer, "HEIGHT_FIELD": "h"}

    surface = read(work.run("addbuildings", **buildings(-0.1, 8, -0.9))["OUTPUT"])
    assert surface[:3, 0].tolist() == [100, 108, 100]
    assert len(work.log.warnings) == work.warned("get 0: 1, 3") == 1
    message = work.refusal("addbuildings", **buildings("-2", "8", "tall"))
    assert "feature 1, field h: -2 is negative" in message
    assert "2 buildings have a height that cannot be used: 1, 3" in message


@pytest.mark.parametrize("ending", [".kml", ".kmz"])
def test_every_folder_is_read(work, ending):
    found = sites(work, kml(work, *map(mast, PLACES), ending=ending))
    assert [site["Name"] for site in rows(found)] == ["M1", "M2"]
    assert (len(set(cells(found))), work.log.warnings) == (2, [])


def test_a_folder_of_paths_beside_the_masts(work):
    path = f"<LineString><coordinates>{' '.join(PLACES)}</coordinates></LineString>"
    assert [site["Name"] for site in rows(sites(work, kml(work, path, mast(PLACES[0]))))] == ["M2"]
    assert len(work.log.warnings) == work.warned("left out: 1 (M1)") == 1


def test_the_other_tables_of_a_geopackage_are_named(work):
    path = work.path(".gpkg")
    gdal.VectorTranslate(path, kml(work, *map(mast, PLACES)), format="GPKG")
    assert len(rows(sites(work, path))) == 1
    assert len(work.log.warnings) == work.warned("“F1” is used, and not “F2”") == 1
    for chosen in (f"{path}|layername=F2", QgsVectorLayer(path)):
        sites(work, chosen)
        assert work.log.warnings == []


def test_a_zero_among_ranges_is_named(work):
    own = sites(work, work.points([(3, 3), (5, 5), (7, 7)], radius=[300, 0, 300]))
    assert len(work.log.warnings) == work.warned("no limit: 2.") == 1
    for observers in (own, work.points([(3, 3), (5, 5)], radius=[0, 0])):
        sites(work, observers)
        assert work.log.warnings == []
    sites(work, work.points([(3, 3), (5, 5)], observ_hgt=[0, 20]))
    assert work.warned("a height of 0: 1.") == 1


def test_equal_vertical_angles_are_refused(work):
    message = refused(work, work.points([(3, 3)], VERT1=[0], VERT2=[0]))
    assert "feature 1, field VERT2, VERT1: equal vertical angles" in message
    message = refused(work, work.points([(3, 3)]), MIN_ANGLE=5, MAX_ANGLE=5)
    assert "(MAX_ANGLE): equal vertical angles" in message


def test_an_altitude_is_warned_of(work):
    shapes = ["POINT Z({} {} {})".format(*xy(3, 3), z) for z in (0, 104, 400)]
    sites(work, work.layer(shapes))
    assert len(work.log.warnings) == work.warned("not used: 3. Put") == work.warned("observ_hgt")
    assert work.log.warnings
    sites(work, work.layer(shapes, observ_hgt=[5, 5, 300]))
    assert work.log.warnings == []
    sites(work, work.layer(["MULTIPOINT Z(({} {} 400), ({} {} 0))".format(*xy(-3, 3), *xy(3, 3))]))
    assert not work.warned("altitude")
    sites(work, kml(work, mast(PLACES[0], 30, "relativeToGround"), mast(PLACES[1], 400)))
    assert work.warned("not used: 1 (M1). Put") == 1


@pytest.mark.parametrize("expression", ["", '"mast" * 2', 'coalesce("mast", 5)', "$y"])
def test_a_field_as_a_parameter_is_refused(work, expression):
    value = QgsProperty.fromExpression(expression) if expression else QgsProperty.fromField("mast")
    message = refused(work, work.points([(3, 3)], mast=[30]), OBSERVER_HEIGHT=value)
    assert "(OBSERVER_HEIGHT) takes one value" in message
    assert "observ_hgt, target_hgt, radius" in message


def test_a_property_with_one_value_works(work):
    layer = QgsProject.instance().addMapLayer(work.points([(3, 3)], mast=[30]))
    expressions = (
        "10 * 3",
        "aggregate('masts', 'max', \"mast\")",
        "attribute(get_feature_by_id('masts', 1), 'mast')",
    )
    try:
        for value in (QgsProperty.fromValue(30), *map(QgsProperty.fromExpression, expressions)):
            assert rows(sites(work, layer, OBSERVER_HEIGHT=value))[0]["observ_hgt"] == 30
    finally:
        QgsProject.instance().removeMapLayer(layer)
