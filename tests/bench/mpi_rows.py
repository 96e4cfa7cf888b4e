"""The section that measures the build of `make MPI=1`, with one thread on each rank."""

from typing import Iterator

from measure import Bench, Case, Failure, Row, Run, duration, launcher, run_once


def on_ranks(bench: Bench, case: Case, ranks: int) -> Run:
    options = bench.command(case, threads=1)[1:]
    return run_once([*launcher(ranks), str(bench.build / "mpi/stokesmg"), *options])


def check_objective(run: Run, serial: Run) -> None:
    if abs(run.report["objective"] / serial.report["objective"] - 1) > 1e-5:
        raise Failure(f"objective {run.report['objective']}, not {serial.report['objective']}")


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
    turns = [[on_ranks(bench, case, ranks) for ranks in (1, 2)] for _ in range(2)]
    one, two = (min((turn[i] for turn in turns), key=lambda run: run.work) for i in (0, 1))
    four = on_ranks(bench, case, 4)
    for run in (one, two, four):
        check_objective(run, serial)
    yield Row("mpi_speed", f"Speed of two ranks against one, {case}", one.work / two.work, 1.5, False,
              "×", f"set-up and solve: {duration(two.work)} against {duration(one.work)}, in "
              f"{two.report['iterations']} and {one.report['iterations']} iterations",
              {"one_seconds": one.work, "two_seconds": two.work, "serial_seconds": serial.work,
               "one_whole": one.whole, "two_whole": two.whole, "unknowns": two.unknowns})
    yield Row("mpi_memory", f"Peak memory of the largest of four ranks, {case}",
              100 * four.peak_bytes / serial.peak_bytes, 35, True, "%",
              f"{four.peak_bytes / 1e9:.3g} GB against {serial.peak_bytes / 1e9:.3g} GB without MPI",
              {"peak_bytes": four.peak_bytes, "serial_peak_bytes": serial.peak_bytes})
    yield traffic(bench, case, 4)
