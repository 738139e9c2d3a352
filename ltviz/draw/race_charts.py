"""The charts of a race. Rows have `learner` and `round`, and the values that each chart names."""

from functools import lru_cache
from itertools import cycle

import altair as alt

from ltviz.draw.charts import SHORT_NUMBERS, Spec, once, rounds, series, spec, tooltips
from ltviz.draw.colours import BELIEF, GUIDE
from ltviz.draw.strokes import Stroke, strokes

WIDE, NARROW = (650, 296), (533, 283)

_BOUNDS = (Stroke(GUIDE), Stroke(GUIDE, (14, 5)), Stroke(GUIDE, (2, 4)), Stroke(GUIDE, (14, 4, 2, 4)))
_WHEN = ("learner:N", alt.Tooltip("round:Q", format=","))


def regret_strokes(labels: tuple[str, ...], bounds: tuple[str, ...] = ()) -> dict[str, Stroke]:
    return strokes(labels) | dict(zip(bounds, cycle(_BOUNDS)))


@lru_cache(maxsize=64)
def regret_spec(
    labels: tuple[str, ...],
    *,
    commit: int | None = None,
    bounds: tuple[str, ...] = (),
    size: tuple[int, int] = WIDE,
) -> Spec:
    """`regret`, in a band from `low` to `high`. Rows of `bounds` are grey, and make both axes logarithmic."""
    scale = alt.Scale(type="symlog" if bounds else "linear", zero=True)
    decades = [0, *(sign * 100.0**power for power in range(1, 12) for sign in (1, -1))]
    axis = alt.Axis(labelExpr=SHORT_NUMBERS, tickCount=5, values=decades if bounds else alt.Undefined)
    y = alt.Y("regret:Q", title="cumulative regret", scale=scale, axis=axis)
    x, style = rounds(log=bool(bounds)), series("learner", regret_strokes(labels, bounds))
    curves = alt.Chart().encode(x, y)
    layers = [
        alt.Chart().mark_area(opacity=0.18).encode(x, y="low:Q", y2="high:Q", color=style["color"]),
        curves.mark_line(strokeWidth=2.8).encode(**style),
        tooltips(curves, *_WHEN, alt.Tooltip("regret:Q", format=",.1f")),
        _reaching(y=10),
        *_commit(commit, "ETC commits"),
    ]
    return spec(alt.layer(*layers), "Each learner's cumulative regret, against rounds", size)


@lru_cache(maxsize=64)
def spread_spec(labels: tuple[str, ...], optimum: float, commit: int | None) -> Spec:
    """The expected `spread` and the `realised` one."""
    scale = alt.Scale(zero=False)
    y = alt.Y("spread:Q", title="spread (thin lines: realised)", scale=scale, axis=alt.Axis(tickCount=5))
    style, told = (
        series("learner", labels),
        [alt.Tooltip(f"{name}:Q", format=",.2f") for name in ("spread", "realised")],
    )
    curves, best = alt.Chart().encode(rounds(), y), once().encode(y=alt.datum(optimum))
    layers = [
        alt.Chart().mark_line(strokeWidth=0.6).encode(rounds(), y="realised:Q", color=style["color"]),
        curves.mark_line(strokeWidth=2.8).encode(**style),
        best.mark_rule(color=GUIDE),
        best.mark_text(text="Opt", x="width", dx=3, align="left", color=GUIDE),
        tooltips(curves, *_WHEN, *told),
        _reaching(y=0.8 * optimum),
        *_commit(commit),
    ]
    return spec(alt.layer(*layers), "The spread of the seeds that each learner plays, against Opt", NARROW)


@lru_cache(maxsize=64)
def error_spec(labels: tuple[str, ...]) -> Spec:
    y = alt.Y("error:Q", title="mean |ŵ − w| over the edges", axis=alt.Axis(tickCount=5))
    curves = alt.Chart().encode(rounds(log=True), y)
    lines = curves.mark_line(strokeWidth=2.8).encode(**series("learner", labels))
    chart = lines + tooltips(curves, *_WHEN, alt.Tooltip("error:Q", format=".4f")) + _reaching(y=0.01)
    return spec(chart, "Each learner's error in the weights, against rounds", NARROW)


@lru_cache(maxsize=1)
def seeds_spec() -> Spec:
    """The `share` of the rounds from `round` to `stop` in which `node` was a seed."""
    shade = alt.Scale(type="sqrt", domain=[0, 1], range=[0, 1])
    key = alt.Legend(
        values=[0.02, 0.1, 0.5, 1], format="%", symbolSize=200, rowPadding=2, symbolStrokeWidth=0
    )
    nodes = alt.Y("node:N", title="share of rounds as a seed", sort=None, axis=alt.Axis(labelLimit=80))
    told = [alt.Tooltip("share:Q", format=".0%"), alt.Tooltip("stop:Q", title="to round", format=",")]
    cells = alt.Chart().mark_rect(color=BELIEF).encode(rounds(), alt.X2("stop:Q"), nodes)
    chart = cells.encode(alt.FillOpacity("share:Q", scale=shade, legend=key), tooltip=["node:N", *told])
    return spec(chart + _reaching(), "How often each node was a seed, against rounds", NARROW, left=112)


def _reaching(**least: float) -> alt.Chart:
    """An unseen point that gives the axes a length before there are any rows."""
    places = {channel: alt.datum(value) for channel, value in ({"x": 10} | least).items()}
    unseen: alt.Chart = once().mark_point(opacity=0).encode(**places)
    return unseen


def _commit(t: int | None, label: str = "") -> list[alt.Chart]:
    """A dashed line at round t, once the race has got there."""
    if t is None:
        return []
    mark = alt.Chart().transform_aggregate(last="max(round)").transform_filter(alt.datum.last >= t)
    mark = mark.transform_calculate(round=str(t)).encode(x="round:Q")
    align = alt.expr(f"datum.last > {1.4 * t} ? 'left' : 'right'")
    words = mark.mark_text(text=f"\u00a0{label}\u00a0", align=align, y=1, fontSize=13)
    return [mark.mark_rule(color=GUIDE, strokeDash=[3, 3]), words]
