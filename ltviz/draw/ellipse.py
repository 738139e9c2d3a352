"""One node's confidence set, seen along one or two of its in-edges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.draw.colours import BELIEF, HOPE, INK, PAPER, WARNING
from ltviz.draw.markup import Child, at, halo, legend, line, shortened, svg, tag, text
from ltviz.draw.symbols import about, symbol
from ltviz.graph.model import Graph
from ltviz.kernels import Floats

Axes = tuple[int, ...]
"""The in-edges to show, by their place in `in_neighbors`: two, or the only one."""

_LEFT, _BOTTOM, _PAD = 58, 46, 6
_TILE = 100
_PATH_PIECE = 8
_PATH: dict[str, Any] = {"fill": "none", "stroke": INK, "opacity": 0.45, "stroke_linejoin": "round"}
_STAR = "M0-9 2.4-3.2 8.6-2.8 3.8 1.2 5.3 7.3 0 4-5.3 7.3-3.8 1.2-8.6-2.8-2.4-3.2Z"


@dataclass(frozen=True)
class EllipseView:
    """What there is to draw for one node."""

    ellipsoid: Ellipsoid
    truth: Floats | None = None
    earlier: Sequence[Ellipsoid] = ()
    """Oldest first."""
    path: Sequence[Floats] = ()
    """Where ŵ has been."""
    hope: Floats | None = None
    """The optimistic point."""

    @cached_property
    def colour(self) -> str:
        return BELIEF if self.truth is None or self.ellipsoid.contains(self.truth) else WARNING


class Window(NamedTuple):
    """A square of weights, from (x, y) up by `span`, on a square of `size` pixels."""

    size: float
    x: float = -0.16
    y: float = -0.16
    span: float = 1.24

    @property
    def name(self) -> str:
        return "window-" + "-".join(f"{value:.4g}" for value in self)

    def pixel(self, x: float, y: float) -> tuple[float, float]:
        return float(x - self.x) / self.span * self.size, (1 - float(y - self.y) / self.span) * self.size

    def points(self, points: Sequence[Sequence[float]]) -> str:
        return " ".join("{:.1f},{:.1f}".format(*self.pixel(x, y)) for x, y in points)


def first_axes(ellipsoid: Ellipsoid) -> Axes:
    return (0, 1)[: len(ellipsoid.center)]


def node_ellipse(graph: Graph, v: int, view: EllipseView, axes: Axes, **options: Any) -> Markup:
    """An `ellipse_picture` whose axes name v's in-edges, and light them when they are pointed at."""
    numbers = tuple(int(graph._shape.in_start[v]) + i for i in axes)
    edges = [" → ".join(shortened(name, 18) for name in graph._edge(e)) for e in numbers]
    return ellipse_picture(view, axes, edges, numbers, **options)


def ellipse_picture(
    view: EllipseView,
    axes: Axes,
    edges: Sequence[str],
    numbers: Axes = (),
    *,
    size: int = 440,
    zoom: bool = False,
    window: Window | None = None,
    extra: Markup | None = None,
) -> Markup:
    """The plot with its axes. `edges` names them. `extra` goes on top, in the window's pixels."""
    window = window or (_around(view, axes, size) if zoom else Window(size))
    description = f"The confidence set for the weights of {' and '.join(edges)}."
    if view.truth is not None:
        description += f" The truth is {'inside' if view.colour == BELIEF else 'outside'}."
    frame = _axes(window, tuple(edges), numbers, "weight of ")
    return _framed(window, frame, description, [drawing(view, axes, window), extra])


def framed_plot(window: Window, titles: tuple[str, str], description: str, content: Child) -> Markup:
    """`content`, in the window's pixels, between two axes that are not edges."""
    return _framed(window, _axes(window, titles), description, content)


def point_marks(colour: str) -> tuple[Markup, Markup]:
    """The marks of an estimate and of the truth, around the origin."""
    return _estimate(colour, 1), _truth(1)


def _framed(window: Window, frame: Markup, description: str, content: Child) -> Markup:
    size = int(window.size)
    plot = tag("svg", content, x=_LEFT, y=_PAD, width=size, height=size, overflow="hidden")
    return svg(size + _LEFT + _PAD, size + _BOTTOM + _PAD, description, frame, plot)


def ellipse_legend(view: EllipseView) -> Markup:
    entries = _legend_entries(view)
    return legend(*((sample, tag("span", words, name and symbol(name))) for sample, words, name in entries))


