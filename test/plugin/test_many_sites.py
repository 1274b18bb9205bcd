"""Large inputs, Cancel, and what the report says of its sites."""

import re

import numpy as np
import pytest
from workbench import Feedback, box, cells, point, report_of, rows, xy

from viewsite.algorithms.reading import placement
from viewsite.algorithms.reading.vectors.features import Features
from viewsite.algorithms.reading.vectors.points import Points
from viewsite.core import Cancelled


def flat(work, *shape):
    return work.raster(np.full(shape, 100, np.float32))


def table_rows(html, title):
    section = html.split(f"<h2>{title}</h2>")[1].split("</section>")[0]
    return [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in section.split("<tr>")[2:]]


def test_critical_sites_are_named_among_many_masts(work):
    count = 400
    result = work.run(
        "relays",
        INPUT=flat(work, 3, count),
        OBSERVERS=work.points([(1, column) for column in range(count) if column != 7]),
        CANDIDATES=work.points([(1, 7)]),
        LINK_RANGE=30,
        REPORT=work.path(".html"),
    )
    # In a chain all but the two ends are critical, and those in the middle cut off the most.
    (line,) = (each for each in work.log.notes if "would cut others off" in each)
    assert line.endswith(f"{', '.join(map(str, range(196, 206)))} and 388 more.")
    assert all(each["critical"] for each in rows(result["LINKS"]))
    losses = table_rows(report_of(result), "Sites whose loss would cut others off")
    assert (len(losses), losses[0]) == (200, ["200", "1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 189 more"])
    assert "Of the 398 such sites" in report_of(result)


@pytest.mark.parametrize("more", [{}, {"LINK_RANGE": 600}, {"TO": True}])
def test_too_many_pairs_are_refused_before_the_masts_are_made(work, monkeypatch, more):
    masts = work.points(list(np.ndindex(60, 60)))
    more = {name: masts if value is True else value for name, value in more.items()}
    monkeypatch.setattr("viewsite.algorithms.sites.links.pair_limit.machine_memory", lambda: 1e8)
    monkeypatch.setattr(Points, "__init__", None)
    monkeypatch.setattr(Features, "parts", None)
    message = work.refusal("links", INPUT=flat(work, 60, 60), OBSERVERS=masts, **more)
    assert "(LINK_RANGE)" in message


def test_points_that_are_left_out_do_not_count_towards_the_limit(work, monkeypatch):
    ground = np.full((60, 40), np.nan, np.float32)
    ground[:2, :5] = 100
    monkeypatch.setattr("viewsite.algorithms.sites.links.pair_limit.machine_memory", lambda: 1e5)
    masts = work.points(list(np.ndindex(60, 60)))
    assert work.run("links", INPUT=work.raster(ground), OBSERVERS=masts)["LINK_COUNT"] == 45


def test_cancel_reaches_the_search_for_cells_near_a_road(work, monkeypatch):
    near_lines, feedback, stopped = placement.near_lines, Feedback(), []

    def cancelled_meanwhile(*arguments, progress):
        feedback.cancel()
        progress.info("A message makes the run look at the button.")
        with pytest.raises(Cancelled) as caught:
            near_lines(*arguments, progress=progress)
        stopped.append(True)
        raise caught.value

    monkeypatch.setattr(placement, "near_lines", cancelled_meanwhile)
    message = work.refusal(
        "sequentialsiting",
        feedback=feedback,
        INPUT=flat(work, 9, 9),
        ALLOWED=work.layer(["LINESTRING({} {}, {} {})".format(*xy(0, 0), *xy(8, 8))]),
        ALLOWED_DISTANCE=60,
        SITES=1,
    )
    assert "Cancelled" in message
    assert stopped


@pytest.mark.parametrize("shape", ["point", "line", "ring"])
def test_the_distance_is_measured_from_every_kind_of_shape(work, shape):
    hole = box(3, 3, 10, 10).removeprefix("POLYGON(")
    wkt, near = {
        "point": (point(2, 5), lambda row, column: np.hypot(row - 2, column - 5) <= 1),
        "line": (
            "LINESTRING Z({} {} 1, {} {} 2)".format(*xy(2, 0), *xy(2, 12)),
            lambda row, _: abs(row - 2) <= 1,
        ),
        "ring": (
            f"{box(0, 0, 13, 13)[:-1]}, {hole}",
            lambda row, column: max(abs(row - 6), abs(column - 6)) >= 3,
        ),
    }[shape]
    every = list(np.ndindex(13, 13))
    result = work.run(
        "sequentialsiting",
        INPUT=flat(work, 13, 13),
        CANDIDATES=work.points(every),
        ALLOWED=work.layer([wkt]),
        ALLOWED_DISTANCE=31,
        MAX_DISTANCE=10,
        SITES=len(every),
        REPORT=None,
    )
    assert sorted(cells(result["OUTPUT"])) == [each for each in every if near(*each)]


def test_the_report_counts_the_sites_that_share_a_cell(work):
    common = {"INPUT": flat(work, 5, 5), "REPORT": work.path(".html")}
    apart = work.points([(1, 1), (2, 2), (3, 3)])
    assert "share a cell" not in report_of(work.run("coveragereport", OBSERVERS=apart, **common))
    others = work.points([(1, 1), (1, 1), (2, 2), (4, 4)])
    result = work.run("coveragereport", OBSERVERS=apart, EXISTING=others, **common)
    assert "new and existing, 5 share a cell with another" in report_of(result)
    assert result["SITE_COUNT"] == 3


@pytest.mark.parametrize(
    ("places", "max_hops", "verdicts"),
    [
        ([(1, 10), (1, 20), (1, 1)], 0, ["No, a relay", "", "Yes", "No, a gateway"]),
        # Without the first, the way to the second takes three links.
        ([(1, 10), (1, 20), (1, 7), (1, 14)], 0, ["Yes", "", "Yes", "Yes", "No, a gateway"]),
        (
            [(1, 10), (1, 20), (1, 7), (1, 14)],
            2,
            ["No, a relay", "", "Yes", "Yes", "No, a gateway"],
        ),
    ],
)
def test_a_relay_is_not_called_redundant(work, places, max_hops, verdicts):
    result = work.run(
        "improvesites",
        INPUT=flat(work, 3, 21),
        TARGETS=work.points([(1, 20)]),
        EXISTING=work.points([(1, 0)]),
        OBSERVERS=work.points(places),
        MAX_DISTANCE=30,
        MAX_MOVE=1,
        CONNECTED=True,
        LINK_RANGE=300,
        MAX_HOPS=max_hops,
        REPORT=work.path(".html"),
    )
    html, titles = report_of(result), ("New sites", "Relays", "Existing sites")
    tables = {each: table_rows(html, each) for each in titles if f"<h2>{each}</h2>" in html}
    listed = sorted(row for table in tables.values() for row in table)
    assert [row[-1] for row in listed] == verdicts
    assert [row[0] for row in tables.get("Relays", [])] == ["1"] * (verdicts[0] == "No, a relay")
