"""Parts of a large graph: few enough nodes to draw, or to work on."""

from collections.abc import Iterable
from itertools import islice

from ltviz.errors import InputError, whole_number
from ltviz.graph.layout import induced_edges
from ltviz.graph.model import Graph

MOST_DRAWN = 200
"""A graph with more nodes than this is drawn in part."""

_PART = 80


def is_crowded(graph: Graph) -> bool:
    """Whether a picture with every node and edge in it would be hard to read without zooming."""
    return graph._shape.n > 40 or graph._shape.m > 300


def drawn_nodes(graph: Graph, wanted: Iterable[int]) -> tuple[int, ...]:
    """All the nodes if they are few enough. Otherwise the first of `wanted`, and some of their neighbours."""
    if graph._shape.n <= MOST_DRAWN:
        return tuple(range(graph._shape.n))
    return neighborhood(graph, islice(dict.fromkeys(wanted), _PART * 3 // 4), _PART)


def neighborhood(graph: Graph, start: Iterable[int], size: int) -> tuple[int, ...]:
    """Up to `size` nodes, found breadth-first from `start` along edges in either direction."""
    shape, found = graph._shape, list(start)
    seen = set(found)
    for u in found:
        around = (*shape.in_neighbors(u)[:size], *shape.target[shape.out_edges(u)[:size]])
        for v in map(int, around):
            if v not in seen and len(found) < size:
                seen.add(v)
                found.append(v)
    return tuple(sorted(found))


def subgraph(graph: Graph, center: int, size: int) -> Graph:
    """The `size` nodes nearest to `center`, with the edges among them and those edges' weights."""
    kept = neighborhood(graph, [center], whole_number("The number of nodes to keep", size, least=2))
    if len(kept) == 1:
        raise InputError(f"The node “{graph.nodes[center]}” has no edges, so nothing lies around it.")
    edges, names = induced_edges(graph, kept), graph._names(kept)
    ends = graph._names(graph._shape.source[edges]), graph._names(graph._shape.target[edges])
    return Graph(
        zip(*ends, graph._weights[edges].tolist(), strict=True),
        nodes=names,
        name=f"part of {graph.name}",
        positions={v: graph._positions[v] for v in names if v in graph._positions},
        notes=[f"These are the {len(kept)} nodes nearest to {graph.nodes[center]} in {graph.name}."],
    )
