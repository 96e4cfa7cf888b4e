"""The gate behind `make verify`, `verify-smoke`, `verify-mutants` and `prove`."""

import argparse
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import framac
import generate
import mutants
import rules
import sources
import strength
import summary
from framac import Job, Result

SUMMARY = Path("build/verify/summary.json")
EVA = (sys.executable, "verify/eva/analyse.py")
# The seconds of CPU time for a prover on a goal that may well be false.
BRIEFLY = 5
MOST_FAILURES = 5


def announce(job: Job, result: Result) -> bool:
    """Prints the outcome of a job, and returns whether it is a success."""
    problems = [f"unproved: {goal}" for goal in result.failed_goals] + result.errors
    verdict = "FAILED" if problems else "ok"
    head = f"  {verdict:<7}{job.path:<36}{result.goals:>5} goals{result.seconds:>7.1f} s"
    print("\n    ".join([head, *problems]), flush=True)
    return not problems


def prove_modules(modules: list[str], workers: int, flags: tuple[str, ...]) -> dict[str, Result]:
    def work(job: Job) -> Result:
        result = framac.prove(replace(job, flags=flags))
        announce(job, result)
        return result

    jobs = [rules.job_for(path) for module in modules for path in sources.files(module)]
    if flags:
        jobs = [replace(job, lemmas=(), seconds=1) for job in jobs]
    jobs = [job for job in jobs if job.functions or job.lemmas]
    jobs.sort(key=lambda job: -len(job.text))  # So that no long one is left to run alone.
    with ThreadPoolExecutor(workers) as pool:
        return dict(zip((job.path for job in jobs), pool.map(work, jobs)))


def failures(results: dict[str, Result]) -> list[str]:
    return [f"{path}: see above" for path, each in results.items() if each.errors or each.failed_goals]


def verify(modules: list[str], workers: int) -> list[str]:
    whole = tuple(modules) == sources.MODULES
    if whole:
        SUMMARY.unlink(missing_ok=True)
    if complaints := rules.check_texts() + rules.unnamed_clauses():
        return complaints
    eva = subprocess.Popen(EVA, env={**os.environ, "PYTHONPATH": "verify/gate"}) if whole else None
    os.nice(10)  # Eva is the longest job by far, and must not share its core.
    with ThreadPoolExecutor(1) as beside:
        canaries = beside.submit(check_canaries) if whole else None
        results = prove_modules(modules, workers, ())
    complaints = failures(results) + rules.check_contracts(results)
    complaints += canaries.result() if canaries else []
    if eva and eva.wait() != 0:
        complaints.append("Eva: see above")
    rows = summary.tabulate(modules, results)
    summary.show(rows)
    if whole and not complaints:
        summary.save(rows, SUMMARY)
    return complaints


def check_canaries() -> list[str]:
    """Each function and lemma of verify/canaries is wrong, so a sound gate proves none."""
    files = [replace(rules.job_for(str(path)), seconds=BRIEFLY)
             for path in sorted(Path("verify/canaries").glob("*.c"))]
    jobs = [replace(job, functions=(name,), lemmas=()) for job in files for name in job.functions]
    jobs += [replace(job, functions=(), lemmas=(name,)) for job in files for name in job.lemmas]
    missed = [job for job in jobs if not framac.refute(job).is_refutation()]
    print(f"{len(jobs) - len(missed)} of {len(jobs)} canaries rejected", flush=True)
    return [f"{job.path}: {(*job.functions, *job.lemmas)[0]} was not rejected" for job in missed]


def smoke(modules: list[str], workers: int) -> list[str]:
    """Tries to prove `false` under each precondition, after each call and in each loop."""
    return failures(prove_modules(modules, workers, framac.SMOKE_FLAGS))


