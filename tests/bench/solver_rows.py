"""The sections that measure stokesmg alone."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Iterator

from measure import (CORES, REPEATS, Bench, Case, Row, Run, duration, in_turns, objective_difference,
                     ratio_of, run_once, wholes, works)
from mesh_rows import ALPHAS, iterations_row, solves, unit_cost_row
from meshes import PIPE, case_on, cell_count

SWEPT = [10.0**-k for k in range(1, 11)]


def iterations(bench: Bench) -> Iterator[Row]:
    """Iterations over levels and alpha."""
    for mesh, levels in ((bench.square, range(3, 10)), (bench.cube, range(2, 6))):
        cases = list(dict.fromkeys(map(mesh, levels)))
        yield iterations_row(cases[0].mesh,
                             f"{cases[0].mesh} levels {cases[0].level} to {cases[-1].level}", 8,
                             {case: solves(bench, case, ALPHAS) for case in cases})


def triad_seconds(bench: Bench, length: int, threads: int) -> float:
    environment = {**os.environ, "OMP_NUM_THREADS": str(threads)}
    return float(run_once([str(bench.build / "bench/triad"), str(length)],
                          environment).report["seconds"])


def speed(bench: Bench) -> Iterator[Row]:
    """The solve against the memory bandwidth, the set-up, and a smaller level."""
    small, large = bench.square(7), bench.square(9)
    seconds, unknowns = [run.solve for run in bench.turns(large)], bench.timed(large).unknowns
    triad = triad_seconds(bench, unknowns, CORES)
    yield Row("triads", f"Solve time in STREAM triads, {large}", bound=250, at_most=True, unit="",
              basis=f"{duration(min(seconds))} for {unknowns:,} unknowns; a triad takes "
              f"{duration(triad)} ({24e-9 * unknowns / triad:.0f} GB/s)",
              figures={"solve_seconds": seconds, "triad_seconds": triad, "unknowns": unknowns},
              **ratio_of(seconds, [triad]))
    for name, case in (("square_small", small), ("square", large), ("cube", bench.cube(5))):
        setups, solvings = zip(*((run.setup, run.solve) for run in bench.turns(case)))
        yield Row(f"setup_{name}", f"Set-up over solve time, {case}", bound=0.5, at_most=True, unit="",
                  basis=f"{duration(min(setups))} and {duration(min(solvings))}",
                  figures={"setup_seconds": setups, "solve_seconds": solvings},
                  **ratio_of(setups, solvings))
    yield unit_cost_row("scaling", f"{large} over level {small.level}", 1.5, bench.turns(large),
                        bench.turns(small))


def three_solves(bench: Bench, case: Case, at_once: int) -> float:
    """Each chooses its own threads."""
    command = [word for word in bench.command(case) if not word.startswith("--threads")]
    start = time.perf_counter()
    with ThreadPoolExecutor(at_once) as pool:
        list(pool.map(run_once, [command] * 3))
    return time.perf_counter() - start


def threads(bench: Bench) -> Iterator[Row]:
    """Two threads against one, and more threads than there are cores."""
    case = bench.square(8)
    one, two = map(works, in_turns(bench.solver(case, threads=1), bench.solver(case)))
    length = bench.timed(bench.square(9)).unknowns
    bandwidth = triad_seconds(bench, length, 1) / triad_seconds(bench, length, CORES)
    yield Row("threads", f"Speed of two threads against one, {case}", bound=1.5, at_most=False, unit="×",
              basis=f"set-up and solve: {duration(min(two))} against {duration(min(one))}; "
              f"the triad gains {bandwidth:.2f}×",
              figures={"one_seconds": one, "two_seconds": two, "triad_gain": bandwidth},
              **ratio_of(one, two))
    case = bench.square(7)
    together, apart = zip(*((three_solves(bench, case, 3), three_solves(bench, case, 1))
                            for _ in range(REPEATS)))
    yield Row("crowded", f"Time of three solves at once over one after the other, {case}", bound=1.5,
              at_most=True, unit="×", basis=f"{duration(min(together))} and {duration(min(apart))}",
              figures={"together_seconds": together, "apart_seconds": apart},
              **ratio_of(together, apart))


def memory_row(name: str, case: Case, run: Run, bound: int) -> Row:
    return Row(f"memory_{name}", f"Peak memory for each unknown, {case}",
               run.peak_bytes / run.unknowns, bound, True, " bytes",
               f"{run.peak_bytes / 1e9:.3g} GB for {run.unknowns:,} unknowns, solved in "
               f"{duration(run.whole)} and {run.report['iterations']} iterations",
               {"peak_bytes": run.peak_bytes, "unknowns": run.unknowns, "seconds": run.whole,
                "iterations": run.report["iterations"]})


def memory(bench: Bench) -> Iterator[Row]:
    """Peak memory on the square and the cube."""
    for case, bound in ((bench.square(9), 85), (bench.cube(5), 150)):
        yield memory_row(case.mesh, case, bench.timed(case), bound)


def largest(bench: Bench) -> Iterator[Row]:
    """The largest cube that the machine is meant to hold."""
    yield memory_row("largest", bench.cube(6), bench.timed(bench.cube(6)), 150)


def sweep(bench: Bench) -> Iterator[Row]:
    """Ten values of alpha in one process, against a process for each."""
    case = case_on(bench, PIPE)
    tool, _, *options = (word for word in bench.command(case) if not word.startswith("--alpha"))
    command = [tool, "sweep", *options, "--alphas=" + ",".join(f"{alpha:g}" for alpha in SWEPT)]

    def fresh_solves() -> Run:
        runs = [run_once(bench.command(case, alpha=alpha)) for alpha in SWEPT]
        return Run({"results": [run.report for run in runs]}, sum(wholes(runs)), 0)

    swept, fresh = in_turns(lambda: run_once(command), fresh_solves)
    ours, theirs = ({result["alpha"]: result["objective"] for result in runs[0].report["results"]}
                    for runs in (swept, fresh))
    difference = max(objective_difference(f"The sweep at {alpha:g}", ours[alpha], objective)
                     for alpha, objective in theirs.items())
    yield Row("sweep", f"Time of a sweep over ten α over ten solves, pipe of {cell_count(bench, case):,} "
              "tetrahedra", bound=0.6, at_most=True, unit="×",
              basis=f"{duration(min(wholes(swept)))} and {duration(min(wholes(fresh)))} for α = 0.1 to "
              f"1e-10; the objectives differ by {difference:.0e}",
              figures={"sweep_seconds": wholes(swept), "fresh_seconds": wholes(fresh)},
              **ratio_of(wholes(swept), wholes(fresh)))
