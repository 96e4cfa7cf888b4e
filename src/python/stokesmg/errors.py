"""The library's failures as exceptions, and its remarks as warnings."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .results import Result


class Error(Exception):
    """A call failed. The text is the library's message."""


class InputError(Error, ValueError):
    """An option, a formula, an array or a file is not acceptable."""


class NotConverged(Error):
    """The iteration diverged or stopped short. `result` holds the last iterate."""

    result: Result


class TooLarge(Error, MemoryError):
    """The problem is past a stated limit or the memory at hand."""


class Stopped(Error):
    """Solver.stop() ended the call."""


class SolverWarning(UserWarning):
    """A remark that does not stop the solve."""
