"""Smoothers that are written in Python."""

from __future__ import annotations

import ctypes
import itertools
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Callable, Optional

import numpy as np
from numpy.typing import NDArray

from .errors import InputError
from .library import C, PREPARE, RELEASE, STEP, Handle, Reals
from .relay import hand_over

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

Vector = NDArray[np.complex128]
"""The unknowns of a level."""


@dataclass(eq=False)
class Level:
    """One grid level: the complex symmetric system Zx = b.

    A vector holds the velocities, node by node, and then the pressures. A velocity that the boundary
    fixes has its place too: it is zero in every vector, and its row and column of Z are empty.
    """

    matrix: csr_matrix
    """Z."""
    inverse_weight: Reals
    """The inverse of the diagonal weight W of the norms; 0 for what is no unknown."""
    dimension: int
    velocities: int
    """How many entries of a vector are velocities."""
    tau: float | None
    """The option `tau`. If it is None, a smoother may put its own damping here, for `analyze`."""


Step = Callable[[Vector, Vector, bool], Optional[Vector]]
"""step(b, x, backward) returns a better x, or improves it in place. `backward` is True after the
coarse-grid correction."""
Smoother = Callable[[Level], Step]
"""Sets up one level, and returns its step."""

# The state of a level is a key of this table.
STEPS: dict[int, Step] = {}
KEYS = itertools.count(1)
ABANDONED = ctypes.create_string_buffer(b"its set-up raised an exception")


def copy_level(level: int, tau: float) -> Level:
    from scipy.sparse import csr_matrix

    size = C["level_size"](level)
    count = C["level_matrix"](level, 0, None, None, None)
    starts, columns, values = np.empty(size + 1, np.int64), np.empty(count, np.int64), np.empty(count, np.complex128)
    C["level_matrix"](level, count, starts.ctypes.data, columns.ctypes.data, values.ctypes.data)
    matrix = csr_matrix((values, columns, starts), shape=(size, size))
    matrix.sum_duplicates()
    inverse_weight = np.array([C["level_inverse_weight"](level, i) for i in range(size)])
    return Level(matrix, inverse_weight, C["level_dimension"](level), C["level_velocities"](level), tau or None)


def prepare(smoother: Smoother, address: int, tau: Any, key: int) -> None:
    level = copy_level(address, tau[0])
    step = smoother(level)
    if not callable(step):
        raise InputError(f"a smoother must return its function step(b, x, backward), not {type(step).__name__}")
    tau[0] = level.tau or 0
    STEPS[key] = step


def take_step(step: Step, level: int, backward: int, b: Any, x: Any) -> None:
    """The step gets copies, since it or a traceback may keep them beyond the life of the level."""
    shape = (2 * C["level_size"](level),)
    iterate = np.ctypeslib.as_array(x, shape).copy().view(np.complex128)
    result = step(np.ctypeslib.as_array(b, shape).copy().view(np.complex128), iterate, bool(backward))
    if result is not None and np.shape(result) != iterate.shape:
        raise InputError(f"a step must return a vector of the shape {iterate.shape}, not {np.shape(result)}")
    iterate = np.ascontiguousarray(iterate if result is None else result, np.complex128)
    ctypes.memmove(x, iterate.ctypes.data, iterate.nbytes)


def on_prepare(smoother: Smoother, level: int, tau: Any, state: Any) -> int | None:
    state[0] = key = next(KEYS)
    if hand_over(prepare, smoother, level, tau, key):
        return None
    on_release(key)
    return ctypes.addressof(ABANDONED)


def on_step(key: int, level: int, backward: int, b: Any, x: Any) -> None:
    hand_over(take_step, STEPS[key], level, backward, b, x)


def on_release(key: int) -> None:
    STEPS.pop(key, None)


CALLBACKS = PREPARE(on_prepare), STEP(on_step), RELEASE(on_release)


def set_smoother(handle: Handle, smoother: Smoother) -> None:
    name = re.sub(r"[^-\w.]", "", getattr(smoother, "__name__", ""), flags=re.ASCII)
    handle.call("set_smoother", name[:64] or "python", *CALLBACKS, smoother)
