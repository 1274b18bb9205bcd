"""Runs a program for as long as it makes progress, and ends all that it started. For Linux.

A guardian, which is this file as a script, stands between the test and the program. It acts when
the program ends or its own input closes, so it does so even if the test's process is killed.
"""

import ctypes
import os
import select
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

# Seconds with no sign of progress. One kernel may take minutes to compile on a busy machine.
PATIENCE = 600
# Seconds between looks, and for which a process may tidy up, as Xvfb does with its lock.
PAUSE, GRACE = 0.2, 5
PR_SET_CHILD_SUBREAPER = 36


class Stalled(AssertionError):
    pass


def supervise(command, env=None, signs=(), patience=PATIENCE, clock=time.monotonic):
    """Like `subprocess.run`. Progress is any output, or a change in the paths of `signs`."""
    with tempfile.TemporaryDirectory() as folder:
        outputs = Path(folder, "out"), Path(folder, "err")
        with outputs[0].open("w") as out, outputs[1].open("w") as err:
            guardian = subprocess.Popen(
                [sys.executable, "-I", __file__, *command],
                env=env,
                stdin=subprocess.PIPE,
                stdout=out,
                stderr=err,
                # Or Ctrl-C would end the guardian before it has done its work.
                start_new_session=True,
            )
        try:
            finished = _wait(guardian, [*outputs, *signs], patience, clock)
        finally:
            guardian.stdin.close()
            guardian.wait()
        stdout, stderr = (each.read_text(errors="replace") for each in outputs)
    if not finished:
        said = f"{stdout[-6000:]}\n{stderr[-6000:]}"
        raise Stalled(f"{command[0]} made no progress for {patience} s.\n{said}")
    return subprocess.CompletedProcess(command, guardian.returncode, stdout, stderr)


def _wait(process, signs, patience, clock):
    known = since = None
    while process.poll() is None:
        now, state = clock(), _state_of(signs)
        if state != known:
            known, since = state, now
        elif now - since > patience:
            return False
        with suppress(subprocess.TimeoutExpired):
            process.wait(PAUSE)
    return True


def _state_of(signs):
    state = {}
    for sign in signs:
        inside = (Path(folder, name) for folder, _, names in os.walk(sign) for name in names)
        for path in (Path(sign), *inside):
            with suppress(FileNotFoundError):
                state[path] = path.stat().st_size, path.stat().st_mtime_ns
    return state


def _guard(command):
    # Orphans then become this process's children, even those that left its session.
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    try:
        program = subprocess.Popen(command, stdin=subprocess.DEVNULL)
        while program.poll() is None and not select.select([sys.stdin], [], [], PAUSE)[0]:
            pass
        code = program.returncode
    finally:
        _end_children()
    return 1 if code is None else code if code >= 0 else 128 - code


def _end_children():
    asked = {}
    while children := _children():
        for child in children:
            if child not in asked:
                asked[child] = time.monotonic()
                os.kill(child, signal.SIGTERM)
            elif time.monotonic() - asked[child] > GRACE:
                os.kill(child, signal.SIGKILL)
            os.waitpid(child, os.WNOHANG)
        time.sleep(0.02)


def _children():
    found = []
    for path in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            # The parent is the second field after the name, which may itself hold brackets.
            if int((path / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                found.append(int(path.name))
    return found


if __name__ == "__main__":
    sys.exit(_guard(sys.argv[1:]))
