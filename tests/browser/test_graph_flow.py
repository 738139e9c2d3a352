import json
import re

import pytest
from playwright.sync_api import expect

import ltviz
from ltviz.draw.colours import ACTIVE
from ltviz.scenario.model import OWN
from tests.browser.test_sharing_flow import in_address
from tests.pages.test_diffusion_page import AWKWARD
from tests.support import real_graph


class Desk:
    """A visitor on the Graph page. Spots are in pixels from the canvas's corner."""

    def __init__(self, visitor):
        self.visitor, self.page = visitor, visitor.follow("graph")
        self.settle = visitor.settle
        self.status = visitor.picture("status")
        self.canvas = self.page.locator(".canvas svg")
        self.canvas.wait_for()

    def source(self, name):
        self.page.get_by_role("radio", name=name).click()
        self.settle()

    def press(self, name):
        self.page.get_by_role("button", name=name).filter(visible=True).last.click()
        self.settle()

    def type(self, label, text):
        self.page.get_by_label(label, exact=True).filter(visible=True).last.fill(text)
        self.page.keyboard.press("Enter")
        self.settle()

    def upload(self, file):
        self.source("Upload")
        self.page.locator(".st-key-sources input[type=file]").set_input_files(file)
        self.page.locator(".st-key-corrections").wait_for()
        self.settle()

    def add(self, *spots):
        for x, y in spots:
            self.canvas.dblclick(position={"x": x, "y": y})
        self.settle()

    def drag(self, start, end):
        corner, mouse = self.canvas.bounding_box(), self.page.mouse
        mouse.move(corner["x"] + start[0], corner["y"] + start[1])
        mouse.down()
        mouse.move(corner["x"] + end[0], corner["y"] + end[1], steps=3)
        mouse.up()
        self.settle()

    def draw_triangle(self):
        self.source("Draw")
        self.press("Empty canvas")
        self.add(A, B, C)
        for start, end in ((A, B), (B, C), (A, C)):
            self.drag(start, end)

    def rows(self):
        cells = "rows => rows.map(row => [...row.querySelectorAll('input')].map(input => input.value))"
        return [tuple(row) for row in self.page.locator(".rows tbody tr").evaluate_all(cells)]

    def places(self):
        found = {}
        for node in self.canvas.locator("[data-place]").all():
            box = node.locator("circle").first.bounding_box()
            found[node.get_attribute("aria-label")] = (
                box["x"] + box["width"] / 2,
                box["y"] + box["height"] / 2,
            )
        return found


A, B, C = (100, 300), (350, 100), (600, 300)


@pytest.fixture
def desk(visitor):
    yield Desk(visitor)
    visitor.follow("diffusion")  # The page forgets its search, its zoom and its open menu.


def test_drawing_from_an_empty_canvas(desk):
    desk.source("Draw")
    desk.press("Empty canvas")
    corner = desk.canvas.bounding_box()
    desk.add(A, B, C)
    expect(desk.status).to_contain_text("other pages keep figure1")
    before = desk.places()
    assert before["v1"] == pytest.approx((corner["x"] + A[0], corner["y"] + A[1]), abs=2)

    desk.drag(A, B)
    desk.page.keyboard.type("0.7\n")
    desk.drag(B, C)
    desk.drag(C, C)
    desk.type("Name", "end")
    assert desk.rows() == [("v1", "v2", "0.7"), ("v2", "end", "0.5")]
    assert list(desk.places().values()) == list(before.values())
    expect(desk.status).to_contain_text("D = 2")
    expect(desk.canvas.get_by_role("button", name="v2")).to_contain_text("70%")

    desk.drag(B, (350, 380))
    assert desk.places()["v2"] == pytest.approx((before["v2"][0], before["v2"][1] + 280), abs=2)
    assert desk.places()["v1"] == before["v1"]
    desk.drag(A, A)
    desk.page.keyboard.press("Delete")
    desk.settle()
    assert desk.rows() == [("v2", "end", "0.5")]
    for keys, edges in ((["Control+z"] * 2, 2), (["Control+Shift+z"] * 2, 1)):
        desk.visitor.press(*keys)
        desk.settle()
        assert len(desk.rows()) == edges


