"""The Theory and Bias pages, lesson by lesson."""

import json
import re
from dataclasses import replace
from functools import cache

import pytest

import ltviz
from ltviz.graph.examples import EXAMPLES
from ltviz.scenario.model import OWN, Scenario
from tests.pages.apps import component_data, on_own, open_page, rerun, shown_text, text_of
from tests.pages.test_diffusion_page import AWKWARD

LESSONS = {
    "smoothness": ("theory", 0, "sides"),
    "constants": ("theory", 0, "counts"),
    "bounds": ("theory", 0, "comparison"),
    "bounds 2": ("theory", 1, "comparison"),
    "budget": ("theory", 0, "budgets"),
    "models": ("theory", 0, "model-2"),
    "models 2": ("theory", 1, "standings-ic"),
    "coverage": ("bias", 0, "kept"),
    "trap": ("bias", 0, "hopes"),
    "soundness": ("bias", 0, "limit"),
}
"""Those that follow the chosen graph: the page, the part, and the picture that is drawn last."""


def lesson(name, scenario=None, **changes):
    page, part, _ = LESSONS[name]
    return open_page(
        page, replace(scenario or Scenario(), **{page: name.split()[0], "part": part, **changes})
    )


def finished(app, key):
    """Ask again, as the browser does, until the experiment or the race is over."""
    while (data := component_data(app, key)).get("done", 1) < 1 or data.get("working"):
        app = rerun(app)
    return app


def raced(name, example, horizon, **changes):
    scenario = Scenario(chosen=example, horizon=horizon, repetitions=1).with_scene(example, raced=horizon)
    return finished(lesson(name, scenario, **changes), "raced")


def press(app, label):
    return rerun(next(button for button in app.button if button.label == label).click())


def all_markup(app):
    sent = (
        json.loads(element.proto.json or element.proto.mixed.json) for element in app.get("bidi_component")
    )
    return "".join(data.get("markup", "") for data in sent)


@cache
def large_graph():
    return ltviz.generate("barabasi-albert", 3000, two_way=True, rng=0)


@pytest.mark.parametrize("name", LESSONS)
def test_every_lesson_works_on_the_examples(name):
    app = lesson(name, horizon=60, repetitions=1)
    for example in EXAMPLES:
        app = rerun(next(box for box in app.selectbox if box.label == "Graph").set_value(example))
        assert not app.error
        assert re.search("exact|sampled|approximate", shown_text(app, LESSONS[name][2]), re.IGNORECASE)


@pytest.mark.parametrize("name", LESSONS)
def test_names_stay_text(name):
    seed, *others = AWKWARD
    edges = [(seed, v, 0.5) for v in others] + [(v, others[0], 0.05) for v in others[1:]]
    app = lesson(name, on_own(ltviz.Graph(edges), horizon=100).with_scene(OWN, raced=100, focus=others[0]))
    markup = all_markup(app)
    assert not app.error
    assert "<b>x</b>" not in markup
    assert "</script>" not in markup
    assert name == "budget" or seed in text_of(markup)


@pytest.mark.parametrize("name", LESSONS)
def test_a_large_graph_gets_an_answer_or_a_reason(name):
    app = lesson(name, on_own(large_graph(), repetitions=1))
    reasons = {
        "smoothness": "too large",
        "constants": "too large",
        "budget": "too long",
        "coverage": "too long",
    }
    if name in reasons:
        assert reasons[name] in app.error[0].value
    else:
        assert not app.error
        assert shown_text(app, LESSONS[name][2])


@pytest.mark.parametrize("name", ["smoothness", "constants", "models", "coverage", "soundness"])
def test_no_seeds_at_all(name):
    app = lesson(name, Scenario(chosen="figure1").with_scene("figure1", seeds=()))
    assert bool(app.error) == (name == "coverage")


def test_the_open_lesson_is_kept_in_the_scenario():
    app = lesson("models 2", horizon=100)
    app = rerun(app.segmented_control(key="lesson.theory").set_value("constants"))
    assert (app.session_state["visitor"].scenario.theory, app.session_state["visitor"].scenario.part) == (
        "constants",
        0,
    )
    assert "γ(G) = 6.24 exact" in shown_text(app, "constants")
    assert "{v1, v2, v3, v5, v7}" in shown_text(app, "counts")


def test_both_sides_follow_the_slider():
    app = press(lesson("smoothness", chosen="triangle"), "w′ = w")
    assert "|2.700 − 2.700| 0" in shown_text(app, "sides")
    # a → v falls by 0.3. v is inactive at τ = 1 with chance 0.7, and at τ = 2 with chance 0.3.
    sides = shown_text(rerun(app.slider(key="other").set_value(0.1)), "sides")
    assert "|2.400 − 2.700| 0.3" in sides
    assert "as printed✓ holds 0.3" in sides
    assert "|w − w′|off scale 2.7" in sides
    assert "w′ ≤ w on every edge" in sides


