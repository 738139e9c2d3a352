"""What is happening to the node in focus, in numbers and in words."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from ltviz.confidence.observations import Observation, possible_observations
from ltviz.draw import controls
from ltviz.draw.colours import ACTIVE, INK
from ltviz.draw.markup import aside, at, html, name_set, shortened, svg, table, tag, text, weight
from ltviz.draw.moment import Moment
from ltviz.draw.names import LONGEST_NAME
from ltviz.draw.network import EDGE_SETS
from ltviz.draw.parts import node_name
from ltviz.draw.symbols import about, formula, prose, symbol
from ltviz.scenario.model import Scene

_BAR = 420
_MOST_PAIRS = 4
_MOST_SEGMENTS = 200


def focus_card(moment: Moment, scene: Scene, *, hidden: bool, inert: bool) -> Markup:
    """τ1, τ2 and the two edge sets; the push against the threshold; what Algorithm 1 may draw."""
    v = scene.focus_id
    push = [
        None if hidden or moment.tau2(v) == 0 else _push_bar(moment, v, None if inert else scene.thresholds),
        tag("p", prose(_story(moment, v, hidden)), aria_live="polite"),
    ]
    named = {"times": _times(moment, v), "push": push, "pairs": _pairs(moment, v)}
    parts = (tag("div", part, data_part=name) for name, part in named.items())
    return tag("div", parts, class_="card focus-card")


def _named(names: tuple[str, ...], room: int) -> str:
    """As many whole names as fit in about `room` letters, and at least one."""
    sets = [name_set(names, most, LONGEST_NAME) for most in range(6, 0, -1)]
    return next((each for each in sets if len(each) <= room), sets[-1])


def _times(moment: Moment, v: int) -> Markup:
    never = moment.graph.diameter + 1

    def row(meaning: str, time: str, tau: int | None, name: str, edges: list[int] | None) -> Markup:
        when = "not yet" if tau is None else formula("never ($D$ + 1 = {})", never) if tau == never else tau
        pushers = tag("b", "?" if edges is None else _named(moment.sources(edges), 34), **about(name))
        template = '<div class="time" style="border-color:{}">{}: <b>{} = {}</b><br>{} from {}</div>'
        return html(template, EDGE_SETS[name], meaning, symbol(time), when, symbol(name), pushers)

    return (
        tag("h3", "Node ", node_name(moment.graph, v, LONGEST_NAME))
        + row("First pushed", "τ1", moment.tau1(v), "E_τ1", moment.first_edges(v))
        + row("Turns active", "τ2", moment.tau2(v), "E_τ2−1", moment.last_edges(v))
    )


def _pushing(moment: Moment, v: int) -> list[int]:
    """The edges that have pushed v so far. Those that come once it is active do not count."""
    edges = moment.last_edges(v)
    return moment.edges(v, moment.tau) if edges is None else edges


def _push_bar(moment: Moment, v: int, thresholds: Mapping[str, float] | None) -> Markup:
    """The in-weights end to end, those that push first. Given the scene's `thresholds`, θ can be dragged."""
    graph, pushing, segments, x = moment.graph, _pushing(moment, v), [], 1.0
    edges, sets = graph._shape.in_edges(v), moment.edge_sets(v)

    def box(x: float, width: float, **style: Any) -> Markup:
        return tag("rect", x=x, y=24, width=width, height=34, **style)

    for e in dict.fromkeys([*pushing, *range(edges.start, edges.stop)[:_MOST_SEGMENTS]]):
        width, on, u = _BAR * float(graph._weights[e]), e in pushing, int(graph._shape.source[e])
        full = f"{graph.nodes[u]}: {weight(graph._weights[e])}"
        label = next(
            (s for s in (full, graph.nodes[u], weight(graph._weights[e])) if 7.5 * len(s) < width), ""
        )
        parts = tag("title", full), box(x, width, fill="transparent", stroke="#777")
        words = text(x + width / 2, 41, label, 15, fill="#111" if on else INK)
        things = about(*sets.get(e, ()), node=u, edges=(e,))
        segments.append(tag("g", parts, words, opacity=None if on else 0.6, **things))
        x += width
    theta, push = moment.cascade.threshold(graph.nodes[v]), float(graph._weights[pushing].sum())
    return svg(
        _BAR + 2,
        78,
        f"The in-weights of {graph.nodes[v]}, against its threshold {theta:.2f}",
        box(1, _BAR, fill="none", stroke=INK, opacity=0.25),
        box(1, _BAR * push, fill=ACTIVE, class_="glides push"),
        tag("g", segments),
        text(1, 70, "0", 13, "start", opacity=0.6),
        text(_BAR + 1, 70, "1", 13, "end", opacity=0.6),
        _threshold_handle(graph.nodes[v], theta, None if thresholds is None else tuple(thresholds.items())),
    )


