"""Whether an ellipse holds the truth: in one run, and as a share of many."""

from collections.abc import Mapping
from functools import lru_cache

import altair as alt
import pandas as pd
from markupsafe import Markup

from ltviz.draw.ellipse import Sketch, Window, edge_names, ellipse_legend, ellipse_picture, first_axes
from ltviz.draw.markup import BELIEF, INK, WARNING, aside, at, halo, joined, table, tag, text, vector
from ltviz.draw.old_charts import Spec, series, spec
from ltviz.draw.parts import card, log_axis
from ltviz.draw.strokes import GUIDE
from ltviz.learners.watch import Watch
from ltviz.theory.bias import Limit
from ltviz.theory.experiments import Coverage

UPDATES = {"paper": "As printed", "unbiased": "Unbiased (ours)"}
_PROMISE = "promised: 1 − δ"


def estimate_picture(watch: Watch, v: str, t: int, limit: Limit | None = None, *, size: int) -> Markup:
    """v's ellipse after t rounds, along its first two in-edges, with a cross where ŵ is bound to end."""
    graph, trail = watch.graph, watch.trail(watch.graph._id(v), t)
    ellipsoid, truth = trail[-1].ellipsoid, graph.in_weights(v)
    sketch, axes = (
        Sketch(ellipsoid, truth, path=[each.ellipsoid.center for each in trail]),
        first_axes(ellipsoid),
    )
    cross = None
    if limit is not None:
        mark = tag("path", d="M-7-7 7 7M-7 7 7-7", stroke=INK, stroke_width=1.6)
        cross = at(
            *Window(size).pixel(*limit.estimate),
            mark,
            text(13, -13, "exact limit", 15, "start", style=halo()),
        )
    inside = ellipsoid.contains(truth)
    verdict = tag(
        "p",
        f"ŵ = {vector(ellipsoid.center[list(axes)])}. ",
        tag("b", "The truth is inside." if inside else "The truth is outside."),
        f" Drawn: 2 of {len(truth)} axes." if len(truth) > 2 else None,
        class_=None if inside else "warning",
    )
    plot = ellipse_picture(sketch, axes, edge_names(graph, v, axes), size=size, extra=cross)
    return joined([plot, ellipse_legend(sketch), verdict])


def coverage_rows(found: Mapping[str, Coverage]) -> pd.DataFrame:
    first = next(iter(found.values()))
    lines = {UPDATES[update]: each.never_left for update, each in found.items()}
    promise = {} if first.promised is None else {_PROMISE: first.promised}
    return pd.DataFrame({"round": first.rounds, **promise, **lines}).melt(
        "round", var_name="line", value_name="share"
    )


@lru_cache(maxsize=16)
def coverage_chart(horizon: int) -> Spec:
    x = alt.X(**log_axis("round", "round t", 0, len(str(horizon)) - 1, domain=[1, max(2, horizon)]))
    y = alt.Y(
        "share:Q",
        title="runs that have kept the truth",
        scale=alt.Scale(domain=[-0.02, 1.04], nice=False),
        axis=alt.Axis(format="%", tickCount=5),
    )
    key = alt.Legend(orient="bottom-left", offset=8)
    lines = series("line", (*UPDATES.values(), _PROMISE), key, (WARNING, BELIEF, GUIDE))
    tooltip = ["line:N", alt.Tooltip("round:Q", format=","), alt.Tooltip("share:Q", format=".1%")]
    chart = alt.Chart().mark_line(strokeWidth=2.8).encode(x=x, y=y, tooltip=tooltip, **lines)
    return spec(chart, "The share of runs whose ellipse has always held the truth, against rounds", 265)


def coverage_table(found: Mapping[str, Coverage]) -> Markup:
    first = next(iter(found.values()))
    rows = [
        (UPDATES[update], tag("b", f"{round(each.never_left[-1] * each.runs)} of {each.runs} runs"))
        for update, each in found.items()
    ]
    promise = (
        "A constant radius promises nothing."
        if first.promised is None
        else f"Promised: {first.promised:.2%}."
    )
    return card(
        table(["", f"kept the truth to t = {first.rounds[-1]:,}"], rows),
        aside(f"{promise} Sampled, and looked at in {len(first.rounds)} rounds of each run."),
    )
