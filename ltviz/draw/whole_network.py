"""A network of any size, to pan, zoom and search. pyvis describes it, and `network.js` shows it."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
import orjson
from markupsafe import Markup
from scipy.spatial import KDTree

from ltviz.draw import scripts
from ltviz.draw.caveats import made_up_weights
from ltviz.draw.colours import ACTIVE, FOCUS
from ltviz.draw.embeds import Export
from ltviz.draw.markup import tag
from ltviz.draw.network import RUNNING
from ltviz.graph.layout import induced_edges, layout
from ltviz.graph.model import Graph
from ltviz.paths import ASSETS, web_asset

MOST_NODES, MOST_EDGES = 30_000, 150_000
"""Of a larger graph, only the best-connected nodes are laid out."""
DETAIL = {"nodes": 1000, "edges": 2000}
"""How much of what is in view vis-network is given. Further nodes are dots, without their edges."""

_SPACING, _LEAST_WIDTH = 40, 500
_GREY = {"color": "#8a909c", "inherit": False}
_OPTIONS = {
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False},
    "interaction": {"selectable": False, "zoomSpeed": 0.7},
    "nodes": {"shape": "dot", "borderWidth": 1, "chosen": False, "font": {"size": 0}},
    "edges": {"smooth": False, "chosen": False, "color": _GREY, "arrows": {"to": {"scaleFactor": 0.6}}},
}
_laying_out = threading.Lock()


@dataclass(frozen=True)
class WholeNetwork:
    """An embed. Its reel must hold `fixed(graph, hidden)` under its `name`. Nodes go by their numbers."""

    graph: Graph
    focus: int
    hidden: bool = False
    """The learner's view, which has no weights."""
    steps: Sequence[Mapping[str, Any]] = ()
    """For each τ so far: the `nodes` that turned active, and the `edges` that pushed them, as [u, v]."""
    pushes: Sequence[Mapping[str, Any]] = ()
    """The in-edges of the node in focus: each has its number `edge`, its `source` and its `colours`."""
    seeds: Sequence[str] | None = None
    """Their names, where a double click may change them."""
    key: Markup = field(default_factory=Markup)
    """The legend, for the exported page."""

    name = "network"
    kind = "network"

    @property
    def slot(self) -> Markup:
        return tag("div", class_="network", data_embed=self.name)

    @property
    def exports(self) -> list[Export]:
        return [Export("The network as a web page", "-network.html", self._web_page)]

    def data(self) -> dict[str, Any]:
        return {"focus": self.focus, "seeds": self.seeds, "pushes": self.pushes, "steps": self.steps}

    def _web_page(self) -> str:
        network, shape = pyvis_network(self.graph, self.hidden), self.graph._shape
        step = f" The cascade is at step τ = {len(self.steps) - 1}." if self.steps else ""
        weights = "" if self.hidden else made_up_weights(self.graph)
        network.heading = self.graph.name
        network.set_template_dir(str(ASSETS / "web"), "network.html")
        network.templateEnv.autoescape = True
        network.templateEnv.globals |= {
            "opening": f"{shape.n:,} nodes and {shape.m:,} directed edges.{step} {weights}",
            "key": self.key,
            "thinned": thinned(self.graph),
            "styles": Markup(scripts.styles() + web_asset("page.css")),
            "scripts": [Markup(scripts.vis()), Markup(scripts.player())],
            "settings": _settings(self.graph, self.hidden),
            "state": self.data(),
        }
        return str(network.generate_html())


def fixed(graph: Graph, hidden: bool = False) -> dict[str, Any]:
    """For `Reel.fixed`. Those who ask at the same time share one layout."""
    with _laying_out:
        return {WholeNetwork.name: _described(graph, hidden)}


