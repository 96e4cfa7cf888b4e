"""Planted bugs. verify/MODULE/mutants.txt describes each in three lines:

    FILE FUNCTION: what is wrong
    - code that occurs once in the function, outside its comments
    + what replaces it
"""

import re
from dataclasses import dataclass
from pathlib import Path

import sources
from framac import Job

# Z3 can overrun its step limit on a false nonlinear goal. Both proofs get the same seconds of CPU.
SECONDS = 5
ENTRY = re.compile(r"(\S+) (\w+): (.+)\n- (.+)\n\+ ?(.*)")


@dataclass(frozen=True)
class Mutant:
    """The proof of the function as it is, and with the bug."""

    title: str
    original: Job
    mutated: Job


def plant(path: str, name: str, fault: str, old: str, new: str) -> Mutant:
    text = sources.read(path)
    code = sources.blank(sources.NOT_CODE, text)
    places = [match.start() for each in sources.functions(path) if each.name == name
              for match in re.compile(re.escape(old)).finditer(code, each.start, each.end)]
    if len(places) != 1:
        raise sources.Refusal(f"{path}: '{old}' occurs {len(places)} times in {name}, not once")
    mutated = text[: places[0]] + new + text[places[0] + len(old) :]
    return Mutant(f"{path} {name}: {fault}", Job(path, text, (name,), seconds=SECONDS),
                  Job(path, mutated, (name,), seconds=SECONDS))


def of_module(module: str) -> list[Mutant]:
    path = Path("verify", module, "mutants.txt")
    text = re.sub(r"(?m)^#.*\n", "", path.read_text("utf-8")) if path.exists() else ""
    found = []
    for paragraph in filter(None, map(str.strip, text.split("\n\n"))):
        entry = ENTRY.fullmatch(paragraph)
        if not entry:
            raise sources.Refusal(f"{path}: cannot read this mutant:\n{paragraph}")
        found.append(plant(*entry.groups()))
    return found
