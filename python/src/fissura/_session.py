"""Runs commands and reads results on the user's own Spark session, through Py4J."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import pandas as pd
from py4j.java_gateway import JavaClass, is_instance_of
from py4j.protocol import Py4JJavaError
from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.types import DoubleType, LongType, StringType, StructField, StructType

from fissura._errors import ClusterError, InputError, SetupError
from fissura._folder import read_local
from fissura._installation import application_jar
from fissura._paths import is_uri

if TYPE_CHECKING:
    from pyspark.sql.types import DataType

_RUNNING = -1
_A_CLASS = "org/fissura/api/Fissura.class"


class Embedded:
    """A `Command` in the session's JVM."""

    def __init__(self, spark: SparkSession, *arguments: str) -> None:
        entry = _entry_point(spark)
        gateway: Any = spark.sparkContext._gateway
        array = gateway.new_array(gateway.jvm.java.lang.String, len(arguments))
        for index, argument in enumerate(arguments):
            array[index] = argument
        self._command = entry.start(spark._jsparkSession, array)

    def take_lines(self) -> list[str]:
        return [line for line in self._command.takeLog().split("\n") if line]

    def exit_code(self) -> int | None:
        code: int = self._command.exitCode()
        return None if code == _RUNNING else code

    def stop(self) -> None:
        self._command.stop("Ctrl-C")

    def abort(self) -> None:
        self._command.abort()


class SparkFolder:
    """A `Folder` on any file system that the session knows, whose tables are Spark DataFrames."""

    def __init__(self, spark: SparkSession, location: str) -> None:
        self.location = location
        self._spark = spark
        self._entry = _entry_point(spark)

    def child(self, name: str) -> SparkFolder:
        return SparkFolder(self._spark, f"{self.location}/{name}")

    def read(self, name: str) -> bytes | None:
        if not is_uri(self.location):
            return read_local(self.location, name)
        with _translated_errors():
            content = self._entry.read(self._spark._jsparkSession, self.location, name)
        return None if content is None else bytes(content)

    def run_history(self) -> DataFrame:
        return self.study_table("history").drop("case_id")

    def study_table(self, name: str) -> DataFrame:
        return self._tables(self._spark, name)[0]

    def query(self, sql: str) -> DataFrame:
        views = self._views
        try:
            return views.sql(sql)
        except AnalysisException as error:
            raise InputError(str(error).strip().splitlines()[0]) from error

    def table_of(self, table: pd.DataFrame) -> DataFrame:
        kinds: dict[str, DataType] = {"i": LongType(), "f": DoubleType()}
        schema = [StructField(str(name), kinds.get(kind.kind, StringType())) for name, kind in table.dtypes.items()]
        rows = [tuple(None if pd.isna(cell) else cell for cell in row) for row in table.itertuples(index=False)]
        return self._spark.createDataFrame(rows, StructType(schema))

    @functools.cached_property
    def _views(self) -> SparkSession:
        """A session of its own, so that the user's views named cases and history stay as they are."""
        session = self._spark.newSession()
        names = ("cases", "history")
        for name, table in zip(names, self._tables(session, *names), strict=True):
            table.createOrReplaceTempView(name)
        return session

    def _tables(self, session: SparkSession, *names: str) -> list[DataFrame]:
        with _translated_errors():
            tables = self._entry.tables(session._jsparkSession, self.location)
            return [DataFrame(getattr(tables, name)(), session) for name in names]


def _entry_point(spark: SparkSession) -> Any:
    """The class EmbeddedCommand. The driver and the executors get the jar first, if they lack it."""
    if not isinstance(spark, SparkSession) or not hasattr(spark, "_jsc"):
        raise SetupError("spark= must be a classic SparkSession; a session of Spark Connect cannot run Fissura")
    context: Any = spark.sparkContext
    if context._jsc is None:
        raise SetupError("the Spark session has been stopped")
    jvm = context._jvm
    java = jvm.java.lang.System.getProperty("java.specification.version")
    if int(java.split(".")[0]) < 17:
        raise SetupError(f"the session runs on Java {java}, and Fissura needs Java 17 or later; set JAVA_HOME")
    jar = application_jar(spark.version)
    url = jvm.java.io.File(str(jar)).toURI().toURL()
    if jvm.java.lang.Thread.currentThread().getContextClassLoader().getResource(_A_CLASS) is None:
        _application_loader(context, str(jar)).addURL(url)
    # A new context in the same JVM keeps the driver's classes, but not the executors' jars.
    if "fissura-application" not in context._jsc.sc().listJars().mkString(" "):
        context._jsc.addJar(url.toString())
    entry = jvm.org.fissura.jobs.cli.EmbeddedCommand
    if not isinstance(entry, JavaClass):
        raise SetupError(f"the session has the jar of an older Fissura; start it without that jar, or with {jar}")
    return entry


def _application_loader(context: Any, jar: str) -> Any:
    """The class loader to which spark-submit adds --jars. All threads of the driver see its classes."""
    found = None
    loader = context._jvm.java.lang.Thread.currentThread().getContextClassLoader()
    while loader is not None:
        if is_instance_of(context._gateway, loader, "org.apache.spark.util.MutableURLClassLoader"):
            found = loader
        loader = loader.getParent()
    if found is None:
        raise SetupError(
            "cannot add Fissura to this session; start Python again, and build the session with"
            f' .config("spark.jars", "{jar}")'
        )
    return found


@contextlib.contextmanager
def _translated_errors() -> Iterator[None]:
    try:
        yield
    except Py4JJavaError as error:
        cause = error.java_exception
        kind = InputError if cause.getClass().getSimpleName() == "BadInputException" else ClusterError
        raise kind(cause.getMessage()) from error
