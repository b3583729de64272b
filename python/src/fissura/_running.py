"""Runs cases and studies."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypedDict, TypeVar, overload

import pandas as pd

from fissura import _hocon
from fissura._errors import InputError, SolverError
from fissura._following import Command, follow
from fissura._installation import lacks_class_archive
from fissura._log import Log
from fissura._paths import Location, locate
from fissura._process import Process
from fissura._progress import Progress
from fissura._results import Run, Study, folder_at

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession
    from typing_extensions import Unpack

Input = Mapping[str, Any] | Location
Result = TypeVar("Result", Run[Any], Study[Any])


class Options(TypedDict, total=False):
    """The keywords of `run` and `sweep`."""

    set: Mapping[str, Any] | None
    resume: bool
    overwrite: bool
    partitions: int | None
    time_limit: float | str | None
    master: str | None
    conf: Mapping[str, object] | None
    progress: bool


@overload
def run(case: Input, folder: Location, *, spark: None = None, **options: Unpack[Options]) -> Run[pd.DataFrame]: ...
@overload
def run(case: Input, folder: Location, *, spark: SparkSession, **options: Unpack[Options]) -> Run[DataFrame]: ...
def run(case: Input, folder: Location, *, spark: SparkSession | None = None, **options: Unpack[Options]) -> Run[Any]:
    """Runs a case, and returns its results. Ctrl-C stops it with a checkpoint.

    Args:
        case: A dict, or the path or URI of a case file.
        folder: Where the results go.
        spark: A session of your own to run on. The tables are then Spark DataFrames.
        set: Values that override keys of the case, such as `{"time.end": 0.005}`.
        resume: Go on with what the folder holds, or start if it is empty.
        overwrite: Replace the results that the folder holds.
        partitions: The number of subdomains.
        time_limit: Stop with a checkpoint after this many seconds, or after a time such as "50m".
        master: Spark's master, if there is no session. The default is all local cores.
        conf: Spark's settings, if there is no session.
        progress: False hides the progress and the notes, but not the warnings.
    """
    return _execute("run", case, Run(folder_at(folder, spark)), spark, options)


@overload
def sweep(study: Input, folder: Location, *, spark: None = None, **options: Unpack[Options]) -> Study[pd.DataFrame]: ...
@overload
def sweep(study: Input, folder: Location, *, spark: SparkSession, **options: Unpack[Options]) -> Study[DataFrame]: ...
def sweep(
    study: Input, folder: Location, *, spark: SparkSession | None = None, **options: Unpack[Options]
) -> Study[Any]:
    """Runs a study, and returns its results. It takes the same keywords as `run`.

    The study is the path or URI of a study file, or a dict with the same keys. Its "case" may itself be a dict.
    """
    return _execute("sweep", study, Study(folder_at(folder, spark)), spark, options)


def _execute(
    command: Literal["run", "sweep"], source: Input, result: Result, spark: SparkSession | None, options: Options
) -> Result:
    for unknown in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{command}() got an unexpected keyword argument {unknown!r}")
    if spark is not None and (options.get("master") or options.get("conf")):
        raise InputError("master= and conf= cannot change a session that runs already; leave them out, or spark=")
    with tempfile.TemporaryDirectory(prefix="fissura-") as name:
        scratch = Path(name)
        # The report takes its title from the file's name.
        title = re.sub(r"[^\w-]", "-", Path(result.folder).name, flags=re.ASCII)[:100] or command
        file = _as_file(source, scratch, "case" if command == "run" else "study", title)
        arguments = [command, "--log-format=json", f"--output={result.folder}", *_flags(options), "--", file]
        progress = Progress(options.get("progress", True))
        if spark is None and lacks_class_archive():
            progress.note("preparing for faster starts; this is done once")
        try:
            follow(lambda: _start(spark, arguments), Log(progress, scratch))
        except SolverError as error:
            error.result = result
            raise
    return result


def _start(spark: SparkSession | None, arguments: list[str]) -> Command:
    if spark is None:
        return Process(*arguments)
    from fissura._session import Embedded  # Importing PySpark is slow.

    return Embedded(spark, *arguments)


def _as_file(source: Input, scratch: Path, kind: str, title: str) -> str:
    if not isinstance(source, Mapping):
        return locate(source)
    if kind == "study" and isinstance(source.get("case"), Mapping):
        source = {**source, "case": _as_file(source["case"], scratch, "case", title)}
    file = scratch / kind / f"{title}.conf"
    file.parent.mkdir()
    file.write_text(_hocon.document(source), "utf-8")
    return str(file)


def _flags(options: Options) -> list[str]:
    limit = options.get("time_limit")
    values = {
        "partitions": options.get("partitions"),
        "master": options.get("master"),
        "time-limit": limit if limit is None or isinstance(limit, str) else f"{limit:.3f}s",
    }
    settings = options.get("conf") or {}
    return [
        *(f"--{flag}" for flag in ("resume", "overwrite") if options.get(flag)),
        *(f"--{flag}={value}" for flag, value in values.items() if value is not None),
        *(f"--set={_hocon.assignment(key, value)}" for key, value in (options.get("set") or {}).items()),
        *(
            f"--conf={key}={str(value).lower() if isinstance(value, bool) else value}"
            for key, value in settings.items()
        ),
    ]
