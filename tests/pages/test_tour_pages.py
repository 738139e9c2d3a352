"""The banner, on a script of its own, since AppTest runs a page without what surrounds it."""

import shutil
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

import ltviz
from ltviz.scenario import links, stops
from ltviz.scenario.model import OWN, Scenario
from tests.pages.apps import on_own, rerun


def tour_alone():
    from types import SimpleNamespace

    from ltviz.ui import tour

    tour.banner([], SimpleNamespace(url_path="diffusion"))
    tour.invitation()


def opened(scenario):
    app = AppTest.from_function(tour_alone, default_timeout=60)
    app.session_state["visitor"].scenario = scenario
    return rerun(app)


def press(app, label):
    return rerun(next(button for button in app.button if button.label.startswith(label)).click())


@pytest.mark.parametrize("n", [5, 1500, 8000])
def test_a_graph_of_any_size_comes_back_and_the_link_still_holds_the_tour(n):
    mine = on_own(ltviz.generate("chain", n, weights="random", rng=1), rng=3)
    app = press(press(opened(mine), "Take the tour"), "Next")
    touring = app.session_state["visitor"].scenario
    assert (touring.chosen, touring.rng) == ("figure1", 0)
    assert press(app, "Leave tour").session_state["visitor"].scenario == replace(mine, stop=1)

    reloaded = press(opened(links.from_fragment(links.to_fragment(touring))), "Leave tour")
    back = reloaded.session_state["visitor"].scenario
    assert (back.rng, back.stop) == (3, 1)
    fits = links.to_fragment(mine) != links.TOO_LARGE
    assert back.scenes == ({OWN: mine.scenes[OWN]} if fits else {})


def test_a_broken_stop_is_named_and_can_be_passed(tmp_path, monkeypatch):
    monkeypatch.setattr(stops, "FOLDER", shutil.copytree(stops.FOLDER, tmp_path / "tour"))
    second = stops.stop_files()[1]
    second.write_text(second.read_text(encoding="utf-8").replace('"v4"', '"v44"'), encoding="utf-8")
    app = press(press(opened(Scenario()), "Take the tour"), "Next")
    assert second.name in app.error[0].value
    assert "v44" in app.error[0].value
    assert "3/" in press(app, "Next").markdown[0].value


def test_a_damaged_shelf_and_a_stop_beyond_the_last_still_let_one_leave():
    app = press(opened(Scenario(shelved="s=@", stop=999)), "Finish")
    assert app.session_state["visitor"].scenario.shelved is None
    assert "damaged" in app.session_state["pending_error"]
