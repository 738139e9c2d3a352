"""Markdown as HTML, for the app, its tour and the course site.

LaTeX between dollars becomes MathML, which a browser typesets by itself. The paper's symbols in it can be
pointed at, like those in a picture.
"""

import html
import re
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markupsafe import Markup, escape
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ltviz.draw.markup import tag
from ltviz.draw.symbols import MEANINGS, explained, symbol
from ltviz.paths import ASSETS

_SPELLINGS = {"w^": "ŵ", "S^": "Ŝ", "E_τ_1": "E_τ1", "E_τ_2−1": "E_τ2−1", "τ_1": "τ1", "τ_2": "τ2"}
_SPELLINGS |= {"Δ_min": "Δmin", "Δ_max": "Δmax", "r_u": "r_v", "bold-italicθ": "shared:θ"}
"""The names in `MEANINGS` of the symbols that `_spelled` writes otherwise."""


@cache
def lesson(name: str) -> Markup:
    """A text of `assets/lessons`."""
    return tag("div", typeset((ASSETS / "lessons" / f"{name}.md").read_text(encoding="utf-8")), class_="text")


def typeset(markdown: str) -> Markup:
    """Tab stops only at the first mention of each symbol."""
    seen = set()

    def once(stop: re.Match[str]) -> str:
        again = stop[1] in seen
        seen.add(stop[1])
        return f' tabindex="-1" {stop[1]}' if again else stop[0]

    return Markup(re.sub(r' tabindex="0" (data-about="[^"]*")', once, _MARKDOWN.render(markdown)))


def typeset_line(markdown: str) -> Markup:
    return Markup(_MARKDOWN.renderInline(markdown))


def _formula(latex: str, options: dict[str, Any]) -> str:
    if latex in MEANINGS:
        return symbol(latex)
    try:
        return _mathml(convert_to_element(latex, display="block" if options["display_mode"] else "inline"))
    except Exception:  # A tour may be the user's own, and the converter's errors share no other base.
        return escape(latex)


def _mathml(element: Element, *, in_symbol: bool = False) -> Markup:
    """The largest part that has a meaning gets it: τ₁ as a whole, but only the θ of θ_v."""
    name = _SPELLINGS.get(spelled := _spelled(element), spelled)
    known = name in MEANINGS and element.tag != "math" and not in_symbol
    parts = (_mathml(part, in_symbol=in_symbol or known) for part in element)
    written, attributes = html.unescape(element.text or ""), explained(name) if known else {}
    if written in ("|", "‖", "/"):  # A browser would space these like relations, and stretch them.
        attributes = {"lspace": 0, "rspace": 0, "stretchy": "false"}
    elif element.tag == "mi" and written.isalpha() and written not in "Δ𝔼":
        attributes["class_"] = "letter" if len(written) == 1 else "function"
    return tag(element.tag, written, parts, **attributes | element.attrib)


def _spelled(element: Element) -> str:
    """As plain text, after the name of its font, and with an underscore before a subscript."""
    if element.tag in ("msub", "msubsup"):
        return f"{_spelled(element[0])}_{_spelled(element[1])}"
    own = element.get("mathvariant", "") + html.unescape(element.text or "")
    return own + "".join(map(_spelled, element))


# An image would be a request to the outside.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
_MARKDOWN.use(dollarmath_plugin, renderer=_formula, double_inline=True)