def reject_mutants(modules: list[str], workers: int) -> list[str]:
    def work(mutant: mutants.Mutant) -> list[str]:
        original = framac.prove(mutant.original)
        if original.errors or original.failed_goals:
            return [f"{mutant.title}: the function is not proved even without the bug"]
        result = framac.refute(mutant.mutated)
        if not result.is_refutation():
            return ["\n".join([f"{mutant.title}: not rejected", *result.errors])]
        print(f"  {mutant.title}\n    rejected by {result.failed_goals[0]}", flush=True)
        return []

    planted = [mutant for module in modules for mutant in mutants.of_module(module)]
    with ThreadPoolExecutor(workers) as pool:
        complaints = [text for texts in pool.map(work, planted) for text in texts]
    print(f"{len(planted) - len(complaints)} of {len(planted)} mutants rejected")
    return complaints


class Progress:
    """Shows each failure at once, and the count of goals every ten seconds."""

    def __init__(self) -> None:
        self.goals = 0
        self.shown = time.monotonic()

    def __call__(self, goal: str, failed: bool) -> None:
        self.goals += 1
        if failed or time.monotonic() > self.shown + 10:
            print(f"  goal {self.goals}: {goal} {'FAILED' if failed else 'proved'}", flush=True)
            self.shown = time.monotonic()


def prove(words: list[str]) -> list[str]:
    """FILE [FUNCTION or LEMMA...] [-FLAG...]. With flags for Frama-C, its log is shown."""
    if not words or not Path(words[0]).is_file():
        return ["name a file, as in: make prove FILE=src/linalg/vector.c FUNCTION=vector_dot"]
    split = next((i for i, word in enumerate(words) if word[0] == "-"), len(words))
    job, names = rules.job_for(words[0]), words[1:split]
    if names:
        job = replace(job, functions=tuple(name for name in names if name not in job.lemmas),
                      lemmas=tuple(name for name in names if name in job.lemmas))
    for remark in rules.unnamed_clauses():
        if remark.startswith(job.path[:-1]):
            print(f"  note: {remark}")
    job = replace(job, seconds=BRIEFLY)
    if words[split:]:
        _, log = framac.run(replace(job, flags=tuple(words[split:])))
        print(re.sub(r".*Warning: *\n  Missing terminates.*\n|\[rte.*\n|.*\[Qed\].*\n", "", log))
        return []
    result = framac.prove(replace(job, most_failures=MOST_FAILURES), Progress())
    return [] if announce(job, result) else [f"{job.path}: see above"]


def sample_size(word: str) -> int | None:
    if word != "all" and not word.isdecimal():
        raise sources.Refusal(f"the sample must be a number or 'all', not '{word}'")
    return None if word == "all" else int(word)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=2, help="the cores to use")
    parser.add_argument("--module", action="append", choices=sources.MODULES)
    parser.add_argument("--kind", action="append", choices=generate.KINDS, help="of the mechanical mutants")
    parser.add_argument("--sample", default="60", help="how many mechanical mutants, or 'all'")
    parser.add_argument("--seed", type=int, default=1, help="draws that sample")
    parser.add_argument("--no-tests", action="store_true", help="do not test the survivors")
    parser.add_argument("task", choices=("verify", "smoke", "mutants", "strength", "prove"))
    parser.add_argument("words", nargs=argparse.REMAINDER, help=prove.__doc__)
    arguments = parser.parse_args()
    os.chdir(Path(__file__).resolve().parents[2])
    tasks = {"verify": verify, "smoke": smoke, "mutants": reject_mutants}
    modules = arguments.module or list(sources.MODULES)
    cores = max(arguments.jobs, 1)
    try:
        if arguments.task == "prove":
            complaints = prove(arguments.words)
        elif arguments.task == "strength":
            draw = strength.Draw(tuple(arguments.kind or generate.KINDS), sample_size(arguments.sample), arguments.seed)
            complaints = strength.measure(modules, cores, draw, not arguments.no_tests)
        else:
            complaints = tasks[arguments.task](modules, framac.RUNS_PER_CORE * cores)
    except (sources.Refusal, OSError) as refusal:
        complaints = [str(refusal)]
    for complaint in complaints:
        print(f"error: {complaint}", file=sys.stderr)
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
