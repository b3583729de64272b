"""Reading the results of a run, which must start no process."""

import html
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import HEIGHT, LENGTH, YOUNG

import fissura


@pytest.fixture
def run(finished, no_process):
    return fissura.open(finished.folder)


@pytest.fixture
def copied(run, tmp_path):
    return Path(shutil.copytree(run.folder, tmp_path / "copy"))


def test_history_and_summary(run):
    history = run.history

    assert list(history.time) == [0, 1, 2, 3, 4]
    assert list(history.reaction_right_x) == pytest.approx(YOUNG * HEIGHT * 0.002 * history.time / LENGTH, rel=1e-4)
    assert (run.summary["status"], run.summary["partitions"]) == ("finished", 2)


def test_a_frame_is_one_mesh_with_its_fields(run):
    mesh = run.frame(-1)

    assert run.frame_times == [0, 2, 4]
    assert set(mesh.cell_data["partition"][0]) == {0, 1}
    assert len(mesh.points) == run.history.nodes.iloc[-1] == 17 * 5
    corners = mesh.points[mesh.cells_dict["triangle"]]
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] / 2
    assert areas == pytest.approx([LENGTH * HEIGHT / 128] * 128)
    assert mesh.point_data["displacement"][:, 0] == pytest.approx(0.008 * mesh.points[:, 0] / LENGTH, abs=1e-6)
    assert mesh.cell_data["stress"][0][:, 0] == pytest.approx([2] * 128, rel=1e-3)
    assert not run.frame(0).point_data["displacement"].any()
    with pytest.raises(IndexError, match="has 3 frames"):
        run.frame(3)


def test_a_result_displays_its_report(run):
    assert html.escape(Path(run.folder, "report.html").read_text()) in run._repr_html_()


def test_fragments_are_read_if_there_are_any(copied):
    assert list(fissura.open(copied).fragments["size"]) == pytest.approx([LENGTH * HEIGHT])
    (copied / "fragments.csv").unlink()
    assert fissura.open(copied.as_uri()).fragments is None


def test_a_run_in_progress_has_its_whole_rows_and_no_summary(copied):
    (copied / "summary.json").unlink()
    with (copied / "history.csv").open("a") as history:
        history.write("5,5.")

    run = fissura.open(copied)

    assert list(run.history.step) == [0, 1, 2, 3, 4]
    with pytest.raises(fissura.InputError, match="has not ended"):
        _ = run.summary


@pytest.mark.usefixtures("no_process")
def test_other_folders_are_refused(tmp_path):
    with pytest.raises(fissura.InputError, match="holds no results"):
        fissura.open(tmp_path)
    with pytest.raises(fissura.InputError, match="pass spark="):
        fissura.open("hdfs:///results")


def test_reading_needs_neither_java_nor_pyspark(finished):
    script = "import sys, fissura; print(len(fissura.open(sys.argv[1]).frame(0).points), 'pyspark' in sys.modules)"
    environment = {"PATH": "", "JAVA_HOME": "/nowhere", "LC_ALL": "C.UTF-8"}
    answer = subprocess.check_output([sys.executable, "-c", script, finished.folder], env=environment, text=True)
    assert answer == "85 False\n"
