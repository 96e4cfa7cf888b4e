"""Meshes from arrays."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, field
from typing import Any, Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from .errors import InputError
from .library import Handle, Indices, as_indices, as_reals

Groups = Mapping[Any, ArrayLike]


@dataclass(frozen=True, eq=False)
class Mesh:
    """A coarse mesh of triangles or tetrahedra. Vertices and cells are numbered from 0.

    points: a row of coordinates for each vertex.
    cells: a row of 3 or 4 vertices for each cell.
    parts: for each name or tag, a row of 2 or 3 vertices for each of its facets.
    regions: for each name or tag, the numbers of its cells, or a mask over all cells.
    """

    points: ArrayLike
    cells: ArrayLike
    parts: Groups = field(default_factory=dict)
    regions: Groups = field(default_factory=dict)


def tagged(groups: Groups) -> Iterator[tuple[int, str, ArrayLike]]:
    """Groups with a name get the least tags that are free."""
    free = (tag for tag in itertools.count(1) if tag not in groups)
    for key, members in groups.items():
        if isinstance(key, str):
            yield next(free), key, members
        elif isinstance(key, (int, np.integer)) and abs(int(key)) < 2**31:
            yield int(key), "", members
        else:
            raise InputError(f"a part or a region has a name or a 32-bit tag, not {key!r}")


def facets_of(key: object, members: ArrayLike, dimension: int) -> Indices:
    facets = as_indices(f"the facets of part {key!r}", members)
    if facets.size and facets.shape[1:] != (dimension,):
        raise InputError(f"the facets of part {key!r} must have the shape (n, {dimension}), not {facets.shape}")
    return facets.reshape(-1, dimension)


def cells_of(key: object, members: ArrayLike, count: int) -> Indices:
    cells = as_indices(f"the cells of region {key!r}", members)
    is_mask = np.asarray(members).dtype == bool
    if cells.ndim != 1 or (is_mask and len(cells) != count):
        raise InputError(f"region {key!r} must be a list of cells or a mask of {count}, not of shape {cells.shape}")
    return np.flatnonzero(cells).astype(np.int64) if is_mask else cells


def set_mesh(handle: Handle, mesh: Mesh) -> None:
    points = as_reals("the points of a mesh", mesh.points)
    cells = as_indices("the cells of a mesh", mesh.cells)
    if cells.shape[1:] not in [(3,), (4,)]:
        raise InputError(f"the cells of a mesh must have the shape (n, 3) or (n, 4), not {cells.shape}")
    dimension = cells.shape[1] - 1
    if dimension == 2 and points.shape[1:] == (3,) and np.all(points[:, 2] == points[:1, 2]):
        points = points[:, :2].copy()  # As meshio gives a plane mesh.
    if points.shape[1:] != (dimension,):
        raise InputError(f"cells of {dimension + 1} vertices need points of the shape (n, {dimension}), "
                         f"not {points.shape}")
    parts = [(tag, name, facets_of(name or tag, members, dimension)) for tag, name, members in tagged(mesh.parts)]
    regions = [(tag, name, cells_of(name or tag, members, len(cells))) for tag, name, members in tagged(mesh.regions)]
    handle.call("set_mesh", dimension, len(points), points, len(cells), cells)
    for function, groups in ("add_part", parts), ("add_region", regions):
        for tag, name, members in groups:
            handle.call(function, tag, name, len(members), members)
