"""Checks that every statement of some modules has run, or is listed with a reason.

Usage: gate.py OBJECTS LISTS FOLDER...

OBJECTS holds gcov's files. The list of the folder src/NAME is LISTS/NAME.txt. An entry is a line

    src/base/pool.c: pool_take: if (count < 0) return NULL;

and an indented line with its reason, which also serves the entries directly above it. An entry that
names a statement that runs, or none at all, is an error too.
"""

import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

STRING = r'''"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*\''''
NOT_CODE = re.compile(rf"({STRING})|/\*.*?\*/|//[^\n]*|^ *#(?:\\\n|[^\n])*", re.S | re.M)
# What governs the next statement: a condition, a loop, a label, or a macro such as PARALLEL_FOR.
HEAD = re.compile(r"(} )?(else|do|(else )?(if|for|while) \(.*\)|(case .*|default):|[A-Z_]+(\(.*\))?)")


@dataclass
class Statement:
    lines: range
    function: str
    text: str
    """With its head, if it is the whole body of one."""


def statements(source: str) -> Iterator[Statement]:
    """Those inside the functions of a file that clang-format has laid out."""
    code = NOT_CODE.sub(lambda match: match[1] or "\n" * match[0].count("\n"), source)
    function, head, text, first = "", "", "", 0
    for number, line in enumerate(code.split("\n"), 1):
        if not text:
            first = number
        if name := re.match(r"(?=\w).*?(\w+)\(", line):
            function, first = name[1], 0
        text = " ".join([*text.split(), *line.split()])
        bare = re.sub(STRING, "", text)
        is_head = HEAD.fullmatch(text)
        if bare.count("(") > bare.count(")") or not (is_head or text == "}" or text.endswith((";", "{"))):
            continue
        if first and text != "}":
            yield Statement(range(first, number + 1), function, f"{head} {text}".strip())
        head, text = text if is_head else "", ""


def line_counts(objects: Path) -> dict[str, dict[int, bool]]:
    """For each source, whether each line that has code ran, in whatever object it was compiled into."""
    notes = sorted(objects.rglob("*.gcno"))
    output = subprocess.run(["gcov", "--json-format", "--stdout", *notes], capture_output=True, check=True).stdout
    ran: dict[str, dict[int, bool]] = defaultdict(lambda: defaultdict(bool))
    for report in output.splitlines():
        for file in json.loads(report)["files"]:
            for line in file["lines"]:
                ran[file["file"]][line["line_number"]] |= line["count"] != 0
    return ran


def read_list(path: Path, complaints: list[str]) -> Counter[str]:
    entries: Counter[str] = Counter()
    waiting = False
    for line in [*(path.read_text("utf-8").splitlines() if path.exists() else []), ""]:
        if waiting and not line.strip():
            complaints.append(f"{path}: an entry has no reason")
        waiting = bool(re.match(r"[^\s#]", line))
        if waiting:
            entries[line.strip()] += 1
    return entries


def check(folder: Path, ran: dict[str, dict[int, bool]], path: Path) -> tuple[int, int, list[str]]:
    """Returns the number of statements, how many did not run, and what is wrong."""
    complaints: list[str] = []
    listed = read_list(path, complaints)
    total = missed = 0
    for file in sorted(folder.rglob("*.[ch]")):
        lines = ran.get(str(file), {})
        found = list(statements(file.read_text("utf-8")))
        if file.suffix == ".c" and not lines and any(each.function for each in found):
            complaints.append(f"{file}: gcov knows nothing of it")
        for statement in found:
            counts = [lines[number] for number in statement.lines if number in lines]
            total += bool(counts)
            if counts and not any(counts):
                missed += 1
                entry = f"{file}: {statement.function}: {statement.text}"
                listed[entry] -= 1
                if listed[entry] < 0:
                    complaints.append(f"line {statement.lines[0]} runs in no test, and is not in {path}:\n{entry}")
    complaints += [f"{path} lists what runs, or is gone:\n{entry}" for entry in +listed]
    return total, missed, complaints


def main(objects: str, lists: str, *folders: str) -> int:
    ran = line_counts(Path(objects))
    results = {Path(each).name: check(Path(each), ran, Path(lists, f"{Path(each).name}.txt")) for each in folders}
    complaints = [complaint for result in results.values() for complaint in result[2]]
    complaints += [f"{path}: there is no such module" for path in Path(lists).glob("*.txt") if path.stem not in results]
    print(*complaints, sep="\n", end="\n" * bool(complaints))
    rows = {name: result[:2] for name, result in results.items()}
    rows["all"] = sum(total for total, _ in rows.values()), sum(missed for _, missed in rows.values())
    for name, (total, missed) in rows.items():
        print(f"  {name:<10}{total:>6} statements,{missed:>4} not run,{100 - 100 * missed / max(total, 1):>7.1f}% run")
    return 1 if complaints or not rows["all"][0] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
