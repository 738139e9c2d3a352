"""The charts of a race. `rows` are those of `views.regret.summary`."""

from collections.abc import Iterator, Sequence
from itertools import cycle, groupby

import numpy as np
import pandas as pd

from ltviz.draw import axes
from ltviz.draw.markup import BELIEF, shortened, tag
from ltviz.draw.plot import Plot
from ltviz.draw.strokes import GUIDE, Stroke, strokes

_WIDE, _NARROW = (650, 360), (533, 345)
_BOUNDS = (
    Stroke(GUIDE, width=1.2),
    Stroke(GUIDE, (14, 5), 2.6),
    Stroke(GUIDE, (2, 4), 2.6),
    Stroke(GUIDE, (14, 4, 2, 4), 1.4),
)


def regret_chart(
    rows: pd.DataFrame,
    labels: Sequence[str],
    horizon: int,
    *,
    commit: int | None = None,
    bounds: pd.DataFrame | None = None,
    size: tuple[int, int] = _WIDE,
) -> Plot:
    """`bounds` are further rows, drawn in grey, and they make both axes logarithmic."""
    log = bounds is not None
    reached = [rows["low"], rows["high"], *([] if bounds is None else [bounds["regret"]])]
    y = (axes.symmetric_log if log else axes.linear)("cumulative regret", *_span(0, 10, *reached))
    plot = Plot("Each learner's cumulative regret, against rounds", size, axes.rounds(horizon, log=log), y)
    if commit is not None:
        plot.upright(commit, "ETC commits")
    for label, stroke, (t, regret, low, high) in _lines(rows, labels, "regret", "low", "high"):
        plot.band(t, low, high, stroke.colour)
        plot.curve(t, regret, stroke, label)
    if bounds is not None:
        for (name, bound), stroke in zip(bounds.groupby("learner", sort=False), cycle(_BOUNDS)):
            plot.curve(bound["round"], bound["regret"], stroke, str(name))
    return plot


def spread_chart(
    rows: pd.DataFrame, labels: Sequence[str], horizon: int, optimum: float, commit: int | None
) -> Plot:
    """The earliest readings are left out: they are means of too few rounds, and would set the scale."""
    late = rows[rows["round"].to_numpy() >= horizon / 100]
    span = _span(0.8 * optimum, 1.03 * optimum, late["spread"], late["realised_spread"])
    y = axes.linear("spread: expected (bold), realised (thin)", *span)
    description = "The spread of the seeds that each learner plays, against the optimum"
    plot = Plot(description, _NARROW, axes.rounds(horizon), y)
    plot.level(optimum, "Opt")
    if commit is not None:
        plot.upright(commit)
    for label, stroke, (t, expected, realised) in _lines(late, labels, "spread", "realised_spread"):
        plot.curve(t, realised, Stroke(stroke.colour, width=0.6))
        plot.curve(t, expected, stroke, label)
    return plot


def error_chart(rows: pd.DataFrame, labels: Sequence[str], horizon: int) -> Plot:
    y = axes.linear("mean |ŵ − w| over the edges", *_span(0, 0.01, rows["error"]))
    x = axes.rounds(horizon, log=True)
    plot = Plot("Each learner's error in the weights, against rounds", _NARROW, x, y)
    for label, stroke, (t, error) in _lines(rows, labels, "error"):
        plot.curve(t, error, stroke, label)
    return plot


def seeds_chart(shares: pd.DataFrame, horizon: int) -> Plot:
    """`shares` are those of `learners.study.seed_shares`. Stretches that look alike are drawn as one."""
    places = {node: -float(i) for i, node in enumerate(shares["node"].unique())}
    names = {place: shortened(node, 10) for node, place in places.items()}
    y = axes.Axis("share of rounds as a seed", 0.5 - max(1, len(places)), 0.5, names)
    left = 40 + 9 * max(map(len, names.values()), default=1)
    size = _NARROW[0], _NARROW[1] - 20
    plot = Plot("How often each node was a seed, against rounds", size, axes.rounds(horizon), y, left=left)
    for (node, share), group in groupby(shares.itertuples(), lambda row: (row.node, round(row.share, 2))):
        alike = list(group)
        if share:
            xs, ys = (alike[0].start, alike[-1].stop), (places[node] - 0.5, places[node] + 0.5)
            plot.box(xs, ys, f"{node}: {share:.0%}", fill=BELIEF, fill_opacity=share**0.5)
    plot.key = [
        (tag("rect", width=22, height=16, fill=BELIEF, fill_opacity=share**0.5), f"{share:.0%}")
        for share in (0.02, 0.1, 0.5, 1.0)
    ]
    return plot


def _lines(
    rows: pd.DataFrame, labels: Sequence[str], *columns: str
) -> Iterator[tuple[str, Stroke, list[np.ndarray]]]:
    """Each learner's stroke, with its rounds and its part of `columns`."""
    whose, values = rows["learner"].to_numpy(), [rows[name].to_numpy(float) for name in ("round", *columns)]
    for label, stroke in strokes(labels).items():
        own = whose == label
        yield label, stroke, [column[own] for column in values]


def _span(low: float, high: float, *columns: pd.Series) -> tuple[float, float]:
    """From `low` to `high`, and further where the columns go further. Rounding error widens nothing."""
    values = np.concatenate([column.to_numpy(float) for column in columns])
    values = values[np.isfinite(values)]
    return round(float(values.min(initial=low)), 6), float(values.max(initial=high))
