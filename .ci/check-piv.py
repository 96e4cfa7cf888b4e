"""Checks the tool against a folder of PIV files with an index.tsv of their right figures.

Usage: check-piv.py FOLDER TOOL

Each file must be read with the listed counts and means, and be fitted and drawn on a box around it.
"""

import csv
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def run(*command: str) -> Any:
    return json.loads(subprocess.run([*command, "--json"], stdout=subprocess.PIPE, check=True).stdout)


def check(tool: str, file: Path, row: dict[str, str]) -> bool:
    read = run(tool, "data", str(file))
    found = [read["rows"], read["valid"], *read["mean_position"], *read["mean_velocity"]]
    right = [float(row[key]) for key in ("rows", "valid", "mean x", "mean y", "mean u", "mean v")]
    with tempfile.TemporaryDirectory() as folder:
        fit = run(tool, "solve", "--mesh", "data", "--data", str(file), "--plot", f"{folder}/fit.png")
    good = (len(found) == len(right) and all(math.isclose(a, b, rel_tol=1e-7) for a, b in zip(found, right))
            and fit["converged"] and fit["data"]["outside"] == 0)
    print(f"  {file.name}: ok" if good else f"  {file.name}: read {found}, not {right}; fitted {fit['data']}")
    return bool(good)


def main(folder: str, tool: str) -> int:
    with open(Path(folder, "index.tsv"), encoding="utf-8", newline="") as index:
        verdicts = [check(tool, Path(folder, row["file"]), row) for row in csv.DictReader(index, delimiter="\t")]
    print(f"{sum(verdicts)} passed, {verdicts.count(False)} failed")
    return 0 if verdicts and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
