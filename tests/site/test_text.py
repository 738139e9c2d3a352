import re

import pytest

from ltviz.paths import ASSETS
from ltviz.site.text import lesson, typeset
from tests.reels.support import text_of

LESSONS = ASSETS / "lessons"


@pytest.mark.parametrize(
    "name", sorted(path.relative_to(LESSONS).with_suffix("").as_posix() for path in LESSONS.rglob("*.md"))
)
def test_no_markdown_or_latex_is_left_in_a_lesson(name):
    assert re.findall(r"\$|\\\w+|\*\*|\|-", text_of(lesson(name))) == []


def test_formulas_become_mathml_also_in_tables():
    page = typeset("| $a<b$ |\n|---|\n| $\\tau_1$ |\n\n$$x^2$$")
    assert re.findall(r"<(th|td|msub|msup|math)\b", page) == [
        "th",
        "math",
        "td",
        "math",
        "msub",
        "math",
        "msup",
    ]
    assert "".join(text_of(page).split()) == "a<bτ1x2"
