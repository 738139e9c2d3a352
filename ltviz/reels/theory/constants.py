"""V_{S,v} and N_{S,u} on the graph, and Table 1 beside our measurements."""

from collections.abc import Mapping, Sequence
from functools import cache

import altair as alt
import numpy as np
import pandas as pd
from markupsafe import Markup

from ltviz.draw.markup import BELIEF, FOCUS, aside, dot, html, joined, name_set, shortened, tag, text
from ltviz.draw.network import Paint
from ltviz.draw.old_charts import Spec, spec
from ltviz.draw.parts import (
    MINT,
    SEED_KEY,
    annotated,
    card,
    figure,
    framed,
    legible,
    ringed_dot,
    seed_fills,
)
from ltviz.draw.strokes import GUIDE
from ltviz.graph.model import Graph
from ltviz.theory.families import HORIZON_FACTORS, SIZES, TABLE1, Measured, Series
from ltviz.theory.relevance import Gamma, Relevance

_MOST_TERMS = 8


def relevance_picture(found: Relevance, seeds: Sequence[str], v: str) -> Markup:
    graph, counts = found.graph, found.counts
    related, fills = graph._seed_ids(found.related(v)).tolist(), seed_fills(graph, seeds)
    drawn = framed(graph, [graph._id(v), *fills, *related], 640, 490)
    notes = {u: f"N = {counts[u]}" for u in np.argsort(-counts, kind="stable").tolist() if u not in fills}
    paint = Paint(
        fills | dict.fromkeys(related, MINT), graph._id(v), set(related), node_notes=legible(drawn, notes)
    )
    return annotated(
        drawn,
        paint,
        "The nodes on the paths from the seeds to v, and the number of nodes that each is relevant to",
        SEED_KEY,
        (dot(FOCUS), "v: click any node"),
        (ringed_dot(MINT), html("<div>in V<sub>S,v</sub></div>")),
        (text(11, 8, "N", 14, font_weight=600), html("<div>the node's N<sub>S,u</sub></div>")),
    )


def constants(graph: Graph, n_seeds: int, gamma: Gamma) -> Markup:
    def fact(name: str, value: str, exact: bool) -> Markup:
        sign, kind = ("=", "exact") if exact else ("≤", "upper bound")
        return html('<h3><var>{}</var> {} {} <span class="aside">{}</span></h3>', name, sign, value, kind)

    n = graph._shape.n
    facts = (
        fact("γ(G)", figure(gamma.value), gamma.exact),
        fact("D", f"{graph.diameter:,}", graph.diameter_is_exact),
    )
    ceiling = (
        f"With K = {n_seeds}. The paper's ceiling on γ(G) is (n − K)√n = {figure((n - n_seeds) * n**0.5)}."
    )
    return card(tag("div", facts, class_="formulas"), aside(ceiling))


def counts(found: Relevance, v: str) -> Markup:
    """One seed set's V_{S,v}, and its entry in the maximum that defines γ(G)."""
    largest = sorted(found.counts[found.counts > 0].tolist(), reverse=True)
    squares = [f"{count}²" for count in largest[:_MOST_TERMS]] + ["…"] * (len(largest) > _MOST_TERMS)
    related = name_set([shortened(u) for u in found.related(v)], most=8)
    norm = figure(float(np.linalg.norm(found.counts)))
    return card(
        tag("h4", "For the seeds S in the picture"),
        html("<p><var>V</var><sub>S,{}</sub> = {}</p>", shortened(v), related),
        html("<p>‖<var>N</var><sub>S</sub>‖ = √({}) = <b>{}</b></p>", " + ".join(squares) or 0, norm),
        aside("Exact." if found.exact else "Upper bounds: there are too many paths to follow them all."),
    )


def quantities(measured: Measured) -> dict[str, Series]:
    return {"D": measured.diameter, "γ(G)": measured.gamma, "Regret's γ(G) D n √m": measured.lt_linucb}


def growth_title(name: str, series: Series) -> Markup:
    if series.exponent is None:
        finding = joined("has too few exact values to fit")
    else:
        finding = html("grows like n<sup>{}</sup>: {}", f"{series.exponent:z.2f}", series.verdict)
    return tag("p", tag("b", name), " ", finding)


def growth_rows(series: Series) -> pd.DataFrame:
    kinds = ["exact" if exact else "upper bound" for exact in series.exact]
    return pd.DataFrame({"n": SIZES, "measured": series.values, "printed": series.reference, "kind": kinds})


@cache
def growth_chart() -> Spec:
    sizes = alt.Scale(type="log", nice=False, padding=10)
    base = alt.Chart().encode(
        x=alt.X(
            "n:Q",
            scale=sizes,
            axis=alt.Axis(values=SIZES, labelExpr="datum.index ? datum.label : 'n = ' + datum.label"),
            title=None,
        )
    )
    y = {"title": None, "scale": sizes, "axis": alt.Axis(tickCount=3, format="~s", grid=False)}
    printed = base.mark_line(color=GUIDE, strokeDash=[6, 4]).encode(y=alt.Y("printed:Q", **y))  # type: ignore[arg-type]
    shapes = alt.Scale(domain=["exact", "upper bound"], range=["circle", "triangle-down"])
    measured = base.mark_point(color=BELIEF, filled=True, size=80, opacity=1).encode(
        y="measured:Q",
        shape=alt.Shape("kind:N", scale=shapes, legend=None),
        tooltip=["n:Q", alt.Tooltip("measured:Q", format=",.4~r"), "kind:N"],
    )
    return spec(alt.layer(printed, measured), "Measurements against the printed order, as n grows", 170)


def table1(measured: Mapping[str, Measured], chosen: str) -> str:
    """Markdown: the paper's orders, each with the slope that we measure."""

    def checked(series: Series, times: str = "") -> str:
        slope = "not fitted" if series.exponent is None else f"{series.exponent:z.2f}"
        remark = f"✓ {slope}" if series.verdict == "agrees" else f"**{slope}, {series.verdict}**"
        return f"${series.order.latex(times)}$ &nbsp; {remark}"

    lines = [
        "| Graph | $D$, slope | $\\gamma(G)$, slope | LT-LinUCB, slope | IMLinUCB | CUCB |",
        "|---" * 6 + "|",
    ]
    for family, row in measured.items():
        cells = [
            f"**▸ {family}**" if family == chosen else family,
            checked(row.diameter),
            checked(row.gamma),
            checked(row.lt_linucb, HORIZON_FACTORS["lt_linucb"]),
            *(
                f"${getattr(TABLE1[family], name).latex(HORIZON_FACTORS[name])}$"
                for name in ("imlinucb", "cucb")
            ),
        ]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)
