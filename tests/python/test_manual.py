"""The examples of doc/python.md. CI runs its tutorial in a virtual environment."""

import re
import shutil

import pytest
from pytest import approx


@pytest.mark.filterwarnings("ignore::stokesmg.SolverWarning")
def test_the_examples_run_and_the_tutorial_is_the_file(top):
    *examples, tutorial = re.findall(r"```python\n(.*?)```", (top / "doc/python.md").read_text("utf-8"), re.S)
    assert tutorial == (top / "doc/examples/smoother.py").read_text("utf-8")
    assert len(tutorial.splitlines()) <= 20
    shutil.copytree(top / "doc/examples", ".", dirs_exist_ok=True)
    names = {}
    for example in examples:
        exec(example, names)
    assert names["flow"].part("out").flux == approx(1, rel=1e-3)
    assert names["cavity"].active_bound.any()
