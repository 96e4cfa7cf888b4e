"""The sections that set stokesmg against other solvers, on the same cores."""

import os
from pathlib import Path
from typing import Callable, Iterator, Sequence

from measure import (ALPHA, CORES, TOLERANCE, Bench, Case, Failure, Row, Run, duration, in_turns,
                     launcher, objective_difference, ratio_of, run_once, wholes, works)
from meshes import COARSE_PIPE, PIPE, case_on, cell_count

HERE = Path(__file__).parent
# PETSc's preconditioners for the blocks. Each has a file of options.
BLOCKS = {"algebraic": "BoomerAMG", "geometric": "geometric multigrid",
          "linear": "BoomerAMG on the linear elements"}


def comparison(bench: Bench, name: str, case: Case, bound: float | None, ours: Sequence[Run],
               theirs: Sequence[Run], seconds: Sequence[float], note: str = "") -> Row:
    """A row for a peer that has reached our objective, in so many seconds on each turn."""
    objective = ours[0].report["objective"]
    difference = objective_difference(f"{name}, {case}", theirs[0].report["objective"], objective)
    what = (f"{case.mesh} of {cell_count(bench, case):,} tetrahedra, level {case.level}"
            if case.file else str(case))
    return Row(f"{name.split()[-1].strip('`').lower()}_{case.mesh}_{case.level}",
               f"Speed against {name}, {what}", bound=bound, at_most=False, unit="×",
               basis=f"{duration(min(wholes(ours)))} against {duration(min(seconds))}"
               f"{f' ({note})' if note else ''}; the objectives differ by {difference:.0e}",
               figures={"seconds": wholes(ours), "setup_and_solve_seconds": works(ours),
                        "peer_seconds": seconds, "objective": objective,
                        "peer_iterations": theirs[0].report.get("iterations")},
               **ratio_of(seconds, wholes(ours)))


def release(bench: Bench) -> Iterator[Row]:
    """Whole process against that of the released version."""
    released = Bench(bench.build / "bench/release/build", bench.quick)
    for case, bound in ((bench.square(8), 2), (bench.cube(4), 2.5), (case_on(bench, COARSE_PIPE, 2), 3)):
        ours, theirs = in_turns(bench.solver(case), released.solver(case))
        yield comparison(bench, "version 0.1.0", case, bound, ours, theirs, wholes(theirs))


def paper(bench: Bench) -> Iterator[Row]:
    """The default method against that of the paper."""
    case = bench.square(7)
    ours, theirs = in_turns(bench.solver(case), bench.solver(case, "--method=paper"))
    yield comparison(bench, "`--method paper`", case, 5, ours, theirs, wholes(theirs))


def petsc_solver(bench: Bench, case: Case, blocks: str) -> Callable[[], Run]:
    # Weighting the pressure block against the velocity block saves a quarter of the iterations.
    weight = "8" if case.file else "2.5"
    problem = (["-pipe", str(case.file)] if case.file else
               ["-level", str(case.level), "-dim", "2" if case.mesh == "square" else "3"])
    command = [*launcher(CORES), str(bench.build / "bench/petsc-minres"), *problem,
               "-options_file", str(HERE / "petsc/options.txt"),
               "-options_file", str(HERE / f"petsc/{blocks}.txt"),
               "-mass_weight", weight, "-laplace_weight", weight,
               "-alpha", str(ALPHA), "-tol", str(TOLERANCE)]

    def solve() -> Run:
        run = run_once(command, {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"})
        if not run.report["reduction"] <= TOLERANCE:
            raise Failure(f"PETSc, {case}: the residual fell only to {run.report['reduction']}")
        return run

    return solve


def petsc(bench: Bench) -> Iterator[Row]:
    """Our whole process against the set-up and solve of PETSc's MINRES, with the faster blocks."""
    for case, bound in ((bench.square(7), 35), (bench.cube(4), 15), (case_on(bench, PIPE), None)):
        choices = ["algebraic", "linear" if case.file else "geometric"]
        ours, *theirs = in_turns(bench.solver(case), *(petsc_solver(bench, case, c) for c in choices))
        (best, runs), (other, slower) = sorted(zip(choices, theirs), key=lambda pair: min(works(pair[1])))
        yield comparison(bench, "PETSc", case, bound, ours, runs, works(runs),
                         f"{runs[0].report['iterations']} iterations with {BLOCKS[best]}; "
                         f"{duration(min(works(slower)))} with {BLOCKS[other]}")


def freefem_solver(case: Case) -> Callable[[], Run]:
    script, argument = ("pipe.edp", case.file) if case.file else ("square.edp", case.level)
    command = ["FreeFem++-nw", "-v", "0", str(HERE / "freefem" / script), str(argument), str(ALPHA)]
    return lambda: run_once(command, {**os.environ, "FF_LOADPATH": "/usr/lib/freefem++",
                                      "OPENBLAS_NUM_THREADS": str(CORES)})


def freefem(bench: Bench) -> Iterator[Row]:
    """Whole process against whole process."""
    for case, bound in ((bench.square(6), 40), (bench.square(7), 100), (case_on(bench, PIPE), 50)):
        ours, theirs = in_turns(bench.solver(case), freefem_solver(case))
        yield comparison(bench, "FreeFEM", case, bound, ours, theirs, wholes(theirs),
                         f"{theirs[0].peak_bytes / 1e9:.2g} GB")
