"""One step of a cascade: the graph, and what is happening to the node in focus."""

from fractions import Fraction

from markupsafe import Markup

from ltviz.confidence.observations import Observation, possible_observations
from ltviz.draw.frame import frame
from ltviz.draw.markup import (
    ACTIVE,
    FIRST,
    FOCUS,
    INK,
    LAST,
    dot,
    html,
    joined,
    legend,
    line,
    name_set,
    shortened,
    svg,
    table,
    tag,
    text,
    weight,
)
from ltviz.draw.moment import Moment
from ltviz.draw.network import network_picture, weight_labels

E_FIRST, E_LAST = Markup("<var>E<sub>τ1</sub></var>"), Markup("<var>E<sub>τ2−1</sub></var>")
_BAR = 420
_MOST_PAIRS = 4


def cascade_picture(
    moment: Moment, focus: int, *, hidden: bool, size: tuple[int, int] = (500, 356)
) -> Markup:
    """The graph at this step, and its legend. `hidden` leaves out what a learner cannot see."""
    fitted = frame(moment.graph, moment.shown(focus), *size)
    paint = moment.paint(focus, {} if hidden else weight_labels(fitted))
    active = name_set(moment.graph._names(moment.turned(0, moment.tau)), most=30)
    key = legend(
        (dot(ACTIVE), "active"),
        ([dot("none", transform="translate(-3 -2.2) scale(1.27)"), dot(ACTIVE)], "new"),
        (dot(FOCUS), "in focus"),
        (line(0, 8, 22, 8, FIRST, stroke_width=4), E_FIRST),
        (line(0, 8, 22, 8, LAST, stroke_width=4), E_LAST),
        (
            [
                line(0, 8, 22, 8, FIRST, stroke_width=4),
                line(0, 8, 22, 8, LAST, stroke_width=4, stroke_dasharray=6),
            ],
            "both",
        ),
    )
    left_out = fitted.left_out and tag("p", f"{fitted.left_out} They lie along the cascade.", class_="aside")
    return joined([network_picture(fitted, paint, f"Step {moment.tau}. Active: {active}"), key, left_out])


def focus_card(moment: Moment, v: int, *, hidden: bool) -> Markup:
    """τ1, τ2 and the two edge sets; the push against the threshold; what Algorithm 1 may draw."""
    push = [
        None if hidden or moment.tau2(v) == 0 else _push_bar(moment, v),
        tag("p", _story(moment, v, hidden)),
    ]
    parts = (tag("div", part) for part in (_times(moment, v), push, _pairs(moment, v)))
    return tag("div", parts, class_="card focus-card", aria_live="polite")


def _times(moment: Moment, v: int) -> Markup:
    never = moment.graph.diameter + 1

    def row(
        symbol: str, tau: int | None, meaning: str, name: Markup, edges: list[int] | None, colour: str
    ) -> Markup:
        when = "not yet" if tau is None else f"never (D + 1 = {never})" if tau == never else tau
        pushers = "?" if edges is None else name_set([shortened(u) for u in moment.sources(edges)], most=4)
        return html(
            '<div class="time" style="border-color:{}"><b><var>{}</var> = {}</b> '
            '<span class="aside">{}</span><br>{} from <b>{}</b></div>',
            *(colour, symbol, when, meaning, name, pushers),
        )

    return joined(
        [
            tag("h3", "Node ", shortened(moment.graph.nodes[v], 24)),
            row("τ1", moment.tau1(v), "first pushed", E_FIRST, moment.first_edges(v), FIRST),
            row("τ2", moment.tau2(v), "turns active", E_LAST, moment.last_edges(v), LAST),
        ]
    )


def _pushing(moment: Moment, v: int) -> list[int]:
    """The edges that have pushed v so far. Those that come once it is active do not count."""
    edges = moment.last_edges(v)
    return moment.edges(v, moment.tau) if edges is None else edges


