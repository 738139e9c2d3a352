"""A graph fitted to a box: where each node and arrow goes, before any of it is coloured."""

import math
from collections.abc import Callable, Hashable
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from ltviz.draw.names import Name, near, place_names
from ltviz.graph.layout import induced_edges, layout
from ltviz.graph.model import Graph, Point
from ltviz.kernels import Floats

MOST_EDGES = 1500
_MOST_MARKS = 2000
_SPARSE = 40
_FEW = 8
_SMALL_NAME = 11.0
_LABEL_SHARES = np.array([0.42, 0.33, 0.52, 0.25, 0.62, 0.17, 0.72, 0.85])
_LABEL_BOX = np.array([40, 19])


class Arrow(NamedTuple):
    """A quadratic curve from the rim of one node to the rim of another."""

    start: Point
    bend: Point
    tip: Point

    def point(self, share: Any) -> tuple[Any, Any]:
        """x and y at this share of the way, or at each of an array of shares."""
        a, b, c = (1 - share) ** 2, 2 * share * (1 - share), share**2
        x, y = (a * p + b * q + c * r for p, q, r in zip(*self, strict=True))
        return x, y

    def paths(self, head: float) -> tuple[str, str]:
        """SVG path data for the shaft, and for a head of the given length."""
        (x, y), (bend_x, bend_y), (tip_x, tip_y) = self
        base_x, base_y = towards(self.tip, self.bend, head)
        dx, dy = 0.38 * (base_y - tip_y), 0.38 * (tip_x - base_x)
        shaft = f"M{x:.1f} {y:.1f}Q{bend_x:.1f} {bend_y:.1f} {base_x:.1f} {base_y:.1f}"
        barbs = f"L{base_x + dx:.1f} {base_y + dy:.1f} {base_x - dx:.1f} {base_y - dy:.1f}"
        return shaft, f"M{tip_x:.1f} {tip_y:.1f}{barbs}Z"


