"""The weighted, directed graph on which everything else works."""

import copy
import hashlib
import json
import math
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import cached_property
from numbers import Integral
from typing import Any, Self

import networkx as nx
import numpy as np

from ltviz.errors import InputError, by_node, finite_number, listed, whole_number
from ltviz.graph.diameter import Diameter, find_diameter
from ltviz.graph.shape import make_shape
from ltviz.graph.weights import RESCALED, Arcs, scaled_down, tidy
from ltviz.kernels import Floats, Ints
from ltviz.notebook import Pictured

Node = str | int
"""Names are text. A whole number is read as its digits."""

Point = tuple[float, float]


class Graph(Pictured):
    """A directed graph whose in-weights sum to at most 1 at every node. It never changes.

    `edges` holds arcs, each (u, v) or (u, v, weight). A missing weight is 1. Self-loops are dropped,
    repeats are merged, and each node's in-weights are divided by max(1, their sum); `notes` says
    what changed. `nodes` fixes the order of the nodes and may add isolated ones. `positions` are
    (x, y), with y growing downwards.

    >>> graph = Graph([("a", "c", 0.75), ("b", "c", 0.5)])
    >>> graph.edges
    (('a', 'c', 0.6), ('b', 'c', 0.4))
    >>> graph.notes
    ('In-weights summed to more than 1, and were scaled to sum to 1, at c (1.25).',)
    """

    def __init__(
        self,
        edges: Iterable[Sequence[Any]],
        *,
        nodes: Iterable[Node] = (),
        name: str = "graph",
        positions: Mapping[str, Sequence[float]] | None = None,
        notes: Iterable[str] = (),
    ) -> None:
        self._ids = {node: i for i, node in enumerate(dict.fromkeys(map(str, listed("The nodes", nodes))))}
        given = _number_arcs(listed("The edges", edges), self._ids)
        self._nodes = tuple(self._ids)
        arcs, changes = tidy(self._nodes, given)
        self._shape = make_shape(len(self._nodes), arcs.source, arcs.target)
        self._weights = arcs.weight
        self._name = str(name)
        self._notes = (*listed("The notes", notes), *changes)
        placed = by_node("The positions", positions)
        self._positions = {self._nodes[self._id(v)]: _point(v, xy) for v, xy in placed.items()}

    @property
    def name(self) -> str:
        return self._name

    @property
    def nodes(self) -> tuple[str, ...]:
        return self._nodes

    @property
    def edges(self) -> tuple[tuple[str, str, float], ...]:
        """Every (u, v, weight), in the order of u and then v."""
        order, names = self._shape.out_edge, self._nodes
        columns = (self._shape.source[order], self._shape.target[order], self._weights[order])
        return tuple((names[u], names[v], w) for u, v, w in zip(*(c.tolist() for c in columns), strict=True))

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences: all that loading changed or guessed."""
        return self._notes

    @property
    def positions(self) -> dict[str, Point]:
        """The positions that were given, if any."""
        return dict(self._positions)

    @property
    def diameter(self) -> int:
        """D, the length of the longest simple path, or an upper bound unless `diameter_is_exact`."""
        return self._diameter.value

    @property
    def diameter_is_exact(self) -> bool:
        return self._diameter.exact

    def in_neighbors(self, v: Node) -> tuple[str, ...]:
        """N(v), in the order of `nodes`. The axes of v's ellipsoid follow this order."""
        return self._names(self._shape.in_neighbors(self._id(v)))

    def in_weights(self, v: Node) -> Floats:
        """w_v, in the order of `in_neighbors(v)`."""
        return self._weights[self._shape.in_edges(self._id(v))].copy()

    def to_networkx(self) -> "nx.DiGraph":
        """A new DiGraph, with the weights under "weight"."""
        result = nx.DiGraph(name=self.name)
        result.add_nodes_from(self.nodes)
        result.add_weighted_edges_from(self.edges)
        nx.set_node_attributes(result, self._positions, "pos")
        return result

    def __repr__(self) -> str:
        return f"<Graph {self.name!r}: {self._shape.n} nodes, {self._shape.m} edges>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        return (self._digest, self.name, self._positions) == (other._digest, other.name, other._positions)

    def __hash__(self) -> int:
        return hash(self._digest)

    # The rest is for the package's own use: nodes as numbers, and cheap variations of one graph.

    _saved_diameter: Diameter | None = None
    """A D that came with a saved scenario, where it is not the one that would be found."""

    @cached_property
    def _found_diameter(self) -> Diameter:
        return find_diameter(self._shape)

    @property
    def _diameter(self) -> Diameter:
        return self._saved_diameter or self._found_diameter

    @cached_property
    def _digest(self) -> str:
        """Equal for graphs with the same nodes, edges, weights and D, however they are named or drawn."""
        arrays = (self._shape.source, self._shape.target, self._weights)
        text = json.dumps([self._nodes, self._saved_diameter])
        return hashlib.sha256(text.encode() + b"".join(map(bytes, arrays))).hexdigest()

    @property
    def _was_rescaled(self) -> bool:
        """Read from the notes, because those are what a saved graph keeps of it."""
        return any(RESCALED in note for note in self._notes)

    def _id(self, v: Node, role: str = "node") -> int:
        try:
            return self._ids[str(v)]
        except KeyError:
            raise InputError(f"The {role} “{v}” is not in the graph.") from None

    def _names(self, ids: Iterable[int]) -> tuple[str, ...]:
        return tuple(self._nodes[i] for i in ids)

    def _edge(self, e: int) -> tuple[str, ...]:
        """The names at both ends of `Shape`'s edge e. `edges` has another order, so never index that."""
        return self._names(self._shape.ends(e))

    def _seed_ids(self, seeds: Iterable[Node]) -> Ints:
        return np.array(sorted({self._id(v, "seed") for v in seed_names(seeds)}), dtype=np.int64)

    def _seed_count(self, n_seeds: int) -> int:
        if whole_number("The number of seeds K", n_seeds, least=1) > self._shape.n:
            raise InputError(f"K = {n_seeds} seeds were asked for, but the graph has {self._shape.n} nodes.")
        return int(n_seeds)

    def _reweighted(self, weights: Floats) -> Self:
        """The same shape under other weights, given in `Shape`'s edge order."""
        other = copy.copy(self)
        other._weights, other._notes = scaled_down(self._shape.target, weights), ()
        other.__dict__.pop("_digest", None)
        return other

    def _with_diameter(self, diameter: Diameter) -> Self:
        """The same graph under the D that a saved run used, which the printed update depends on."""
        if diameter == self._diameter:
            return self
        other = copy.copy(self)
        other._saved_diameter = None if diameter == self._found_diameter else diameter
        other.__dict__.pop("_digest", None)
        return other


