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
