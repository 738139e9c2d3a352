"""Our pictures as files that need neither the app nor a network."""

import re
from xml.etree import ElementTree

from markupsafe import Markup

from ltviz.diffusion.cascade import Cascade
from ltviz.draw.markup import INK, PAPER, html, joined, name_set, tag
from ltviz.draw.moment import Moment
from ltviz.graph.formats.export import NOT_IN_XML
from ltviz.paths import web_asset
from ltviz.reels.diffusion.closeup import cascade_picture, focus_card
from ltviz.reels.diffusion.figure1 import figure1

BLACK, WHITE = "#000000", "#ffffff"
MOST_STEPS = 200
MOST_CHARACTERS = 20_000_000

_FOR_CLICKS = re.compile(r' (data-pick="\d+"|tabindex="0"|role="button")')


def on_paper(picture: Markup) -> ElementTree.Element:
    """An SVG of ours in black on white, with no colour left to the page's theme."""
    # Without its namespace, elements go by their plain names.
    root = ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", _inert(picture)))
    for element in root.iter():
        for name in {"fill", "stroke", "style"} & set(element.keys()):
            element.set(name, element.attrib[name].replace(INK, BLACK).replace(PAPER, WHITE))
    return root


def svg_file(picture: Markup) -> bytes:
    root = on_paper(picture)
    _, _, width, height = root.attrib["viewBox"].split()
    root.attrib |= {"xmlns": "http://www.w3.org/2000/svg", "width": width, "height": height}
    root.attrib |= {"font-family": "sans-serif", "xml:space": "preserve"}
    root.insert(0, ElementTree.Element("rect", width=width, height=height, fill=WHITE))
    data: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return data


def cascade_page(cascade: Cascade, focus: int, *, hidden: bool) -> bytes:
    """One HTML file with the Diffusion page's three pictures at every step, and its transport bar."""
    steps: list[Markup] = []
    for tau in range(min(cascade.last_step + 1, MOST_STEPS)):
        moment = Moment(cascade, tau)
        graph, card = cascade_picture(moment, focus, hidden=hidden), focus_card(moment, focus, hidden=hidden)
        steps.append(tag("template", tag("div", graph), figure1(moment, focus), card))
        if sum(map(len, steps)) > MOST_CHARACTERS:
            break
    cut = f" This file holds the steps up to τ = {len(steps) - 1}." if len(steps) <= cascade.last_step else ""
    seeds = name_set(cascade._graph._names(Moment(cascade, 0).turned(0, 0)))
    page = html(
        web_asset("cascade_page.html"),
        f"A cascade on {cascade._graph.name}",
        Markup(web_asset("app.css") + web_asset("cascade_page.css")),
        f"The linear threshold model, from the seeds {seeds}.{cut}",
        cascade.last_step,
        _inert(joined(steps)),
        Markup("".join(map(_module, ("picture", "leaving", "transport"))) + web_asset("cascade_page.js")),
    )
    return page.encode(errors="replace")


def _inert(picture: Markup) -> Markup:
    """Nothing answers a click in a file. Names cannot match: their quotation marks are escaped."""
    return Markup(NOT_IN_XML.sub("\ufffd", _FOR_CLICKS.sub("", picture)))


def _module(name: str) -> str:
    """One of the app's components, as the constant `name`, with its other names kept to itself."""
    source = web_asset(f"{name}.js").replace("export default function", "function show")
    return f"const {name} = (() => {{\n{source}\nreturn show;\n}})();\n"
