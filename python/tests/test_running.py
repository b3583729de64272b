"""Runs and studies in a JVM of their own."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import after_some_steps, bar, has_steps, processes_naming, wait_until

import fissura
from fissura import _installation


def test_a_study_has_its_tables_and_answers_a_query(tmp_path, request):
    grid = {"parameters.rate": np.array([0.001, 0.003]), "boundaries.1.name": ["None"]}

    study = fissura.sweep({"case": bar(), "grid": grid}, tmp_path, set={"time.end": np.int64(2)}, master="local[1]")

    answer = study.query("-- a comment\nselect `boundaries_1_name` name, max(peak_force) peak from cases group by 1")
    assert answer.to_dict("records") == [{"name": "None", "peak": study.cases.peak_force.max()}]
    request.getfixturevalue("no_process")
    study = fissura.open(tmp_path)
    assert list(study.cases.parameters_rate) == [0.001, 0.003]
    assert list(study.cases.peak_force) == pytest.approx([0.5, 1.5], rel=1e-4)
    assert len(study.history) == 2 * 3
    assert study.case(study.cases.case_id[1]).summary["peak_force"] == study.cases.peak_force[1]
    assert study.fit is None
    (tmp_path / "_SUCCESS").unlink()
    (tmp_path / "study.json").touch()
    with pytest.warns(fissura.FissuraWarning, match="an earlier sweep"):
        assert len(fissura.open(tmp_path).cases) == 2


def test_bad_input_raises_the_message_of_fissura(tmp_path):
    case = bar()
    case["material"]["yung"] = 1
    with pytest.raises(fissura.InputError) as raised:
        fissura.run(case, tmp_path, set={"time.end": "$(date)"})

    assert "case: material.yung is not a known key" in str(raised.value)
    assert 'set time.end="$(date)"' in str(raised.value)


def test_ctrl_c_stops_with_a_checkpoint_and_leaves_no_process(tmp_path, capsys):
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    after_some_steps(tmp_path, lambda: os.kill(os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt, match="resume=True"):
            fissura.run(bar(end=1e6), tmp_path, master="local[1]")
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, handler)

    assert processes_naming(tmp_path) == []
    stopped = fissura.open(tmp_path).summary
    assert stopped["status"] == "stopped"
    assert "0%  step 1 " in capsys.readouterr().err

    end = stopped["steps"] + 3
    with pytest.warns(fissura.FissuraWarning, match="refinement is off") as warnings:
        run = fissura.run(bar(end), tmp_path, master="local[1]", resume=True)

    assert list(run.history.step) == list(range(end + 1))
    assert f"%  step {stopped['steps'] + 1} " in capsys.readouterr().err
    assert {warning.filename for warning in warnings} == {__file__}


def test_a_run_stops_when_python_is_killed(tmp_path):
    script = "import fissura, json, sys; fissura.run(json.loads(sys.argv[1]), sys.argv[2], master='local[1]')"
    environment = {**os.environ, "TMPDIR": str(tmp_path)}
    folder = tmp_path / "run"
    with subprocess.Popen([sys.executable, "-c", script, json.dumps(bar(1e6)), folder], env=environment) as python:
        try:
            wait_until(lambda: has_steps(folder))
        finally:
            python.kill()

    wait_until(lambda: not processes_naming(folder))
    assert fissura.open(folder).summary["status"] == "stopped"


@pytest.mark.usefixtures("no_process")
def test_missing_java_is_explained(tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(fissura.SetupError, match="which JAVA_HOME names; install Java 17"):
        fissura.run(bar(), tmp_path)


def test_a_jvm_that_cannot_start_is_quoted(monkeypatch):
    monkeypatch.setenv("FISSURA_JAVA_OPTS", "-XX:NoSuchOption")
    with pytest.raises(fissura.FissuraError, match=r"(?s)exit code 1.*NoSuchOption"):
        fissura.example("branching")


def test_the_jar_follows_the_version_of_spark():
    assert _installation.application_jar("3.5.5").name == "fissura-application-spark3.jar"
    assert _installation.application_jar("4.0.0-preview2").name == "fissura-application.jar"
    assert all(_installation.application_jar(version).is_file() for version in ("3.5.0", "4.1.2"))
    with pytest.raises(fissura.SetupError, match=r"this is Spark 3\.4\.1; Fissura needs pyspark 3\.5"):
        _installation.application_jar("3.4.1")


def test_an_unwritable_cache_is_no_obstacle(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "file"))
    assert Path(_installation.launcher().parents[1], "jars").is_dir()


@pytest.mark.usefixtures("no_process")
def test_a_misspelt_keyword_is_refused(tmp_path):
    with pytest.raises(TypeError, match="'resum'"):
        fissura.run(bar(), tmp_path, resum=True)
