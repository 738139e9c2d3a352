import networkx as nx
from playwright.sync_api import expect

import ltviz
from ltviz.draw.colours import ACTIVE, FIRST, LAST
from ltviz.reels.diffusion import Diffusion
from ltviz.scenario.links import link_path
from tests.pages.apps import on_own
from tests.reels.support import exported, reel_on

NOVEL = ltviz.Graph([*nx.les_miserables_graph().to_directed().edges, ("<b>x</b>", "Valjean")], name="novel")
SPOT = """(slot, name) => {
    const [x, y] = slot.network.projection(slot.network.ranked.find((node) => node.name === name));
    return {x, y};
}"""
COLOUR = """(slot, {x, y}) => {
    const [r, g, b] = slot.querySelector(".overlay").getContext("2d").getImageData(x, y, 1, 1).data;
    return "#" + [r, g, b].map((part) => part.toString(16).padStart(2, "0")).join("");
}"""


def boxes(picture):
    return [node.bounding_box() for node in picture.locator("[data-pick] circle:first-of-type").all()]


def test_figure_1_by_keyboard(visitor):
    page = visitor.follow("diffusion")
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
    page = visitor.follow("diffusion")
    graph = visitor.picture("cascade")
    graph.get_by_role("button", name="v4").locator("circle").click()
    expect(visitor.picture("focus")).to_contain_text("Node v4")
    whole = graph.locator("svg").first.get_attribute("viewBox")
    graph.get_by_role("button", name="Zoom in").click()
    zoomed = graph.locator("svg").first.get_attribute("viewBox")
    page.get_by_role("button", name="Forward").click()
    expect(page.locator(".transport output")).to_have_text("τ = 1 of 3")
    assert whole != zoomed == graph.locator("svg").first.get_attribute("viewBox")
    graph.get_by_role("button", name="Zoom out").click()


def test_quick_keys_end_where_they_add_up_to_and_space_plays(visitor):
    page = visitor.follow("diffusion")
    visitor.press("End", "Home", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft")
    expect(page.locator(".transport output")).to_have_text("τ = 1 of 3")
    visitor.press("Space")
    expect(page.locator(".transport output")).to_have_text("τ = 3 of 3")


def test_pointing_dragging_the_threshold_and_tabbing_through(visitor):
    page = visitor.follow("diffusion")
    visitor.press("End")
    graph, card = visitor.picture("cascade"), visitor.picture("focus")
    card.locator("g[data-about^=edge]").first.hover()
    expect(graph.locator("[data-edge].pointed")).to_have_count(1)
    card.locator("[data-about='symbol:E_τ2−1']").first.hover()
    expect(graph.locator("[data-edge].pointed")).to_have_count(3)

    bar = card.locator("svg").bounding_box()
    card.get_by_role("slider").locator("rect").hover()
    page.mouse.down()
    page.mouse.move(bar["x"] + 0.3 * bar["width"], bar["y"] + 40, steps=2)
    page.mouse.up()
    expect(card).to_contain_text("v7 turned active at τ = 2: the push was 0.45, against θ = 0.30")

    graph.get_by_role("button", name="s", exact=True).focus()
    visitor.press(*["Tab"] * 8)
    expect(graph.locator(".legend :focus")).to_have_count(1)

    page.get_by_text("How to read this page").click()
    symbol = page.get_by_test_id("stExpander").locator("[data-about~='symbol:τ1']").first
    symbol.click()  # It takes the focus, as from a touch or from Tab.
    expect(symbol).to_be_focused()
    page.mouse.move(0, 0)
    expect(page.get_by_role("tooltip")).to_have_text(symbol.get_attribute("data-meaning"))
    expect(card.locator("[data-about~='symbol:τ1'].pointed").first).to_be_visible()
    page.get_by_text("How to read this page").click()
    expect(page.get_by_role("tooltip")).to_be_hidden()


def test_the_whole_network_plays_and_answers_the_pointer_and_the_keys(visitor):
    scenario = on_own(NOVEL)
    cascade = scenario.cascade(scenario.scene("own"))
    page = visitor.follow(link_path("diffusion", scenario))
    network, tip = page.locator(".network"), page.locator(".network .tip")
    network.locator(".stage canvas").wait_for()
    follower = max(cascade.active(1) - cascade.active(0))
    spot = network.evaluate(SPOT, follower)
    network.hover(position=spot)
    expect(tip).to_contain_text(f"{follower}Not active")
    assert network.evaluate(COLOUR, spot) != ACTIVE
    visitor.press("ArrowRight")
    expect(tip).to_contain_text("Active since τ = 1")
    assert (network.evaluate(SPOT, follower), network.evaluate(COLOUR, spot)) == (spot, ACTIVE)

    page.mouse.down()
    network.hover(position={"x": spot["x"] + 30, "y": spot["y"]})
    network.hover(position={"x": spot["x"] + 60, "y": spot["y"]})
    page.mouse.up()
    visitor.settle()
    assert network.evaluate(SPOT, follower)["x"] > spot["x"] + 20
    network.click(position=(moved := network.evaluate(SPOT, follower)))
    expect(visitor.picture("in-edges")).to_contain_text(f"into {follower}")
    assert network.evaluate(SPOT, follower) == moved

    page.get_by_label("Find a node in the network").press_sequentially("<b>\n")
    expect(visitor.picture("focus")).to_contain_text("Node <b>x</b>")
    expect(tip.locator("b")).to_have_text("<b>x</b>")
    visitor.press("s")
    expect(page.locator(".headline")).to_contain_text("2 of 78 active")


def test_both_web_pages_show_the_network_without_a_server(visitor, tmp_path):
    picture, page = reel_on(Diffusion, NOVEL).draw(0), visitor.page
    (tmp_path / "network.html").write_text(exported(picture, "The network as a web page"), encoding="utf-8")
    (tmp_path / "cascade.html").write_bytes(exported(picture, "This cascade as a web page"))
    for name in ("network.html", "cascade.html"):
        page.goto((tmp_path / name).as_uri())
        page.locator(".stage canvas").wait_for()
        page.locator(".stage").press("ArrowDown")
        expect(page.locator(".tip")).to_contain_text("Valjean")
        expect(page.locator(".tip")).to_contain_text("Edges: 37 in, 36 out")
