"""Errors, warnings, exceptions in callbacks, Ctrl-C and threads."""

import os
import signal
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

import stokesmg

# It takes seconds.
SLOW = dict(level=5, method="paper", tol=1e-14, pre=200, max_iterations=1000000)


@pytest.mark.parametrize("options, message", [
    (dict(aplha=1), "aplha"),
    (dict(alpha=-1), "alpha must be"),
    (dict(alpha=float("nan")), "alpha must be"),
    (dict(alpha=1j), "alpha cannot be this complex"),
    (dict(alpha=lambda x, y: 1), "alpha"),
    (dict(mesh="missing.msh"), "missing.msh"),
    (dict(mesh="square\0"), "NUL"),
    (dict(target=np.ones((5, 2))), "target cannot be this ndarray"),
    (dict(target=lambda x, y: x[0]), "must return 2 components, not float64"),
    (dict(target=lambda x, y: (x, y, 0)), "must return 2 components, not 3"),
    (dict(mesh="cube", level=0, target=lambda x, y, z: (x, y)), "must return 3 components, not 2"),
    (dict(target=lambda x, y: (x[1:], y)), "shape"),
    (dict(target=lambda x, y: (x * 1j, y)), "real numbers"),
    (dict(target=lambda x, y: (x * np.nan, y)), "finite"),
    (dict(dirichlet={"lid": (1, 0)}), "lid"),
    (dict(probe=(2, 2)), "outside"),
    (dict(data=(np.zeros((4, 2)), np.zeros((3, 2)))), r"\(4, 2\) and \(3, 2\)"),
    (dict(data=np.zeros((9, 4))), "pair of arrays"),
    (dict(progress=True), "progress must be a function"),
    (dict(smoother=lambda level: None), "must return its function"),
    (dict(smoother=lambda level: lambda b, x, backward: x[1:]), "must return a vector"),
])
def test_bad_input_names_its_cause(options, message):
    with pytest.raises(stokesmg.InputError, match=message):
        stokesmg.solve(**{"level": 2, **options})


@pytest.mark.parametrize("change, message", [
    (dict(cells=[[0, 1, 9]]), "9"),
    (dict(cells=[[0, 1, 2.5]]), "whole numbers"),
    (dict(cells=[0, 1, 2]), "shape"),
    (dict(cells=[[0, 1, 2], [0, 1]]), "array of real numbers"),
    (dict(points=np.eye(5, 3)), r"points of the shape \(n, 2\)"),
    (dict(parts={"in": [3, 0, 1]}), "part 'in'"),
    (dict(parts={2**40: [[3, 0]]}), "32-bit tag"),
    (dict(regions={"low": [True, False]}), "mask of 4"),
])
def test_a_bad_mesh_names_its_cause(square, change, message):
    with pytest.raises(ValueError, match=message):
        stokesmg.solve(mesh=stokesmg.Mesh(**{**square, **change}), target=(0, 0))


def test_each_status_has_its_exception():
    with pytest.raises(MemoryError):
        stokesmg.solve(level=30)
    with pytest.raises(stokesmg.NotConverged) as failure:
        stokesmg.solve(level=3, max_iterations=1, tol=1e-12)
    assert (failure.value.result.converged, failure.value.result.iterations) == (False, 1)
    with pytest.raises(stokesmg.InputError, match="no results"):
        stokesmg.Solver().write("early.vtu")


def test_a_warning_points_at_the_caller_and_can_be_an_error(top):
    with pytest.warns(stokesmg.SolverWarning, match="not convex") as record:
        stokesmg.solve(top / "doc/examples/channel.ini", level=0)
    assert record[0].filename == __file__
    with warnings.catch_warnings(), pytest.raises(stokesmg.SolverWarning):
        warnings.simplefilter("error")
        stokesmg.solve(top / "doc/examples/channel.ini", level=0)


@pytest.mark.parametrize("place", ["target", "dirichlet", "control_region", "progress", "prepare", "step"])
def test_an_exception_in_a_callback_ends_the_solve_and_comes_back(place):
    error, calls = ZeroDivisionError(), []

    def fail(*arguments):
        calls.append(threading.current_thread())
        raise error

    options = {"dirichlet": {"dirichlet": {"top": fail}}, "prepare": {"smoother": fail},
               "step": {"smoother": lambda level: fail}}.get(place, {place: fail})
    solver = stokesmg.Solver(level=4, alpha=1e-6, output="out.vtu", **options)
    with pytest.raises(ZeroDivisionError) as raised:
        solver.solve()
    assert raised.value is error and calls == [threading.current_thread()]
    assert not os.path.exists("out.vtu")
    assert solver.solve(**dict.fromkeys(options)).objective == approx(1.9769574262e-03, rel=1e-5)


@pytest.mark.parametrize("call", [lambda solver: solver.solve(**SLOW), lambda solver: solver.analyze(level=5)])
def test_ctrl_c_ends_a_call_that_has_no_callbacks(call):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    solver = stokesmg.Solver()
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call(solver)
    signal.signal(signal.SIGINT, previous)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("stokesmg")]
    assert solver.solve(**{**dict.fromkeys(SLOW), "level": 2}).converged


def test_a_callback_can_stop_its_solver_but_not_use_it():
    solver = stokesmg.Solver(level=3, method="paper")
    seen = []

    def progress(iteration, residual):
        seen.append(iteration)
        if iteration == 3:
            solver.stop()

    with pytest.raises(stokesmg.Stopped):
        solver.solve(progress=progress)
    assert seen[-1] == 3
    with pytest.raises(stokesmg.InputError, match="busy"):
        solver.solve(progress=lambda *_: solver.set(alpha=1))


def test_solvers_run_side_by_side_and_inside_each_other():
    def objective(speed):
        return stokesmg.solve(level=3, target=lambda x, y: (speed * y, 0)).objective

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(objective, [1, 2, 3])) == approx(objective(1) * np.array([1, 4, 9]))
    nested = stokesmg.solve(level=3, target=lambda x, y: (y * objective(2) / objective(1), 0))
    assert nested.objective == approx(objective(4))
