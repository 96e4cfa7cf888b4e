"""The table of what is proved."""

import json
import textwrap
from dataclasses import asdict, dataclass, field
from pathlib import Path

import rules
import sources
from framac import Result


@dataclass
class Row:
    """Lines are those of function definitions, without comments, contracts and blank lines."""

    module: str
    functions: int = 0
    functions_proved: int = 0
    lines: int = 0
    lines_proved: int = 0
    goals: int = 0
    seconds: float = 0
    functional: list[str] = field(default_factory=list)
    theorems: list[str] = field(default_factory=list)
    unproved: dict[str, str] = field(default_factory=dict)


def add_file(row: Row, path: str, result: Result) -> None:
    """Nothing counts in a file that has a failure."""
    sound = not result.errors and not result.failed_goals
    functional = set(result.functional) if sound else set()
    row.goals += result.goals
    row.seconds += result.seconds
    for function in sources.functions(path) if path.startswith("src/") else []:
        standing = rules.standing(function)
        row.functions += 1
        row.lines += function.lines
        if standing == "proved" and sound:
            row.functions_proved += 1
            row.lines_proved += function.lines
            row.functional += [function.name] if function.name in functional else []
            functional.discard(function.name)
        else:
            row.unproved[f"{path} {function.name}"] = "failed" if standing == "proved" else standing
    row.theorems += sorted(functional)


def tabulate(modules: list[str], results: dict[str, Result]) -> list[Row]:
    """A row for each module, then their sum."""
    rows = [Row(module) for module in modules]
    total = Row("all")
    for row in rows:
        for path in sources.files(row.module):
            add_file(row, path, results.get(path, Result()))
            add_file(total, path, results.get(path, Result()))
    return [*rows, total]


def show(rows: list[Row]) -> None:
    for row in rows[:-1]:
        for title, names in (("functional contracts", row.functional), ("theorems", row.theorems)):
            if names:
                print(textwrap.fill(f"{row.module}, {title}: {', '.join(names)}", 100,
                                    subsequent_indent="  "))
    print(f"\n{'module':<9}{'functions':>12}{'lines':>14}{'share':>8}{'goals':>8}{'functional':>12}")
    for row in rows:
        print(f"{row.module:<9}{row.functions_proved:>6} /{row.functions:>4}"
              f"{row.lines_proved:>7} /{row.lines:>5}{row.lines_proved / max(row.lines, 1):>8.1%}"
              f"{row.goals:>8}{len(row.functional):>12}")
    numerical = [row for row in rows[:-1] if row.module != "base"]
    if len(numerical) > 1:
        share = sum(row.lines_proved for row in numerical) / sum(row.lines for row in numerical)
        print(f"Without base, which only allocates and reports errors: {share:.1%} of the lines.")


def save(rows: list[Row], path: Path) -> None:
    """`modules` and `total` hold Rows; `exceptions` and `trusted` map names to reasons."""
    contents = {"modules": [asdict(row) for row in rows[:-1]], "total": asdict(rows[-1]),
                "exceptions": rules.listed("exceptions"), "trusted": rules.listed("trusted")}
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(contents, indent=1) + "\n", "utf-8")
