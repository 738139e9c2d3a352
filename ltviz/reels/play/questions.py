"""A question's cascade, and the marking of an answer."""

from collections.abc import Collection

from markupsafe import Markup

from ltviz.draw.frame import Frame
from ltviz.draw.markup import ACTIVE, BELIEF, FOCUS, LAST, html, joined, name_set, pickable, shortened, tag
from ltviz.draw.moment import Moment
from ltviz.draw.network import Paint, network_picture, weight_labels
from ltviz.practice.questions import Question
from ltviz.reels.play.game import board_frame


def question_picture(question: Question, chosen: Collection[int], *, marked: bool) -> Markup:
    """The cascade, and the same in words. A click on an option's node or edge reports the option."""
    moment = Moment(question.cascade, question.tau)
    graph, fitted = moment.graph, board_frame(moment.graph)
    steps = {v: tau for tau in range(question.tau + 1) for v in moment.turned(tau, tau)}
    focus = None if question.node is None else graph._id(question.node)
    nodes = {
        i: graph._id(option.node) for i, option in enumerate(question.options) if option.node is not None
    }
    edges = {i: _edge(fitted, u, focus) for i, u in nodes.items() if focus is not None}
    shown = [i for i in nodes if (question.options[i].right if marked else i in chosen)]
    paint = Paint(
        dict.fromkeys(steps, ACTIVE),
        focus,
        ringed=[] if edges else [nodes[i] for i in shown],
        lit={e: [LAST if i in shown else FOCUS] for i, e in edges.items()},
        edge_labels=weight_labels(fitted) if question.kind == "next" else {},
        node_notes={v: f"τ = {tau}" for v, tau in steps.items() if fitted.sparse},
    )
    targets = [
        _target(fitted, v, edges.get(i), **pickable(i, question.options[i].label))
        for i, v in nodes.items()
        if not marked and (i not in edges or fitted.holds(edges[i]))
    ]
    drawing = network_picture(fitted, paint, "A cascade", clickable=False, extra=joined(targets))
    return joined([drawing, tag("p", _in_words(question, steps), class_="board-key")])


def prompt(question: Question) -> Markup:
    return tag("h3", joined(question.prompt).replace("E_τ2−1", Markup("E<sub>τ2−1</sub>"), 1))


def marking(question: Question, chosen: Collection[int]) -> Markup:
    """The verdict, the rule, and the reason for every option."""

    def line(i: int) -> Markup:
        option, ticked = question.options[i], i in chosen
        slip = "" if ticked == option.right else "You chose it." if ticked else "You missed it."
        return html(
            '<p class="{}"><b>{}</b> {}<br><span class="aside">{}</span> <b>{}</b></p>',
            *("warning" if slip else "", "✓" if option.right else "✗", option.label, option.reason, slip),
        )

    verdict = html("<b style='color:{}'>Right.</b>", BELIEF) if question.is_right(chosen) else None
    opening = tag("p", verdict or tag("b", "Not quite."), " ", question.rule)
    return tag("div", opening, map(line, range(len(question.options))), class_="card marking", role="status")


def _edge(fitted: Frame, u: int, v: int) -> int:
    shape = fitted.graph._shape
    return int(shape.in_start[v]) + shape.source[shape.in_edges(v)].tolist().index(u)  # type: ignore[no-any-return]


def _target(fitted: Frame, v: int, e: int | None, **attributes: object) -> Markup:
    """An unseen shape that takes the clicks on a node, or on an edge."""
    if e is None:
        x, y = fitted.places[v]
        return tag("circle", cx=x, cy=y, r=fitted.radius * 1.3, fill="transparent", **attributes)
    shaft = fitted.arrow(e).paths(1)[0]
    return tag("path", d=shaft, fill="none", stroke="transparent", stroke_width=fitted.radius, **attributes)


def _in_words(question: Question, steps: dict[int, int]) -> str:
    graph = question.cascade._graph
    if question.node is None:
        return f"Active, in yellow: {name_set([shortened(v) for v in graph._names(sorted(steps))], most=30)}."

    def when(u: str) -> str:
        return f"{shortened(u)} " + (f"at τ = {steps[graph._id(u)]}" if graph._id(u) in steps else "never")

    neighbors = ", ".join(map(when, graph.in_neighbors(question.node)))
    name = shortened(question.node)
    return f"The cascade is over. Turned active: {when(question.node)}. In-neighbours of {name}: {neighbors}."
