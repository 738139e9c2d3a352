import re

from playwright.sync_api import expect

import ltviz
from ltviz.scenario import links
from ltviz.scenario.model import Scenario
from ltviz.scenario.stops import read_stop, stop_files
from tests.browser.test_sharing_flow import in_address
from tests.pages.apps import on_own

STOPS = [read_stop(path) for path in stop_files()]
MINE = on_own(ltviz.Graph([("p", "q", 0.25), ("q", "r", 0.5)], name="mine"), rng=9, update="unbiased")


def click(visitor, name):
    visitor.page.get_by_role("button", name=name, exact=True).first.click()
    visitor.settle()


def arrive(visitor, number):
    banner = visitor.page.locator(".tour")
    expect(banner.locator(".title .aside")).to_have_text(re.compile(f"^{number}/{len(STOPS)}"))
    visitor.settle()
    for part in STOPS[number - 1].about:
        expect(visitor.page.locator(f"[data-part={part}], [data-embed={part}]").first).to_be_visible()
    return banner


def play_five_rounds(visitor):
    for node in "abcab":
        visitor.picture("board").get_by_role("button", name=node, exact=True).click()


def step_to_line_16(visitor):
    for _ in range(4):
        if visitor.page.locator(".transport output").inner_text() != "line 16":
            click(visitor, "Forward")


ACTIONS = {
    1: lambda visitor: visitor.press(*["ArrowRight"] * 3),
    2: lambda visitor: click(visitor, "v4"),
    4: lambda visitor: visitor.press("Space"),
    6: step_to_line_16,
    9: play_five_rounds,
}
"""At the other stops, the end of the reel is enough."""


def test_the_whole_tour_with_a_reload_gives_the_scenario_back(visitor):
    page = visitor.follow(links.link_path("home", MINE))
    page.get_by_role("button", name="Take the tour").click()
    for number, stop in enumerate(STOPS[:-1], start=1):
        banner = arrive(visitor, number)
        if number == 3:
            in_address(page, lambda now: now.stop == 2)
            page.reload()
            arrive(visitor, number)
        height = banner.bounding_box()["height"]
        assert height < 110
        if stop.guess:
            expect(banner.locator(".now")).to_contain_text("Guess first")
            banner.locator("[data-stage=guess] button").first.click()
        expect(banner.locator(".now")).to_contain_text("Your turn")
        expect(banner.locator("[data-stage=done]")).to_be_hidden()
        ACTIONS.get(number, lambda visitor: click(visitor, "Last"))(visitor)
        verdict = "Not as you guessed." if stop.guess and stop.guess.right else "✓"
        expect(banner.locator(".now")).to_contain_text(verdict, timeout=90_000)
        assert banner.bounding_box()["height"] == height
        banner.get_by_role("button", name="Next").click()
    arrive(visitor, len(STOPS))
    click(visitor, "Finish")
    expect(page.get_by_role("button", name="Take the tour")).to_be_visible()
    in_address(page, lambda now: now == MINE)


def test_leave_reload_and_resume(new_visitor):
    visitor = new_visitor()
    page = visitor.open("")
    page.get_by_role("button", name="Take the tour").click()
    arrive(visitor, 1)
    opacity = (
        "(part) => Number(getComputedStyle(part).opacity) * getComputedStyle(part.parentElement).opacity"
    )
    assert visitor.picture("figure1").evaluate(opacity) < 0.3 < visitor.picture("cascade").evaluate(opacity)
    click(visitor, "Next")
    arrive(visitor, 2)
    click(visitor, "Leave tour")
    resume = page.get_by_role("button", name="Resume the tour, at stop 2")
    expect(resume).to_be_visible()
    in_address(page, lambda now: now == Scenario(stop=1))
    page.reload()
    resume.click()
    arrive(visitor, 2)
    expect(page.locator(".transport output")).to_have_text("τ = 3 of 3")
