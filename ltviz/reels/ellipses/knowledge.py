"""What LT-LinUCB believes after some rounds: one node's ellipse and numbers, and the others at a glance."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any, TypeVar

import numpy as np
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.colours import ACTIVE, BELIEF
from ltviz.draw.ellipse import (
    Axes,
    EllipseView,
    ellipse_slide,
    first_axes,
    node_ellipse,
    thumbnail,
    zoomed_out,
)
from ltviz.draw.frame import frame
from ltviz.draw.markup import aside, entry, joined, matrix, shortened, tag
from ltviz.draw.network import Paint, network_picture
from ltviz.draw.parts import node_name, node_set, row
from ltviz.draw.symbols import about, formula
from ltviz.graph.excerpt import is_crowded, neighborhood
from ltviz.graph.weights import counted
from ltviz.learners.watch import Watch

Item = TypeVar("Item")

_EARLIER, _APART = 4, 8
_TILES = 8
_NEARBY = 4


class Knowledge:
    """Node v after t rounds, seen along the in-neighbours `along` if they are two of its own."""

    def __init__(self, watch: Watch, v: int, t: int, along: Sequence[str]) -> None:
        self.watch, self.graph, self.v, self.t = watch, watch.graph, v, t
        self.name = self.graph.nodes[v]
        self.neighbors, self.truth = self.graph.in_neighbors(self.name), self.graph.in_weights(self.name)
        self.trail = watch.trail(v, t)
        self.ellipsoid = self.trail[-1].ellipsoid
        self.axes: Axes = first_axes(self.ellipsoid)
        if len(set(along) & set(self.neighbors)) == 2:
            self.axes = tuple(map(self.neighbors.index, along))
        edges, sums = self.graph._shape.in_edges(v), watch.run._beliefs_after(t).sums
        self.first_edge, self.b, self.observed = int(edges.start), sums.b[edges].copy(), int(sums.observed[v])
        earlier = [glimpse.ellipsoid for glimpse in self.trail[:-1][::_APART][-_EARLIER:]]
        path = [glimpse.ellipsoid.center for glimpse in self.trail]
        self.view = EllipseView(self.ellipsoid, self.truth, earlier, path, watch.optimistic_point(v, t))

    def plot(self, *, zoom: bool) -> Markup:
        inset = zoomed_out(self.view, self.axes)
        return node_ellipse(self.graph, self.v, self.view, self.axes, zoom=zoom, extra=inset)

    @property
    def title(self) -> str:
        graph = shortened(self.graph.name, 24)
        return f"Node {shortened(self.name)} of {graph}, after {counted(self.t, 'round')}"

    def slide(self, notes: Sequence[str], *, zoom: bool) -> Markup:
        d = len(self.neighbors)
        facts = [
            f"{counted(self.observed, 'observation')}, and the radius ρ = {self.ellipsoid.radius:.2f}.",
            f"The truth is {'inside' if self.ellipsoid.contains(self.truth) else 'outside'}.",
            f"This is a shadow of {d} dimensions." * (d > 2),
        ]
        return ellipse_slide(self.plot(zoom=zoom), self.view, self.title, [*filter(None, [*facts, *notes])])

    def numbers(self) -> Markup:
        """M, b, ŵ and ρ. Past three in-edges, only the rows and columns of the axes."""
        d, M, center = len(self.neighbors), self.ellipsoid.matrix, self.ellipsoid.center
        rows = range(d) if d <= 3 else self.axes

        def cell(written: str, symbol: str, *places: int) -> Markup:
            edges = tuple(dict.fromkeys(self.first_edge + i for i in places))
            return tag("span", written, **about(*symbol.split(), edges=edges))

        def listed(symbol: str, values: Sequence[str]) -> Markup:
            return Markup(", ").join(cell(values[i], symbol, i) for i in rows)

        return formula(
            '<div class="card" data-part="numbers"><b>Node {}</b> <span class="aside">· {} · from {}{}</span>'
            '<div class="formulas"><span>$M$ = {}</span><span>$b$ = {}</span>'
            "<span>$ŵ$ = ({})<br>$w$ = ({})</span><span>‖$w$ − $ŵ$‖<sub>$M$</sub> = {}<br>{} $ρ$ = {}</span>"
            "</div></div>",
            node_name(self.graph, self.v, 28),
            counted(self.observed, "observation"),
            listed("", [shortened(name, 20) for name in self.neighbors]),
            f" (2 of {d} in-edges)" if d > 3 else "",
            matrix([[cell(entry(M[i, j]), "M", i, j) for j in rows] for i in rows]),
            matrix([[cell(entry(self.b[i]), "b", i)] for i in rows]),
            listed("ŵ", [signed(x) for x in center]),
            listed("w", [f"{x:.2f}" for x in self.truth]),
            f"{self.ellipsoid._distance(self.truth):.2f}",
            "≤" if self.ellipsoid.contains(self.truth) else ">",
            f"{self.ellipsoid.radius:.2f}",
        )

    def whereabouts(self, *, pinned: bool) -> Markup:
        """The graph, or a crowded one's part around v, with the next seeds and the ellipse's edges."""
        graph, seeds = self.graph, self.watch.next_seeds(self.t).tolist()
        edges = [self.first_edge + i for i in self.axes]
        ends = [self.v, *graph._shape.source[edges].tolist()]
        shown = neighborhood(graph, ends, _NEARBY) if is_crowded(graph) else tuple(range(graph._shape.n))
        drawn = frame(graph, shown, 400, 236, 12)
        paint = Paint(dict.fromkeys(seeds, ACTIVE), focus=self.v, lit={e: [BELIEF] for e in edges})
        which = "Pinned" if pinned else "Next" if self.t < self.watch.run.horizon else "Last"
        caption = f"{which} seeds: {node_set(graph, seeds, 3)}. "
        picture = network_picture(drawn, paint, "The graph, with the ellipse's edges lit")
        return picture + aside(caption, drawn.left_out)

    def gallery(self) -> Markup:
        """The nodes that have in-edges, each along its first two."""
        graph = self.graph

        def tile(v: int, **attributes: Any) -> Markup:
            name = graph.nodes[v]
            view = EllipseView(self.watch.run.confidence(name, self.t), graph.in_weights(name))
            attributes |= about(node=v)
            d = len(view.ellipsoid.center)
            title = shortened(name, 10) + (f" ({d}-D)" if d > 2 else "")
            return thumbnail(view, first_axes(view.ellipsoid), title, **attributes)

        nodes = np.flatnonzero(graph._shape.in_degrees()).tolist()
        return _tiles(nodes, self.v, "nodes", tile, lambda v: {"focus": graph.nodes[v]})

    def shadows(self) -> Markup:
        """An ellipsoid of more than two dimensions, along each pair of in-edges."""
        neighbors, bare = self.neighbors, EllipseView(self.ellipsoid, self.truth)
        if len(neighbors) <= 2:
            return Markup("")

        def tile(pair: Axes, **attributes: Any) -> Markup:
            return thumbnail(bare, pair, ", ".join(shortened(neighbors[i], 7) for i in pair), **attributes)

        pairs: list[Axes] = list(combinations(range(len(neighbors)), 2))
        chosen = min(self.axes), max(self.axes)
        tiles = _tiles(pairs, chosen, "pairs", tile, lambda pair: {"axes": [neighbors[i] for i in pair]})
        said = f"This ellipsoid has {len(neighbors)} axes. Its exact shadow on each pair of in-edges:"
        return tag("div", tag("h4", said), tiles, data_part="shadows")


def signed(value: float) -> str:
    return f"{value:z.2f}".replace("-", "−")


def _tiles(
    items: list[Item],
    chosen: Item,
    noun: str,
    tile: Callable[..., Markup],
    choice: Callable[[Item], dict[str, Any]],
) -> Markup:
    """The page of tiles that holds `chosen`. A click, or a turn of the page, makes another `choice`."""
    first = items.index(chosen) // _TILES * _TILES
    shown = items[first : first + _TILES]
    tiles = (
        tile(item, chosen=item == chosen, tabindex=0, role="button", **controls.setting(**choice(item)))
        for item in shown
    )
    turns = (
        controls.link(label, **choice(items[start]))
        for label, start in (("Previous", first - _TILES), ("Next", first + _TILES))
        if 0 <= start < len(items)
    )
    count = tag("span", f"{first + 1:,} to {first + len(shown):,} of {len(items):,} {noun}", class_="aside")
    pager = row(count, turns) if len(items) > _TILES else None
    return joined([tag("div", tiles, class_="tiles"), pager])
