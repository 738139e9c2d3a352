"""docs/paper.md names only code, pages and lessons that exist."""

import pkgutil
import re

import pytest

from ltviz.ui.navigation import PAGES
from tests.support import ROOT

LINES = (ROOT / "docs" / "paper.md").read_text(encoding="utf-8").splitlines()
ROWS = [line.strip("| ").split(" | ") for line in LINES if line.startswith("| ")][1:]


def lessons_of(page):
    return [each.label for each in pkgutil.resolve_name(f"ltviz.reels.{page}:LESSONS").by_name.values()]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_the_code_and_the_pages_exist(row):
    _, _, places, code = row
    for name in code.split(", "):
        found = pkgutil.resolve_name(f"ltviz.{name.strip('`')}")
        assert callable(found) or isinstance(found, property)
    for place in places.split("; "):
        page, _, lesson = place.partition(": ")
        assert page.lower() in PAGES
        assert not lesson or lesson in lessons_of(page.lower())


@pytest.mark.parametrize(("kind", "count"), [("Algorithm", 5), ("Theorem", 3), ("Figure", 4), ("Table", 1)])
def test_nothing_is_left_out(kind, count):
    listed = re.findall(rf"{kind} (\d+)", " ".join(row[0] for row in ROWS))
    assert set(map(int, listed)) == set(range(1, count + 1))
