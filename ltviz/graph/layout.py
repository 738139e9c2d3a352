"""Where to draw each node. Given positions are kept; the rest depend on the graph's shape alone."""

from collections.abc import Sequence
from functools import lru_cache

import networkx as nx
import numpy as np

from ltviz.graph.communities import by_community, lying, parted
from ltviz.graph.model import Graph, Point
from ltviz.kernels import Floats

_MOST_PER_LAYER = 14
_SWEEPS = 4
_MOST_SKIPPING = 0.34
_MOST_BY_DISTANCE = 200
_MOST_WITHOUT_COMMUNITIES = 40


@lru_cache(maxsize=32)
def layout(graph: Graph, shown: tuple[int, ...]) -> Floats:
    """One (x, y) for each of the nodes `shown`, which are in order, laid out as if there were no others."""
    names = graph._names(shown)
    given = {
        v: graph._positions[name] for v, name in zip(shown, names, strict=True) if name in graph._positions
    }
    if len(given) == len(shown):
        return np.array([given[v] for v in shown])

    inside = induced_edges(graph, shown)
    edges = np.array([graph._shape.source[inside], graph._shape.target[inside]], dtype=np.int64).tobytes()
    places = _beside(shown, given) if given else _by_shape(shown, edges)
    return np.array([places[v] for v in shown], dtype=float)


def induced_edges(graph: Graph, nodes: Sequence[int]) -> np.ndarray:
    """The edges that have both ends among `nodes`."""
    among = np.zeros(graph._shape.n, dtype=bool)
    among[list(nodes)] = True
    return np.flatnonzero(among[graph._shape.source] & among[graph._shape.target])


@lru_cache(maxsize=32)
def _by_shape(nodes: tuple[int, ...], edges: bytes) -> dict[int, Point]:
    """Cached apart from the graph, so that a new weight does not cost a new layout."""
    n, ends = len(nodes), np.frombuffer(edges, dtype=np.int64).reshape(2, -1)
    if n <= _MOST_BY_DISTANCE:
        part = nx.empty_graph(nodes, nx.DiGraph)
        part.add_edges_from(ends.T.tolist())
        ties = part.to_undirected()
        if n <= _MOST_WITHOUT_COMMUNITIES or len(ties.edges) <= 2 * n:
            return _in_layers(part) or _by_distance(ties)
    points = by_community(n, *np.searchsorted(nodes, ends))
    return dict(zip(nodes, map(tuple, points.tolist()), strict=True))


def _in_layers(part: "nx.DiGraph") -> dict[int, Point]:
    """A slim DAG from left to right, each node near its neighbours' mean height. Empty for other graphs."""
    if not nx.is_directed_acyclic_graph(part):
        return {}
    layers = [sorted(layer) for layer in nx.topological_generations(part)]
    tallest = max(map(len, layers))
    if max(tallest, len(layers)) > _MOST_PER_LAYER:
        return {}
    depth = {v: i for i, layer in enumerate(layers) for v in layer}
    # An edge that skips a layer runs through other nodes, so only a few may.
    if sum(depth[v] > depth[u] + 1 for u, v in part.edges) > _MOST_SKIPPING * len(part.edges):
        return {}
    height = dict.fromkeys(part, 0.0)
    for sweep in range(_SWEEPS + 1):
        neighbors = part.succ if sweep % 2 else part.pred
        for layer in layers[::-1] if sweep % 2 else layers:
            layer.sort(key=lambda v: np.mean([height[u] for u in neighbors[v]] or [height[v]]))
            height.update({v: i - (len(layer) - 1) / 2 for i, v in enumerate(layer)})
    step = max(1.0, 1.4 * (tallest - 1) / max(1, len(layers) - 1))
    return {v: (step * depth[v], height[v]) for v in part}


def _by_distance(part: "nx.Graph") -> dict[int, Point]:
    """Kamada and Kawai's layout. Separate pieces count as a little further apart than any joined pair."""
    distances = dict(nx.all_pairs_shortest_path_length(part))
    apart = 1 + max(max(row.values()) for row in distances.values())
    filled = {u: {v: row.get(v, apart) for v in part} for u, row in distances.items()}
    places = nx.kamada_kawai_layout(part, dist=filled, pos=nx.spring_layout(part, seed=0))
    points = lying(np.array([places[v] for v in part]))
    width, height = np.ptp(points, axis=0)
    points[:, 0] *= max(1, 1.5 * height / (width or 1))  # Towards the shape of a screen.
    points = parted(points, np.full(len(part), 0.35 * np.sqrt(np.ptp(points, axis=0).prod() / len(part))))
    return {v: (x, y) for v, (x, y) in zip(part, points.tolist(), strict=True)}


def _beside(nodes: Sequence[int], given: dict[int, Point]) -> dict[int, Point]:
    """Nodes without a position go in columns to the right of those that have one."""
    points = np.array(list(given.values()))
    rest = [v for v in nodes if v not in given]
    rows = int(np.ceil(np.sqrt(len(nodes))))
    step = (np.ptp(points, axis=0).max() or 1) / rows
    right, top = points[:, 0].max(), points[:, 1].min()
    return given | {v: (right + step * (1 + i // rows), top + step * (i % rows)) for i, v in enumerate(rest)}
