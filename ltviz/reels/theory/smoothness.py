"""Theorem 1's two sides: split by node, as bars, and for many random w′."""

from collections.abc import Sequence
from functools import cache

import altair as alt
import numpy as np
import pandas as pd
from markupsafe import Markup

from ltviz.draw.markup import (
    BELIEF,
    HOPE,
    INK,
    PAPER,
    WARNING,
    aside,
    html,
    joined,
    line,
    shortened,
    table,
    tag,
    weight,
)
from ltviz.draw.network import Paint
from ltviz.draw.old_charts import Spec, spec
from ltviz.draw.parts import SEED_KEY, annotated, card, figure, framed, legible, log_axis, seed_fills
from ltviz.draw.strokes import GUIDE
from ltviz.graph.model import Graph
from ltviz.theory.smoothness import Comparison, Scatter, Term

_BOUNDS = {"Theorem 1": HOPE, "repaired (ours)": BELIEF, "Lipschitz": GUIDE}
_FLOOR = 1e-4
"""Where the scatter's logarithmic axes begin. Smaller values are drawn there."""
_MOST_ROWS = 100
_FEW_EDGES = 6


def terms_picture(other: Graph, graph: Graph, seeds: Sequence[str], found: Comparison, edge: int) -> Markup:
    """Each node's part in the two bounds, and the edge whose w′ is in hand."""
    fills = seed_fills(graph, seeds)
    ends = [int(graph._shape.target[edge]), int(graph._shape.source[edge])]
    notes = {
        graph._id(u): f"{term.printed:.2f} | {term.repaired:.2f}"
        for u, term in _largest_first(found)
        if max(term.printed, term.repaired) > 0
    }
    drawn = framed(graph, [*ends, *fills, *notes], 440, 350)
    named = drawn.edges if len(drawn.edges) <= _FEW_EDGES else [edge]
    label = {e: _change(graph._weights[e], other._weights[e]) for e in named}
    caption = "Under a node, its term: as printed | repaired"
    if legible(drawn, notes) != notes:  # Two numbers at each node would cover each other.
        largest = max(term.printed for term in found.terms.values()) or 1
        fills |= {graph._id(u): _shade(term.printed / largest) for u, term in found.terms.items()}
        caption, notes = "The more purple a node, the larger its printed term", {}
    paint = Paint(fills, lit={edge: [INK]}, edge_labels=label, node_notes=notes)
    changed = np.count_nonzero(other._weights != graph._weights)
    key = (
        SEED_KEY,
        (
            line(0, 8, 22, 8, stroke_width=4),
            f"the slider's edge; w′ differs on {changed:,} of {graph._shape.m:,}",
        ),
    )
    picture = annotated(drawn, paint, "The right side of Theorem 1, split by node", *key)
    return picture + tag("div", caption, class_="legend")


def term_table(found: Comparison) -> Markup:
    rows = [
        (
            shortened(u, 30),
            str(term.relevant_to),
            figure(term.printed),
            str(term.reaches),
            figure(term.repaired),
        )
        for u, term in _largest_first(found)
    ]
    header = ["node u", html("N<sub>S,u</sub>"), "as printed", html("R<sub>u</sub>"), "repaired (ours)"]
    more = aside(f"The largest {_MOST_ROWS} of {len(rows):,}.") if len(rows) > _MOST_ROWS else None
    return joined([table(header, rows[:_MOST_ROWS]), more])


def edge_table(other: Graph, graph: Graph) -> Markup:
    """The edges that change most."""
    shape, change = graph._shape, np.abs(other._weights - graph._weights)
    rows = [
        (
            " → ".join(shortened(graph.nodes[v]) for v in (shape.source[e], shape.target[e])),
            figure(graph._weights[e]),
            figure(other._weights[e]),
        )
        for e in np.argsort(-change, kind="stable")[:_MOST_ROWS]
    ]
    return table(["edge, by the size of its change", "w", "w′"], rows)


