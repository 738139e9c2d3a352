from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario
from tests.browser.test_player import needs_signals, paused


def open_lesson(visitor, label):
    visitor.page.get_by_role("radio", name=label).click()
    visitor.settle()


@needs_signals
@pytest.mark.parametrize(
    ("name", "lessons"),
    [
        ("oracle", ["Figure 2", "On a DAG", "Algorithm 4"]),
        ("bias", ["By hand", "Two updates", "The trap"]),
        ("theory", ["Two models", "Learning", "Bounds", "Theorem 3"]),
    ],
)
def test_every_lesson_with_a_bar_steps_without_the_server(visitor, served, name, lessons):
    page = visitor.follow(link_path(name, Scenario(horizon=30, repetitions=1, theory="models")))
    label, screen = page.locator(".transport output"), page.locator(".player").first
    for lesson in lessons:
        open_lesson(visitor, lesson)
        visitor.wait_for_the_reel()
        with paused(served):
            seen = set()
            for key in ("End", "Home", "PageDown"):
                page.keyboard.press(key)
                seen.add((label.inner_text(), screen.inner_html()))
        assert [len(set(each)) for each in zip(*seen, strict=True)] == [3, 3], lesson


def test_breaking_theorem_1_and_sharing_the_result(visitor, new_visitor):
    page = visitor.follow("theory")
    expect(visitor.picture("sides")).not_to_contain_text("fails")
    expect(page.locator("[data-embed=scatter] .mark-symbol.role-mark path")).to_have_count(3 * 201)
    before = page.url
    page.get_by_text("Our counterexample").click()
    expect(visitor.picture("sides")).to_contain_text("✗ fails 0.01")
    expect(page).not_to_have_url(before)

    other = new_visitor()
    other.open(page.url)
    expect(other.picture("sides")).to_contain_text("✗ fails 0.01")


def test_the_truth_is_dragged_and_a_click_finds_a_sound_node(visitor):
    page = visitor.follow(link_path("bias", Scenario(horizon=100)))
    corner = page.locator("[data-part=estimate] polygon").last.bounding_box()
    page.get_by_role("slider", name="The true weights into v").locator("circle").hover()
    page.mouse.down()
    page.mouse.move(corner["x"] + 0.6 * corner["width"], corner["y"] + 0.8 * corner["height"])
    expect(visitor.picture("cases")).to_contain_text("not to w = (0.600, 0.200)")
    page.mouse.up()
    visitor.settle()
    expect(visitor.picture("cases")).to_contain_text("not to w = (0.600, 0.200)")

    open_lesson(visitor, "Where")
    expect(visitor.picture("limit")).to_contain_text("can arrive at different steps")
    page.get_by_role("button", name="v2").locator("circle").click()
    expect(visitor.picture("limit")).to_contain_text("always arrive in one step")


def test_many_runs_finish_unasked_and_their_chart_is_saved(visitor):
    page = visitor.follow(link_path("bias", Scenario(bias="coverage", horizon=3)))
    expect(visitor.picture("kept")).to_contain_text("100 of 100 runs", timeout=120_000)
    page.get_by_role("button", name="Share").click()
    with page.expect_download() as started:
        page.get_by_role("button", name="Coverage chart as SVG").click()
    said = "".join(ElementTree.parse(started.value.path()).getroot().itertext())
    assert all(each in said for each in ("Node v of triangle", "As printed", "promised"))


def test_the_direction_is_dragged_and_every_lesson_fits_the_projector(visitor):
    page = visitor.follow("oracle")
    visitor.press("Home")
    expect(visitor.picture("corner")).to_contain_text("optimistic point(0.50, 0.12)")
    grip = page.get_by_role("slider", name="The direction c")
    box = grip.bounding_box()
    grip.hover()
    page.mouse.down()
    page.mouse.move(box["x"] - 110, box["y"] - 150)
    expect(visitor.picture("corner")).to_contain_text("optimistic point(0.12, 0.50)")
    page.mouse.up()
    expect(page.locator(".transport output")).to_have_text("direction 90°")

    for lesson, picture, words in (
        ("Figure 2", "corner", "outside"),
        ("On a DAG", "solved", "Layer 0"),
        ("Algorithm 4", "gains", "Pick 1"),
        ("Counterexample", "verdict", "Not submodular"),
        ("Side by side", "contest", "Ascent"),
    ):
        page.get_by_role("radio", name=lesson).click()
        expect(visitor.picture(picture)).to_contain_text(words, timeout=180_000)
        visitor.settle()
        assert page.get_by_test_id("stExpander").bounding_box()["y"] <= 720