class Frame:
    """Nodes and edges go by their numbers in the graph. `radius` is the largest that a node may be drawn.

    Without `fit`, the graph's positions are taken to be in the box's units already.
    """

    def __init__(
        self,
        graph: Graph,
        shown: tuple[int, ...],
        width: float,
        height: float,
        radius: float,
        *,
        fit: bool = True,
    ) -> None:
        self.graph, self.width, self.height, self.ends = graph, width, height, graph._shape.ends
        longest = max(len(name) for name in graph._names(shown))
        self.radius = min(radius, 0.17 * math.sqrt(width * height / len(shown)))
        laid_out = layout(graph, shown)
        if len(shown) > _FEW:
            rough = _fitted(laid_out, np.zeros(2), 0.88 * np.array([width, height])) if fit else laid_out
            self.radius = float(np.clip(0.48 * _spacing(rough), self.radius / 2, self.radius))
        numbered = all(name.isdecimal() for name in graph._names(shown))
        self.names_inside = len(shown) > (_FEW if numbered else 12) and longest <= 3 and self.radius >= 8
        self.font = min(20.0, max(11.0, self.radius * (1.05 if self.names_inside else 1.5)))
        self.named = self.names_inside or len(shown) <= (24 if self.radius >= 9 else _FEW)

        above = self.font * 1.25 if self.named and not self.names_inside else 0
        side = max(self.radius * 1.45, 0.25 * self.font * min(longest, 14) * (above > 0))
        low = np.array([side, self.radius * 1.45 + above])
        high = np.array([width - side, height - self.radius * 1.45])
        points = _fitted(laid_out, low, high) if fit else laid_out
        self.places: dict[int, Point] = dict(zip(shown, map(tuple, points.tolist()), strict=True))
        self._points = points

        edges = induced_edges(graph, shown)
        self.edges: list[int] = edges[np.argsort(-graph._weights[edges], kind="stable")[:MOST_EDGES]].tolist()
        self.sparse = len(self.edges) <= _SPARSE
        self.head = self.radius * (0.72 if self.sparse else 0.5)
        self._marks: dict[Hashable, Markup] = {}

    @property
    def identity(self) -> str:
        """Equal for drawings that share a zoom."""
        return f"{self.graph._digest[:8]}-{hash(tuple(self.places))}"

    @property
    def left_out(self) -> str:
        """A sentence on what is not drawn, or nothing."""
        n, m = self.graph._shape.n, self.graph._shape.m
        if len(self.places) == n and len(self.edges) == m:
            return ""
        return f"Drawn: {len(self.places):,} of {n:,} nodes and {len(self.edges):,} of {m:,} edges."

    def name(self, v: int, focus: int | None = None) -> Name | None:
        """The name beside v, if it has room. That of the node in focus takes the room that it needs."""
        name = self._names.get(v)
        if name is None or self.named or v == focus:
            return name
        first = None if focus is None else self._names.get(focus)
        return None if not name.fits or (first and name.overlaps(first)) else name

    @cached_property
    def _names(self) -> dict[int, Name]:
        """All of them, as large as they fit, in a `named` frame. Otherwise the best-connected come first."""
        if self.names_inside or not (self.named or self.width >= 280):
            return {}
        degrees = self.graph._shape.out_degrees()
        names = {v: self.graph.nodes[v] for v in sorted(self.places, key=lambda v: -degrees[v])}
        tracks, box = np.reshape(list(self._tracks.values()), (-1, 2)), (self.width, self.height)
        for size in np.linspace(self.font, _SMALL_NAME, 4).tolist() if self.named else [_SMALL_NAME]:
            placed = place_names(names, self.places, tracks, self.radius, size, box, all_=self.named)
            if all(name.fits for name in placed.values()):
                break
        return placed

    def label_place(self, e: int) -> Point:
        return self._label_places.get(e) or self.arrow(e).point(float(_LABEL_SHARES[0]))

    @cached_property
    def _tracks(self) -> dict[int, Floats]:
        """Points along each edge, unless the edges are so many that they are faint enough to write on."""
        edges = sorted(self.edges) if len(self.edges) <= 2 * _SPARSE else []
        return {e: np.column_stack(self.arrow(e).point(np.linspace(0, 1, 60))) for e in edges}

    @cached_property
    def _label_places(self) -> dict[int, Point]:
        """Each label slides along its edge to where it hides least: other labels, nodes, then other edges."""
        places: dict[int, Point] = {}
        for e in self._tracks:
            spots = np.column_stack(self.arrow(e).point(_LABEL_SHARES))
            spots[:, 0] = spots[:, 0].clip(_LABEL_BOX[0] / 2, self.width - _LABEL_BOX[0] / 2)
            others = np.reshape([track for other, track in self._tracks.items() if other != e], (-1, 2))
            labels = near(spots, np.reshape(list(places.values()), (-1, 2)), _LABEL_BOX)
            nodes = near(spots, self._points, _LABEL_BOX / 2 + self.radius)
            best = np.lexsort((near(spots, others, _LABEL_BOX / 2 + 5), labels + nodes))[0]
            places[e] = tuple(spots[best].tolist())
        return places

    def reused(self, look: Hashable, draw: Callable[[], Markup]) -> Markup:
        """A node or an edge as it was drawn the last time that it had this look. A step changes few."""
        if len(self._marks) > _MOST_MARKS:
            self._marks = {}
        return self._marks.get(look) or self._marks.setdefault(look, draw())

    def holds(self, e: int) -> bool:
        return all(v in self.places for v in self.ends(e))

    def arrow(self, e: int) -> Arrow:
        """Straight, unless it must make way for the edge back or for a node in between."""
        u, v = self.ends(e)
        (x1, y1), (x2, y2) = self.places[u], self.places[v]
        length = math.hypot(x2 - x1, y2 - y1) or 1
        along = np.array([x2 - x1, y2 - y1]) / length
        across = np.array([along[1], -along[0]])
        bulge = 0.0
        if self.sparse:
            offsets = self._points - (x1, y1)
            between = (offsets @ along > self.radius) & (offsets @ along < length - self.radius)
            if (between & (np.abs(offsets @ across) < 1.1 * self.radius)).any():
                bulge = -4.5 * self.radius
        if v in self.graph._shape.in_neighbors(u):
            bulge = max(abs(bulge), min(length / 6, self.radius * (1.6 if self.sparse else 0.7)))
        bend = (x1 + x2) / 2 + bulge * float(across[0]), (y1 + y2) / 2 + bulge * float(across[1])
        return Arrow(towards((x1, y1), bend, self.radius), bend, towards((x2, y2), bend, self.radius + 1))


@lru_cache(maxsize=32)
def frame(graph: Graph, shown: tuple[int, ...], width: float, height: float, radius: float = 19) -> Frame:
    """A cached `Frame`. `graph.excerpt.drawn_nodes` gives the nodes to show."""
    return Frame(graph, shown, width, height, radius)


def _fitted(points: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """Centred in the box, and stretched one way by at most half as much again as the other."""
    span = np.ptp(points, axis=0)
    scale = (high - low) / np.maximum(span, 1e-9 * (span.max() or 1))
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return np.asarray((low + high) / 2 + (points - middle) * np.minimum(scale, 1.5 * scale.min()))


def _spacing(points: np.ndarray) -> float:
    """The distance to the nearest other node, for a node in a crowded part."""
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(distances, 1e9)
    return float(np.quantile(distances.min(axis=1), 0.15))


def towards(start: Point, goal: Point, distance: float) -> Point:
    share = distance / (math.dist(start, goal) or 1)
    return start[0] + share * (goal[0] - start[0]), start[1] + share * (goal[1] - start[1])
