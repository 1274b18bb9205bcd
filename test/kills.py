"""What a kill would leave on the disk, at each step of some work. It needs no QGIS."""

import os
import sys
from pathlib import Path

TRACED = ("replacing.py", "databases.py", "containers.py", "staging.py", "packages.py")


def files_in(folder):
    return {each.name: each.read_bytes() for each in folder.iterdir() if each.is_file()}


def after_each_kill(folder, work):
    """Do the `work`, and yield a copy of `folder` in each state that it had between two lines."""
    states = []

    def note(frame, *_):
        if not frame.f_code.co_filename.endswith(TRACED):
            return None
        paths = [each for each in folder.rglob("*") if not each.name.endswith("-shm")]
        state = {each: each.is_file() and each.read_bytes() for each in paths}
        if not states or state != states[-1][0]:
            states.append((state, {each: each.stat().st_mtime_ns for each in paths}))
        return note

    earlier = sys.gettrace()
    sys.settrace(note)
    try:
        work()
    finally:
        sys.settrace(earlier)
    for number, (state, times) in enumerate(states):
        (copy := Path(f"{folder} {number}")).mkdir()
        for path, content in sorted(state.items()):
            place = copy / path.relative_to(folder)
            if content is False:
                place.mkdir()
            else:
                place.write_bytes(content)
                os.utime(place, ns=(times[path], times[path]))
        yield copy
