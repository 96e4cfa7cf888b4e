"""Options go in and results come out as through the tool."""

import gc
import pickle
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import stokesmg


def model(x, y, *z):
    inside = np.hypot(x - 0.5, y - 0.5) < 0.4
    return [inside * (y - 0.5), inside * (0.5 - x)] + [0] * len(z)


@pytest.mark.parametrize("target", [None, model])
@pytest.mark.parametrize("mesh, level, unknowns, objective",
                         [("square", 2, 1062, 1.3536037153e-02), ("cube", 1, 2308, 2.0099654316e-02)])
def test_the_model_problem_has_its_reference_values(mesh, level, unknowns, objective, target):
    r = stokesmg.solve(mesh=mesh, level=level, alpha=1e-3, tol=1e-11, target=target)
    assert (r.unknowns, r.converged, r.level, r.alpha) == (unknowns, True, level, 1e-3)
    assert r.objective == approx(objective, rel=1e-9)
    assert r.objective == approx(r.misfit**2 / 2 + r.alpha * r.control_norm**2 / 2)
    assert len(r.history) == r.iterations + 1
    assert r.nodes.shape == r.velocity.shape == r.control.shape == (len(r.pressure), r.dimension)
    assert r.target == approx(np.column_stack(np.broadcast_arrays(*model(*r.nodes.T))))
    assert r.control == approx(r.adjoint_velocity / r.alpha)
    corners = r.nodes[r.elements[:, :2]]
    assert r.nodes[r.elements[:, r.dimension + 1]] == approx(corners.mean(axis=1))


@pytest.mark.parametrize("options, flags", [
    (dict(control_region="x < 0.5", observe_region=lambda x, y: y > 0.25),
     ["--control-region=x < 0.5", "--observe-region=y > 0.25"]),
    (dict(control_boundary="left", outflow=["right"], observe_boundary=2, target=("y*(1-y)", 0)),
     ["--control-boundary=left", "--outflow=right", "--observe-boundary=2", "--target=y*(1-y), 0"]),
    (dict(lower=-2, upper=lambda x, y: (1 + x, 2)), ["--lower=-2, -2", "--upper=1 + x, 2"]),
    (dict(lower=(-np.inf, -1)), ["--lower=-inf, -1"]),
    (dict(traction={"left": lambda x, y: (y, 0), 2: (0, 0.5)}, source=np.array([0, 1 / 3]), viscosity=np.float32(2)),
     ["--traction=left=y, 0", "--traction=right=0, 0.5", "--source=0, 1/3", "--viscosity=2"]),
    (dict(method="paper", krylov=True, max_iterations=np.int64(200), threads=1, cycle="V"),
     ["--method=paper", "--krylov=on", "--max-iterations=200", "--cycle=V"]),
])
def test_options_mean_what_the_flags_do(tool, options, flags):
    r = stokesmg.solve(level=2, alpha=1e-4, tol=1e-9, **options)
    expected = tool("--level=2", "--alpha=1e-4", "--tol=1e-9", *flags)
    assert r.objective == approx(expected["objective"], rel=1e-9)
    assert r.newton_steps == expected.get("newton_steps", 0)
    assert r.objective != approx(stokesmg.solve(level=2, alpha=1e-4).objective, rel=1e-4) or "method" in options


def test_the_active_bounds_are_where_the_control_meets_them():
    r = stokesmg.solve(level=2, alpha=1e-4, lower=-2, upper=3)
    assert np.array_equal(r.active_bound, 1.0 * (r.control == 3) - (r.control == -2))
    assert set(r.active_bound.flat) == {-1, 0, 1}


def test_a_pressure_drop_gives_poiseuille_flow(square):
    r = stokesmg.solve(mesh=stokesmg.Mesh(**square), control=False, traction={"in": (12, 0)}, outflow="out",
                       probe=[(0.25, 0.5), "0.5, 0.1"], tol=1e-12)
    x, y = r.nodes.T
    assert r.velocity == approx(np.column_stack([6 * y * (1 - y), 0 * y]), abs=1e-9)
    assert r.pressure == approx(12 * (1 - x), abs=1e-8)
    assert (r.part("in").flux, r.part(2).flux) == approx((-1, 1))
    assert [probe.pressure for probe in r.probes] == approx([9, 6])
    assert r.probes[0].velocity == approx([1.5, 0], abs=1e-9)
    with pytest.raises(KeyError, match="'in', 'out'"):
        r.part("inlet")


