"""The benchmark's meshes. Gmsh makes each from a script in meshes/, once, into the build folder."""

import hashlib
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Bench, Case, Failure, run_once

SCRIPTS = Path(__file__).parent / "meshes"
ROUND_FLOW = "1-4*(y^2+z^2),0,0"
NARROW_FLOW = "4*y*(0.41-y)/0.41^2,0"


@dataclass(frozen=True)
class Mesh:
    """A script with Gmsh's arguments, and the velocity that is the target and enters at the inlet."""

    script: str
    arguments: str
    flow: str = "4*y*(1-y),0"
    rehearsal: str = ""  # the arguments for a smaller mesh, if it needs one
    closed: bool = False

    def sized(self, arguments: str) -> "Mesh":
        return replace(self, arguments=arguments)


PIPE = Mesh("pipe", "-3 -clmax 0.07 -format msh22", ROUND_FLOW, "-3 -clmax 0.25 -format msh22")
COARSE_PIPE = PIPE.sized("-3 -clmax 0.25")
# The last two of each list differ by a factor of ten in their cells.
PIPES = [PIPE.sized("-3 -clmax 0.12"), PIPE, PIPE.sized("-3 -clmax 0.052 -bin"),
         PIPE.sized("-3 -clmax 0.024 -bin")]
CHANNELS = [Mesh("channel", f"-2 -clscale {scale} -bin", NARROW_FLOW, "-2 -clscale 0.25")
            for scale in (0.25, 0.06, 0.038, 0.012)]
LONG = Mesh("long", "-2 -clscale 0.1", rehearsal="-2 -clscale 0.5")
BRANCHES = Mesh("branches", "-3 -clmax 0.13", ROUND_FLOW, "-3 -clmax 0.3")
OBSTACLES = Mesh("obstacles", "-2 -clmax 0.015", rehearsal="-2 -clmax 0.04")
LAYER = Mesh("layer", "-2")
STRETCHED = [Mesh("stretched", f"-2 -setnumber aspect {aspect}") for aspect in (20, 1000)]
SHORT_EDGE = Mesh("short-edge", "-2")
CYLINDER_LAYERS = Mesh("cylinder-layers", "-2", NARROW_FLOW)
LAYERED = Mesh("layered", "-3 -clmax 0.125", "64*y*(1-y)*z*(0.5-z),0,0", "-3 -clmax 0.5")
CAN = Mesh("can", "-3", "-y,x,x", closed=True)


def generate(folder: Path, script: str, arguments: str) -> Path:
    """The file's name tells what it was made from, so a changed script gives a new one."""
    source = SCRIPTS / f"{script}.geo"
    digest = hashlib.sha256(source.read_bytes() + arguments.encode()).hexdigest()[:10]
    path, draft = folder / f"{script}-{digest}.msh", folder / "draft.msh"
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        try:
            subprocess.run(["gmsh", "-v", "1", *arguments.split(), source, "-o", draft], check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise Failure(f"{error}; 'make deps bench' installs Gmsh") from error
        draft.replace(path)
    return path


def case_on(bench: Bench, mesh: Mesh, level: int = 0) -> Case:
    """A rehearsal takes a smaller mesh, and two levels less."""
    arguments = mesh.rehearsal if bench.quick and mesh.rehearsal else mesh.arguments
    ends = () if mesh.closed else (f"--dirichlet=inlet={mesh.flow}", "--outflow=outlet")
    return Case(mesh.script, max(level - 2, 0) if bench.quick else level,
                generate(bench.build / "bench/meshes", mesh.script, arguments),
                (f"--target={mesh.flow}", *ends))


def cell_count(bench: Bench, case: Case) -> int:
    """Of the mesh before any refinement."""
    return int(run_once([str(bench.build / "stokesmg"), "mesh", "--json", str(case.file)]).report["cells"])
