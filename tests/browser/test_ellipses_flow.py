import re

from playwright.sync_api import expect

from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario


def test_an_entry_lights_its_edges_and_the_node_and_the_round_go_on_to_algorithm(visitor):
    page = visitor.follow(link_path("ellipses", Scenario(horizon=400, radius="tight")))
    label, numbers = page.locator(".transport output"), visitor.picture("numbers")
    numbers.locator(".matrix td span").nth(1).hover()
    expect(visitor.picture("ellipse").locator("text.pointed")).to_have_text(
        ["weight of m1 → x", "weight of m2 → x"]
    )

    opening = label.inner_text()
    visitor.picture("gallery").get_by_text("y", exact=True).click()
    expect(numbers).to_contain_text("Node y")
    expect(label).to_have_text(opening)
    visitor.press("End")
    page.get_by_role("button", name="Inspect this round").click()
    expect(visitor.picture("sentence")).to_contain_text("Round 400 of 400 begins")
    expect(visitor.picture("values")).to_contain_text("into y")


def test_the_ellipse_glides_and_one_click_mends_its_bias(visitor):
    scenario = Scenario("triangle", pinned=True, horizon=20_000).with_scene("triangle", round=1000)
    page = visitor.follow(link_path("ellipses", scenario))
    page.evaluate(
        "addEventListener('transitionrun', (e) => (window.glided ??= new Set()).add(e.propertyName))"
    )
    visitor.press("End")
    page.wait_for_function("['rx', 'ry', 'transform'].every((name) => window.glided?.has(name))")
    expect(visitor.picture("verdict")).to_contain_text("The truth has left v's ellipse")
    page.get_by_role("button", name="Use the unbiased update").click()
    expect(visitor.picture("verdict")).to_contain_text(re.compile("^The truth is inside"))
    expect(page.locator(".transport output")).to_have_text("t = 20,000")
