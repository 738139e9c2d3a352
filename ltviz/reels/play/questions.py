"""The questions: a cascade, the options to tick, and the marking of an answer."""

from collections.abc import Collection
from typing import Any

from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.colours import ACTIVE, FOCUS, LAST
from ltviz.draw.frame import Frame
from ltviz.draw.markup import Child, aside, columns, dot, joined, name_set, pickable, tag
from ltviz.draw.moment import Moment
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, note_key
from ltviz.draw.symbols import prose, symbol
from ltviz.practice.questions import QUESTIONS, Question, question
from ltviz.reels.play.board import board_frame, require_drawable
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.scenario.model import Scenario, Scene

_MARKS = {
    (True, True): ("✓", "You chose it, rightly."),
    (True, False): ("✗", "You chose it, but it is false."),
    (False, True): ("✗", "It is true, and you missed it."),
    (False, False): ("", "You rightly left it."),
}
"""By whether an option was ticked, and whether it is true. A mark judges the user, not the option."""


class Questions(Reel):
    """A click reports what `after_pick` takes."""

    def __init__(self, scenario: Scenario, scene: Scene, *, scored: bool = True) -> None:
        super().__init__(scenario, scene)
        self.scored = scored
        require_drawable(self.graph)
        self.so_far = [question(self.graph, scenario.set_number, i) for i in range(_on_screen(scene) + 1)]

    def draw(self, position: Position) -> Picture:
        asked, index, answers = self.so_far[-1], len(self.so_far) - 1, self.scene.answers
        marked = index < len(answers)
        chosen = answers[index] if marked else self.scene.ticks
        marks = [each.is_right(answer) for each, answer in zip(self.so_far, answers, strict=False)]
        score = f" · {sum(marks)} of {len(marks)} right" if marks and self.scored else ""
        onward = controls.button("Next question", asked=index + 1) if index + 1 < QUESTIONS else None
        right = [
            tag("p", f"Set {self.scenario.set_number + 1}: question {index + 1} of {QUESTIONS}{score}"),
            tag("h3", _prompt(asked)),
            _marking(asked, chosen) if marked else _options(asked, chosen),
            onward if marked else tag("button", "Check", class_="action", data_pick="check"),
        ]
        left = tag("div", _cascade(asked, chosen, marked=marked), data_part="question")
        return Picture(columns([1, 1], left, tag("div", right, class_="quiz")))


def after_pick(scene: Scene, pick: str) -> dict[str, Any]:
    """The changes to the scene: "tick 2" turns an option over, "only 2" chooses it, and "check" answers."""
    verb, _, option = pick.partition(" ")
    if (index := _on_screen(scene)) < len(scene.answers):
        return {}
    if verb == "check":
        return {"answers": (*scene.answers, scene.ticks), "asked": index, "ticks": ()}
    if not option.isdecimal():
        return {}
    return {"ticks": tuple(sorted({int(option)} ^ set(scene.ticks if verb == "tick" else ())))}


def _on_screen(scene: Scene) -> int:
    return min(scene.asked, len(scene.answers), QUESTIONS - 1)


def _pick(question: Question, option: int) -> str:
    return f"{'only' if question.kind == 'tau1' else 'tick'} {option}"


