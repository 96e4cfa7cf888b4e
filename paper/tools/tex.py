"""What the book's computed values are made with."""

import math
from typing import Any, Callable, Iterable, Iterator

Run = dict[str, Any]
# The runs of each experiment.
Data = dict[str, list[Run]]
# Keys for \val, and their TeX.
Values = Iterator[tuple[str, str]]


def select(runs: list[Run], **options: Any) -> list[Run]:
    """The runs with these options. None stands for an option that was not given."""
    return [run for run in runs
            if all(run["options"].get(key) == value for key, value in options.items())]


def only(runs: list[Run], **options: Any) -> Run:
    (run,) = select(runs, **options)
    return run


def level_table(runs: list[Run], cell: Callable[[Run], Any]) -> str:
    """A row for each level of each mesh, with a cell for each of its runs."""
    meshes: dict[str, dict[int, list[Any]]] = {}
    for run in runs:
        levels = meshes.setdefault(run["options"]["mesh"], {})
        levels.setdefault(run["options"]["level"], []).append(cell(run))
    return "\\addlinespace\n".join(
        rows([mesh if level == min(levels) else "", level, *cells] for level, cells in levels.items())
        for mesh, levels in meshes.items())


def power(alpha: float) -> str:
    return "1" if alpha == 1 else f"10^{{{round(math.log10(alpha))}}}"


def grouped(count: float) -> str:
    return f"{round(count):,}".replace(",", "\\,")


def digits(number: float, count: int = 3) -> str:
    """So many significant digits, or all those before the point."""
    return f"{number:.{max(0, count - 1 - math.floor(math.log10(number)))}f}"


def span(numbers: Iterable[int]) -> str:
    ordered = sorted(numbers)
    return f"{ordered[0]}--{ordered[-1]}" if ordered[0] < ordered[-1] else str(ordered[0])


def rows(table: Iterable[Iterable[Any]]) -> str:
    return "".join(" & ".join(map(str, row)) + " \\\\\n" for row in table)


def curve(points: Iterable[tuple[float, float]], label: str = "", style: str = "") -> str:
    """A line of a pgfplots axis."""
    coordinates = " ".join(f"({x:g},{y:.6g})" for x, y in points)
    legend = f"\\addlegendentry{{{label}}}" if label else ""
    return f"\\addplot{f'[{style}]' if style else ''} coordinates {{{coordinates}}};{legend}\n"


def plain(text: str) -> str:
    """Text from a stored record, which may have Markdown's code spans."""
    signs = {"\\": "\\textbackslash{}", "~": "\\textasciitilde{}", "^": "\\textasciicircum{}",
             "×": "$\\times$", "α": "$\\alpha$", "…": "\\dots{}", "-": "-{}",
             **{sign: "\\" + sign for sign in "&%$#_{}"}}
    parts = "".join(signs.get(sign, sign) for sign in text).split("`")
    return "".join(f"\\texttt{{{part}}}" if k % 2 else part for k, part in enumerate(parts))
