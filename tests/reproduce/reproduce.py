"""Recomputes Tables 1 and 2 of the paper with W- and V-cycles; `make reproduce` runs it.

Usage: reproduce.py compute TOOL PRINTED   writes the results as JSON; PRINTED prints the paper's
       reproduce.py show FILE              shows them, and fails if they do not reproduce the paper

The JSON has `cells`, each with `table`, `level`, `alpha`, `steps`, `agrees`, `known_to_differ`, and
`iterations` and `rate` under `printed`, `W` and `V`. The last two also say whether they `converged`.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

Cell = dict[str, Any]


def solve(tool: str, cell: Cell, cycle: str) -> dict[str, Any]:
    """The paper's method on the problem of a cell. Not converging is a result too."""
    command = [tool, "solve", "--method=paper", "--json", "--quiet", f"--cycle={cycle}",
               f"--level={cell['level']}", f"--alpha={cell['alpha']}", f"--pre={cell['steps']}",
               f"--post={cell['steps']}", "--max-iterations=500"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    report = json.loads(run.stdout or "{}")
    if "iterations" not in report:
        sys.exit(f"{' '.join(command)}: exit {run.returncode}: {run.stderr.strip()}")
    return {key: report[key] for key in ("converged", "iterations", "rate")}


def compute(tool: str, printer: str) -> dict[str, Any]:
    paper = json.loads(subprocess.check_output([printer]))
    for cell in paper["cells"]:
        cell.update({cycle: solve(tool, cell, cycle) for cycle in "WV"})
        ours, printed = cell["W"], cell["printed"]
        cell["agrees"] = ours["converged"] and all(
            abs(ours[key] - printed[key]) <= paper[f"{key}_slack"] for key in printed)
    return dict(paper)


def entry(result: dict[str, Any]) -> str:
    converged = result.get("converged", True)
    return f"{result['iterations']:3d} {result['rate']:.3f}" if converged else "    fails"


def show_table(title: str, heads: list[str], rows: dict[str, list[Cell]]) -> None:
    print(f"{title}\n\n{'':18}" + "".join(f"{head:>13} " for head in heads).rstrip())
    for label, cells in rows.items():
        for source, name in (("printed", "paper"), ("W", "W-cycle"), ("V", "V-cycle")):
            entries = (entry(cell[source]) + ("*" if source == "W" and not cell["agrees"] else " ")
                       for cell in cells)
            line = f"{label if source == 'printed' else '':9}{name:9}"
            print((line + "".join(f"{text:>14}" for text in entries)).rstrip())
        print()


def show(results: dict[str, Any]) -> int:
    cells: list[Cell] = results["cells"]
    first, second = ([cell for cell in cells if cell["table"] == table] for table in (1, 2))
    show_table("Table 1: cycles n and rate q for α = 1",
               [f"ν = {cell['steps']}+{cell['steps']}" for cell in first],
               {f"level {first[0]['level']}": first})
    rows: dict[str, list[Cell]] = {}
    for cell in second:
        rows.setdefault(f"level {cell['level']}", []).append(cell)
    show_table("Table 2: cycles n and rate q for ν = 2+2",
               [f"α = {alpha:g}" for alpha in dict.fromkeys(cell["alpha"] for cell in second)], rows)

    different = [cell for cell in cells if not cell["agrees"]]
    print(f"With the paper's W-cycle, {len(cells) - len(different)} of {len(cells)} entries are "
          f"within {results['iterations_slack']} in n and {results['rate_slack']} in q.")
    for cell in different:
        remark = "known, of unknown cause" if cell["known_to_differ"] else "NOT EXPECTED"
        print(f"* Table {cell['table']}, level {cell['level']}, α = {cell['alpha']:g}, "
              f"ν = {cell['steps']}+{cell['steps']} differs: {remark}.")
    return 0 if all(cell["known_to_differ"] for cell in different) else 1


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["compute", tool_path, printer_path]:
            print(json.dumps(compute(tool_path, printer_path), indent=1))
        case ["show", path]:
            sys.exit(show(json.loads(Path(path).read_text())))
        case _:
            sys.exit(__doc__)
