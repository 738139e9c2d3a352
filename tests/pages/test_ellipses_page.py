import ltviz
from ltviz.scenario.model import Scenario
from tests.pages.apps import open_page, played, rerun
from tests.reels.support import text_of


def test_it_opens_on_a_sound_example_and_follows_a_change_of_graph():
    app = open_page("ellipses", Scenario(radius="tight", horizon=500))
    assert app.selectbox("graph").value == "rivals"
    assert "Node x " in text_of(played(app, "Ellipses").markup)
    said = text_of(played(rerun(app.selectbox("graph").set_value("florentine")), "Ellipses").markup)
    assert any(f"Node {name} " in said for name in ltviz.example("florentine").nodes)


def test_the_node_picker_names_no_node_since_the_page_may_open_on_another():
    app = open_page("ellipses", Scenario("florentine", radius="tight", horizon=500))
    scene = Scenario().scene("florentine")
    assert f"Node {scene.focus} " not in text_of(played(app, "Ellipses").markup)
    (picker,) = (box for box in app.selectbox if box.label == "Go to a node")
    assert picker.value is None
    assert f"Node {scene.focus} " in text_of(played(rerun(picker.set_value(scene.focus)), "Ellipses").markup)


def test_a_link_that_was_made_on_the_triangle_without_choosing_it_opens_there():
    app = open_page("ellipses", Scenario(horizon=1000).with_scene("triangle", round=500, focus="a"))
    assert app.selectbox("graph").value == "triangle"
    assert played(app, "Ellipses").bar.position == (500, "a")
