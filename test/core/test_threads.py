"""Our threads, when Python ends."""

import subprocess
import sys
from pathlib import Path

SCRIPT = """
import os, time, threads
threads.start(lambda: time.sleep(0.5) or os.write(1, b"ended"))
"""


def test_python_waits_for_work_that_was_left_to_end_by_itself():
    support = Path(__file__).parents[2] / "support"
    printed = subprocess.check_output([sys.executable, "-B", "-c", SCRIPT], cwd=support, timeout=60)
    assert printed == b"ended"
