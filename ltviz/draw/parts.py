"""What the lessons' pictures share."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import Any

import altair as alt
from markupsafe import Markup

from ltviz.draw.charts import SHORT_NUMBERS
from ltviz.draw.colours import ACTIVE, INK
from ltviz.draw.frame import Frame, frame
from ltviz.draw.markup import (
    Child,
    aside,
    at,
    dot,
    joined,
    legend,
    line,
    marked,
    name_set,
    shortened,
    svg,
    table,
    tag,
    text,
)
from ltviz.draw.names import LONGEST_NAME
from ltviz.draw.network import Paint, network, weight_labels
from ltviz.draw.notes import MARGIN, Notes
from ltviz.draw.symbols import about
from ltviz.graph.excerpt import drawn_nodes
from ltviz.graph.model import Graph


def framed(graph: Graph, wanted: Iterable[int], width: int, height: int, radius: int = 16) -> Frame:
    """A frame that leaves room for notes around it, in a picture of this size."""
    return frame(graph, drawn_nodes(graph, wanted), width - 2 * MARGIN, height - MARGIN, radius)


def seed_fills(graph: Graph, seeds: Iterable[str]) -> dict[int, str]:
    return dict.fromkeys(graph._seed_ids(seeds).tolist(), ACTIVE)


def annotated(
    drawn: Frame,
    paint: Paint,
    description: str,
    *key: tuple[Child, Child],
    clickable: bool = True,
    stars: Iterable[int] | None = None,
    extra: Child = None,
) -> Markup:
    """The graph, over its legend. `extra` goes on top, in the frame's units.

    A tangle of edges leaves no room for notes. If `stars` are given, it names only those nodes.
    """
    notes, spotlit = Notes(drawn, weight_labels(drawn) if paint.edge_labels else ()), False
    if drawn.sparse:
        notes.at_nodes(paint.node_notes)
    elif stars is not None and not drawn.named:
        notes.at_nodes({v: shortened(drawn.graph.nodes[v], LONGEST_NAME) for v in stars})
        spotlit = True
    bare = network(drawn, replace(paint, node_notes={}, crowd_named=not spotlit), clickable=clickable)
    parts = at(MARGIN, 0, bare, tag("g", notes.drawing), extra)
    picture = svg(
        drawn.width + 2 * MARGIN, drawn.height + MARGIN, description, parts, data_zoom=drawn.identity
    )
    return joined([picture, legend(*key), aside(drawn.left_out) if drawn.left_out else None])


def edge_key(colour: str, meaning: str) -> tuple[Child, Child]:
    """The legend's entry for the edges that are lit."""
    return line(0, 8, 22, 8, colour, stroke_width=4), meaning


def note_key(drawn: Frame, sample: str, *meaning: Child) -> list[tuple[Child, Child]]:
    """The legend's entry for the notes, if the frame has room for any."""
    return [(text(11, 8, sample, 14, font_weight=600), tag("div", meaning))] * drawn.sparse


def ringed_dot(fill: str) -> Markup:
    """A legend's sample of a ringed node."""
    return dot(fill) + tag("circle", cx=11, cy=8, r=8.5, fill="none", stroke=INK)


def card(*content: Child, part: str | None = None, **attributes: Any) -> Markup:
    return tag("div", content, class_="card", data_part=part, **attributes)


def roomy(*content: Child, part: str | None = None) -> Markup:
    """In larger type, with gaps between its parts."""
    return tag("div", content, class_="roomy", data_part=part)


def row(*content: Child) -> Markup:
    return tag("div", content, class_="row")


def lead(*sentence: Child) -> Markup:
    """What is happening now."""
    return tag("p", sentence, class_="lead")


def warning(*sentence: Child, unless: object = False, role: str | None = None) -> Markup:
    return tag("p", sentence, class_=None if unless else "warning", role=role)


def dead_end(reason: str, *ways_out: Markup) -> Markup:
    """In place of a lesson that can show nothing here."""
    return card(lead(reason), row(ways_out), part="dead-end")


def top_rows(header: Iterable[Child], rows: Iterable[Iterable[Child]], most: int, count: int) -> Markup:
    """A table of the first rows, which owns up to the rest."""
    rest = aside(f"The first {most} of {count:,}.") if count > most else None
    return joined([table(header, islice(rows, most)), rest])


def folded_away(summary: str, *content: Child) -> Markup:
    return tag("details", tag("summary", summary), content, class_="more")


def progress(done: float) -> Markup:
    return tag("progress", value=done, class_="experiment", hidden="" if done == 1 else None)


def meter(share: float, colour: str) -> Markup:
    """A bar that fills this share of its room."""
    return tag("div", class_="meter", style=f"width:{min(max(share, 0), 1):.1%};background:{colour}")


def node_name(graph: Graph, v: int, most: int = 14, *, mark: object = False) -> Markup:
    """Pointing at it lights the node."""
    return tag("span", marked(shortened(graph.nodes[v], most), mark), **about(node=v))


def node_set(graph: Graph, nodes: Iterable[int], most: int = 5) -> str:
    """For a narrow place."""
    names = graph._names(nodes)
    return name_set(names, most, 20 if len(names) == 1 else 10)


def figure(value: float) -> str:
    """Three significant digits, or a whole number.

    >>> figure(0.012345), figure(12345.6), figure(1e-17)
    ('0.0123', '12,346', '0')
    """
    return f"{value:z,.0f}" if abs(value) >= 100 else f"{round(value, 9):z.3g}"


def log_axis(field: str, title: str, low: int, high: int, **scale: Any) -> dict[str, Any]:
    """Arguments for `alt.X` or `alt.Y`, with a tick at each power of ten from 10^low to 10^high."""
    ticks = alt.Axis(values=[10.0**power for power in range(low, high + 1)], labelExpr=SHORT_NUMBERS)
    return {"shorthand": f"{field}:Q", "title": title, "scale": alt.Scale(type="log", **scale), "axis": ticks}
