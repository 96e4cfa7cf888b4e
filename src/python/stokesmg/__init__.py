"""All-at-once multigrid for the Stokes control problem.

>>> import stokesmg
>>> result = stokesmg.solve(level=4, alpha=1e-6)
>>> result.velocity.shape
(4225, 2)

The options are those of `stokesmg solve`, with underscores for dashes; see Solver.set().
"""

from .errors import Error, InputError, NotConverged, SolverWarning, Stopped, TooLarge
from .library import version
from .mesh import Mesh
from .results import DataCounts, Findings, Part, Probe, Result
from .smoother import Level, Smoother, Step, Vector
from .solver import Solver, analyze, check, solve

__version__ = version()
__all__ = ["DataCounts", "Error", "Findings", "InputError", "Level", "Mesh", "NotConverged", "Part", "Probe",
           "Result", "Smoother", "Solver", "SolverWarning", "Step", "Stopped", "TooLarge", "Vector", "analyze",
           "check", "solve"]