@lru_cache(maxsize=16)
def _threshold_handle(node: str, theta: float, others: tuple[tuple[str, float], ...] | None) -> Markup:
    """Dark with a light rim, so that it shows on yellow and on either theme."""

    def place(value: float) -> controls.Place:
        changes = {"thresholds": {**dict(others or ()), node: value}}
        return controls.Place(1 + _BAR * value, 0, f"threshold θ = {weight(value)}", changes)

    now = place(theta)
    inward = min(max(now.x, 62), _BAR - 62) - now.x
    mark = "M-7 16h14l-5.8 8v9h-2.4v-9zM-7 66h14l-5.8 -8v-9h-2.4v9z"
    drawing = [
        tag("rect", x=-9, width=18, height=70, fill="transparent"),
        tag("path", d=mark, fill="#111", stroke="#fff", stroke_width=2, paint_order="stroke", **about("θ")),
        text(inward, 7, now.reading, 15, font_weight=600, class_="reading", **about("θ")),
    ]
    if others is None:
        return at(now.x, now.y, drawing)
    return controls.handle(f"The threshold of {node}", now, [place(i / 100) for i in range(1, 101)], drawing)


def _story(moment: Moment, v: int, hidden: bool) -> str:
    graph, tau2, pushing = moment.graph, moment.tau2(v), _pushing(moment, v)
    name = shortened(graph.nodes[v], LONGEST_NAME)
    if tau2 == 0:
        return f"{name} is a seed: it is active from the start, whatever its threshold."
    if not pushing:
        return f"No in-neighbour of {name} {'ever turned active' if moment.over else 'is active yet'}."
    push, theta = float(graph._weights[pushing].sum()), moment.cascade.threshold(graph.nodes[v])
    digits = next((d for d in range(2, 7) if round(push, d) != round(theta, d)), 2)
    against = "" if hidden else f"{push:.{digits}f}, against θ = {theta:.{digits}f}"
    if tau2 is not None:
        turned = tau2 <= moment.tau
        outcome = f"{name} turned active at τ = {tau2}" if turned else f"{name} held out to the end"
        unseen = "The learner sees who was active by then, but no weight and no threshold."
        return f"{outcome}. {unseen}" if hidden else f"{outcome}: the push was {against}."
    new = moment.sources(pushing[len(moment.edges(v, moment.tau - 1)) :])
    who = (
        " and ".join(shortened(u, LONGEST_NAME) for u in new)
        if len(new) <= 2
        else f"{len(new)} in-neighbours"
    )
    news = f"{who} {'has' if len(new) == 1 else 'have'} joined" if new else "Nobody new has joined"
    return f"{news}. Will {name} follow?" if hidden else f"{news}: the push is now {against}."


def _pairs(moment: Moment, v: int) -> Markup:
    known = moment.tau2(v) is not None
    found = possible_observations(moment.cascade, moment.graph.nodes[v])
    found = found if known else [pair for pair in found if pair.taus.start < moment.tau]
    title = formula("<h4>Algorithm 1 draws one pair ($A$, $y$)</h4>")
    if not found:
        why = "There is none: only a node that was pushed while inactive teaches anything."
        return title + aside(why if known else "None so far.")

    def row(pair: Observation) -> list[str]:
        last = pair.taus[-1] if known else min(pair.taus[-1], moment.tau - 1)
        taus = str(last) if last == pair.taus.start else f"{pair.taus.start}–{last}"
        chance = str(Fraction(pair.chance).limit_denominator(10**6)) if known else "?"
        return [taus, "χ" + _named(pair.sources, 34), str(pair.y), chance]

    rows = [row(pair) for pair in found]
    if len(rows) > _MOST_PAIRS:
        rows[_MOST_PAIRS - 2 : -1] = [["⋮", f"{len(rows) - _MOST_PAIRS + 1} more", "0", ""]]
    header = [symbol("τ"), formula("$A$: who pushed"), formula("$y$: worked"), "chance"]
    return title + table(header, rows)
