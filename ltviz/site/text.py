"""The app's Markdown as HTML. Formulas become MathML, which a browser typesets by itself."""

from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ltviz.paths import ASSETS


def _mathml(latex: str, options: dict[str, Any]) -> str:
    return convert(latex, display="block" if options["display_mode"] else "inline")


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=_mathml, double_inline=True)


def typeset(markdown: str) -> Markup:
    return Markup(_MARKDOWN.render(markdown))


def lesson(name: str) -> Markup:
    return typeset((ASSETS / "lessons" / f"{name}.md").read_text(encoding="utf-8"))
