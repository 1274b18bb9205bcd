from collections import Counter
from pathlib import Path

from headless import import_viewsite

import_viewsite()

# How many cases of each parametrised test run with --quick.
QUICK_CASES = 2


def pytest_addoption(parser):
    parser.addoption(
        "--quick",
        action="store_true",
        help="run only the first cases of each test, and none of those in slow_tests.txt",
    )


def pytest_collection_modifyitems(config, items):
    # The desktop test takes minutes. If it began late, the other cores would idle at the end.
    items.sort(key=lambda item: item.path.name != "test_desktop.py")
    if not config.getoption("quick"):
        return
    slow = Path(__file__).with_name("slow_tests.txt").read_text().splitlines()
    counts, kept, dropped = Counter(), [], []
    for item in items:
        counts[test := (item.path, item.originalname)] += 1
        is_quick = counts[test] <= QUICK_CASES and item.originalname not in slow
        (kept if is_quick else dropped).append(item)
    config.hook.pytest_deselected(items=dropped)
    items[:] = kept
