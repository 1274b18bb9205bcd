"""The first stage of a first run: waits while child processes compile what it will need."""

import time
from collections.abc import Collection
from typing import Any

from ...core.internal import precompile_traits, still_needed
from ...dependencies.warm_up import WARM_UP, children_for
from ...support.translation import tr
from ..reading.inputs import Inputs
from ..studies.study import Study

HEARTBEAT = 0.1
# Seconds that a child takes to start.
START = 2.0
# A job's estimated seconds: fixed, for each cell, and the factor for a job that searches.
JOB_SECONDS, CELL_SECONDS, SEARCHING = 1.5, 1.5e-6, 5


def compile_for(inputs: Inputs, jobs: Collection[str]) -> None:
    study, log = inputs.study, inputs.log
    reverse = bool(study.demand and study.demand.reverse)
    traits = precompile_traits(inputs.sight, study.landscape.has_surface, reverse)
    if not (needed := still_needed(_for_study(jobs, study), traits)):
        return
    WARM_UP.hurry(needed)
    whole = sum(needed.values())
    expected = START + max(whole / children_for(len(needed)), *needed.values())
    job = JOB_SECONDS + CELL_SECONDS * inputs.grid.window.size
    job *= SEARCHING if "search" in jobs else 1
    log.announce(tr("Compiling for this processor"))
    log.tell_compiling(expected)
    started, share = time.monotonic(), expected / (expected + job)
    while unfinished := WARM_UP.unfinished(needed):
        spent = time.monotonic() - started
        done = 1 - sum(needed[each] for each in unfinished) / whole
        # On a slow machine the bar slows down, and on a fast one it catches up.
        log.update(share * max(done, spent / max(expected, 1.15 * spent + START)), is_steady=False)
        time.sleep(HEARTBEAT)
    log.begin_at(share)


def _for_study(jobs: Collection[str], study: Study[Any]) -> set[str]:
    """Return the groups of kernels that a study needs. The run compiles any that are missed."""
    needed = {*jobs, "links"} if study.is_connected else set(jobs)
    if study.is_tendered or study.pricing.access:
        needed = needed - {"search", "bound"} | {"tender"}
    if "links" in needed and study.radio and study.radio.has_loss:
        needed.add("losses")
    return study.equipment.kernels(needed, study)
