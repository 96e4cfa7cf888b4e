"""Runs of Frama-C. Each proof is remembered under a hash of all that it depends on."""

import csv
import hashlib
import json
import os
import re
import signal
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from pathlib import Path

import provers
import slices
import sources

CACHE = Path(os.environ.get("VERIFY_CACHE", "build/verify/cache"))
CONFIGURATION = "verify/why3.conf"
SETTINGS = (CONFIGURATION, "verify/z3.drv", "verify/gate/mend.py")
MODELS = ("verify/include/divisor.h", "verify/base/arena.driver")
# Pruning and ground simplification cost Qed more, at times by far, than they save the provers.
FLAGS = """-no-autoload-plugins -load-module wp,rtegen,report -c11 -machdep gcc_x86_64 -no-unicode
  -warn-unsigned-overflow -warn-signed-downcast -warn-unsigned-downcast -rte-no-pointer-call
  -wp-rte -wp-model Typed+real -wp-definitions-terminate -wp-declarations-terminate
  -wp-frama-c-stdlib-terminate -wp-par 1 -wp-cache none -wp-timeout 100000
  -wp-no-pruning -wp-no-ground -wp-driver verify/base/arena.driver""".split()
# Frama-C sleeps for much of its time, polling the provers.
RUNS_PER_CORE = 4
PROVERS = "patterns,directed,cvc4,z3"
SUMS_OF_PRODUCTS = ("linalg", "kkt", "norm")
# A file may choose for itself, with a comment such as `// provers: products,patterns`.
CHOICE = re.compile(r"^// provers: ([\w,]+)$", re.M)
# A branch may be dead for good reason. A precondition, a call or a loop may not.
SMOKE_FLAGS = ("-wp-smoke-tests", "-wp-no-smoke-dead-code", "-wp-smoke-timeout", "100000")
# The provers do no induction. For a lemma named ..._by_induction, WP's tactic does it on n.
INDUCTION = [{"header": "Induction", "tactic": "Wp.induction",
              "params": {"base": {"select": "kint", "val": "0"}},
              "select": {"select": "inside-goal", "occur": 0, "target": "n", "pattern": "$n"},
              "children": {"Base": [], "Induction (sup)": [], "Induction (inf)": []}}]
GOAL = re.compile(r"(?:Goal|Smoke-test) typed_real_arena_(\w+)")
FAILURE = re.compile(r"\[Failed\] \S+ typed_real_arena_(\w+)|Goal typed_real_arena_(\w+) : (?!Valid)")
# How prover.sh marks the name of a goal's file in the log.
REQUEST = "\001"
# Why3 or prover.sh broke down, so no prover has seen the goal.
BREAKDOWN = re.compile(r"Goal \w+ : Failed")
UNTRIED = "a goal did not reach the provers"
GAVE_UP = "gave up: the later goals were not tried"


@dataclass(frozen=True)
class Job:
    """What to prove of a file. `text` stands in for its contents. The provers stop at their step
    limits; `seconds` of CPU time end one that overruns them."""

    path: str
    text: str
    functions: tuple[str, ...]
    lemmas: tuple[str, ...] = ()
    flags: tuple[str, ...] = ()
    seconds: float = 30
    most_failures: int = 0


@dataclass
class Result:
    """`used` maps the functions that are called to the files that hold their contracts. `longest` is
    the most seconds that a prover took to prove a goal of the run."""

    goals: int = 0
    seconds: float = 0
    longest: float = 0
    failed_goals: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    functional: list[str] = field(default_factory=list)
    used: dict[str, list[str]] = field(default_factory=dict)

    def add(self, other: "Result") -> None:
        self.goals += other.goals
        self.seconds += other.seconds
        self.longest = max(self.longest, other.longest)
        self.failed_goals += other.failed_goals
        self.errors += other.errors
        self.functional += other.functional
        self.used |= other.used

    def is_proof(self) -> bool:
        return not self.failed_goals and not self.errors

    def is_refutation(self) -> bool:
        return bool(self.failed_goals) and UNTRIED not in self.errors


# The results of a run by function or lemma, and under "" what belongs to none.
Results = dict[str, Result]
# Is told of each goal, and whether it failed.
Watcher = Callable[[str, bool], None]


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:24]


@cache
def tools() -> str:
    """A hash of the provers and their settings."""
    try:
        versions = [subprocess.check_output([tool, "--version"], text=True).split("\n")[0]
                    for tool in ("frama-c", "z3", "cvc4")]
    except FileNotFoundError as missing:
        raise sources.Refusal(f"{missing.filename} is missing: run 'make deps verify'") from None
    return digest(*versions, *map(sources.read, SETTINGS))


def provers_of(job: Job) -> list[provers.Prover]:
    """A smoke test is meant to fail, so it gets one prover only."""
    default = ("products," if Path(job.path).parts[1] in SUMS_OF_PRODUCTS else "") + PROVERS
    names = (choice[1] if (choice := CHOICE.search(job.text)) else default).split(",")
    if unknown := set(names) - set(provers.PROVERS):
        raise sources.Refusal(f"{job.path}: there is no prover {min(unknown)}, only {', '.join(provers.PROVERS)}")
    return [provers.PROVERS[names[0]]] if job.flags == SMOKE_FLAGS else provers.attempts(names)


