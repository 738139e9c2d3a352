"""A sketch on the canvas. Each node and edge carries its names in `data-item`, for `editor.js`."""

import json
import math
from functools import lru_cache

from markupsafe import Markup

from ltviz.draw.colours import PAPER, WARNING
from ltviz.draw.frame import Frame, frame
from ltviz.draw.markup import aside, at, halo, svg, tag, text, weight
from ltviz.draw.network import (
    MOST_LABELLED_EDGES,
    Paint,
    edge_label,
    network_picture,
    node_mark,
    plain_arrows,
    plain_style,
    small_names,
    tab_index,
    weight_labels,
)
from ltviz.graph.excerpt import drawn_nodes
from ltviz.graph.model import Graph
from ltviz.graph.sketch import HEIGHT, WIDTH, Sketch, fits_canvas

_RADIUS = 21
_GAUGE = "var(--st-primary-color)"


def sketch_of(graph: Graph) -> Sketch:
    """A sketch to edit, on the canvas if the graph is small enough."""
    return _sketch_of(graph, graph.notes)


@lru_cache(maxsize=4)
def _sketch_of(graph: Graph, _notes: tuple[str, ...]) -> Sketch:
    """Equal graphs may differ in their notes, so those are part of the cache's key."""
    n, m = graph._shape.n, graph._shape.m
    if not fits_canvas(n, m):
        return Sketch.of(graph)
    places = frame(graph, tuple(range(n)), WIDTH, HEIGHT, _RADIUS).places
    return Sketch.of(graph, {graph.nodes[v]: (round(x), round(y)) for v, (x, y) in places.items()})


def item(*names: str) -> str:
    """One name stands for a node, and two for an edge."""
    return json.dumps(names, ensure_ascii=False, separators=(",", ":"))


def canvas(sketch: Sketch) -> Markup:
    if sketch.places:
        placed = Frame(_stand_in(sketch), tuple(range(len(sketch.places))), WIDTH, HEIGHT, _RADIUS, fit=False)
        edges = tag("g", (_edge(placed, e, sketch) for e in sorted(placed.edges)))
        nodes = tag("g", (_node(placed, v, sketch) for v in placed.places), class_="nodes")
        drawing = [edges, nodes, small_names(placed)]
    else:
        drawing = [text(WIDTH / 2, HEIGHT / 2, "Double-click anywhere to add a node", 22, opacity=0.6)]
    return svg(WIDTH, HEIGHT, "The graph. The table lists its edges.", drawing, data_zoom=sketch.origin)


def surroundings(
    graph: Graph, focus: int, size: tuple[int, int] = (WIDTH, HEIGHT), *, clickable: bool = True
) -> Markup:
    """Any graph, not for editing: all of it, or the nodes around `focus` and a word on what is left out."""
    fitted = frame(graph, drawn_nodes(graph, [focus]), *size)
    part = len(fitted.places) < graph._shape.n
    paint = Paint(focus=focus if part else None, edge_labels=weight_labels(fitted))
    around = f" They lie around {graph.nodes[focus]}." if part else ""
    drawing = network_picture(fitted, paint, f"The graph {graph.name}", clickable=clickable and part)
    return drawing + aside(fitted.left_out, around)


def _stand_in(sketch: Sketch) -> Graph:
    """The sketch's shape. A graph needs an edge, so two spare nodes, which are never drawn, bring one."""
    spare = max(sketch.places, key=len) + "+"
    edges = [*sketch.weights, (spare, spare + "+")]
    return Graph(edges, nodes=sketch.places, positions={v: xy for v, xy in sketch.places.items() if xy})


def _edge(placed: Frame, e: int, sketch: Sketch) -> Markup:
    u, v = placed.graph._edge(e)
    shaft, head = placed.arrow(e).paths(placed.head)
    label = weight(sketch.weights[u, v])
    return tag(
        "g",
        tag("title", f"{u} → {v}: {label}"),
        tag("path", d=shaft, fill="none", stroke="transparent", stroke_width=0.8 * placed.radius),
        plain_arrows(shaft, head, *plain_style(placed), class_="arrow"),
        edge_label(placed, e, label) if len(placed.edges) <= MOST_LABELLED_EDGES else None,
        data_item=item(u, v),
        data_value=f"{sketch.weights[u, v]:.6g}",
    )


def _node(placed: Frame, v: int, sketch: Sketch) -> Markup:
    name, (x, y), r = placed.graph.nodes[v], placed.places[v], placed.radius
    used, over = sketch.used[name], name in sketch.overfull
    level = tag("path", d=_level(min(used, 1), r), fill=WARNING if over else _GAUGE, opacity=0.35)
    gauge = []
    if r >= 15 and not placed.names_inside:
        gauge.append(text(0, 0, _percent(used, over), 0.66 * r, font_weight=700 if over else None))
    elif over:
        gauge.append(text(0, r + 9, _percent(used, over), 13, font_weight=700, style=halo()))
    if over:
        gauge.append(tag("circle", r=r + 4, fill="none", stroke=WARNING, stroke_width=3, stroke_dasharray=5))
    return tag(
        "g",
        tag("title", f"{name}: its in-weights sum to {used:.4g}"),
        at(x, y, tag("circle", r=r, style=f"fill:{PAPER}"), level),
        node_mark(placed, Paint({v: "none"}), v),
        at(x, y, gauge),
        data_item=item(name),
        data_value=name,
        data_place=f"[{x:g},{y:g},{r:.1f}]",
        tabindex=tab_index(placed, v),
        role="button",
        aria_label=name,
    )


def _percent(used: float, over: bool) -> str:
    """
    >>> _percent(0.85, False), _percent(1.3, True), _percent(1.002, True), _percent(40, True)
    ('85%', '130%', '>100%', '>100%')
    """
    return ">100%" if over and not 1.01 <= used < 9.9 else f"{used:.0%}"


def _level(share: float, r: float) -> str:
    """A disc around the origin, filled from the bottom to `share` of its height."""
    y = r * (1 - 2 * share)
    x = math.sqrt(max(0, r * r - y * y))
    return f"M{-x:.2f} {y:.2f}A{r:.2f} {r:.2f} 0 0 0 0 {r:.2f}A{r:.2f} {r:.2f} 0 0 0 {x:.2f} {y:.2f}Z"
