from dataclasses import replace

import pytest

import ltviz
from ltviz.practice.questions import QUESTIONS, question
from ltviz.scenario import links
from ltviz.scenario.model import OWN, Scenario
from tests.pages.apps import component_data, on_own, open_page, rerun, shown_text


def press(app, label):
    return rerun(next(button for button in app.button if button.label == label).click())


def finished(app):
    """In a browser, the progress bar asks again until the algorithms have played."""
    while any("algorithms are playing" in text.value for text in app.markdown):
        rerun(app)
    return app


def seed(app, node):
    return rerun(next(box for box in app.selectbox if box.label == "Seed by name").select(node))


def test_a_game_ends_with_the_weights_and_a_new_one_has_others():
    app = seed(open_page("play", Scenario(game_rounds=8)), "b")
    press(app, "Repeat ×5")
    assert "Round 6 reached" in shown_text(app, "notes")
    assert "0.80" not in shown_text(app, "board")
    finished(press(app, "Repeat ×5"))
    assert f"You{8 * (3.34 - 2.81):.1f}" in shown_text(app, "standings")
    assert "0.80" in shown_text(app, "revealed")
    assert "ruled out nothing at 7 of 7" in shown_text(app, "caveat")
    before = list(app.dataframe[0].value["weight"])

    press(press(seed(press(app, "New game"), "a"), "Repeat ×5"), "Repeat ×5")
    assert list(finished(app).dataframe[0].value["weight"]) != before


def test_a_round_waits_for_all_its_seeds_and_new_rules_start_again():
    app = seed(open_page("play", Scenario(game_seeds=2, peek=True)), "b")
    assert "You are the learner" in shown_text(app, "notes")
    assert "{a, b}" in shown_text(seed(app, "a"), "notes")
    rerun(app.number_input(key="rule.game_seeds").set_value(1))
    assert app.session_state["visitor"].scenario.scene("rivals").clicks == ()


def test_the_class_link_has_the_rules_and_nothing_else():
    graph = ltviz.Graph([("a", "b", 0.123), ("b", "c", 0.5)])
    mine = on_own(graph, deal=7, game_rounds=12, presenting=True).with_scene("karate", step=2)
    app = open_page("play", mine.with_scene(OWN, clicks=("a", "b"), answers=((0,),), asked=1))
    theirs = links.from_fragment(component_data(app, "class_link")["fragment"])
    assert replace(theirs, scenes={}) == Scenario(chosen=OWN, deal=7, game_rounds=12)
    (scene,) = theirs.scenes.values()
    assert (scene.graph, scene.clicks, scene.answers, scene.asked) == (graph, (), (), 0)


@pytest.mark.parametrize("name", ["figure1", "karate"])
def test_a_set_of_questions_with_one_slip(name):
    app = open_page("play", Scenario(chosen=name, play="questions", deal=2))
    for index in range(QUESTIONS):
        for i, option in enumerate(question(ltviz.example(name), 2, index).options):
            if option.right != (index == 2 and i == 0):
                rerun(app.checkbox(key=f"option.{i}").check())
        press(app, "Check")
        assert shown_text(app, "marking").startswith("Not quite." if index == 2 else "Right.")
        if index + 1 < QUESTIONS:
            press(app, "Next question")
    assert any("7 of 8 right" in element.proto.body for element in app.get("html"))


def test_a_graph_that_is_too_large_is_refused_by_its_size():
    app = open_page("play")
    app.session_state["visitor"].scenario = on_own(ltviz.generate("chain", 201))
    app.run()
    said = [error.message for error in app.exception] + [error.value for error in app.error]
    assert "takes up to 200" in "".join(said)
