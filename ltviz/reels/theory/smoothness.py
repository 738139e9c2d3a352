"""Theorem 1's two sides: split by node, as bars, and for many random w′."""

from functools import cache, lru_cache

import altair as alt
import numpy as np
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.caveats import made_up_weights
from ltviz.draw.charts import Chart, Row, Spec, spec
from ltviz.draw.markup import (
    BELIEF,
    HOPE,
    INK,
    PAPER,
    WARNING,
    aside,
    columns,
    joined,
    legend,
    line,
    shortened,
    table,
    tag,
    weight,
)
from ltviz.draw.network import Paint
from ltviz.draw.parts import (
    SEED_KEY,
    annotated,
    card,
    figure,
    folded_away,
    framed,
    lead,
    log_axis,
    node_name,
    seed_fills,
)
from ltviz.draw.strokes import GUIDE
from ltviz.draw.symbols import about, formula, symbol
from ltviz.graph.model import Graph
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.reels.theory.labels import Labels
from ltviz.scenario.model import Scenario, Scene
from ltviz.theory.smoothness import Comparison, Scatter, Term, compare, counterexample, scatter

_BOUNDS = {
    "Theorem 1": (HOPE, "M-1 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0"),
    "repaired (ours)": (BELIEF, "M0-1 1 .8H-1Z"),
    "Lipschitz": (GUIDE, "M-1-1H1V1H-1Z"),
}
"""Each one's colour and shape."""
_OPENING_SHARE = 0.8
_FLOOR = 1e-4
"""Where the scatter's logarithmic axes begin. Smaller values are drawn there."""
_MOST_ROWS = 100
_FEW_EDGES = 6

_scatter = lru_cache(maxsize=8)(scatter)


def subject(scenario: Scenario, scene: Scene) -> tuple[Scene, Graph, str]:
    """The scene that the lesson is about, its graph under w′, and the field that holds w′."""
    if scenario.counterexample:
        graph, _, seeds = counterexample()
        return (
            Scene(graph, seeds, "v"),
            graph._reweighted(np.array(scenario.counterexample)),
            "counterexample",
        )
    graph = scene.graph
    given = len(scene.other) == graph._shape.m
    return (
        scene,
        graph._reweighted(np.array(scene.other) if given else _OPENING_SHARE * graph._weights),
        "other",
    )


def first_edge(scene: Scene) -> int:
    """The edge that is in hand at first: one into the node in focus."""
    return int(max(0, scene.graph._shape.in_edges(scene.focus_id).stop - 1))


