"""What the lessons' Altair charts share. A chart is built once, without data, and is then sent only rows."""

from collections.abc import Sequence
from typing import Any

import altair as alt

from ltviz.draw.markup import INK
from ltviz.draw.strokes import strokes

Spec = dict[str, Any]

SHORT_NUMBERS = "format(datum.value, '~s')"
"""Labels for a symlog axis, whose own format would give them all one prefix: 0M, 0M, 1M."""


def spec(chart: Any, description: str, height: int) -> Spec:
    """A Vega-Lite specification that takes its rows from outside."""
    ink: dict[str, Any] = {"labelColor": INK, "titleColor": INK}
    # Without data at the top, Altair gives each layer empty data of its own, which the rows never reach.
    sized = (
        chart.properties(data=alt.NamedData("rows"), height=height, description=description)
        .configure(padding=4)
        .configure_mark(aria=False)  # A label on each point is slow to draw; tables serve instead.
        .configure_axis(
            labelFontSize=14, titleFontSize=15, titleFontWeight=400, titlePadding=4, labelPadding=4, **ink
        )
        .configure_legend(
            labelFontSize=14,
            labelLimit=420,
            symbolSize=700,
            symbolStrokeWidth=2.5,
            symbolType="stroke",
            symbolOpacity=1,
            rowPadding=-10,
            title=None,
            **ink,
        )
    )
    return {key: value for key, value in sized.to_dict().items() if key not in ("data", "datasets")}


def series(
    field: str, names: Sequence[str], legend: alt.Legend | None, colours: Sequence[str] | None = None
) -> dict[str, Any]:
    """Encodings that give each of `names` its own colour and dashes."""
    usual = strokes(names).values()
    colours, dashes = colours or [each.colour for each in usual], [list(each.dashes) for each in usual]
    return {
        "color": alt.Color(
            f"{field}:N", scale=alt.Scale(domain=list(names), range=list(colours)), legend=legend
        ),
        "strokeDash": alt.StrokeDash(
            f"{field}:N", scale=alt.Scale(domain=list(names), range=dashes), legend=legend
        ),
    }


def once() -> alt.Chart:
    """A layer that is drawn once, not once for each row."""
    return alt.Chart().transform_aggregate(rows="count()")
