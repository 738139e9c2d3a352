from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ltviz
from ltviz.reels.graph.workbench import MOST_STEPS, Workbench
from ltviz.scenario.model import OWN, Scenario
from ltviz.ui.server.visitor import Visitor

START = Workbench(Scenario())
NAMES = st.sampled_from(["s", "v1", "v2", "v7", "new", ""])
WEIGHTS = st.sampled_from(["0", "0.3", "1", "2", "-1", ""])
EDITS = st.one_of(
    st.tuples(st.sampled_from(["add", "rescale"])),
    st.tuples(st.just("move"), NAMES, st.integers(-50, 900), st.integers(-50, 900)),
    st.tuples(st.just("delete"), NAMES),
    st.tuples(st.sampled_from(["rename", "delete"]), NAMES, NAMES),
    st.tuples(st.sampled_from(["row", "weight"]), NAMES, NAMES, WEIGHTS),
    st.tuples(st.just("change"), NAMES, NAMES, st.none() | NAMES, st.none() | NAMES, st.none() | WEIGHTS),
)


def after(bench, *edits):
    for edit in edits:
        bench = bench.edited(edit)
    return bench


def shown(bench):
    return bench.scenario, bench.sketch


@given(st.booleans(), st.lists(EDITS, max_size=12))
def test_any_edits_keep_pages_in_step_move_no_other_node_and_can_be_undone(empty, edits):
    history = [START, START.cleared()] if empty else [START]
    for edit in edits:
        before = bench = history[-1]
        with suppress(ltviz.InputError):
            bench = before.edited(edit)
        if bench is before:
            continue
        history.append(bench)
        stayed = set(before.sketch.places) & set(bench.sketch.places) - {
            edit[1] if edit[0] == "move" else None
        }
        assert all(before.sketch.places[v] == bench.sketch.places[v] for v in stayed)
        graph = bench.scene.graph
        if bench.sketch.is_graph:
            assert {(u, v): w for u, v, w in graph.edges} == pytest.approx(bench.sketch.weights)
            assert graph.positions == bench.sketch.places
        else:
            assert bench.scenario == before.scenario
        assert {*bench.scene.seeds, bench.scene.focus} <= set(graph.nodes)

    bench = history[-1]
    for earlier in history[-2::-1]:
        bench = bench.undone()
        assert shown(bench) == shown(earlier)
    for later in history[1:]:
        bench = bench.redone()
        assert shown(bench) == shown(later)


def test_an_edited_example_becomes_the_users_own():
    bench = after(START, ["weight", "v1", "v7", "10%"], ["add"])
    assert (bench.scenario.chosen, bench.scene.graph.name, bench.example) == (OWN, "figure1, edited", None)
    assert bench.scene.graph.in_weights("v7").tolist() == [0.1, 0.25, 0.4]
    assert bench.scene.thresholds == START.scene.thresholds
    assert bench.with_example("figure1").scene == START.scene


def test_seeds_focus_and_thresholds_follow_a_new_name():
    scene = after(START, ["rename", "s", " source "], ["rename", "v7", "sink"]).scene
    assert (scene.seeds, scene.focus, scene.thresholds["sink"]) == (("source",), "sink", 0.6)


def test_a_move_keeps_the_step_and_a_new_weight_does_not():
    stepped = Workbench(Scenario().with_scene("figure1", step=2))
    assert stepped.edited(["move", "s", 100, 100]).scene.step == 2
    assert stepped.edited(["weight", "s", "v1", "0.1"]).scene.step == 0


def test_a_new_drawing_inherits_nothing_from_the_graph_before():
    scene = after(START.cleared(), ["add"], ["add"], ["row", "v1", "v2", ""]).scene
    assert (scene.graph.name, scene.seeds, scene.thresholds) == ("drawing", ("v1",), {})


def test_replacing_the_users_graph_can_be_undone():
    drawn = after(START.cleared(), ["row", "a", "b", "0.4"])
    generated = drawn.with_graph(ltviz.generate("star", 5, rng=0))
    edited = drawn.with_example("triangle").edited(["add"])
    opened = drawn.on(generated.scenario)
    for replaced in (generated, edited, opened):
        assert replaced.scenario.scenes[OWN] != drawn.scene
        assert replaced.undone().scenario.scenes[OWN] == drawn.scene


