"""One node's confidence set, seen along one or two of its in-edges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.draw.markup import (
    BELIEF,
    HOPE,
    INK,
    PAPER,
    WARNING,
    at,
    halo,
    joined,
    legend,
    line,
    shortened,
    svg,
    tag,
    text,
)
from ltviz.graph.model import Graph
from ltviz.kernels import Floats

Axes = tuple[int, ...]
"""The in-edges to show, by their place in `in_neighbors`: two, or the only one."""

_LEFT, _BOTTOM, _PAD = 58, 46, 6
_STAR = "M0-9 2.4-3.2 8.6-2.8 3.8 1.2 5.3 7.3 0 4-5.3 7.3-3.8 1.2-8.6-2.8-2.4-3.2Z"


@dataclass(frozen=True)
class Sketch:
    """What there is to draw for one node."""

    ellipsoid: Ellipsoid
    truth: Floats | None = None
    earlier: Sequence[Ellipsoid] = ()
    """Oldest first."""
    path: Sequence[Floats] = ()
    """Where ŵ has been."""
    hope: Floats | None = None
    """The optimistic point."""

    @property
    def colour(self) -> str:
        return BELIEF if self.truth is None or self.ellipsoid.contains(self.truth) else WARNING


class Window(NamedTuple):
    """A square of weights, from (x, y) up by `span`, on a square of `size` pixels."""

    size: float
    x: float = -0.16
    y: float = -0.16
    span: float = 1.24

    def pixel(self, x: float, y: float) -> tuple[float, float]:
        return float(x - self.x) / self.span * self.size, (1 - float(y - self.y) / self.span) * self.size

    def points(self, points: Sequence[Sequence[float]]) -> str:
        return " ".join("{:.1f},{:.1f}".format(*self.pixel(x, y)) for x, y in points)


def first_axes(ellipsoid: Ellipsoid) -> Axes:
    return (0, 1)[: len(ellipsoid.center)]


def edge_names(graph: Graph, v: str, axes: Axes) -> list[str]:
    return [f"{shortened(graph.in_neighbors(v)[i])} → {shortened(v)}" for i in axes]


def ellipse_picture(
    sketch: Sketch,
    axes: Axes,
    edges: Sequence[str],
    *,
    size: int = 440,
    zoom: bool = False,
    window: Window | None = None,
    extra: Markup | None = None,
) -> Markup:
    """The plot with its axes. `edges` names them. `extra` goes on top, in the window's pixels."""
    window = window or (_around(sketch, axes, size) if zoom else Window(size))
    size = int(window.size)
    outcome = (
        "" if sketch.truth is None else f" The truth is {'inside' if sketch.colour == BELIEF else 'outside'}."
    )
    plot = tag(
        "svg",
        drawing(sketch, axes, window),
        extra,
        x=_LEFT,
        y=_PAD,
        width=size,
        height=size,
        overflow="hidden",
    )
    description = f"The confidence set for the weights of {' and '.join(edges)}.{outcome}"
    return svg(
        size + _LEFT + _PAD, size + _BOTTOM + _PAD, description, at(_LEFT, _PAD, _axes(window, edges)), plot
    )


def ellipse_legend(sketch: Sketch) -> Markup:
    # An ellipse that holds the whole triangle is out of sight, and only lends it its colour.
    covered = sketch.ellipsoid._holds_all_weights()
    triangle = tag(
        "path", d="M4 1v14h14z", fill=sketch.colour if covered else INK, opacity=0.4 if covered else 0.2
    )
    entries = [
        (triangle, "none ruled out" if covered else "possible weights"),
        (at(11, 8, _estimate(sketch.colour, 1)), "estimate ŵ"),
        (at(11, 8, _truth(0.9)), "truth w"),
        (at(11, 8, _hope(0.9)), "optimistic point"),
    ]
    shown = (True, True, sketch.truth is not None, sketch.hope is not None)
    return legend(*(entry for entry, wanted in zip(entries, shown, strict=True) if wanted))


