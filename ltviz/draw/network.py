"""The one way in which a graph is drawn, in the manner of the paper's Figure 1."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from markupsafe import Markup

from ltviz.draw.frame import Frame
from ltviz.draw.markup import (
    ACTIVE,
    FIRST,
    FOCUS,
    INK,
    LAST,
    MATH_FONT,
    PAPER,
    halo,
    joined,
    pickable,
    svg,
    tag,
    text,
    weight,
)
from ltviz.draw.symbols import about

EDGE_SETS = {"E_τ1": FIRST, "E_τ2−1": LAST}
RUNNING = "#d9a400"
"""The edges along which activation runs: a yellow that shows as a line."""

MOST_LABELLED_EDGES = 24
MOST_TAB_STOPS = 12
"""Tab stops at only one node of a larger picture. The up and down arrows lead to the others."""


@dataclass(frozen=True)
class Paint:
    """How to colour a `Frame`. Nodes and edges go by their numbers."""

    fills: Mapping[int, str] = field(default_factory=dict)
    focus: int | None = None
    """Dark grey. If it has a fill as well, that shows as its core."""
    ringed: Collection[int] = ()
    lit: Mapping[int, Sequence[str]] = field(default_factory=dict)
    """Each lit edge's colour. A second colour is dashed over the first."""
    edge_labels: Mapping[int, str] = field(default_factory=dict)
    node_notes: Mapping[int, str] = field(default_factory=dict)
    """Short texts to stand under nodes."""


def weight_labels(frame: Frame) -> dict[int, str]:
    """Every edge's weight, where there is room for them."""
    edges = frame.edges if len(frame.edges) <= MOST_LABELLED_EDGES else []
    return {e: weight(frame.graph._weights[e]) for e in edges}


def network_picture(
    frame: Frame,
    paint: Paint,
    description: str,
    *,
    clickable: bool = True,
    extra: Markup | None = None,
    below: float = 0,
) -> Markup:
    """A whole picture that can be zoomed. A click on a node reports its number. `extra` goes on top.

    `below` adds room under the frame, for the notes of the lowest nodes.
    """
    identity = f"{frame.graph._digest[:8]}-{hash(tuple(frame.places))}"
    drawing = network(frame, paint, clickable=clickable)
    return svg(frame.width, frame.height + below, description, drawing, extra, data_zoom=identity)


def network(frame: Frame, paint: Paint, *, clickable: bool = False) -> Markup:
    """The drawing, to be placed in an SVG."""

    def edge(e: int) -> Markup:
        return frame.reused((e, *paint.lit[e]), lambda: _lit_edge(frame, e, paint.lit[e]))

    def node(v: int) -> Markup:
        look = v, paint.fills.get(v), v == paint.focus, v in paint.ringed, paint.node_notes.get(v), clickable
        return frame.reused(look, lambda: node_mark(frame, paint, v, clickable))

    return joined(
        [
            frame.reused("plain", lambda: _plain_edges(frame)),
            tag("g", map(edge, filter(frame.holds, paint.lit))),
            tag("g", _edge_labels(frame, paint), pointer_events="none"),
            tag("g", map(node, frame.places), class_="nodes"),
            frame.reused(("names", paint.focus), lambda: small_names(frame, paint.focus)),
        ]
    )


def _plain_edges(frame: Frame) -> Markup:
    """On a sparse frame each edge has a wide, unseen stroke too, to be pointed at and lit."""
    shafts, heads = frame.plain_paths
    width, opacity = plain_style(frame)
    targets = (
        tag("path", d=frame.arrow(e).paths(0)[0], fill="none", **about(edges=(e,)))
        for e in (frame.edges if frame.sparse else ())
    )
    strokes = (
        tag("path", d=shafts, fill="none", stroke=INK, stroke_width=width),
        tag("path", d=heads, fill=INK),
    )
    return joined(
        [
            tag("g", targets, class_="edge-targets", stroke_width=0.7 * frame.radius),
            tag("g", strokes, opacity=opacity, pointer_events="none"),
        ]
    )


