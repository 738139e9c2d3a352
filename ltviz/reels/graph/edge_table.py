"""A sketch's edges as a table of fields, a page at a time."""

from typing import NamedTuple

from markupsafe import Markup

from ltviz.draw.markup import html, tag
from ltviz.graph.sketch import Edge, Sketch
from ltviz.reels.graph.canvas import item

PER_PAGE = 50


class Listing(NamedTuple):
    edges: list[Edge]
    """Those on this page."""
    page: int
    pages: int
    caption: str


def listing(sketch: Sketch, query: str, page: int | Edge) -> Listing:
    """The edges of the node named `query`, or else of all whose names contain it. An edge names its page."""
    edges = list(sketch.weights)
    if query:
        part = query.strip().casefold()
        nodes = {query} if query in sketch.places else {v for v in sketch.places if part in v.casefold()}
        edges = [(u, v) for u, v in edges if u in nodes or v in nodes]
    if not isinstance(page, int):
        page = edges.index(page) // PER_PAGE if page in edges else 0
    pages = max(1, -(-len(edges) // PER_PAGE))
    page = min(max(0, page), pages - 1)
    first = page * PER_PAGE
    shown = edges[first : first + PER_PAGE]
    caption = f"{first + 1:,}–{first + len(shown):,} of {len(edges):,}" if shown else "No edges"
    return Listing(shown, page, pages, caption)


def edge_table(sketch: Sketch, edges: list[Edge]) -> Markup:
    head = Markup(
        "<thead><tr><th>From</th><th>To</th><th>Weight</th><th>Sum at “To”</th><td></td></tr></thead>"
    )
    return tag("table", head, tag("tbody", (_row(sketch, u, v) for u, v in edges)), class_="figures")


def _row(sketch: Sketch, u: str, v: str) -> Markup:
    edge, over = f"{u} → {v}", v in sketch.overfull
    values = {"source": u, "target": v, "weight": f"{sketch.weights[u, v]:.6g}"}
    field = '<td><input name="{0}" value="{1}" aria-label="{2} of {3}" autocomplete="off"></td>'
    return tag(
        "tr",
        (html(field, name, value, name.capitalize(), edge) for name, value in values.items()),
        tag("td", f"{sketch.used[v]:.5g}", " > 1" if over else None, class_="over" if over else "aside"),
        tag("td", tag("button", "✕", name="delete", aria_label=f"Delete {edge}", title="Delete")),
        data_item=item(u, v),
    )
