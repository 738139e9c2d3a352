"""Theorem 1's two sides: split by node, as bars, and for many random w′."""

from functools import cache, lru_cache
from typing import Any

import altair as alt
import numpy as np
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.caveats import made_up_weights
from ltviz.draw.charts import Chart, Row, Spec, spec
from ltviz.draw.colours import ACTIVE, BELIEF, GUIDE, HOPE, INK, PAPER, WARNING
from ltviz.draw.markup import Child, aside, columns, dot, joined, legend, tag, weight
from ltviz.draw.network import Paint
from ltviz.draw.notes import Notes
from ltviz.draw.parts import (
    annotated,
    card,
    edge_key,
    figure,
    folded_away,
    framed,
    lead,
    log_axis,
    meter,
    node_name,
    roomy,
    row,
    seed_fills,
    top_rows,
)
from ltviz.draw.symbols import about, formula, symbol
from ltviz.graph.model import Graph
from ltviz.kernels import Floats
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.scenario.model import Scenario, Scene
from ltviz.theory.smoothness import Comparison, Scatter, Term, compare, counterexample, scatter, with_weight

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
    given = len(scene.other) == scene.graph._shape.m
    weights = np.array(scene.other) if given else _OPENING_SHARE * scene.graph._weights
    return scene, scene.graph._reweighted(weights), "other"


def first_edge(scene: Scene) -> int:
    """The edge that is in hand at first: one into the node in focus."""
    return int(max(0, scene.graph._shape.in_edges(scene.focus_id).stop - 1))


class Smoothness(Reel):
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
        same, hardest = self._taking(graph._weights), self._taking(self.dots.hardest)
        buttons = row(controls.button("w′ = w", **same), controls.button("Take the hardest dot", **hardest))
        middle = [self._outcome(), _sides(found), roomy(buttons)]
        right = [legend(*marks), chart.slot, _tally(self.dots, graph)]
        tables = columns([1, 1], _term_table(graph, found), _edge_table(self.other, graph))
        more = folded_away("The right side node by node, and w′ edge by edge", tables)
        return Picture(columns([440, 380, 390], self._terms(), middle, right) + more, embeds=[chart])

    def _taking(self, weights: Floats) -> dict[str, Any]:
        """The change that makes these weights w′."""
        return {self.field: weights.clip(0, 1).tolist()}

    def _outcome(self) -> Markup:
        gom, n, holds = self.found.gom, len(self.graph.nodes), self.found.holds(repaired=False)
        verdict = {True: "holds", False: "fails", None: "is too close to call"}[holds]
        said = "The spread moves by {}, and Theorem 1 allows {}: it <b>{}</b>. "
        said = formula(said, figure(gom.difference), figure(gom.bound), verdict)
        if gom.bound > n:
            alone = with_weight(self.graph, self.edge, self.other._weights[self.edge])._weights
            said += f"With {n:,} nodes, that says nothing. "
            if (alone != self.other._weights).any():
                said += controls.link("Change one edge only", **self._taking(alone))
        return lead(said)

    def _terms(self) -> Markup:
        """Each node's part in the two bounds, and the edge whose w′ is in hand."""
        graph, fills = self.graph, seed_fills(self.graph, self.scene.seeds)
        terms = {graph._id(u): each for u, each in _largest_first(self.found) if each.printed + each.repaired}
        drawn = framed(graph, [*reversed(graph._shape.ends(self.edge)), *fills, *terms], 440, 335)
        notes, caption = Notes(drawn), joined("A node's term: as printed | repaired")
        if drawn.sparse:
            notes.at_nodes({u: f"{term.printed:.2f} | {term.repaired:.2f}" for u, term in terms.items()})
        if terms and not (drawn.sparse and notes.clear):  # Two numbers at each node would cover something.
            notes, largest = Notes(drawn), max(term.printed for term in terms.values()) or 1
            fills |= {u: _shade(term.printed / largest) for u, term in terms.items()}
            leaders = Markup(", ").join(node_name(graph, u, 30) for u in list(terms)[:3])
            caption = "More purple: a larger printed term. The largest are at " + leaders
        for e in drawn.edges if len(drawn.edges) <= _FEW_EDGES else [self.edge] * drawn.sparse:
            notes.at_edge(e, self._change(e))
        picture = annotated(
            drawn,
            Paint(fills, lit={self.edge: [INK]}),
            "The right side of Theorem 1, split by node",
            *((dot(ACTIVE), "seed"), edge_key(INK, f"the chosen edge: {self._change(self.edge)}")),
            clickable=self.field == "other",
            stars=(),
            extra=notes.drawing,
        )
        changed = np.count_nonzero(self.other._weights != graph._weights)
        differs = aside(caption, f". w′ differs on {changed:,} of {graph._shape.m:,} edges.")
        return tag("div", picture, differs, data_part="terms")

    def _change(self, e: int) -> str:
        return " → ".join(dict.fromkeys(weight(each._weights[e]) for each in (self.graph, self.other)))


def _term_table(graph: Graph, found: Comparison) -> Markup:
    rows = (
        [node_name(graph, graph._id(u)), str(N), figure(printed), str(R), figure(repaired)]
        for u, (printed, repaired, N, R) in _largest_first(found)
    )
    header = ["node u, largest first", symbol("N_S,u"), "as printed", symbol("R_u"), "repaired (ours)"]
    return top_rows(header, rows, _MOST_ROWS, len(found.terms))


