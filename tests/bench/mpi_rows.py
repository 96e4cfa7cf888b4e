"""The section that measures the build of `make MPI=1`, with one thread on each rank."""

from typing import Iterator

from measure import (Bench, Case, Row, Run, duration, launcher, objective_difference, ratio_of,
                     run_once, works)


def on_ranks(bench: Bench, case: Case, ranks: int) -> Run:
    options = bench.command(case, threads=1)[1:]
    return run_once([*launcher(ranks), str(bench.build / "mpi/stokesmg"), *options])


def traffic(bench: Bench, case: Case, ranks: int) -> Row:
    count = run_once([*launcher(ranks), str(bench.build / "mpi/tests/traffic"),
                      f"mesh={case.mesh};level={case.level};threads=1"]).report
    return Row("mpi_traffic", f"Messages that a rank sends in a cycle, {ranks} ranks, {case}",
               count["messages"], None, True, "",
               f"{count['bytes'] / 1e6:.3g} MB in {count['exchanges']} exchanges; "
               f"{count['reductions']} reductions of {count['reduced_bytes'] / 1e3:.3g} kB in all",
               count)


def mpi(bench: Bench) -> Iterator[Row]:
    """Speed on two ranks, memory on four, and the communication of one cycle."""
    case = bench.cube(5)
    serial = bench.timed(case, threads=1)
    # A virtual machine can be slow to hand out memory at first, so each has two turns.
    turns = [on_ranks(bench, case, ranks) for ranks in (1, 2, 1, 2)]
    ones, twos = turns[::2], turns[1::2]
    one, two = (min(runs, key=lambda run: run.work) for runs in (ones, twos))
    four = on_ranks(bench, case, 4)
    for run in (one, two, four):
        objective_difference("MPI", run.report["objective"], serial.report["objective"])
    yield Row("mpi_speed", f"Speed of two ranks against one, {case}", bound=1.5, at_most=False,
              unit="×", basis=f"set-up and solve: {duration(two.work)} against {duration(one.work)}, in "
              f"{two.report['iterations']} and {one.report['iterations']} iterations",
              figures={"one_seconds": works(ones), "two_seconds": works(twos),
                       "serial_seconds": serial.work, "unknowns": two.unknowns},
              **ratio_of(works(ones), works(twos)))
    yield Row("mpi_memory", f"Peak memory of the largest of four ranks, {case}",
              100 * four.peak_bytes / serial.peak_bytes, 35, True, "%",
              f"{four.peak_bytes / 1e9:.3g} GB against {serial.peak_bytes / 1e9:.3g} GB without MPI",
              {"peak_bytes": four.peak_bytes, "serial_peak_bytes": serial.peak_bytes})
    yield traffic(bench, case, 4)
