"""Runs the benchmarks: all, or the groups and single ones that are named.

make bench ONLY="total three_towers"
"""

import importlib
import sys

import measure

GROUPS = (
    "accuracy",
    "total",
    "exact",
    "siting",
    "scale",
    "limits",
    "optimal",
    "bound",
    "tenders",
    "cameras",
    "radio",
    "signals",
    "improvement",
    "live_edits",
    "release",
    "races",
    "waiting",
)


def main() -> None:
    if not measure.DATA.is_dir():
        sys.exit(
            f"No data in {measure.DATA}. Set VIEWSITE_DATA; docs/contributing.md lists the files."
        )
    groups = {name: importlib.import_module(name).BENCHMARKS for name in GROUPS}
    known = {*groups, *(each.__name__ for group in groups.values() for each in group)}
    asked = set(sys.argv[1:]) or known
    if asked - known:
        sys.exit(f"Unknown: {', '.join(asked - known)}. Choose from: {', '.join(sorted(known))}")
    print("| Job | Measured | Target |\n|---|---|---|")
    for name, group in groups.items():
        for benchmark in group:
            if asked & {name, benchmark.__name__}:
                benchmark()
    if measure.misses:
        sys.exit(f"Missed: {'; '.join(measure.misses)}")


if __name__ == "__main__":
    main()