def _edge_table(other: Graph, graph: Graph) -> Markup:
    def cells(e: int) -> list[Child]:
        name = tag("span", " → ".join(graph._edge(e)), **about(edges=(e,)))
        return [name, figure(graph._weights[e]), figure(other._weights[e])]

    edges = np.argsort(-np.abs(other._weights - graph._weights), kind="stable").tolist()
    header = ["edge, largest change first", symbol("w"), symbol("w′")]
    return top_rows(header, map(cells, edges), _MOST_ROWS, len(edges))


def _sides(found: Comparison) -> Markup:
    """The left side against three right sides, on one scale."""
    gom = found.gom
    longest = 1.15 * max(gom.difference, gom.bound, gom.repaired_bound) or 1

    def bar(name: str, value: float, colour: str, stderr: float = 0, remark: str = "") -> Markup:
        number = figure(value) + (f" ± {stderr:{',.0f' if stderr > 1 else '.1g'}}" if stderr > 1e-9 else "")
        title = tag("div", tag("span", name), tag("span", remark, " ", tag("b", number)), class_="split")
        return title + meter(value / longest, colour)

    verdicts = {True: "✓ holds", False: "✗ fails", None: "? too close"}
    printed, repaired = found.holds(repaired=False), found.holds(repaired=True)
    colour = WARNING if printed is False else HOPE
    lipschitz = found.lipschitz_bound
    inexact = " ± is the standard error of what is sampled. D and N may be upper bounds."
    return card(
        tag("h4", formula("Left side: |$r$($S$, $w′$) − $r$($S$, $w$)|")),
        bar(f"|{found.other_spread:.3f} − {found.spread:.3f}|", gom.difference, INK, found.stderrs[0]),
        tag("h4", "Right side"),
        bar("Theorem 1, as printed", gom.bound, colour, found.stderrs[1], verdicts[printed]),
        bar("Repaired (ours)", gom.repaired_bound, BELIEF, found.stderrs[2], verdicts[repaired]),
        bar("Lipschitz: mn·max|w − w′|", lipschitz, GUIDE, remark="off scale" * (lipschitz > longest)),
        aside(_monotonicity(found), " Every number is exact." if gom.exact else inexact),
        part="sides",
    )


def _scatter_rows(dots: Scatter, found: Comparison) -> list[Row]:
    """Three marks for each random w′, and three for the chosen one."""
    chosen = (found.gom.bound, found.gom.repaired_bound, found.lipschitz_bound)
    random = (dots.bound, dots.repaired_bound, dots.lipschitz_bound)
    lefts = np.round([*dots.difference, found.gom.difference], 7).tolist()
    return [
        {"bound": name, "left": lefts[i], "right": right, "yours": i == len(many)}
        for name, many, one in reversed(list(zip(_BOUNDS, random, chosen, strict=True)))
        for i, right in enumerate(np.round([*many, one], 7).tolist())
    ]


@cache
def _scatter_spec() -> Spec:
    key = alt.Legend(symbolSize=90, symbolStrokeWidth=0, rowPadding=2)
    names, (colours, shapes) = list(_BOUNDS), map(list, zip(*_BOUNDS.values(), strict=True))
    x = alt.X(**log_axis("x", "left side", -4, 4, nice=False, padding=10))
    y = alt.Y(**log_axis("y", "right side", -4, 8, nice=False, padding=10))
    marks = alt.Chart().encode(
        x=x,
        y=y,
        fill=alt.Fill("bound:N", scale=alt.Scale(domain=names, range=colours), legend=key),
        shape=alt.Shape("bound:N", scale=alt.Scale(domain=names, range=shapes), legend=key),
        tooltip=["bound:N", alt.Tooltip("left:Q", format=".3g"), alt.Tooltip("right:Q", format=".3g")],
    )
    random = marks.mark_point(size=24, opacity=0.55, strokeWidth=0).transform_filter("!datum.yours")
    yours = marks.mark_point(size=150, opacity=1, stroke=INK).transform_filter("datum.yours")
    equal = alt.Chart().transform_calculate(y="datum.x").mark_line(color=WARNING).encode(x=x, y=y)
    description = "Each bound against the difference, for random w′"
    floored = {"x": f"max(datum.left, {_FLOOR})", "y": f"max(datum.right, {_FLOOR})"}
    chart = alt.layer(equal, random, yours).transform_calculate(**floored)
    return spec(chart, description, (400, 310), left=72, right=12)


def _tally(dots: Scatter, graph: Graph) -> Markup:
    fails = "fails" if dots.exact else "seems to fail"
    caveat = "Exact." if dots.exact else "Not exact, so a dot near the line proves nothing."
    return aside(
        f"{len(dots.difference)} random w′; large marks are yours. Under the line, a bound {fails}: ",
        f"the printed one for {dots.failures(dots.bound)}, ours for {dots.failures(dots.repaired_bound)}. ",
        f"{caveat} {made_up_weights(graph)}",
    )


def _shade(share: float) -> str:
    return f"color-mix(in srgb, {HOPE} {80 * share:.0f}%, {PAPER})"


def _largest_first(found: Comparison) -> list[tuple[str, Term]]:
    return sorted(found.terms.items(), key=lambda item: -item[1].printed)


def _monotonicity(found: Comparison) -> str:
    if found.order is None:
        return "Some weights rise and others fall, so the spread could move either way."
    return f"w′ {found.order} w on every edge, so its spread is {found.order} too."
