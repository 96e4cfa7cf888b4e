"""Why the approximation constant grows where the mass term rules. Prints a JSON list, by level.

It shares no code with the library, and takes the limit of small alpha, in which the velocity block
is the mass matrix alone. That lets it try what the library cannot: walls along which fluid slips.
"""

import itertools
import json
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import linalg

Array = NDArray[Any]
Matrix = Any
LEVELS = range(2, 7)
# The nodes of a triangle, as pairs of corners.
PAIRS = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]
# The six-point rule of degree 4: barycentric coordinates, and weights that sum to one.
POINTS = np.array([np.roll([a, a, 1 - 2 * a], k)
                   for a in (0.445948490915965, 0.091576213509771) for k in range(3)])
WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)


def triangles(side: int) -> Array:
    """The whole-numbered corners of the triangles of the square, with `side` edges on a side."""
    low = np.array(list(itertools.product(range(side), repeat=2)))
    way = np.where(low < side // 2, -1, 1)
    start = low + (way < 0)
    return np.concatenate([np.stack([start, start + way * axis, start + way], 1)
                           for axis in ([1, 0], [0, 1])])


def numbers(corners: Array, barycentric: Array, side: int) -> Array:
    """The numbers, in a grid with `side` steps on a side, of some points of each triangle."""
    places = np.rint(barycentric @ corners * side / corners.max()).astype(int)
    return np.asarray(places @ [side + 1, 1])


def nodes(parts: int) -> Array:
    """The barycentric coordinates of the nodes of degree 1 or 2, or of a finer lattice."""
    if parts == 2:
        return np.array([np.eye(3)[[a, b]].mean(0) for a, b in PAIRS])
    return np.array([(a, b, parts - a - b) for a in range(parts, -1, -1)
                     for b in range(parts - a, -1, -1)]) / parts


def basis(degree: int, at: Array) -> Array:
    if degree == 1:
        return at
    return np.stack([at[:, a] * (2 * at[:, a] - 1) if a == b else 4 * at[:, a] * at[:, b]
                     for a, b in PAIRS], 1)


def assemble(rows: Array, columns: Array, blocks: Array) -> Matrix:
    i, j, values = np.broadcast_arrays(rows[:, :, None], columns[:, None, :], blocks)
    return sparse.csr_matrix((values.ravel(), (i.ravel(), j.ravel())))


def mass(degree: int, side: int) -> Matrix:
    at, shapes = numbers(triangles(side), nodes(degree), degree * side), basis(degree, POINTS)
    return assemble(at, at, shapes.T * WEIGHTS @ shapes / (2 * side**2))


def divergence(side: int) -> Matrix:
    corners = triangles(side)
    slopes = np.linalg.inv(np.concatenate([corners / side, np.ones_like(corners[..., :1])], 2))
    # Central differences of a quadratic are exact.
    partial = np.stack([basis(2, POINTS + step) - basis(2, POINTS - step) for step in np.eye(3)]) / 2
    blocks = np.einsum("q,qv,bqn,tcb->ctvn", WEIGHTS / (2 * side**2), POINTS, partial,
                       slopes[:, :2], optimize=True)
    return sparse.hstack([assemble(numbers(corners, nodes(1), side),
                                   numbers(corners, nodes(2), 2 * side), block) for block in blocks])


def embedding(degree: int, side: int) -> Matrix:
    coarse, fine = triangles(side // 2), nodes(2 * degree)
    rows = numbers(coarse, fine, degree * side)
    summed = assemble(rows, numbers(coarse, nodes(degree), degree * side // 2), basis(degree, fine))
    return sparse.diags(1 / np.bincount(rows.ravel())) @ summed


def unknowns(side: int, slip: bool) -> Array:
    """Both components of the velocity, then the pressure. Slip fixes only the normal component."""
    x, y = (np.indices((2 * side + 1,) * 2).reshape(2, -1) % (2 * side)) > 0
    return np.concatenate([x & (y | slip), y & (x | slip), np.ones((side + 1)**2, bool)])


def solver(system: Matrix, weight: Array) -> Callable[[Array], Array]:
    """A tiny shift of the pressures fixes their constant, and spares the factors any pivoting."""
    shift = sparse.diags(1e-8 * weight * (system.diagonal() == 0))
    factors = linalg.splu(sparse.csc_matrix(system - shift), permc_spec="MMD_AT_PLUS_A",
                          diag_pivot_thresh=0, options={"SymmetricMode": True})
    return lambda load: np.asarray(factors.solve(load))


@dataclass
class Level:
    """The fine solve less the coarse one, and two choices of the weights."""

    difference: Callable[[Array], Array]
    diagonal: Matrix
    masses: Matrix
    is_pressure: Array


def build(side: int, slip: bool) -> Level:
    free, coarse_free = unknowns(side, slip), unknowns(side // 2, slip)
    velocity_mass, div = sparse.block_diag([mass(2, side)] * 2), divergence(side)
    system = sparse.bmat([[velocity_mass, div.T], [div, None]], "csr")[free][:, free]
    embed = sparse.block_diag([embedding(2, side)] * 2 + [embedding(1, side)],
                              "csr")[free][:, coarse_free]
    is_pressure = system.diagonal() == 0
    weight = system.diagonal()
    weight[is_pressure] = system[is_pressure][:, ~is_pressure].power(2) @ (1 / weight[~is_pressure])
    fine, coarse = solver(system, weight), solver(embed.T @ system @ embed, embed.T @ weight)
    mean = weight * is_pressure / weight[is_pressure].sum()

    def difference(load: Array) -> Array:
        load = load - mean * load[is_pressure].sum()
        error = fine(load) - embed @ coarse(embed.T @ load)
        return np.asarray(error - is_pressure * (mean @ error))

    masses = sparse.block_diag([velocity_mass, side**2 * mass(1, side)], "csr")[free][:, free]
    return Level(difference, sparse.diags(weight), masses, is_pressure)


def worst(level: Level, weights: Matrix) -> tuple[float, Array]:
    """The norm of the difference, and the load that attains it, as a function."""
    solve = linalg.factorized(sparse.csc_matrix(weights))
    weighted = linalg.LinearOperator(weights.shape,
                                     lambda x: weights @ level.difference(weights @ x))
    values, vectors = linalg.eigsh(weighted, 1, weights, tol=3e-3, ncv=16,
                                   Minv=linalg.LinearOperator(weights.shape, solve),
                                   v0=np.random.default_rng(1).normal(size=weights.shape[0]))
    return abs(values[0]), vectors[:, 0]


def measure(number: int) -> dict[str, float]:
    side = 2 << number
    level, slipping = build(side, slip=False), build(side, slip=True)
    constant, load = worst(level, level.diagonal)
    weight, pressure = level.diagonal.diagonal()[level.is_pressure], load[level.is_pressure]
    # The share of the load that lies in the span of cos(pi x) and cos(pi y).
    waves = np.cos(np.pi * np.indices((side + 1,) * 2).reshape(2, -1) / side)
    smooth = sum((wave * weight @ pressure)**2 / (wave * weight @ wave) for wave in waves)
    return {"level": number, "constant": constant, "pressure": pressure * weight @ pressure,
            "smooth": smooth, "masses": worst(level, level.masses)[0],
            "slip": worst(slipping, slipping.diagonal)[0]}


if __name__ == "__main__":
    print(json.dumps([measure(number) for number in LEVELS]))
