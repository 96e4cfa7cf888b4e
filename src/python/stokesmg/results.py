"""What a solve, an analysis and a check give back. All are copies, which outlast their solver."""

from __future__ import annotations

from ctypes import byref, c_char_p, c_double, c_int, c_int64
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from .library import Handle, Indices, Reals, decode

FIGURES = ("tau", "rho", "tau_rho", *(f"eta_{2**k}" for k in range(7)), "approximation_constant", "two_grid_norm",
           "two_grid_radius", "inf_sup", "weak_inf_sup", "kkt_inf_sup", "kkt_bound")


@dataclass(frozen=True, eq=False)
class Part:
    """A part of the boundary, with the flux out through it and the force of the fluid on it."""

    tag: int
    name: str
    flux: float
    force: Reals


@dataclass(frozen=True, eq=False)
class Probe:
    """The solution at a point."""

    point: Reals
    velocity: Reals
    pressure: float
    control: Reals


@dataclass(frozen=True)
class DataCounts:
    """The measurements: all rows, the valid ones, and those of them that were outside."""

    rows: int
    valid: int
    outside: int


@dataclass(frozen=True, eq=False)
class Result:
    """A solution. The figures have the names of the tool's JSON keys; a field has a row for each node."""

    dimension: int
    level: int
    unknowns: int
    alpha: float
    objective: float
    misfit: float
    control_norm: float
    converged: bool
    iterations: int
    newton_steps: int = field(repr=False)
    rate: float = field(repr=False)
    reduction: float = field(repr=False)
    velocity_error: float = field(repr=False)
    pressure_error: float = field(repr=False)
    control_error: float = field(repr=False)
    setup_seconds: float = field(repr=False)
    solve_seconds: float = field(repr=False)
    method: str = field(repr=False)
    history: Reals = field(repr=False)
    nodes: Reals = field(repr=False)
    elements: Indices = field(repr=False)
    """A row of 6 or 10 nodes for each: its vertices, then the midpoints of 01, 12, 02, 03, 13, 23."""
    velocity: Reals = field(repr=False)
    pressure: Reals = field(repr=False)
    control: Reals = field(repr=False)
    target: Reals = field(repr=False)
    adjoint_velocity: Reals = field(repr=False)
    adjoint_pressure: Reals = field(repr=False)
    active_bound: Reals = field(repr=False)
    """For each component of the control: -1 at its lower bound, 1 at its upper, else 0."""
    parts: list[Part] = field(repr=False)
    probes: list[Probe] = field(repr=False)
    data: DataCounts = field(repr=False)

    def part(self, key: str | int) -> Part:
        """The part with a name or a tag."""
        for part in self.parts:
            if key in (part.name, part.tag):
                return part
        raise KeyError(f"no part {key!r}; there are {[part.name or part.tag for part in self.parts]}")


@dataclass(frozen=True)
class Findings:
    """The outcome of a check or an analysis. It is true if no property fails, and prints as the report."""

    report: str = field(repr=False)
    failure: str
    """Names the properties that fail; empty if none does."""
    figures: dict[str, float]
    """Those that an analysis has computed."""

    def __bool__(self) -> bool:
        return not self.failure

    def __str__(self) -> str:
        return self.report


def number(handle: Handle, name: str) -> float:
    value = c_double()
    handle.call("get_number", name, byref(value))
    return value.value


def text(handle: Handle, function: str, *name: str) -> str:
    value = c_char_p()
    handle.call(function, *name, byref(value))
    return decode(value.value)


def array(handle: Handle, name: str, *row: int) -> Any:
    length = c_int64()
    handle.call("get_length", name, byref(length))
    values = np.empty(length.value, np.int64 if name == "elements" else np.float64)
    handle.call("get_indices" if name == "elements" else "get_array", name, length, values)
    return values.reshape(-1, *row)


def read_part(handle: Handle, k: int, dimension: int) -> Part:
    tag, name, flux, force = c_int(), c_char_p(), c_double(), np.zeros(3)
    handle.call("get_part", k, byref(tag), byref(name), byref(flux), force)
    return Part(tag.value, decode(name.value), flux.value, force[:dimension])


def read_result(handle: Handle) -> Result:
    kinds = {"int": int, "float": float, "bool": bool}
    values = {f.name: kinds[str(f.type)](number(handle, f.name)) for f in fields(Result) if str(f.type) in kinds}
    d = values["dimension"]
    for name in "history", "pressure", "adjoint_pressure":
        values[name] = array(handle, name)
    for name in "nodes", "velocity", "control", "target", "adjoint_velocity", "active_bound":
        values[name] = array(handle, name, d)
    probes = zip(array(handle, "probe_points", d), array(handle, "probe_velocity", d),
                 array(handle, "probe_pressure").tolist(), array(handle, "probe_control", d))
    return Result(method=text(handle, "get_text", "method"),
                  elements=array(handle, "elements", (d + 1) * (d + 2) // 2),
                  parts=[read_part(handle, k, d) for k in range(int(number(handle, "parts")))],
                  probes=[Probe(*probe) for probe in probes],
                  data=DataCounts(*(int(number(handle, f"data_{f.name}")) for f in fields(DataCounts))),
                  **values)


def read_figures(handle: Handle) -> dict[str, float]:
    figures = {}
    for name in FIGURES:
        value = c_double()
        handle.call("get_figure", name, byref(value), None)
        if not np.isnan(value.value):
            figures[name] = value.value
    return figures
