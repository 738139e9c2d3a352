import re

import pytest

import ltviz
from ltviz.reels.algorithm import Algorithm
from ltviz.reels.ellipses import Ellipses
from tests.reels.support import offers, reel_on, text_of
from tests.support import greedy_trap

AWKWARD = ltviz.Graph(
    [("<b>x</b>", "*a*", 0.9), ("*a*", "$x$", 0.5), ("<b>x</b>", "$x$", 0.3)], nodes=["alone"]
)
PAIRS = {"1": "(A, y) = (χ{v1, v2}, 0)", "2": "(A, y) = (χ{v1, v2, v5}, 1)"}


def first(graph="figure1", **changes):
    reel = reel_on(Algorithm, graph, **changes)
    return reel.finished(reel.position_in(reel.scenario, reel.scene))


def said(graph="figure1", **changes):
    return text_of(first(graph, **changes).markup)


@pytest.mark.parametrize("graph", ["figure1", "florentine", AWKWARD])
@pytest.mark.parametrize(
    "learner", [{"n_seeds": 2, "replan": 1.0}, {"update": "unbiased"}, {"algorithm": "etc", "budget": 1}]
)
def test_every_step_lights_its_line_shows_values_and_keeps_names_as_text(graph, learner):
    reel = reel_on(Algorithm, graph, horizon=20, **learner)
    for t in (1, 3, len(reel.graph.nodes) + 1):
        for stop in reel.finished((t, 0, None, 0, None)).bar.stops:
            picture = reel.draw(stop)
            assert picture.bar.position == stop
            assert "<b>x" not in picture.markup
            lit = picture.markup.split('aria-current="step"')[1].split(">", 1)[1]
            assert text_of(lit).startswith(str(stop[1]))
            values = picture.markup.split('data-part="values"')[1]
            assert "<td>" in values
            assert "<var" in values.split('class="glossary"')[1]


@pytest.mark.parametrize("rng", [1, 2, 3])
def test_it_opens_on_a_round_with_the_cascade_of_figure_1_and_leaves_the_round_unchosen(rng):
    picture = first(rng=rng, line=6, beat=9)
    assert "0{s}11{v1, v2, v3}42{v5}53{v7}6" in text_of(picture.markup)
    assert {stop[0] for stop in picture.bar.stops} == {None}


def test_either_draw_for_v7_gives_its_pair():
    reel, t, draws = reel_on(Algorithm, "figure1"), 1, set()
    for _ in range(8):
        t = reel.finished((t, 0, None, 0, ("figure1", t))).bar.position[0]
        drawn = text_of(reel.draw((t, 10, "v7", 0, None)).markup)
        draws.add(tau := re.search(r"from 1 to 2, the draw falls on τ = (\d)", drawn)[1])
        assert PAIRS[tau] in text_of(reel.draw((t, 12 if tau == "2" else 14, "v7", 0, None)).markup)
    assert draws == set(PAIRS)


def test_steps_run_on_across_rounds_and_come_in_three_sizes():
    reel = reel_on(Algorithm, "figure1", horizon=6)
    bar = reel.finished((5, 0, None, 0, None)).bar
    assert reel.finished(bar.before).bar.position == (4, 18, None, 0, None)
    last = reel.finished(bar.after).bar
    assert (last.position, last.after) == ((6, 3, None, 0, None), None)
    assert [stop[2] for stop in first(stride="node").bar.stops[-3:]] == ["v5", "v7", None]
    bar = first(stride="round", round=21, line=16, visited="v6").bar
    assert {stop[1:] for stop in bar.stops[:50]} == {(16, "v6", 0, None)}
    assert (bar.stops[0][0], bar.stops[20], bar.stops[-1][0]) == (1, bar.position, len(bar.stops))
    assert (bar.before, bar.after) == (None, None)