def test_a_region_of_cells_is_a_list_or_a_mask(square):
    regions = {"low": [0], 1: np.array([True, False, False, False])}
    points = np.column_stack([square["points"], np.full(5, 7)])
    solver = stokesmg.Solver(mesh=stokesmg.Mesh(points, square["cells"][:, ::-1], regions=regions), target=model)
    objectives = [solver.solve(control_region=region, alpha=1e-3, tol=1e-10).objective
                  for region in ("low", 1, "y < x && y < 1 - x", None)]
    assert objectives[:3] == approx([objectives[0]] * 3, rel=1e-8)
    assert objectives[3] < 0.99 * objectives[0]


@pytest.mark.filterwarnings("ignore::stokesmg.SolverWarning")
def test_measurements_from_arrays_equal_those_from_a_file():
    random = np.random.default_rng(1)
    points = random.uniform(0, 1, (300, 2))
    x, y = np.pi * points.T
    velocities = np.column_stack([np.sin(x)**2 * np.sin(2 * y), -np.sin(2 * x) * np.sin(y)**2])
    velocities += random.normal(0, 0.05, points.shape)
    points[0], velocities[1] = 2, np.nan
    np.savetxt("data.csv", np.hstack([1000 * points, velocities]), delimiter=",", header="x,y,u,v", comments="")
    solver = stokesmg.Solver(level=2, noise=0.05, tol=1e-10)
    r = solver.solve(data=(points, np.ma.masked_invalid(velocities)))
    from_file = solver.solve(data=Path("data.csv"), data_scale=1e-3)
    assert r.data == from_file.data == stokesmg.DataCounts(rows=300, valid=299, outside=1)
    assert r.misfit / np.sqrt(2) == approx(0.05, rel=1e-2)
    assert r.alpha == approx(from_file.alpha, rel=1e-2)


def test_a_grid_of_measurements_gets_its_own_mesh():
    x, y = np.meshgrid(np.linspace(2, 4, 9), np.linspace(0, 1, 5))
    r = stokesmg.solve(mesh="data", data=(np.dstack([x, y]), np.dstack([0 * x + 3, 0 * y])), alpha=1e-3)
    assert r.velocity == approx(np.tile([3, 0], (len(r.nodes), 1)), abs=1e-3)


def test_a_solver_can_be_changed_and_its_results_outlast_it():
    speed = [1.0]
    solver = stokesmg.Solver(level=2, tol=1e-11, target=lambda x, y: (speed[0] * y, 0), probe=(0.5, 0.5))
    gc.collect()
    first = solver.solve(dirichlet={"top": ("x*(1-x)", 0)})
    second = solver.solve(dirichlet={}, probe=[(0.1, 0.1), (0.2, 0.2)])
    speed[0] = 2
    third = solver.solve()
    del solver
    assert [len(r.probes) for r in (first, second, third)] == [1, 2, 2]
    assert np.abs(first.velocity[first.nodes[:, 1] == 1]).max() == 0.25
    assert np.abs(second.velocity[second.nodes[:, 1] == 1]).max() == 0
    assert third.objective == approx(4 * second.objective)
    assert pickle.loads(pickle.dumps(third)).objective == third.objective


@pytest.mark.filterwarnings("ignore:the domain is not convex")
def test_keywords_override_a_problem_file_and_files_are_written(top, tool):
    problem = top / "doc/examples/channel.ini"
    solver = stokesmg.Solver(problem, level=0, output=Path("strömung.vtu"))
    assert solver.solve().objective == approx(tool(problem, "--level=0")["objective"], rel=1e-9)
    solver.write("flow.svg")
    assert b"UnstructuredGrid" in Path("strömung.vtu").read_bytes()
    assert "<svg" in Path("flow.svg").read_text()
