import re

import pytest
from playwright.sync_api import expect

from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario
from ltviz.scenario.stops import read_stop
from tests.support import ROOT

MANUAL = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
PATHS = dict(re.findall(r"^\[(.+)\]: http://localhost:8501/(\S+)$", MANUAL, re.MULTILINE))


def test_each_scene_of_the_lesson_opens_on_its_page_and_graph(visitor):
    scenes = re.findall(r"\| \[(.+?)\] \| (\w+) \| `(\w+)` \|", MANUAL)
    assert [name for name, _, _ in scenes] == list(PATHS) != []
    for name, title, graph in scenes:
        page = visitor.follow(PATHS[name])
        expect(page.get_by_role("heading", name=title, level=1)).to_be_visible()
        expect(page.locator(".st-key-heading").get_by_role("combobox")).to_have_value(re.compile(graph))
        # A damaged link would open the page's own example, but with a message.
        expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
        expect(page.get_by_test_id("stException")).to_have_count(0)


def test_presenter_mode_outlasts_links_until_it_is_left(visitor):
    page = visitor.follow(link_path("diffusion", Scenario(presenting=True)))
    leave = page.get_by_role("button", name="Leave")
    expect(leave).to_be_visible()
    visitor.follow(PATHS["Feedback"])  # The same page, so the tab is not loaded again.
    expect(page.get_by_role("switch", name="Learner's view")).to_be_checked()
    expect(leave).to_be_visible()

    other = visitor.context.new_page()
    other.goto(f"{visitor.address}/{PATHS['Questions']}")
    expect(other.get_by_role("button", name="Leave")).to_be_visible()
    other.close()

    leave.click()
    expect(leave).to_be_hidden()
    visitor.settle()
    visitor.open(PATHS["Questions"])
    expect(page.get_by_role("button", name="Share")).to_be_visible()


@pytest.mark.parametrize("name", ["diffusion", "ellipses", "regret", "algorithm"])
def test_presenter_mode_enlarges_the_text_in_pictures_and_fits(visitor, name):
    def width_of_text():
        """On the screen, of the picture's first label."""
        label = page.locator(".player svg text").first
        return label.evaluate("(text) => text.getComputedTextLength() * text.getScreenCTM().a")

    page = visitor.follow(
        link_path(name, Scenario(horizon=1000).with_scene("rivals", raced=1000, round=1000))
    )
    usual = width_of_text()
    page.get_by_role("button", name="Share").click()
    page.get_by_role("button", name="Presenter mode").click()
    expect(page.get_by_role("button", name="Leave")).to_be_visible()
    visitor.settle()
    assert width_of_text() >= 1.2 * usual
    box = page.locator(".player").bounding_box()
    assert box["y"] + box["height"] <= 720
    page.get_by_role("button", name="Leave").click()
    expect(page.get_by_role("button", name="Share")).to_be_visible()


def test_the_example_of_a_stop_can_be_done(tmp_path):
    (path := tmp_path / "stop.md").write_text(re.search("```markdown(.*?)```", MANUAL, re.DOTALL)[1], "utf-8")
    stop = read_stop(path)
    assert stop.scenario.cascade(stop.scenario.scene("triangle")).tau2("v") == stop.at_least["step"]
