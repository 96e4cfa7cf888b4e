"""`make coverage` fails when it should."""

import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = """\
/* if (a comment) { */
static int half(int n,
                int divisor) {
  if (n < 0)
    return -1;
  return n / divisor;
}

int main(int count, char **words) {
  return half(count, 2) + !words;
}
"""
ENTRY = "src/base/a.c: half: if (n < 0) return -1;\n"


@pytest.mark.parametrize("listed, complaint", [
    (ENTRY + "  No count is negative.\n", None),
    ("", "runs in no test"),
    (ENTRY, "has no reason"),
    (ENTRY + "src/base/a.c: half: return n / divisor;\n  It runs.\n", "lists what runs"),
])
def test_only_a_true_list_passes(top, listed, complaint):
    Path("src/base").mkdir(parents=True)
    Path("src/base/a.c").write_text(PROGRAM)
    Path("base.txt").write_text(listed)
    subprocess.run("cc --coverage src/base/a.c && ./a.out", shell=True, check=True)
    gate = subprocess.run([sys.executable, top / "tests/coverage/gate.py", ".", ".", "src/base"],
                          capture_output=True, text=True)
    assert gate.returncode == bool(complaint)
    assert (complaint or " 1 not run") in gate.stdout
