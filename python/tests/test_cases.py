"""Reading files into dicts, and writing Python values as HOCON."""

import copy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fissura
from fissura import _hocon


def round_trip(tree, folder):
    file = folder / "written.conf"
    file.write_text(_hocon.document(tree))
    return fissura.load(file)


def test_an_example_is_as_written_and_finds_its_mesh():
    case = fissura.example("holed-plate")

    assert list(case) == ["mesh", "material", "model", "boundaries", "time"]
    assert case["boundaries"][1]["displacement"] == [0, "t"]
    assert Path(case["mesh"]["file"]).is_absolute()
    assert Path(case["mesh"]["file"]).is_file()


def test_an_unknown_example_gets_a_suggestion():
    assert "branching" in fissura.examples()
    with pytest.raises(fissura.InputError, match="did you mean branching"):
        fissura.example("branchign")


def test_load_resolves_includes_and_the_environment_but_keeps_references_to_keys(tmp_path, monkeypatch):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/loads.conf").write_text('boundaries = [{ pressure { table = "p.csv", scale = ${time.end} } }]')
    (tmp_path / "case.conf").write_text("""
        include "parts/loads.conf"
        mesh.file = ${FOLDER}"/a.msh"
        parameters { file = "2 * load", load = ${LOAD} }
        material { length = 0.5, toughness = 1, toughness = ${?LOAD} }
        refinement.min-size = ${material.length}" / 4"
        time.end = 2
        cracks += { radius = 1 }
    """)
    monkeypatch.setenv("FOLDER", "meshes")
    monkeypatch.setenv("LOAD", "7")
    monkeypatch.chdir(tmp_path)

    case = copy.deepcopy(fissura.load("case.conf"))

    pressure = case["boundaries"][0]["pressure"]
    assert pressure == {"table": str(tmp_path / "parts/p.csv"), "scale": "${time.end}"}
    assert isinstance(pressure["scale"], fissura.Substitution)
    assert case["mesh"]["file"] == str(tmp_path / "meshes/a.msh")
    assert case["parameters"] == {"file": "2 * load", "load": "7"}
    assert case["material"]["toughness"] == "7"
    assert case["cracks"] == [{"radius": 1}]
    case["material"]["length"] = 0.125
    case["mesh"]["file"] = case["refinement"]["min-size"]  # A file's name shows what a substitution gives.
    assert round_trip(case, tmp_path)["mesh"]["file"] == str(tmp_path / "0.125 / 4")


def test_python_values_arrive_as_they_are(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = 'a "b" ${HOME} $(c) \\n # d\né 😀'
    tree = {
        "text": text,
        "numbers": [np.float64(0.1), np.float32(0.5), np.int64(3), np.True_, 1e-300, None],
        "lists": (np.array([[1, 2], [3, 4]]), range(2), pd.Series([0.5])),
        "time.end": 1,
        "odd key": {"include": 2},
        "grid": {"mesh.file": ["a.msh", Path("b.msh"), "hdfs:///c.msh"]},
    }

    loaded = round_trip(tree, tmp_path)

    assert loaded == {
        "text": text,
        "numbers": [0.1, 0.5, 3, True, 1e-300, None],
        "lists": [[[1, 2], [3, 4]], [0, 1], [0.5]],
        "time": {"end": 1},
        "odd key": {"include": 2},
        "grid": {"mesh": {"file": [str(tmp_path / "a.msh"), str(tmp_path / "b.msh"), "hdfs:///c.msh"]}},
    }
    assert not isinstance(loaded["text"], fissura.Substitution)


@pytest.mark.parametrize("value", [float("nan"), np.inf, {1, 2}, print])
@pytest.mark.usefixtures("no_process")
def test_a_value_without_a_meaning_is_refused_by_its_key(value, tmp_path):
    with pytest.raises(fissura.InputError, match=r"material\.young is .*; it must be a finite number"):
        fissura.run({"material": {"young": value}}, tmp_path)


def test_a_syntax_error_names_its_line(tmp_path):
    (tmp_path / "case.conf").write_text("time {\n  end = ]\n}")
    with pytest.raises(fissura.InputError, match=r"case\.conf:2"):
        fissura.load(tmp_path / "case.conf")
