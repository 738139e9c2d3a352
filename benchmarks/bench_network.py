"""The whole network in Chromium: its first picture, and a step of a cascade on it."""

import statistics
import time
from collections.abc import Iterator

import ltviz
from benchmarks.bench_pages import STEP
from benchmarks.measure import Row, Skip, duration, graph_file
from ltviz.scenario import saving
from ltviz.scenario.model import Scenario, new_scene
from tests.browser import driver

DRAWN = "document.querySelector('.network')?.network?.dots"


def rows() -> Iterator[Row]:
    if driver.find_browser() is None:
        raise Skip("there is no Chromium on PATH")
    thousand = ltviz.generate("barabasi-albert", 1000, two_way=True, weights="in-degree", rng=0)
    with driver.chromium() as browser, driver.serve() as (address, _):
        visitor = driver.Visitor(browser, address)
        visitor.open("diffusion")  # The kernels are compiled.
        first_picture(visitor, thousand)
        yield _steps(visitor, "1,000 nodes", 0.1)
        first = first_picture(visitor, ltviz.load_graph(graph_file("NetHEPT.txt")))
        yield Row("From opening NetHEPT's scenario to its whole network", "5 s", duration(first), first <= 5)
        yield _steps(visitor, "NetHEPT", 0.3)
        assert not visitor.faults, visitor.faults


def first_picture(visitor: driver.Visitor, graph: ltviz.Graph) -> float:
    """Reading the file and finding the layout are part of it."""
    page, file = visitor.open("diffusion"), saving.to_file(Scenario().with_own(new_scene(graph)))
    page.get_by_role("button", name="Share").click()
    upload = page.get_by_test_id("stPopoverBody").locator("input[type=file]")
    upload.wait_for(state="attached")
    start = time.perf_counter()
    upload.set_input_files({"name": "scenario.json", "mimeType": "application/json", "buffer": file})
    page.wait_for_function(f"Boolean({DRAWN})", timeout=180_000)
    return time.perf_counter() - start


def _steps(visitor: driver.Visitor, name: str, target: float) -> Row:
    visitor.wait_for_the_reel()
    last, times = int(visitor.page.locator(".scrubber").get_attribute("max") or 0), []
    for key in ["ArrowRight"] * last + ["ArrowLeft"] * last:
        times.append(visitor.page.evaluate(STEP, key))
        visitor.page.wait_for_timeout(450)  # The motion ends.
    median = statistics.median(times)
    measured = f"{duration(median)}; the slowest {duration(max(times))}"
    return Row(f"A step on the whole network, {name}", duration(target), measured, median <= target)
