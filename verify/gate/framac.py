"""One run of Frama-C on one file, remembered under a hash of all that it depends on."""

import csv
import hashlib
import json
import os
import re
import signal
import subprocess
import tempfile
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path

import sources

CACHE = Path(os.environ.get("VERIFY_CACHE", "build/verify/cache"))
CONFIGURATION = "verify/why3.conf"
SETTINGS = (CONFIGURATION, "verify/z3.drv", "verify/products.drv", "verify/gate/prover.py")
# The provers stop at the step limits of why3.conf. The time limit only ends one that hangs.
FLAGS = """-c11 -machdep gcc_x86_64 -no-unicode
  -warn-unsigned-overflow -warn-signed-downcast -warn-unsigned-downcast -rte-no-pointer-call
  -wp-rte -wp-model Typed+real -wp-definitions-terminate -wp-declarations-terminate
  -wp-frama-c-stdlib-terminate -wp-par 1 -wp-timeout 60
  -wp-cache update""".split()
PROVERS = "patterns,cvc4,z3"
SUMS_OF_PRODUCTS = ("linalg", "kkt", "norm")
# The files that are proved, or refuted, much sooner with another choice of provers.
PROVERS_OF_FILE = {"src/smoother/normal.c": "products,patterns",
                   "verify/smoother/fixed_point.c": "products,patterns",
                   "verify/smoother/lemma3.c": "z3,patterns"}
# A branch may be dead for good reason. A precondition, a call or a loop may not.
SMOKE_FLAGS = tuple("""-wp-smoke-tests -wp-no-smoke-dead-code -wp-smoke-timeout 1
  -wp-prover=-products,-cvc4,-z3""".split())
# The provers do no induction. For a lemma named ..._by_induction, WP's tactic does it on n.
INDUCTION = [{"header": "Induction", "tactic": "Wp.induction",
              "params": {"base": {"select": "kint", "val": "0"}},
              "select": {"select": "inside-goal", "occur": 0, "target": "n", "pattern": "$n"},
              "children": {"Base": [], "Induction (sup)": [], "Induction (inf)": []}}]
