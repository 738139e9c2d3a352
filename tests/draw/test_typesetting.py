import re

import pytest

from ltviz.draw.typesetting import lesson, typeset
from ltviz.paths import ASSETS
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


def pointable(markup):
    return re.findall(r'tabindex="(-?\d)" data-about="symbol:([^"]*)"', markup)


@pytest.mark.parametrize(
    ("latex", "symbols"),
    [
        (r"\lVert {w′} - \hat w \rVert_M \le \rho", "w′ ŵ M ρ"),
        (r"E_{\tau_2-1}, \tau_1, \theta_v", "E_τ2−1 τ1 θ"),
        (r"{\gamma(G)} \Delta_{\min}^2 \text{Opt}", "γ(G) Δmin Opt"),
        (r"\varphi(e)^\top\boldsymbol\theta", "φ shared:θ"),
    ],
)
def test_the_symbols_in_a_formula_can_be_pointed_at(latex, symbols):
    assert [name for _, name in pointable(typeset(f"${latex}$"))] == symbols.split()


def test_tab_stops_once_at_each_symbol():
    assert pointable(typeset(r"$M$, $M b$, $b$")) == [("0", "M"), ("-1", "M"), ("0", "b"), ("-1", "b")]


def test_a_letter_is_not_explained_in_another_sense():
    """The t of Opt is no round, the G of γ(G) no matrix, and the θ of the features no threshold."""
    assert not {name for _, name in pointable(lesson("theory/theorem2"))} & {"t", "G"}
    assert not {name for _, name in pointable(lesson("theory/features"))} & {"θ", "G"}