def _push_bar(moment: Moment, v: int) -> Markup:
    graph, pushing, parts, x = moment.graph, _pushing(moment, v), [], 1.0
    edges = graph._shape.in_edges(v)
    for e in dict.fromkeys([*pushing, *range(edges.start, min(edges.stop, edges.start + 200))]):
        width, on = _BAR * float(graph._weights[e]), e in pushing
        name = graph.nodes[graph._shape.source[e]]
        parts.append(
            tag(
                "rect",
                x=x,
                y=24,
                width=width,
                height=34,
                fill=ACTIVE if on else "none",
                stroke=INK,
                opacity=1 if on else 0.4,
            )
        )
        fitting = [s for s in (f"{name}: {weight(graph._weights[e])}", name) if 8.5 * len(s) < width]
        parts += [
            text(x + width / 2, 41, s, fill="#111" if on else INK, opacity=1 if on else 0.6)
            for s in fitting[:1]
        ]
        x += width
    theta = moment.cascade.threshold(graph.nodes[v])
    mark = 1 + _BAR * theta
    return svg(
        _BAR + 2,
        78,
        f"The in-weights of {graph.nodes[v]}, against its threshold {theta:.2f}",
        tag("rect", x=1, y=24, width=_BAR, height=34, fill="none", stroke=INK, opacity=0.25),
        parts,
        tag("path", d=f"M{mark:.1f} 24l-6 -8h12zM{mark:.1f} 58l-6 8h12z", fill=INK),
        tag("path", d=f"M{mark:.1f} 24v8m0 18v8", stroke=INK, stroke_width=2),
        text(min(max(mark, 70), _BAR - 70), 7, f"threshold θ = {weight(theta)}", 15, font_weight=600),
        text(1, 70, "0", 13, "start", opacity=0.6),
        text(_BAR + 1, 70, "1", 13, "end", opacity=0.6),
    )


def _story(moment: Moment, v: int, hidden: bool) -> str:
    graph, tau2, pushing = moment.graph, moment.tau2(v), _pushing(moment, v)
    name = shortened(graph.nodes[v])
    if tau2 == 0:
        return f"{name} is a seed: it is active from the start, whatever its threshold."
    if not pushing:
        return f"No in-neighbour of {name} {'ever turned active' if moment.over else 'is active yet'}."
    push, theta = float(graph._weights[pushing].sum()), moment.cascade.threshold(graph.nodes[v])
    digits = next((d for d in range(2, 7) if round(push, d) != round(theta, d)), 2)
    against = "" if hidden else f"{push:.{digits}f}, against θ = {theta:.{digits}f}"
    if tau2 is not None:
        turned = tau2 <= moment.tau
        outcome = (
            f"{name} turned active at τ = {tau2}" if turned else f"The cascade is over, and {name} held out"
        )
        unseen = "The learner sees who was active by then, but no weight and no threshold."
        return f"{outcome}. {unseen}" if hidden else f"{outcome}: the push was {against}."
    new = [shortened(u) for u in moment.sources(pushing[len(moment.edges(v, moment.tau - 1)) :])]
    who = " and ".join(new) if len(new) <= 2 else f"{len(new)} in-neighbours"
    news = f"{who} {'has' if len(new) == 1 else 'have'} joined" if new else "Nobody new has joined"
    return f"{news}. Will {name} follow?" if hidden else f"{news}: the push is now {against}."


def _pairs(moment: Moment, v: int) -> Markup:
    known = moment.tau2(v) is not None
    found = possible_observations(moment.cascade, moment.graph.nodes[v])
    found = found if known else [pair for pair in found if pair.taus.start < moment.tau]
    title = html("<h4>Algorithm 1 draws one pair (<var>A</var>, <var>y</var>)</h4>")
    if not found:
        why = "There is none: only a node that was pushed while inactive teaches anything."
        return joined([title, tag("p", why if known else "None so far.", class_="aside")])

    def row(pair: Observation) -> list[str]:
        last = pair.taus[-1] if known else min(pair.taus[-1], moment.tau - 1)
        taus = str(last) if last == pair.taus.start else f"{pair.taus.start}–{last}"
        chance = str(Fraction(pair.chance).limit_denominator(10**6)) if known else "?"
        return [taus, "χ" + name_set([shortened(u, 9) for u in pair.sources], most=4), str(pair.y), chance]

    rows = [row(pair) for pair in found]
    if len(rows) > _MOST_PAIRS:
        rows[_MOST_PAIRS - 2 : -1] = [["⋮", f"{len(rows) - _MOST_PAIRS + 1} more", "0", ""]]
    header = [
        html("<var>τ</var>"),
        html("<var>A</var>: who pushed"),
        html("<var>y</var>: it worked"),
        "chance",
    ]
    return joined([title, table(header, rows)])
