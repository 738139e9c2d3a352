import ltviz
from ltviz.scenario.model import Scenario
from tests.pages.apps import on_own, open_page, played, rerun, text_of

AWKWARD = ["<b>x</b>", "</script>", "*a*", "$x$", "a.b[0]", "=1+1", "50%_&", "Łódź", "東京"]


def test_new_thresholds_and_new_seeds_start_the_cascade_again():
    app = open_page("diffusion", Scenario().with_scene("figure1", step=3))
    app = rerun(next(b for b in app.button if b.label == "New thresholds").click())
    assert played(app, "Diffusion").bar.position == 0
    assert "θ = 0.60" not in text_of(played(app, "Diffusion").markup)
    assert list(played(rerun(app.multiselect[0].set_value(["v7"])), "Diffusion").bar.stops) == [0]


def test_an_unknown_seed_is_named():
    scenario = on_own(ltviz.generate("tree", 400, rng=0))
    app = rerun(open_page("diffusion", scenario).multiselect[0].set_value(["nobody"]))
    assert "“nobody” is not in the graph" in app.error[0].value
    assert app.session_state["visitor"].scenario.scenes["own"].seeds == scenario.scenes["own"].seeds
