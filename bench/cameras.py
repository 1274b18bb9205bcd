"""Siting with headings."""

from functools import partial

from measure import show, terrain, timed

from viewsite import core


def headings() -> None:
    tujunga = terrain("bigtujunga_30m").elevation
    for label, land, sight, least in (
        (
            "a crop of bigtujunga_30m",
            core.Terrain(tujunga[200:440, 400:700], 30),
            core.Sight(15, 0, 5000),
            51.5,
        ),
        ("slovenia_1m", terrain("slovenia_1m"), core.Sight(5, 0, 150), 0),
        (
            "a million cells of the Pyrenees",
            core.Terrain(terrain("pyrenees_40m_2000").elevation[:1000, :1000], 40),
            core.Sight(15, 0, 5000),
            0,
        ),
    ):
        solves = (
            partial(
                core.site_sequentially, core.Problem(land, sight, field_of_view=each), core.Stop(6)
            )
            for each in (360, 60)
        )
        (circle, _), (seconds, siting) = (timed(each, 4) for each in solves)
        figure = f"{siting.coverage:.2f}% in {seconds:.2f} s: {seconds / circle:.1f} full circles"
        met = siting.coverage >= least and seconds <= 3 * circle
        show(
            f"Six 60° cameras on {label}", figure, f"{least}%, 3 times" if least else "3 times", met
        )


BENCHMARKS = (headings,)
