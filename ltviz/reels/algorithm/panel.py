"""What one step shows: a sentence, its values, the graph, and one node's ellipse."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from markupsafe import Markup

from ltviz.draw.colours import ACTIVE, BELIEF
from ltviz.draw.ellipse import Axes, EllipseView, ellipse_legend, node_ellipse, whole
from ltviz.draw.frame import frame
from ltviz.draw.markup import Child, aside, shortened, table, tag, weight
from ltviz.draw.moment import Moment
from ltviz.draw.network import network_picture, weight_labels
from ltviz.draw.parts import node_set
from ltviz.draw.symbols import about, prose
from ltviz.graph.model import Graph
from ltviz.kernels import Floats
from ltviz.learners.trace import Trace

MOST_ROWS = 10


@dataclass(frozen=True)
class Panel:
    sentence: str
    """Plain text, or the markup of a `formula`."""
    title: str
    values: Child
    tau: int = -1
    """How far the graph shows the cascade."""
    caption: Child = ""
    """What the graph's colours or numbers mean."""
    weights: tuple[str, Floats] | None = None
    """What to write on the edges, in words and by edge."""
    lit: Sequence[int] | None = ()
    """Edges. None lights the node's E_τ1 and E_τ2−1."""
    ringed: Sequence[int] = ()
    view: EllipseView | None = field(default=None, kw_only=True)
    axes: Axes = field(default=(), kw_only=True)


def graph_picture(trace: Trace, panel: Panel, v: int) -> Markup:
    """`v` is the node that the step is about. A large graph is drawn around it."""
    moment = Moment(trace.cascade, panel.tau)
    fitted = frame(trace.graph, moment.shown(v), 380, 252 if panel.view else 400, 13)
    meaning, weights = panel.weights or ("", None)
    labels = {} if weights is None else {e: weight(weights[e]) for e in weight_labels(fitted)}
    paint = replace(moment.paint(v, labels), ringed=panel.ringed)
    if panel.lit is not None:
        paint = replace(paint, lit={e: [BELIEF] for e in panel.lit})
    if panel.tau < 0:  # Before the cascade, what is ringed are its seeds.
        paint = replace(paint, fills=dict.fromkeys(panel.ringed, ACTIVE))
    active = node_set(trace.graph, moment.turned(0, panel.tau), most=30)
    caption = tag("div", panel.caption, f" On the edges: {meaning}." * bool(labels), class_="aside caption")
    drawing = network_picture(fitted, paint, f"Round {trace.t}. Active: {active}")
    return tag("div", drawing, caption, fitted.left_out and aside(fitted.left_out), data_part="network")


def ellipse(graph: Graph, panel: Panel, v: int) -> Markup:
    """The node's whole ellipse, or its shadow on two in-edges."""
    if panel.view is None:
        return Markup("")
    if not panel.axes:
        name = shortened(graph.nodes[v])
        return aside(f"{name} has no in-edge, and so no ellipse. Click another node to see one.")
    view, axes, d = panel.view, panel.axes, len(panel.view.ellipsoid.center)
    drawn = node_ellipse(graph, v, view, axes, window=whole(view, axes, 156))
    key = tag("div", ellipse_legend(view), aside(f"A shadow of {d} dimensions." * (d > 2)))
    return tag("div", drawn, key, class_="beside", data_part="ellipse")


def cascade_panel(trace: Trace, tau: int) -> Panel:
    """The cascade as far as step τ."""
    graph, moment = trace.graph, Moment(trace.cascade, tau)
    new, count = moment.turned(tau, tau), len(moment.turned(0, tau))
    said = f"Step τ = {tau}: the push wins over {node_set(graph, new)}. That makes {count:,} active."
    if tau == 0:
        said = f"Step τ = 0: the seeds {node_set(graph, new)} are active."
    if moment.over:
        said += f" Nobody else follows. These seeds reach {trace.spread:.2f} on average{sampled(trace)}."
    rows = (
        [str(step), node_set(graph, moment.turned(step, step), most=4), f"{len(moment.turned(0, step)):,}"]
        for step in range(max(0, tau + 1 - MOST_ROWS), tau + 1)
    )
    seen = aside("This is all that the learner sees: no weights, and no thresholds.")
    shown = [table([prose("step τ"), "turned active", "active in all"], rows), seen]
    weights = "the true weights", graph._weights
    return Panel(said, "The cascade", shown, tau, "Yellow is active.", weights, ringed=new)


def score(trace: Trace) -> str:
    """The round's regret, in a sentence."""
    best, total, seeds = trace.run.optimum, trace.run.regret[trace.t - 1], node_set(trace.graph, trace.seeds)
    return (
        f"The seeds {seeds} have an expected spread of {trace.spread:.2f}, against Opt = {best.value:.2f}, "
        f"so the regret grows by {best.value - trace.spread:z.2f} to {total:z,.2f}{sampled(trace)}."
    )


def sampled(trace: Trace) -> str:
    """To follow a spread or a regret."""
    return "" if trace.run.optimum.exact else " (sampled)"


def edge_name(graph: Graph, e: int) -> Markup:
    return tag("span", " → ".join(shortened(name, 8) for name in graph._edge(e)), **about(edges=(e,)))


def facts(*rows: tuple[Child, Child]) -> Markup:
    return table([], rows)


def more(count: int, noun: str) -> Markup | None:
    """Owns up to the rows that a table leaves out."""
    return aside(f"{MOST_ROWS} of {count:,} {noun} are shown.") if count > MOST_ROWS else None
