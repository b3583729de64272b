import os

import pytest
from support import bar

import fissura


@pytest.fixture(scope="session", autouse=True)
def _environment(tmp_path_factory):
    """Each JVM does very little here, so an archive of classes and the optimizing compiler would not pay."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", os.fspath(tmp_path_factory.mktemp("cache")))
        patch.setenv("FISSURA_CLASS_ARCHIVE", "off")
        patch.setenv("FISSURA_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        yield


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """A run of the bar on two partitions, in a folder whose name a shell would misread."""
    folder = tmp_path_factory.mktemp("run") / "a b $(c) 'd' é"
    return fissura.run(bar(), folder, master="local[2]", partitions=2, set={"parameters.rate": 0.002})


@pytest.fixture
def no_process(monkeypatch):
    monkeypatch.setattr("subprocess.Popen", lambda *arguments, **options: pytest.fail("a process was started"))