def _cascade(question: Question, chosen: Collection[int], *, marked: bool) -> Markup:
    """The cascade, and the same in words. An option can be ticked by its node or its edge."""
    moment = Moment(question.cascade, question.tau)
    graph, fitted = moment.graph, board_frame(moment.graph)
    steps = {v: tau for tau in range(question.tau + 1) for v in moment.turned(tau, tau)}
    focus = None if question.node is None else graph._id(question.node)
    nodes = {i: graph._id(each.node) for i, each in enumerate(question.options) if each.node is not None}
    asked = list(nodes.values()) if focus is None else [focus]
    sources = (graph._id(u) for v in asked for u in graph.in_neighbors(graph.nodes[v]))
    pushers = [u for u in dict.fromkeys(sources) if u in steps]
    edges = {i: _edge(fitted, u, focus) for i, u in nodes.items() if focus is not None}
    shown = [i for i in nodes if (question.options[i].right if marked else i in chosen)]
    paint = Paint(
        dict.fromkeys(asked if focus is None else (), FOCUS) | dict.fromkeys(steps, ACTIVE),
        focus,
        ringed=[] if edges else [nodes[i] for i in shown],
        lit={e: [LAST if i in shown else FOCUS] for i, e in edges.items()},
        edge_labels=weight_labels(fitted) if question.kind == "next" else {},
        node_notes={v: f"τ = {tau}" for v, tau in steps.items()},
    )
    targets = [
        _target(fitted, v, edges.get(i), **pickable(_pick(question, i), question.options[i].label))
        for i, v in nodes.items()
        if not marked and (i not in edges or fitted.holds(edges[i]))
    ]
    key = (dot(ACTIVE), "active"), (dot(FOCUS), "asked about"), *note_key(fitted, "τ", "active since")
    stars = [*asked, *pushers]
    drawing = annotated(fitted, paint, "A cascade", *key, clickable=False, stars=stars, extra=targets)
    return joined([drawing, tag("p", _in_words(question, steps, pushers))])


def _prompt(question: Question) -> Child:
    before, found, after = question.prompt.partition("E_τ2−1")
    return [prose(before), symbol(found) if found else None, after]


def _options(question: Question, ticks: Collection[int]) -> Markup:
    single = question.kind == "tau1"
    boxes = (
        tag(
            "button",
            option.label,
            role="radio" if single else "checkbox",
            aria_checked=str(i in ticks).lower(),
            data_pick=_pick(question, i),
        )
        for i, option in enumerate(question.options)
    )
    advice = aside("Choose one." if single else "Tick all that are right. There may be none.")
    return tag("div", advice, boxes, class_="options")


def _marking(question: Question, chosen: Collection[int]) -> Markup:
    """The verdict, the rule, and the reason for every option."""

    def line(i: int) -> Markup:
        option = question.options[i]
        mark, verdict = _MARKS[i in chosen, option.right]
        slip = (i in chosen) != option.right
        reason = [tag("b" if slip else "span", verdict), " ", tag("span", option.reason, class_="aside")]
        words = tag("span", tag("span", option.label, class_="option"), reason)
        return tag("p", tag("b", mark), words, class_="slip" if slip else None)

    opening = tag(
        "p", tag("b", "Right." if question.is_right(chosen) else "Not quite."), " ", prose(question.rule)
    )
    lines = map(line, range(len(question.options)))
    return tag("div", opening, lines, class_="card marking", role="status", data_part="marking")


def _edge(fitted: Frame, u: int, v: int) -> int:
    shape = fitted.graph._shape
    return int(shape.in_start[v] + (shape.in_neighbors(v) == u).argmax())


def _target(fitted: Frame, v: int, e: int | None, **attributes: object) -> Markup:
    """An unseen shape that takes the clicks on a node, or on an edge."""
    if e is None:
        x, y = fitted.places[v]
        return tag("circle", cx=x, cy=y, r=fitted.radius * 1.3, fill="transparent", **attributes)
    shaft = fitted.arrow(e).paths(1)[0]
    return tag("path", d=shaft, fill="none", stroke="transparent", stroke_width=fitted.radius, **attributes)


def _in_words(question: Question, steps: dict[int, int], pushers: list[int]) -> str:
    """All that the answer needs. `pushers` are the active in-neighbours of the nodes in question."""
    graph = question.cascade._graph
    if question.node is None:
        return f"Active in-neighbours of the grey nodes: {name_set(graph._names(pushers), len(pushers))}."

    def when(v: int) -> str:
        return f"{graph.nodes[v]} " + (f"at τ\u00a0=\u00a0{steps[v]}" if v in steps else "never")

    arrivals = ", ".join(map(when, pushers))
    rest = "; the rest never" * (len(pushers) < len(graph.in_neighbors(question.node)))
    own = when(graph._id(question.node))
    return f"The cascade is over. Turned active: {own}. Its in-neighbours: {arrivals}{rest}."
