"""The one way in which a graph is drawn, in the manner of the paper's Figure 1."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from markupsafe import Markup

from ltviz.draw.colours import ACTIVE, FIRST, FOCUS, INK, LAST, PAPER
from ltviz.draw.frame import Arrow, Frame
from ltviz.draw.markup import MATH_FONT, halo, joined, line, pickable, svg, tag, text, weight
from ltviz.draw.symbols import about, symbol

EDGE_SETS = {"E_τ1": FIRST, "E_τ2−1": LAST}
_FIRST, _LAST = (partial(line, 0, 8, 22, 8, colour, stroke_width=4) for colour in (FIRST, LAST))
EDGE_SET_KEY = (
    (_FIRST(), symbol("E_τ1")),
    (_LAST(), symbol("E_τ2−1")),
    (_FIRST() + _LAST(stroke_dasharray=6), "both"),
)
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
    crowd_named: bool = True
    """False leaves out the `small_names`."""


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
) -> Markup:
    """A whole picture that can be zoomed. A click on a node reports its number. `extra` goes on top."""
    drawing = network(frame, paint, clickable=clickable)
    return svg(frame.width, frame.height, description, drawing, extra, data_zoom=frame.identity)


def network(frame: Frame, paint: Paint, *, clickable: bool = False) -> Markup:
    """The drawing, to be placed in an SVG."""

    def edge(e: int) -> Markup:
        colours = paint.lit[e]
        return frame.reused(
            (e, *colours), lambda: lit_edge(frame.arrow(e), e, colours, frame.radius, frame.head)
        )

    def node(v: int) -> Markup:
        look = v, paint.fills.get(v), v == paint.focus, v in paint.ringed, paint.node_notes.get(v), clickable
        return frame.reused(look, lambda: node_mark(frame, paint, v, clickable))

    labels = (edge_label(frame, e, label) for e, label in paint.edge_labels.items() if frame.holds(e))
    return joined(
        [
            frame.reused("plain", lambda: _plain_edges(frame)),
            tag("g", map(edge, filter(frame.holds, paint.lit))),
            tag("g", labels, pointer_events="none"),
            tag("g", map(node, frame.places), class_="nodes"),
            frame.reused(("names", paint.focus), lambda: small_names(frame, paint.focus))
            if paint.crowd_named
            else None,
        ]
    )


def _plain_edges(frame: Frame) -> Markup:
    """On a sparse frame each edge has a wide, unseen stroke too, to be pointed at and lit."""
    paths = [frame.arrow(e).paths(frame.head) for e in frame.edges]
    shafts, heads = ("".join(pair[i] for pair in paths) for i in (0, 1))
    targets = (
        tag("path", d=frame.arrow(e).paths(0)[0], fill="none", **about(edges=(e,)))
        for e in (frame.edges if frame.sparse else ())
    )
    pointable = tag("g", targets, class_="edge-targets", stroke_width=0.7 * frame.radius)
    return pointable + plain_arrows(shafts, heads, *plain_style(frame), pointer_events="none")


def plain_arrows(shafts: str, heads: str, width: float, opacity: float, **attributes: str) -> Markup:
    lines = tag("path", d=shafts, fill="none", stroke=INK, stroke_width=width)
    return tag("g", lines, tag("path", d=heads, fill=INK), opacity=opacity, **attributes)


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


def lit_edge(arrow: Arrow, e: int, colours: Sequence[str], radius: float, head: float) -> Markup:
    """Between nodes of this `radius`. Pointing at E_τ1 lights a blue edge too, and at E_τ2−1 a red one."""
    (shaft, tip), width = arrow.paths(head * 1.4 + 1), max(1.6, radius / 4)
    strokes = [
        tag("path", d=shaft, fill="none", stroke=colour, stroke_width=width, stroke_dasharray=dashes)
        for colour, dashes in zip(colours, (None, f"{2 * width:.1f}"), strict=False)
    ]
    sets = (name for name, colour in EDGE_SETS.items() if colour in colours)
    return tag("g", strokes, tag("path", d=tip, fill=colours[-1]), data_edge=e, **about(*sets, edges=(e,)))


def running(frame: Frame, edges: Iterable[int], key: object) -> Markup:
    """Activation runs along these edges, and again whenever `key` changes. It leaves nothing behind."""
    shafts = (
        frame.reused(("running", e), partial(_running_edge, frame, e)) for e in filter(frame.holds, edges)
    )
    return tag("g", shafts, fill="none", stroke=RUNNING, stroke_width=max(2, frame.radius / 3), data_key=key)


def _running_edge(frame: Frame, e: int) -> Markup:
    return tag("path", d=frame.arrow(e).paths(0)[0], pathLength=1, class_="running")


def edge_label(frame: Frame, e: int, label: str) -> Markup:
    return text(*frame.label_place(e), label, max(12, frame.font * 0.8), style=halo(7))


def discs(x: float, y: float, r: float, paint: Paint, v: int, core: float = 0.55) -> list[Markup]:
    """A node without its name. `core` is the share of a node in focus that shows its fill."""
    fill, focused = paint.fills.get(v), v == paint.focus
    circles = [
        (True, r, FOCUS if focused else fill or PAPER, INK),
        (focused and fill, core * r, fill, None),
        (v in paint.ringed, 1.28 * r, "none", INK),
    ]
    return [
        tag("circle", cx=x, cy=y, r=size, style=f"fill:{colour}", stroke=rim, stroke_width=max(0.7, r / 13))
        for wanted, size, colour, rim in circles
        if wanted
    ]


def node_mark(frame: Frame, paint: Paint, v: int, clickable: bool = False) -> Markup:
    (x, y), r, name = frame.places[v], frame.radius, frame.graph.nodes[v]
    fill, focused = paint.fills.get(v), v == paint.focus
    parts = discs(x, y, r, paint, v, 0.72 if frame.names_inside else 0.55)
    if frame.names_inside:
        ink = "#111" if fill == ACTIVE else "#fff" if focused or fill == FOCUS else INK
        parts.append(text(x, y, name, frame.font * min(1, 2.4 / max(1, len(name))), fill=ink))
    elif frame.named and (beside := frame.name(v)):
        style = f"font-family:{MATH_FONT};font-style:italic;{halo(r / 4)}"
        parts.append(text(beside.x, beside.y, beside.text, beside.size, style=style))
    if v in paint.node_notes:
        note, size = paint.node_notes[v], max(11.0, frame.font * 0.75)
        parts.append(text(x, y + 1.3 * r + 0.55 * size, note, size, style=halo(), font_weight=600))
    if not clickable:
        return tag("g", parts, **about(node=v))
    button = pickable(v, name) | {"tabindex": tab_index(frame, v)}
    return tag("g", tag("title", name), parts, **button, **about(node=v))
