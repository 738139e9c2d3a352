"""One step of a cascade: on a small graph, or on the in-edges of the node in focus."""

from markupsafe import Markup

from ltviz.draw.colours import ACTIVE, FOCUS
from ltviz.draw.frame import Arrow, frame, towards
from ltviz.draw.markup import (
    aside,
    dot,
    halo,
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
from ltviz.draw.network import (
    EDGE_SET_KEY,
    RUNNING,
    discs,
    lit_edge,
    network_picture,
    plain_arrows,
    running,
    weight_labels,
)
from ltviz.draw.parts import ringed_dot
from ltviz.draw.symbols import about

_KEY = (dot(ACTIVE), "active"), (ringed_dot(ACTIVE), "new"), (dot(FOCUS), "in focus"), *EDGE_SET_KEY
WHOLE_KEY = legend(*_KEY, (line(0, 8, 22, 8, RUNNING, stroke_width=2.5), "pushes that worked"))

_WIDTH, _HEIGHT = 440, 300
_MOST_ROWS = 13


def cascade_picture(moment: Moment, focus: int, *, hidden: bool) -> Markup:
    """The graph at this step, and its legend. `hidden` leaves out what a learner cannot see."""
    fitted = frame(moment.graph, moment.shown(focus), 500, 346)
    paint = moment.paint(focus, {} if hidden else weight_labels(fitted))
    active = name_set(moment.graph._names(moment.turned(0, moment.tau)), most=30)
    motion = running(fitted, moment.working_edges(moment.tau), moment.tau)
    drawing = network_picture(fitted, paint, f"Step {moment.tau}. Active: {active}", extra=motion)
    return drawing + legend(*_KEY) + aside(fitted.left_out)


def in_edges_picture(moment: Moment, v: int, *, hidden: bool) -> Markup:
    """v with its in-neighbours in a column, or in two, each with its whole name and its weight."""
    graph, paint, edges = moment.graph, moment.paint(v, {}), _listed_edges(moment, v)
    name, degree = graph.nodes[v], int(graph._shape.in_degrees()[v])
    sides = 1 + (len(edges) > _MOST_ROWS)
    rows = max(1, -(-len(edges) // sides))
    hub_x, hub_y = _WIDTH / 2 if sides == 2 else _WIDTH - 60, _HEIGHT / 2
    pitch, column = min(46, _HEIGHT / rows), 140 if sides == 2 else 165
    radius = min(12, 0.36 * pitch)
    arrows, nodes = [], []
    for i, e in enumerate(edges):
        u, (right, row) = int(graph._shape.source[e]), divmod(i, rows)
        x, y = _WIDTH - column if right else column, hub_y + pitch * (row - (rows - 1) / 2)
        bend = (x + hub_x) / 2, y
        arrow = Arrow(towards((x, y), bend, radius), bend, towards((hub_x, hub_y), bend, 23))
        label = "" if hidden else weight(graph._weights[e])
        target = tag("path", d=arrow.paths(0)[0], fill="none", stroke="transparent", stroke_width=12)
        drawn = (
            lit_edge(arrow, e, paint.lit[e], 16, 7)
            if e in paint.lit
            else plain_arrows(*arrow.paths(8), 1, 0.55)
        )
        on_edge = text(*arrow.point(0.17), label * (sides == 1), 14, style=halo(7))
        arrows.append(tag("g", target, drawn, on_edge, **about(edges=(e,))))

        shown = shortened(graph.nodes[u], LONGEST_NAME) + f"  {label}".rstrip() * (sides == 2)
        size = min(16, 0.7 * pitch, (column - radius - 6) / (0.5 * len(shown)))
        beside = text(x + (radius + 6) * (1 if right else -1), y, shown, size, "start" if right else "end")
        button = pickable(u, graph.nodes[u]) | {"tabindex": -1 if i else 0} | about(node=u)
        nodes.append(tag("g", discs(x, y, radius, paint, u), beside, **button))

    hub = tag("g", discs(hub_x, hub_y, 18, paint, v), **about(node=v))
    some = f"{len(edges)} of the {degree:,}" if len(edges) < degree else "The" if edges else "No"
    title = f"{some} edges into {shortened(name, LONGEST_NAME)}"
    return tag("h4", title) + svg(
        _WIDTH, _HEIGHT, title, tag("g", arrows), tag("g", nodes, class_="nodes"), hub
    )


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