def test_an_edge_is_picked_on_the_canvas_and_positions_reach_other_pages(desk):
    desk.draw_triangle()
    desk.canvas.click(position={"x": 20, "y": 120})
    desk.canvas.click(position={"x": 450, "y": 300})
    expect(desk.page.locator(".inspector label")).to_have_text("Weight of v1 → v3")
    desk.visitor.press("Backspace", "0", ".", "1", "Enter")
    desk.settle()
    assert ("v1", "v3", "0.1") in desk.rows()
    desk.page.locator(".inspector").get_by_role("button", name="Delete").click()
    desk.settle()
    assert [row[:2] for row in desk.rows()] == [("v1", "v2"), ("v2", "v3")]

    desk.visitor.go_to("Diffusion")
    nodes = desk.visitor.picture("cascade").locator("[data-pick] circle:first-of-type")
    expect(nodes).to_have_count(3)
    (ax, ay), (bx, by), (cx, cy) = nodes.evaluate_all(
        "all => all.map(c => [c.cx.baseVal.value, c.cy.baseVal.value])"
    )
    assert (bx, cy) == pytest.approx(((ax + cx) / 2, ay), abs=1)
    assert by < ay
    desk.visitor.go_to("Graph")
    desk.press("Undo")
    assert len(desk.rows()) == 3


def test_the_table_refuses_a_negative_weight_and_offers_to_rescale(desk):
    rows, places = desk.rows(), desk.places()
    desk.type("Weight of v1 → v7", "-0.2")
    expect(desk.status).to_contain_text("“-0.2” of v1 → v7 is negative")
    assert (desk.rows(), desk.places()) == (rows, places)

    desk.type("Weight of v1 → v7", "1,35")
    expect(desk.status).to_contain_text("v7 would sum to 1.35 + 0.25 + 0.4 = 2")
    desk.press("Rescale to 1")
    assert [w for _, v, w in desk.rows() if v == "v7"] == ["0.675", "0.125", "0.2"]
    assert desk.places() == places
    expect(desk.canvas).to_contain_text("0.68")

    desk.page.get_by_label("From", exact=True).focus()
    for text, key in (("v6", "Tab"), ("new", "Tab"), ("1/4", "Enter")):
        desk.page.keyboard.type(text)
        desk.page.keyboard.press(key)
    desk.settle()
    desk.press("Delete s → v1")
    assert desk.rows()[-1] == ("v6", "new", "0.25")
    expect(desk.status).to_contain_text("n = 9 nodes m = 9")

    desk.page.get_by_label("Source of v6 → new").fill("x")
    desk.visitor.press("Tab", "y", "Tab", ".", "3", "Enter")
    assert desk.rows()[-1] == ("x", "y", "0.3")
    desk.page.get_by_role("heading", name="Graph").click()
    desk.visitor.press("Backspace")
    desk.page.locator(".rows button").first.dblclick()
    desk.settle()
    assert (len(desk.rows()), desk.rows()[-1]) == (8, ("x", "y", "0.3"))


def test_karate_from_the_preview_to_live_regret(desk):
    desk.upload(real_graph("karate.gml"))
    expect(desk.visitor.picture("understood")).to_contain_text("34 nodes and 156 directed edges")
    desk.visitor.choose("Direction", "Directed")
    expect(desk.visitor.picture("understood")).to_contain_text("34 nodes and 78 directed edges")
    desk.visitor.choose("Direction", "Undirected")
    desk.press("Use this graph")
    expect(desk.status).to_contain_text("n = 34 nodes m = 156")
    desk.visitor.go_to("Diffusion")
    expect(desk.visitor.picture("cascade").locator("[data-pick]")).to_have_count(34)
    desk.visitor.press("ArrowRight")
    expect(desk.page.locator(".transport output")).to_contain_text("τ = 1 of")

    desk.visitor.go_to("Ellipses")
    expect(desk.visitor.picture("gallery").locator(".tile")).to_have_count(8)
    desk.visitor.go_to("Regret")
    standings = desk.visitor.picture("standings")
    expect(standings).to_contain_text("sampled")
    expect(standings.locator("b")).to_have_count(3)


def test_bad_files_leave_the_graph_loaded(desk):
    bad = {
        "empty.csv": (b"", "empty"),
        "negative.txt": (b"a b 0.5\nb c -1\n", "Line 2"),
        "cut.graphml": (b"<graphml><graph><node id='a'/><edge sou", "cut short"),
        "loops.txt": (b"a a 1\n", "no edges"),
    }
    for name, (content, cause) in bad.items():
        desk.upload({"name": name, "mimeType": "text/plain", "buffer": content})
        expect(desk.page.get_by_test_id("stAlert")).to_contain_text(cause)
        expect(desk.status).to_contain_text("n = 8 nodes")
        desk.press("Cancel")


