"""The results of runs and studies."""

from __future__ import annotations

import html
import json
import posixpath
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, overload
from xml.etree import ElementTree

import pandas as pd

from fissura._errors import InputError
from fissura._folder import Folder, PandasFolder, Table_co, read_csv
from fissura._paths import Location, locate

if TYPE_CHECKING:
    import meshio
    from pyspark.sql import DataFrame, SparkSession


class _Result(Generic[Table_co]):
    """Each attribute is read at its first use, and then kept."""

    def __init__(self, folder: Folder[Table_co]) -> None:
        self._folder = folder

    @property
    def folder(self) -> str:
        """The result folder's absolute path, or its URI."""
        return self._folder.location

    def query(self, sql: str) -> Table_co:
        """Runs Spark SQL over the tables `cases` and `history`. Without a session, this starts a JVM."""
        return self._folder.query(sql)

    def __repr__(self) -> str:
        return f"<fissura.{type(self).__name__} {self.folder}>"

    def _repr_html_(self) -> str | None:
        report = self._folder.read("report.html")
        if report is None:
            return None
        # The frame keeps the report's styles and scripts apart from the notebook's.
        return (
            '<iframe title="Report" sandbox="allow-scripts" style="width: 100%; height: 800px; border: 0"'
            f' srcdoc="{html.escape(report.decode())}"></iframe>'
        )

    def _json(self, name: str) -> dict[str, Any] | None:
        content = self._folder.read(name)
        return None if content is None else json.loads(content)


class Run(_Result[Table_co]):
    """The results of one case. Its tables are pandas DataFrames, or Spark's if it was given a session."""

    @cached_property
    def history(self) -> Table_co:
        """A row for each step, as in history.csv."""
        return self._folder.run_history()

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        summary = self._json("summary.json")
        if summary is None:
            raise InputError(f"{self.folder} has no summary, since its run has not ended")
        return summary

    @cached_property
    def fragments(self) -> Table_co | None:
        """A row for each piece of the body at the end, or None if the run has no fragments.csv."""
        content = self._folder.read("fragments.csv")
        return None if content is None else self._folder.table_of(read_csv(content))

    @property
    def frame_times(self) -> list[float]:
        """The time of each frame."""
        return [float(frame.attrib["timestep"]) for frame in self._frames]

    def frame(self, index: int) -> meshio.Mesh:
        """The mesh and its fields in one frame. A negative index counts from the end."""
        from fissura._frames import merge  # Importing meshio is slow.

        if not -len(self._frames) <= index < len(self._frames):
            raise IndexError(f"there is no frame {index}; the run has {len(self._frames)} frames")
        name = self._frames[index].attrib["file"]
        pieces = ElementTree.fromstring(self._required(name)).iter("Piece")
        return merge([self._required(f"{posixpath.dirname(name)}/{piece.attrib['Source']}") for piece in pieces])

    @cached_property
    def _frames(self) -> list[ElementTree.Element]:
        index = self._folder.read("fields.pvd")
        return [] if index is None else list(ElementTree.fromstring(index).iter("DataSet"))

    def _required(self, name: str) -> bytes:
        content = self._folder.read(name)
        if content is None:
            raise InputError(f"{self.folder}/{name} is missing")
        return content


class Study(_Result[Table_co]):
    """The results of a study. Its tables are pandas DataFrames, or Spark's if it was given a session."""

    @cached_property
    def cases(self) -> Table_co:
        """A row for each case, with its varied values and its outcome."""
        return self._folder.study_table("cases")

    @cached_property
    def history(self) -> Table_co:
        """A row for each step of each case."""
        return self._folder.study_table("history")

    @cached_property
    def fit(self) -> dict[str, Any] | None:
        """The content of fit.json, or None if the study has none."""
        return self._json("fit.json")

    def case(self, case_id: str) -> Run[Table_co]:
        """The results of the case with this `case_id`."""
        folder = self._folder.child(f"cases/{case_id}")
        if not _holds_run(folder):
            raise InputError(f"{self.folder} has no results of a case {case_id}")
        return Run(folder)


@overload
def open(folder: Location, *, spark: None = None) -> Run[pd.DataFrame] | Study[pd.DataFrame]: ...
@overload
def open(folder: Location, *, spark: SparkSession) -> Run[DataFrame] | Study[DataFrame]: ...
def open(folder: Location, *, spark: SparkSession | None = None) -> Run[Any] | Study[Any]:
    """The results that a folder holds, whether Python or the command line made them."""
    found = folder_at(folder, spark)
    if found.read("study.json") is not None:
        return Study(found)
    if _holds_run(found):
        return Run(found)
    raise InputError(f"{found.location} holds no results of a run or a study")


def folder_at(location: Location, spark: SparkSession | None) -> Folder[Any]:
    if spark is None:
        return PandasFolder(locate(location))
    from fissura._session import SparkFolder  # Importing PySpark is slow.

    return SparkFolder(spark, locate(location))


def _holds_run(folder: Folder[Any]) -> bool:
    return any(folder.read(name) is not None for name in ("summary.json", "history.csv"))
