import pytest

import ltviz
from ltviz.graph.examples import EXAMPLES, load_example
from ltviz.scenario.model import Scenario
from tests.pages.apps import component_data, on_own, open_page, played, rerun, shown_text, text_of


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def press(app, label):
    return rerun(labelled(app.button, label).click())


def choose(app, label, option):
    return rerun(labelled(app.selectbox, label).set_value(option))


def from_source(source, scenario=None):
    app = open_page("graph", scenario)
    app.session_state["source"] = source
    return rerun(app)


def pasting(text):
    return rerun(from_source("Paste").text_area[0].set_value(text))


def own(app):
    return app.session_state["visitor"].scenario.scenes["own"].graph


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_comes_with_its_story(name):
    app = open_page("graph", Scenario(chosen=name))
    assert text_of(component_data(app, "editor")["notes"]) == load_example(name).about


def test_d_says_whether_it_is_exact():
    assert "n = 8 nodes m = 9 directed edges D = 3 longest simple path, exact" in shown_text(
        open_page("graph"), "status"
    )
    status = shown_text(open_page("graph", Scenario(chosen="karate")), "status")
    assert "D ≤ 33 longest simple path, an upper bound" in status


def test_generating_and_a_size_that_is_refused():
    app = choose(choose(from_source("Generate"), "Family", "star"), "Edges", "two-way")
    app = press(choose(app, "Weights", "in-degree"), "Generate")
    assert own(app) == ltviz.generate("star", 12, two_way=True, weights="in-degree")
    app = press(rerun(labelled(app.number_input, "Number of nodes").set_value(1)), "Generate")
    assert "must be at least 2, not 1" in shown_text(app, "status")
    assert own(app).name == "star (12)"


def test_a_preview_replaces_nothing_until_it_is_accepted():
    app = pasting("a c 0.8\nb c 0.5")
    assert "c (1.3)" in shown_text(app, "understood")
    assert app.session_state["visitor"].scenario.chosen is None
    app = press(app, "Use this graph")
    assert own(app).in_weights("c") == pytest.approx([8 / 13, 5 / 13])
    assert "c (1.3)" in text_of(component_data(app, "editor")["notes"])
    assert press(app, "Undo").session_state["visitor"].scenario.chosen is None


def test_a_graph_of_the_same_name_says_what_it_replaced_and_its_notes_offer_no_options():
    app = press(pasting("a b 0.4"), "Use this graph")
    app.session_state["source"] = "Paste"
    app = press(rerun(rerun(app).text_area[0].set_value("from,to,trust\nx,y,0.4")), "Use this graph")
    notes = text_of(component_data(app, "editor")["notes"])
    assert "Choose weight=" in " ".join(own(app).notes)
    assert ("Did not use the numbers" in notes, "Choose" in notes, "took the place of pasted" in notes) == (
        True,
        False,
        True,
    )


def test_direction_columns_and_weighting_can_be_corrected():
    text = "source,target,weight,trust\na,b,0.5,0.2\nc,b,0.25,0.1"
    app = choose(choose(pasting(text), "From column", "target"), "To column", "source")
    app = press(choose(app, "Weight column", "trust"), "Use this graph")
    assert set(own(app).edges) == {("b", "a", 0.2), ("b", "c", 0.1)}
    app = choose(choose(pasting(text), "Direction", "Undirected"), "Weighting", "1/in-degree")
    assert set(own(press(app, "Use this graph")).edges) == {
        ("a", "b", 0.5),
        ("c", "b", 0.5),
        ("b", "a", 1),
        ("b", "c", 1),
    }


def test_a_refused_file_can_be_rescued_by_choosing_another_column():
    app = pasting("source,target,weight,trust\na,b,-3,0.2")
    assert "is negative" in app.error[0].value
    assert labelled(app.button, "Use this graph").disabled
    assert "n = 8" in shown_text(app, "status")
    assert own(press(choose(app, "Weight column", "trust"), "Use this graph")).edges == (("a", "b", 0.2),)


def test_a_large_graph_pages_and_can_be_cut():
    app = open_page("graph", on_own(ltviz.generate("tree", 300, rng=0)))
    data = component_data(app, "editor")
    assert (data["caption"], data["drawable"]) == ("1–50 of 299", False)
    assert (data["canvas"], played(app, "GraphView").embeds[0].kind) == ("", "network")
    app = press(app, "Cut it out")
    assert len(own(app).nodes) == 30
    assert component_data(app, "editor")["drawable"]


def test_a_name_that_graphml_cannot_hold_is_said_before_any_download():
    app = open_page("graph", on_own(ltviz.Graph([("a\x01", "b")])))
    assert "GraphML cannot hold" in app.error[0].value


def test_made_up_weights_are_stated_beside_the_size():
    assert "made up" in shown_text(open_page("graph", Scenario(chosen="karate")), "status")
    assert "made up" not in shown_text(open_page("graph"), "status")
