"""The constants of the theory, from `stokesmg analyze`."""

import math

from runs import ALPHAS, PAPER_TAU, STEPS
from tex import Data, Run, Values, curve, level_table, only, power, rows, select


def stability(data: Data) -> Values:
    runs = data["stability"]
    yield "table/stability", rows(
        [name, *(f"{run[key]:.3f}" for run in runs)]
        for name, key in (("Stokes", "inf_sup"), ("weak, (S)", "weak_inf_sup")))
    yield "table/stability-levels", rows([["Level", *(run["level"] for run in runs)]])
    yield "table/kkt", level_table(
        data["kkt"], lambda run: f"{run['kkt_inf_sup']:.3f} & {run['kkt_bound']:.3f}")
    yield "kkt/least", f"{min(run['kkt_inf_sup'] for run in data['kkt']):.3f}"
    yield "kkt/most", f"{max(run['kkt_bound'] for run in data['kkt']):.3f}"


def damping(data: Data) -> Values:
    def product(rho: float) -> str:
        text = f"{PAPER_TAU * rho:.2f}"
        return f"\\alarm{{{text}}}" if PAPER_TAU * rho >= 2 else text

    yield "table/tau-rho", level_table(data["rho"], lambda run: product(run["rho"]))
    for mesh in ("square", "cube"):
        most = max(run["rho"] for run in select(data["rho"], mesh=mesh))
        yield f"rho/{mesh}", f"{most:.2f}"
        yield f"tau-rho/{mesh}", f"{PAPER_TAU * most:.2f}"
        yield f"tau-limit/{mesh}", f"{2 / most:.3f}"


def smoothing(data: Data) -> Values:
    limit = 1 / math.sqrt(2 * math.e * PAPER_TAU)
    yield "eta/limit", f"{limit:.3f}"
    yield "plot/eta", "".join(
        curve(((steps, run["eta"][str(steps)]) for steps in STEPS), f"$\\alpha={power(alpha)}$")
        for alpha, run in zip(ALPHAS, data["eta"])
    ) + curve(((steps, limit / math.sqrt(steps)) for steps in (0.8, 80)),
              "$(2e\\tau\\nu)^{-1/2}$", "guide")
    yield "plot/rival-eta", "".join(
        curve(((steps, run["eta"][str(steps)]) for steps in STEPS), f"\\texttt{{{run['smoother']}}}")
        for run in data["rival-eta"])
    yield "eta/last", f"{only(data['eta'], alpha=1)['eta']['64'] * 8:.3f}"


def two_grid(data: Data) -> Values:
    runs = data["approximation"]
    yield "table/approximation", level_table(runs, lambda run: f"{run['approximation_constant']:.2f}")
    yield "approximation/viscous", f"{only(runs, level=5, alpha=1)['approximation_constant']:.1f}"
    constant = only(runs, mesh="square", level=3, alpha=1)["approximation_constant"]
    eta = only(data["eta"], alpha=1)["eta"]
    series = {"bound $C_A\\,\\eta(\\nu)$": [constant * eta[str(steps)] for steps in STEPS],
              "norm $\\|E\\|$": [run["two_grid_norm"] for run in data["two-grid"]],
              "radius $\\rho(E)$": [run["two_grid_radius"] for run in data["two-grid"]]}
    yield "plot/two-grid", "".join(curve(zip(STEPS, ys), label) for label, ys in series.items())
    for name, ys in zip(("bound", "norm", "radius"), series.values()):
        yield f"two-grid/{name}-at-4", f"{ys[STEPS.index(4)]:.2f}"
        yield f"two-grid/{name}-steps", str(next(n for n, y in zip(STEPS, ys) if y < 1))


def wall(data: Data) -> Values:
    def block(source: str, runs: list[Run], *lines: tuple[str, str]) -> str:
        return rows([source * (k == 0), name, *(f"{run[key]:.2f}" for run in runs)]
                    for k, (name, key) in enumerate(lines))

    ours, separate = data["tiny-alpha"], data["wall"]
    yield "table/wall", "\\midrule\n".join([
        rows([["", "Level", *(run["level"] for run in ours)]]),
        block("Library", ours, ("$C_A$", "approximation_constant"),
              ("two-grid norm", "two_grid_norm"), ("two-grid radius", "two_grid_radius")),
        block("Separate", separate, ("$C_A$", "constant"),
              ("$C_A$ with mass matrices for weights", "masses"),
              ("$C_A$ with slip at the walls", "slip"),
              ("worst load: share of the divergence", "pressure"),
              ("worst load: share of the two cosines", "smooth"))])


def values(data: Data) -> Values:
    for part in (stability, damping, smoothing, two_grid, wall):
        yield from part(data)
