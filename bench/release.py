"""Today's code against the first release, in the same run and both on AVX2."""

from measure import SCRATCH, show
from rival import side_by_side


def sooner(job: str, label: str, target: float, repeats: int = 1, is_coverage: bool = True) -> None:
    (old, before), (new, after) = side_by_side(job, SCRATCH, repeats)
    figure = f"{new:.2f} s, release {old:.2f} s: {old / new:.1f}×"
    if is_coverage:
        figure += f"; {after:.2f}%, release {before:.2f}%"
    as_good = after >= before - 0.15 if is_coverage else abs(after / before - 1) < 0.005
    show(label, figure, f"{target}×", old / new >= target and as_good)


def siting_speed() -> None:
    sooner("masts", "32 sites in sequence on slovenia_1m", 3, 3)
    sooner("towers", "20 sites in sequence on pyrenees_40m_2000, 20 km", 4)
    sooner("improving", "Improving those 32 by best cell", 5)
    sooner("at once", "Those 32 all at once, with the bound", 3)


def kernel_speed() -> None:
    for job, label, target, repeats in (
        ("mountains", "Total viewshed of pyrenees_40m_2000", 1.5, 2),
        ("short range", "Total viewshed of slovenia_1m, range 100 m", 1.5, 4),
        ("gentle", "Total viewshed of gentle ground", 1.5, 3),
        ("exact lidar", "600 exact viewsheds on slovenia_1m", 2, 5),
        ("exact plain", "600 exact viewsheds on a plain", 2, 5),
    ):
        sooner(job, label, target, repeats, is_coverage=False)


BENCHMARKS = (siting_speed, kernel_speed)
