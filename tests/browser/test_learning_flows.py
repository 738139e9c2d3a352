import re

import pytest
from playwright.sync_api import expect

from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario


def test_regret_plays_pauses_survives_a_visit_elsewhere_and_finishes(visitor):
    page = visitor.open("")
    visitor.go_to("Regret")
    label = page.locator(".transport output")
    expect(label).not_to_have_text("t = 0 of 100,000")
    page.get_by_role("button", name="Pause").click()
    visitor.settle()
    paused = label.inner_text()
    page.wait_for_timeout(500)
    assert label.inner_text() == paused != "t = 100,000 of 100,000"

    visitor.go_to("Diffusion")
    visitor.go_to("Regret")
    expect(label).to_have_text(paused)
    page.get_by_role("button", name="Play").click()
    expect(label).not_to_have_text(paused)
    visitor.press("End")
    expect(label).to_have_text("t = 100,000 of 100,000", timeout=90_000)
    visitor.settle()
    regrets = [
        int(cell.replace(",", "")) for cell in visitor.picture("standings").locator("b").all_inner_texts()
    ]
    assert regrets[:2] == pytest.approx([9_700, 920], rel=0.3)
    expect(visitor.picture("chart-regret").locator(".curve")).to_have_count(3)


def click_at_once(*controls):
    handles = [control.element_handle() for control in controls]
    controls[0].page.evaluate("(all) => all.forEach((each) => each.click())", handles)


@pytest.mark.parametrize(
    ("role", "name", "outcome"),
    [
        ("button", "Learners", "Random seeds"),
        ("button", "Share", "Download scenario"),
        ("switch", "Bounds", "Theorem 2's bound"),
    ],
)
def test_a_click_that_travels_with_a_step_is_not_lost(visitor, role, name, outcome):
    page = visitor.open(link_path("regret", Scenario(horizon=100).with_scene("rivals", raced=50)))
    shown = page.get_by_text(outcome).filter(visible=True)
    expect(shown).to_have_count(0)
    click_at_once(page.get_by_role("button", name="Forward"), page.get_by_role(role, name=name))
    expect(shown).to_have_count(1)
    expect(page.locator(".transport output")).to_have_text(["t = 51 of 100"])


def test_a_presenter_s_choice_of_page_that_travels_with_a_step_is_not_lost(visitor):
    page = visitor.open(link_path("diffusion", Scenario(presenting=True)))
    page.get_by_role("button", name="Pages").click()
    click_at_once(page.get_by_role("button", name="Forward"), page.get_by_role("menuitem", name="Ellipses"))
    expect(page.get_by_role("heading", name="Ellipses", level=1)).to_be_visible()


@pytest.mark.parametrize("presenting", [False, True])
def test_a_page_that_is_being_left_asks_for_no_more_steps(visitor, presenting):
    page = visitor.open(
        link_path("regret", Scenario(horizon=100, presenting=presenting).with_scene("rivals", raced=50))
    )
    if presenting:
        page.get_by_role("button", name="Pages").click()
    way = page.get_by_role("menuitem" if presenting else "link", name="Diffusion")
    click_at_once(way, page.get_by_role("button", name="Forward"))
    expect(visitor.picture("cascade")).to_be_visible()
    page.go_back()
    expect(page.locator(".transport output")).to_have_text(["t = 50 of 100"])


def test_pause_keeps_what_a_long_race_has_played(visitor):
    page, far = visitor.page, Scenario(horizon=1_000_000).with_scene("rivals", raced=1_000_000)
    label = page.locator(".transport output")

    def shown():
        return int(label.inner_text().split()[2].replace(",", ""))

    page.goto(visitor.address + link_path("regret", far))
    expect(label).to_have_text(re.compile(r"t = \d+,\d+ of 1,000,000"), timeout=180_000)
    before = shown()
    page.get_by_role("button", name="Pause").click()
    visitor.settle()
    assert before <= (paused := shown()) < 1_000_000
    visitor.press("ArrowRight")
    assert shown() == (paused // 10_000 + 1) * 10_000
