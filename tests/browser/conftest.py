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


@pytest.fixture
def new_visitor(browser, address):
    """Makes visitors. Each must end without a traceback, a script error or a request to the outside."""
    made = []

    def make(at=address, **options):
        made.append(driver.Visitor(browser, at, **options))
        return made[-1]

    yield make
    for visitor in made:
        faults = visitor.faults + visitor.page.get_by_test_id("stException").all_inner_texts()
        visitor.context.close()
        assert faults == []


@pytest.fixture
def visitor(new_visitor):
    return new_visitor()
