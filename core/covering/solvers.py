"""The integer programming solvers.

PuLP hands each its model. The start, the status and the bound go through the solver's own
interface, since PuLP calls a time-out optimal and cannot interrupt.
"""

import importlib
import math
import re
import subprocess  # nosec B404 # runs the CBC program that PuLP finds
import tempfile
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import pulp

from ...support.folders import working_folder
from ...support.translation import tr
from ..runtime.errors import InputError
from .clock import GRACE, Clock
from .model import SolverResult
from .program import Program

NO_RESULT = SolverResult(None, None, False)
# It counts as a gain whenever a solver's gap falls to this share of what it was.
GAP_SHRINK = 0.85
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
IS_PULP_3 = pulp.__version__.startswith("3.")
TITLES = {"cbc": "CBC", "gurobi": "Gurobi", "cplex": "CPLEX"}


def require_solver(name: str) -> None:
    if name == "cbc" and _cbc() is None:
        text = tr(
            "CBC is not installed, or cannot be started, as on Apple silicon without Rosetta. "
            "Put its program cbc on the PATH, or choose HiGHS as `solver`."
        )
        raise InputError(text)
    if module := {"gurobi": "gurobipy", "cplex": "cplex"}.get(name):
        try:
            importlib.import_module(module)
        except ImportError:
            text = tr(
                "The solver's Python package, {package}, is not installed. Install it and its "
                "licence, or choose HiGHS."
            )
            raise InputError(text.format(package=module)) from None


def run_solver(name: str, program: Program, gap: float, clock: Clock) -> SolverResult:
    if clock.left <= 0:
        return NO_RESULT
    run = {"cbc": _run_cbc, "gurobi": _run_gurobi, "cplex": _run_cplex}.get(name, _run_highs)
    try:
        return run(program, gap / 100, clock)
    except Exception as error:
        # Each commercial solver has its own class for a missing or too small licence.
        theirs = type(error).__module__.startswith(("gurobipy", "cplex", "pulp"))
        if not (theirs or isinstance(error, OSError)):
            raise
        raise _failure(TITLES.get(name, "HiGHS"), getattr(error, "strerror", error)) from error


def _failure(name: str, reason: object) -> InputError:
    text = tr("The solver {name} failed: {reason}. Choose {other} as `solver`.")
    other = "CBC" if name == "HiGHS" else "HiGHS"
    return InputError(text.format(name=name, reason=reason, other=other))


def _ones(values: Iterable[float | None]) -> list[int]:
    """Return the columns whose binary variables are 1."""
    return [column for column, value in enumerate(values) if value and value > 0.5]


def _chosen_in(program: Program, values: Iterable[float]) -> list[int]:
    """Do as `_ones`, given a value for every variable of the problem, in PuLP's order."""
    names = (each.name for each in program.problem.variables())
    by_name = dict(zip(names, values, strict=True))
    return _ones(by_name[each.name] for each in program.chosen)


def _run_highs(program: Program, gap: float, clock: Clock) -> SolverResult:
    import highspy

    wrapper, problem = pulp.HiGHS(msg=False, gapRel=gap), program.problem
    if IS_PULP_3:
        wrapper.createAndConfigureSolver(problem)
    if clock.run(lambda: wrapper.buildSolverModel(problem) or True, lambda: None) is None:
        return NO_RESULT
    highs, start = problem.solverModel, highspy.HighsSolution()
    start.col_value = [variable.varValue for variable in problem.variables()]
    highs.setSolution(start)
    highs.setOptionValue("time_limit", max(clock.hard_left, 0.01))
    highs.setOptionValue("mip_abs_gap", 0.0)
    highs.HandleUserInterrupt = True
    highs.cbMipInterrupt.subscribe(_gain_callback(clock))
    if clock.run(highs.run, highs.cancelSolve) is None:
        return NO_RESULT
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status not in (statuses.kOptimal, statuses.kTimeLimit, statuses.kInterrupt):
        raise _failure("HiGHS", highs.modelStatusToString(status))
    solution = highs.getSolution()
    chosen = _chosen_in(program, solution.col_value) if solution.value_valid else None
    bound = program.bound(highs.getInfo().mip_dual_bound)
    return SolverResult(chosen, bound, status == statuses.kOptimal)


