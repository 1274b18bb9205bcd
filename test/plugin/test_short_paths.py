"""The warning that radio paths are shorter than the 250 m from which the model holds."""

import numpy as np
import pytest
from plan_bench import planned, revised

WARNING = "starts at 250 m"


def plain(work, side):
    return {"INPUT": work.raster(np.full((side, side), 100.0)), "REPORT": None}


@pytest.mark.parametrize(
    ("side", "distance", "area", "longest"),
    [
        (9, 0, None, 170),  # Four cells of 30 m along both axes.
        (41, 300, None, 300),
        (41, 0, [(4, 5), (7, 8)], 150),  # Three cells down, and four across.
        (41, 0, [(4, 14), (4, 15)], None),  # From 300 m to 330 m.
        (41, 0, None, None),
    ],
)
def test_a_map_of_short_paths_draws_a_warning(work, side, distance, area, longest):
    given = {"MAX_DISTANCE": distance, "TARGETS": area and work.points(area)}
    work.run("signal", OBSERVERS=work.points([(4, 4)]), **plain(work, side), **given)
    assert work.warned(WARNING) == work.warned(f"longer than {longest} m") == bool(longest)


def test_siting_and_its_plan_warn_too(work):
    plan = planned(work, "siteradios", SITES=1, **plain(work, 5))["PLAN"]
    assert work.warned(WARNING) == 1
    work.run("planreport", INPUT=plan)
    assert work.warned(WARNING) == 1
    revised(work, plan)
    assert work.warned(WARNING) == 1


@pytest.mark.parametrize(
    ("columns", "frequency", "warns"),
    [((0, 5, 10), 868, True), ((0, 5, 20), 868, False), ((0, 5, 10), 0, False)],
)
def test_links_warn_if_most_are_short_and_have_a_budget(work, columns, frequency, warns):
    masts = work.points([(4, each) for each in columns])
    work.run("links", OBSERVERS=masts, FREQUENCY=frequency, **plain(work, 21))
    assert work.warned(WARNING) == work.warned("links (2 of 3)") == warns
