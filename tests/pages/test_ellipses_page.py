import ltviz
from ltviz.scenario.model import Scenario
from tests.pages.apps import component_data, on_own, open_page, rerun, shown_text


def finished(app):
    """Ask again, as the browser does, until the page has reached its round."""
    while component_data(app, "round")["working"]:
        rerun(app)
    return app


def test_the_numbers_are_the_runs_own():
    run = ltviz.Run(ltviz.example("figure1"), ltviz.LTLinUCB(), horizon=100_000)
    run.advance(777)
    app = finished(open_page("ellipses", Scenario("figure1").with_scene("figure1", round=777)))
    ellipsoid, numbers = run.confidence("v7"), shown_text(app, "numbers")
    assert "".join(f"{entry:.0f}" for entry in ellipsoid.matrix.ravel()) in numbers
    assert f"ρ = {ellipsoid.radius:.2f}" in numbers
    assert shown_text(app, "shadows") == "v1, v2v1, v5v2, v5"
    assert component_data(app, "round")["label"] == "t = 777"


def test_a_constant_radius_is_blamed_where_the_update_cannot_be_biased():
    scenario = on_own(ltviz.Graph([("a", "b", 0.5)]), radius=0.01)
    app = finished(open_page("ellipses", scenario))
    assert "The truth has left b's ellipse" in shown_text(app, "verdict")
    assert "A constant radius promises nothing" in shown_text(app, "verdict")
    assert "Use the unbiased update" not in [button.label for button in app.button]


def test_too_many_seeds_get_a_message_and_can_be_put_right():
    app = open_page("ellipses", Scenario(n_seeds=9))
    assert "K = 9 seeds were asked for, but the graph has 3 nodes" in app.error[0].value
    assert not rerun(app.number_input("scenario.n_seeds").set_value(2)).error


def test_changing_the_graph_leaves_nothing_of_the_old_one():
    app = finished(open_page("ellipses"))
    assert "Node v " in shown_text(app, "numbers")
    app = finished(rerun(app.selectbox("graph").set_value("florentine")))
    assert any(f"Node {name} " in shown_text(app, "numbers") for name in ltviz.example("florentine").nodes)


def test_a_graph_that_is_too_large_offers_a_part():
    app = open_page("ellipses", on_own(ltviz.generate("star", 900, two_way=True, rng=0)))
    assert "d reaches 899" in app.error[0].value
    app = finished(rerun(next(button for button in app.button if "nodes around" in button.label).click()))
    assert not app.error
