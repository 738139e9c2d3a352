"""The default course site: the time to export it, its weight, and each page's first picture from disk."""

import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measure import Row, Skip, duration, optional
from ltviz.site.pages import file_name
from ltviz.site.plan import PAGES

SECONDS, MEGABYTES, FIRST_PICTURE = 60, 15, 1
OPENINGS = 3
NOTE_THE_FIRST = """document.addEventListener("ltviz:picture", () => {
    requestAnimationFrame(() => setTimeout(() => (window.first ??= performance.now() / 1000)));
})"""


def rows() -> Iterator[Row]:
    optional("playwright")
    from tests.browser import driver

    with TemporaryDirectory() as name:
        folder = Path(name)
        _export(folder)  # This one compiles.
        seconds = _export(folder)
        yield Row("Export the site, once compiled", duration(SECONDS), duration(seconds), seconds < SECONDS)
        size = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6
        yield Row("The site's weight", f"{MEGABYTES} MB", f"{size:.1f} MB", size < MEGABYTES)
        if driver.find_browser() is None:
            raise Skip("Chromium is not on PATH")
        with driver.chromium() as browser:
            waits = {
                page: median(_first_picture(browser, folder / file_name(page)) for _ in range(OPENINGS))
                for page in PAGES
            }
    slowest = max(waits, key=waits.get)
    measured = f"{duration(min(waits.values()))} to {duration(waits[slowest])}, on {slowest.capitalize()}"
    yield Row(
        "A site page's first picture", duration(FIRST_PICTURE), measured, waits[slowest] < FIRST_PICTURE
    )


def _export(folder: Path) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "ltviz", "export-site", folder], check=True, capture_output=True)
    return time.perf_counter() - start


def _first_picture(browser, path: Path) -> float:
    """From the start of navigation, with nothing cached."""
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script(NOTE_THE_FIRST)
        page.goto(path.as_uri())
        return page.wait_for_function("window.first").json_value()
