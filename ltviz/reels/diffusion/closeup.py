"""One step of a cascade: on a small graph, or on the in-edges of the node in focus."""

from functools import cache

from markupsafe import Markup

from ltviz.draw.frame import Arrow, frame, towards
from ltviz.draw.markup import (
    ACTIVE,
    FIRST,
    FOCUS,
    INK,
    LAST,
    PAPER,
    Child,
    aside,
    dot,
    halo,
    joined,
    legend,
    line,
    name_set,
    pickable,
    shortened,
    svg,
    tag,
    text,
    weight,
)
from ltviz.draw.moment import Moment
from ltviz.draw.names import LONGEST_NAME
from ltviz.draw.network import RUNNING, Paint, about_edge, network_picture, running, weight_labels
from ltviz.draw.symbols import about, symbol

E_FIRST, E_LAST = symbol("E_τ1"), symbol("E_τ2−1")

_WIDTH, _HEIGHT = 440, 300
_MOST_ROWS = 13


@cache
def key(*, whole: bool = False) -> Markup:
    first = line(0, 8, 22, 8, FIRST, stroke_width=4)
    entries: list[tuple[Child, Child]] = [
        (dot(ACTIVE), "active"),
        ([dot("none", transform="translate(-3 -2.2) scale(1.27)"), dot(ACTIVE)], "new"),
        (dot(FOCUS), "in focus"),
        (first, E_FIRST),
        (line(0, 8, 22, 8, LAST, stroke_width=4), E_LAST),
        ([first, line(0, 8, 22, 8, LAST, stroke_width=4, stroke_dasharray=6)], "both"),
    ]
    return legend(*entries, *[(line(0, 8, 22, 8, RUNNING, stroke_width=2.5), "pushes that worked")] * whole)


def cascade_picture(moment: Moment, focus: int, *, hidden: bool) -> Markup:
    """The graph at this step, and its legend. `hidden` leaves out what a learner cannot see."""
    fitted = frame(moment.graph, moment.shown(focus), 500, 346)
    paint = moment.paint(focus, {} if hidden else weight_labels(fitted))
    active = name_set(moment.graph._names(moment.turned(0, moment.tau)), most=30)
    motion = running(fitted, moment.working_edges(moment.tau), moment.tau)
    drawing = network_picture(fitted, paint, f"Step {moment.tau}. Active: {active}", extra=motion)
    return joined([drawing, key(), fitted.left_out and aside(fitted.left_out)])


def in_edges_picture(moment: Moment, v: int, *, hidden: bool) -> Markup:
    """v with its in-neighbours in a column, or in two, each with its whole name and its weight."""
    graph, paint, edges = moment.graph, moment.paint(v, {}), _listed_edges(moment, v)
    name, degree = graph.nodes[v], int(graph._shape.in_degrees()[v])
    sides = 1 + (len(edges) > _MOST_ROWS)
    rows = max(1, -(-len(edges) // sides))
    hub_x, hub_y = _WIDTH / 2 if sides == 2 else _WIDTH - 60, _HEIGHT / 2
    pitch, column = min(46, _HEIGHT / rows), 140 if sides == 2 else 165
    radius = min(12, 0.36 * pitch)
    parts = []
    for i, e in enumerate(edges):
        u, (right, row) = int(graph._shape.source[e]), divmod(i, rows)
        x, y = _WIDTH - column if right else column, hub_y + pitch * (row - (rows - 1) / 2)
        bend = (x + hub_x) / 2, y
        arrow = Arrow(towards((x, y), bend, radius), bend, towards((hub_x, hub_y), bend, 23))
        label = None if hidden else weight(graph._weights[e])
        whole = shortened(graph.nodes[u], LONGEST_NAME)
        shown = f"{whole}  {label}" if label and sides == 2 else whole
        size = min(16, 0.7 * pitch, (column - radius - 6) / (0.5 * len(shown)))
        beside = text(x + (radius + 6) * (1 if right else -1), y, shown, size, "start" if right else "end")
        on_edge = label if sides == 1 else None
        button = pickable(u, graph.nodes[u]) | {"tabindex": -1 if i else 0}
        parts.append(
            (
                _edge(arrow, e, paint, on_edge),
                tag("g", _disc(x, y, radius, u, paint), beside, **button, **about(node=u)),
            )
        )
    size = min(17, 230 / len(shortened(name, LONGEST_NAME))) if sides == 1 else 0
    hub = [
        _disc(hub_x, hub_y, 18, v, paint),
        text(hub_x, hub_y - 36, shortened(name, LONGEST_NAME), size, style=halo(), font_weight=700)
        if size
        else None,
    ]
    drawing = svg(
        _WIDTH,
        _HEIGHT,
        f"The in-edges of {name}",
        tag("g", (edge for edge, _ in parts)),
        tag("g", (node for _, node in parts), class_="nodes"),
        tag("g", hub, **about(node=v)),
    )
    some = (
        f"{len(edges)} of the {degree:,} edges"
        if len(edges) < degree
        else "The edges"
        if edges
        else "No edges"
    )
    return joined([tag("h4", f"{some} into {shortened(name, LONGEST_NAME)}"), drawing])


def _listed_edges(moment: Moment, v: int) -> list[int]:
    """Where there are too many, one that starts to push takes the place of the last that has not."""
    edges = moment.graph._shape.in_edges(v)
    listed = list(range(edges.start, edges.stop)[: 2 * _MOST_ROWS])
    pushed = set()
    for e in moment.edges(v, moment.tau)[: len(listed)]:
        pushed.add(e)
        if e not in listed:
            listed[max(i for i, other in enumerate(listed) if other not in pushed)] = e
    return listed


def _edge(arrow: Arrow, e: int, paint: Paint, label: str | None) -> Markup:
    colours = paint.lit.get(e, (INK,))
    shaft, head = arrow.paths(11 if e in paint.lit else 8)
    strokes = (
        tag("path", d=shaft, stroke=colour, stroke_width=4 if e in paint.lit else 1, stroke_dasharray=dashes)
        for colour, dashes in zip(colours, (None, 7), strict=False)
    )
    return tag(
        "g",
        tag("path", d=shaft, stroke="transparent", stroke_width=12),
        tag("g", strokes, tag("path", d=head, fill=colours[-1]), opacity=1 if e in paint.lit else 0.55),
        text(*arrow.point(0.17), label, 14, style=halo(7)) if label else None,
        fill="none",
        **about_edge(e, colours),
    )


def _disc(x: float, y: float, radius: float, v: int, paint: Paint) -> Markup:
    def circle(share: float, fill: str, stroke: str | None = INK) -> Markup:
        return tag("circle", cx=x, cy=y, r=share * radius, style=f"fill:{fill}", stroke=stroke)

    fill, focused = paint.fills.get(v), v == paint.focus
    core = circle(0.55, fill, None) if focused and fill else None
    return joined(
        [
            circle(1, FOCUS if focused else fill or PAPER),
            core,
            circle(1.28, "none") if v in paint.ringed else None,
        ]
    )
