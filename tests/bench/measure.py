"""Runs programs on the benchmark's cores, and holds what the sections have in common."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Mapping, Sequence

CORES = 2
ALPHA = 1e-6
TOLERANCE = 1e-6
# A program is run this often, unless its runs have taken that many seconds already.
REPEATS, REPEAT_SECONDS = 5, 6.0
# Solutions to that tolerance must have objectives this close, relatively.
SAME_OBJECTIVE = 1e-5


class Failure(Exception):
    """A program failed or gave a wrong answer, so that there is no figure."""


@dataclass(frozen=True)
class Run:
    """One process: the JSON object it printed, its time, and the peak memory of its largest part."""

    report: dict[str, Any]
    whole: float
    peak_bytes: int
    warnings: str = ""

    @property
    def setup(self) -> float:
        return float(self.report["seconds"]["setup"])

    @property
    def solve(self) -> float:
        return float(self.report["seconds"]["solve"])

    @property
    def work(self) -> float:
        """Set-up and solve together."""
        return self.setup + self.solve

    @property
    def unknowns(self) -> int:
        return int(self.report["unknowns"])


@dataclass(frozen=True)
class Row:
    """A line of the table. `figures` are the raw values behind it, and `basis` says them in words.
    A `value` that comes from times takes the best of each; `median` is the same from their medians."""

    key: str
    what: str
    value: float
    bound: float | None
    at_most: bool
    unit: str
    basis: str
    figures: dict[str, Any] = field(default_factory=dict)
    median: float | None = None

    @property
    def met(self) -> bool:
        if self.bound is None:
            return True
        return self.value <= self.bound if self.at_most else self.value >= self.bound


@dataclass(frozen=True)
class Case:
    """The model problem on a level of a built-in mesh, or the problem in `options` on a file."""

    mesh: str
    level: int
    file: Path | None = None
    options: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.mesh} level {self.level}"


def run_once(command: Sequence[str], environment: Mapping[str, str] = os.environ,
             codes: Sequence[int] = (0,)) -> Run:
    """Runs a program that prints a JSON object, perhaps among other lines, and exits with one of
    `codes`."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        try:
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output,
                                       stderr=errors, env=environment)
        except OSError as error:
            raise Failure(f"{error}; 'make deps bench' installs the peers") from error
        _, status, usage = os.wait4(process.pid, 0)
        whole = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        text, warnings = output.read(), errors.read().strip()
        if process.returncode not in codes or "{" not in text:
            raise Failure(f"{' '.join(command)}: exit {process.returncode}: {warnings}")
    report, _ = json.JSONDecoder().raw_decode(text, text.index("{"))
    return Run(report, whole, usage.ru_maxrss * 1024, warnings)


def in_turns(*programs: Callable[[], Run]) -> list[list[Run]]:
    """The runs of each program. They take turns, so that a slow spell of the machine meets all."""
    runs: list[list[Run]] = [[] for _ in programs]
    for _ in range(REPEATS):
        for program, done in zip(programs, runs):
            if sum(run.whole for run in done) < REPEAT_SECONDS:
                done.append(program())
    return runs


def fastest(runs: Sequence[Run]) -> Run:
    return min(runs, key=lambda run: run.whole)


def ratio_of(above: Sequence[float], below: Sequence[float]) -> dict[str, Any]:
    """The `value` and the `median` of a row that divides one time by another."""
    several = max(len(above), len(below)) > 1
    return {"value": min(above) / min(below),
            "median": statistics.median(above) / statistics.median(below) if several else None}


def wholes(runs: Sequence[Run]) -> list[float]:
    return [run.whole for run in runs]


def works(runs: Sequence[Run]) -> list[float]:
    return [run.work for run in runs]


def objective_difference(what: str, objective: float, reference: float) -> float:
    difference = abs(objective / reference - 1)
    if not difference <= SAME_OBJECTIVE:
        raise Failure(f"{what}: the objective is {objective}, and not {reference}")
    return difference


def launcher(ranks: int) -> list[str]:
    """Starts a program on MPI ranks of this machine, which talk through shared memory."""
    placement = ["--bind-to", "core"] if ranks <= CORES else ["--bind-to", "none", "--oversubscribe"]
    return ["mpirun", "-n", str(ranks), *placement, "--mca", "pml", "ob1", "--mca", "btl",
            "self,vader", *["--allow-run-as-root"] * (os.geteuid() == 0)]


def duration(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


class Bench:
    """What a section is given: the build folder, the cases, and timed solves."""

    def __init__(self, build: Path, quick: bool) -> None:
        self.build = build
        self.quick = quick
        self.timings: dict[tuple[Case, int], list[Run]] = {}

    def square(self, level: int) -> Case:
        """A rehearsal takes a smaller level."""
        return Case("square", max(level - 4, 1) if self.quick else level)

    def cube(self, level: int) -> Case:
        return Case("cube", max(level - 4, 1) if self.quick else level)

    def command(self, case: Case, *options: str, threads: int = CORES,
                alpha: float = ALPHA) -> list[str]:
        return [str(self.build / "stokesmg"), "solve", "--json", "--quiet",
                f"--mesh={case.file or case.mesh}", f"--level={case.level}", f"--alpha={alpha:g}",
                f"--tol={TOLERANCE:g}", f"--threads={threads}", *case.options, *options]

    def solver(self, case: Case, *options: str, threads: int = CORES) -> Callable[[], Run]:
        return lambda: run_once(self.command(case, *options, threads=threads))

    def turns(self, case: Case, threads: int = CORES) -> list[Run]:
        """Several solves. All rows that need them see the same ones."""
        if (case, threads) not in self.timings:
            self.timings[case, threads] = in_turns(self.solver(case, threads=threads))[0]
        return self.timings[case, threads]

    def timed(self, case: Case, threads: int = CORES) -> Run:
        return fastest(self.turns(case, threads))