def command(job: Job, folder: Path) -> list[str]:
    """The lemmas come second, because Frama-C takes them only while no function is selected."""
    paths = " ".join(f"-I{name}" for name in (*sources.INCLUDE_PATH, "/usr/include/suitesparse"))
    words = ["frama-c", str(folder / "unit.c"), *FLAGS]
    words += ["-cpp-frama-c-compliant", "-cpp-command", f"gcc -E -C {paths}"]
    words += ["-wp-prover", "gate", "-wp-session", str(folder), *job.flags]
    if job.functions:
        words += ["-wp", "-wp-fct", ",".join(job.functions)]
    if job.lemmas:
        words += ["-then", "-wp", "-wp-fct=", "-wp-no-smoke-tests"]
        words += ["-wp-prop", ",".join(job.lemmas), "-wp-prover", "script"]
    return words + ["-then", "-report-untried", "-report-csv", str(folder / "report.csv")]


def owner(job: Job, goal: str) -> str:
    """A goal's name begins with that of its function or lemma."""
    names = [name for name in job.functions if goal.startswith(name + "_")]
    names += [name for name in job.lemmas if goal == "lemma_" + name]
    return max(names, key=len, default="")


def converse(bench: provers.Bench, verdicts: int, log: int) -> Iterator[str]:
    """The lines that Frama-C prints. Those of prover.sh come between them, and are answered."""
    with open(log, encoding="utf-8") as lines:
        for line in lines:
            printed, is_request, name = line.partition(REQUEST)
            yield printed
            if is_request and (goal := Path(name.strip())).exists():
                is_proved = bench.proves(goal.read_text("utf-8"))
                os.write(verdicts, f"{'unsat' if is_proved else 'unknown'} {name}".encode())


def launch(job: Job, folder: Path) -> tuple[subprocess.Popen[bytes], int, int]:
    """Frama-C, and the ends of the pipes for the verdicts and for its log."""
    (folder / "unit.c").write_text(sources.as_proved(job.path, job.text), "utf-8")
    (folder / "script").mkdir()
    for lemma in job.lemmas:
        if lemma.endswith("_by_induction"):
            (folder / f"script/lemma_{lemma}.json").write_text(json.dumps(INDUCTION), "utf-8")
    environment = {**provers.ENVIRONMENT, "WHY3CONFIG": CONFIGURATION, "TMPDIR": str(folder),
                   "PWD": os.getcwd(), "PATH": f"{Path(__file__).parent}:{os.environ['PATH']}"}
    os.mkfifo(folder / "verdicts")
    os.mkfifo(folder / "log")
    log = os.open(folder / "log", os.O_RDONLY | os.O_NONBLOCK)
    os.set_blocking(log, True)
    with open(folder / "log", "wb") as output:
        process = subprocess.Popen(command(job, folder), env=environment, stdout=output, stderr=output)
    return process, os.open(folder / "verdicts", os.O_RDWR), log


def execute(job: Job, folder: Path, results: Results, watch: Watcher | None) -> str:
    """Runs Frama-C, and returns what it printed."""
    bench = provers.Bench(provers_of(job), job.seconds, CACHE / tools())
    process, verdicts, pipe = launch(job, folder)
    log, goals, failures = "", set(), 0
    try:
        for line in converse(bench, verdicts, pipe):
            log += line
            failure = FAILURE.search(line)
            if not (found := failure or GOAL.search(line)):
                continue
            goal = found[found.lastindex or 1]
            goals.add(goal)
            if watch:
                watch(goal, bool(failure))
            if failure:
                results[owner(job, goal)].failed_goals.append(goal)
                failures += 1
                if failures == job.most_failures:
                    break
    finally:
        # In this order, so that no prover.sh is left waiting.
        os.kill(process.pid, signal.SIGKILL)
        (folder / "verdicts").unlink()
        os.close(verdicts)
        bench.close()
        _, status, usage = os.wait4(process.pid, 0)
    for goal in goals:
        results[owner(job, goal)].goals += job.flags != SMOKE_FLAGS or "_wp_smoke_" in goal
        results[owner(job, goal)].seconds += (usage.ru_utime + usage.ru_stime + bench.seconds) / len(goals)
    for result in results.values():
        result.longest = bench.longest
    if BREAKDOWN.search(log):
        results[""].errors.append(UNTRIED)
    if "Type mismatch between real and int" in log:
        results[""].errors.append("Frama-C mistypes a comparison with zero: write equal(a, b), and no {0}")
    if 0 < job.most_failures <= failures:
        results[""].errors.append(GAVE_UP)
    elif status != 0:
        results[""].errors.append("Frama-C stopped:\n" + "\n".join(log.splitlines()[-20:]))
    return log


