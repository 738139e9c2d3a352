"""examples/algorithm1.py beside the pseudo-code, with the lines that carry out the current step lit."""

import re
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.embeds import Export
from ltviz.draw.markup import aside, tag
from ltviz.draw.parts import row
from ltviz.paths import APP

_PARTS = ("def __init__", "def radius", "def observe")
"""The file is too long for a screen, so it is shown from one of these to the next."""


class CodeLine(NamedTuple):
    code: str
    comment: str
    numbers: tuple[int, ...]
    """The paper's lines, from its margin."""


@cache
def source() -> str:
    return (APP / "examples" / "algorithm1.py").read_text(encoding="utf-8")


FILE = Export("Algorithm 1 in NumPy", "-algorithm1.py", source)


def view_switch(in_numpy: bool) -> Markup:
    views = {False: "Pictures", True: "In NumPy"}
    return row(controls.switch("Beside the lines", "in_numpy", views, in_numpy))


@cache
def numpy_listing(line: int) -> Markup:
    """The part of the file that the paper's `line` belongs to."""
    parts = _parts()
    part = next((part for part in parts if any(line in each.numbers for each in part)), parts[-1])
    rows = (
        tag(
            "div",
            tag("span", ", ".join(map(str, numbers)), class_="number"),
            tag("code", code, tag("span", comment, class_="comment")),
            aria_current="step" if line in numbers else None,
        )
        for code, comment, numbers in part
    )
    return tag("div", rows, class_="listing in-numpy", data_part="numpy") + aside(
        "From examples/algorithm1.py, which has Theorem 2's radius and plans in every round."
    )


def _parts() -> list[list[CodeLine]]:
    lines = source().splitlines()
    starts = [i for i, line in enumerate(lines) if line.lstrip().startswith(_PARTS)]
    return [list(map(_parsed, lines[start:stop])) for start, stop in pairwise([*starts, len(lines)])]


def _parsed(line: str) -> CodeLine:
    """
    >>> _parsed("        y = 1  # Enough?    # 11, 13")
    CodeLine(code='    y = 1  ', comment='# Enough?', numbers=(11, 13))
    """
    text, *margin = re.split(r" +# ([\d, ]+)$", line.removeprefix("    "))
    code, *comment = re.split(r'(?=#|""")', text, maxsplit=1)
    return CodeLine(code, "".join(comment), tuple(map(int, margin[0].split(","))) if margin else ())
