import re

from playwright.sync_api import expect

from ltviz.scenario.stops import read_stop
from tests.support import ROOT

MANUAL = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")


def test_each_scene_of_the_lesson_opens_on_its_page_and_graph(visitor):
    paths = dict(re.findall(r"^\[(.+)\]: http://localhost:8501/(\S+)$", MANUAL, re.MULTILINE))
    scenes = re.findall(r"\| \[(.+?)\] \| (\w+) \| `(\w+)` \|", MANUAL)
    assert [name for name, _, _ in scenes] == list(paths) != []
    for name, title, graph in scenes:
        visitor.page.goto("about:blank")
        page = visitor.open(paths[name])
        expect(page.get_by_role("heading", name=title, level=1)).to_be_visible()
        expect(page.locator(".st-key-heading").get_by_role("combobox")).to_have_value(re.compile(graph))
        # A damaged link would open the page's own example, but with a message.
        expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
        expect(page.get_by_test_id("stException")).to_have_count(0)


def test_the_example_of_a_stop_can_be_done(tmp_path):
    (path := tmp_path / "stop.md").write_text(re.search("```markdown(.*?)```", MANUAL, re.DOTALL)[1], "utf-8")
    stop = read_stop(path)
    assert stop.scenario.cascade(stop.scenario.scene("triangle")).tau2("v") == stop.at_least["step"]
