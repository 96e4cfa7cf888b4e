"""Iteration counts and solutions: the paper's tables, and the runs of `solve` and `compare`."""

from runs import ALPHAS, PAPER_TAU, STAGES
from tex import Data, Run, Values, curve, digits, only, rows, select, span

STAGE_NAMES = ["The paper's method", "with the projection smoother", "and a V-cycle",
               "and a Krylov method", "and a full-multigrid start"]


def count(run: Run) -> str:
    return str(run["iterations"]) if run["converged"] else "\\alarm{--}"


def count_and_rate(result: Run, marked: bool = False) -> str:
    texts = (str(result["iterations"]), f"{result['rate']:.3f}")
    return " & ".join(f"\\alarm{{{text}}}" if marked else text for text in texts)


def three_rows(head: list[str], cells: list[Run]) -> str:
    blank = [""] * len(head)
    return rows([[*head, "printed", *(count_and_rate(cell["printed"]) for cell in cells)],
                 [*blank, "W-cycle", *(count_and_rate(c["W"], not c["agrees"]) for c in cells)],
                 [*blank, "V-cycle", *(count_and_rate(cell["V"]) for cell in cells)]])


def paper_tables(reproduced: Run) -> Values:
    cells = reproduced["cells"]
    first, second = ([cell for cell in cells if cell["table"] == table] for table in (1, 2))
    levels = {level: [cell for cell in second if cell["level"] == level]
              for level in sorted({cell["level"] for cell in second})}
    yield "table/paper-1", three_rows([], first)
    yield "table/paper-1-printed", rows([["printed", *(count_and_rate(c["printed"]) for c in first)],
                                         ["radius $2/5$", *(count_and_rate(c["W"]) for c in first)]])
    yield "table/paper-2", "\\addlinespace\n".join(
        three_rows([f"$k={level}$"], row) for level, row in levels.items())
    yield "paper/cells", str(len(cells))
    yield "paper/agreeing", str(sum(cell["agrees"] for cell in cells))
    yield "paper/iterations-slack", str(reproduced["iterations_slack"])
    yield "paper/rate-slack", str(reproduced["rate_slack"])
    for cycle in "WV":
        yield f"paper/{cycle}", span(cell[cycle]["iterations"] for cell in second)
        for name, level in (("coarse", min(levels)), ("fine", max(levels))):
            yield f"paper/{cycle}-{name}", str(levels[level][0][cycle]["iterations"])
    yield "paper/rate-fall", f"{first[0]['W']['rate'] / first[-1]['W']['rate']:.1f}"
    (odd,) = (cell for cell in cells if cell["known_to_differ"])
    for source in ("printed", "W"):
        yield f"cell/{source}", str(odd[source]["iterations"])
        yield f"cell/{source}-rate", f"{odd[source]['rate']:.3f}"


def differences(data: Data) -> Values:
    yield "table/radius", rows([["radius $4/5$", *map(count_and_rate, data["radius"])]])
    for run in data["cell"]:
        yield f"cell/tau-{run['options']['tau']}", count(run)
    settings = [(PAPER_TAU, 2), (None, 2), (None, 4), (None, 8)]
    yield "table/cube", rows(
        [tau or "estimated", f"${steps}+{steps}$", *map(count, select(data["cube"], tau=tau, pre=steps))]
        for tau, steps in settings)


def fields(data: Data) -> Values:
    yield "table/fields", rows(
        [name, *(digits(run[key]) for run in data["fields"])]
        for name, key in (("$\\|u-u_D\\|$", "misfit"), ("$\\|f\\|$", "control_norm")))


def fast(data: Data) -> Values:
    stages = [select(data["stages"], **{"smoother": None, "cycle": None, "krylov": None, **options})
              for options in STAGES.values()]
    yield "table/stages", rows([name, *map(count, runs)] for name, runs in zip(STAGE_NAMES, stages))
    yield "plot/stages", "".join(curve(enumerate(only(runs, alpha=1e-6)["history"]), name)
                                 for name, runs in zip(STAGE_NAMES, stages))
    yield "fast/range", span(run["iterations"] for run in data["fast"])


def rivals(data: Data) -> Values:
    columns: dict[str, list[str]] = {}
    for run in data["rivals"]:
        for first in range(0, len(run["results"]), len(ALPHAS)):
            trials = run["results"][first:first + len(ALPHAS)]
            columns.setdefault(trials[0]["name"], []).append(
                span(trial["iterations"] for trial in trials)
                if all(trial["outcome"] == "converged" for trial in trials) else "\\alarm{--}")
    minres = columns.pop("minres")
    yield "table/rivals", rows([f"\\texttt{{{name}}}", *cells] for name, cells in columns.items())
    yield "minres/square", minres[0]
    yield "normal/square", columns["normal"][0]


def values(data: Data, reproduced: Run) -> Values:
    yield from paper_tables(reproduced)
    for part in (differences, fields, fast, rivals):
        yield from part(data)