def test_a_reused_plan_and_pinned_seeds_are_owned_up_to():
    assert "reuses the plan of round 4." in said(round=7, line=5, replan=1.0)
    assert "reuses" not in said(round=7, line=5)
    assert "pinned to {s}" in said(round=7, line=5, pinned=True)
    assert "The weights are made up" in said("karate", line=7)


def test_run_until_says_when_nothing_happens():
    picture = first(horizon=300, round=5, line=3, until=("seeds", 5))
    assert "T = 300, there is no later round in which the seed set changes" in text_of(picture.markup)
    assert picture.bar.position == (5, 3, None, 0, ("seeds", 5)) == picture.bar.stops[0]
    assert first(horizon=300, round=6, until=("seeds", 5)).bar.position == (6, 3, None, 0, None)


def test_run_until_stops_at_the_line_that_shows_it():
    escape = said("triangle", radius="tight", pinned=True, until=("escape", 1))
    assert "The truth has just left the ellipsoid" in escape
    assert first(algorithm="etc", budget=20, until=("commit", 1)).bar.position == (161, 7, None, 0, None)


def test_a_pause_gives_up_a_search_and_keeps_what_a_jump_has_played():
    reel, searching = reel_on(Algorithm, "figure1", rng=77), (1, 4, None, 0, ("escape", 1))
    for _ in range(5):
        reel.tasks(searching)[0](0)
    picture = reel.draw(searching)
    assert "Running until the truth leaves an ellipse" in text_of(picture.markup)
    assert picture.bar.position == (1, 4, None, 0, None)
    assert reel.draw((90_000, 4, None, 0, None)).bar.position == (reel.run.round, 4, None, 0, None)


def test_a_round_on_ellipses_opens_here():
    changes = offers(reel_on(Ellipses, "triangle").finished((777, "v")))["Inspect this round"]
    assert changes.pop("page") == "algorithm"
    run = ltviz.Run(ltviz.example("triangle"), ltviz.LTLinUCB(), horizon=100_000)
    run.advance(777)
    assert f"a regret of {run.regret[-2]:,.2f} so far" in said("triangle", **changes)
    center = "to ({:z.3f}, {:z.3f})".format(*run.confidence("v").center).replace("-", "−")
    assert center in said("triangle", **(changes | {"line": 16, "visited": "v"}))


def test_a_large_graph_shows_part_of_everything_and_says_so():
    shown = said(ltviz.generate("barabasi-albert", 1000, two_way=True, rng=0), line=4)
    assert "10 of 1,000 nodes are shown" in shown
    assert "Drawn: 80 of 1,000 nodes" in shown


def test_an_opt_that_can_be_beaten_is_not_passed_off_as_the_best():
    best = ["a", "b", "h0", "h1", "h2"]
    words = said(greedy_trap(), pinned=True, seeds=best, horizon=2, round=1, line=18)
    assert "spread of 57.00, against Opt = 54.40" in words
    assert "Opt was found by greedy, so it can be beaten" in words
    assert "can be beaten" not in said(round=1, line=18)


@pytest.mark.parametrize("place", [{"line": 3}, {"line": 5}, {"line": 6, "beat": 99}, {"line": 18}])
def test_every_sampled_spread_or_regret_is_labelled(place):
    changes = {"pinned": True, "horizon": 5, "round": 5, **place}
    assert all(words in said("karate", **changes) for words in ("(sampled)", "scored on few samples"))
    assert "sampled" not in said("figure1", **changes)


def test_the_optimistic_weights_are_shown_with_the_pick_that_they_belong_to():
    early, last = (said(n_seeds=2, oracle="greedy", round=1, line=5, beat=beat) for beat in (0, 1))
    assert ("the optimistic weights" in early, "the optimistic weights" in last) == (False, True)


def test_etc_does_not_promise_more_turns_than_the_horizon_has():
    short, long = (said(algorithm="etc", budget=2, horizon=t, round=1, line=1) for t in (15, 16))
    assert ("too short" in short, "too short" in long) == (True, False)
