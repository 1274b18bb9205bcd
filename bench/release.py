"""Today's code against the last release, in the same run and both on AVX2. Weights are even."""

from measure import SCRATCH, show
from rival import SLOWEST, side_by_side


def as_fast(job: str, label: str, repeats: int = 1, is_coverage: bool = True) -> None:
    (old, before), (new, after) = side_by_side(job, SCRATCH, repeats)
    figure = f"{new:.2f} s, release {old:.2f} s: {new / old:.2f}× the time"
    if is_coverage:
        figure += f"; {abs(after):.2f}%, release {abs(before):.2f}%"
    as_good = after >= before - 0.15 if is_coverage else abs(after / before - 1) < 0.005
    show(label, figure, f"{SLOWEST}×", new <= SLOWEST * old and as_good)


def siting_speed() -> None:
    as_fast("masts", "32 sites in sequence on slovenia_1m", 8)
    as_fast("towers", "20 sites in sequence on pyrenees_40m_2000, 20 km", 4)
    as_fast("cameras", "8 cameras in sequence on bigtujunga_30m", 10)
    as_fast("linked", "12 linked sites in sequence on bigtujunga_30m", 10)
    as_fast("improving", "Improving those 32 by best cell", 4)


def optimal_speed() -> None:
    as_fast("bound", "The bound for 32 sites on slovenia_1m")


def kernel_speed() -> None:
    for job, label, repeats in (
        ("mountains", "Total viewshed of pyrenees_40m_2000", 2),
        ("short range", "Total viewshed of slovenia_1m, range 100 m", 4),
        ("gentle", "Total viewshed of gentle ground", 2),
        ("exact lidar", "600 exact viewsheds on slovenia_1m", 4),
        ("exact plain", "600 exact viewsheds on a plain", 3),
    ):
        as_fast(job, label, repeats, is_coverage=False)


BENCHMARKS = (siting_speed, optimal_speed, kernel_speed)