def test_the_counterexample_is_one_click_away_and_leaves_the_graph_alone():
    app = rerun(lesson("smoothness").toggle(key="counterexample").set_value(True))
    assert "as printed✗ fails 0.01Repaired (ours)✓ holds 0.1" in shown_text(app, "sides")
    assert ", ours for 0. Exact." in shown_text(app, "tally")
    app = rerun(app.toggle(key="counterexample").set_value(False))
    assert "v7" in shown_text(app, "terms")
    assert "✗ fails" in shown_text(press(app, "Hardest dot"), "sides")


def test_table_1_says_where_a_measurement_departs():
    app = lesson("constants", part=1)
    (table,) = (text.value for text in app.markdown if text.value.startswith("| Graph"))
    assert [row.split("|")[1].strip(" *▸") for row in table.splitlines() if "slower" in row] == ["tree"]
    assert shown_text(app, "growth-1") == "γ(G) grows like n1.19: slower"


def test_the_bounds_stand_over_the_learners_that_they_are_for():
    app = raced("bounds 2", "rivals", 1000)
    rows = shown_text(app, "comparison")
    assert "T · Opt1,0003,340" in rows
    assert "Theorem 3, gap-dependent1,0002,340" in rows  # T·Δmax
    assert f"Theorem 3, gap-free1,000{3.9 * 130 ** (4 / 3) * 100 + 1:,.0f}" in rows
    assert "Δmin = 0.53Δmax = 2.34" in shown_text(app, "ingredients")
    assert "Theorem 2's bound" in shown_text(raced("bounds", "rivals", 1000), "comparison")


def test_the_theorems_budgets_are_marked():
    rows = shown_text(finished(lesson("budget", chosen="figure1", horizon=10_000), "sweep"), "budgets")
    assert "gap-free8,472never" in rows
    assert "gap-dependent3,209never" in rows
    assert "The best that was tried" in rows


def test_the_two_models_spread_differently():
    app = lesson("models", chosen="triangle")
    spreads = [re.search(r"spread (\S+) exact", shown_text(app, f"model-{i}"))[1] for i in range(3)]
    assert spreads == ["2.700", "2.700", "2.580"]


def test_lt_linucb_is_refused_under_independent_cascades():
    app = raced("models 2", "triangle", 100, both_learners=True)
    assert "LT-LinUCB" in shown_text(app, "standings-lt")
    assert "Opt = 2.58" in shown_text(app, "standings-ic")
    assert "not linear" in app.info[0].value


def test_the_table_of_cases_follows_the_sliders():
    app = finished(open_page("bias"), "round")
    assert "= 0.3 / 0.6 = 0.5, but Lemma 1 needs Aᵀw = 0.3" in shown_text(app, "cases")
    assert "tends to (0.500, 0.000), and not to w = (0.300, 0.400)" in shown_text(app, "cases")
    assert "The truth is outside" in shown_text(app, "estimate")
    app = rerun(app.slider(key="triangle.0").set_value(0.0))
    assert "There is no bias: a never joins" in shown_text(app, "cases")
    app = rerun(app.slider(key="triangle.1").set_value(0.9))
    assert app.slider(key="triangle.2").value == 0.1
    assert press(app, "Reset the weights").slider(key="triangle.2").value == 0.4


@pytest.mark.parametrize("weights", [(0, 0, 0), (1, 1, 0), (1, 0, 1), (0.5, 0, 0), (0.01, 0.99, 0.01)])
def test_the_sliders_can_go_to_their_ends(weights):
    assert "So ŵ tends to" in shown_text(open_page("bias", Scenario(triangle=weights, horizon=10)), "cases")


def test_only_the_unbiased_update_keeps_the_truth():
    app = finished(finished(lesson("coverage", horizon=5000), "coverage"), "round")
    assert "As printed0 of 100 runsUnbiased (ours)100 of 100 runs" in shown_text(app, "kept")
    assert "outside" in shown_text(app, "estimate-paper")
    assert "inside" in shown_text(app, "estimate-unbiased")


def test_a_seed_has_no_ellipse_to_watch():
    app = lesson("coverage", Scenario().with_scene("triangle", focus="s"))
    assert "Nothing is observed at s" in app.error[0].value


def test_the_trap_costs_the_printed_update_its_optimism():
    hopes = shown_text(raced("trap", "trap", 20_000, radius="tight"), "hopes")
    assert re.search(r"As printed3\.\d\d⚠ below the truthUnbiased \(ours\)4\.\d\doptimistic", hopes)


def test_the_misled_nodes_are_named():
    assert "6 sound, 1 can be misled" in shown_text(lesson("soundness"), "census")
    assert ", 0 can be misled" in shown_text(lesson("soundness", chosen="rivals"), "census")
