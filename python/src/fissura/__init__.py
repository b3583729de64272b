"""Phase-field fracture on Apache Spark.

>>> import fissura
>>> run = fissura.run(fissura.example("branching"), "out", set={"time.end": 0.005})
>>> run.history.plot(x="time", y="fracture_energy")
"""

from importlib.metadata import version

from fissura._cases import example, examples, load
from fissura._errors import (
    ClusterError,
    FissuraError,
    FissuraWarning,
    FlaggedCheck,
    InputError,
    SetupError,
    SolverError,
    StoppedError,
)
from fissura._hocon import Substitution
from fissura._results import Run, Study, open
from fissura._running import run, sweep

__version__ = version("fissura")

__all__ = [
    "ClusterError",
    "FissuraError",
    "FissuraWarning",
    "FlaggedCheck",
    "InputError",
    "Run",
    "SetupError",
    "SolverError",
    "StoppedError",
    "Study",
    "Substitution",
    "example",
    "examples",
    "load",
    "open",
    "run",
    "sweep",
]
