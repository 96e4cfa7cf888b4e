"""How many mechanical mutants the proofs reject, and whether the tests catch the rest."""

import json
import os
import random
import shutil
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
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
# Seconds for a goal. The unchanged function sets the limit, and its mutant gets twice as long.
LIMITS = (1, 4, 15)
TEST_SECONDS = 1200


def is_rejected(change: Change) -> bool:
    """Whether a goal fails that is proved of the unchanged function."""
    if change.function not in rules.job_for(change.path).functions:
        return False
    job = Job(change.path, sources.read(change.path), (change.function,), flags=MEANING, is_timed=True)
    for seconds in LIMITS:
        if framac.refute(replace(job, seconds=seconds)).is_proof():
            result = framac.refute(replace(job, text=change.applied(), seconds=2 * seconds))
            if result.errors and not result.failed_goals:
                raise sources.Refusal("\n".join([change.title(), *result.errors]))
            return bool(result.failed_goals)
    return False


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


def measure(modules: list[str], jobs: int, sample: int | None, seed: int, tests: bool) -> list[str]:
    """`sample` is None for all."""
    def work(change: Change) -> bool:
        rejected = is_rejected(change)
        print(f"  {'rejected' if rejected else 'SURVIVED'} {change.kind:<7}{change.title()}", flush=True)
        return rejected

    changes = [change for module in modules for change in generate.of_module(module)]
    chosen = changes if sample is None else random.Random(seed).sample(changes, min(sample, len(changes)))
    with ThreadPoolExecutor(jobs) as pool:
        survivors = [change for change, rejected in zip(chosen, pool.map(work, chosen)) if not rejected]
    tried, missed = (Counter(change.kind for change in each) for each in (chosen, survivors))
    for kind in generate.KINDS:
        print(f"{kind:<7}{tried[kind] - missed[kind]:>5} /{tried[kind]:>5}")
    rejected = len(chosen) - len(survivors)
    print(f"The proofs reject {rejected} of {len(chosen)} mutants ({rejected / max(len(chosen), 1):.0%}), "
          f"drawn from {len(changes)} with seed {seed}.")
    REPORT.parent.mkdir(parents=True, exist_ok=True)
    REPORT.write_text(json.dumps({"all": len(changes), "tried": len(chosen), "rejected": rejected, "seed": seed,
                                  "survivors": [change.title() for change in survivors]}, indent=1) + "\n", "utf-8")
    unlisted = [change for change in survivors if change.title() not in rules.listed("equivalent")]
    return [f"{change.title()}: no proof and no test objects, and no equivalent.txt lists it"
            for change in (escape_tests(unlisted, jobs) if unlisted and tests else [])]