def ellipse_slide(picture: Markup, view: EllipseView, title: str, notes: Sequence[str]) -> Markup:
    """An `ellipse_picture` that can stand alone: under its title, and beside its legend and some lines."""
    entries = _legend_entries(view)
    key = (
        at(530, 80 + 30 * i, sample, text(32, 8, words + name, 17, "start"))
        for i, (sample, words, name) in enumerate(entries)
    )
    lines = (text(530, 105 + 30 * len(entries) + 22 * i, note, 15, "start") for i, note in enumerate(notes))
    # Without the picture's own <svg>: some viewers lose translucent parts that are nested so deep.
    plot = at(10, 55, Markup(str(picture).partition(">")[2].removesuffix("</svg>")))
    return svg(920, 560, title, text(20, 28, title, 21, "start", font_weight=700), plot, key, lines)


def _legend_entries(view: EllipseView) -> list[tuple[Child, str, str]]:
    """Each sample, with its words and its symbol."""
    flat, colour = len(view.ellipsoid.center) == 1, view.colour
    shape = "M2 3h18v10H2z" if flat else "M4 1v14h14z"

    def oval(stroke: str, **style: Any) -> Markup:
        if flat:
            return tag("path", d="M2 3v10m0-5h18m0-5v10", fill="none", stroke=stroke, **style)
        return tag("ellipse", cx=11, cy=8, rx=10, ry=6, fill="none", stroke=stroke, **style)

    noun = "interval" if flat else "ellipse"
    entries = [
        (True, tag("path", d=shape, fill=colour, opacity=0.45), "still possible", ""),
        (True, tag("path", d=shape, fill=INK, opacity=0.15), "ruled out", ""),
        (not flat, oval(colour, stroke_width=2), "the ellipse", ""),
        (view.earlier, oval(BELIEF, opacity=0.5), f"earlier {noun}" + "s" * (len(view.earlier) > 1), ""),
        (True, at(11, 8, _estimate(colour, 1)), "estimate ", "ŵ"),
        (view.path and not flat, tag("path", d="m1 12 6-8 5 8 9-7", **_PATH), "path of ", "ŵ"),
        (view.truth is not None, at(11, 8, _truth(0.75)), "truth ", "w"),
        (view.hope is not None, at(11, 8, _hope(0.9)), "optimistic point", ""),
    ]
    return [(sample, words, name) for wanted, sample, words, name in entries if wanted]


def thumbnail(
    view: EllipseView, axes: Axes, title: str, *, chosen: bool = False, **attributes: Any
) -> Markup:
    """A small copy, without axes."""
    warning = "⚠ " if view.colour == WARNING else ""
    small = svg(_TILE, _TILE, title, drawing(view, axes, Window(_TILE), scale=0.65), aria_hidden="true")
    return tag("div", small, warning, title, class_="tile chosen" if chosen else "tile", **attributes)


def zoomed_out(view: EllipseView, axes: Axes) -> Markup:
    """For a plot's free corner: the whole of an ellipse that lies outside the plot, and else nothing."""
    if len(axes) == 1 or not covers_all_weights(view.ellipsoid, axes):
        return tag("g")
    window = whole(EllipseView(view.ellipsoid), axes, 130)
    box = tag("rect", width=130, height=130, stroke=INK, stroke_opacity=0.3, style=f"fill:{PAPER}")
    caption = text(65, 142, f"zoomed out to ±{window.span / 2:,.0f}", 15, style=halo())
    ellipse = outline(view.ellipsoid, axes, window, fill="none", stroke=view.colour, stroke_width=2)
    weights = tag("polygon", points=window.points([(0, 0), (1, 0), (0, 1)]), fill=BELIEF, stroke=BELIEF)
    return at(298, 12, box, weights, ellipse, caption)


def drawing(view: EllipseView, axes: Axes, window: Window, scale: float = 1) -> Markup:
    """Its parts keep their places from round to round, so that they glide, as long as the window stays."""

    def mark(w: Floats | None, shape: Markup, name: str) -> Markup:
        if w is None:
            return tag("g", data_key="absent")
        x, y = window.pixel(w[axes[0]], w[axes[1]] if len(axes) == 2 else window.y + 0.3 * window.span)
        if scale < 1:
            return at(round(x), round(y), shape, class_="glides")
        return at(x, y, tag("g", shape, **about(name)), class_="glides")

    if len(axes) == 1:
        shapes = _intervals(view, window, scale)
    else:
        shapes = (_ellipses if scale == 1 else _small_ellipse)(view, axes, window)
    marks = [
        mark(view.hope, _hope(scale), "w_t"),
        mark(view.truth, _truth(scale), "w"),
        mark(view.ellipsoid.center, _estimate(view.colour, scale), "ŵ"),  # The star shows around it.
    ]
    return tag("g", tag("g", shapes), marks, data_key=f"{window.name}-{len(axes)}")


