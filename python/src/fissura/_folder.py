"""Reads a result folder."""

import io
import re
from pathlib import Path
from typing import Protocol, TypeVar

import pandas as pd

from fissura import _process
from fissura._errors import InputError, warn
from fissura._paths import is_uri

Table_co = TypeVar("Table_co", covariant=True)


class Folder(Protocol[Table_co]):
    """A result folder, whose tables have one type of DataFrame."""

    location: str

    def child(self, name: str) -> "Folder[Table_co]": ...

    def read(self, name: str) -> bytes | None:
        """None if there is no such file."""

    def run_history(self) -> Table_co: ...

    def study_table(self, name: str) -> Table_co: ...

    def query(self, sql: str) -> Table_co: ...

    def table_of(self, table: pd.DataFrame) -> Table_co: ...


class PandasFolder:
    """A `Folder` on this machine. Only a query starts a JVM, and only a query can read other file systems."""

    def __init__(self, location: str) -> None:
        self.location = re.sub(r"^file:(//)?(?=/)", "", location)

    def child(self, name: str) -> "PandasFolder":
        return PandasFolder(f"{self.location}/{name}")

    def read(self, name: str) -> bytes | None:
        if is_uri(self.location):
            raise InputError(f"{self.location} is not on this machine; copy it here, or pass spark= to fissura.open")
        return read_local(self.location, name)

    def run_history(self) -> pd.DataFrame:
        content = self.read("history.csv")
        if not content:
            raise InputError(f"{self.location} has no history yet")
        if self.read("summary.json") is None:
            content = content[: content.rfind(b"\n") + 1]  # The run may be writing its last row.
        return read_csv(content)

    def study_table(self, name: str) -> pd.DataFrame:
        is_complete = self.read("_SUCCESS") is not None
        files = list(Path(self.location, "tables", name).glob("*.parquet"))
        so_far = f'query("select * from {name}") reads the cases as they stand'
        if not files:
            raise InputError(f"{self.location} has no tables until its last case has ended; {so_far}")
        if not is_complete and files[0].stat().st_mtime < Path(self.location, "study.json").stat().st_mtime:
            warn(f"the tables in {self.location} are those of an earlier sweep; {so_far}")
        return pd.read_parquet(files[0])

    def query(self, sql: str) -> pd.DataFrame:
        return read_csv(_process.output("query", "--", self.location, sql))

    def table_of(self, table: pd.DataFrame) -> pd.DataFrame:
        return table


def read_local(folder: str, name: str) -> bytes | None:
    try:
        return Path(folder, name).read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return None


def read_csv(content: bytes) -> pd.DataFrame:
    # By default pandas rounds the last digit, and takes text such as "None" for a missing value.
    return pd.read_csv(io.BytesIO(content), float_precision="round_trip", keep_default_na=False, na_values=["", "NaN"])
