import re
from dataclasses import replace
from xml.etree import ElementTree

import pandas as pd
import pytest
from playwright.sync_api import expect

from ltviz import OIMETC, Graph, Run, example
from ltviz.draw.colours import ACTIVE
from ltviz.scenario import links, saving
from ltviz.scenario.model import OWN, Scenario, new_scene
from tests.browser import driver

GRAPH = Graph([("Łódź", "東京", 1.0), ("東京", "<b>x</b>", 1.0)], name="three towns")
DRAWN = Scenario().with_own(new_scene(GRAPH))


def in_address(page, wanted):
    """Wait until the scenario in the address bar is as `wanted` says."""
    while not (
        (fragment := page.evaluate("location.hash.slice(1)")) and wanted(links.from_fragment(fragment))
    ):
        page.wait_for_function("seen => location.hash.slice(1) !== seen", arg=fragment)
    return page.evaluate("location.href")


def open_menu(visitor):
    visitor.page.get_by_role("button", name="Share").click()
    expect(visitor.page.get_by_role("button", name="Download scenario")).to_be_visible()
    visitor.settle()


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value


def upload(visitor, data):
    open_menu(visitor)
    file = {"name": "saved.json", "mimeType": "application/json", "buffer": data}
    visitor.page.locator(".st-key-share-menu input[type=file]").set_input_files(file)


def test_a_link_gives_a_new_servers_first_visitor_the_whole_app_and_outlasts_a_restart(visitor, new_visitor):
    author = visitor
    page = author.follow(links.link_path("diffusion", DRAWN))
    entries = page.evaluate("history.length")
    author.press("ArrowRight", "ArrowRight")
    author.picture("cascade").get_by_role("button", name="<b>x</b>").locator("circle").first.click()
    link = in_address(page, lambda now: (now.scene(OWN).step, now.scene(OWN).focus) == (2, "<b>x</b>"))
    assert page.evaluate("history.length") == entries
    open_menu(author)
    page.get_by_role("button", name="Copy link").click()
    assert page.evaluate("navigator.clipboard.readText()") == link
    author.press("Escape")

    with driver.serve() as (address, _):
        reader = new_visitor(address)
        reader.open(link.replace(author.address, address))
        expect(reader.page.locator(".transport output")).to_have_text(["τ = 2 of 2"])
        expect(reader.page.get_by_test_id("stTopNavLink").filter(has_text="Home").first).to_be_visible()
        for key in ("figure1", "focus"):
            assert reader.picture(key).inner_html() == author.picture(key).inner_html()
        reader.wait_for_the_reel()

    # That server is gone, and the next has never heard of this visit.
    reader.page.keyboard.press("ArrowLeft")
    expect(reader.page.locator(".notice")).to_contain_text("The server does not answer")
    with driver.serve(port=int(address.rpartition(":")[2])):
        in_address(reader.page, lambda now: now.scene(OWN).step == 1)
        expect(reader.page.locator(".transport output")).to_have_text(["τ = 1 of 2"])
        expect(reader.page.locator(".notice")).to_be_hidden()
        reader.page.goto("about:blank")


def test_the_address_survives_other_pages_the_back_button_and_a_reload(visitor):
    page = visitor.follow(links.link_path("diffusion", DRAWN))
    page.get_by_test_id("stTopNavLink").filter(has_text="Graph").first.click()
    expect(page).to_have_url(re.compile("/graph#s="))
    page.go_back()
    expect(page.locator(".transport output")).to_have_text(["τ = 0 of 2"])
    visitor.press("ArrowRight")
    in_address(page, lambda now: now.scene(OWN).step == 1)
    page.reload()
    expect(page.locator(".transport output")).to_have_text(["τ = 1 of 2"])
    expect(visitor.picture("cascade")).to_contain_text("Łódź")
    page.evaluate(driver.PASTE, "/diffusion")
    expect(page.locator(".transport output")).to_have_text(["τ = 0 of 3"])


def test_a_bad_link_pasted_over_a_good_one_loses_nothing(visitor):
    path = links.link_path("diffusion", DRAWN)
    page = visitor.follow(path[1:])
    for bad, cause in ((path[:-30], "cut short"), (path + "A" * 500_000, "longer than")):
        page.goto(visitor.address + bad)
        expect(page.get_by_test_id("stAlert")).to_contain_text(cause)
        expect(visitor.picture("cascade")).to_contain_text("Łódź")
        page.wait_for_url(visitor.address + path)


