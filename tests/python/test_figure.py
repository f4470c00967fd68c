"""What `Figure` does without a browser."""

import json
from xml.etree import ElementTree

import numpy as np
import pytest
import saddlescope
import traitlets
from saddlescope import Figure, solve

SCENE = {"problem": {"kind": "quartic", "interaction": 100}, "methods": [{"kind": "egm"}, {"kind": "jsymm-auto"}]}


def test_a_figures_scene_is_the_one_on_show_however_it_was_given():
    figure = Figure(preset="stuck", controls="interaction")
    assert figure.scene["problem"]["interaction"] == 10
    figure.link = "problem=quartic&interaction=3&v=1"
    assert figure.scene["problem"]["interaction"] == 3
    figure.preset = "stuck"
    assert round(solve(figure.scene).runs[0].period) == 345
    figure.scene = {**SCENE, "starts": np.ones((1, 2))}
    assert json.loads(json.dumps(figure.get_state()["scene"]))["starts"] == [[1, 1]]


def test_a_figure_has_each_of_the_elements_attributes_as_a_trait_and_refuses_bad_ones():
    assert {"scene", "link", "preset", "controls", "theme", "fill"} <= Figure().get_state().keys()
    bad = [{"preset": "x"}, {"controls": "sliders"}, {"contols": ""}, {"preset": "stuck", "scene": SCENE}]
    for traits in [*bad, {"scene": {**SCENE, "starts": [[1]]}}]:
        with pytest.raises(saddlescope.Error):
            Figure(**traits)
    with pytest.raises(traitlets.TraitError, match="theme"):
        Figure(theme="blue")


@pytest.mark.parametrize("assigned", [lambda scene: scene, dict])
def test_a_scene_that_is_edited_in_place_and_assigned_again_is_a_change(assigned):
    figure, changes = Figure(preset="stuck"), []
    figure.observe(lambda change: changes.append([one["problem"]["interaction"] for one in (change.old, change.new)]), "scene")
    for interaction in (77, 78, 78):
        scene = figure.scene
        scene["problem"]["interaction"] = interaction
        figure.scene = assigned(scene)
    assert changes == [[10, 77], [77, 78]]


def test_a_refused_scene_leaves_the_one_on_show():
    figure = Figure(preset="stuck")
    scene = figure.scene
    scene["problem"]["interaction"] = "large"
    for bad in (scene, None):
        with pytest.raises(saddlescope.Error):
            figure.scene = bad
        assert figure.scene == Figure(preset="stuck").scene


def test_a_figure_is_displayed_with_a_picture_of_its_scene():
    figure = Figure(SCENE)
    figure.preset = "stuck"
    shown, _ = figure._repr_mimebundle_()
    assert "limit cycle, period 345" in "".join(ElementTree.fromstring(shown["image/svg+xml"]).itertext())
    assert shown["text/plain"] == "<Saddlescope figure of the quartic problem>"


def test_a_figure_whose_runs_take_many_minutes_is_displayed_without_a_picture():
    starts = ";".join([",".join(["1"] * 1600)] * 8)
    link = f"problem=random-quadratic&n=800&m=800&methods=egm&egm.step=1e-6&maxIterations=100000&starts={starts}&v=1"
    shown, _ = Figure(link=link)._repr_mimebundle_()
    assert shown.keys() == {"text/plain", "application/vnd.jupyter.widget-view+json"}