class Smoothness(Reel):
    libraries = ("vega",)

    def __init__(self, scenario: Scenario, scene: Scene, edge: int | None = None) -> None:
        scene, self.other, self.field = subject(scenario, scene)
        super().__init__(scenario, scene)
        self.edge = first_edge(scene) if edge is None else edge
        self.found = compare(self.graph, self.other, scene.seeds)
        self.dots = _scatter(self.graph, scene.seeds, rng=scenario.rng)

    def draw(self, position: Position) -> Picture:
        graph, found = self.graph, self.found
        caption = [
            f"Theorem 1 on {graph.name}, for {len(self.dots.difference)} random w′. Large: the chosen w′.",
            "Under the line, where both sides are equal, a bound fails."
            + " Not exact." * (not self.dots.exact),
        ]
        chart = Chart("scatter", "Scatter", _scatter_spec(), _scatter_rows(self.dots, found), caption)
        marks = (
            (tag("path", d=shape, fill=colour, transform="translate(11 8) scale(5)"), name)
            for name, (colour, shape) in _BOUNDS.items()
        )
        buttons = [
            controls.button("w′ = w", **{self.field: graph._weights.tolist()}),
            controls.button("Take the hardest dot", **{self.field: self.dots.hardest.clip(0, 1).tolist()}),
        ]
        tables = columns([1, 1], _term_table(graph, found), _edge_table(self.other, graph))
        markup = [
            columns(
                [440, 370, 400],
                self._terms(),
                [_outcome(found, len(graph.nodes)), _sides(found), tag("div", buttons, class_="row below")],
                [legend(*marks), chart.slot, _tally(self.dots, graph)],
            ),
            folded_away("The right side node by node, and w′ edge by edge", tables),
        ]
        return Picture(joined(markup), embeds=[chart])

    def _terms(self) -> Markup:
        """Each node's part in the two bounds, and the edge whose w′ is in hand."""
        graph, found, fills = self.graph, self.found, seed_fills(self.graph, self.scene.seeds)
        notes = {
            graph._id(u): f"{term.printed:.2f} | {term.repaired:.2f}"
            for u, term in _largest_first(found)
            if max(term.printed, term.repaired) > 0
        }
        ends = int(graph._shape.target[self.edge]), int(graph._shape.source[self.edge])
        drawn = framed(graph, [*ends, *fills, *notes], 440, 335)
        labels, caption = Labels(drawn), "A node's term: as printed | repaired"
        if not labels.note_all(notes):  # Two numbers at each node would cover each other.
            largest = max(term.printed for term in found.terms.values()) or 1
            fills |= {graph._id(u): _shade(term.printed / largest) for u, term in found.terms.items()}
            caption = "More purple: a larger printed term"
        changes = {
            e: _change(graph._weights[e], self.other._weights[e])
            for e in [self.edge, *(drawn.edges if len(drawn.edges) <= _FEW_EDGES else ())]
        }
        for e, change in changes.items():
            labels.label_edge(e, change)
        changed = np.count_nonzero(self.other._weights != graph._weights)
        in_hand = f"the slider's edge: {changes[self.edge]}"
        picture = annotated(
            drawn,
            Paint(fills, lit={self.edge: [INK]}),
            "The right side of Theorem 1, split by node",
            SEED_KEY,
            (line(0, 8, 22, 8, stroke_width=4), in_hand),
            clickable=self.field == "other",
            extra=labels.drawing,
        )
        differs = aside(f"{caption}. w′ differs on {changed:,} of {graph._shape.m:,}.")
        return tag("div", picture, differs, data_part="terms")


def _outcome(found: Comparison, n: int) -> Markup:
    verdict = {True: "holds", False: "fails", None: "is too close to call"}[found.holds(repaired=False)]
    said = "The spread moves by {}, and Theorem 1 allows {}: it <b>{}</b>."
    idle = f" But with {n:,} nodes in all, that says nothing." * (found.gom.bound > n)
    return lead(formula(said, figure(found.gom.difference), figure(found.gom.bound), verdict), idle)


def _term_table(graph: Graph, found: Comparison) -> Markup:
    rows = [
        (
            node_name(graph, graph._id(u), 30),
            str(term.relevant_to),
            figure(term.printed),
            str(term.reaches),
            figure(term.repaired),
        )
        for u, term in _largest_first(found)
    ]
    header = ["node u", symbol("N_S,u"), "as printed", symbol("R_u"), "repaired (ours)"]
    more = aside(f"The largest {_MOST_ROWS} of {len(rows):,}.") if len(rows) > _MOST_ROWS else None
    return joined([table(header, rows[:_MOST_ROWS]), more])


def _edge_table(other: Graph, graph: Graph) -> Markup:
    """The edges that change most."""
    shape, change = graph._shape, np.abs(other._weights - graph._weights)
    rows = [
        (
            tag(
                "span",
                " → ".join(shortened(graph.nodes[v]) for v in (shape.source[e], shape.target[e])),
                **about(edges=(int(e),)),
            ),
            figure(graph._weights[e]),
            figure(other._weights[e]),
        )
        for e in np.argsort(-change, kind="stable")[:_MOST_ROWS]
    ]
    return table(["edge, by the size of its change", symbol("w"), symbol("w′")], rows)


