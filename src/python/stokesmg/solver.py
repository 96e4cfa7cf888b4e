"""Solving, checking and analysing."""

from __future__ import annotations

import math
import os
import threading
from contextlib import contextmanager
from typing import Any, Iterable, Iterator, Union

from .errors import InputError, NotConverged
from .library import C, FAILED, OK, Handle, encode
from .options import Options
from .relay import Relay
from .results import Findings, Result, read_figures, read_result, text
from .smoother import Smoother

Path = Union[str, "os.PathLike[str]"]


class Solver:
    """A problem that can be changed and solved again. What a change does not touch is kept.

    It starts as the paper's model problem, then reads the problem file, if there is one, and then
    takes the options. Different solvers may run in different threads at once.
    """

    def __init__(self, problem: Path | None = None, /, **options: Any) -> None:
        self._handle = Handle()
        self._options = Options(self._handle)
        self._lock = threading.Lock()
        self._relay: Relay | None = None
        if problem is not None:
            self._handle.call("read_problem", os.fsdecode(problem))
        self.set(**options)

    def set(self, **options: Any) -> None:
        """Sets options of `stokesmg solve`, with underscores for dashes. None restores the default.

        Besides text, numbers, booleans and paths they take:

        mesh: a Mesh.
        target, source, lower, upper: a sequence of numbers or formulas, or a function f(x, y) or
            f(x, y, z) of arrays that returns the components. A bound may be one number for all.
        dirichlet, traction: a dict from parts to such fields.
        outflow, probe: a list of parts, or of points.
        control_region, observe_region: a function that returns a mask.
        data: a pair of arrays, the points and the velocities, with a row for each measurement.
        smoother: a function from a Level to its Step.
        progress: a function of the iteration and the relative residual.
        """
        with self._using(options):
            pass

    def solve(self, **options: Any) -> Result:
        """Sets the options, which stay set, and solves. NotConverged holds the last iterate."""
        with self._using(options):
            status = self._run("solve")
            if status == OK:
                return read_result(self._handle)
            failure = self._handle.failure(status)
            if isinstance(failure, NotConverged):
                failure.result = read_result(self._handle)
            raise failure

    def write(self, path: Path) -> None:
        """Writes the last solution: its fields to a .vtu file, or a plot to a .png, .svg or .pdf file."""
        with self._using({}):
            status = self._run("write", encode(os.fsdecode(path)))
            if status != OK:
                raise self._handle.failure(status)

    def check(self, **options: Any) -> Findings:
        """Tests the smoother over levels and values of alpha, like `stokesmg check`."""
        with self._using(options):
            return Findings(*self._verdict(self._run("check_smoother")), {})

    def analyze(self, figures: str | Iterable[str] | None = None, seconds: float = math.inf,
                **options: Any) -> Findings:
        """Computes the constants of the theory on one level, like `stokesmg analyze`: the named
        figures, or all. What takes more than `seconds` is left out."""
        names = None if figures is None else encode(figures if isinstance(figures, str) else ",".join(figures))
        with self._using(options):
            return Findings(*self._verdict(self._run("analyze", names, float(seconds))), read_figures(self._handle))

    def stop(self) -> None:
        """From a callback or another thread: ends the running call, which raises Stopped."""
        C["stop"](self._handle.address)

    @contextmanager
    def _using(self, options: dict[str, Any]) -> Iterator[None]:
        if not self._lock.acquire(blocking=False):
            raise InputError("the solver is busy: it serves one thread at a time, and not its own callbacks")
        try:
            if self._relay and self._relay.is_alive():  # A second Ctrl-C has left it running.
                self._relay.abandon()
            for keyword, value in options.items():
                self._options.set(keyword, value)
            yield
        finally:
            self._lock.release()

    def _run(self, name: str, *arguments: object) -> int:
        self._relay = Relay(self._handle, name, *arguments)
        return self._relay.serve()

    def _verdict(self, status: int) -> tuple[str, str]:
        """A property that fails is a finding, not an error."""
        if status == OK:
            return text(self._handle, "get_report"), ""
        failure = self._handle.failure(status)
        try:
            if status == FAILED:
                return text(self._handle, "get_report"), str(failure)
        except InputError:  # There is no report.
            pass
        raise failure


def solve(problem: Path | None = None, /, **options: Any) -> Result:
    """Solves one problem, from a problem file, from the options of Solver.set(), or from both."""
    return Solver(problem, **options).solve()


def check(smoother: str | Smoother = "normal", **options: Any) -> Findings:
    """Tests a smoother over levels and values of alpha. It is true if every property holds."""
    return Solver(smoother=smoother, **options).check()


def analyze(smoother: str | Smoother = "normal", figures: str | Iterable[str] | None = None,
            seconds: float = math.inf, **options: Any) -> Findings:
    """Computes the constants of the theory for a smoother on one level; see Solver.analyze()."""
    return Solver(smoother=smoother, **options).analyze(figures, seconds)
