"""The course site, exported for a lecturer's graph and played from disk."""

import io
import re
import sys
import threading
from contextlib import redirect_stderr
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

import ltviz
from ltviz.__main__ import main
from ltviz.scenario.model import Scenario, new_scene
from ltviz.scenario.saving import to_file
from ltviz.scenario.stops import read_stop, stop_files
from ltviz.site import export
from ltviz.site.plan import PAGES, starts
from tests.browser import driver

NAME = "</script><b>Our class"
ODD = "<i>$d$"
EDGES = [("a", "b", 1.0), ("a", "c", 0.5), ("b", ODD, 0.7), ("c", ODD, 0.3)]
SETTLED = "main[aria-busy=false]"
CONTROLS = "#stage :is([data-set], [data-pick]), .transport [data-set]"


def quicker(start):
    """Fewer variants but on Diffusion, and lessons whose experiments are cut short."""
    seconds = 0.5 if PAGES[start.page].lessons.field else start.allowance.seconds
    variants = start.allowance.variants if start.page == "diffusion" else 4
    return start._replace(allowance=start.allowance._replace(seconds=seconds, variants=variants))


@pytest.fixture(scope="module")
def folder(browser, tmp_path_factory):
    place = tmp_path_factory.mktemp("course")
    scenario = Scenario(horizon=4, repetitions=1).with_own(new_scene(ltviz.Graph(EDGES, name=NAME)))
    (place / "mine.json").write_bytes(to_file(scenario))
    words = ["export-site", str(place / "week 1"), "--scenario", str(place / "mine.json")]
    with pytest.MonkeyPatch.context() as patch, redirect_stderr(io.StringIO()) as progress:
        patch.setattr(sys, "argv", ["ltviz", *words])
        patch.setattr(export, "starts", lambda own: map(quicker, starts(own)))
        main()
    assert "100%" in progress.getvalue()
    return place / "week 1"


@pytest.fixture
def student(browser, folder):
    student = driver.Visitor(browser, folder.as_uri())
    student.page.on(
        "requestfailed", lambda request: "ABORTED" in request.failure or student.faults.append(request.url)
    )
    yield student
    student.context.close()
    assert student.faults == []


def settle(student):
    expect(student.page.locator(SETTLED)).to_be_attached()
    student.settle()


def click(student, name):
    student.page.get_by_role("button", name=name, exact=True).first.click()
    settle(student)


def test_the_tour_is_completed_from_disk(student):
    page, stops = student.open("index.html"), [read_stop(path) for path in stop_files()]
    page.get_by_role("link", name="Take the tour").click()
    banner = page.locator(".tour")
    for number, stop in enumerate(stops, start=1):
        expect(banner).to_contain_text(f"{number}/{len(stops)}")
        if stop.until or stop.at_least:
            settle(student)
            expect(page.locator("#contents")).to_contain_text(f"Graph: {stop.scenario.chosen}")
            if stop.guess:
                banner.locator("[data-stage=guess] button").first.click()
            expect(banner.locator(".now")).to_have_attribute("data-stage", "action")
            if "focus" in stop.until:
                click(student, stop.until["focus"])
            elif "clicks" in stop.at_least:
                for name in ("a", "Seed b", "Repeat ×3"):
                    click(student, name)
            elif "line" in stop.until:
                while not page.locator(".tour.done").count():
                    before = page.evaluate("site.values")
                    click(student, "Forward")
                    assert page.evaluate("site.values") != before
            else:
                click(student, "Last")
            expect(page.locator(".tour.done")).to_be_visible()
        banner.locator(".next").click()
    expect(page.get_by_role("link", name="Take the tour")).to_be_visible()


def test_choices_keep_the_position_and_the_address_keeps_both(student):
    page = student.open("diffusion.html")
    label, card = page.locator(".transport output"), student.picture("focus")
    student.press("ArrowRight")
    at, before = label.inner_text(), card.inner_text()
    assert at.startswith("τ = 1 ")
    click(student, "Learner's view")
    click(student, "c")
    expect(page.get_by_role("combobox", name="Node")).to_have_value("c")
    expect(card).not_to_have_text(before)
    expect(label).to_have_text(at)
    chosen = card.inner_text()
    expect(page).to_have_url(re.compile("#.*focus=c.*step=1"))
    page.reload()
    expect(label).to_have_text(at)
    assert card.inner_text() == chosen

    student.open("diffusion.html#focus=nobody&step=x")
    expect(page.get_by_role("combobox", name="Node")).not_to_have_value("c")

    page.get_by_role("link", name="Regret").click()
    expect(label).to_have_text("t = 4 of 4")
    click(student, "Seeds")
    expect(page.locator("[data-embed=seeds] svg")).to_be_visible()
    student.press("Home", "ArrowRight", "ArrowRight")
    page.get_by_role("button", name="Inspect this round").first.click()
    expect(page.get_by_role("combobox", name="Round 2")).to_be_visible()
    expect(page.locator("#limit")).to_contain_text("only rounds 1 and 2 of 4")

    page.get_by_role("link", name="Play").click()
    for name in ("Questions", "Check", "Next question"):
        click(student, name)
    expect(page.locator(".quiz")).to_contain_text("question 2 of 8")
    click(student, "Start again")
    expect(page.locator(".quiz")).to_contain_text("question 1 of 8")
    expect(page.get_by_role("button", name="Start again")).to_have_count(0)


def test_every_screen_names_the_graph_fits_a_phone_and_shows_only_controls_that_work(student):
    page = student.page
    page.set_viewport_size({"width": 390, "height": 800})
    for name, planned in PAGES.items():
        student.open("index.html" if name == "home" else f"{name}.html")
        expect(page.locator("#pages")).to_contain_text(NAME)
        for lesson in planned.lessons.by_name.values():
            if lesson.label:
                click(student, lesson.label)
                expect(page.locator("#question")).to_have_text(lesson.question)
                expect(page.locator("[data-text]:visible")).to_have_count(int(name != "play"))
            assert page.evaluate("document.documentElement.scrollWidth") <= 390, (name, lesson.label)
            if (controls := page.locator(CONTROLS).filter(visible=True)).count():
                controls.last.dispatch_event("click")
                settle(student)
                expect(page.locator(".notice:visible")).to_have_count(0)
                student.open(f"{name}.html")


def test_a_host_serves_it_under_any_path_and_vega_only_where_it_is_needed(student, folder):
    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    asked = []
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder.parent)) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            page = student.open(f"http://localhost:{server.server_port}/week%201/")
            page.get_by_role("link", name="Diffusion", exact=True).click()
            expect(student.picture("cascade")).to_be_visible()
            assert not [path for path in asked if "vega" in path]
            page.get_by_role("link", name="Regret").click()
            expect(page.locator(".chart svg").first).to_be_visible()
        finally:
            server.shutdown()
    assert all(path.startswith("/week%201/") for path in asked)