def shadow(ellipsoid: Ellipsoid, axes: Axes) -> tuple[float, float, float]:
    """The two half-axes of the ellipsoid's exact shadow, and the longer one's angle on screen, in degrees.

    The shadow's shape is that block of M⁻¹. Edges that push together tilt it to between 0° and 90°, so
    an angle from −45° up to 135° seldom jumps.
    """
    inverse, i, j = ellipsoid._inverse, axes[0], axes[-1]
    a, b, c = float(inverse[i, i]), float(inverse[i, j]) * (i != j), float(inverse[j, j])
    middle, half_gap = (a + c) / 2, math.hypot((a - c) / 2, b)
    long, short = (min(ellipsoid.radius, 1e4) * math.sqrt(max(0.0, middle + s * half_gap)) for s in (1, -1))
    return long, short, (45 - math.degrees(math.atan2(2 * b, a - c)) / 2) % 180 - 45


def half_widths(ellipsoid: Ellipsoid) -> Floats:
    """How far each weight can be from its estimate."""
    return np.asarray(ellipsoid.radius * np.sqrt(ellipsoid._inverse.diagonal()))


def covers_all_weights(ellipsoid: Ellipsoid, axes: Axes) -> bool:
    """Whether the shadow holds the triangle's corners, or the interval's ends, and so rules nothing out."""
    offsets = np.eye(len(axes) + 1, len(axes)) - ellipsoid.center[list(axes)]
    matrix = np.linalg.inv(ellipsoid._inverse[np.ix_(axes, axes)])
    return bool(((offsets @ matrix) * offsets).sum(axis=1).max() <= ellipsoid.radius**2)


def outline(ellipsoid: Ellipsoid, axes: Axes, window: Window, **attributes: Any) -> Markup:
    """Styles that go on a group around it are not sent again as it moves. Nor is a tile's slight change."""
    long, short, angle = shadow(ellipsoid, axes)
    (x, y), stretch = window.pixel(*ellipsoid.center[list(axes)]), window.size / window.span
    digits = 2 if window.size > _TILE else 0
    rx, ry = (round(half * stretch, digits or int(half * stretch < 8)) for half in (long, short))
    place = f"translate({x:.{digits}f} {y:.{digits}f}) rotate({angle:.{digits}f})"
    return tag("ellipse", rx=rx, ry=ry, transform=place, **attributes)


def _ellipses(view: EllipseView, axes: Axes, window: Window) -> Iterator[Markup]:
    colour, now = view.colour, outline(view.ellipsoid, axes, window, class_="glides")
    yield _triangle(window)
    yield tag("g", now, fill=colour, fill_opacity=0.3, clip_path=f"url(#{window.name})")
    earlier = (
        outline(old, axes, window, opacity=0.5 * 0.65**age) for age, old in enumerate(reversed(view.earlier))
    )
    yield tag("g", earlier, fill="none", stroke=BELIEF, stroke_width=1.5)
    yield tag("g", now, fill="none", stroke_width=2.6, **rim(colour), **about("C_v", "ρ"))
    if view.path:
        # In pieces, so that only the last is sent again as the path grows.
        points = np.array(view.path)[:, axes].tolist()
        pieces = (points[i : i + _PATH_PIECE + 1] for i in range(0, len(points), _PATH_PIECE))
        yield tag("g", (tag("polyline", points=window.points(piece)) for piece in pieces), **_PATH)


def _small_ellipse(view: EllipseView, axes: Axes, window: Window) -> Iterator[Markup]:
    """One shape, veiled outside the triangle. A page has many, and sends each that changes."""
    now = outline(view.ellipsoid, axes, window, class_="glides")
    yield tag("g", now, fill=view.colour, fill_opacity=0.3, stroke_width=1.8, **rim(view.colour))
    yield _veil(window)


def rim(colour: str) -> dict[str, Any]:
    """Dashed once the truth is outside."""
    return {"stroke": colour, "stroke_dasharray": None if colour == BELIEF else "7 4"}


@lru_cache(maxsize=8)
def _veil(window: Window) -> Markup:
    outside = f"M0 0H{window.size}V{window.size}H0ZM{window.points([(0, 0), (1, 0), (0, 1)])}Z"
    return tag("path", d=outside, fill_rule="evenodd", style=f"fill:{PAPER}", opacity=0.7) + _triangle(window)


@lru_cache(maxsize=64)
def _triangle(window: Window) -> Markup:
    corners = window.points([(0, 0), (1, 0), (0, 1)])
    grey = tag("polygon", points=corners, fill=INK, fill_opacity=0.07, stroke=INK, stroke_opacity=0.45)
    return tag("clipPath", tag("polygon", points=corners), id=window.name) + grey


