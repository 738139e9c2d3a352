"""The real app in Chromium: a key press to its picture, pictures a second, pausing, and a first start."""

import os
import statistics
import tempfile
import time
from collections.abc import Iterator

import numpy as np
from playwright.sync_api import Browser, expect

from benchmarks.measure import Row, Skip, duration
from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario
from tests.browser import driver

STEP = """async ([key, selector]) => {
    const picture = document.querySelector(selector);
    const changed = new Promise((done) => new MutationObserver(done).observe(
        picture, { subtree: true, childList: true, attributes: true, characterData: true }));
    const start = performance.now();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await changed;
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""

PLAY = """async ([selector, seconds]) => {
    const button = document.querySelector(".transport [name=Play]"), times = [];
    const wait = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
    new MutationObserver(() => times.push(performance.now())).observe(
        document.querySelector(selector), { subtree: true, characterData: true, childList: true });
    button.click();
    await wait(1000 * seconds);
    const pictures = times.length, paused = performance.now();
    button.click();
    await wait(1500);
    return [pictures / seconds, Math.max(0, times.at(-1) - paused) / 1000];
}"""


def rows() -> Iterator[Row]:
    if driver.find_browser() is None:
        raise Skip("there is no Chromium on PATH")
    with driver.chromium() as browser:
        yield from _first_start(browser)
        with driver.serve() as (address, _):
            yield _steps(driver.Visitor(browser, address), "diffusion", "focus")
            yield _steps(driver.Visitor(browser, address), "algorithm", "listing")
            for horizon in (100_000, 1_000_000):
                # Half-way along the transport bar, with 4 s of playing still ahead.
                start = Scenario(horizon=horizon).with_scene("triangle", round=horizon // 100)
                yield _playing(driver.Visitor(browser, address), "ellipses", start, "numbers")
                start = Scenario(horizon=horizon).with_scene("rivals", raced=horizon // 2)
                yield _playing(driver.Visitor(browser, address), "regret", start, "standings")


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
                "From there to Ellipses on karate, compiling", "30 s", duration(compiled), compiled <= 30
            )
            visitor.context.close()


def _steps(visitor: driver.Visitor, page: str, picture: str) -> Row:
    visitor.open(page)
    times = []
    for key in (["ArrowRight"] * 3 + ["ArrowLeft"] * 3) * 12:
        times.append(visitor.page.evaluate(STEP, [key, f".st-key-{picture} .picture"]))
        visitor.settle()
    visitor.context.close()
    median, slow = statistics.median(times[6:]), float(np.percentile(times[6:], 95))
    measured = f"{duration(median)}; {duration(slow)}"
    target = "100 ms median; 200 ms at the 95th percentile"
    return Row(
        f"A step on {page.capitalize()}, key press to picture",
        target,
        measured,
        median <= 0.1 and slow <= 0.2,
    )


def _playing(visitor: driver.Visitor, page: str, start: Scenario, picture: str) -> Row:
    visitor.open(link_path(page, start))
    expect(visitor.page.get_by_role("button", name="Play", exact=True)).to_be_visible(timeout=120_000)
    rate, pause = visitor.page.evaluate(PLAY, [f".st-key-{picture} .picture", 4])
    visitor.context.close()
    work, measured = f"Playing {page.capitalize()}, T = {start.horizon:,}", f"{rate:.1f}; {duration(pause)}"
    return Row(work, "8 pictures a second; pause in 300 ms", measured, rate >= 8 and pause <= 0.3)
