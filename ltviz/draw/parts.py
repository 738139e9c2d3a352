"""What the lessons' pictures share."""

from collections.abc import Iterable, Mapping
from typing import Any

import altair as alt
from markupsafe import Markup

from ltviz.draw.charts import SHORT_NUMBERS
from ltviz.draw.frame import Frame, frame
from ltviz.draw.markup import (
    ACTIVE,
    BELIEF,
    INK,
    PAPER,
    Child,
    aside,
    at,
    dot,
    joined,
    legend,
    marked,
    name_set,
    shortened,
    svg,
    tag,
)
from ltviz.draw.network import Paint, network
from ltviz.draw.symbols import about
from ltviz.graph.excerpt import drawn_nodes
from ltviz.graph.model import Graph

SEED_KEY = (dot(ACTIVE), "seed")
MINT = f"color-mix(in srgb, {BELIEF} 55%, {PAPER})"
"""A fill for nodes: `BELIEF`, faint enough to write on in either theme."""

_MARGIN = 22
_MOST_NOTED, _FEW_NOTED = 20, 5


def framed(graph: Graph, wanted: Iterable[int], width: int, height: int) -> Frame:
    """A frame that leaves room for the notes under its nodes, in a picture of this size."""
    return frame(graph, drawn_nodes(graph, wanted), width - 2 * _MARGIN, height - _MARGIN, 16)


def seed_fills(graph: Graph, seeds: Iterable[str]) -> dict[int, str]:
    return dict.fromkeys(graph._seed_ids(seeds).tolist(), ACTIVE)


def legible(drawn: Frame, notes: Mapping[int, str]) -> dict[int, str]:
    """All the notes on a small graph, and only the first few on a crowded one."""
    shown = [(v, note) for v, note in notes.items() if v in drawn.places]
    return dict(shown if len(drawn.places) <= _MOST_NOTED else shown[:_FEW_NOTED])


def annotated(
    drawn: Frame,
    paint: Paint,
    description: str,
    *key: tuple[Child, Child],
    clickable: bool = True,
    extra: Markup | None = None,
) -> Markup:
    """The graph, over its legend. `extra` goes on top, in the frame's units."""
    picture = svg(
        drawn.width + 2 * _MARGIN,
        drawn.height + _MARGIN,
        description,
        at(_MARGIN, 0, network(drawn, paint, clickable=clickable), extra),
        data_zoom=f"{drawn.graph._digest[:8]}-{hash(tuple(drawn.places))}",
    )
    return joined([picture, legend(*key), aside(drawn.left_out) if drawn.left_out else None])


def ringed_dot(fill: str) -> Markup:
    """A legend's sample of a ringed node."""
    return dot(fill) + tag("circle", cx=11, cy=8, r=8.5, fill="none", stroke=INK)


def card(*content: Child, part: str | None = None) -> Markup:
    return tag("div", content, class_="card", data_part=part)


def lead(*sentence: Child) -> Markup:
    """What is happening now."""
    return tag("p", sentence, class_="lead")


def dead_end(reason: str, *ways_out: Markup) -> Markup:
    """In place of a lesson that can show nothing here."""
    return tag(
        "div", lead(reason), tag("div", ways_out, class_="row"), class_="card roomy", data_part="dead-end"
    )


def folded_away(summary: str, *content: Child) -> Markup:
    return tag("details", tag("summary", summary), content, class_="more")


def progress(done: float) -> Markup:
    return tag("progress", value=done, class_="experiment", hidden="" if done == 1 else None)


def node_name(graph: Graph, v: int, most: int = 14, *, mark: object = False) -> Markup:
    """Pointing at it lights the node."""
    return tag("span", marked(shortened(graph.nodes[v], most), mark), **about(node=v))


def node_set(graph: Graph, nodes: Iterable[int], most: int = 5) -> str:
    names = graph._names(nodes)
    return name_set([shortened(name, 20 if len(names) == 1 else 10) for name in names], most)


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
