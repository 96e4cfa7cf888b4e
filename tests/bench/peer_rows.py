"""The sections that set stokesmg against other solvers, on the same cores."""

import os
from pathlib import Path
from typing import Iterator

from measure import (ALPHA, CORES, TOLERANCE, Bench, Case, Failure, Row, Run, duration, fastest,
                     in_turns, launcher, run_once)

HERE = Path(__file__).parent
# Solutions to a residual of 1e-6 must have objectives this close, relatively.
SAME_OBJECTIVE = 1e-5


def peer_environment(**settings: str) -> dict[str, str]:
    """Lets OpenBLAS pick its best kernels, even where the machine's settings hold it back."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    return {**kept, **settings}


def comparison(name: str, case: Case, ours: Run, peer: Run, seconds: float, bound: float,
               note: str) -> Row:
    """A row for a peer that has reached our objective in `seconds`."""
    objective, theirs = ours.report["objective"], peer.report["objective"]
    difference = abs(theirs / objective - 1)
    if not difference <= SAME_OBJECTIVE:
        raise Failure(f"{name}, {case}: the objective is {theirs}, but ours is {objective}")
    return Row(f"{name.lower()}_{case.mesh}_{case.level}", f"Speed against {name}, {case}",
               seconds / ours.whole, bound, False, "×",
               f"{duration(ours.whole)} against {duration(seconds)} ({note}); "
               f"the objectives differ by {difference:.0e}",
               {"seconds": ours.whole, "setup_and_solve_seconds": ours.work,
                "peer_seconds": seconds, "objective": objective, "peer_report": peer.report})


def run_petsc(bench: Bench, case: Case, ranks: int) -> Run:
    command = [*launcher(ranks), str(bench.build / "bench/petsc-minres"),
               "-options_file", str(HERE / "petsc/options.txt"), "-level", str(case.level),
               "-dim", "2" if case.mesh == "square" else "3", "-alpha", str(ALPHA),
               "-tol", str(TOLERANCE)]
    run = run_once(command, peer_environment(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1"))
    if not run.report["reduction"] <= TOLERANCE:
        raise Failure(f"PETSc, {case}: the residual fell only to {run.report['reduction']}")
    return run


def petsc(bench: Bench) -> Iterator[Row]:
    """Our whole process against the set-up and solve of PETSc's MINRES."""
    for case in (bench.square(7), bench.cube(3)):
        ours, *theirs = in_turns(bench.solver(case), lambda: run_petsc(bench, case, CORES),
                                 lambda: run_petsc(bench, case, 1))
        runs = {ranks: min(each, key=lambda run: run.work) for ranks, each in zip((CORES, 1), theirs)}
        best = min(runs, key=lambda ranks: runs[ranks].work)
        peer = runs[best]
        yield comparison("PETSc", case, fastest(ours), peer, peer.work, 15,
                         f"{peer.report['iterations']} iterations, `mpirun -n {best}`")


def run_freefem(case: Case) -> Run:
    return run_once(["FreeFem++-nw", "-v", "0", str(HERE / "freefem.edp"), str(case.level),
                     str(ALPHA)],
                    peer_environment(FF_LOADPATH="/usr/lib/freefem++",
                                     OPENBLAS_NUM_THREADS=str(CORES)))


def freefem(bench: Bench) -> Iterator[Row]:
    """Whole process against whole process."""
    for case, bound in ((bench.square(6), 40), (bench.square(7), 100)):
        ours, peer = map(fastest, in_turns(bench.solver(case), lambda: run_freefem(case)))
        yield comparison("FreeFEM", case, ours, peer, peer.whole, bound,
                         f"{peer.peak_bytes / 1e9:.2g} GB")
