"""The smoothers and MINRES against one another. These rows have no target; the book shows them."""

from typing import Any, Iterator

from measure import Bench, Case, Row, duration, fastest, in_turns, run_once

ALPHAS = "1,1e-6,1e-12"
Totals = dict[str, dict[str, Any]]


def compare(bench: Bench, case: Case, *options: str) -> Totals:
    """Each contender's iterations for each alpha, and its mean time. Not all of them have threads,
    so each gets one."""
    command = [str(bench.build / "stokesmg"), "compare", "--json", "--quiet", "--threads=1",
               f"--mesh={case.mesh}", f"--levels={case.level}", f"--alphas={ALPHAS}", *options]
    trials: dict[str, list[dict[str, Any]]] = {}
    for trial in fastest(*in_turns(lambda: run_once(command))).report["results"]:
        trials.setdefault(trial["name"], []).append(trial)
    return {name: {"iterations": [trial["iterations"] for trial in own],
                   "converged": all(trial["outcome"] == "converged" for trial in own),
                   "seconds": sum(sum(trial["seconds"].values()) for trial in own) / len(own)}
            for name, own in trials.items()}


def ratio(key: str, what: str, case: Case, totals: Totals, pair: tuple[str, str]) -> Row:
    above, below = (totals[name]["seconds"] for name in pair)
    return Row(key, f"{what}, {case}", above / below, None, False, "×",
               f"set-up and solve on one thread, mean over α = {ALPHAS.replace(',', ', ')}: "
               f"`{pair[0]}` {duration(above)}, `{pair[1]}` {duration(below)}",
               {"level": case.level, "contenders": totals})


def rivals(bench: Bench) -> Iterator[Row]:
    """The paper's method against MINRES, and the default smoother against the best of the rest."""
    square = bench.square(6)
    yield ratio("rivals_plain", "Time of `--method paper` over `--method minres`", square,
                compare(bench, square), ("normal", "minres"))
    for case in (square, bench.cube(3)):
        totals = compare(bench, case, "--cycle=V", "--krylov=on")
        others = [name for name in totals
                  if name not in ("projection", "minres") and totals[name]["converged"]]
        best = min(others, key=lambda name: float(totals[name]["seconds"]))
        yield ratio(f"rivals_{case.mesh}", "Time of the best other smoother over the default one",
                    case, totals, (best, "projection"))
