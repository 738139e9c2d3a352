import json
from xml.etree import ElementTree

import pytest

import ltviz
from ltviz.reels.oracle.contest import Contest
from ltviz.reels.oracle.corner import Corner
from ltviz.reels.oracle.counterexample import Counterexample, with_entry
from ltviz.reels.oracle.dag import LayerByLayer, PickByPick
from ltviz.scenario import saving
from ltviz.scenario.model import Scenario
from tests.reels.support import exported, offers, reel_on, text_of
from tests.support import greedy_trap


def words(reel, position=()):
    return text_of(reel.finished(position).markup)


def confidence_after(name, t):
    run = ltviz.Run(ltviz.example(name), ltviz.LTLinUCB(), horizon=Scenario.horizon)
    run.advance(t)
    return {v: run.confidence(v) for v in run._graph.nodes}


def test_observations_go_into_m():
    changes = {}
    for label in ("both edges", "edge 2"):
        changes = offers(reel_on(Corner, "triangle", **changes).draw(20))[label]
    picture = reel_on(Corner, "triangle", **changes).draw(20)
    assert "M = 917575141" in text_of(picture.markup)
    assert "M = 41252541" in words(reel_on(Corner, "triangle", **offers(picture)["Start again"]), 20)


def test_figure_2_stands_alone_as_a_file():
    file = ElementTree.fromstring(exported(reel_on(Corner, "triangle").draw(35), "Figure 2 as SVG"))
    said = "".join(file.itertext())
    assert all(
        each in said for each in ("Figure 2", "together: 25", "at 35°", "Square: each edge", "the ellipse")
    )


def test_the_last_layer_gives_the_optimistic_spread_on_the_runs_own_sets():
    value = ltviz.optimistic_spread(ltviz.example("figure1"), confidence_after("figure1", 4000), ["s"])
    assert f"r(S) = {value:.3f}" in words(reel_on(LayerByLayer, "figure1", oracle_round=4000), 9)


def test_the_last_pick_gives_greedys_answer():
    pair = ltviz.pair_oracle(ltviz.example("rivals"), confidence_after("rivals", 9000), 2, method="greedy")
    said = words(reel_on(PickByPick, "rivals", picks=2, oracle_round=9000), 1)
    assert f"S = {{{', '.join(pair.seeds)}}}, and r(S) = {pair.value:.3f}" in said


def test_sets_that_rule_nothing_out_come_with_a_way_to_smaller_ones():
    (changes,) = offers(reel_on(LayerByLayer, "figure1", oracle_round=3).finished(1)).values()
    assert not offers(reel_on(LayerByLayer, "figure1", **changes).finished(1))


def test_a_round_on_ellipses_moves_the_lessons_only_in_a_file_that_has_no_other():
    scenario = Scenario().with_scene("figure1", round=3)
    assert reel_on(LayerByLayer, "figure1", saving.from_file(saving.to_file(scenario))).t == 20_000
    saved = json.loads(saving.to_file(scenario))
    for name in ("oracle_round", "bias_round"):
        del saved["scenario"]["scenes"]["figure1"][name]
    opened = saving.from_file(json.dumps(saved).encode())
    assert reel_on(LayerByLayer, "figure1", opened).t == opened.scene("figure1").bias_round == 3


@pytest.mark.parametrize("kind", [LayerByLayer, PickByPick])
def test_a_cycle_is_named_and_there_is_a_way_out(kind):
    picture = reel_on(kind, "karate").finished(0)
    assert "karate has a cycle" in text_of(picture.markup)
    assert offers(picture)["Show it on figure1"] == {"chosen": "figure1"}


def test_the_counterexample_is_computed_and_m_can_be_edited():
    said = words(reel_on(Counterexample, "triangle"))
    for value in ("{u2}r = 0.707", "{u1, u2}r = 0.791", "{u2, u3}r = 0.791", "{u1, u2, u3}r = 1.000"):
        assert value in said
    assert "Not submodular: u1 adds 0.083 to {u2}, but 0.209" in said
    diagonal = with_entry(with_entry(Scenario.matrix, 0, 1, 0), 2, 1, 0)
    assert "Submodular. " in words(reel_on(Counterexample, "triangle", matrix=diagonal))
    refused = reel_on(Counterexample, "triangle", matrix=with_entry(diagonal, 0, 2, 5)).draw(())
    assert "positive definite" in refused.markup
    assert "0.707" in words(reel_on(Counterexample, "triangle", **offers(refused)["Back to the paper's M"]))


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        ("karate", "needs a graph without cycles"),
        ("figure1", "too many to visit"),
        (ltviz.Graph([("<b>a", "b", 0.5)]), "upper bounds{<b>a}1."),
    ],
)
def test_side_by_side_each_method_answers_or_says_why_not(graph, expected):
    said = words(reel_on(Contest, graph))
    assert expected in said
    assert "Ascent" in said
    assert graph != "karate" or "Exact" not in said


def test_greedys_value_is_given_as_a_lower_bound_on_opt():
    said = words(reel_on(Contest, greedy_trap(), n_seeds=5, horizon=1))
    assert "The true Opt ≥ 54.400" in said
    assert "Opt was found by greedy" in said


@pytest.mark.parametrize(
    ("changes", "sure"),
    [({}, True), ({"seeds": ["v7"]}, False), ({"seeds": []}, False), ({"radius": 0}, False)],
)
def test_nodes_are_called_sure_to_turn_active_only_if_they_are(changes, sure):
    assert (
        "be sure to turn" in words(reel_on(LayerByLayer, "figure1", oracle_round=0, **changes), 1)
    ) == sure
