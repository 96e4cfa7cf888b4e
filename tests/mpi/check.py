"""Runs the MPI tests: the programs beside this file, and the tool as a user does.

Usage: check.py BUILD [unittest's arguments]. All ranks are on this machine and share its memory.
"""

import json
import os
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np
from numpy.testing import assert_allclose

BUILD = Path(sys.argv[1])
TOOL = str(BUILD / "stokesmg")
# A run that takes longer hangs.
PATIENCE = 600
MPIRUN = ["mpirun", "--quiet", "--timeout", str(PATIENCE), "--oversubscribe", "--bind-to", "none",
          "--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo",
          "--mca", "mpi_yield_when_idle", "1", "--mca", "odls_base_sigkill_timeout", "0",
          *["--allow-run-as-root"] * (os.geteuid() == 0)]
THREADS = {"OMP_NUM_THREADS": "1", "OMP_WAIT_POLICY": "passive", "OPENBLAS_NUM_THREADS": "1"}
FIELDS = {"velocity", "pressure", "control", "target", "adjoint_velocity", "adjoint_pressure"}


def mpirun(ranks: int, *command: str | Path) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([*MPIRUN, "-n", str(ranks), *command], stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, check=False, env=os.environ | THREADS)


def scanlines(png: bytes) -> bytes:
    """The filtered rows of a picture."""
    data, at = b"", 8
    while at < len(png):
        length = int.from_bytes(png[at : at + 4], "big")
        if png[at + 4 : at + 8] == b"IDAT":
            data += png[at + 8 : at + 8 + length]
        at += length + 12
    return zlib.decompress(data)


class Tests(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def succeed(self, ranks: int, *command: str | Path) -> "subprocess.CompletedProcess[str]":
        run = mpirun(ranks, *command)
        self.assertEqual(run.returncode, 0, run.stderr)
        return run

    def fail_once(self, code: int, words: str, ranks: int, *command: str | Path) -> str:
        run = mpirun(ranks, *command)
        self.assertEqual(run.returncode, code, run.stderr)
        self.assertEqual(run.stderr.count("stokesmg: error: "), 1, run.stderr)
        self.assertIn(words, run.stderr)
        return run.stdout

    def compare_pieces(self, index: Path, ranks: int, whole: meshio.Mesh) -> None:
        """The pieces have every cell of the whole once, and its values at their nodes."""
        root = ElementTree.parse(index).getroot()
        self.assertEqual({array.get("Name") for array in root.findall(".//PPointData/*")}, FIELDS)
        pieces = [meshio.read(index.parent / piece.attrib["Source"]) for piece in root.iter("Piece")]
        self.assertEqual(len(pieces), ranks)
        number = {tuple(point): i for i, point in enumerate(whole.points)}
        cells = []
        for piece in pieces:
            node = np.array([number[tuple(point)] for point in piece.points])
            cells += node[piece.cells[0].data].tolist()
            for name in FIELDS:
                values = whole.point_data[name]
                assert_allclose(piece.point_data[name], values[node], atol=1e-7 * abs(values).max())
        self.assertEqual(sorted(cells), sorted(whole.cells[0].data.tolist()))

    def test_solves_equal_serial_ones(self) -> None:
        self.succeed(7, BUILD / "tests/solves")

    def test_failures_reach_every_rank(self) -> None:
        self.succeed(3, BUILD / "tests/failures", self.folder)
        self.assertEqual(list(self.folder.glob("unwritten*")) + list(self.folder.glob(".*")), [])

    def test_one_report_and_a_piece_for_each_rank(self) -> None:
        for ranks, problem in ((4, ["doc/examples/duct.ini", "--level=1"]), (7, ["--level=0"])):
            solve = [TOOL, "solve", *problem, "--tol=1e-11", "--json", "--output"]
            index = self.folder / f'<{ranks}> & "é".pvtu'
            one = json.loads(self.succeed(1, *solve, self.folder / "whole.vtu").stdout)
            many = json.loads(self.succeed(ranks, *solve, index).stdout)
            self.assertEqual(one.keys(), many.keys())
            assert_allclose(many["objective"], one["objective"], rtol=1e-9)
            self.compare_pieces(index, ranks, meshio.read(self.folder / "whole.vtu"))

    def test_a_vtu_name_gives_a_pvtu(self) -> None:
        run = self.succeed(2, TOOL, "solve", "--level=2", "--output", self.folder / "u.vtu")
        self.assertEqual(run.stderr.count("u.pvtu"), 1)
        self.assertEqual(run.stdout.count("Objective"), 1)
        self.assertEqual(sorted(os.listdir(self.folder)), ["u.pvtu", "u_0.vtu", "u_1.vtu"])

    def test_the_plot_is_that_of_one_rank(self) -> None:
        # The paper's method has the same history on any number of ranks.
        pictures = []
        for ranks in (1, 3):
            path = self.folder / f"{ranks}.png"
            self.succeed(ranks, TOOL, "solve", "--level=3", "--method=paper", "--plot", path)
            pictures.append(np.frombuffer(scanlines(path.read_bytes()), np.uint8))
        self.assertLess(np.mean(pictures[0] != pictures[1]), 1e-3)

    def test_errors_come_once_with_their_exit_code(self) -> None:
        self.fail_once(2, "unknown option", 2, TOOL, "solve", "--levle=2")
        self.fail_once(2, "not finite at (1, 1)", 4, TOOL, "solve", "--target=log(2-x-y), 0")
        self.fail_once(2, "command analyze cannot run on 2 ranks", 2, TOOL, "analyze")
        report = self.fail_once(1, "did not converge", 3, TOOL, "solve", "--max-iterations=1", "--json")
        self.assertFalse(json.loads(report)["converged"])

    def test_a_file_that_one_rank_cannot_read(self) -> None:
        self.fail_once(2, "absent.ini", 2, TOOL, "solve", "doc/examples/cavity.ini", ":",
                       "-n", "1", TOOL, "solve", "absent.ini")

    def test_a_full_disk_on_one_rank_replaces_no_file(self) -> None:
        solve = [TOOL, "solve", "--level=7", "--tol=0.1", "--output", str(self.folder / "u.pvtu")]
        names = ["u.pvtu", "u_0.vtu", "u_1.vtu"]
        for name in names:
            (self.folder / name).write_text("old")
        # The limit, in blocks, leaves room for the segment that the ranks talk through.
        self.fail_once(1, "u_1.vtu", 1, *solve, ":", "-n", "1", "sh", "-c",
                       'ulimit -f 10000 && exec "$0" "$@"', *solve)
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()},
                         dict.fromkeys(names, "old"))


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], "--verbose", *sys.argv[2:]])
