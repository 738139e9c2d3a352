"""Our pictures as files that need neither the app nor a network."""

import re
from xml.etree import ElementTree

from markupsafe import Markup

from ltviz.draw.colours import INK, PAPER
from ltviz.graph.formats.export import NOT_IN_XML

BLACK, WHITE = "#000000", "#ffffff"

_FOR_CLICKS = re.compile(r' (data-(pick|about|set)="[^"]*"|tabindex="(0|-1)"|role="button")')
_EDGE_TARGETS = re.compile(r'<g class="edge-targets".*?</g>')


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


def _inert(picture: Markup) -> Markup:
    """Nothing answers a click in a file. Names cannot match: their quotation marks are escaped."""
    return Markup(NOT_IN_XML.sub("\ufffd", _FOR_CLICKS.sub("", _EDGE_TARGETS.sub("", picture))))
