"""The exceptions and warnings."""

import inspect
import warnings
from typing import Any


class FissuraError(Exception):
    """The base of Fissura's exceptions. Raised as it is, it reports a defect in Fissura."""


class InputError(FissuraError, ValueError):
    """Bad input, or a folder that is in use or holds other results."""


class SetupError(FissuraError):
    """Java or Spark is missing, or has a version that Fissura does not support."""


class ClusterError(FissuraError):
    """The cluster or the storage failed."""


class SolverError(FissuraError):
    """The solver gave up on the run, or on some cases of the study."""

    result: Any = None
    """The Run or Study, with the results up to that point."""


class StoppedError(FissuraError):
    """The time limit, a signal or a cancel in Spark stopped the work, which `resume=True` continues."""


class FissuraWarning(UserWarning):
    """A warning about a case, a study or the cluster."""


class FlaggedCheck(FissuraWarning):
    """A check of the report is flagged, so the results may not be trustworthy."""


# Python would show a warning only for the first of several runs. The user's own filters come before this one.
warnings.simplefilter("always", FissuraWarning, append=True)


def warn(message: str, category: type[FissuraWarning] = FissuraWarning) -> None:
    """Warns at the line of the user's code that called the package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("fissura", "functools", "contextlib"):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


def error_for(exit_code: int, message: str) -> FissuraError:
    """The exception for an exit code of the command line."""
    kinds = {2: InputError, 3: SolverError, 4: ClusterError, 5: StoppedError}
    return kinds.get(exit_code, FissuraError)(message)