def thinned(graph: Graph) -> str:
    """What the view leaves out, or nothing."""
    shape, kept = graph._shape, len(_kept(graph))
    left_out = f"Only the {kept:,} best-connected of {shape.n:,} nodes are drawn. " * (kept < shape.n)
    if shape.n <= DETAIL["nodes"] and len(_ties(graph)) <= DETAIL["edges"]:
        return left_out.strip()
    return f"{left_out}Only well-connected nodes show edges: zoom in for more."


def pyvis_network(graph: Graph, hidden: bool = False) -> Any:
    """A node's size grows with its out-degree. A two-way tie is one line, with a `weight` and one `back`."""
    from pyvis.network import Network  # It takes half a second to load.

    shape, kept = graph._shape, _kept(graph)
    points = layout(graph, kept)
    gaps = KDTree(points).query(points, k=2)[0][:, 1]
    typical = np.median(gaps[gaps > 0]) if gaps.any() else 1
    points = points - (points.min(axis=0) + points.max(axis=0)) / 2  # An edit moves them to the canvas.
    points = points * max(_SPACING / typical, _LEAST_WIDTH / (np.ptp(points, axis=0).max() or 1))
    degrees = shape.out_degrees()[list(kept)]
    sizes = 0.36 * _SPACING * (0.4 + 0.6 * np.sqrt(degrees / max(1, degrees.max())))

    network = Network(directed=True)
    network.options = _OPTIONS
    # `add_node` and `add_edge` search a list, which takes seconds on a large graph.
    for v, (x, y), size in zip(
        kept, points.round().astype(int).tolist(), sizes.round(1).tolist(), strict=True
    ):
        network.nodes.append({"id": v, "name": graph.nodes[v], "x": x, "y": y, "size": size})
    weights = [float(f"{w:.3g}") for w in graph._weights.tolist()]
    for (u, v), both in _ties(graph).items():
        edge: dict[str, Any] = {"from": u, "to": v} if both[1:] else {"from": u, "to": v, "arrows": "to"}
        if not hidden:
            edge |= dict(zip(("weight", "back"), (weights[e] for e in both), strict=False))
        network.edges.append(edge)
    return network


@lru_cache(maxsize=4)
def _described(graph: Graph, hidden: bool) -> orjson.Fragment:
    """Already as JSON, since every new reel of the graph sends it."""
    nodes, edges, *_, options = pyvis_network(graph, hidden).get_network_data()
    described = {"nodes": nodes, "edges": edges, "options": orjson.loads(options)}
    return orjson.Fragment(orjson.dumps(described | _settings(graph, hidden)))


def _settings(graph: Graph, hidden: bool) -> dict[str, Any]:
    """A new `identity` brings new data. Within one `place`, the view stays where it is."""
    return {
        "identity": f"{graph._digest}.{hidden}.{hash(tuple(graph._positions.values()))}",
        "place": f"{hash(graph.nodes)}",
        "detail": DETAIL,
        "colours": {"active": ACTIVE, "focus": FOCUS, "running": RUNNING},
    }


@lru_cache(maxsize=4)
def _kept(graph: Graph) -> tuple[int, ...]:
    """The best-connected nodes, as many as keep within both limits."""
    shape = graph._shape
    order = np.argsort(-(shape.out_degrees() + shape.in_degrees()), kind="stable")
    rank = np.argsort(order)
    edges_among = np.bincount(np.maximum(rank[shape.source], rank[shape.target]), minlength=shape.n).cumsum()
    return tuple(sorted(order[: min(MOST_NODES, np.count_nonzero(edges_among <= MOST_EDGES))].tolist()))


@lru_cache(maxsize=4)
def _ties(graph: Graph) -> dict[tuple[int, int], list[int]]:
    """The edge u → v, and then the edge back if there is one."""
    edges, ties = induced_edges(graph, _kept(graph)), dict[tuple[int, int], list[int]]()
    for e, u, v in np.array([edges, graph._shape.source[edges], graph._shape.target[edges]]).T.tolist():
        ties.setdefault((v, u) if (v, u) in ties else (u, v), []).append(e)
    return ties
