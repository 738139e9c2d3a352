"""Regret against OIM-ETC's budget, with Theorem 3's choices marked."""

from functools import lru_cache

import altair as alt
import pandas as pd
from markupsafe import Markup

from ltviz.draw.markup import BELIEF, HOPE, INK, WARNING, aside, table
from ltviz.draw.old_charts import SHORT_NUMBERS, Spec, once, series, spec
from ltviz.draw.parts import card, log_axis
from ltviz.draw.strokes import GUIDE
from ltviz.theory.experiments import Sweep

_PARTS = ("regret at the horizon", "lost while exploring", "lost after committing")


def named_budgets(sweep: Sweep) -> dict[str, int]:
    named = {
        "Theorem 3, gap-free": sweep.gap_free,
        "Theorem 3, gap-dependent": sweep.gap_dependent,
        "Our default": sweep.default,
    }
    return {name: k for name, k in named.items() if k is not None}


def sweep_rows(sweep: Sweep) -> pd.DataFrame:
    rows = [
        (part, k, value, regret - stderr, regret + stderr)
        for k, regret, stderr, exploring, _ in sweep.budgets
        for part, value in zip(_PARTS, (regret, exploring, regret - exploring), strict=True)
    ]
    kinds = {"part": str, "k": int, "regret": float, "low": float, "high": float}
    return pd.DataFrame(rows, columns=list(kinds)).astype(kinds)


@lru_cache(maxsize=32)
def sweep_chart(named: tuple[tuple[str, int], ...], never: float) -> Spec:
    """From the budget `never` on, the learner does not commit."""
    last = 2 * max(never, *(k for _, k in named))
    x = alt.X(**log_axis("k", "budget k: turns for each node", 0, 12, domain=[0.7, last], nice=False))
    ticks = alt.Axis(values=[0, *(10**power for power in range(1, 12))], labelExpr=SHORT_NUMBERS)
    y = alt.Y(
        "regret:Q",
        title="regret",
        scale=alt.Scale(type="symlog", constant=10, nice=False, domain={"unionWith": [0, 10]}),
        axis=ticks,
    )
    lines = series("part", _PARTS, alt.Legend(orient="top", offset=2), (BELIEF, HOPE, WARNING))
    tooltip = ["part:N", alt.Tooltip("k:Q", format=","), alt.Tooltip("regret:Q", format=",.0f")]
    base = alt.Chart().encode(x=x)
    total = base.transform_filter(alt.datum.part == _PARTS[0])
    layers = [
        base.mark_line(strokeWidth=2.6).encode(y=y, tooltip=tooltip, **lines),
        total.mark_circle(size=55, color=BELIEF, opacity=1).encode(y=y, tooltip=tooltip),
        total.mark_rule(color=BELIEF).encode(y=alt.Y("low:Q", title="regret"), y2="high:Q"),
        once().mark_rect(color=GUIDE, opacity=0.14).encode(x=alt.datum(max(0.7, never)), x2=alt.datum(last)),
    ]
    for k in {k for _, k in named}:
        mark, name = once().encode(x=alt.datum(k)), " = ".join(name for name, each in named if each == k)
        label = mark.mark_text(angle=270, align="left", dx=22, dy=-9, fontSize=14, color=INK)
        layers += [mark.mark_rule(color=GUIDE), label.encode(y=alt.value("height"), text=alt.value(name))]
    return spec(alt.layer(*layers), "OIM-ETC's regret at the horizon, against its budget", 500)


def budget_table(sweep: Sweep, n: int, horizon: int) -> Markup:
    results = {
        each.k: (f"{each.regret:z,.0f} ± {each.stderr:,.0f}", str(each.runs)) for each in sweep.budgets
    }
    named = named_budgets(sweep)
    if sweep.done == 1:
        named["The best that was tried"] = min(sweep.budgets, key=lambda each: each.regret).k
    rows = [
        (name, f"{k:,}", "yes" if n * k < horizon else "never", *results.get(k, ("…", "")))
        for name, k in named.items()
    ]
    note = aside(
        "Sampled: a mean ± its standard error, which misses mistakes too rare to show in these runs. ",
        "In the grey zone nk ≥ T. ",
        "There are too many seed sets to find Δmin." if sweep.gap_dependent is None else None,
    )
    return card(table(["", "k", "commits", "regret", "runs"], rows), note)
