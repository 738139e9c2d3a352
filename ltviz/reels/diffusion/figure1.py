"""The paper's Figure 1, for any cascade: a row of S_0, S_1, …, over E_τ1 and E_τ2−1 for each node."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from ltviz.diffusion.cascade import Cascade
from ltviz.draw.caveats import made_up_weights
from ltviz.draw.colours import ACTIVE, FIRST, FOCUS, INK, LAST
from ltviz.draw.frame import Frame, frame
from ltviz.draw.markup import MATH_FONT, at, html, line, name_set, pickable, shortened, svg, tag, text
from ltviz.draw.moment import Moment
from ltviz.draw.network import Paint, network
from ltviz.draw.symbols import about
from ltviz.graph.excerpt import is_crowded
from ltviz.graph.model import Point

WIDTH, HEIGHT = 720, 384
DIVIDER = 134
MARGIN = 58
_MOST_STEPS = 5
_MOST_ROWS = 3
_MOST_COLUMNS = 5
_MOST_NODES = 10
_MOST_PUSHERS = 60
_SERIF = f"font-family:{MATH_FONT};font-style:italic"


class Panel(NamedTuple):
    """One small copy of the graph. `paint` is None until the cascade has come that far."""

    x: float
    y: float
    frame: Frame
    paint: Paint | None


def columns(moment: Moment, focus: int) -> list[list[int]]:
    """The nodes that each column stands for. Those that hear from one and the same node share a column."""
    shape, groups = moment.graph._shape, dict[int, list[int]]()
    if shape.n > _MOST_NODES:
        return [[focus]]
    for v in range(shape.n):
        if (sources := moment.in_neighbors(v)) and moment.tau2(v) != 0:
            groups.setdefault(~sources[0] if len(sources) == 1 else v, []).append(v)
    return list(groups.values()) if 0 < len(groups) <= _MOST_COLUMNS else [[focus]]


def step_panels(moment: Moment, focus: int) -> dict[int, Panel]:
    """S_τ by τ, up to the last change. A long cascade shows the latest steps."""
    count = min(_MOST_STEPS, moment.cascade.last_step + 1)
    first, width = max(0, moment.tau + 1 - count), min(176, WIDTH // count)
    small = frame(moment.graph, moment.shown(focus), width - 12, DIVIDER - 26, 8)
    left = (WIDTH - count * width) / 2 + 6
    paints = {
        tau: Paint(dict.fromkeys(moment.turned(0, tau), ACTIVE)) for tau in range(first, moment.tau + 1)
    }
    return {first + i: Panel(left + i * width, 0, small, paints.get(first + i)) for i in range(count)}


def edge_panels(moment: Moment, focus: int) -> list[tuple[list[int], Panel, Panel]]:
    """Each column's nodes, E_τ1 and E_τ2−1. A lone column has the room to lay its two side by side."""
    groups, top = columns(moment, focus), DIVIDER + 28
    if len(groups) == 1:
        shown = moment.shown(focus)
        if is_crowded(moment.graph):  # Its few edges would be lost in the crowd.
            shown = tuple(sorted([focus, *moment.in_neighbors(focus)[:_MOST_PUSHERS]]))
        large = frame(moment.graph, shown, WIDTH / 2 - MARGIN - 8, HEIGHT - top, 10)
        places: list[tuple[Point, Point]] = [((MARGIN, top), (WIDTH / 2 + MARGIN, top))]
    else:
        width, height = (WIDTH - MARGIN) / len(groups), (HEIGHT - top) / 2
        large = frame(moment.graph, moment.shown(focus), width - 6, height - 4, 7.5)
        lefts = [MARGIN + i * width + 3 for i in range(len(groups))]
        places = [((x, top), (x, top + height)) for x in lefts]
    return [
        (
            nodes,
            Panel(*first, large, _lit(moment, nodes, [moment.first_edges(v) for v in nodes], FIRST)),
            Panel(*last, large, _lit(moment, nodes, [moment.last_edges(v) for v in nodes], LAST)),
        )
        for nodes, (first, last) in zip(groups, places, strict=True)
    ]


def _lit(moment: Moment, nodes: list[int], edge_sets: list[list[int] | None], colour: str) -> Paint | None:
    if all(edges is None for edges in edge_sets):
        return None
    edges = [e for edge_set in edge_sets for e in edge_set or ()]
    fills = dict.fromkeys(moment.graph._shape.source[edges].tolist(), colour) | dict.fromkeys(nodes, FOCUS)
    return Paint(fills, lit=dict.fromkeys(edges, (colour,)))


