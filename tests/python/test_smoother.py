"""A smoother in Python sees the levels that one in C does."""

import numpy as np
import pytest
from pytest import approx

import stokesmg
from stokesmg.smoother import STEPS


def normal(level):
    """The paper's smoother."""
    Z, w, tau = level.matrix, level.inverse_weight, level.tau
    adjoint = Z.conj()
    return lambda b, x, backward: x + tau * w * (adjoint @ (w * (b - Z @ x)))


@pytest.mark.parametrize("mesh, level, tau", [("square", 3, 0.35), ("cube", 1, 0.2)])
def test_the_papers_smoother_takes_the_same_steps_as_in_c(mesh, level, tau):
    solver = stokesmg.Solver(mesh=mesh, level=level, method="paper", alpha=1e-3, tau=tau)
    in_python, in_c = solver.solve(smoother=normal), solver.solve(smoother="normal")
    assert in_python.history == approx(in_c.history, rel=1e-6)
    assert not STEPS


def test_its_analysis_has_the_reference_values():
    findings = stokesmg.analyze(normal, ["eta", "two_grid_norm"], level=2, alpha=1e-6, tau=0.35)
    assert findings and "eta_16" in str(findings) and "inf_sup" not in findings.figures
    assert findings.figures["eta_1"] == approx(0.65060, rel=1e-3)
    assert findings.figures["two_grid_norm"] == approx(0.9419, rel=1e-3)


def test_a_level_outlasts_its_solve():
    levels, directions = [], set()

    def spy(level):
        levels.append(level)
        step = normal(level)
        return lambda b, x, backward: directions.add(backward) or step(b, x, backward)

    r = stokesmg.solve(smoother=spy, level=2, method="paper", tau=0.35)
    finest = max(levels, key=lambda level: level.velocities)
    assert (finest.dimension, finest.velocities, finest.tau) == (2, r.velocity.size, 0.35)
    assert 2 * np.count_nonzero(finest.inverse_weight) == r.unknowns
    assert abs(finest.matrix - finest.matrix.T).max() < 1e-12
    assert directions == {False, True}


def test_the_check_names_what_a_wrong_smoother_lacks():
    findings = stokesmg.check(lambda level: lambda b, x, backward: 0.9 * x)
    assert not findings and "fixed_point" in findings.failure and "FAILS" in findings.report


def test_an_exception_ends_a_check():
    with pytest.raises(ZeroDivisionError):
        stokesmg.check(lambda level: lambda b, x, backward: 1 / 0)
    assert not STEPS
