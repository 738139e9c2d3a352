"""An ellipsoid's size against rounds."""

from collections.abc import Sequence

import pandas as pd

from ltviz.draw import axes
from ltviz.draw.markup import BELIEF
from ltviz.draw.plot import Plot
from ltviz.draw.strokes import GUIDE, Stroke
from ltviz.learners.watch import Glimpse

_LINES = {
    "longest half-axis": Stroke(BELIEF, width=2),
    "shortest": Stroke(BELIEF, (9, 4), 2),
    "error of ŵ": Stroke(GUIDE, (2, 3), 2),
}


def size_rows(trail: Sequence[Glimpse]) -> pd.DataFrame:
    rows = [(glimpse.round, glimpse.longest, glimpse.shortest, glimpse.error) for glimpse in trail]
    return pd.DataFrame(rows, columns=["round", *_LINES])


def size_chart(rows: pd.DataFrame, horizon: int) -> Plot:
    x, y = axes.rounds(horizon, log=True), axes.logarithmic("size", 0.001, 30)
    plot = Plot("The ellipsoid's half-axes and the estimate's error, against rounds", (410, 200), x, y)
    for name, stroke in _LINES.items():
        plot.curve(rows["round"], rows[name], stroke, name)
    return plot
