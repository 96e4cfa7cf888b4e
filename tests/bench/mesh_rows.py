"""The sections on meshes from Gmsh: fine ones, awkward shapes and flat cells."""

from typing import Iterable, Iterator, Sequence

import meshes
from measure import ALPHA, Bench, Case, Failure, Row, Run, duration, ratio_of, run_once
from meshes import Mesh, case_on, cell_count

ALPHAS = [1, 1e-3, 1e-6, 1e-9, 1e-12]
# For the meshes of a million cells.
FEW_ALPHAS = [1, 1e-6, 1e-12]
# A solve that has not converged by then counts as this many iterations.
MOST_ITERATIONS = 100


def iteration_count(run: Run) -> int:
    return int(run.report["iterations"]) if run.report["converged"] else MOST_ITERATIONS


def solves(bench: Bench, case: Case, alphas: Sequence[float]) -> list[Run]:
    return [run_once(bench.command(case, f"--max-iterations={MOST_ITERATIONS}", alpha=alpha),
                     codes=(0, 1)) for alpha in alphas]


def iterations_row(key: str, what: str, bound: int, runs: dict[Case, list[Run]],
                   alphas: Sequence[float] = ALPHAS) -> Row:
    counts = [[iteration_count(run) for run in own] for own in runs.values()]
    every = [run for own in runs.values() for run in own]
    failed = sum(not run.report["converged"] for run in every)
    sizes = " to ".join(dict.fromkeys(f"{pick(run.unknowns for run in every):,}" for pick in (min, max)))
    return Row(f"iterations_{key}", f"Most iterations, {what}", max(map(iteration_count, every)),
               bound, True, "",
               f"{min(map(iteration_count, every))} at the least; {sizes} unknowns"
               + (f"; {failed} of {len(every)} solves did not converge" if failed else ""),
               {"alphas": alphas, "counts": counts,
                "unknowns": [own[0].unknowns for own in runs.values()],
                "warnings": sorted({line for run in every for line in run.warnings.splitlines()
                                    if "convergence theory" not in line})})


def over_levels(bench: Bench, what: str, bound: int, family: Sequence[Mesh],
                levels: Iterable[int] = (0,)) -> Row:
    cases = dict.fromkeys(case_on(bench, mesh, level) for level in levels for mesh in family)
    return iterations_row(family[0].script, what, bound,
                          {case: solves(bench, case, ALPHAS) for case in cases})


def per_unknown(runs: Sequence[Run]) -> list[float]:
    return [1e9 * run.work / run.unknowns for run in runs]


def unit_cost_row(key: str, what: str, bound: float, above: Sequence[Run], below: Sequence[Run]) -> Row:
    high, low = per_unknown(above), per_unknown(below)
    return Row(key, f"Time for each unknown, {what}", bound=bound, at_most=True, unit="×",
               basis=f"set-up and solve: {min(high):.0f} ns and {min(low):.0f} ns",
               figures={"nanoseconds": high, "reference_nanoseconds": low}, **ratio_of(high, low))


def fine(bench: Bench) -> Iterator[Row]:
    """Unrefined meshes of up to 100,000 cells."""
    for family, kind in ((meshes.PIPES[:-1], "tetrahedra"), (meshes.CHANNELS[:-1], "triangles")):
        fewest, most = (cell_count(bench, case_on(bench, family[k])) for k in (0, -1))
        yield over_levels(bench, f"{family[0].script} of {fewest:,} to {most:,} {kind}", 12, family)
    yield over_levels(bench, "a channel 100 widths long", 15, [meshes.LONG])
    yield over_levels(bench, "a tube that branches twice", 15, [meshes.BRANCHES])
    yield over_levels(bench, "a channel with 160 obstacles", 15, [meshes.OBSTACLES])
    pipe, cube = case_on(bench, meshes.PIPE), bench.cube(4)
    yield unit_cost_row("pipe_over_cube", f"pipe of {cell_count(bench, pipe):,} tetrahedra over {cube}",
                        6, bench.turns(pipe), bench.turns(cube))


def flat(bench: Bench) -> Iterator[Row]:
    """Boundary layers, stretched cells and slivers."""
    yield over_levels(bench, "boundary layers, levels 0 to 4", 12, [meshes.LAYER], range(5))
    yield over_levels(bench, "cells stretched 20 and 1000 times, levels 0 to 4", 12, meshes.STRETCHED,
                      range(5))
    yield over_levels(bench, "one very short edge, levels 0 to 4", 12, [meshes.SHORT_EDGE], range(5))
    yield over_levels(bench, "layers around a cylinder, levels 0 to 2", 25, [meshes.CYLINDER_LAYERS],
                      range(3))
    yield over_levels(bench, "tetrahedra in thin layers, levels 0 and 1", 20, [meshes.LAYERED], range(2))
    yield over_levels(bench, "needles from an STL file, levels 0 and 1", 50, [meshes.CAN], range(2))


def million_rows(bench: Bench, family: Sequence[Mesh], kind: str, bytes_bound: int | None) -> Iterator[Row]:
    smallest, tenth, case = (case_on(bench, family[k]) for k in (0, -2, -1))
    runs = solves(bench, case, FEW_ALPHAS)
    run = runs[FEW_ALPHAS.index(ALPHA)]
    if not run.report["converged"]:
        raise Failure(f"{case}: no convergence in {run.report['iterations']} iterations")
    what = f"{case.mesh} of {cell_count(bench, case):,} {kind}"
    yield iterations_row(f"{case.mesh}_million", what, 12, {case: runs}, FEW_ALPHAS)
    before, after = (max(map(iteration_count, own)) for own in (solves(bench, smallest, FEW_ALPHAS), runs))
    yield Row(f"growth_{case.mesh}", f"Growth of that count from {cell_count(bench, smallest):,} {kind}",
              after - before, 0, True, "", f"from {before} to {after}")
    yield unit_cost_row(f"scaling_{case.mesh}", f"{what} over {cell_count(bench, tenth):,}", 1.5, [run],
                        bench.turns(tenth))
    yield Row(f"memory_{case.mesh}", f"Peak memory for each unknown, {what}",
              run.peak_bytes / run.unknowns, bytes_bound, True, " bytes",
              f"{run.peak_bytes / 1e9:.3g} GB; the whole process takes {duration(run.whole)}",
              {"peak_bytes": run.peak_bytes, "unknowns": run.unknowns, "seconds": run.whole})


def million(bench: Bench) -> Iterator[Row]:
    """Unrefined meshes of a million cells."""
    yield from million_rows(bench, meshes.PIPES, "tetrahedra", 600)
    yield from million_rows(bench, meshes.CHANNELS, "triangles", None)
