"""`solve` and the SVG functions."""

import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import saddlescope
from saddlescope import solve

TESTS = Path(__file__).parents[1]
SCENE = {"problem": {"kind": "quartic", "interaction": 100}, "methods": [{"kind": "egm"}, {"kind": "jsymm-auto"}]}


def test_paths_are_arrays_that_agree_with_the_reference():
    for reference in json.loads((TESTS / "reference/trajectories.json").read_text()):
        for run, path in zip(solve(reference["scene"]).runs, reference["paths"], strict=True):
            assert run.path.shape == np.shape(path) and run.residuals.shape == (run.iterations + 1,)
            assert all(np.linalg.norm(run.path - path, axis=1) <= 1e-7 * (1 + np.linalg.norm(path, axis=1)))
            assert np.array_equal(run.path[-1], run.point)


def test_a_run_has_its_verdict_with_the_particulars():
    egm, auto = solve({**SCENE, "starts": np.array([[4, 2]])}).runs
    assert (egm.verdict, round(egm.period), egm.neutral, egm.point_kind) == ("cycle", 33, False, None)
    assert (auto.method, auto.verdict, auto.point_kind) == ("jsymm-auto", "converged", "other")
    large = solve("problem=random-quadratic&n=20&m=13&methods=egm&maxIterations=3&v=1")
    assert (large.n, large.m, large.runs[0].path, large.runs[0].point.shape) == (20, 13, None, (33,))


def test_a_scene_may_be_json_a_link_a_preset_or_a_file(tmp_path):
    file = tmp_path / "a=b.json"
    file.write_text(json.dumps(SCENE), encoding="utf-16")
    forms = [json.dumps(SCENE), "index.html#problem=quartic&methods=egm&v=1", "limit-cycle", file, str(file)]
    for form in forms:
        assert np.array_equal(solve(form).runs[0].path, solve(SCENE).runs[0].path)


def test_a_matrix_may_be_anything_that_converts_to_an_array():
    class Table:
        def __array__(self, dtype=None, copy=None):
            return np.eye(2)

    def iterations(a):
        return solve({"problem": {"kind": "bilinear", "a": a}, "methods": [{"kind": "egm"}]}).runs[0].iterations

    assert iterations(Table()) == iterations(np.eye(2, dtype=np.longdouble)) == iterations([[1, 0], [0, 1]])


def test_a_problems_file_is_read_beside_its_scene(tmp_path):
    (tmp_path / "a.csv").write_text("1;2;0\r\n0;1;3\r\n")
    (tmp_path / "game.json").write_text('{"problem": {"kind": "bilinear", "file": "a.csv"}}')
    assert solve(tmp_path / "game.json").n == solve({"problem": {"kind": "bilinear", "file": tmp_path / "a.csv"}}).n == 3


@pytest.mark.parametrize("scene", [Path("-"), {"problem": {"kind": "bilinear", "file": "-"}}])
def test_a_dash_names_a_file_and_not_standard_input(scene):
    with pytest.raises(saddlescope.Error, match="No such file"):
        solve(scene)


@pytest.mark.parametrize(
    ("scene", "kind", "field"),
    [
        ({**SCENE, "starts": [[1, 2, 3]]}, "shape", "starts[0]"),
        ({**SCENE, "starts": [[1, np.nan]]}, "not-finite", "starts[0][1]"),
        ({**SCENE, "tolerence": 1}, "unknown", "tolerence"),
        ({"methods": []}, "missing", "problem"),
        ({"problem": {"kind": "formula", "formula": "x +* y"}}, "syntax", "problem.formula"),
        ({"problem": {"kind": "random-quadratic", "n": 4000, "m": 4000}}, "limit", "problem.n + m"),
        ({"problem": {1, 2}}, "invalid", "scene"),
        ("nowhere.json", "file", "nowhere.json"),
        ("limit-cycel", "unknown", "preset"),
        (None, "invalid", "scene"),
    ],
)
def test_a_bad_scene_is_an_error_that_names_its_field(scene, kind, field):
    with pytest.raises(saddlescope.Error) as caught:
        solve(scene)
    assert (caught.value.kind, caught.value.field) == (kind, field)


def test_a_doubtful_formula_warns():
    with pytest.warns(UserWarning, match="y"):
        solve({"problem": {"kind": "formula", "formula": "x^2"}})


def test_a_saved_svg_is_a_drawing_of_the_scene_at_its_width(tmp_path):
    saddlescope.save_svg(SCENE, tmp_path / "figure.svg", width="12cm")
    root = ElementTree.parse(tmp_path / "figure.svg").getroot()
    assert root.get("width") == "120mm" and "limit cycle, period 33.0" in "".join(root.itertext())
    with pytest.raises(saddlescope.Error, match="must end in .svg"):
        saddlescope.save_svg(SCENE, tmp_path / "figure.png")


@pytest.mark.parametrize("function", ["solve", "to_svg"])
def test_ctrl_c_stops_a_scene(interrupted, function):
    link = "problem=random-quadratic&n=400&m=400&methods=egm&egm.step=1e-6&maxIterations=1000000&v=1"
    assert interrupted(f"from saddlescope import {function}; print(); {function}('{link}')").endswith("KeyboardInterrupt\n")


def test_the_stubs_describe_the_extension(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "saddlescope._native"], cwd=tmp_path, check=True)


def test_text_with_half_a_surrogate_pair_is_refused_as_a_scene():
    with pytest.raises(saddlescope.Error, match="surrogate"):
        solve("preset=\ud800")