def thumbnail(sketch: Sketch, axes: Axes, title: str, *, chosen: bool = False, **attributes: Any) -> Markup:
    """A small copy, without axes."""
    warning = "⚠ " if sketch.colour == WARNING else ""
    small = svg(100, 100, title, drawing(sketch, axes, Window(100), scale=0.65), aria_hidden="true")
    return tag("div", small, warning, title, class_="tile chosen" if chosen else "tile", **attributes)


def drawing(sketch: Sketch, axes: Axes, window: Window, scale: float = 1) -> Markup:
    def place(w: Floats) -> tuple[float, float]:
        return window.pixel(w[axes[0]], w[axes[1]] if len(axes) == 2 else window.y + 0.3 * window.span)

    shapes = _ellipses(sketch, axes, window, scale) if len(axes) == 2 else _intervals(sketch, window, scale)
    marks = [
        (sketch.hope, _hope(scale)),
        (sketch.ellipsoid.center, _estimate(sketch.colour, scale)),
        (sketch.truth, _truth(scale)),
    ]
    return joined([tag("g", shapes), (at(*place(w), mark) for w, mark in marks if w is not None)])


def outline(ellipsoid: Ellipsoid, axes: Axes, window: Window, **attributes: Any) -> Markup:
    """The ellipsoid's exact shadow on two axes, whose shape is their block of M⁻¹."""
    (a, b), (_, c) = ellipsoid._inverse[np.ix_(axes, axes)].tolist()
    middle, half_gap = (a + c) / 2, math.hypot((a - c) / 2, b)
    stretch = min(ellipsoid.radius, 1e4) * window.size / window.span
    rx, ry = (stretch * math.sqrt(max(0.0, middle + sign * half_gap)) for sign in (1, -1))
    x, y = window.pixel(*ellipsoid.center[list(axes)])
    turn = f"rotate({-math.degrees(math.atan2(2 * b, a - c)) / 2:.2f} {x:.2f} {y:.2f})"
    return tag("ellipse", cx=x, cy=y, rx=rx, ry=ry, transform=turn, **attributes)


def _ellipses(sketch: Sketch, axes: Axes, window: Window, scale: float) -> Iterator[Markup]:
    corners, colour = window.points([(0, 0), (1, 0), (0, 1)]), sketch.colour
    clip = "feasible-" + "-".join(f"{value:.4f}" for value in window)
    yield tag("clipPath", tag("polygon", points=corners), id=clip)
    yield tag("polygon", points=corners, fill=INK, fill_opacity=0.07, stroke=INK, stroke_opacity=0.45)
    for age, old in enumerate(reversed(sketch.earlier)):
        yield outline(
            old, axes, window, fill="none", stroke=BELIEF, stroke_width=1.5, opacity=0.5 * 0.65**age
        )
    inside = outline(sketch.ellipsoid, axes, window, fill=colour, fill_opacity=0.27)
    yield tag("g", inside, clip_path=f"url(#{clip})")
    dashes = None if colour == BELIEF else "7 4"
    style = {"fill": colour, "fill_opacity": 0.06, "stroke": colour, "stroke_dasharray": dashes}
    yield outline(sketch.ellipsoid, axes, window, stroke_width=2.6 * scale, **style)
    if sketch.path:
        points = window.points([w[list(axes)].tolist() for w in sketch.path])
        yield tag("polyline", points=points, fill="none", stroke=INK, opacity=0.45, stroke_linejoin="round")


