"""The app in Chromium: a key press to its picture, pictures a second, a whole race, and a first start."""

import os
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import partial

import numpy as np
from playwright.sync_api import Browser, expect

import ltviz
from benchmarks.measure import Row, Skip, duration
from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario
from ltviz.scenario.racers import learner_of
from tests.browser import driver

Visit = Callable[[], AbstractContextManager[driver.Visitor]]

STEP = """async (key) => {
    const changed = new Promise((done) => document.addEventListener("ltviz:picture", done, { once: true }));
    const start = performance.now();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await changed;
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return (performance.now() - start) / 1000;
}"""

PLAY = """async (seconds) => {
    const bar = document.querySelector(".transport");
    const [button, label] = [bar.querySelector("[name=Play]"), bar.querySelector("output")];
    const seen = new Set(), end = performance.now() + 1000 * seconds;
    button.click();
    while (performance.now() < end) {
        await new Promise(requestAnimationFrame);
        seen.add(label.textContent);
    }
    button.click();
    return seen.size / seconds;
}"""

PAGES = ("diffusion", "ellipses", "regret", "algorithm")


def rows() -> Iterator[Row]:
    if driver.find_browser() is None:
        raise Skip("there is no Chromium on PATH")
    with driver.chromium() as browser:
        yield from _first_start(browser)
        with driver.serve() as (address, _):
            visit = partial(_visit, browser, address)
            yield from (_first_picture(visit, page) for page in PAGES)
            yield from (_steps(visit, page) for page in PAGES)
            for horizon in (100_000, 1_000_000):
                # Half-way along the transport bar, with 4 s of playing still ahead.
                start = Scenario("rivals", horizon=horizon)
                start = start.with_scene("rivals", round=int(horizon**0.4), raced=horizon // 2)
                yield from (_playing(visit, page, start) for page in ("ellipses", "regret"))
            yield _whole_race(visit)


@contextmanager
def _visit(browser: Browser, address: str) -> Iterator[driver.Visitor]:
    visitor = driver.Visitor(browser, address)
    yield visitor
    visitor.context.close()
    assert not visitor.faults, visitor.faults


def _first_start(browser: Browser) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as empty:
        start = time.perf_counter()
        with driver.serve(env={**os.environ, "NUMBA_CACHE_DIR": empty}) as (address, _):
            visitor = driver.Visitor(browser, address)
            visitor.page.goto(address)
            visitor.page.locator(".picture svg").first.wait_for()
            first = time.perf_counter() - start
            yield Row("From the command to Home, with nothing compiled", "5 s", duration(first), first <= 5)
            visitor.open(link_path("ellipses", Scenario("karate")))
            compiled = time.perf_counter() - start - first
            yield Row(
                "From there to Ellipses on karate, compiling", "20 s", duration(compiled), compiled <= 20
            )
            visitor.context.close()


def _first_picture(visit: Visit, page: str) -> Row:
    """Each visitor is new, with an empty cache and an `rng` of its own. The first only warms the server."""
    times = []
    for rng in range(1, 7):
        with visit() as visitor:
            start = time.perf_counter()
            visitor.page.goto(visitor.address + link_path(page, Scenario(rng=rng)))
            visitor.page.locator(".picture svg[role], .chart svg").first.wait_for(timeout=180_000)
            times.append(time.perf_counter() - start)
    median = statistics.median(times[1:])
    return Row(
        f"From a link to the first picture of {page.capitalize()}", "3 s", duration(median), median <= 3
    )


def _steps(visit: Visit, page: str) -> Row:
    with visit() as visitor:
        visitor.open(link_path(page, Scenario().with_scene("rivals", raced=50_000)))
        visitor.wait_for_the_reel()
        times = []
        for key in (["ArrowRight"] * 3 + ["ArrowLeft"] * 3) * 12:
            times.append(visitor.page.evaluate(STEP, key))
            visitor.page.wait_for_timeout(450)  # The motion ends.
    median, slow = statistics.median(times[6:]), float(np.percentile(times[6:], 95))
    measured = f"{duration(median)}; {duration(slow)} at the 95th percentile"
    return Row(
        f"A step on {page.capitalize()}, key press to screen", "25 ms median", measured, median <= 0.025
    )


def _playing(visit: Visit, page: str, start: Scenario) -> Row:
    with visit() as visitor:
        visitor.open(link_path(page, start))
        visitor.wait_for_the_reel()
        rate = visitor.page.evaluate(PLAY, 4)
    work = f"Playing {page.capitalize()}, T = {start.horizon:,}"
    return Row(work, "30 pictures a second", f"{rate:.1f}", rate >= 30)


def _whole_race(visit: Visit) -> Row:
    scenario, graph = Scenario("karate", rng=10), ltviz.example("karate")
    with visit() as visitor:
        visitor.open(link_path("regret", replace(scenario, horizon=100)))
    with visit() as visitor:
        visitor.page.goto(visitor.address + link_path("regret", scenario))
        label = visitor.page.locator(".transport output")
        expect(label).to_contain_text("t = ")
        start = time.perf_counter()
        visitor.page.keyboard.press("End")
        visitor.page.get_by_text("t = 100,000 of").wait_for(timeout=600_000)
        on_page = time.perf_counter() - start
    learners = {name: learner_of(name, scenario, graph) for name in scenario.racers}
    ltviz.compare(graph, learners, horizon=100)
    start = time.perf_counter()
    ltviz.compare(graph, learners, horizon=scenario.horizon, rngs=range(10, 10 + scenario.repetitions))
    alone = time.perf_counter() - start
    measured = f"{on_page / alone:.2f}×: {duration(on_page)}, against {duration(alone)}"
    return Row("The default race on karate, after End", "1.5× compare", measured, on_page <= 1.5 * alone)