FAILURE = re.compile(r"\[Failed\] \S+ typed_real_(\w+)|Goal typed_real_(\w+) : (?!Valid)")
# A lazier garbage collector and huge pages save Frama-C and Z3 a quarter of their time.
TUNING = {"OCAMLRUNPARAM": "s=4M,o=300", "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
CLAUSES = ("postcondition", "assigns clause")


@dataclass(frozen=True)
class Job:
    """What to prove of a file. `text` stands in for its contents."""

    path: str
    text: str
    functions: tuple[str, ...]
    lemmas: tuple[str, ...] = ()
    flags: tuple[str, ...] = ()
    stop_at_failure: bool = False


@dataclass
class Result:
    """`used` maps the functions that are called to the files that hold their contracts."""

    goals: int = 0
    seconds: float = 0
    failed_goals: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    functional: list[str] = field(default_factory=list)
    used: dict[str, list[str]] = field(default_factory=dict)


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


def command(job: Job, folder: Path) -> list[str]:
    """The lemmas come second, because Frama-C takes them only while no function is selected."""
    paths = " ".join(f"-I{name}" for name in (*sources.INCLUDE_PATH, "/usr/include/suitesparse"))
    provers = ("products," if Path(job.path).parts[1] in SUMS_OF_PRODUCTS else "") + PROVERS
    words = ["frama-c", str(folder / "unit.c"), *FLAGS]
    words += ["-cpp-frama-c-compliant", "-cpp-command", f"gcc -E -C {paths}"]
    words += ["-wp-prover", PROVERS_OF_FILE.get(job.path, provers), *job.flags]
    words += ["-wp-cache-dir", str(CACHE / tools()), "-wp-session", str(folder)]
    if job.functions:
        words += ["-wp", "-wp-fct", ",".join(job.functions)]
    if job.lemmas:
        words += ["-then", "-wp", "-wp-fct=", "-wp-no-smoke-tests"]
        words += ["-wp-prop", ",".join(job.lemmas), "-wp-prover", "script"]
    return words + ["-then", "-report-untried", "-report-csv", str(folder / "report.csv")]


def execute(job: Job, folder: Path, result: Result) -> str:
    """Runs Frama-C, and returns what it printed."""
    (folder / "unit.c").write_text(sources.with_divisors_checked(job.path, job.text), "utf-8")
    (folder / "script").mkdir()
    for lemma in job.lemmas:
        if lemma.endswith("_by_induction"):
            (folder / f"script/lemma_{lemma}.json").write_text(json.dumps(INDUCTION), "utf-8")
    environment = {**os.environ, **TUNING, "WHY3CONFIG": CONFIGURATION, "TMPDIR": str(folder),
                   "PWD": os.getcwd(), "PATH": f"{Path(__file__).parent}:{os.environ['PATH']}"}
    log = ""
    with subprocess.Popen(command(job, folder), env=environment, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        assert process.stdout
        for line in process.stdout:
            log += line
            if failure := FAILURE.search(line):
                result.failed_goals.append(failure[1] or failure[2])
                if job.stop_at_failure:
                    os.kill(process.pid, signal.SIGINT)
        _, status, usage = os.wait4(process.pid, 0)
    result.seconds = usage.ru_utime + usage.ru_stime
    if status != 0 and not (job.stop_at_failure and result.failed_goals):
        result.errors.append("Frama-C stopped:\n" + "\n".join(log.splitlines()[-20:]))
    return log


def read_log(job: Job, log: str, result: Result) -> None:
    for proved, goals in re.findall(r"Proved goals: +(\d+) / (\d+)", log):
        result.goals += int(goals)
        if proved != goals and not result.failed_goals:
            result.errors.append(f"only {proved} of {goals} goals are proved")
    # Frama-C goes on after these, with a meaning that is not the program's.
    for warning in re.findall(r"^\[.*Warning:.*(?:\n  .*)*", log, re.M):
        if re.search(r"Cast with incompatible|[Ii]gnor|not yet|Missing (assigns|decreases)"
                     r"|[Uu]nion|undeclared function|Unknown callee", warning):
            result.errors.append(" ".join(warning.split()))
    # For these Frama-C would guess a contract.
    bare = set(re.findall(r"Neither code nor specification for function (\w+)", log))
    result.errors += [f"{name} is called, but has no contract"
                      for name in sorted(bare & sources.names_in(job.path, job.text, job.functions))]
    if not job.flags:
        result.errors += [f"lemma {name} was not tried" for name in job.lemmas
                          if not re.search(rf"lemma_{name}\b", log)]


def read_report(job: Job, report: Path, result: Result) -> None:
    """Frama-C lists every property, with its place and its status."""
    framed = set()
    mentioned = sources.names_in(job.path, job.text, job.functions)
    with report.open(encoding="utf-8") as table:
        rows = [row for row in csv.reader(table, delimiter="\t", quoting=csv.QUOTE_NONE)][1:]
    for folder, file, line, function, kind, status, text in (row for row in rows if len(row) == 7):
        place = f"{folder}/{file}:{line}"
        if function in job.functions:
            is_open = status not in ("Valid", "Partially proven", "Dead")
            if is_open and kind != "precondition" and not (job.flags and status == "Ignored"):
                result.errors.append(f"{place}: {function}: {kind}: {status}: {text[:150]}")
            if kind == "assigns clause" and not text.startswith("loop"):
                framed.add(function)
            if kind == "postcondition" and re.match(r"(\w+: )*math:", text):
                result.functional.append(function)
        elif kind in CLAUSES and function in mentioned:
            result.used.setdefault(function, []).append(f"{folder}/{file}")
    result.errors += [f"{name} has no contract with an assigns clause: write one, or put the line "
                      f"'{job.path}: REASON' in verify/exceptions.txt"
                      for name in job.functions if name not in framed]


def smoke_result(log: str, result: Result) -> Result:
    """Frama-C tries the ordinary goals too. With one prover, their failure means nothing."""
    result.goals = len(set(re.findall(r"Smoke-test (\w+)", log)))
    result.failed_goals = [goal for goal in result.failed_goals if "_wp_smoke_" in goal]
    return result


def run(job: Job) -> tuple[Result, str]:
    """Proves afresh, but for the goals that the provers have seen before."""
    result = Result()
    (CACHE / tools()).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        log = execute(job, Path(name), result)
        if job.flags == SMOKE_FLAGS:
            return smoke_result(log, result), log
        read_log(job, log, result)
        if Path(name, "report.csv").exists():
            read_report(job, Path(name, "report.csv"), result)
        elif not result.errors and not result.failed_goals:
            result.errors.append("Frama-C wrote no report")
    return result, log


def recall_or_run(job: Job) -> Result:
    """Only a run that came to the expected end is remembered."""
    inputs = [*sources.closure(job.path)[1:], "verify/include/divisor.h", __file__, sources.__file__]
    memo = CACHE / f"{digest(tools(), repr(job), *map(sources.read, inputs))}.json"
    if memo.exists():
        return Result(**json.loads(memo.read_text("utf-8")))
    result, _ = run(job)
    if result.failed_goals if job.stop_at_failure else not (result.failed_goals or result.errors):
        draft = memo.with_suffix(f".{os.getpid()}")
        draft.write_text(json.dumps(asdict(result)), "utf-8")
        draft.replace(memo)
    return result