def test_a_downloaded_scenario_opens_again_and_a_bad_file_loses_nothing(visitor, new_visitor):
    author, reader = visitor, new_visitor()
    author.follow(links.link_path("diffusion", DRAWN))
    author.press("ArrowRight")
    open_menu(author)
    file = download(author.page, "Download scenario")
    assert file.suggested_filename == "three-towns.ltviz.json"
    data = file.path().read_bytes()
    author.press("Escape")
    assert saving.from_file(data) == DRAWN.with_scene(OWN, step=1)

    page = reader.open("diffusion")
    upload(reader, data)
    expect(page.locator(".transport output")).to_have_text(["τ = 1 of 2"])
    upload(reader, data[:100])
    expect(page.get_by_test_id("stAlert")).to_contain_text("cut short")
    expect(reader.picture("cascade")).to_contain_text("Łódź")


def test_presenter_mode_is_large_fits_stays_in_the_link_and_can_be_left(visitor):
    page = visitor.follow("diffusion")
    card, settings = visitor.picture("focus"), page.get_by_role("button", name="Node", exact=True)

    def type_size():
        return card.evaluate("card => parseFloat(getComputedStyle(card).fontSize)")

    usual = type_size()
    open_menu(visitor)
    page.get_by_role("button", name="Presenter mode").click()
    in_address(page, lambda now: now.presenting)
    page.reload()
    expect(card).to_be_visible()
    visitor.press("PageDown", "PageDown", "PageDown")
    expect(page.locator(".transport output")).to_have_text(["τ = 3 of 3"])
    expect(settings).to_be_hidden()
    assert type_size() >= 1.2 * usual
    box = card.bounding_box()
    assert box["y"] + box["height"] <= 720
    visitor.press("Escape")
    expect(settings).to_be_visible()


def test_the_exported_page_steps_offline(visitor, new_visitor, tmp_path):
    author, reader = visitor, new_visitor(offline=True)
    author.follow(links.link_path("diffusion", DRAWN))
    open_menu(author)
    download(author.page, "This cascade as a web page").save_as(tmp_path / "cascade.html")
    author.press("Escape")
    page, requests = reader.page, []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "cascade.html").as_uri())
    for key, tau in (("Home", 0), ("PageDown", 1), ("ArrowRight", 2), ("ArrowLeft", 1), ("Space", 2)):
        page.keyboard.press(key)
        expect(page.locator("output")).to_have_text(f"τ = {tau} of 2")
        yellow = page.locator(f"main svg[data-zoom] circle[style*='{ACTIVE}']")
        expect(yellow).to_have_count(tau + 1)
    expect(page.locator("main")).to_contain_text("<b>x</b>")
    assert requests == [page.url]


def test_a_chart_is_saved_as_svg_png_and_csv(visitor):
    scenario = Scenario(horizon=100, repetitions=1, racers=("etc",)).with_scene("rivals", raced=100)
    page = visitor.follow(links.link_path("regret", scenario))
    expect(page.locator(".transport output")).to_have_text(["t = 100 of 100"])
    open_menu(visitor)
    drawing = ElementTree.parse(download(page, "Regret chart as SVG").path())
    (curve,) = (g[0] for g in drawing.iter() if "mark-line role-mark" in g.get("class", ""))
    assert curve.get("d").count(",") == 100
    assert {"OIM-ETC", "Regret chart", "A line is one run."} <= set(drawing.getroot().itertext())
    assert download(page, "Regret chart as PNG").path().read_bytes().startswith(b"\x89PNG")
    table = pd.read_csv(download(page, "Regret chart as CSV").path())
    run = Run(example("rivals"), OIMETC(), horizon=100)
    run.advance()
    assert table["regret"].iloc[-1] == pytest.approx(run.regret[-1], abs=1e-3)
    page.get_by_role("button", name="Show the Python").click()
    expect(page.get_by_role("dialog").last).to_contain_text("run.advance(100)")
    page.get_by_role("dialog").last.get_by_role("button", name="Close").click()
    visitor.settle()


def test_widgets_that_were_out_of_sight_do_not_undo_a_link_or_a_file(visitor):
    linked = Scenario("triangle", horizon=500, rng=5).with_scene("triangle", round=10)
    page = visitor.follow(links.link_path("ellipses", linked))
    for rng, then in ((5, replace(linked, rng=8)), (8, None)):
        visitor.press("PageDown")
        visitor.press("PageDown")
        page.get_by_role("button", name="Settings").click()
        expect(page.get_by_label("Random seed")).to_have_value(str(rng))
        visitor.press("Escape", "End")
        expect(page.locator(".transport output")).to_have_text(["t = 500"])
        in_address(
            page, lambda now, rng=rng: (now.horizon, now.rng, now.scene("triangle").round) == (500, rng, 500)
        )
        if then:
            upload(visitor, saving.to_file(then))
            expect(page.locator(".transport output")).to_have_text(["t = 10"])
