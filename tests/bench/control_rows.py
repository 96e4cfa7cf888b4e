"""The section on regions, boundary parts, measurements and bounds."""

import math
import random
from dataclasses import replace
from typing import Iterator, Sequence

import meshes
from measure import Bench, Case, Row, Run, run_once
from mesh_rows import iterations_row, solves

LEVELS = (4, 6, 8)
DISC = "hypot(x-0.4,y-0.5)<0.3"
REGIONS = [(f"--control-region={DISC}",), (f"--observe-region={DISC}",),
           ("--control-region=x<0.25", "--observe-region=x>0.5"),
           ("--control-boundary=left", "--outflow=right", "--observe-region=x>0.5",
            "--target=y^2*(1-y),0")]
PIPE_REGIONS = [("--control-region=x<1", "--observe-region=x>1.5")]
BOUNDS = ("--lower=-20,-20", "--upper=20,20")
PIPE_BOUNDS = ("--lower=-20,-20,-20", "--upper=20,20,20")
# A Newton method that has not converged counts as this many steps.
MOST_STEPS = 200


def with_options(case: Case, options: Sequence[str]) -> Case:
    return replace(case, options=(*case.options, *options))


def squares(bench: Bench, *choices: Sequence[str]) -> list[Case]:
    return [with_options(bench.square(level), options) for options in choices for level in LEVELS]


def scattered(bench: Bench, count: int) -> tuple[str]:
    """The option for a noisy vortex, measured at seeded random points."""
    chance = random.Random(count)
    path = bench.build / f"bench/points-{count}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="ascii") as table:
        print("x,y,u,v", file=table)
        for _ in range(count):
            x, y = chance.random(), chance.random()
            u = math.sin(math.pi * x) ** 2 * math.sin(2 * math.pi * y)
            v = -math.sin(2 * math.pi * x) * math.sin(math.pi * y) ** 2
            print(x, y, chance.gauss(u, 0.05), chance.gauss(v, 0.05), sep=",", file=table)
    return (f"--data={path}",)


def linear_row(bench: Bench, key: str, what: str, bound: int, cases: Sequence[Case],
               alphas: Sequence[float]) -> Row:
    """The finest squares take only the last alpha, which is the hardest."""
    return iterations_row(key, what, bound,
                          {case: solves(bench, case, alphas[-1:] if case.level == LEVELS[-1] else alphas)
                           for case in cases}, alphas)


def step_count(run: Run) -> int:
    return int(run.report["newton_steps"]) if run.report["converged"] else MOST_STEPS


def newton_row(bench: Bench, alpha: float, bound: int) -> Row:
    cases = [*squares(bench, BOUNDS), with_options(meshes.case_on(bench, meshes.PIPES[0]), PIPE_BOUNDS)]
    runs = [run_once(bench.command(case, alpha=alpha), codes=(0, 1)) for case in cases]
    steps = [step_count(run) for run in runs]
    return Row(f"newton_{alpha:g}", f"Most Newton steps, bounds of 20, α = {alpha:g}", max(steps), bound,
               True, "", ", ".join(f"{count} on {case}" for count, case in zip(steps, cases)),
               {"steps": steps, "iterations": [run.report["iterations"] for run in runs]})


def restricted(bench: Bench) -> Iterator[Row]:
    """Control and observation on a part, measurements and bounds."""
    pipe = meshes.case_on(bench, meshes.PIPES[0])
    cases = squares(bench, *REGIONS, scattered(bench, 4000))
    cases += [with_options(pipe, options) for options in PIPE_REGIONS]
    what = "regions, a boundary part and 4,000 points"
    yield linear_row(bench, "parts", f"{what}, α ≥ 1e-6", 12, cases, [1e-2, 1e-6])
    yield linear_row(bench, "parts_small", f"{what}, α down to 1e-10", 30, cases, [1e-8, 1e-10])
    yield linear_row(bench, "points", "100 scattered points, α down to 1e-10", 60,
                     squares(bench, scattered(bench, 100)), [1e-6, 1e-8, 1e-10])
    yield newton_row(bench, 1e-6, 10)
    yield newton_row(bench, 1e-8, 25)
