"""The core's objects as pictures for Jupyter: SVG files that need no style sheet, script or network."""

from collections.abc import Iterable
from functools import singledispatch

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.diffusion.cascade import Cascade
from ltviz.draw.colours import ACTIVE, INK
from ltviz.draw.ellipse import EllipseView, Window, drawing, ellipse_picture, first_axes, whole
from ltviz.draw.files import svg_file
from ltviz.draw.frame import Frame, frame
from ltviz.draw.markup import Child, at, name_set, shortened, svg, tag, text, vector, weight
from ltviz.draw.network import MOST_LABELLED_EDGES, Paint, network, weight_labels
from ltviz.graph.excerpt import neighborhood
from ltviz.graph.formats.export import NOT_IN_XML
from ltviz.graph.model import Graph
from ltviz.learners.campaign import Campaign
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run
from ltviz.learners.study import marks

_WIDTH, _HEIGHT = 660, 330
_MARGIN, _TITLE, _LINE = 20, 40, 19
_MOST_NODES, _MOST_NOTED = 80, 40
_TILES, _TILE = 5, 104


@singledispatch
def picture(value: object) -> str:
    raise NotImplementedError


@picture.register
def _graph(graph: Graph) -> str:
    drawn = _frame(graph, [int(graph._shape.out_degrees().argmax())])
    title = f"{_name(graph)}: {graph._shape.n:,} nodes, {graph._shape.m:,} edges"
    return _figure(title, network(drawn, Paint(edge_labels=weight_labels(drawn))), _HEIGHT, drawn.left_out)


@picture.register
def _cascade(cascade: Cascade) -> str:
    graph, step = cascade._graph, cascade._step
    drawn = _frame(graph, cascade._active[:_MOST_NODES].tolist())
    active = [v for v in cascade._active.tolist() if v in drawn.places]
    last_pushes = (e for e in drawn.edges if step[drawn.ends(e)[0]] + 1 == step[drawn.ends(e)[1]])
    paint = Paint(
        dict.fromkeys(active, ACTIVE),
        ringed={v for v in active if step[v] == 0},
        lit=dict.fromkeys(last_pushes, (INK,)),
        edge_labels=weight_labels(drawn),
        node_notes={v: f"τ = {step[v]}" for v in active if step[v] and len(drawn.places) <= _MOST_NOTED},
    )
    reach = f"{len(cascade._active):,} of {graph._shape.n:,} nodes active by step {cascade.last_step}"
    key = "Active nodes are yellow, and seeds ringed. A bold edge pushed just before its target turned."
    return _figure(
        f"A cascade on {_name(graph)}: {reach}", network(drawn, paint), _HEIGHT, key, drawn.left_out
    )


@picture.register
def _ellipsoid(ellipsoid: Ellipsoid) -> str:
    d, axes, view = len(ellipsoid.center), first_axes(ellipsoid), EllipseView(ellipsoid)
    if not d:
        return _figure("An ellipsoid with no axes: its node has no in-edges", None, 0)
    plot = ellipse_picture(view, axes, [f"in-edge {i + 1}" for i in axes], window=whole(view, axes, 280))
    return _figure(
        f"An ellipsoid around {vector(ellipsoid.center, most=4)}, with ρ = {ellipsoid.radius:.3g}",
        tag("svg", plot, width=344, height=332),
        _HEIGHT,
        "The dot is its centre. Weights that are possible are grey, and those that it holds are green.",
        f"This is its shadow on the first 2 of its {d} axes." * (d > 2),
    )


