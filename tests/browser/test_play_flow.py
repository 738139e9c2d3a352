import re

from playwright.sync_api import expect

import ltviz
from ltviz.practice.questions import question
from ltviz.scenario.links import from_fragment, link_path
from ltviz.scenario.model import Scenario


def seed(visitor, node, t, *, keyboard=False):
    target = visitor.picture("board").get_by_role("button", name=node, exact=True)
    target.press("Enter") if keyboard else target.click()
    expect(visitor.picture("notes")).to_contain_text(f"Round {t} reached")
    return visitor.picture("notes").locator("p").inner_text()


def test_a_whole_game_by_mouse_and_keyboard_with_a_reload(visitor):
    page = visitor.follow("play")
    for t, node in enumerate("bbcba", start=1):
        seed(visitor, node, t, keyboard=t % 2)
    assert not re.search(r"0\.\d", visitor.picture("board").text_content())
    page.locator("label", has_text="My ellipses").click()
    expect(visitor.picture("beliefs").locator(".tile")).to_have_count(7)
    while not from_fragment(page.evaluate("location.hash")[1:]).peek:
        visitor.settle()
    page.reload()
    for t in range(5, 30, 5):
        expect(visitor.picture("notes")).to_contain_text(f"Round {t} reached")
        page.get_by_role("button", name="Repeat ×5").click()
    regrets = visitor.picture("standings").locator("b")
    expect(regrets.first).to_have_text(f"{3 * (3.34 - 2.81) + (3.34 - 1.86):.1f}")
    expect(regrets.nth(1)).to_have_text(f"{30 * (3.34 - 2.81):.1f}")
    expect(visitor.picture("revealed")).to_contain_text("0.80")
    expect(page.locator(".chart .mark-line")).to_have_count(5)


def test_no_quick_click_is_lost(visitor):
    page = visitor.follow("play")
    for name in "abcabcabcabc":
        node = visitor.picture("board").get_by_role("button", name=name, exact=True)
        node.evaluate("(node) => [1, 2].map(() => node.dispatchEvent(new Event('click', { bubbles: true })))")
    expect(page.get_by_text("Game 1: round 25 of 30")).to_be_visible()
    expect(visitor.picture("notes").locator("td:nth-child(2)")).to_have_text(["8", "8", "8"])


def test_the_class_link_starts_the_same_game_afresh(visitor, new_visitor):
    lecturer, student = visitor, new_visitor()
    page = lecturer.follow(link_path("play", Scenario(deal=5)))
    seen = [seed(lecturer, node, t) for t, node in enumerate("abab", start=1)]
    page.get_by_role("button", name="Copy class link").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    student.open(page.evaluate("navigator.clipboard.readText()"))
    expect(student.page.get_by_text("Game 6: round 1 of 30")).to_be_visible()
    assert [seed(student, node, t) for t, node in enumerate("abab", start=1)] == seen


def test_edges_are_ticked_in_the_picture(visitor):
    scenario = Scenario(play="questions").with_scene("figure1", answers=((), ()), asked=2)
    page = visitor.follow(link_path("play", scenario))
    right = [option.label for option in question(ltviz.example("figure1"), 0, 2).options if option.right]
    for label in right:
        box = visitor.picture("question").get_by_role("button", name=label).bounding_box()
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        expect(page.get_by_role("checkbox", name=label)).to_be_checked()
    page.get_by_role("button", name="Check").click()
    expect(visitor.picture("marking")).to_contain_text("Right.")
