import pytest

import ltviz
from ltviz.learners.steps import steps_of
from ltviz.learners.trace import trace
from ltviz.reels.algorithm import panel as views
from ltviz.reels.algorithm.etc import etc_panel
from ltviz.reels.algorithm.linucb import linucb_panel
from ltviz.reels.algorithm.listing import listing
from ltviz.scenario.model import Scenario
from tests.pages.apps import component_data, on_own, open_page, rerun, shown_text, text_of

AWKWARD = ltviz.Graph(
    [("<b>x</b>", "*a*", 0.9), ("*a*", "$x$", 0.5), ("<b>x</b>", "$x$", 0.3)], nodes=["alone"]
)


def at(graph="figure1", scene=None, **changes):
    return open_page("algorithm", Scenario(chosen=graph, **changes).with_scene(graph, **(scene or {})))


def until(app, event):
    app = rerun(app.menu_button[0].click(event))
    while "goal" in app.session_state:
        app = rerun(app)
    return app


@pytest.mark.parametrize("graph", [ltviz.example("figure1"), ltviz.example("florentine"), AWKWARD])
@pytest.mark.parametrize(
    "learner", [ltviz.LTLinUCB(2, replan=1), ltviz.LTLinUCB(update="unbiased"), ltviz.OIMETC(budget=1)]
)
def test_every_step_lights_its_line_and_keeps_names_as_text(graph, learner):
    run = ltviz.Run(graph, learner, horizon=20)
    run.advance()
    for t in (1, 3, len(graph.nodes) + 1):
        played, focus = trace(run, t), t % len(graph.nodes)
        for step in steps_of(played, focus):
            etc = isinstance(learner, ltviz.OIMETC)
            panel = etc_panel(played, step) if etc else linucb_panel(played, step, focus)
            v = focus if step.node is None else step.node
            drawn = views.graph_picture(played, panel, v) + views.ellipse(graph, panel, v)
            assert "<b>x" not in views.sentence(panel) + views.values(panel) + drawn
            lit = listing(played, step.line, ()).split('aria-current="step"')[1].split(">", 1)[1]
            assert text_of(lit).startswith(str(step.line))


@pytest.mark.parametrize("rng", [1, 2, 3])
def test_it_opens_on_a_round_with_the_cascade_of_figure_1(rng):
    app = at(rng=rng, scene={"line": 6, "beat": 9})
    assert "0{s}11{v1, v2, v3}42{v5}53{v7}6" in shown_text(app, "values")


def test_a_reused_plan_and_pinned_seeds_are_owned_up_to():
    scene = {"round": 7, "line": 5}
    assert "reuses the plan of round 4." in shown_text(at(scene=scene, replan=1.0), "sentence")
    assert "reuses" not in shown_text(at(scene=scene), "sentence")
    assert "pinned to {s}" in shown_text(at(scene=scene, pinned=True), "sentence")


def test_run_until_says_when_nothing_happens():
    app = until(at(horizon=300, scene={"round": 5}), "the seed set changes")
    assert "T = 300, there is no later round in which the seed set changes" in shown_text(app, "sentence")
    assert app.number_input(key="t").value == 5


def test_run_until_stops_at_the_line_that_shows_it():
    app = until(at("triangle", radius="tight", pinned=True), "the truth leaves an ellipse")
    assert "The truth has just left the ellipsoid" in shown_text(app, "sentence")
    app = until(at(algorithm="etc", budget=20), "it commits")
    assert (app.number_input(key="t").value, component_data(app, "lines")["label"]) == (161, "line 7")


def test_a_large_graph_shows_part_of_everything_and_says_so():
    scenario = on_own(ltviz.generate("barabasi-albert", 1000, two_way=True, rng=0))
    app = open_page("algorithm", scenario.with_scene("own", line=4))
    assert "10 of 1,000 nodes are shown" in shown_text(app, "values")
    assert "of 1,000 nodes" in shown_text(app, "network")
