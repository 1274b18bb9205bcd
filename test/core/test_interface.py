"""The core as a newcomer meets it: its docstrings, its exported types and its errors."""

import ast
import doctest
import inspect
import re
import typing

import pytest
from headless import ROOT

from viewsite import core

PUBLIC = {name: getattr(core, name) for name in core.__all__}
FUNCTIONS = [each for each in PUBLIC.values() if inspect.isfunction(each)]
FUNCTIONS.append(core.Terrain.from_transform)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda each: each.__name__)
def test_a_function_lists_its_parameters_and_its_example_runs(function):
    text = inspect.getdoc(function)
    listed = re.findall(r"^    ([\w, ]+): ", text.partition("Example:")[0], re.MULTILINE)
    assert ", ".join(listed).split(", ") == list(inspect.signature(function).parameters)
    example = doctest.DocTestParser().get_doctest(text, {}, function.__name__, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 1) == (0, True)


def classes_in(hint):
    inner = [found for each in typing.get_args(hint) for found in classes_in(each)]
    return inner or ([hint] if inspect.isclass(hint) else [])


def test_every_type_in_a_signature_is_exported():
    makers = [each.__init__ for each in PUBLIC.values() if inspect.isclass(each)]
    for function in filter(inspect.isroutine, FUNCTIONS + makers):
        hints = getattr(function, "__annotations__", {})
        for name, hint in hints.items():
            ours = [each for each in classes_in(hint) if each.__module__.startswith("viewsite")]
            assert all(each.__name__ in PUBLIC for each in ours), (function, name)


def test_no_text_of_the_core_names_a_dialogs_parameter():
    for path in ROOT.glob("core/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                assert not re.search(r"\[[A-Z_]+\]", node.args[0].value), path


@pytest.mark.parametrize(
    ("make", "arguments"),
    [
        (lambda **given: core.Problem(core.Terrain([[0]]), core.Sight(), **given), arguments)
        for arguments in ({"max_hops": 2}, {"max_slope": 99}, {"tilt_step": 0}, {"heading_step": 0})
    ]
    + [
        (core.Radio, {"link_range": -1}),
        (core.Radio, {"refraction": 4}),
        (core.Sight, {"max_distance": -1}),
        (core.Stop, {"coverage": 101}),
        (core.Solver, {"name": "simplex"}),
        (core.Solver, {"time_limit": 0}),
        (core.Sampling, {"seed": -1}),
        (core.MostCoverage, {"backup_weight": 2}),
    ],
)
def test_an_error_names_the_argument(make, arguments):
    with pytest.raises(core.InputError, match=next(iter(arguments))):
        make(**arguments)


def test_a_warning_goes_to_the_progress_or_else_to_the_callers_line():
    class Listener(list):
        warn = list.append
        update = info = lambda *_: None

    problem = core.Problem(core.Terrain([[0] * 9], 10), core.Sight(max_distance=10))
    with pytest.warns(UserWarning, match="not reached") as caught:
        core.site_sequentially(problem, core.Stop(1, 100))
    assert caught[0].filename == __file__
    core.site_sequentially(problem, core.Stop(1, 100), progress=(heard := Listener()))
    assert heard == [str(caught[0].message)]
