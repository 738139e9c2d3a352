"""Altair charts in pictures. A chart's specification is built once, and each picture brings its rows."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt
import pandas as pd
from markupsafe import Markup

from ltviz.draw.colours import INK
from ltviz.draw.embeds import Export
from ltviz.draw.markup import tag
from ltviz.draw.strokes import Stroke, strokes
from ltviz.graph.formats import spreadsheet_safe

Spec = dict[str, Any]
Row = Mapping[str, Any]

SHORT_NUMBERS = "abs(datum.value) < 1000 ? format(datum.value, '~g') : format(datum.value, '~s')"
"""Labels such as 0.5, 20k and 1M. An axis' own format would give them all one prefix: 0M, 0M, 1M."""

# Checking each piece against Vega-Lite's schema takes longer than all else. The tests compile every chart.
alt.utils.schemapi.disable_debug_mode()


@dataclass(frozen=True)
class Chart:
    """`name` is unique in its picture. A `caption` lets the exported file stand alone on a slide."""

    name: str
    label: str
    spec: Spec
    rows: Sequence[Row]
    caption: str | Sequence[str] = ""
    table: Callable[[], pd.DataFrame] | None = None
    """For the CSV, if that should hold more than the rows."""
    kind = "chart"

    @property
    def slot(self) -> Markup:
        padding = self.spec["padding"]
        width = self.spec["width"] + padding["left"] + padding["right"]
        height = self.spec["height"] + padding["top"] + padding["bottom"]
        return tag(
            "div", tag("div"), class_="chart", data_embed=self.name, style=f"aspect-ratio:{width}/{height}"
        )

    @property
    def exports(self) -> list[Export]:
        return [
            Export(f"{self.label} as CSV", f"-{self.name}.csv", lambda: csv((self.table or self._table)()))
        ]

    def data(self) -> dict[str, Any]:
        """`file` is what the specification needs to stand alone."""
        title = {"text": self.label, "subtitle": self.caption, "anchor": "start", "subtitleFontSize": 13}
        file = {"title": title, "autosize": "pad", "padding": 14, "background": "white"}
        return {"label": self.label, "file": file, "spec": self.spec, "rows": self.rows}

    def _table(self) -> pd.DataFrame:
        return pd.DataFrame(self.rows)


def csv(table: pd.DataFrame) -> bytes:
    safe = table.map(lambda cell: spreadsheet_safe(cell) if isinstance(cell, str) else cell)
    return str(safe.to_csv(index=False)).encode("utf-8-sig")


def spec(chart: Any, description: str, size: tuple[int, int], *, left: int = 62, right: int = 28) -> Spec:
    """A Vega-Lite specification that takes its rows from outside. `size` includes the axes.

    Its legends show only in exported files: a page has `strokes.key`, which can wrap.
    """
    padding = {"left": left, "top": 10, "right": right, "bottom": 44}
    ink: dict[str, Any] = {"labelColor": INK, "titleColor": INK, "labelFontSize": 14, "labelLimit": 420}
    # Without data at the top, Altair gives each layer empty data of its own, which the rows never reach.
    sized = (
        chart.properties(data=alt.NamedData("rows"), description=description)
        .properties(width=size[0] - left - right, height=size[1] - padding["top"] - padding["bottom"])
        .configure(font="'Source Sans', sans-serif")
        .configure_view(stroke=None)
        .configure_mark(aria=False)  # A label on each point is slow to draw; tables serve instead.
        .configure_text(color=INK, fontSize=14)
        .configure_title(fontSize=17)
        .configure_axis(gridColor=INK, gridOpacity=0.12, domain=False, ticks=False, **_AXIS, **ink)
        .configure_axisX(grid=False, labelFlush=False)
        .configure_axisY(titleX=20 - left)
        .configure_legend(orient="bottom", direction="vertical", title=None, **_LEGEND, **ink)
    )
    frame = {"autosize": "none", "padding": padding, "background": None}
    plain: Spec = sized.to_dict(validate=False)
    return {key: value for key, value in plain.items() if key != "datasets"} | frame


_AXIS: dict[str, Any] = {"titleFontSize": 15, "titleFontWeight": 400, "labelPadding": 6, "aria": False}
_LEGEND: dict[str, Any] = {"symbolSize": 700, "symbolStrokeWidth": 2.5, "symbolOpacity": 1, "rowPadding": -8}


def series(field: str, names: Sequence[str] | Mapping[str, Stroke]) -> dict[str, Any]:
    """Encodings that give each of `names` its own colour and dashes."""
    styles = names if isinstance(names, Mapping) else strokes(names)
    colours, dashes = [s.colour for s in styles.values()], [list(s.dashes) for s in styles.values()]
    legend = alt.Legend(symbolType="stroke")
    return {
        "color": alt.Color(f"{field}:N", scale=alt.Scale(domain=list(styles), range=colours), legend=legend),
        "strokeDash": alt.StrokeDash(
            f"{field}:N", scale=alt.Scale(domain=list(styles), range=dashes), legend=legend
        ),
    }


def rounds(*, log: bool = False, horizon: int | None = None) -> alt.X:
    """The axis of rounds. Without a `horizon` it grows with the rows."""
    ends: dict[str, Any] = {"domainMin": int(log)} | ({"domainMax": max(2, horizon)} if horizon else {})
    ticks: dict[str, Any] = {"values": [10**power for power in range(9)]} if log else {"tickCount": 5}
    scale = alt.Scale(type="log" if log else "linear", nice=False, **ends)
    return alt.X("round:Q", title="round t", scale=scale, axis=alt.Axis(labelExpr=SHORT_NUMBERS, **ticks))


def tooltips(chart: alt.Chart, *fields: str | alt.Tooltip) -> alt.Chart:
    """Unseen points on a line, since a line has only one tooltip. They are left out while the chart moves."""
    resting = alt.param(name="resting", value=True)
    points: alt.Chart = chart.mark_circle(size=260, opacity=0).encode(tooltip=list(fields))
    return points.add_params(resting).transform_filter("resting")


def once() -> alt.Chart:
    """A layer that is drawn once, not once for each row."""
    return alt.Chart().transform_aggregate(rows="count()")
