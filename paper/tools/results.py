"""Writes FOLDER/values.tex: every number, table and curve of the book, each under a key for \\val.

Usage: results.py FOLDER REPRODUCED VERIFIED BENCHMARK VERSION
"""

import itertools
import json
import sys
from pathlib import Path
from typing import Any

import constants
import pictures
import records
import solves
from runs import EXPERIMENTS


def load(path: Path | str) -> Any:
    return json.loads(Path(path).read_text(encoding="utf-8"))


def main(folder: str, reproduced: str, verified: str, benchmark: str, version: str) -> None:
    data = {name: load(f"{folder}/data/{name}.json") for name in [*EXPERIMENTS, "wall"]}
    values = itertools.chain(
        [("version", version)], constants.values(data), solves.values(data, load(reproduced)),
        pictures.values(load(f"{folder}/data/meshes.json"), load(f"{folder}/data/errors.json")),
        records.proofs(load(verified)),
        records.timings(load(benchmark)) if Path(benchmark).exists() else [])
    text = "".join(f"\\definevalue{{{key}}}{{{value.rstrip()}}}\n" for key, value in values)
    Path(folder, "values.tex").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    main(*sys.argv[1:])
