"""The sections that measure stokesmg alone."""

import os
from typing import Iterator

from measure import CORES, Bench, Case, Row, duration, fastest, in_turns, run_once

ALPHAS = [10.0**-k for k in range(13)]


def iterations(bench: Bench) -> Iterator[Row]:
    """Iterations over levels and alpha."""
    for mesh, levels in ((bench.square, range(3, 10)), (bench.cube, range(2, 6))):
        cases = list(dict.fromkeys(map(mesh, levels)))
        counts = [[int(run_once(bench.command(case, alpha=alpha)).report["iterations"])
                   for alpha in ALPHAS] for case in cases]
        fewest, most = min(min(row) for row in counts), max(max(row) for row in counts)
        yield Row(f"iterations_{cases[0].mesh}",
                  f"Most iterations, {cases[0].mesh} levels {cases[0].level} to {cases[-1].level}",
                  most, 8, True, "", f"{fewest} to {most}, for α = 1, 0.1, …, 1e-12",
                  {"alphas": ALPHAS, "levels": [case.level for case in cases], "counts": counts})


def paper(bench: Bench) -> Iterator[Row]:
    """The default method against that of the paper."""
    case = bench.square(7)
    ours, theirs = map(fastest, in_turns(bench.solver(case), bench.solver(case, "--method=paper")))
    yield Row("paper", f"Speed against `--method paper`, {case}", theirs.whole / ours.whole, 5,
              False, "×", f"whole process: {duration(ours.whole)} against {duration(theirs.whole)}",
              {"seconds": ours.whole, "paper_seconds": theirs.whole})


def triad_seconds(bench: Bench, length: int, threads: int) -> float:
    environment = {**os.environ, "OMP_NUM_THREADS": str(threads)}
    return float(run_once([str(bench.build / "bench/triad"), str(length)],
                          environment).report["seconds"])


def speed(bench: Bench) -> Iterator[Row]:
    """The solve against the memory bandwidth, the set-up, and a smaller level."""
    small, large = bench.square(7), bench.square(9)
    run = bench.timed(large)
    triad = triad_seconds(bench, run.unknowns, CORES)
    yield Row("triads", f"Solve time in STREAM triads, {large}", run.solve / triad, 500, True, "",
              f"{duration(run.solve)} for {run.unknowns:,} unknowns; a triad takes "
              f"{duration(triad)} ({24e-9 * run.unknowns / triad:.0f} GB/s)",
              {"solve_seconds": run.solve, "triad_seconds": triad, "unknowns": run.unknowns})
    for name, case in (("square_small", small), ("square", large), ("cube", bench.cube(5))):
        run = bench.timed(case)
        yield Row(f"setup_{name}", f"Set-up over solve time, {case}", run.setup / run.solve, 0.5,
                  True, "", f"{duration(run.setup)} and {duration(run.solve)}",
                  {"setup_seconds": run.setup, "solve_seconds": run.solve})
    low, high = (1e9 * run.work / run.unknowns for run in map(bench.timed, (small, large)))
    yield Row("scaling", f"Time for each unknown, {large} over level {small.level}", high / low,
              1.5, True, "×", f"set-up and solve: {high:.1f} ns and {low:.1f} ns",
              {"large_nanoseconds": high, "small_nanoseconds": low})


def threads(bench: Bench) -> Iterator[Row]:
    """Two threads against one, beside the same ratio for the memory bandwidth."""
    case = bench.square(8)
    one, two = map(fastest, in_turns(bench.solver(case, threads=1), bench.solver(case)))
    length = bench.timed(bench.square(9)).unknowns
    bandwidth = triad_seconds(bench, length, 1) / triad_seconds(bench, length, CORES)
    yield Row("threads", f"Speed of two threads against one, {case}", one.work / two.work, 1.5,
              False, "×", f"set-up and solve: {duration(two.work)} against {duration(one.work)}; "
              f"the triad gains {bandwidth:.2f}×",
              {"one_seconds": one.work, "two_seconds": two.work, "triad_gain": bandwidth})


def memory_row(bench: Bench, name: str, case: Case) -> Row:
    run = bench.timed(case)
    return Row(f"memory_{name}", f"Peak memory for each unknown, {case}",
               run.peak_bytes / run.unknowns, 150, True, " bytes",
               f"{run.peak_bytes / 1e9:.3g} GB for {run.unknowns:,} unknowns, solved in "
               f"{duration(run.whole)} and {run.report['iterations']} iterations",
               {"peak_bytes": run.peak_bytes, "unknowns": run.unknowns, "seconds": run.whole,
                "iterations": run.report["iterations"]})


def memory(bench: Bench) -> Iterator[Row]:
    """Peak memory, up to the largest cube that the machine is meant to hold."""
    yield memory_row(bench, "square", bench.square(9))
    yield memory_row(bench, "cube", bench.cube(5))
    yield memory_row(bench, "largest", bench.cube(6))
