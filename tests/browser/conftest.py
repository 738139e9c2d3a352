import os

import pytest

from tests.browser import driver


@pytest.fixture(scope="session")
def browser():
    if driver.find_browser() is None:
        advice = (
            "No Chromium on PATH. Install it, for example with `apt install chromium`, to run these tests."
        )
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    with driver.chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def served(browser):
    with driver.serve() as url_and_process:
        yield url_and_process


@pytest.fixture(scope="session")
def address(served):
    return served[0]


def check(visitor):
    """A visit must end without a traceback, a script error or a request to the outside."""
    faults, visitor.faults = visitor.faults, []
    assert faults + visitor.page.get_by_test_id("stException").all_inner_texts() == []


@pytest.fixture
def new_visitor(browser, address):
    made = []

    def make(at=address, **options):
        made.append(driver.Visitor(browser, at, **options))
        return made[-1]

    yield make
    for visitor in made:
        with visitor.context:
            check(visitor)


@pytest.fixture(scope="module")
def tab(browser, address):
    visitor = driver.Visitor(browser, address, permissions=["clipboard-read", "clipboard-write"])
    with visitor.context:
        yield visitor


@pytest.fixture
def visitor(tab, request):
    """The tests of a file share one tab. Each begins by following a link, which replaces the scenario."""
    failures = request.session.testsfailed
    yield tab
    check(tab)
    if request.session.testsfailed > failures:  # What it left open must not fail the next.
        tab.page.evaluate("localStorage.clear()")
        tab.page.goto("about:blank")
