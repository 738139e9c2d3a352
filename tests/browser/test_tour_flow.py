from dataclasses import replace

from playwright.sync_api import expect

import ltviz
from ltviz.scenario import links
from ltviz.scenario.stops import read_stop, stop_files
from tests.pages.apps import on_own

MINE = on_own(ltviz.Graph([("p", "q", 0.25), ("q", "r", 0.5)], name="mine"), rng=9, update="unbiased")


def click(visitor, name, role="button"):
    visitor.page.get_by_role(role, name=name, exact=True).first.click()
    visitor.settle()


def arrive(visitor, number):
    banner = visitor.page.locator(".st-key-tour")
    expect(banner).to_contain_text(f"{number}/{len(stop_files())} ·")
    visitor.settle()
    visitor.page.locator(".picture").first.wait_for(timeout=180_000)
    visitor.settle()
    return banner


def scenario_of(visitor):
    return links.from_fragment(visitor.page.evaluate("window.ltvizAddress.fragment"))


def reload(visitor):
    visitor.page.wait_for_function("location.href === window.ltvizAddress.link")
    visitor.page.reload()


def step_to_line_16(visitor):
    for _ in range(30):
        visitor.press("ArrowRight")
        if "Done" in visitor.page.locator(".st-key-tour").inner_text():
            return


def play_five_rounds(visitor):
    for t, node in enumerate("abcab", start=1):
        click(visitor, node)
        expect(visitor.picture("notes")).to_contain_text(f"Round {t} ")


ACTIONS = [
    lambda visitor: visitor.press(*["ArrowRight"] * 3),
    lambda visitor: click(visitor, "v4"),
    lambda visitor: visitor.page.locator("label", has_text="Learner's view").click(),
    lambda visitor: click(visitor, "Play"),
    lambda visitor: visitor.press("End"),
    step_to_line_16,
    lambda visitor: visitor.page.get_by_test_id("stButtonGroup").get_by_text("Seeds").click(),
    lambda visitor: visitor.press("End"),
    play_five_rounds,
    lambda visitor: click(visitor, "Use the unbiased update"),
    lambda visitor: visitor.page.get_by_test_id("stButtonGroup").get_by_text("The trap").click(),
]


def test_the_whole_tour_with_a_reload_gives_the_scenario_back(visitor):
    page = visitor.open(links.link_path("home", MINE)[1:])
    page.get_by_role("button", name="Take the tour").click()
    for number, (act, path) in enumerate(zip(ACTIONS, stop_files(), strict=True), start=1):
        if number == 3:
            arrive(visitor, number)
            reload(visitor)
        banner = arrive(visitor, number)
        assert banner.bounding_box()["height"] < 75
        # The last stop may still have been playing, and nothing of it may reach this one.
        settings = replace(scenario_of(visitor), scenes={}, stop=0, shelved=None)
        assert settings == replace(read_stop(path).scenario, scenes={})
        act(visitor)
        expect(banner).to_contain_text("✓ Done.", timeout=90_000)
        page.locator(".st-key-tour-next button").click()
    expect(page.get_by_role("button", name="Take the tour")).to_be_visible()
    visitor.settle()
    assert scenario_of(visitor) == MINE


def test_leave_reload_and_resume(visitor):
    page = visitor.open("")
    page.get_by_role("button", name="Take the tour").click()
    banner = arrive(visitor, 1)
    ACTIONS[0](visitor)
    expect(banner).to_contain_text("✓ Done.")  # A newcomer's shelf is empty, unlike MINE.
    click(visitor, "Next")
    arrive(visitor, 2)
    click(visitor, "Leave tour")
    resume = page.get_by_role("button", name="Resume the tour, at stop 2")
    expect(resume).to_be_visible()
    assert scenario_of(visitor).scenes == {}
    reload(visitor)
    resume.click()
    arrive(visitor, 2)
    expect(page.locator(".transport output")).to_have_text("τ = 3 of 3")
