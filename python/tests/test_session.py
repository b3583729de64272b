"""Runs and studies on a session of the user's, which was started without the jar."""

import os
import shutil
import signal

import pytest
from pyspark.sql import DataFrame, SparkSession
from support import after_some_steps, bar

import fissura


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    settings = {
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    handler = signal.getsignal(signal.SIGINT)
    session = SparkSession.builder.master(os.environ.get("TEST_MASTER", "local[2]")).config(map=settings).getOrCreate()
    session.range(7).createOrReplaceTempView("cases")
    yield session
    session.stop()
    signal.signal(signal.SIGINT, handler)


def test_a_run_gives_the_same_bits_as_spark_data_frames(spark, finished, tmp_path):
    run = fissura.run(bar(), tmp_path.as_uri(), spark=spark, partitions=2, set={"parameters.rate": 0.002})

    assert isinstance(run.history, DataFrame)
    assert run.history.columns == list(finished.history.columns)
    assert [row.reaction_right_x for row in run.history.collect()] == list(finished.history.reaction_right_x)
    assert run.summary["partitions"] == 2
    assert len(run.frame(-1).points) == 85
    assert [(row.size, row.mass) for row in run.fragments.collect()] == [(pytest.approx(4), None)]


def test_a_study_leaves_the_session_as_it_was(spark, tmp_path):
    settings = spark.sql("set").collect()

    study = fissura.sweep({"case": bar(), "grid": {"parameters.rate": [0.001, 0.003]}}, tmp_path, spark=spark)

    assert [row.peak_force for row in study.cases.collect()] == pytest.approx([1, 3], rel=1e-4)
    assert study.query("select count(*) from cases join history using (case_id)").first()[0] == 10
    with pytest.raises(fissura.InputError, match="nothing"):
        study.query("select nothing from cases")
    assert spark.table("cases").count() == 7
    assert spark.sql("set").collect() == settings
    assert SparkSession.getActiveSession() is spark


def test_ctrl_c_stops_with_a_checkpoint_and_spares_the_session(spark, tmp_path):
    after_some_steps(tmp_path, lambda: os.kill(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        fissura.run(bar(end=1e6), tmp_path, spark=spark, partitions=2)

    stopped = fissura.open(tmp_path).summary
    assert (stopped["status"], stopped["message"]) == ("stopped", "Ctrl-C")
    run = fissura.run(bar(stopped["steps"] + 1), tmp_path, spark=spark, resume=True)
    assert run.history.count() == stopped["steps"] + 2


def test_the_time_limit_raises(spark, tmp_path):
    with pytest.raises(fissura.StoppedError, match="stopped by time_limit; go on with resume=True"):
        fissura.run(bar(end=1e6), tmp_path, spark=spark, time_limit=0.5)


def test_a_failed_solver_raises_with_the_results_so_far(spark, tmp_path):
    with pytest.raises(fissura.SolverError) as raised:
        fissura.run(bar(), tmp_path, spark=spark, set={"material.toughness": 1e-4, "solver.max-staggered": 1})

    assert raised.value.result.summary["status"] == "failed"
    assert raised.value.result.summary["message"] in str(raised.value)


def test_a_slit_stays_open_in_a_merged_frame_in_3d(spark, tmp_path):
    case = bar(end=1)
    case["mesh"] = {"box": {"size": [4, 1, 1], "cells": [8, 4, 2], "notches": [{"from": [2, 0], "to": [2, 0.5]}]}}
    case["model"]["plane"] = None
    case["boundaries"][0]["displacement"] = [0, 0, 0]

    mesh = fissura.run(case, tmp_path, spark=spark, partitions=2).frame(-1)

    assert mesh.cells_dict["tetra"].shape == (8 * 4 * 2 * 6, 4)
    assert len(mesh.points) == 9 * 5 * 3 + 2 * 3


def test_results_are_not_replaced_unasked(spark, finished, tmp_path):
    folder = shutil.copytree(finished.folder, tmp_path / "copy")
    with pytest.raises(fissura.InputError, match="already holds results; pass resume=True"):
        fissura.run(bar(), folder, spark=spark)
    assert fissura.run(bar(end=1), folder, spark=spark, overwrite=True).summary["steps"] == 1


def test_what_a_session_cannot_do_is_refused(spark, tmp_path):
    with pytest.raises(fissura.InputError, match="master="):
        fissura.run(bar(), tmp_path, spark=spark, master="local[1]")
    with pytest.raises(fissura.SetupError, match="classic SparkSession"):
        fissura.run(bar(), tmp_path, spark=spark.sparkContext)


def test_a_fit_finds_its_data_in_the_working_folder(spark, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "test.csv").write_text("1,0.3\n2,0.6\n3,0.9\n")
    fit = {"data": "test.csv", "x": "time", "y": "reaction_right_x", "ranges": {"material.young": [500, 2000]}}

    study = fissura.sweep({"case": bar(end=3), "fit": fit}, "fit", spark=spark, set={"output.frames": 0})

    assert study.fit["best"] == {"material.young": pytest.approx(1200, rel=0.01)}
