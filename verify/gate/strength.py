"""How many mechanical mutants the proofs reject, and whether the tests catch the rest."""

import json
import os
import random
import shutil
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import framac
import generate
import rules
import sources
from framac import Job
from generate import Change

REPORT = Path("build/verify/mutants.json")
COPY = Path("build/verify/mutant")
# No change to a floating-point expression touches these goals.
MEANING = ("-wp-prop=-rte,-@assigns,-@variant",)
# A prover gets twice as long for a goal of a mutant as the slowest took without it, and at least this.
LEAST_SECONDS = 0.3
TEST_SECONDS = 1200


@dataclass(frozen=True)
class Draw:
    """Which mutants are tried. A `size` of None takes all."""

    kinds: tuple[str, ...]
    size: int | None
    seed: int


def is_rejected(change: Change) -> bool:
    """Whether a goal fails that is proved of the unchanged function."""
    if change.function not in rules.job_for(change.path).functions:
        return False
    job = Job(change.path, sources.read(change.path), (change.function,))
    if not (original := framac.prove(job)).is_proof():
        raise sources.Refusal(f"{change.path}: {change.function} is not proved even without a mutant")
    seconds = max(2 * original.longest, LEAST_SECONDS)
    result = framac.refute(replace(job, text=change.applied(), flags=MEANING, seconds=seconds))
    if result.errors and not result.failed_goals:
        raise sources.Refusal("\n".join([change.title(), *result.errors]))
    return result.is_refutation()


def make(*words: str) -> bool:
    """Runs make in the copy. A test that hangs has failed."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    command = ["timeout", str(TEST_SECONDS), "make", "-C", str(COPY), *words]
    return subprocess.run(command, env=environment, capture_output=True, check=False).returncode == 0


def escape_tests(survivors: list[Change], jobs: int) -> list[Change]:
    """Builds each in a copy of the tree, and runs its module's tests, then all."""
    shutil.rmtree(COPY, ignore_errors=True)
    shutil.copytree(".", COPY, ignore=shutil.ignore_patterns("build", ".git"))
    if not make(f"-j{jobs}", "test"):
        raise sources.Refusal("the tests fail even without a mutant: run 'make deps test'")
    escaped = []
    for change in survivors:
        (COPY / change.path).write_text(change.applied(), "utf-8")
        if not make(f"-j{jobs}", "build/stokesmg"):
            raise sources.Refusal(f"{change.title()}: does not compile")
        module = Path(change.path).parts[1]
        folders = [f"ONLY={module}"] if Path("tests", module).is_dir() else []
        if all(make(f"-j{jobs}", "test", only) for only in (*folders, "ONLY=")):
            escaped.append(change)
        else:
            print(f"  caught by a test: {change.title()}", flush=True)
        (COPY / change.path).write_text(sources.read(change.path), "utf-8")
    return escaped


def measure(modules: list[str], jobs: int, draw: Draw, tests: bool) -> list[str]:
    def work(change: Change) -> bool:
        rejected = is_rejected(change)
        print(f"  {'rejected' if rejected else 'SURVIVED'} {change.kind:<7}{change.title()}", flush=True)
        return rejected

    changes = [change for module in modules for change in generate.of_module(module) if change.kind in draw.kinds]
    size = len(changes) if draw.size is None else min(draw.size, len(changes))
    chosen = random.Random(draw.seed).sample(changes, size)
    with ThreadPoolExecutor(framac.RUNS_PER_CORE * jobs) as pool:
        survivors = [change for change, rejected in zip(chosen, pool.map(work, chosen)) if not rejected]
    tried, missed = (Counter(change.kind for change in each) for each in (chosen, survivors))
    for kind in draw.kinds:
        print(f"{kind:<7}{tried[kind] - missed[kind]:>5} /{tried[kind]:>5}")
    rejected = len(chosen) - len(survivors)
    print(f"The proofs reject {rejected} of {len(chosen)} mutants ({rejected / max(len(chosen), 1):.0%}), "
          f"drawn from {len(changes)} with seed {draw.seed}.")
    REPORT.parent.mkdir(parents=True, exist_ok=True)
    REPORT.write_text(json.dumps({"all": len(changes), "tried": len(chosen), "rejected": rejected, **asdict(draw),
                                  "survivors": [change.title() for change in survivors]}, indent=1) + "\n", "utf-8")
    unlisted = [change for change in survivors if change.title() not in rules.listed("equivalent")]
    return [f"{change.title()}: no proof and no test objects, and no equivalent.txt lists it"
            for change in (escape_tests(unlisted, jobs) if unlisted and tests else [])]
