from playwright.sync_api import expect

from ltviz.draw.markup import ACTIVE, FIRST, LAST
from tests.browser import driver


def boxes(picture):
    return [node.bounding_box() for node in picture.locator("[data-pick] circle:first-of-type").all()]


def test_figure_1_by_keyboard(visitor):
    page = visitor.open("diffusion")
    graph, card = visitor.picture("cascade"), visitor.picture("focus")
    before = boxes(graph)
    graph.locator("svg").first.evaluate("drawing => drawing.original = true")
    expect(card).to_contain_text("τ1 = not yet")

    for key, tau, active in (("ArrowRight", 1, 4), ("PageDown", 2, 5), ("ArrowRight", 3, 6)):
        visitor.press(key)
        expect(page.locator(".transport output")).to_have_text(f"τ = {tau} of 3")
        expect(graph.locator(f"[data-pick] circle[style*='{ACTIVE}']")).to_have_count(active)
    for fact in ("τ1 = 1", "τ2 = 3", "Eτ1 from {v1, v2}", "Eτ2−1 from {v1, v2, v5}"):
        expect(card).to_contain_text(fact)
    expect(graph.locator(f"[data-edge] [stroke='{FIRST}']")).to_have_count(2)
    expect(graph.locator(f"[data-edge] [stroke='{LAST}']")).to_have_count(3)
    assert boxes(graph) == before
    assert graph.locator("svg").first.evaluate("drawing => drawing.original")
    box = card.bounding_box()
    assert box["y"] + box["height"] <= 720


def test_a_click_focuses_and_the_zoom_survives_a_step(visitor):
    page = visitor.open("diffusion")
    graph = visitor.picture("cascade")
    graph.get_by_role("button", name="v4").locator("circle").click()
    expect(visitor.picture("focus")).to_contain_text("Node v4")
    whole = graph.locator("svg").first.get_attribute("viewBox")
    graph.get_by_role("button", name="Zoom in").click()
    zoomed = graph.locator("svg").first.get_attribute("viewBox")
    page.get_by_role("button", name="Forward").click()
    expect(page.locator(".transport output")).to_have_text("τ = 1 of 3")
    assert whole != zoomed == graph.locator("svg").first.get_attribute("viewBox")


def test_quick_keys_end_where_they_add_up_to_and_space_plays(visitor):
    page = visitor.open("diffusion")
    visitor.press("End", "Home", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft")
    expect(page.locator(".transport output")).to_have_text("τ = 1 of 3")
    visitor.press("Space")
    expect(page.locator(".transport output")).to_have_text("τ = 3 of 3")


def test_the_first_visitor_gets_the_whole_app_on_a_deep_link(new_visitor):
    with driver.serve() as (address, _):
        visitor = new_visitor(address)
        page = visitor.open("diffusion")
        expect(page.get_by_test_id("stTopNavLink").filter(has_text="Home").first).to_be_visible()
        expect(page.locator(".transport output")).to_have_text("τ = 0 of 3")
        page.goto("about:blank")
