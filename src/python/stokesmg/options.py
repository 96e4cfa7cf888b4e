"""Python values as options of the library."""

from __future__ import annotations

import ctypes
import os
import sys
import warnings
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Callable, Iterable, Mapping

import numpy as np

from .errors import InputError, SolverWarning
from .library import FUNCTION, PROGRESS, WARNING, Handle, as_reals, decode
from .mesh import Mesh, set_mesh
from .relay import hand_over
from .smoother import set_smoother

ON_PARTS = {"dirichlet", "traction"}
REPEATABLE = {"outflow", "probe", *ON_PARTS}
REGIONS = {"control-region", "observe-region"}
BOUNDS = {"lower", "upper"}


@dataclass
class Function:
    """A field, as a function of arrays of coordinates that returns its components."""

    label: str
    evaluate: Callable[..., Any]
    scalar: bool

    def fill(self, dimension: int, count: int, points: Any, values: Any) -> None:
        result = self.evaluate(*np.ctypeslib.as_array(points, (count, 3)).T[:dimension].copy())
        components = [result] if self.scalar else result
        if not is_collection(components) or len(components) != (1 if self.scalar else dimension):
            found = f"{len(components)} items" if is_collection(components) else type(components).__name__
            raise InputError(f"the function for {self.label} must return {dimension} components, not {found}")
        table = np.zeros((count, 3))
        for c, component in enumerate(components):
            column = as_reals(f"the values of {self.label}", component)
            if column.shape not in [(), (count,)]:
                raise InputError(f"a component of {self.label} must be a number or have the shape ({count},) of "
                                 f"its arguments, not {column.shape}")
            table[:, c] = column
        ctypes.memmove(values, table.ctypes.data, table.nbytes)


def warn(text: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, SolverWarning, level)


ON_FUNCTION = FUNCTION(lambda function, *arguments: hand_over(function.fill, *arguments))
ON_PROGRESS = PROGRESS(hand_over)
ON_WARNING = WARNING(lambda _, text: hand_over(warn, decode(text)))


def is_collection(value: object) -> bool:
    return isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim > 0)


def as_text(name: str, value: Any) -> str:
    """The value as the command line has it. Numbers keep all their digits."""
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, (bool, np.bool_)):
        return "on" if value else "off"
    if isinstance(value, Real):
        return repr(int(value) if isinstance(value, Integral) else float(value))
    if is_collection(value) and not any(is_collection(item) for item in value):
        return ", ".join(as_text(name, item) for item in value)
    raise InputError(f"{name} cannot be this {type(value).__name__}: {value!r:.100}")


def items_of(name: str, value: Any) -> Iterable[tuple[str | None, Any]]:
    """The parts and values that an option consists of."""
    if name in ON_PARTS and isinstance(value, Mapping):
        return [(as_text("a part", part), field) for part, field in value.items()]
    is_one_point = name == "probe" and is_collection(value) and len(value) > 0 and isinstance(value[0], Real)
    if name in REPEATABLE and (is_collection(value) or isinstance(value, (set, frozenset))) and not is_one_point:
        return [(None, item) for item in value]
    return [(None, value)]


def set_data(handle: Handle, data: Any) -> None:
    if len(data) != 2:
        raise InputError("data must be a file, or a pair of arrays: the points and the velocities")
    points, velocities = as_reals("the points of data", data[0]), as_reals("the velocities of data", data[1])
    if points.ndim < 2 or points.shape[-1] not in (2, 3) or velocities.shape != points.shape:
        raise InputError("the points and the velocities of data must both have the shape (n, 2) or (n, 3), not "
                         f"{points.shape} and {velocities.shape}")
    handle.call("set_data", points.shape[-1], points.size // points.shape[-1], points, velocities)


def set_item(handle: Handle, name: str, part: str | None, value: Any) -> object:
    """Returns the object that the library now refers to, if any."""
    if name == "smoother" and callable(value):
        set_smoother(handle, value)
        return value
    if callable(value) or (name in BOUNDS and isinstance(value, Real)):
        evaluate = value if callable(value) else lambda *coordinates: [value] * len(coordinates)
        function = Function(f"{name} on {part!r}" if part else name, evaluate, name in REGIONS)
        handle.call("set_function", name, part, ON_FUNCTION, function)
        return function
    if name == "mesh" and isinstance(value, Mesh):
        set_mesh(handle, value)
    elif name == "data" and is_collection(value):
        set_data(handle, value)
    else:
        handle.call("set", name, ("" if part is None else f"{part}=") + as_text(name, value))
    return None


class Options:
    """Sets the options of a solver, and keeps alive the functions that it has been given."""

    def __init__(self, handle: Handle) -> None:
        self.handle = handle
        self.alive: dict[str, list[object]] = {}
        handle.call("on_warning", ON_WARNING, None)

    def set(self, keyword: str, value: Any) -> None:
        name = keyword.replace("_", "-").lower()
        if name == "progress":
            if not (value is None or callable(value)):
                raise InputError("progress must be a function of the iteration and the relative residual")
            self.handle.call("on_progress", PROGRESS(0) if value is None else ON_PROGRESS, value)
            self.alive[name] = [value]
            return
        if value is None or name in REPEATABLE:
            self.handle.call("unset", name)
            self.alive[name] = []
        for part, item in [] if value is None else items_of(name, value):
            kept = set_item(self.handle, name, part, item)
            self.alive[name] = [*self.alive[name], kept] if name in REPEATABLE else [kept]