def test_awkward_names_stay_text_and_downloads_load_back(desk, tmp_path):
    names = [*AWKWARD, 'say "hi"\\']
    desk.source("Paste")
    links = [{"source": name, "target": "hub", "weight": 0.05} for name in names]
    text = json.dumps({"directed": True, "nodes": [{"id": v} for v in [*names, "hub"]], "links": links})
    desk.page.get_by_label("Graph as text").fill(text)
    desk.press("Preview")
    expect(desk.visitor.picture("understood")).to_contain_text("</script>")
    desk.press("Use this graph")
    assert [row[0] for row in desk.rows()] == names
    assert set(names) <= set(desk.canvas.locator("text").all_text_contents())
    desk.type("Weight of <b>x</b> → hub", "*no*")
    expect(desk.status).to_contain_text("“*no*” of <b>x</b> → hub is not a number")
    desk.page.get_by_role("button", name=names[-1], exact=True).press("Enter")
    desk.type("Name", "<i>y</i>")

    desk.press("Download")
    for kind in ("CSV", "GraphML"):
        with desk.page.expect_download() as download:
            desk.page.get_by_role("button", name=kind).click()
        download.value.save_as(path := tmp_path / download.value.suggested_filename)
        assert ltviz.load_graph(path).edges == tuple((name, "hub", 0.05) for name in [*AWKWARD, "<i>y</i>"])


def test_nethept_pages_searches_and_gives_a_subgraph(desk):
    whole = ltviz.load_graph(real_graph("NetHEPT.txt"))
    desk.upload(real_graph("NetHEPT.txt"))
    desk.press("Use this graph")
    desk.press("Next edges")
    assert [row[:2] for row in desk.rows()] == [edge[:2] for edge in whole.edges[50:100]]
    desk.page.locator(".stage canvas").wait_for()
    desk.page.get_by_label("Find a node in the network").press_sequentially("184\n")
    expect(desk.page.get_by_label("Find a node", exact=True)).to_have_value("184")
    desk.source("Close-up")
    expect(desk.page.locator(".canvas")).to_contain_text("They lie around 184.")
    assert [row[:2] for row in desk.rows()] == [edge[:2] for edge in whole.edges if "184" in edge[:2]][:50]
    desk.page.get_by_label("From", exact=True).focus()
    desk.visitor.press("1", "Tab", "z", "Enter")
    expect(desk.page.get_by_label("Weight of 1 → z")).to_be_in_viewport()
    desk.press("Subgraph")
    desk.press("Cut it out")
    expect(desk.status).to_contain_text("n = 30 nodes")
    assert "184" in desk.places()


def test_quick_edits_all_count_and_zoom_does_not_offset_them(desk):
    desk.source("Draw")
    desk.press("Empty canvas")
    burst = """canvas => [100, 200, 300, 400].forEach(clientX =>
        canvas.dispatchEvent(new MouseEvent("dblclick", {clientX, clientY: 400, bubbles: true})))"""
    desk.canvas.evaluate(burst)
    desk.settle()
    assert [x for x, _ in desk.places().values()] == pytest.approx([100, 200, 300, 400], abs=2)

    desk.press("Zoom in")
    corner, before = desk.canvas.bounding_box(), desk.places()
    x, y = before["v3"]
    desk.drag((x - corner["x"], y - corner["y"]), (x - corner["x"], y - corner["y"] + 90))
    assert desk.places()["v3"] == pytest.approx((x, y + 90), abs=2)
    assert desk.places()["v4"] == before["v4"]


def test_a_drawing_and_its_cascade_open_from_a_link_and_survive_a_reload(desk, new_visitor):
    desk.draw_triangle()
    desk.type("Weight of v1 → v2", "1")
    desk.type("Weight of v2 → v3", "0.75")
    rows = desk.rows()
    author = desk.visitor
    author.go_to("Diffusion")
    expect(desk.page.locator(".transport output")).to_contain_text("τ = 0")
    author.press("End")
    expect(author.picture("cascade").locator(f"[data-pick] circle[style*='{ACTIVE}']")).to_have_count(3)
    link = in_address(desk.page, lambda now: now.scene(OWN).step > 0)

    reader = new_visitor()
    reader.open(link)
    for key in ("cascade", "figure1", "focus"):
        assert reader.picture(key).inner_html() == author.picture(key).inner_html()

    author.go_to("Graph")
    expect(desk.page).to_have_url(re.compile("/graph#s="))
    desk.page.reload()
    desk.canvas.wait_for()
    assert sorted(desk.rows()) == sorted(rows)
    (ax, ay), (bx, by), (cx, cy) = desk.places().values()
    assert (bx, cy) == pytest.approx(((ax + cx) / 2, ay), abs=2)
    assert by < ay
