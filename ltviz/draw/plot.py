"""Charts that move while a run plays. They are plain SVG, because Vega redraws too slowly for that."""

from typing import Any

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from ltviz.draw.axes import Axis
from ltviz.draw.markup import INK, Child, at, joined, legend, line, svg, tag, text
from ltviz.draw.strokes import GUIDE, Stroke

_TOP, _RIGHT, _BOTTOM = 10, 28, 48
_KEY_HEIGHT = 22


class Plot:
    """Marks are given in the units of the two axes. `key` holds what the legend lists: sample and meaning."""

    def __init__(self, description: str, size: tuple[int, int], x: Axis, y: Axis, *, left: int = 68) -> None:
        self.key: list[tuple[Child, Child]] = []
        self._description, (self._width, self._height), self._x, self._y = description, size, x, y
        self._left, self._right, self._bottom = left, self._width - _RIGHT, self._height - _BOTTOM
        self._marks: list[Markup] = []

    def curve(self, xs: ArrayLike, ys: ArrayLike, stroke: Stroke, name: str | None = None) -> None:
        points = self._points(xs, ys)
        self._marks.append(tag("polyline", points=points, class_="curve", fill="none", **stroke.attributes))
        if name:
            self.key.append((stroke.sample, name))

    def band(self, xs: np.ndarray, lows: np.ndarray, highs: np.ndarray, colour: str) -> None:
        points = self._points(np.append(xs, xs[::-1]), np.append(lows, highs[::-1]))
        self._marks.append(tag("polygon", points=points, fill=colour, fill_opacity=0.18))

    def box(self, xs: tuple[float, float], ys: tuple[float, float], tooltip: str, **paint: Any) -> None:
        (left, right), (bottom, top) = self._across(xs), self._down(ys)
        place = {"x": left, "y": top, "width": right - left, "height": bottom - top}
        self._marks.append(tag("rect", tag("title", tooltip), shape_rendering="crispEdges", **place, **paint))

    def level(self, y: float, label: str) -> None:
        (down,) = self._down([y])
        self._marks.append(line(self._left, down, self._right, down, GUIDE))
        self._marks.append(text(self._right + 3, down, label, 14, "start", fill=GUIDE))

    def upright(self, x: float, label: str = "") -> None:
        (across,) = self._across([x])
        side, gap = ("start", 5) if self._x.share(x) < 0.7 else ("end", -5)
        self._marks.append(line(across, _TOP, across, self._bottom, GUIDE, stroke_dasharray="3 3"))
        self._marks.append(text(across + gap, _TOP + 12, label, 14, side, fill=GUIDE))

    def picture(self, *, keyed: bool = True) -> Markup:
        """For a page, where the legend must wrap."""
        drawing = svg(self._width, self._height, self._description, self._drawn(), class_="plot")
        return joined([legend(*self.key) if keyed and self.key else None, drawing])

    def file(self) -> Markup:
        """One SVG, with the legend inside it."""
        rows = (
            at(self._left, self._height + _KEY_HEIGHT * i, sample, text(44, 8, meaning, 14, "start"))
            for i, (sample, meaning) in enumerate(self.key)
        )
        height = self._height + _KEY_HEIGHT * len(self.key)
        return svg(self._width, height, self._description, self._drawn(), rows)

    def _drawn(self) -> list[Child]:
        left, right, bottom = self._left, self._right, self._bottom
        xs = zip(self._across(list(self._x.ticks)), self._x.ticks.values(), strict=True)
        downs = self._down(list(self._y.ticks))
        ys = zip(downs, self._y.ticks.values(), strict=True)
        grid = "".join(f"M{left} {down:.1f}H{right}" for down in downs)
        window = f"plot-{left}-{right}-{bottom}"
        room = tag("rect", x=left, y=0, width=self._width - left, height=bottom + 2)
        return [
            tag("clipPath", room, id=window),
            tag("path", d=grid, stroke=INK, stroke_opacity=0.12),
            tag("g", (text(across, bottom + 14, label, 14) for across, label in xs), class_="x-ticks"),
            tag("g", (text(left - 6, down, label, 14, "end") for down, label in ys), class_="y-ticks"),
            text((left + right) / 2, self._height - 12, self._x.title, 15),
            text(-(_TOP + bottom) / 2, 10, self._y.title, 15, transform="rotate(-90)"),
            tag("g", self._marks, clip_path=f"url(#{window})"),
        ]

    def _points(self, xs: ArrayLike, ys: ArrayLike) -> str:
        """Those that have a place: a NaN has none, nor has 0 on a logarithmic axis."""
        points = np.column_stack([self._across(xs), self._down(ys)])
        return " ".join([f"{x:.1f},{y:.1f}" for x, y in points[np.isfinite(points).all(axis=1)].tolist()])

    def _across(self, xs: ArrayLike) -> np.ndarray:
        return np.asarray(self._left + self._x.share(xs) * (self._right - self._left))

    def _down(self, ys: ArrayLike) -> np.ndarray:
        return np.asarray(self._bottom - self._y.share(ys) * (self._bottom - _TOP))
