"""The widgets of Theory, Bias and Oracle. What the lessons show is tested in tests/reels."""

import pytest

from ltviz.reels import bias, oracle, theory
from ltviz.scenario.model import Scenario
from tests.pages.apps import component_data, open_page, played, players, rerun
from tests.reels.support import part_text, text_of


@pytest.mark.parametrize("page", [theory.LESSONS, bias.LESSONS, oracle.LESSONS], ids=lambda page: page.title)
def test_the_switches_open_every_lesson_at_its_first_part(page):
    app = open_page(page.title.lower())
    for name, lesson in page.by_name.items():
        switch = next(each for each in app.segmented_control if each.label == "Lesson")
        app = rerun(switch.set_value(name))
        for i, part in enumerate(lesson.parts):
            if i:
                app = rerun(next(each for each in app.segmented_control if each.label == "Part").set_value(i))
            assert component_data(app, f"player-{part.reel.__name__}")["name"] == part.reel.__name__


def test_the_slider_moves_the_chosen_edge_and_the_counterexample_leaves_the_graph_alone():
    app = open_page("theory", Scenario("triangle").with_scene("triangle", other=(1, 0.3, 0.4)))
    app = rerun(app.slider(key="other").set_value(0.1))
    assert "|2.400 − 2.700|" in part_text(played(app, "Smoothness"), "sides")
    app = rerun(app.toggle(key="counterexample").set_value(True))
    assert "✗ fails 0.01" in part_text(played(app, "Smoothness"), "sides")
    app = rerun(app.toggle(key="counterexample").set_value(False))
    assert "|2.400 − 2.700|" in part_text(played(app, "Smoothness"), "sides")


def test_m_can_be_typed():
    app = open_page("oracle", Scenario(optimism="counterexample"))
    for cell in ("matrix.0.1", "matrix.2.1"):
        app = rerun(app.number_input(key=cell).set_value(0.0))
    assert "Submodular. " in text_of(played(app, "Counterexample").markup)


@pytest.mark.parametrize("page", [theory.LESSONS, bias.LESSONS, oracle.LESSONS], ids=lambda page: page.title)
def test_every_lesson_opens_with_the_widgets_that_only_some_settings_bring(page):
    unusual = {"pinned": True, "radius": 0.5, "budget": 3}
    for name, lesson in page.by_name.items():
        for i, part in enumerate(lesson.parts):
            app = open_page(page.title.lower(), Scenario(**{page.field: name}, part=i, **unusual))
            assert part.reel.__name__ in players(app)
