"""Reads the file that tests/output/vtu.c wrote with meshio, and compares it with the exact solution.

Usage: vtu_check.py FILE DIM CELLS [CONTROL ADJOINT_VELOCITY ADJOINT_PRESSURE]

The domain is the unit box, and the flow that of Poiseuille. If the last three are given it may be
any flow; they are those fields summed with the weights (component + 1) (1 + x + 2y).
"""

import math
import sys

import meshio
import numpy as np
from numpy.testing import assert_allclose

EDGES = [(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)]


def check_cells(mesh: meshio.Mesh, dim: int, count: int) -> None:
    (block,) = mesh.cells
    assert block.type == {2: "triangle6", 3: "tetra10"}[dim]
    assert len(block.data) == count
    assert len(np.unique(block.data)) == len(np.unique(mesh.points, axis=0)) == len(mesh.points)
    nodes = mesh.points[block.data]
    sides = nodes[:, 1 : dim + 1, :dim] - nodes[:, :1, :dim]
    assert_allclose(np.linalg.det(sides) / math.factorial(dim), 1 / count)
    for k, (a, b) in enumerate(EDGES[: 3 * (dim - 1)]):
        assert_allclose(nodes[:, dim + 1 + k], (nodes[:, a] + nodes[:, b]) / 2, atol=1e-15)


def check_poiseuille(mesh: meshio.Mesh) -> None:
    x, y, _ = mesh.points.T
    flow = np.outer(y * (1 - y), [1, 0, 0])
    data = dict(mesh.point_data)
    assert_allclose(data.pop("velocity"), flow, atol=1e-7)
    assert_allclose(data.pop("pressure"), 1 - 2 * x, atol=1e-7)
    assert_allclose(data.pop("target"), flow + [0, 3, 0], atol=1e-15)
    assert_allclose(data.pop("control"), 0 * flow, atol=1e-7)
    assert_allclose(data.pop("adjoint_velocity"), 0 * flow, atol=1e-7)
    assert_allclose(abs(data.pop("adjoint_pressure")), abs(3 * y - 1.5), atol=1e-7)
    assert not data


def check_moments(mesh: meshio.Mesh, moments: list[str]) -> None:
    weight = 1 + mesh.points @ [1, 2, 0]
    for name, moment in zip(["control", "adjoint_velocity", "adjoint_pressure"], moments):
        values = mesh.point_data[name].reshape(len(weight), -1)
        assert abs(float(moment)) > 1e-6
        assert_allclose(weight @ values @ (1 + np.arange(values.shape[1])), float(moment))


def main(path: str, dim: str, cells: str, *moments: str) -> None:
    mesh = meshio.read(path)
    check_cells(mesh, int(dim), int(cells))
    if moments:
        check_moments(mesh, list(moments))
    else:
        check_poiseuille(mesh)


if __name__ == "__main__":
    main(*sys.argv[1:])
