"""Checks the tool against a folder of PIV files with an index.tsv of their right figures.

Usage: check_public_data.py FOLDER [TOOL]
"""

import csv
import json
import math
import subprocess
import sys
from pathlib import Path

FIGURES = ("rows", "valid", "mean x", "mean y", "mean u", "mean v")


def misses(tool: str, path: Path, row: dict[str, str]) -> list[str]:
    """Tells where what the tool reads differs from the index."""
    command = [tool, "data", str(path), "--json"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, timeout=60)
    if done.returncode != 0:
        return [done.stderr.strip()]
    data = json.loads(done.stdout)
    found = [data["rows"], data["valid"], *data["mean_position"], *data["mean_velocity"]]
    return [
        f"{name} is {value}, not {row[name]}"
        for name, value in zip(FIGURES, found, strict=True)
        if not math.isclose(value, float(row[name]), rel_tol=1e-8)
    ]


def main(folder: Path, tool: str) -> int:
    """Checks every file of the index; the exit code is 1 if any misses."""
    with open(folder / "index.tsv", encoding="utf-8", newline="") as index:
        rows = list(csv.DictReader(index, delimiter="\t"))
    failed = not rows
    for row in rows:
        faults = misses(tool, folder / row["file"], row)
        print(f"{row['file']:20} {'FAILED: ' + '; '.join(faults) if faults else 'right'}")
        failed |= bool(faults)
    return int(failed)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), sys.argv[2] if len(sys.argv) == 3 else "build/stokesmg"))
