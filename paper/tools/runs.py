"""The book's experiments. Usage: runs.py TOOL NAME, which prints the results of one as JSON.

An experiment is a list of runs of the tool. A result is the run's options together with its report.
"""

import itertools
import json
import subprocess
import sys
from typing import Any, Iterable

Options = dict[str, Any]

ALPHAS = [1, 1e-3, 1e-6, 1e-9, 1e-12]
TINY_ALPHA = 1e-16
STEPS = [1, 2, 4, 8, 16, 32, 64]
SMOOTHERS = ["normal", "lsgs", "braess-sarazin", "vanka", "uzawa", "projection"]
PAPER_TAU = 0.35
# The paper's target with the radius that it prints.
PRINTED_TARGET = ", ".join(f"hypot(x - 0.5, y - 0.5) < 0.8 ? {component} : 0"
                           for component in ("y - 0.5", "0.5 - x"))
# From the paper's method to the fast one, a change at a time.
STAGES: dict[str, Options] = {
    "paper": {"method": "paper"},
    "smoother": {"method": "paper", "smoother": "projection"},
    "cycle": {"method": "paper", "smoother": "projection", "cycle": "V"},
    "krylov": {"method": "paper", "smoother": "projection", "cycle": "V", "krylov": "on"},
    "fast": {"method": "fast"},
}


def grid(command: str, **axes: Any) -> list[Options]:
    """A run for each combination of the options that are lists."""
    values: Iterable[list[Any]] = (v if isinstance(v, list) else [v] for v in axes.values())
    return [{"command": command, **dict(zip(axes, each))} for each in itertools.product(*values)]


def analyses(figures: str, square: list[int], cube: list[int], **axes: Any) -> list[Options]:
    return [run for mesh, levels in (("square", square), ("cube", cube))
            for run in grid("analyze", figures=figures, mesh=mesh, level=levels, **axes)]


def paper_solves(steps: list[int], **axes: Any) -> list[Options]:
    return [run for count in steps
            for run in grid("solve", method="paper", pre=count, post=count, **axes)]


def comparison(mesh: str, level: int, **options: Any) -> list[Options]:
    return grid("compare", mesh=mesh, levels=level, alphas=",".join(map(str, ALPHAS)), **options)


EXPERIMENTS: dict[str, list[Options]] = {
    "stability": analyses("inf_sup,weak_inf_sup", [0, 1, 2, 3, 4], [0, 1, 2]),
    "kkt": analyses("kkt_inf_sup,kkt_bound", [1, 2, 3], [1], alpha=ALPHAS),
    "rho": analyses("rho", [1, 2, 3, 4, 5], [1, 2], alpha=ALPHAS),
    "eta": analyses("eta,rho", [3], [], alpha=ALPHAS, tau=PAPER_TAU),
    "approximation": analyses("approximation_constant", [1, 2, 3, 4, 5], [1, 2],
                              alpha=[*ALPHAS, TINY_ALPHA]),
    "tiny-alpha": analyses("approximation_constant,two_grid_norm,two_grid_radius", [2, 3, 4, 5, 6],
                           [], alpha=TINY_ALPHA),
    "two-grid": analyses("two_grid_norm,two_grid_radius", [3], [], alpha=1, pre=STEPS, post=0,
                         tau=PAPER_TAU),
    "fields": grid("solve", level=4, alpha=ALPHAS, tol=1e-10),
    "radius": paper_solves([1, 2, 4, 8], level=4, alpha=1, target=PRINTED_TARGET),
    "cell": paper_solves([2], level=3, alpha=1e-12, tau=[0.33, 0.36]),
    "cube": paper_solves([2], mesh="cube", level=2, alpha=ALPHAS, tau=PAPER_TAU)
    + paper_solves([2, 4, 8], mesh="cube", level=2, alpha=ALPHAS),
    "stages": [{**run, **options} for options in STAGES.values()
               for run in grid("solve", level=5, alpha=ALPHAS, tol=1e-6)],
    "fast": grid("solve", mesh="square", level=[3, 4, 5, 6, 7], alpha=ALPHAS, tol=1e-6)
    + grid("solve", mesh="cube", level=[2, 3], alpha=ALPHAS, tol=1e-6),
    "rivals": comparison("square", 5) + comparison("square", 5, cycle="V", krylov="on")
    + comparison("cube", 2, cycle="V", krylov="on"),
    "rival-eta": analyses("eta", [2], [], alpha=1e-6, smoother=SMOOTHERS),
}


def run(tool: str, options: Options) -> Options:
    """Exit code 1 with a report is a result: a solve that diverges, or a property that fails."""
    flags = [f"--{key}={value}" for key, value in options.items() if key != "command"]
    limit = ["--time-limit=1e9"] if options["command"] == "analyze" else []
    command = [tool, options["command"], "--json", "--quiet", *limit, *flags]
    process = subprocess.run(command, capture_output=True, text=True, check=False)
    if process.returncode not in (0, 1) or not process.stdout:
        sys.exit(f"{' '.join(command)}: exit {process.returncode}: {process.stderr.strip()}")
    return {"options": options, **json.loads(process.stdout)}


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[2] not in EXPERIMENTS:
        sys.exit(__doc__)
    print(json.dumps([run(sys.argv[1], options) for options in EXPERIMENTS[sys.argv[2]]]))