def _gain_callback(clock: Clock) -> Callable[[Any], None]:
    gap = math.inf

    def look(event: Any) -> None:
        nonlocal gap
        if event.data_out.mip_gap < GAP_SHRINK * gap:
            gap = event.data_out.mip_gap
            clock.gained()

    return look


def _cbc() -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        wrappers = [pulp.COIN_CMD(msg=False)]
        # Only PuLP 3 brings a CBC of its own.
        wrappers += [pulp.PULP_CBC_CMD(msg=False)] if IS_PULP_3 else []
    return next((each for each in wrappers if each.available() and _can_start(each.path)), None)


def _can_start(program: str) -> bool:
    """Whether a program runs. PuLP's CBC for macOS is for Intel, so Apple silicon needs Rosetta."""
    try:
        subprocess.run(  # nosec B603 # no shell, and only our own arguments
            [program, "-quit"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
            creationflags=NO_WINDOW,
        )
    except OSError:
        return False
    return True


def _run_cbc(program: Program, gap: float, clock: Clock) -> SolverResult:
    wrapper, problem = _cbc(), program.problem
    with working_folder(Path(tempfile.gettempdir()), is_private=True) as folder:
        model, start, answer, log = (
            folder / name for name in ("model.mps", "start", "answer", "log")
        )
        # The names in the file, which PuLP needs to write a start and to read the answer.
        names = problem.writeMPS(str(model), rename=1)
        wrapper.writesol(str(start), problem, *names[: 3 if IS_PULP_3 else 2])
        # Bare names, since on Windows CBC cannot open a path with letters outside the code page.
        command = [
            wrapper.path, model.name, "-mips", start.name,
            "-sec", max(clock.left, 0.01), "-timeMode", "elapsed", "-ratio", gap,
            "-solve", "-printingOptions", "all", "-solution", answer.name,
        ]  # fmt: skip
        with (
            log.open("wb") as output,
            subprocess.Popen(  # nosec B603 # no shell, and only our own arguments
                list(map(str, command)),
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                creationflags=NO_WINDOW,
            ) as process,
        ):
            clock.run(process.wait, process.kill, overtime=GRACE)
        text = log.read_text("utf-8", "replace")
        if not answer.exists():
            if clock.left > 0:
                raise _failure("CBC", text.strip()[-200:])
            return NO_RESULT
        values = wrapper.readsol_MPS(str(answer), problem, *names)[1]
        finished = answer.read_bytes().startswith(b"Optimal")
    bounds = re.findall(r"best possible (\S+?)\)", text)
    chosen = _ones(values[each.name] for each in program.chosen)
    bound = program.bound(float(bounds[-1]) if bounds and not finished else None)
    return SolverResult(chosen, bound, finished)


def _run_gurobi(program: Program, gap: float, clock: Clock) -> SolverResult:
    import gurobipy

    wrapper = pulp.GUROBI(msg=False, gapRel=gap, timeLimit=max(clock.left, 0.01), warmStart=True)
    wrapper.buildSolverModel(program.problem)
    model = program.problem.solverModel
    model.setParam("MIPGap", gap)
    if clock.run(lambda: model.optimize() or True, model.terminate) is None:
        return NO_RESULT
    chosen = _chosen_in(program, model.getAttr("X")) if model.SolCount else None
    return SolverResult(chosen, program.bound(model.ObjBound), model.Status == gurobipy.GRB.OPTIMAL)


def _run_cplex(program: Program, gap: float, clock: Clock) -> SolverResult:
    import cplex

    wrapper = pulp.CPLEX_PY(msg=False, gapRel=gap, timeLimit=max(clock.left, 0.01), warmStart=True)
    wrapper.buildSolverModel(program.problem)
    model = program.problem.solverModel
    aborter = model.use_aborter(cplex.Aborter())
    if clock.run(lambda: model.solve() or True, aborter.abort) is None:
        return NO_RESULT
    solution = model.solution
    names = [each.name for each in program.chosen]
    chosen = _ones(solution.get_values(names)) if solution.is_primal_feasible() else None
    statuses = solution.status
    finished = solution.get_status() in (statuses.MIP_optimal, statuses.optimal_tolerance)
    return SolverResult(chosen, program.bound(solution.MIP.get_best_objective()), finished)
