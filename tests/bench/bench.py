"""Measures the sections of the benchmark and stores the result; `make bench` runs it."""

import argparse
import datetime
import os
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator

import mpi_rows
import peer_rows
import results
import rival_rows
import solver_rows
from measure import CORES, Bench, Failure, Row

# In the order of the table. A new section is a function that yields rows, and a line here.
SECTIONS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "iterations": solver_rows.iterations,
    "paper": solver_rows.paper,
    "rivals": rival_rows.rivals,
    "petsc": peer_rows.petsc,
    "freefem": peer_rows.freefem,
    "speed": solver_rows.speed,
    "threads": solver_rows.threads,
    "memory": solver_rows.memory,
    "mpi": mpi_rows.mpi,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"some of {', '.join(SECTIONS)}; default: all")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--compiler", default="cc", help="the compiler and flags of the build")
    parser.add_argument("--quick", action="store_true", help="small levels; doc/ is left alone")
    arguments = parser.parse_args()
    for name in set(arguments.sections) - set(SECTIONS):
        parser.error(f"there is no section '{name}', only {', '.join(SECTIONS)}")
    if len(os.sched_getaffinity(0)) < CORES:
        parser.error(f"the benchmark needs {CORES} cores")
    return arguments


def measure_section(name: str, bench: Bench) -> dict[str, Any]:
    """The rows of a section. After a failure, `complete` is false and the rest are missing."""
    start = time.monotonic()
    rows, complete = [], True
    try:
        for row in map(results.stored_row, SECTIONS[name](bench)):
            print(f"  {results.verdict(row).strip('*'):6} {row['what']}: {row['measured']}, "
                  f"{row['target']}\n         {row['basis']}", flush=True)
            rows.append(row)
    except Failure as failure:
        print(f"  FAILED {failure}", file=sys.stderr)
        complete = False
    print(f"{name}: {time.monotonic() - start:.0f} s", flush=True)
    return {"date": datetime.date.today().isoformat(), "complete": complete, "rows": rows}


def main() -> int:
    arguments = parse_arguments()
    # Every program inherits these cores.
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    bench = Bench(arguments.build, arguments.quick)
    measured = {name: measure_section(name, bench) for name in arguments.sections or SECTIONS}
    complete = all(section["complete"] for section in measured.values())

    # Only full-size figures from a run without a failure replace the stored ones.
    folder = Path("doc") if complete and not arguments.quick else arguments.build / "bench"
    host = results.machine(arguments.compiler)
    earlier = results.earlier_sections(Path("doc/benchmark.json"), host)
    sections = measured if arguments.quick else {**earlier, **measured}
    result = {"machine": host, "sections": {n: sections[n] for n in SECTIONS if n in sections}}
    results.store(result, Path("doc/performance.md").read_text(encoding="utf-8"), folder)
    print(f"Wrote benchmark.json and performance.md in {folder}/")
    return 0 if complete else 1


if __name__ == "__main__":
    sys.exit(main())