def figure1(moment: Moment, focus: int) -> Markup:
    """A click on a column reports its node."""
    description = f"The paper's Figure 1 for this cascade, as far as step {moment.tau}"
    steps = (
        _step(panel, tau, current=tau == moment.tau) for tau, panel in step_panels(moment, focus).items()
    )
    return svg(WIDTH, HEIGHT, description, steps, _columns(moment, focus))


def whole_figure1(cascade: Cascade, focus: int) -> Markup:
    """The finished figure, for print. Its steps run on in further rows, evenly thinned if they must be."""
    end = Moment(cascade, cascade.last_step)
    places = list(step_panels(end, focus).values())
    count = min(end.tau + 1, _MOST_STEPS * (_MOST_ROWS if places[0].frame.sparse else 1))
    parts = []
    for i in range(count):
        tau, (row, column) = round(i * end.tau / max(1, count - 1)), divmod(i, _MOST_STEPS)
        panel = places[column]._replace(paint=step_panels(Moment(cascade, tau), focus)[tau].paint)
        parts.append(at(0, row * DIVIDER, _step(panel, tau, current=False)))
    extra = (count - 1) // _MOST_STEPS * DIVIDER
    parts.append(at(0, extra, _columns(end, focus, shaded=False)))
    graph, seeds = end.graph, name_set(end.graph._names(end.turned(0, 0)), most=3)
    title = f"A cascade on {shortened(graph.name, 30)}, from the seeds {seeds}"
    lines = [title, made_up_weights(graph), places[0].frame.left_out]
    parts.append(at(0, HEIGHT + extra + 16, _key()))
    for sentence in filter(None, lines):
        extra += 22
        size = min(14, 1.8 * WIDTH / len(sentence))
        bold = 600 if sentence == title else None
        parts.append(text(WIDTH / 2, HEIGHT + extra + 18, sentence, size, font_weight=bold))
    return svg(WIDTH, HEIGHT + extra + 32, "The paper's Figure 1 for this cascade", parts)


def _key() -> Iterator[Markup]:
    meanings = {ACTIVE: "active by step τ", FOCUS: "the column's node", FIRST: "its first pushers"}
    for i, (colour, meaning) in enumerate({**meanings, LAST: "its last pushers"}.items()):
        middle = 125 + 165 * i
        yield tag("circle", cx=middle - 70, cy=0, r=6, style=f"fill:{colour}", stroke=INK)
        yield text(middle, 0, meaning, 13)


def _drawn(panel: Panel) -> Markup:
    waiting = panel.paint is None
    return at(panel.x, panel.y, network(panel.frame, panel.paint or Paint()), opacity=0.13 if waiting else 1)


def _step(panel: Panel, tau: int, *, current: bool) -> Iterator[Markup]:
    yield _drawn(panel)
    bold, faint = 700 if current else 400, 1 if panel.paint else 0.3
    middle = panel.x + panel.frame.width / 2
    yield text(middle, DIVIDER - 15, f"τ = {tau}", 17, style=_SERIF, font_weight=bold, opacity=faint)


def _columns(moment: Moment, focus: int, *, shaded: bool = True) -> Iterator[Markup]:
    yield line(0, DIVIDER, WIDTH, DIVIDER, stroke_dasharray="6 6")
    found = edge_panels(moment, focus)
    for subscript, panel in zip(("τ1", "τ2−1"), found[0][1:], strict=True):
        label = html('E<tspan dy="5" font-size="13">{}</tspan>', subscript)
        x, y = panel.x - MARGIN / 2, panel.y + panel.frame.height / 2
        yield text(x, y, label, 19, style=_SERIF, **about(f"E_{subscript}"))
    for i, (nodes, first, last) in enumerate(found):
        left, right = first.x - 3, last.x + last.frame.width + 3
        title = shortened(", ".join(moment.graph._names(nodes)), int((right - left) / 9))
        title = f"node {title}" if title.isdecimal() else title
        shade = 0.07 if shaded and focus in nodes and len(found) > 1 else 0
        yield tag(
            "g",
            tag(
                "rect",
                x=left,
                y=DIVIDER,
                width=right - left,
                height=HEIGHT - DIVIDER,
                fill=INK,
                opacity=shade,
            ),
            text((left + right) / 2, DIVIDER + 15, title, 17, style=_SERIF),
            line(left, DIVIDER, left, HEIGHT, stroke_dasharray="6 6") if i else None,
            _drawn(first),
            _drawn(last),
            **pickable(nodes[0], f"The column of {title}"),
        )