def sides(found: Comparison) -> Markup:
    """The left side against three right sides, on one scale."""
    gom = found.gom
    longest = 1.15 * max(gom.difference, gom.bound, gom.repaired_bound) or 1

    def bar(name: str, value: float, colour: str, stderr: float = 0, remark: str = "") -> Markup:
        number = figure(value) + (f" ± {stderr:.1g}" if stderr > 1e-9 else "")
        style = f"width:{min(100, 100 * value / longest):.1f}%;background:{colour}"
        title = tag("div", tag("span", name), tag("span", remark, " ", tag("b", number)), class_="split")
        return title + tag("div", class_="meter", style=style)

    verdicts = {True: "✓ holds", False: "✗ fails", None: "? too close"}
    printed, repaired = found.holds(repaired=False), found.holds(repaired=True)
    colour = WARNING if printed is False else HOPE
    lipschitz = found.lipschitz_bound
    return card(
        tag("h4", "Left side: |r(S, w′) − r(S, w)|"),
        bar(f"|{found.other_spread:.3f} − {found.spread:.3f}|", gom.difference, INK, found.stderrs[0]),
        tag("h4", "Right side"),
        bar("Theorem 1, as printed", gom.bound, colour, found.stderrs[1], verdicts[printed]),
        bar("Repaired (ours)", gom.repaired_bound, BELIEF, found.stderrs[2], verdicts[repaired]),
        bar("Lipschitz: mn·max|w − w′|", lipschitz, GUIDE, remark="off scale" * (lipschitz > longest)),
        tag("p", tag("b", "Monotonicity. "), _monotonicity(found)),
        aside(
            "Every number is exact."
            if gom.exact
            else "Not exact: ± is the standard error of what is sampled. D and N may be upper bounds."
        ),
    )


def scatter_rows(dots: Scatter, found: Comparison) -> pd.DataFrame:
    """Three marks for each random w′, and last three for the chosen one."""
    chosen = (found.gom.bound, found.gom.repaired_bound, found.lipschitz_bound)
    random = (dots.bound, dots.repaired_bound, dots.lipschitz_bound)
    left = np.maximum(_FLOOR, [*dots.difference, found.gom.difference])
    yours = np.arange(len(left)) == len(left) - 1
    parts = [
        pd.DataFrame({"bound": name, "left": left, "right": np.maximum(_FLOOR, [*many, one]), "yours": yours})
        for name, many, one in zip(_BOUNDS, random, chosen, strict=True)
    ]
    return pd.concat(parts[::-1], ignore_index=True)


@cache
def scatter_chart() -> Spec:
    key = alt.Legend(orient="top", offset=2, columnPadding=4, symbolSize=90, symbolStrokeWidth=0)
    names, shapes = list(_BOUNDS), ["circle", "triangle-up", "square"]
    x = alt.X(**log_axis("left", "left side", -4, 4, nice=False, padding=10))
    y = alt.Y(**log_axis("right", "right side", -4, 8, nice=False, padding=10))
    y["axis"].minExtent = 52  # The chart is laid out before its rows, and their wide labels, arrive.
    marks = alt.Chart().encode(
        x=x,
        y=y,
        fill=alt.Fill("bound:N", scale=alt.Scale(domain=names, range=list(_BOUNDS.values())), legend=key),
        shape=alt.Shape("bound:N", scale=alt.Scale(domain=names, range=shapes), legend=key),
        tooltip=["bound:N", alt.Tooltip("left:Q", format=".3g"), alt.Tooltip("right:Q", format=".3g")],
    )
    random = marks.mark_point(size=24, opacity=0.55, strokeWidth=0).transform_filter("!datum.yours")
    yours = marks.mark_point(size=150, opacity=1, stroke=INK).transform_filter("datum.yours")
    equal = alt.Chart().transform_calculate(right="datum.left").mark_line(color=WARNING).encode(x=x, y=y)
    return spec(alt.layer(equal, random, yours), "Each bound against the difference, for random w′", 325)


def tally(dots: Scatter) -> Markup:
    caveat = "Exact." if dots.exact else "Not exact, so a dot near the line proves nothing."
    return aside(
        f"{len(dots.difference)} random w′; large marks are yours. Under the line, a bound fails: ",
        f"the printed one for {dots.failures(dots.bound)}, ours for {dots.failures(dots.repaired_bound)}. ",
        caveat,
    )


def _shade(share: float) -> str:
    return f"color-mix(in srgb, {HOPE} {80 * share:.0f}%, {PAPER})"


def _change(before: float, after: float) -> str:
    return " → ".join(dict.fromkeys([weight(before), weight(after)]))


def _largest_first(found: Comparison) -> list[tuple[str, Term]]:
    return sorted(found.terms.items(), key=lambda item: -item[1].printed)


def _monotonicity(found: Comparison) -> str:
    if found.order is None:
        return "Some weights rise and others fall, so it does not say which way the spread moves."
    return f"w′ {found.order} w on every edge, so its spread is {found.order} too."