def check_graph(graph: object) -> None:
    if not isinstance(graph, Graph):
        hint = " Convert it with ltviz.from_networkx." if isinstance(graph, nx.Graph) else ""
        kind = "a networkx graph" if hint else type(graph).__name__
        raise InputError(f"An ltviz.Graph was expected, not {kind}.{hint}")


def seed_names(seeds: Iterable[Node]) -> tuple[str, ...]:
    """Seeds as distinct names. A lone name is one seed, not a row of letters."""
    if isinstance(seeds, str | Integral):
        return (str(seeds),)
    return tuple(dict.fromkeys(map(str, listed("The seeds", seeds))))


def _is_row(value: Any, *lengths: int) -> bool:
    """Whether `value` holds one of these numbers of items, in an order."""
    if isinstance(value, tuple | list):  # First, because the tests below are slow on a million edges.
        return len(value) in lengths
    ordered = hasattr(value, "__len__") and not isinstance(value, str | Set | Mapping)
    return ordered and len(value) in lengths


def _number_arcs(edges: Iterable[Sequence[Any]], ids: dict[str, int]) -> Arcs:
    """Number the ends of each arc, adding new nodes to `ids`."""
    sources, targets, weights = [], [], []
    for edge in edges:
        if not _is_row(edge, 2, 3):
            raise InputError(f"An edge must be (u, v) or (u, v, weight), not {edge!r}.")
        sources.append(ids.setdefault(str(edge[0]), len(ids)))
        targets.append(ids.setdefault(str(edge[1]), len(ids)))
        weight = edge[2] if len(edge) == 3 else None
        if weight is None:
            weight = math.nan
        elif type(weight) is not float or not math.isfinite(weight):
            weight = finite_number(f"The weight of {edge[0]} → {edge[1]}", weight)
        weights.append(weight)
    return Arcs(np.array(sources, dtype=np.int64), np.array(targets, dtype=np.int64), np.array(weights))


def _point(v: str, xy: Sequence[float]) -> Point:
    if not _is_row(xy, 2):
        raise InputError(f"The position of {v} must be (x, y), not {xy!r}.")
    x, y = (finite_number(f"The position of {v}", value) for value in xy)
    return x, y
