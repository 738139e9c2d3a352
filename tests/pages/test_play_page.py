from dataclasses import replace

import ltviz
from ltviz.scenario import links
from ltviz.scenario.model import OWN, Scenario
from tests.pages.apps import component_data, on_own, open_page, played, rerun
from tests.reels.support import text_of


def press(app, label):
    return rerun(next(button for button in app.button if button.label == label).click())


def test_seeds_by_name_and_new_rules_start_again():
    app = open_page("play", Scenario(game_seeds=2))
    for node in "ba":
        rerun(next(box for box in app.selectbox if box.label == "Seed by name").select(node))
    assert "{a, b}" in text_of(played(app, "GameReel").markup)
    assert app.number_input(key="rule.deal").value == 1
    rerun(app.number_input(key="rule.deal").set_value(8))
    assert "Game 8: round 1 of 30" in text_of(played(app, "GameReel").markup)
    assert app.session_state["visitor"].scenario.deal == 7


def test_new_questions_leave_the_game_alone_and_a_new_game_the_questions():
    start = Scenario("rivals", deal=4, play="questions").with_scene("rivals", clicks=("a",), answers=((0,),))
    app = open_page("play", start)
    assert "Set 5: question 1 of 8 · " in text_of(played(app, "Questions").markup)
    after = press(app, "New questions").session_state["visitor"].scenario
    assert after == replace(start, question_set=5).with_scene("rivals", answers=())

    start = replace(start, play="game")
    after = press(open_page("play", start), "New game").session_state["visitor"].scenario
    assert after == replace(start, deal=5, question_set=4).with_scene("rivals", clicks=())


def test_the_class_link_has_the_rules_and_nothing_else():
    graph = ltviz.Graph([("a", "b", 0.123), ("b", "c", 0.5)])
    mine = on_own(graph, deal=7, question_set=3, game_rounds=12, presenting=True).with_scene("karate", step=2)
    app = open_page("play", mine.with_scene(OWN, clicks=("a", "b"), answers=((0,),), asked=1))
    theirs = links.from_fragment(component_data(app, "class_link")["fragment"])
    assert replace(theirs, scenes={}) == Scenario(chosen=OWN, deal=7, question_set=3, game_rounds=12)
    (scene,) = theirs.scenes.values()
    assert (scene.graph, scene.clicks, scene.answers, scene.asked) == (graph, (), (), 0)