def read_log(job: Job, log: str, results: Results) -> None:
    errors = results[""].errors
    for proved, goals in re.findall(r"Proved goals: +(\d+) / (\d+)", log):
        if proved != goals and not any(each.failed_goals for each in results.values()):
            errors.append(f"only {proved} of {goals} goals are proved")
    # Frama-C goes on after these, with a meaning that is not the program's. For the lemmas it
    # looks at every function again, and warns of those that nobody proves.
    of_functions = log.rpartition("[wp] Running WP plugin")[0] if job.lemmas else log
    for warning in re.findall(r"^\[.*Warning:.*(?:\n  .*)*", of_functions, re.M):
        if re.search(r"Cast with incompatible|[Ii]gnor|not yet|Missing (assigns|decreases)"
                     r"|\b[Uu]nion|undeclared function|Unknown callee", warning):
            errors.append(" ".join(warning.split()))
    # For these Frama-C would guess a contract.
    bare = set(re.findall(r"Neither code nor specification for function (\w+)", log))
    called = sources.names_in(job.path, sources.with_typed_requests(job.path, job.text), job.functions)
    errors += [f"{name} is called, but has no contract" for name in sorted(bare & called)]
    if not job.flags:
        errors += [f"lemma {name} was not tried" for name in job.lemmas
                   if not re.search(rf"lemma_{name}\b", log)]


def read_report(job: Job, report: Path, results: Results) -> None:
    """Frama-C lists every property, with its place and its status."""
    framed = set()
    contracts: dict[str, list[str]] = {}
    with report.open(encoding="utf-8") as table:
        rows = [row for row in csv.reader(table, delimiter="\t", quoting=csv.QUOTE_NONE)][1:]
    for folder, file, line, function, kind, status, text in (row for row in rows if len(row) == 7):
        is_frame = kind == "assigns clause" and not text.startswith("loop")
        if is_frame or kind == "postcondition":
            contracts.setdefault(function, []).append(f"{folder}/{file}")
        if function not in job.functions:
            continue
        result = results[function]
        is_open = status not in ("Valid", "Partially proven", "Dead")
        if is_open and kind != "precondition" and not (job.flags and status in ("Ignored", "Unknown")):
            result.errors.append(f"{folder}/{file}:{line}: {function}: {kind}: {status}: {text[:150]}")
        if is_frame:
            framed.add(function)
        if kind == "postcondition" and re.match(r"(\w+: )*math:", text):
            result.functional.append(function)
    for name in job.functions:
        called = sources.names_in(job.path, job.text, (name,)) & set(contracts)
        results[name].used = {each: sorted(set(contracts[each])) for each in sorted(called)}
        if name not in framed:
            results[name].errors.append(
                f"{name} has no contract with an assigns clause: write one, or put the line "
                f"'{job.path}: REASON' in verify/exceptions.txt")


def run(job: Job, watch: Watcher | None = None) -> tuple[Results, str]:
    """Proves afresh, but for the goals that the provers have seen before."""
    results = {name: Result() for name in ("", *job.functions, *job.lemmas)}
    (CACHE / tools()).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        log = execute(job, Path(name), results, watch)
        if job.flags == SMOKE_FLAGS:
            # Frama-C tries the ordinary goals too. With one prover, their failure means nothing.
            for each in results.values():
                each.failed_goals = [goal for goal in each.failed_goals if "_wp_smoke_" in goal]
        elif not results[""].errors:
            read_log(job, log, results)
            if Path(name, "report.csv").exists():
                read_report(job, Path(name, "report.csv"), results)
            else:
                results[""].errors.append("Frama-C wrote no report")
    return results, log


def memo_of(job: Job, name: str) -> Path:
    """A proof holds whichever prover found it."""
    settings = (tools(), *FLAGS, *job.flags, *map(sources.read, MODELS))
    text = sources.as_proved(job.path, job.text)
    return CACHE / f"{digest(*settings, job.path, name, slices.of(name, job.path, text))}.json"


def remember(memo: Path, result: Result) -> None:
    provers.write_whole(memo, json.dumps(asdict(result)))


def recall(memo: Path) -> Result:
    return Result(**json.loads(memo.read_text("utf-8")))


def prove(job: Job, watch: Watcher | None = None) -> Result:
    """Runs Frama-C on the functions and lemmas whose proofs are not remembered."""
    memos = {name: memo_of(job, name) for name in (*job.functions, *job.lemmas)}
    results = {name: recall(memo) for name, memo in memos.items() if memo.exists()}
    if len(results) < len(memos):
        fresh, _ = run(replace(job, lemmas=tuple(name for name in job.lemmas if name not in results),
                               functions=tuple(name for name in job.functions if name not in results)),
                       watch)
        for name, result in fresh.items():
            if name and result.is_proof() and fresh[""].is_proof():
                remember(memos[name], result)
        results |= fresh
    total = Result()
    for result in results.values():
        total.add(result)
    return total


def refute(job: Job) -> Result:
    """Stops at the first goal that fails, and remembers that too. For one function or lemma."""
    name = (*job.functions, *job.lemmas)[0]
    memo = memo_of(job, name).with_suffix(f".refuted-{digest(str(provers_of(job)), str(job.seconds))}")
    if memo.exists():
        return recall(memo)
    result = prove(replace(job, most_failures=1))
    if result.failed_goals:
        remember(memo, result)
    return result
