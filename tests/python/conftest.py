import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

TOP = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def top():
    return TOP


@pytest.fixture
def tool():
    """Runs `stokesmg solve` and returns its JSON object."""
    def run(*arguments):
        command = [os.environ["STOKESMG"], "solve", "--json", *arguments]
        return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    return run


@pytest.fixture
def square():
    """The arrays of the unit square in four triangles, with its left and right sides."""
    return dict(points=np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0.5]]),
                cells=np.array([[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]),
                parts={"in": [[3, 0]], "out": [[1, 2]]})
