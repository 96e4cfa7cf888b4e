"""Checks the tool against a folder of Gmsh files with an index.tsv of their right values.

Usage: check_public_meshes.py FOLDER [TOOL]

A mesh must have the listed counts, measure and groups, and solve when refined twice in at most
MOST_ITERATIONS of the default method for every alpha; or be refused for the listed reason.
"""

import csv
import json
import math
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

MOST_ITERATIONS = 30
ALPHAS = ("1", "1e-6", "1e-12")
TARGETS = {2: "sin(3*y) + x, cos(2*x)", 3: "sin(3*y) + x, cos(2*z), x*y"}


class Miss(Exception):
    """The tool did not do what the index says."""


def run(command: list[str], status: int) -> "subprocess.CompletedProcess[str]":
    """Runs a command that must end with the given status."""
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, timeout=900)
    if done.returncode != status:
        raise Miss(f"exit code {done.returncode}, not {status}: {done.stderr.strip()}")
    return done


def listed_groups(text: str) -> list[dict[str, Any]]:
    """Reads '2=wall (10); 5 (8, 8 interior)', or 'none'."""
    found = re.findall(r"(\d+)(?:=([^;]*))? \((\d+)[^)]*\)", text)
    return [{"tag": int(tag), "name": name, "facets": int(count)} for tag, name, count in found]


def check_counts(tool: str, path: str, row: dict[str, str]) -> None:
    """Compares what the tool reads with the index."""
    mesh = json.loads(run([tool, "mesh", path, "--json"], 0).stdout)
    groups = [{key: part[key] for key in ("tag", "name", "facets")} for part in mesh["boundary"]]
    for name, found, listed in (
        ("dimension", mesh["dimension"], int(row["dimension"])),
        ("cells", mesh["cells"], int(row["number of top-dimensional cells"])),
        ("vertices", mesh["vertices"], int(row["number of vertices used"])),
        ("groups", groups, listed_groups(row["boundary group names/tags"])),
    ):
        if found != listed:
            raise Miss(f"{name}: {found}, not {listed}")
    if not math.isclose(mesh["measure"], float(row["total area/volume"]), rel_tol=1e-11):
        raise Miss(f"measure: {mesh['measure']}, not {row['total area/volume']}")


def check_solves(tool: str, path: str, dimension: int) -> str:
    """Solves for each alpha, and tells the numbers of iterations."""
    command = [tool, "solve", "--mesh", path, "--level", "2", "--target", TARGETS[dimension]]
    results = [json.loads(run([*command, "--alpha", a, "--json"], 0).stdout) for a in ALPHAS]
    summary = "iterations " + ", ".join(str(result["iterations"]) for result in results)
    if not all(r["converged"] and r["iterations"] <= MOST_ITERATIONS for r in results):
        raise Miss(f"{summary}; at most {MOST_ITERATIONS} are allowed")
    return summary


def check(tool: str, path: str, row: dict[str, str]) -> str:
    """Checks one file, and tells what came of it."""
    if row["expected"] == "solve":
        check_counts(tool, path, row)
        return check_solves(tool, path, int(row["dimension"]))
    reason = row["expected"].removeprefix("refuse: ")
    message = run([tool, "mesh", path], 2).stderr
    if reason not in message.replace(path, ""):
        raise Miss(f"refused, but not for {reason}: {message.strip()}")
    return f"refused: {reason}"


def main(folder: Path, tool: str) -> int:
    """Checks every file of the index; the exit code is 1 if any misses."""
    with open(folder / "index.tsv", encoding="utf-8", newline="") as index:
        rows = list(csv.DictReader(index, delimiter="\t"))
    misses = 0
    for row in rows:
        try:
            outcome = check(tool, str(folder / row["file"]), row)
        except Miss as miss:
            outcome = f"FAILED: {miss}"
            misses += 1
        print(f"{row['file']:36} {outcome}", flush=True)
    print(f"{len(rows) - misses} of {len(rows)} meshes pass (alpha = {', '.join(ALPHAS)})")
    return 1 if misses or not rows else 0


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), sys.argv[2] if len(sys.argv) == 3 else "build/stokesmg"))