def _sides(found: Comparison) -> Markup:
    """The left side against three right sides, on one scale."""
    gom = found.gom
    longest = 1.15 * max(gom.difference, gom.bound, gom.repaired_bound) or 1

    def bar(name: str, value: float, colour: str, stderr: float = 0, remark: str = "") -> Markup:
        number = figure(value) + (f" ± {stderr:{',.0f' if stderr > 1 else '.1g'}}" if stderr > 1e-9 else "")
        style = f"width:{min(100, 100 * value / longest):.1f}%;background:{colour}"
        title = tag("div", tag("span", name), tag("span", remark, " ", tag("b", number)), class_="split")
        return title + tag("div", class_="meter", style=style)

    verdicts = {True: "✓ holds", False: "✗ fails", None: "? too close"}
    printed, repaired = found.holds(repaired=False), found.holds(repaired=True)
    colour = WARNING if printed is False else HOPE
    lipschitz = found.lipschitz_bound
    return card(
        tag("h4", formula("Left side: |$r$($S$, $w′$) − $r$($S$, $w$)|")),
        bar(f"|{found.other_spread:.3f} − {found.spread:.3f}|", gom.difference, INK, found.stderrs[0]),
        tag("h4", "Right side"),
        bar("Theorem 1, as printed", gom.bound, colour, found.stderrs[1], verdicts[printed]),
        bar("Repaired (ours)", gom.repaired_bound, BELIEF, found.stderrs[2], verdicts[repaired]),
        bar("Lipschitz: mn·max|w − w′|", lipschitz, GUIDE, remark="off scale" * (lipschitz > longest)),
        aside(
            _monotonicity(found),
            " ",
            "Every number is exact."
            if gom.exact
            else "Not exact: ± is the standard error of what is sampled. D and N may be upper bounds.",
        ),
        part="sides",
    )


def _scatter_rows(dots: Scatter, found: Comparison) -> list[Row]:
    """Three marks for each random w′, and three for the chosen one."""
    chosen = (found.gom.bound, found.gom.repaired_bound, found.lipschitz_bound)
    random = (dots.bound, dots.repaired_bound, dots.lipschitz_bound)
    lefts = np.maximum(_FLOOR, [*dots.difference, found.gom.difference]).round(7).tolist()
    return [
        {"bound": name, "left": lefts[i], "right": right, "yours": i == len(many)}
        for name, many, one in reversed(list(zip(_BOUNDS, random, chosen, strict=True)))
        for i, right in enumerate(np.maximum(_FLOOR, [*many, one]).round(7).tolist())
    ]


@cache
def _scatter_spec() -> Spec:
    key = alt.Legend(symbolSize=90, symbolStrokeWidth=0, rowPadding=2)
    names, (colours, shapes) = list(_BOUNDS), map(list, zip(*_BOUNDS.values(), strict=True))
    x = alt.X(**log_axis("left", "left side", -4, 4, nice=False, padding=10))
    y = alt.Y(**log_axis("right", "right side", -4, 8, nice=False, padding=10))
    marks = alt.Chart().encode(
        x=x,
        y=y,
        fill=alt.Fill("bound:N", scale=alt.Scale(domain=names, range=colours), legend=key),
        shape=alt.Shape("bound:N", scale=alt.Scale(domain=names, range=shapes), legend=key),
        tooltip=["bound:N", alt.Tooltip("left:Q", format=".3g"), alt.Tooltip("right:Q", format=".3g")],
    )
    random = marks.mark_point(size=24, opacity=0.55, strokeWidth=0).transform_filter("!datum.yours")
    yours = marks.mark_point(size=150, opacity=1, stroke=INK).transform_filter("datum.yours")
    equal = alt.Chart().transform_calculate(right="datum.left").mark_line(color=WARNING).encode(x=x, y=y)
    return spec(
        alt.layer(equal, random, yours),
        "Each bound against the difference, for random w′",
        (400, 310),
        left=72,
        right=12,
    )


def _tally(dots: Scatter, graph: Graph) -> Markup:
    caveat = "Exact." if dots.exact else "Not exact, so a dot near the line proves nothing."
    return aside(
        f"{len(dots.difference)} random w′; large marks are yours. Under the line, a bound fails: ",
        f"the printed one for {dots.failures(dots.bound)}, ours for {dots.failures(dots.repaired_bound)}. ",
        f"{caveat} {made_up_weights(graph)}",
    )


def _shade(share: float) -> str:
    return f"color-mix(in srgb, {HOPE} {80 * share:.0f}%, {PAPER})"


def _change(before: float, after: float) -> str:
    return " → ".join(dict.fromkeys([weight(before), weight(after)]))


def _largest_first(found: Comparison) -> list[tuple[str, Term]]:
    return sorted(found.terms.items(), key=lambda item: -item[1].printed)


def _monotonicity(found: Comparison) -> str:
    if found.order is None:
        return "Some weights rise and others fall, so the spread could move either way."
    return f"w′ {found.order} w on every edge, so its spread is {found.order} too."
