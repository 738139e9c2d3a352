import pytest

import ltviz
from ltviz.scenario.model import Scenario
from tests.pages.apps import component_data, on_own, open_page, rerun, shown_text

AWKWARD = ["<b>x</b>", "</script>", "*a*", "$x$", "a.b[0]", "=1+1", "50%_&", "Łódź", "東京"]


def at_step(step, **changes):
    return open_page("diffusion", Scenario(**changes).with_scene("figure1", step=step))


def test_later_steps_are_not_given_away():
    card = shown_text(at_step(2), "focus")
    assert "τ2 = not yet" in card
    assert "v5 has joined: the push is now 0.85, against θ = 0.60" in card
    assert "χ{v1, v2, v5}" not in card


def test_the_pairs_that_algorithm_1_may_draw():
    assert "1χ{v1, v2}01/22χ{v1, v2, v5}11/2" in shown_text(at_step(3), "focus")


@pytest.mark.parametrize("hidden", [False, True])
def test_the_learners_view_hides_weights_and_thresholds(hidden):
    app = at_step(2, hidden=hidden)
    assert ("0.25" in shown_text(app, "cascade")) != hidden
    assert ("0.60" in shown_text(app, "focus")) != hidden


def test_new_thresholds_and_new_seeds_start_the_cascade_again():
    app = rerun(next(b for b in at_step(3).button if b.label == "New thresholds").click())
    assert component_data(app, "step")["position"] == 0
    assert "θ = 0.60" not in shown_text(app, "focus")
    assert component_data(rerun(app.multiselect[0].set_value(["v7"])), "step")["last"] == 0


def test_names_stay_text():
    app = open_page("diffusion", on_own(ltviz.Graph([(name, "hub", 0.1) for name in AWKWARD])))
    assert all(name in shown_text(app, "cascade") for name in AWKWARD)


def test_a_large_graph_is_drawn_in_part_and_an_unknown_seed_is_named():
    scenario = on_own(ltviz.generate("barabasi-albert", 3000, two_way=True, rng=0))
    app = open_page("diffusion", scenario)
    assert "of 3,000 nodes" in shown_text(app, "cascade")
    app = rerun(app.multiselect[0].set_value(["nobody"]))
    assert "“nobody” is not in the graph" in app.error[0].value
    assert app.session_state["visitor"].scenario.scenes["own"].seeds == scenario.scenes["own"].seeds
