"""The many ways in which a table or a file says where its rows are."""

import json

import numpy as np
import pytest
from workbench import cells, in_degrees, point, rows, xy

FLAT = np.full((30, 40), 100.0)


def demand(work, targets, **parameters):
    return work.assess(work.points([(1, 1)]), TARGETS=targets, **parameters)["TOTAL_WEIGHT"]


@pytest.mark.parametrize(
    "header",
    [
        *(
            "xlong,ylat",
            "Longitud,Latitud",
            "decimalLongitude,decimalLatitude",
            "site_lon,site_lat",
        ),
        *(
            "Längengrad,Breitengrad",
            "LONDEC,LATDEC",
            "Долгота,Широта",
            "经度,纬度",
            "X (lon),Y (lat)",
        ),
    ],
)
def test_other_names_for_coordinates(work, header):
    table = work.file("population,{}\n9,{},{}".format(header, *in_degrees(*xy(9, 30))))
    assert (cells(work.assess(table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


@pytest.mark.parametrize(
    "header", ["Rechtswert,Hochwert", "UTM_E,UTM_N", "coordX,coordY", "x_l93,y_l93"]
)
def test_other_names_for_x_and_y(work, header):
    table = work.file("{}\n{},{}".format(header, *xy(9, 30)))
    assert (cells(work.assess(table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


def test_degrees_and_minutes_in_columns_of_their_own(work):
    x, y = (
        f"{each // 1:.0f},{each * 60 % 60 // 1:.0f},{each * 3600 % 60:.2f}"
        for each in in_degrees(*xy(9, 30))
    )
    header = ",".join(
        f"{axis}_{part}" for axis in ("lat", "lon") for part in ("deg", "min", "sec", "dir")
    )
    table = work.file(f"{header}\n{y},N,{x},E")
    assert (cells(work.assess(table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


def test_several_geometries_in_a_table(work):
    corners = (
        in_degrees(*xy(row - 0.5, column - 0.5))
        for row, column in ((5, 5), (5, 15), (9, 15), (9, 5), (5, 5))
    )
    shape = "POLYGON(({}))".format(", ".join("{} {}".format(*each) for each in corners))
    table = work.file(
        'longitude,latitude,geometry\n{},{},"{}"'.format(*in_degrees(*xy(7, 9)), shape)
    )
    assert demand(work, table) == 40
    assert work.warned("not used: “longitude”, “latitude”") == 1
    assert cells(work.assess(table)["OUTPUT"]) == [(7, 9)]
    ends = "{},{},{},{}".format(*in_degrees(*xy(7, 9)), *in_degrees(*xy(1, 1)))
    assert cells(work.assess(work.file(f"lon,lat,rx_lon,rx_lat\n{ends}"))["OUTPUT"]) == [(7, 9)]
    assert work.warned("not used: “rx_lon”, “rx_lat”") == 1
    both = work.file(f"tx_lon,tx_lat,rx_lon,rx_lat\n{ends}")
    assert "several pairs" in work.refusal("viewshed", INPUT=work.raster(FLAT), OBSERVERS=both)


def test_an_empty_first_layer(work):
    points = "".join(
        '<trkpt lon="{}" lat="{}"/>'.format(*in_degrees(*xy(20, each))) for each in (3, 30)
    )
    track = work.file(f'<gpx version="1.1"><trk><trkseg>{points}</trkseg></trk></gpx>', ".gpx")
    result = work.run(
        "sequentialsiting", INPUT=work.raster(FLAT), ALLOWED=track, SITES=2, MAX_DISTANCE=200
    )
    assert ([row for row, _ in cells(result["OUTPUT"])], work.log.warnings) == ([20, 20], [])


def test_a_geometry_collection(work):
    ring = [
        in_degrees(*xy(row - 0.5, column - 0.5))
        for row, column in ((5, 5), (5, 15), (9, 15), (9, 5), (5, 5))
    ]
    parts = [
        {"type": "Polygon", "coordinates": [ring]},
        {"type": "Point", "coordinates": in_degrees(*xy(20, 20))},
    ]
    feature = {
        "type": "Feature",
        "properties": {},
        "geometry": {"type": "GeometryCollection", "geometries": parts},
    }
    targets = work.file(
        json.dumps({"type": "FeatureCollection", "features": [feature]}), ".geojson"
    )
    assert (demand(work, targets), work.log.warnings) == (41, [])


def test_the_side_of_the_globe_in_a_column_of_its_own(work):
    dem = work.raster(FLAT, (-0.02, 0.001, 0, 47.02, 0, -0.001), "EPSG:4326")
    header = ";".join(
        f"COR_{part}_{axis}"
        for axis in ("LAT", "LON")
        for part in ("NB_DG", "NB_MN", "NB_SC", "CD_SIDE")
    )
    for text in (
        f"{header}\n47;0;34;N;0;0;38;W",
        "lat,lon,EW\n47.0095,0.0105,W",
        """u;Dł geogr;Szer geogr\n1;0W00'38;47N00'34""",
    ):
        (site,) = rows(work.assess(work.file(text), dem)["OUTPUT"])
        assert (tuple(site.geometry().asPoint()), work.log.warnings) == (
            pytest.approx((-0.0105, 47.0095)),
            [],
        )


@pytest.mark.parametrize(
    "header", ["N°;Est.;X;Y", "E;N;x;y", "Länge;Breite;Easting;Northing", "a;b;X (lon);Y (lat)"]
)
def test_plain_names_win_over_words_with_other_meanings(work, header):
    table = work.file("{}\n12;4;{};{}".format(header, *xy(9, 30)))
    assert (cells(work.assess(table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


def test_rows_that_are_no_header(work):
    table = work.file(f'geometry,name,road\n"{point(9, 30)}",North,East\n"{point(3, 3)}",A,B')
    assert cells(work.assess(table)["OUTPUT"]) == [(9, 30), (3, 3)]
    bare = work.file("A,{},{}\nB,{},{}".format(*xy(9, 30), *xy(3, 3)))
    choices = {"X_FIELD": "field_2", "Y_FIELD": "field_3", "CRS": "EPSG:32631"}
    assert cells(work.run("importsites", INPUT=bare, **choices)["OUTPUT"]) == [(9, 30), (3, 3)]
