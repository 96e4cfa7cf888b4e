"""What must be proved, and what may not be assumed."""

import re
from functools import cache
from pathlib import Path

import slices
import sources
from framac import Job, Result
from sources import Function

# The ways in which ACSL can take something for granted, or excuse a function from ending.
FORBIDDEN = re.compile(r"\b(admit|axiom|inductive|terminates)\b")
# A region has no meaning across a call; see pool.acsl.
REGION = re.compile(r"\b(BIRTH|block_region)\b")
POOL_MODEL = "verify/base/pool.acsl"
# Of a function, or of a ghost function.
CONTRACT = re.compile(r"/\*@\s*(?!ghost\b|\s).*?\*/|/@.*?@/", re.S)


@cache
def listed(name: str) -> dict[str, str]:
    """The lines `SUBJECT: reason` of the lists verify/NAME.txt and verify/MODULE/NAME.txt."""
    paths = sorted(Path("verify").rglob(f"{name}.txt"))
    lines = [line for path in paths for line in sources.read(str(path)).splitlines()]
    entries = (line.partition(":") for line in lines if line.strip() and line[0] != "#")
    return {subject.strip(): reason.strip() for subject, _, reason in entries}


def standing(function: Function) -> str:
    """Whether a function is to be proved, or why not. One that allocates is, if it has a contract."""
    subject = f"{function.path} {function.name}"
    if subject in listed("exceptions") or function.path in listed("exceptions"):
        return "excepted"
    is_excused = function.allocates and not slices.has_contract(function.name, function.path)
    return "allocates" if is_excused else "proved"


def job_for(path: str) -> Job:
    """A file answers for its functions, and for the proofs in the .acsl files that it includes."""
    own = sources.closure(path, ".acsl")
    names = [each.name for each in sources.functions(path) if standing(each) == "proved"]
    names += [name for each in own for name in sources.ghost_functions(each)]
    lemmas = [name for each in own for name in sources.lemmas(each)]
    return Job(path, sources.read(path), tuple(dict.fromkeys(names)), tuple(lemmas))


def core_files() -> list[str]:
    return [path for module in sources.MODULES for path in sources.files(module)]


def check_texts() -> list[str]:
    """The complaints that need no prover."""
    complaints = []
    owned = {each for path in core_files() for each in sources.closure(path, ".acsl")}
    for path in sorted({each for path in core_files() for each in sources.closure(path)}):
        complaints += [f"{path}: '{word}' is not allowed"
                       for word in FORBIDDEN.findall(sources.annotations(path))]
        if path != POOL_MODEL and REGION.search(sources.read(path)):
            complaints.append(f"{path}: speak of new blocks through NEW and ALLOCATION only")
        if path not in owned and (sources.lemmas(path) or sources.functions(path)):
            complaints.append(f"{path}: the core includes it, but nothing proves it")
    complaints += [f"{path}: no file includes it"
                   for path in Path("verify").glob("*/*.acsl") if str(path) not in owned]
    subjects = {f"{path} {each.name}" for path in core_files() for each in sources.functions(path)}
    complaints += [f"exceptions.txt: there is no {subject}"
                   for subject in listed("exceptions") if subject not in {*subjects, *core_files()}]
    complaints += [f"{name}.txt: {subject} lacks a reason" for name in ("exceptions", "trusted")
                   for subject, reason in listed(name).items() if not reason]
    return complaints


def unnamed_clauses() -> list[str]:
    """A contract with several clauses of one kind gives each a name."""
    found = []
    for path in sorted({each for path in core_files() for each in sources.closure(path)}):
        for contract in CONTRACT.finditer(text := sources.read(path)):
            for kind in ("requires", "ensures"):
                names = re.findall(rf"\b{kind}\s+(\w+:)?", contract[0])
                if len(names) > 1 and not all(names):
                    line = text.count("\n", 0, contract.start()) + 1
                    found.append(f"{path}:{line}: name each clause, as in '{kind} sizes: ...'")
    return found


def check_contracts(results: dict[str, Result]) -> list[str]:
    """A contract that one file relies on is proved by another that sees it too, or is trusted."""
    owner = {name: path for path in core_files() for each in sources.closure(path, ".acsl")
             for name in sources.ghost_functions(each)}
    owner |= {each.name: path for path in core_files() for each in sources.functions(path)
              if each.shared and standing(each) == "proved"}
    local = {path: job_for(path).functions for path in results}
    complaints = set()
    for path, result in results.items():
        for name, places in result.used.items():
            if name in listed("trusted") or name in local[path]:
                continue
            if name not in owner:
                complaints.add(f"{places[0]}: {name} is neither proved nor in a trusted.txt")
            else:
                complaints |= {f"{place}: {owner[name]} does not see this contract of {name}"
                               for place in places if place not in sources.closure(owner[name])}
    return sorted(complaints)
