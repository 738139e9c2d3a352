"""What the player promises on every page."""

import re
import signal
from contextlib import contextmanager
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from ltviz.learners.study import marks
from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario

SHORT = Scenario(horizon=300, repetitions=1).with_scene("rivals", raced=150, round=10)
needs_signals = pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="A process cannot be paused here.")


@contextmanager
def paused(served):
    served[1].send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        served[1].send_signal(signal.SIGCONT)


def click_at_once(*controls):
    handles = [control.element_handle() for control in controls]
    controls[0].page.evaluate("(all) => all.forEach((each) => each.click())", handles)


@needs_signals
@pytest.mark.parametrize("name", ["diffusion", "ellipses", "regret", "algorithm"])
def test_stepping_scrubbing_and_playing_need_no_server(visitor, served, name):
    page = visitor.follow(link_path(name, SHORT))
    label, screen, scrubber = (page.locator(part) for part in (".transport output", ".player", ".scrubber"))
    visitor.wait_for_the_reel()
    with paused(served):
        seen = []
        for key in ("End", "Home", "ArrowRight", "PageDown", "ArrowLeft", "PageUp"):
            page.keyboard.press(key)
            seen.append((label.inner_text(), scrubber.input_value()))
        assert [place for _, place in seen[1:]] == ["0", "1", "2", "1", "0"]
        assert len({text for text, _ in seen}) == 4
        first = screen.inner_text()
        scrubber.fill("1")
        expect(label).to_have_text(seen[2][0])
        page.get_by_role("button", name="Play", exact=True).click()
        expect(label).not_to_have_text(seen[2][0])
        assert screen.inner_text() != first
        expect(screen).to_have_attribute("aria-busy", "false")


def test_a_lost_connection_is_named_and_the_player_goes_on_when_it_is_back(visitor):
    page, label = visitor.page, visitor.page.locator(".transport output")
    visitor.follow(link_path("regret", SHORT))
    page.route("**/_ltviz/pictures", lambda route: route.abort())
    page.get_by_text("Bounds", exact=True).click()
    expect(page.get_by_role("status").filter(has_text="The server does not answer")).to_be_visible()
    expect(label).to_have_text("t = 150 of 300")
    page.unroute("**/_ltviz/pictures")
    expect(page.locator(".legend")).to_contain_text("T · Opt")
    expect(page.locator(".notice")).to_be_hidden()


def test_a_race_plays_by_itself_keeps_its_pause_across_pages_and_has_tooltips(visitor):
    page = visitor.follow(link_path("diffusion", Scenario(horizon=3000, repetitions=1)))
    label = page.locator(".transport output")
    page.get_by_role("link", name="Regret").click()
    expect(label).to_have_text(re.compile(r"t = [1-9].* of 3,000"))
    page.keyboard.press("PageDown")
    visitor.settle()
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    stopped = label.inner_text()
    visitor.go_to("Diffusion")
    visitor.go_to("Regret")
    expect(label).to_have_text(stopped)

    visitor.press("End")
    expect(label).to_have_text("t = 3,000 of 3,000")
    chart = page.locator("[data-embed=regret]")
    expect(chart.locator(".mark-line path")).to_have_count(3)
    points = chart.locator(".mark-symbol").first.locator("path")
    expect(points).to_have_count(3 * len({*marks(3000), 440}))  # OIM-ETC commits after round 440.
    points.last.hover(force=True)
    expect(page.locator("#vg-tooltip-element")).to_contain_text("OIM-ETC")


def test_pause_keeps_what_a_long_race_has_played(visitor):
    far = Scenario("karate", horizon=1_000_000).with_scene("karate", raced=1_000_000)
    page, label = visitor.page, visitor.page.locator(".transport output")

    def shown():
        return int(label.inner_text().split()[2].replace(",", ""))

    visitor.begin_to_follow(link_path("regret", far))
    expect(label).to_have_text(re.compile(r"t = [1-9].* of 1,000,000"), timeout=180_000)
    before = shown()
    page.get_by_role("button", name="Pause").click()
    visitor.settle()
    assert before <= shown() < 1_000_000


def test_a_step_never_swallows_a_click_or_undoes_leaving(visitor):
    page = visitor.follow(link_path("regret", SHORT))
    forward, label = page.get_by_role("button", name="Forward"), page.locator(".transport output")
    click_at_once(forward, page.get_by_role("switch", name="Bounds"))
    expect(page.locator(".legend")).to_contain_text("Theorem 2's bound")
    expect(label).to_have_text("t = 151 of 300")
    click_at_once(page.get_by_role("link", name="Diffusion"), forward)
    expect(label).to_have_text("τ = 0 of 3")


def test_a_button_in_a_picture_leads_to_another_page_and_a_refusal_is_shown_as_text(visitor):
    page = visitor.follow(link_path("regret", SHORT))
    page.get_by_role("button", name="Inspect this round").first.click()
    expect(page.get_by_role("heading", name="Algorithm", level=1)).to_be_visible()
    expect(page.locator(".player")).to_contain_text("Round 150")
    visitor.follow(link_path("regret", replace(SHORT, racers=())))
    expect(page.get_by_role("alert")).to_contain_text("Choose at least one learner.")
    visitor.press("PageDown")
    page.get_by_role("button", name="Learners").click()
    page.get_by_text("Random seeds", exact=True).click()
    expect(visitor.picture("standings")).to_be_visible()
    visitor.press("Escape")
    expect(page.locator(".transport output")).to_have_text("t = 150 of 300")


def test_a_control_that_was_clicked_leaves_the_keys_to_the_player_and_one_that_was_tabbed_to_keeps_them(
    visitor,
):
    page = visitor.follow(link_path("regret", SHORT))
    label, bounds = page.locator(".transport output"), page.get_by_role("switch", name="Bounds")
    page.get_by_role("button", name="Settings").click()
    repetitions = page.get_by_role("slider", name="Repetitions")
    repetitions.focus()
    visitor.press("PageUp")
    page.get_by_label("Random seed").fill("3")
    visitor.press("ArrowLeft", "Enter")
    visitor.press("ArrowLeft")
    expect(label).to_have_text("t = 148 of 300")
    expect(repetitions).to_have_value("1")
    visitor.press("Escape")
    expect(repetitions).to_be_hidden()

    page.get_by_text("Bounds", exact=True).click()
    visitor.press("Alt", "Space")
    expect(label).not_to_have_text("t = 148 of 300")
    visitor.press("Space")
    expect(bounds).to_be_checked()
    visitor.press("Shift+Tab", "Tab", "Space")
    expect(bounds).not_to_be_checked()
    visitor.choose("Graph", "Graph: triangle")
    expect(visitor.picture("standings")).to_contain_text("for the seeds {s}")
    visitor.press("End")
    expect(label).to_have_text("t = 300 of 300")

    visitor.follow("diffusion")
    visitor.choose("Seeds", "v6")
    expect(page.locator(".headline")).to_contain_text("2 of 8 active")
    visitor.press("ArrowRight")
    expect(label).to_have_text("τ = 1 of 3")
    expect(page.get_by_role("listbox")).to_be_hidden()


def test_a_race_does_not_start_by_itself_for_those_who_want_less_motion(visitor):
    visitor.page.emulate_media(reduced_motion="reduce")
    page = visitor.follow(link_path("regret", Scenario(horizon=300, repetitions=1)))
    visitor.wait_for_the_reel()
    page.emulate_media(reduced_motion="null")
    expect(page.locator(".transport output")).to_have_text("t = 0 of 300")
