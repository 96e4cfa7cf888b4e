"""The provers. Each stops after a fixed number of its own steps, so that a proof does not depend on
the speed or the load of the machine. Every attempt is remembered."""

import hashlib
import os
import select
import subprocess
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import mend

Z3 = ("z3", "-in", "-smt2", "-memory:2000", "smt.random_seed=42")
# Instantiation by patterns alone is by far the quickest on goals about memory.
MATCHING = (*Z3, "auto_config=false", "smt.mbqi=false")
PATTERNS = (*MATCHING, "smt.arith.solver=2")
CVC4 = ("cvc4", "--lang=smt2", "--force-logic=AUFNIRA", "--rlimit=200000")
# A lazier garbage collector and huge pages save Frama-C and Z3 a quarter of their time.
ENVIRONMENT = {**os.environ, "OCAMLRUNPARAM": "s=4M,o=300",
               "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=33554432"}
END = "the end"


@dataclass(frozen=True)
class Prover:
    """One that `is_direct` skips Z3's preprocessing, which costs more than most goals do.
    One without `steps` has its limit in its command, and serves for one goal only."""

    command: tuple[str, ...]
    style: str
    steps: int = 3_000_000
    names_products: bool = False
    is_direct: bool = False

    def script(self, goal: str) -> str:
        limit = f"(set-option :rlimit {self.steps})" if self.steps else ""
        return f"{limit}\n{'(push 1)' if self.is_direct else ''}\n{mend.mended(goal, self.style, self.names_products)}\n"


PROVERS = {
    "patterns": Prover(PATTERNS, "guided"),
    # For sums of products.
    "products": Prover(PATTERNS, "guided", names_products=True),
    # Slow to unfold a recursive definition: for files that only pass sums on.
    "folded": Prover(PATTERNS, "folded"),
    "folded_products": Prover(PATTERNS, "folded", names_products=True),
    # Z3's newer arithmetic is slower, but gives up less readily on products.
    "folded_algebra": Prover((*MATCHING, "smt.arith.solver=6"), "folded"),
    # Splits cases in the order of the goal, which finds its way among many hypotheses.
    "directed": Prover((*PATTERNS, "smt.case_split=3"), "folded"),
    "cvc4": Prover(CVC4, "plain", 0),
    # For polynomial identities and inequalities.
    "z3": Prover(Z3, "plain", 1_000_000),
}
QUICK_STEPS = 300_000


def attempts(names: list[str]) -> list[Prover]:
    """Most goals are easy for some prover, so a short round comes before the full one."""
    full = [PROVERS[name] for name in names]
    # Without the preprocessing, only the older arithmetic keeps to its steps.
    quick = [each for each in full if each.command[: len(PATTERNS)] == PATTERNS]
    return [replace(each, steps=QUICK_STEPS, is_direct=True) for each in quick] + full


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text("utf-8").rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


class Bench:
    """Decides goals. Z3 takes longer to start than to prove most of them, so it stays, and is reset."""

    def __init__(self, provers: list[Prover], limit: float, cache: Path) -> None:
        self.provers, self.limit, self.cache = provers, limit, cache
        self.running: dict[tuple[str, ...], subprocess.Popen[bytes]] = {}
        self.seconds = self.longest = 0.0

    def stop(self, command: tuple[str, ...]) -> None:
        with self.running.pop(command) as process:
            process.kill()

    def close(self) -> None:
        for command in list(self.running):
            self.stop(command)

    def ask(self, prover: Prover, script: str) -> tuple[str, float]:
        """The verdict and its CPU time. The limit ends a prover that overruns its steps."""
        if prover.command not in self.running:
            self.running[prover.command] = subprocess.Popen(
                prover.command, env=ENVIRONMENT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        process = self.running[prover.command]
        assert process.stdin and process.stdout
        start, spent, output, has_died = cpu_seconds(process.pid), 0.0, "", False
        process.stdin.write(f'{script}(echo "{END}")\n(reset)\n'.encode())
        process.stdin.flush()
        while END not in output and spent < self.limit and not has_died:
            if select.select([process.stdout], [], [], 0.1)[0]:
                more = os.read(process.stdout.fileno(), 65536).decode()
                output, has_died = output + more, not more
            spent = cpu_seconds(process.pid) - start
        self.seconds += spent
        if END not in output or not prover.steps:
            self.stop(prover.command)
        return "stopped" if END not in output else "proved" if output.split()[0] == "unsat" else "open", spent

    def attempt(self, prover: Prover, goal: str) -> bool:
        script = prover.script(goal)
        memo = self.cache / hashlib.sha256(f"{prover.command}{script}".encode()).hexdigest()[:24]
        verdict, seconds = memo.read_text("utf-8").split() if memo.exists() else ("stopped", "0")
        spent = float(seconds)
        if verdict == "stopped" and spent < self.limit:
            verdict, spent = self.ask(prover, script)
            write_whole(memo, f"{verdict} {spent}")
        is_proof = verdict == "proved" and spent <= self.limit
        self.longest = max(self.longest, spent if is_proof else 0)
        return is_proof

    def proves(self, goal: str) -> bool:
        return any(self.attempt(prover, goal) for prover in self.provers)


def write_whole(path: Path, text: str) -> None:
    """Another run may read the file at any time."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=path.parent, delete=False) as draft:
        draft.write(text)
    Path(draft.name).replace(path)