def _intervals(sketch: Sketch, window: Window, scale: float) -> Iterator[Markup]:
    """The interval now, under the earlier ones."""
    left, right, level = window.pixel(0, 0)[0], window.pixel(1, 0)[0], 0.7 * window.size
    yield tag("rect", x=left, width=right - left, height=window.size, fill=INK, fill_opacity=0.07)
    for age, ellipsoid in enumerate([sketch.ellipsoid, *reversed(sketch.earlier)]):
        low, high = (
            window.pixel(ellipsoid.center[0] + sign * ellipsoid._semi_axes()[0], 0)[0] for sign in (-1, 1)
        )
        low, high, y = max(low, -9.0), min(high, window.size + 9.0), level - 0.12 * window.size * age
        colour, thickness = (BELIEF, 7) if age else (sketch.colour, 26 * scale**2)
        yield line(low, y, high, y, colour, stroke_width=thickness, opacity=0.45 * 0.8**age)
        for x in (low, high):
            yield line(
                x, y - 0.7 * thickness, x, y + 0.7 * thickness, colour, stroke_width=2, opacity=0.65**age
            )


def _estimate(colour: str, scale: float) -> Markup:
    return tag("circle", r=5.5 * scale, fill=colour, style=f"stroke:{PAPER}")


def _truth(scale: float) -> Markup:
    return tag("path", d=_STAR, fill=INK, style=halo(2), transform=f"scale({scale * 1.1:.2f})")


def _hope(scale: float) -> Markup:
    return tag("path", d="M0-9 9 0 0 9-9 0Z", fill=HOPE, style=f"stroke:{PAPER}", transform=f"scale({scale})")


def whole(sketch: Sketch, axes: Axes, size: int) -> Window:
    """A window that holds the sketch's oldest ellipse, however large or small that is."""
    oldest = [*sketch.earlier, sketch.ellipsoid][0]
    reach = (oldest.radius * np.sqrt(oldest._inverse.diagonal()) + abs(oldest.center))[list(axes)].max()
    if reach <= 1.08:
        return _around(Sketch(oldest, sketch.truth), axes, size)
    half = 1.25 ** math.ceil(math.log(1.05 * reach, 1.25))
    return Window(size, -half, -half, 2 * half)


def _around(sketch: Sketch, axes: Axes, size: int) -> Window:
    """A window on the ellipse and the truth. Its span is a power of two, so that it seldom changes."""
    ellipsoid, chosen = sketch.ellipsoid, list(axes)
    reach = ellipsoid.radius * np.sqrt(ellipsoid._inverse.diagonal())
    extremes = [
        ellipsoid.center - reach,
        ellipsoid.center + reach,
        *([] if sketch.truth is None else [sketch.truth]),
    ]
    low, high = np.min(extremes, axis=0)[chosen], np.max(extremes, axis=0)[chosen]
    span = 2 ** math.ceil(math.log2(max(1e-3, 1.25 * float((high - low).max()))))
    corner = np.round((low + high - span) / 2 / span * 8) * span / 8
    return Window(size) if span > 1 else Window(size, float(corner[0]), float(corner[-1]), span)


def _axes(window: Window, edges: Sequence[str]) -> Iterator[Markup]:
    size, decade = window.size, 10 ** math.floor(math.log10(window.span / 6))
    most = 6.5 if size >= 300 else 4.5
    step = next(decade * factor for factor in (1, 2, 5, 10, 20) if window.span / (decade * factor) < most)

    def ticks(start: float) -> list[float]:
        return [
            i * step for i in range(math.ceil(start / step), math.floor((start + window.span) / step) + 1)
        ]

    yield tag("rect", width=size, height=size, fill="none", stroke=INK, opacity=0.2)
    for value in ticks(window.x):
        x = window.pixel(value, 0)[0]
        yield joined(
            [line(x, 0, x, size, opacity=0.08), text(x, size + 12, f"{value:.4g}", 14, opacity=0.75)]
        )
    yield text(size / 2, size + 34, f"weight of {edges[0]}", 17)
    if len(edges) == 2:
        for value in ticks(window.y):
            y = window.pixel(0, value)[1]
            yield joined(
                [line(0, y, size, y, opacity=0.08), text(-5, y, f"{value:.4g}", 14, "end", opacity=0.75)]
            )
        yield text(-size / 2, -48, f"weight of {edges[1]}", 17, transform="rotate(-90)")
