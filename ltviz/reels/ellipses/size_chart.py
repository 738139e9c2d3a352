"""An ellipsoid's size against rounds."""

import math
from collections.abc import Sequence
from functools import lru_cache

import altair as alt
import pandas as pd

from ltviz.draw.charts import SHORT_NUMBERS, Chart, Spec, rounds, series, spec, tooltips
from ltviz.draw.colours import BELIEF, GUIDE
from ltviz.draw.strokes import Stroke
from ltviz.learners.watch import Glimpse

LINES = {
    "longest half-axis": Stroke(BELIEF, width=2),
    "shortest": Stroke(BELIEF, (9, 4), 2),
    "error of ŵ": Stroke(GUIDE, (2, 3), 2),
}
_LEAST = 0.001


def size_chart(trail: Sequence[Glimpse], horizon: int, caption: str) -> Chart:
    columns = ["round", *LINES]
    exact = [(glimpse.round, glimpse.longest, glimpse.shortest, glimpse.error) for glimpse in trail]
    rows = [dict(zip(columns, (t, *(round(x, 5) for x in sizes)), strict=True)) for t, *sizes in exact if t]
    most = 30 if trail[0].longest <= 15 else 10 ** math.ceil(math.log10(2 * trail[0].longest))
    return Chart(
        "size",
        "Size chart",
        _spec(horizon, most),
        rows,
        caption,
        lambda: pd.DataFrame(exact, columns=columns),
    )


@lru_cache(maxsize=16)
def _spec(horizon: int, most: float) -> Spec:
    scale = alt.Scale(type="log", domain=[_LEAST, most], nice=False)
    axis = alt.Axis(values=[10.0**power for power in range(-3, 4)], labelExpr=SHORT_NUMBERS)
    curves = (
        alt.Chart()
        .transform_fold(list(LINES), as_=["line", "size"])
        .transform_calculate(drawn=f"max(datum.size, {_LEAST})")
        .encode(rounds(log=True, horizon=horizon), alt.Y("drawn:Q", title="size", scale=scale, axis=axis))
    )
    lines = curves.mark_line(strokeWidth=2).encode(**series("line", LINES))
    told = tooltips(curves, "line:N", alt.Tooltip("round:Q", format=","), alt.Tooltip("size:Q", format=".3"))
    return spec(
        lines + told, "The ellipsoid's half-axes and the estimate's error, against rounds", (430, 200)
    )
