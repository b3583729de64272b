"""Joins the package's own files and PySpark's jars into an installation that the launcher can start."""

import atexit
import functools
import hashlib
import importlib.util
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

from fissura._errors import SetupError

HOME = Path(__file__).resolve().parent / "home"


def application_jar(spark_version: str) -> Path:
    """The jar for this Spark. The jar itself refuses a Spark or a Java that is too new."""
    version = tuple(int(number) for number in re.findall(r"\d+", spark_version)[:2])
    if version == (3, 5):
        return HOME / "fissura-application-spark3.jar"
    if version >= (4, 0):
        return HOME / "fissura-application.jar"
    raise SetupError(f"this is Spark {spark_version}; Fissura needs pyspark 3.5, or 4.0 to 4.3")


def environment() -> dict[str, str]:
    """The launcher's environment variables."""
    variables = dict(os.environ)
    java_home = variables.get("JAVA_HOME")
    if not (shutil.which(Path(java_home, "bin/java")) if java_home else shutil.which("java")):
        # A notebook's kernel often runs in a Conda environment that has Java, but was never activated.
        own = shutil.which(Path(sys.prefix, "bin/java"))
        if java_home or not own:
            missing = f"{java_home}/bin/java, which JAVA_HOME names" if java_home else "Java"
            raise SetupError(f"cannot find {missing}; install Java 17 or later, or set JAVA_HOME")
        variables["JAVA_HOME"] = str(Path(own).resolve().parents[1])
    variables["FISSURA_JAVA_OPTS"] = f"-Dfissura.owner.pid={os.getpid()} {variables.get('FISSURA_JAVA_OPTS', '')}"
    return variables


def launcher() -> Path:
    """The script bin/fissura, in a folder of links that is kept, as it also holds the JVM's archive of classes."""
    spark_jars, version = _spark()
    jar = application_jar(version)
    identity = [jar, (HOME / "bin/fissura").read_text("utf-8"), (HOME / "bin/rehearsal.conf").read_text("utf-8")]
    name = "python-" + hashlib.sha256(repr([*identity, *spark_jars]).encode()).hexdigest()[:16]
    try:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "fissura")
        return _install(cache / name, jar, spark_jars)
    except (OSError, RuntimeError):  # The user has no home, or cannot write to it.
        return _install(_scratch() / name, jar, spark_jars)


def lacks_class_archive() -> bool:
    """Whether the launcher will spend some seconds on making one. It says so itself only to a terminal."""
    return os.environ.get("FISSURA_CLASS_ARCHIVE") != "off" and not any(launcher().parents[1].glob("classes-*.jsa"))


def _spark() -> tuple[list[Path], str]:
    """The jars of PySpark, and their version. Importing the package would be slow."""
    package = importlib.util.find_spec("pyspark")
    if package is None or package.origin is None:
        raise SetupError("cannot find the package pyspark, from which Fissura takes Spark; install it")
    folder = Path(package.origin).parent
    # In a distribution of Spark, the package is python/pyspark.
    for jars in (folder / "jars", folder.parent.parent / "jars"):
        for core in jars.glob("spark-core_*.jar"):
            return sorted(jars.glob("*.jar")), core.stem.split("-", 2)[2]
    raise SetupError(f"{folder} has no jars of Spark; install pyspark, and not pyspark-client")


def _install(folder: Path, jar: Path, spark_jars: list[Path]) -> Path:
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            draft = Path(scratch, "draft")
            shutil.copytree(HOME / "bin", draft / "bin")  # The launcher would follow a link back to the package.
            (draft / "conf").symlink_to(HOME / "conf")
            (draft / "fissura-application.jar").symlink_to(jar)
            (draft / "RELEASE").touch()  # Executors start only from a folder that has this file.
            (draft / "jars").mkdir()
            for file in [jar, *spark_jars]:
                (draft / "jars" / file.name).symlink_to(file)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.exists():  # Otherwise another process was faster.
                    raise
    return folder / "bin/fissura"


@functools.cache
def _scratch() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="fissura-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
