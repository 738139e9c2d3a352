import pytest

import ltviz
from ltviz.scenario.model import Scenario
from tests.pages.apps import on_own, open_page, rerun, shown_text


def finished(scenario, key, words=""):
    """The text of a picture, once the page has had all the slices of time that it needs."""
    app = open_page("oracle", scenario)
    for _ in range(200):
        shown = any(element.proto.id.endswith(f"-{key}") for element in app.get("bidi_component"))
        if shown and words in shown_text(app, key):
            break
        app = rerun(app)
    return shown_text(app, key)


def press(app, label):
    return rerun(next(button for button in app.button if button.label == label).click())


def confidence_after(name, t):
    run = ltviz.Run(ltviz.example(name), ltviz.LTLinUCB(), horizon=Scenario.horizon)
    run.advance(t)
    return {v: run.confidence(v) for v in run._graph.nodes}


def test_observations_go_into_m():
    app = press(press(open_page("oracle"), "both edges"), "edge 2")
    assert shown_text(app, "corner").startswith("M = 917575141")
    assert shown_text(press(app, "Start again"), "corner").startswith("M = 41252541")


def test_the_last_layer_gives_the_optimistic_spread_on_the_runs_own_sets():
    scenario = Scenario(optimism="dag").with_scene("figure1", round=4000, layer=9)
    value = ltviz.optimistic_spread(ltviz.example("figure1"), confidence_after("figure1", 4000), ["s"])
    assert f"r(S) = {value:.3f}" in finished(scenario, "solved")


def test_the_last_pick_gives_greedys_answer():
    scenario = Scenario(chosen="rivals", optimism="dag", part=1, picks=2).with_scene(
        "rivals", round=9000, pick=1
    )
    pair = ltviz.pair_oracle(ltviz.example("rivals"), confidence_after("rivals", 9000), 2, method="greedy")
    assert f"S = {{{', '.join(pair.seeds)}}}, and r(S) = {pair.value:.3f}" in finished(scenario, "gains")


def test_a_cycle_is_named_and_there_is_a_way_out():
    app = open_page("oracle", Scenario(chosen="karate", optimism="dag"))
    assert "has a cycle" in app.info[0].value
    assert not press(app, "Show it on figure1").info


def test_the_counterexample_is_computed_and_m_can_be_edited():
    app = open_page("oracle", Scenario(optimism="counterexample"))
    for value in ("{u2}r = 0.707", "{u1, u2}r = 0.791", "{u2, u3}r = 0.791", "{u1, u2, u3}r = 1.000"):
        assert value in shown_text(app, "lattice")
    assert shown_text(app, "verdict").startswith("Not submodular: u1 adds 0.083 to {u2}, but 0.209")
    for cell in ("matrix.0.1", "matrix.2.1"):
        app = rerun(app.number_input(key=cell).set_value(0.0))
    assert shown_text(app, "verdict").startswith("Submodular")
    app = rerun(app.number_input(key="matrix.0.2").set_value(5.0))
    assert "positive definite" in app.error[0].value
    assert "0.707" in shown_text(press(app, "Back to the paper's M"), "lattice")


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (Scenario(chosen="karate", optimism="contest"), "needs a graph without cycles"),
        (Scenario(chosen="figure1", optimism="contest"), "too many to visit"),
        (on_own(ltviz.Graph([("<b>a", "b", 0.5)]), optimism="contest"), "upper bounds{<b>a}1."),
    ],
)
def test_side_by_side_each_method_answers_or_says_why_not(scenario, words):
    assert words in finished(scenario, "contest", "Ascent")