def small_names(frame: Frame, focus: int | None = None) -> Markup:
    """In a frame that has no room to name every node. They go on top of the nodes."""
    names = (
        text(name.x, name.y, name.text, name.size, font_weight=700 if v == focus else None, style=halo(2.5))
        for v in (() if frame.named else frame.places)
        if (name := frame.name(v, focus))
    )
    return tag("g", names, pointer_events="none")


def tab_index(frame: Frame, v: int) -> int:
    return 0 if len(frame.places) <= MOST_TAB_STOPS or v == next(iter(frame.places)) else -1


def plain_style(frame: Frame) -> tuple[float, float]:
    """The width and the opacity of an edge that is not lit."""
    if frame.sparse:
        return max(0.6, frame.radius / 12), 0.8
    return max(0.6, frame.radius / 14), max(0.12, 3.8 / len(frame.edges) ** 0.5)


def _lit_edge(frame: Frame, e: int, colours: Sequence[str]) -> Markup:
    shaft, head = frame.arrow(e).paths(frame.head * 1.4 + 1)
    width = max(1.6, frame.radius / 4)
    strokes = [
        tag("path", d=shaft, fill="none", stroke=colour, stroke_width=width, stroke_dasharray=dashes)
        for colour, dashes in zip(colours, (None, f"{2 * width:.1f}"), strict=False)
    ]
    return tag("g", strokes, tag("path", d=head, fill=colours[-1]), data_edge=e, **about_edge(e, colours))


def about_edge(e: int, colours: Sequence[str]) -> dict[str, str]:
    """A blue edge is lit with the symbol E_τ1 too, and a red one with E_τ2−1."""
    return about(*(name for name, colour in EDGE_SETS.items() if colour in colours), edges=(e,))


def running(frame: Frame, edges: Iterable[int], key: object) -> Markup:
    """Activation runs along these edges, and again whenever `key` changes. It leaves nothing behind."""
    shafts = (
        frame.reused(("running", e), partial(_running_edge, frame, e)) for e in filter(frame.holds, edges)
    )
    return tag("g", shafts, fill="none", stroke=RUNNING, stroke_width=max(2, frame.radius / 3), data_key=key)


def _running_edge(frame: Frame, e: int) -> Markup:
    return tag("path", d=frame.arrow(e).paths(0)[0], pathLength=1, class_="running")


def _edge_labels(frame: Frame, paint: Paint) -> Iterator[Markup]:
    for e, label in paint.edge_labels.items():
        if frame.holds(e):
            yield edge_label(frame, e, label)


def edge_label(frame: Frame, e: int, label: str) -> Markup:
    return text(*frame.label_place(e), label, max(12, frame.font * 0.8), style=halo(7))


def node_mark(frame: Frame, paint: Paint, v: int, clickable: bool = False) -> Markup:
    (x, y), r, name = frame.places[v], frame.radius, frame.graph.nodes[v]
    fill, focused = paint.fills.get(v), v == paint.focus

    def disc(radius: float, colour: str, stroke: str | None = INK) -> Markup:
        outline = max(0.7, r / 13)
        return tag(
            "circle", cx=x, cy=y, r=radius, style=f"fill:{colour}", stroke=stroke, stroke_width=outline
        )

    parts = [disc(r, FOCUS if focused else fill or PAPER)]
    if focused and fill:
        parts.append(disc(r * (0.72 if frame.names_inside else 0.55), fill, None))
    if v in paint.ringed:
        parts.append(disc(r * 1.28, "none"))
    if frame.names_inside:
        ink = "#111" if fill == ACTIVE else "#fff" if focused or fill == FOCUS else INK
        parts.append(text(x, y, name, frame.font * min(1, 2.4 / max(1, len(name))), fill=ink))
    elif frame.named and (beside := frame.name(v)):
        style = f"font-family:{MATH_FONT};font-style:italic;{halo(r / 4)}"
        parts.append(text(beside.x, beside.y, beside.text, beside.size, style=style))
    if v in paint.node_notes:
        size = max(11.0, frame.font * 0.75)
        parts.append(
            text(x, y + 1.3 * r + 0.55 * size, paint.node_notes[v], size, style=halo(), font_weight=600)
        )
    if not clickable:
        return tag("g", parts, **about(node=v))
    button = pickable(v, name) | {"tabindex": tab_index(frame, v)}
    return tag("g", tag("title", name), parts, **button, **about(node=v))
