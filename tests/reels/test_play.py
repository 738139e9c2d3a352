import re
from dataclasses import replace

import pytest

import ltviz
from ltviz.errors import InputError
from ltviz.practice.game import PRINTED
from ltviz.practice.questions import QUESTIONS, question
from ltviz.reels.play.game import GameReel
from ltviz.reels.play.questions import Questions, after_pick
from ltviz.scenario.model import Scenario
from tests.reels.support import drawn, offers, reel_on, text_of


def shown(kind, graph, **changes):
    return text_of(reel_on(kind, graph, **changes).finished(()).markup)


def test_a_game_ends_with_the_weights_and_another_has_others():
    during = shown(GameReel, "rivals", game_rounds=8, clicks=["b"] * 6)
    assert all(words in during for words in ("Game 1: round 7 of 8", "Round 6 reached", "Repeat ×2"))
    assert "0.80" not in during

    reel = reel_on(GameReel, "rivals", game_rounds=8, clicks=["b"] * 11)
    end = reel.finished(())
    assert f"You{8 * (3.34 - 2.81):.1f}" in text_of(end.markup)
    assert "am10.80never seen" in text_of(end.markup)
    assert "ruled out nothing at 7 of 7" in text_of(end.markup)
    lines = [g for g in drawn(end.embeds[0]).iter("g") if g.get("class", "").startswith("mark-line")]
    assert len(lines) == 5
    assert "am10.80" not in shown(GameReel, "rivals", deal=1, game_rounds=8, clicks=["b"] * 8)


def test_each_estimate_stands_beside_its_own_edge():
    """By source, a → d comes before b → c. By target it comes after."""
    graph = ltviz.Graph([("a", "d", 1.0), ("b", "c", 0.5)], nodes="abcd")
    words = shown(GameReel, graph, game_rounds=3, clicks=["a"] * 3)
    assert "ad1.000.75bc0.50never seen" in words  # Three pushes that worked: 3 / (1 + 3).


def test_the_opponents_play_as_tasks():
    reel = reel_on(GameReel, "rivals", deal=99, game_rounds=3, clicks=["b"] * 3)
    assert '<progress value="0.0"' in reel.draw(()).markup
    reel.tasks(())[0](float("inf"))
    assert '<progress value="0.25"' in reel.draw(()).markup


def test_a_round_waits_for_all_its_seeds():
    assert "You have chosen {b}. Choose 1 more." in shown(GameReel, "rivals", game_seeds=2, clicks=["b"])
    assert re.search(
        r"Round 1 reached \d+ nodes: {a, b}", shown(GameReel, "rivals", game_seeds=2, clicks=["b", "a"])
    )


def test_graphs_that_gave_the_same_cascades_look_the_same():
    """The weights differ, also in their order, on edges that these moves never try."""
    pictures = set()
    for first, second in ((0.055, 0.19), (0.33, 0.055)):
        graph = ltviz.Graph([("a", "b", 0.5), ("c", "b", first), ("c", "d", second)])
        pictures.add(reel_on(GameReel, graph, peek=True, clicks=["a"] * 7).draw(()).markup)
    assert len(pictures) == 1


def test_a_first_guess_that_is_best_is_called_lucky():
    """As printed, LT-LinUCB seeds b throughout a short game, whatever the weights."""
    found = set()
    for deal in range(8):
        reel = reel_on(GameReel, "rivals", deal=deal, game_rounds=5, clicks=["x"] * 5)
        words, graph = text_of(reel.finished(()).markup), reel.game.run._graph
        b_is_best = max(graph.nodes, key=lambda v: ltviz.spread(graph, [v]).mean) == "b"
        assert (f"{PRINTED}0.0 (lucky)" in words) == b_is_best
        assert ("A lucky learner" in words) == ("(lucky)" in words)
        found.add(b_is_best)
    assert found == {True, False}


@pytest.mark.parametrize("name", ["figure1", "karate"])
def test_a_set_of_questions_with_one_slip(name):
    scenario = Scenario(deal=2)
    scene = scenario.scene(name)
    for index in range(QUESTIONS):
        picks = re.findall(
            r'<button role[^>]*data-pick="([^"]*)"', Questions(scenario, scene).draw(()).markup
        )
        options = question(scene.graph, 2, index).options
        wanted = [pick for i, pick in enumerate(picks) if options[i].right != (index == 2 and i == 0)]
        for pick in [picks[0], picks[0]] * (len(wanted) > 0) + wanted + ["check", "check"]:
            scene = replace(scene, **after_pick(scene, pick))
        picture = Questions(scenario, scene).draw(())
        assert ("Not quite." if index == 2 else "Right.") in text_of(picture.markup)
        scene = replace(scene, **offers(picture).get("Next question", {}))
    assert "Set 3: question 8 of 8 · 7 of 8 right" in text_of(picture.markup)


@pytest.mark.parametrize("number", range(4))
def test_the_words_under_a_crowd_hold_all_that_the_answer_needs(number):
    graph = ltviz.generate("barabasi-albert", 150, two_way=True, rng=0)
    asked = question(graph, number, 0)
    sources = {u for option in asked.options for u in graph.in_neighbors(option.node)}
    listed = re.search(r"grey nodes: [{∅]([^}.]*)", shown(Questions, graph, question_set=number))[1]
    assert set(filter(None, listed.split(", "))) == sources & set(asked.cascade.active(asked.tau))


def test_a_true_option_that_was_missed_gets_no_tick():
    options = question(ltviz.example("figure1"), 0, 2).options
    true = [i for i, option in enumerate(options) if option.right]
    words = shown(Questions, "figure1", answers=[[], [], true[1:]], asked=2)
    assert f"✗{options[true[0]].label}It is true, and you missed it." in words
    assert words.count("✓") == len(true) - 1


@pytest.mark.parametrize("kind", [GameReel, Questions])
def test_a_graph_that_is_too_large_is_refused_by_its_size(kind):
    with pytest.raises(InputError, match="takes up to 200"):
        reel_on(kind, ltviz.generate("chain", 201))


def test_a_learner_that_changes_its_seeds_is_not_said_to_have_kept_them():
    ring = ltviz.Graph([("a", "b", 0.5), ("b", "c", 0.5), ("c", "a", 0.5)])
    assert re.search(r"Random seeds0\.0\d", shown(GameReel, ring, game_rounds=6, clicks=["a"] * 6))


def test_the_order_of_names_tells_nothing_of_the_thresholds():
    graph = ltviz.Graph([("a", "x", 0.5), ("b", "x", 0.4), ("a", "y", 0.5), ("b", "y", 0.4)], nodes="abxy")
    rounds = "".join(shown(GameReel, graph, game_seeds=2, clicks=["a", "b"] * t) for t in range(15, 25))
    assert "then {x, y}" in rounds
    assert "{y, x}" not in rounds