def test_an_edit_ends_the_future_and_the_past_is_bounded():
    assert START.edited(["add"]).undone().edited(["delete", "s"]).future == ()
    moves = (["move", "s", 50 + i, 99] for i in range(MOST_STEPS + 5))
    assert len(after(START, *moves).past) == MOST_STEPS


def test_a_large_graph_is_edited_without_gaining_positions():
    bench = START.with_graph(ltviz.generate("chain", 500, rng=0)).edited(["row", "500", "end", "0.5"])
    assert not bench.sketch.drawable
    assert (bench.scene.graph.in_neighbors("end"), bench.scene.graph.positions) == (("500",), {})


def test_equal_graphs_keep_their_own_notes():
    clean, looped = ltviz.Graph([("a", "b", 1)]), ltviz.Graph([("a", "b", 1), ("a", "a", 1)])
    assert [len(START.with_graph(graph).sketch.notes) for graph in (clean, looped)] == [0, 1]


def test_an_edit_never_changes_the_view():
    bench = Workbench(Scenario()).with_graph(ltviz.generate("chain", 40, rng=0)).edited(["add"])
    assert (len(bench.scene.graph.nodes), bench.whole) == (41, False)
    loaded = bench.with_graph(bench.scene.graph)
    overfull = loaded.edited(["weight", *loaded.scene.graph.edges[0][:2], "2"])
    assert [loaded.whole, overfull.whole, overfull.edited(["rescale"]).whole] == [True] * 3


def test_a_new_name_keeps_the_game_the_answers_and_every_position():
    kept = {"answers": ((0,), ()), "asked": 1, "round": 40, "step": 2, "other": (0.1,) * 9}
    named = {"clicks": ("v1", "s"), "axes": ("v1", "v2"), "visited": "v1", "thresholds": {"v1": 0.3}}
    scene = after(Workbench(Scenario().with_scene("figure1", **kept, **named)), ["rename", "v1", " z "]).scene
    assert {field: getattr(scene, field) for field in kept} == kept
    assert [getattr(scene, field) for field in named] == [("z", "s"), ("z", "v2"), "z", {"z": 0.3}]


@pytest.mark.parametrize(
    ("rules", "left"),
    [({}, (("s",), ((0,),))), ({"game_seeds": 2}, ((), ((0,),))), ({"question_set": 4}, (("s",), ()))],
)
def test_moves_and_answers_come_back_only_under_their_own_rules(rules, left):
    played = after(START, ["move", "s", 1, 2]).scenario.with_scene(OWN, clicks=("s",), answers=((0,),))
    benches = after(Workbench(played), ["move", "s", 3, 4]), after(Workbench(played), ["delete", "v1"])
    undone = [bench.on(bench.scenario.with_rules(**rules)).undone().scene for bench in benches]
    visitor = Visitor(played)
    visitor.open(Scenario(**rules))
    assert [(scene.clicks, scene.answers) for scene in (*undone, visitor.scenario.scene(OWN))] == [left] * 3


def test_undoing_a_move_keeps_what_was_done_since_and_undoing_a_load_brings_back_what_was_before():
    first = after(START, ["move", "s", 50, 60])
    second = after(first, ["move", "s", 70, 80])
    played = second.on(second.scenario.with_scene(OWN, clicks=("s", "v1"), seeds=("v2",)))
    assert played.undone().scene == replace(played.scene, graph=first.scene.graph)
    assert played.with_graph(played.scene.graph).undone().scene == played.scene


def test_a_row_changes_whole_or_not_at_all():
    turned = after(START, ["change", "s", "v1", "v1", " s ", None]).sketch.weights
    assert next(iter(turned.items())) == (("v1", "s"), START.sketch.weights["s", "v1"])
    assert after(START, ["change", "s", "v1", None, "new", "30%"]).sketch.weights["s", "new"] == 0.3
    with pytest.raises(ltviz.InputError, match="of x → v1 is negative"):
        START.edited(["change", "s", "v1", "x", None, "-1"])
