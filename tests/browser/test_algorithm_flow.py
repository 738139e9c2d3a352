import re

from playwright.sync_api import expect

from ltviz.scenario.links import from_fragment, link_path
from ltviz.scenario.model import Scenario
from tests.browser.test_player import needs_signals, paused

EVERYTHING = """() => [...document.querySelectorAll(".player > div:first-child *")].map((element) => [
    [...element.attributes].map(({ name, value }) => `${name}=${value}`).sort().join(" "),
    element.children.length ? "" : element.textContent,
])"""


def round_box(page):
    return page.get_by_role("spinbutton", name="Round", exact=True)


def lit_line(page):
    return page.locator(".listing [aria-current] .number")


@needs_signals
def test_a_round_of_figure_1_line_by_line_into_the_next_and_back_with_the_server_paused(visitor, served):
    page = visitor.follow("algorithm")
    t = int(round_box(page).input_value())
    page.wait_for_function(
        "(t) => document.querySelector('.player').player.source.pictures.has([t, 18, null, 0, null])",
        arg=t + 1,
    )
    visitor.wait_for_the_reel()
    with paused(served):
        seen = [page.evaluate(EVERYTHING)]
        while lit_line(page).inner_text() != "18":
            page.keyboard.press("ArrowRight")
            seen.append(page.evaluate(EVERYTHING))
            assert seen[-1] != seen[-2]
        for earlier in reversed(seen[:-1]):
            page.keyboard.press("ArrowLeft")
            assert page.evaluate(EVERYTHING) == earlier
        page.get_by_role("button", name="Line 16", exact=True).click()
        expect(visitor.picture("values")).to_contain_text("Node v7")
        box = visitor.picture("values").bounding_box()
        assert box["y"] + box["height"] <= 720
        for key in ("End", "PageDown", "PageDown"):
            page.keyboard.press(key)
        expect(lit_line(page)).to_have_text("4")
        expect(round_box(page)).to_have_value(str(t + 1))


def test_a_search_can_be_given_up_and_one_that_ends_is_kept_in_the_link(visitor):
    page = visitor.follow(
        link_path("algorithm", Scenario(horizon=1_000_000, rng=5).with_scene("figure1", round=9))
    )
    menu, sentence = page.get_by_role("combobox", name="Run until"), visitor.picture("sentence")
    menu.select_option(label="the truth leaves an ellipse")
    expect(sentence).to_contain_text("Running until the truth leaves an ellipse")
    page.get_by_role("button", name="Pause").click()
    expect(sentence).to_contain_text("Round 9 of")

    menu.select_option(label="v7 is updated")
    expect(lit_line(page)).to_have_text("16")
    found = int(round_box(page).input_value())
    assert found > 9
    while (scene := from_fragment((address := page.url).partition("#")[2]).scene("figure1")).round != found:
        page.wait_for_function("(old) => location.href !== old", arg=address)
    assert (scene.line, scene.visited, scene.until) == (16, "v7", None)


def test_a_typed_round_a_clicked_node_and_steps_by_round(visitor):
    page = visitor.follow(
        link_path("algorithm", Scenario(horizon=50).with_scene("figure1", line=16, visited="v7"))
    )
    round_box(page).fill("20")
    page.keyboard.press("Enter")
    visitor.settle()
    visitor.picture("network").get_by_role("button", name="v2", exact=True).click()
    expect(visitor.picture("values")).to_contain_text(re.compile("^Node v2"))
    page.get_by_role("radio", name="round", exact=True).click()
    expect(page.locator(".scrubber")).to_have_attribute("max", "49")
    visitor.press("PageDown", "PageDown")
    expect(round_box(page)).to_have_value("22")
    expect(visitor.picture("values")).to_contain_text(re.compile("^Node v2"))
