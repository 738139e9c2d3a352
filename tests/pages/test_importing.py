"""The Graph page offers a control for whatever a refusal or a guess names."""

import pytest

from tests.pages.apps import rerun, shown_text
from tests.pages.test_graph_page import labelled, own, pasting, press


def accepted(app):
    return {u + v for u, v, _ in own(press(app, "Use this graph")).edges}


@pytest.mark.parametrize(
    ("text", "setting", "arcs"),
    [
        ("a b 0.5\nb c -1", "Negative weights: Drop", {"ab"}),
        ("a b 0.5\nb c -1", "Weighting: 1/in-degree", {"ab", "bc"}),
        ("Source,Target,Type\na,b,Directed\nb,c,Odd", "Direction: Directed", {"ab", "bc"}),
        ("a b\nb c\nb d\na c d e", "Format: Adjacency list", {"ab", "bc", "bd", "ac", "ad", "ae"}),
    ],
)
def test_a_refusal_is_mended_in_one_click(text, setting, arcs):
    app = pasting(text)
    assert f"“{setting}”" in app.error[0].value
    assert labelled(app.button, "Use this graph").disabled
    app = press(app, setting)
    label, word = setting.split(": ")
    assert labelled(app.selectbox, label).value == word
    assert accepted(app) == arcs


def test_a_guess_is_undone_in_one_click():
    app = pasting("giver,taker\na,b\nb,c")
    assert "Choose “First row: A header” if it names the columns" in shown_text(app, "understood")
    assert accepted(press(app, "First row: A header")) == {"ab", "bc"}


def test_a_table_in_doubt_shows_its_columns():
    app = pasting("a b c\nd e f")
    assert "“From column” and “To column”" in app.error[0].value
    assert app.dataframe[0].value["column 3"].tolist() == ["c", "f"]
    app = rerun(labelled(app.selectbox, "To column").set_value("column 3"))
    assert accepted(app) == {"ac", "df"}


def test_a_files_own_text_is_not_taken_for_an_option():
    app = pasting("source,target,weight\na,b,header=True")
    assert "“header=True”" in app.error[0].value.replace("\u2060", "")
    assert "First row: A header" not in [button.label for button in app.button]
