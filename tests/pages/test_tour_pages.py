"""The banner, on a script of its own, since AppTest runs a page without what surrounds it."""

import re
import shutil
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

import ltviz
from ltviz.scenario import links, stops
from ltviz.scenario.model import OWN, Scenario
from ltviz.theory.scope import always_sound
from ltviz.ui.server.visitor import Visitor
from tests.pages.apps import component_data, on_own, open_page, played, rerun
from tests.reels.support import text_of


def tour_alone():
    from types import SimpleNamespace

    import streamlit as st

    from ltviz.ui import tour

    if where := st.session_state.pop("clicked", None):
        tour.follow(where)
    tour.banner([], SimpleNamespace(url_path="diffusion"))
    tour.invitation()


def opened(scenario):
    app = AppTest.from_function(tour_alone, default_timeout=60)
    app.session_state["visitor"] = Visitor(scenario)
    return rerun(app)


def press(app, label):
    return rerun(next(button for button in app.button if button.label.startswith(label)).click())


def click(app, label):
    """A button of the banner."""
    (app.session_state["clicked"],) = re.findall(f'data-pick="([^"]*)"[^>]*>{label}<', banner(app))
    return rerun(app)


def banner(app):
    return component_data(app, "tour-banner")["markup"]


@pytest.mark.parametrize("n", [5, 1500, 8000])
def test_a_graph_of_any_size_comes_back_and_the_link_still_holds_the_tour(n):
    mine = on_own(ltviz.generate("chain", n, weights="random", rng=1), rng=3)
    app = click(press(opened(mine), "Take the tour"), "Next")
    touring = app.session_state["visitor"].scenario
    assert (touring.chosen, touring.rng) == ("figure1", 0)
    assert click(app, "Leave tour").session_state["visitor"].scenario == replace(mine, stop=1)

    reloaded = click(opened(links.from_fragment(links.to_fragment(touring))), "Leave tour")
    back = reloaded.session_state["visitor"].scenario
    assert (back.rng, back.stop) == (3, 1)
    fits = links.to_fragment(mine) != links.TOO_LARGE
    assert back.scenes == ({OWN: mine.scenes[OWN]} if fits else {})


def test_a_broken_stop_is_named_and_can_be_passed(tmp_path, monkeypatch):
    monkeypatch.setattr(stops, "FOLDER", shutil.copytree(stops.FOLDER, tmp_path / "tour"))
    second = stops.stop_files()[1]
    second.write_text(second.read_text(encoding="utf-8").replace('"v4"', '"v44"'), encoding="utf-8")
    app = click(press(opened(Scenario()), "Take the tour"), "Next")
    assert second.name in banner(app)
    assert "v44" in banner(app)
    assert "3/" in text_of(banner(click(app, "Next")))


def test_a_damaged_shelf_and_a_stop_beyond_the_last_still_let_one_leave():
    app = click(opened(Scenario(shelved="s=@", stop=999)), "Finish")
    assert app.session_state["visitor"].scenario.shelved is None
    assert "damaged" in app.session_state["pending_error"]


def test_home_leads_to_an_ellipse_that_can_be_trusted():
    app = open_page("home")
    assert "each ? is a weight" in text_of(played(app, "Home").markup)
    rerun(app.switch_page("pages/ellipses.py"))
    graph = Scenario().scene(app.session_state["page_example"]).graph
    assert always_sound(graph._shape, 1)
