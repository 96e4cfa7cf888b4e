"""The functions of stokesmg.h, and the way of text and arrays to them."""

from __future__ import annotations

import ctypes
import os
import weakref
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int, c_int64, c_void_p, py_object
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import Error, InputError, NotConverged, Stopped, TooLarge

Reals = NDArray[np.float64]
Indices = NDArray[np.int64]

OK, FAILED = 0, 5
EXCEPTIONS = {1: NotConverged, 2: InputError, 3: TooLarge, 4: TooLarge, FAILED: Error, 6: Stopped}

# The context of a callback is a Python object.
FUNCTION = CFUNCTYPE(None, py_object, c_int, c_int64, POINTER(c_double), POINTER(c_double))
PROGRESS = CFUNCTYPE(None, py_object, c_int, c_double)
WARNING = CFUNCTYPE(None, c_void_p, c_char_p)
PREPARE = CFUNCTYPE(c_void_p, py_object, c_void_p, POINTER(c_double), POINTER(c_void_p))
STEP = CFUNCTYPE(None, c_void_p, c_void_p, c_int, POINTER(c_double), POINTER(c_double))
RELEASE = CFUNCTYPE(None, c_void_p)

REALS = np.ctypeslib.ndpointer(np.float64, flags="C")
INDICES = np.ctypeslib.ndpointer(np.int64, flags="C")

# For each function, its result and its arguments.
PROTOTYPES: dict[str, list[Any]] = {
    "version": [c_char_p],
    "create": [c_void_p],
    "destroy": [None, c_void_p],
    "message": [c_char_p, c_void_p],
    "set": [c_int, c_void_p, c_char_p, c_char_p],
    "unset": [c_int, c_void_p, c_char_p],
    "read_problem": [c_int, c_void_p, c_char_p],
    "set_function": [c_int, c_void_p, c_char_p, c_char_p, FUNCTION, py_object],
    "set_data": [c_int, c_void_p, c_int, c_int64, REALS, REALS],
    "set_mesh": [c_int, c_void_p, c_int, c_int64, REALS, c_int64, INDICES],
    "add_part": [c_int, c_void_p, c_int, c_char_p, c_int64, INDICES],
    "add_region": [c_int, c_void_p, c_int, c_char_p, c_int64, INDICES],
    "on_progress": [c_int, c_void_p, PROGRESS, py_object],
    "on_warning": [c_int, c_void_p, WARNING, c_void_p],
    "solve": [c_int, c_void_p],
    "stop": [None, c_void_p],
    "get_number": [c_int, c_void_p, c_char_p, POINTER(c_double)],
    "get_text": [c_int, c_void_p, c_char_p, POINTER(c_char_p)],
    "get_length": [c_int, c_void_p, c_char_p, POINTER(c_int64)],
    "get_array": [c_int, c_void_p, c_char_p, c_int64, REALS],
    "get_indices": [c_int, c_void_p, c_char_p, c_int64, INDICES],
    "get_part": [c_int, c_void_p, c_int64, POINTER(c_int), POINTER(c_char_p), POINTER(c_double), REALS],
    "write": [c_int, c_void_p, c_char_p],
    "analyze": [c_int, c_void_p, c_char_p, c_double],
    "check_smoother": [c_int, c_void_p],
    "get_figure": [c_int, c_void_p, c_char_p, POINTER(c_double), POINTER(c_char_p)],
    "get_report": [c_int, c_void_p, POINTER(c_char_p)],
    "set_smoother": [c_int, c_void_p, c_char_p, PREPARE, STEP, RELEASE, py_object],
    "level_dimension": [c_int, c_void_p],
    "level_size": [c_int64, c_void_p],
    "level_velocities": [c_int64, c_void_p],
    "level_inverse_weight": [c_double, c_void_p, c_int64],
    "level_matrix": [c_int64, c_void_p, c_int64, c_void_p, c_void_p, c_void_p],
}


def open_library(path: Path) -> ctypes.CDLL:
    """OpenMP reads how long idle threads spin as it loads. Its default starves other processes."""
    if "GOMP_SPINCOUNT" in os.environ or "OMP_WAIT_POLICY" in os.environ:
        return ctypes.CDLL(str(path))
    os.environ["GOMP_SPINCOUNT"] = "1000"
    try:
        return ctypes.CDLL(str(path))
    finally:
        del os.environ["GOMP_SPINCOUNT"]


def load() -> dict[str, Any]:
    """Binds the library inside the package or, in a checkout, the one that `make` has built."""
    path = Path(__file__).resolve().with_name("libstokesmg.so.1")
    if not path.exists() and path.parent.match("src/python/stokesmg"):
        path = path.parents[3] / "build" / path.name
    try:
        library = open_library(path)
    except OSError as error:
        raise ImportError(f"stokesmg cannot load its library: {error}. In the source tree, "
                          "`make deps all` builds it and installs those that it needs.") from None
    functions = {name: library[f"stokesmg_{name}"] for name in PROTOTYPES}
    for name, function in functions.items():
        function.restype, *function.argtypes = PROTOTYPES[name]
    return functions


C = load()


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"{text!r} holds a NUL character")
    return text.encode("utf-8", "surrogateescape")


def decode(text: bytes | None) -> str:
    return (text or b"").decode("utf-8", "replace")


def version() -> str:
    return decode(C["version"]())


def as_reals(what: str, values: ArrayLike) -> Reals:
    """A contiguous copy, in which masked entries are NaN."""
    try:
        array = np.ma.asarray(values)  # type: ignore[no-untyped-call]
    except ValueError as error:
        raise InputError(f"{what} must be an array of real numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{what} must be real numbers, not {array.dtype}")
    return np.array(array.astype(np.float64).filled(np.nan), order="C")


def as_indices(what: str, values: ArrayLike) -> Indices:
    reals = as_reals(what, values)
    if not np.all((reals == np.floor(reals)) & (np.abs(reals) < 2.0**53)):
        raise InputError(f"{what} must be whole numbers")
    return reals.astype(np.int64)


class Handle:
    """A stokesmg_solver, which lasts as long as this object."""

    def __init__(self) -> None:
        self.address: int = C["create"]()
        if not self.address:
            raise TooLarge("out of memory")
        # At exit a call that was abandoned may still be running.
        weakref.finalize(self, C["destroy"], self.address).atexit = False

    def failure(self, status: int) -> Error:
        return EXCEPTIONS[status](decode(C["message"](self.address)))

    def call(self, name: str, *arguments: object) -> None:
        """Calls a function that returns a status, and raises its failure."""
        status = C[name](self.address, *(encode(a) if isinstance(a, str) else a for a in arguments))
        if status != OK:
            raise self.failure(status)