@picture.register
def _run(run: Run) -> str:
    # Altair and Vega take a second to load, and only this picture needs them.
    import vl_convert

    from ltviz.draw.charts import Chart
    from ltviz.draw.race_charts import regret_spec

    label, t = run._learner._name, run.round
    title = f"{label} on {_name(run._graph)}: round {t:,} of {run.horizon:,}"
    if not t:
        return _figure(title, None, 0, "Nothing is played until you call advance().")
    rows = [{"learner": label, "round": at, "regret": float(run.regret[at - 1])} for at in marks(t)]
    regret = f"{'=' if run._regret_is_exact else '≈'} {run.regret[-1]:z,.1f}"
    regret += f" ± {run.regret_stderr[-1]:,.1f}" * bool(run.regret_stderr[-1])
    regret += f", against {run._eta:.3g}·Opt" * (run._eta < 1)
    seeds = [name_set(each, 3, 14) for each in (run.seeds(t), run.optimum.seeds)]
    caption = f"Regret {regret}. It last played {seeds[0]}, and Opt plays {seeds[1]}."
    title, caption = (NOT_IN_XML.sub("\ufffd", words) for words in (title, caption))
    chart = Chart("regret", title, regret_spec((label,)), rows, caption)
    return str(vl_convert.vegalite_to_svg(chart.spec | chart.data()["file"] | {"datasets": {"rows": rows}}))


@picture.register
def _campaign(campaign: Campaign) -> str:
    """It shows no true weight, and never asks the learner to plan."""
    graph, estimate = campaign._graph, campaign._policy.memory.estimate()
    learned = np.zeros(graph._shape.m) if estimate is None else np.abs(estimate)
    ranking = np.argsort(-np.bincount(graph._shape.target, learned + 1e-9, graph._shape.n), kind="stable")
    focus = [v for v in ranking[:_TILES].tolist() if graph._shape.in_degrees()[v]]
    drawn = _frame(graph._reweighted(learned), focus)
    labelled = estimate is not None and len(drawn.edges) <= MOST_LABELLED_EDGES
    labels = {e: weight(estimate[e]) for e in drawn.edges} if estimate is not None and labelled else {}
    parts, height = [network(drawn, Paint(edge_labels=labels))], _HEIGHT
    notes = ["The numbers are the estimates ŵ." * labelled, drawn.left_out]
    if isinstance(campaign._learner, LTLinUCB):
        parts += [
            at(i * (_TILE + 28), height + 16, _tile(campaign, graph.nodes[v])) for i, v in enumerate(focus)
        ]
        height += _TILE + 30
        notes.append("Below the graph, green is what a node's first two in-weights could still be.")
    title = f"{campaign._learner._name} on {_name(graph)}: round {campaign.round:,} of a campaign"
    return _figure(title, parts, height, *notes)


def _tile(campaign: Campaign, v: str) -> Markup:
    ellipsoid = campaign.confidence(v)
    plot = drawing(EllipseView(ellipsoid), first_axes(ellipsoid), Window(_TILE), scale=0.65)
    border = tag("rect", width=_TILE, height=_TILE, fill="none", stroke=INK, opacity=0.2)
    boxed = tag("svg", plot, width=_TILE, height=_TILE, overflow="hidden")
    return boxed + border + text(_TILE / 2, _TILE + 11, shortened(v), 14)


def _frame(graph: Graph, wanted: Iterable[int]) -> Frame:
    """A large graph is drawn in part: the `wanted` nodes, and their neighbours while there is room."""
    n = graph._shape.n
    shown = tuple(range(n)) if n <= _MOST_NODES else neighborhood(graph, list(wanted) or [0], _MOST_NODES)
    return frame(graph, shown, _WIDTH, _HEIGHT, 16)


def _figure(title: str, content: Child, height: int, *notes: str) -> str:
    """`content` of this height, under its title and over those `notes` that are not empty."""
    lines, bottom = list(filter(None, notes)), _TITLE + height + _MARGIN * bool(height)
    figure = svg(
        _WIDTH + 2 * _MARGIN,
        bottom + _LINE * len(lines) + 8,
        title,
        text(_MARGIN, _TITLE / 2, title, 15, "start", font_weight=700),
        at(_MARGIN, _TITLE, content),
        (text(_MARGIN, bottom + _LINE * (i + 0.5), line, 13, "start") for i, line in enumerate(lines)),
    )
    return svg_file(figure).decode().partition("?>")[2].lstrip()


def _name(graph: Graph) -> str:
    return shortened(graph.name, 24)