def _intervals(view: EllipseView, window: Window, scale: float) -> Iterator[Markup]:
    """The interval now, on the weights from 0 to 1, and under the earlier ones."""
    left, right = (min(max(window.pixel(w, 0)[0], -9.0), window.size + 9.0) for w in (0, 1))
    level, height = 0.7 * window.size, 30 * scale

    def ends(ellipsoid: Ellipsoid) -> list[float]:
        half = shadow(ellipsoid, (0,))[0]
        pixels = (window.pixel(ellipsoid.center[0] + sign * half, 0)[0] for sign in (-1, 1))
        return [min(max(x, left), right) for x in pixels]

    def bar(low: float, high: float, **style: Any) -> Markup:
        return tag("rect", x=low, y=level - height / 2, width=high - low, height=height, **style)

    yield bar(left, right, fill=INK, fill_opacity=0.07, stroke=INK, stroke_opacity=0.45)
    now = bar(*ends(view.ellipsoid), class_="glides")
    yield tag("g", now, fill=view.colour, fill_opacity=0.4, stroke=view.colour, stroke_width=2 * scale)
    for age, old in enumerate(reversed(view.earlier), 1):
        (low, high), y = ends(old), level - 0.13 * window.size * age - 6
        whiskers = f"M{low:.1f} {y - 6:.1f}v12m0-6H{high:.1f}m0-6v12"
        yield tag("path", d=whiskers, fill="none", stroke=BELIEF, stroke_width=2, opacity=0.7**age)


@lru_cache
def _estimate(colour: str, scale: float) -> Markup:
    return tag("circle", r=4.5 * scale, fill=colour, style=f"stroke:{PAPER}")


@lru_cache
def _truth(scale: float) -> Markup:
    return tag("path", d=_STAR, fill=INK, style=halo(2), transform=f"scale({scale * 1.3:.2f})")


@lru_cache
def _hope(scale: float) -> Markup:
    return tag("path", d="M0-9 9 0 0 9-9 0Z", fill=HOPE, style=f"stroke:{PAPER}", transform=f"scale({scale})")


def whole(view: EllipseView, axes: Axes, size: int) -> Window:
    """A window that holds the view's oldest ellipse, however large, or an interval's possible part."""
    oldest = [*view.earlier, view.ellipsoid][0]
    reach = (half_widths(oldest) + abs(oldest.center))[list(axes)].max()
    if reach <= 1.08 or len(axes) == 1:
        return _around(EllipseView(oldest, view.truth), axes, size)
    half = 1.25 ** math.ceil(math.log(1.05 * reach, 1.25))
    return Window(size, -half, -half, 2 * half)


def _around(view: EllipseView, axes: Axes, size: int) -> Window:
    """A window on the ellipse and the truth. Its span is a power of two, so that it seldom changes."""
    center, reach = view.ellipsoid.center, half_widths(view.ellipsoid)
    extremes = [center - reach, center + reach, center if view.truth is None else view.truth]
    low, high = np.min(extremes, axis=0)[list(axes)], np.max(extremes, axis=0)[list(axes)]
    span = 2 ** math.ceil(math.log2(max(1e-3, 1.25 * float((high - low).max()))))
    corner = np.round((low + high - span) / 2 / span * 8) * span / 8
    return Window(size) if span > 1 else Window(size, float(corner[0]), float(corner[-1]), span)


@lru_cache(maxsize=256)
def _axes(window: Window, titles: tuple[str, ...], edges: Axes = (), lead_in: str = "") -> Markup:
    """The grid, the ticks and the titles. Pointing at a title lights its edge, if `edges` numbers them."""
    size, decade = window.size, 10 ** math.floor(math.log10(window.span / 6))
    most = 6.5 if size >= 300 else 4.5
    step = next(decade * factor for factor in (1, 2, 5, 10, 20) if window.span / (decade * factor) < most)

    def ticks(start: float) -> list[float]:
        first, last = math.ceil(start / step), math.floor((start + window.span) / step)
        return [i * step for i in range(first, last + 1)]

    def title(i: int, x: float, y: float, **attributes: Any) -> Markup:
        """Long names on a small plot lose their lead-in, and then shrink."""
        room = 2 * (size + 2 * _PAD)
        words = lead_in * (17 * (len(titles[i]) + 8) <= room) + titles[i]
        attributes |= about(edges=edges[i : i + 1])
        return text(x, y, words, min(17, round(1.05 * room / len(words))), **attributes)

    marks = [tag("rect", width=size, height=size, fill="none", stroke=INK, opacity=0.2)]
    for value in ticks(window.x):
        x = window.pixel(value, 0)[0]
        marks += line(x, 0, x, size, opacity=0.08), text(x, size + 12, f"{value:.4g}", 14, opacity=0.75)
    marks.append(title(0, size / 2, size + 34))
    if len(titles) == 2:
        for value in ticks(window.y):
            y = window.pixel(0, value)[1]
            marks += line(0, y, size, y, opacity=0.08), text(-5, y, f"{value:.4g}", 14, "end", opacity=0.75)
        marks.append(title(1, -size / 2, -48, transform="rotate(-90)"))
    return at(_LEFT, _PAD, marks)
