"""Measures the sections of the benchmark and stores the result; `make bench` runs it."""

import argparse
import datetime
import os
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator

import control_rows
import mesh_rows
import mpi_rows
import peer_rows
import results
import rival_rows
import solver_rows
from measure import CORES, Bench, Failure, Row

# The tables of the manual, and their sections. A new one is a function that yields rows, named here.
TABLES: dict[str, list[Callable[[Bench], Iterator[Row]]]] = {
    "The square and the cube": [solver_rows.iterations, solver_rows.speed, solver_rows.threads,
                                solver_rows.memory, solver_rows.largest],
    "Meshes from Gmsh": [mesh_rows.fine, mesh_rows.million, mesh_rows.flat],
    "Studies and control problems": [solver_rows.sweep, control_rows.restricted],
    "Against other solvers": [peer_rows.release, peer_rows.petsc, peer_rows.freefem, peer_rows.paper,
                              rival_rows.rivals],
    "Several processes": [mpi_rows.mpi],
}
SECTIONS = {section.__name__: section for table in TABLES.values() for section in table}
STORED = Path("doc/benchmark.json")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"some of {', '.join(SECTIONS)}; default: all")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--compiler", default="cc", help="the compiler and flags of the build")
    parser.add_argument("--quick", action="store_true", help="small sizes; doc/ is left alone")
    parser.add_argument("--tables", action="store_true", help="only rewrite the manual's tables")
    arguments = parser.parse_args()
    for name in set(arguments.sections) - set(SECTIONS):
        parser.error(f"there is no section '{name}', only {', '.join(SECTIONS)}")
    if len(os.sched_getaffinity(0)) < CORES and not arguments.tables:
        parser.error(f"the benchmark needs {CORES} cores")
    return arguments


def measure_section(name: str, bench: Bench) -> dict[str, Any]:
    start, rows = time.monotonic(), []
    for row in map(results.stored_row, SECTIONS[name](bench)):
        print(f"  {results.verdict(row).strip('*'):6} {row['what']}: {row['measured']}, "
              f"{row['target']}\n         {row['basis']}", flush=True)
        rows.append(row)
    seconds = round(time.monotonic() - start)
    print(f"{name}: {seconds} s", flush=True)
    return {"date": datetime.date.today().isoformat(), "seconds": seconds, "rows": rows}


def store(host: dict[str, Any], sections: dict[str, Any], folder: Path) -> None:
    ordered = {name: sections[name] for name in SECTIONS if name in sections}
    tables = {title: [section.__name__ for section in table] for title, table in TABLES.items()}
    results.store({"machine": host, "sections": ordered}, tables, folder)


def level_the_field() -> None:
    """Every program inherits the same cores, and none of the caller's settings for threads."""
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    for name in [name for name in os.environ if name.startswith(("OMP_", "GOMP_", "OPENBLAS_"))]:
        del os.environ[name]


def main() -> int:
    arguments = parse_arguments()
    stored = results.load(STORED)
    if arguments.tables:
        store(stored["machine"], stored["sections"], STORED.parent)
        return 0
    level_the_field()
    bench, host = Bench(arguments.build, arguments.quick), results.machine(arguments.compiler)
    folder = arguments.build / "bench" if arguments.quick else STORED.parent
    sections = stored["sections"] if stored.get("machine") == host and not arguments.quick else {}
    failed = []
    for name in arguments.sections or SECTIONS:
        try:
            sections[name] = measure_section(name, bench)
            store(host, sections, folder)
        except Failure as failure:
            print(f"  FAILED {failure}", file=sys.stderr, flush=True)
            failed.append(name)
    print(f"These sections failed, and were not stored: {', '.join(failed)}" if failed else
          f"Wrote benchmark.json and performance.md in {folder}/")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
