"""A layout for a network of any size, in which each community is a patch of its own."""

import networkx as nx
import numpy as np
import rustworkx as rx
from scipy.sparse import coo_array, csr_array, triu
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ltviz.kernels import Floats, Ints

_LARGEST_SPRUNG = 1200
"""Springs take time in the square of the number of nodes. A larger community is laid in a spiral."""
_SMALL_PIECE = 30
_ASPECT = 2.0
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def by_community(n: int, source: Ints, target: Ints) -> Floats:
    """One (x, y) for each node.

    networkx finds Louvain's communities. Springs arrange those, and then the nodes within each. Small pieces
    that are joined to nothing else lie in rings around them.
    """
    ties = csr_array(coo_array((np.ones(len(source)), (source, target)), shape=(n, n)))
    ties = (ties + ties.T).sign()
    _, piece = connected_components(ties)
    sizes = np.bincount(piece)
    small = np.sort(sizes[sizes < min(_SMALL_PIECE, sizes.max())])[::-1]
    *pieces, _ = np.split(np.lexsort((piece, -sizes[piece])), n - small.sum() + np.cumsum([0, *small]))

    points = np.zeros((n, 2))
    points[pieces[0]] = _patches(ties[pieces[0]][:, pieces[0]])
    for nodes in pieces[1:]:
        points[nodes] = _patch(ties[nodes][:, nodes]) if len(nodes) > 9 else _spiral(len(nodes))
    radii = np.array([np.hypot(*points[nodes].T).max() + 0.5 for nodes in pieces])
    for nodes, centre in zip(pieces[1:], _rings(radii), strict=True):
        points[nodes] += centre
    width, height = np.ptp(points, axis=0)
    return np.asarray(points * (np.clip(_ASPECT * height / max(width, 1), 1, 2.5), 1))


def parted(points: Floats, radii: Floats, nudges: int = 60, pull: float = 0.0) -> Floats:
    """Discs that overlap are nudged apart. Meanwhile a `pull` towards the origin closes the gaps."""
    for nudge in range(nudges):
        points = points * (1 - pull * max(0, 1 - 1.3 * nudge / nudges))
        a, b = KDTree(points).query_pairs(2 * radii.max(), output_type="ndarray").T
        offsets = points[a] - points[b]
        lengths = np.maximum(np.hypot(*offsets.T), 1e-12)
        overlaps = offsets * (0.6 * np.maximum(0, radii[a] + radii[b] - lengths) / lengths)[:, None]
        share = (radii[b] ** 2 / (radii[a] ** 2 + radii[b] ** 2))[:, None]
        np.add.at(points, a, overlaps * share)
        np.add.at(points, b, overlaps * (share - 1))
    return points


def lying(points: Floats) -> Floats:
    """Around the origin, and turned so that the long side is level."""
    centred = points - points.mean(axis=0)
    _, axes = np.linalg.eigh(centred.T @ centred)
    return np.asarray(centred @ (axes * np.where(axes[0] < 0, -1, 1))[:, ::-1])


def _patches(ties: csr_array) -> Floats:
    """Communities side by side, around the origin."""
    graph = nx.empty_graph(ties.shape[0])
    graph.add_edges_from(np.transpose(triu(ties).nonzero()).tolist())
    groups = sorted(map(sorted, nx.community.louvain_communities(graph, threshold=0.02, seed=0)))
    member = np.zeros(ties.shape[0], dtype=int)
    for i, nodes in enumerate(groups):
        member[nodes] = i
    sizes, (u, v) = np.bincount(member), ties.nonzero()
    between = csr_array(coo_array((np.ones(len(u)), (member[u], member[v]))))
    radii = 1.2 * _radius(sizes) + 0.3
    centres = parted(_spread(between / between.data.mean(), 4.5 * radii**2), radii, 150, pull=0.02)

    points = centres[member]
    outward = ties @ points - ties.sum(axis=1)[:, None] * points
    for nodes in groups:
        patch = _patch(ties[nodes][:, nodes])
        # Turned so that its nodes face the communities that they have ties to.
        left, _, right = np.linalg.svd(patch.T @ outward[nodes])
        points[nodes] += patch @ left @ right
    return lying(points)


def _patch(ties: csr_array) -> Floats:
    """One community, spread evenly over a disc around the origin."""
    return parted(_spread(ties, np.ones(ties.shape[0])), np.full(ties.shape[0], 0.42), 10)


def _spread(ties: csr_array, areas: Floats) -> Floats:
    """Fruchterman and Reingold's layout, evened out so that the nodes fill a disc of their total area."""
    n, pairs = len(areas), coo_array(ties)
    if not 2 < n <= _LARGEST_SPRUNG:
        points = _spiral(n)[np.argsort(np.argsort(-ties.sum(axis=1), kind="stable"))]
    else:
        graph: rx.PyGraph[int, float] = rx.PyGraph()
        graph.add_nodes_from(range(n))
        edges = zip(pairs.row.tolist(), pairs.col.tolist(), pairs.data.tolist(), strict=True)
        graph.add_edges_from([(u, v, strength) for u, v, strength in edges if u < v])
        places = rx.spring_layout(graph, weight_fn=float, num_iter=60 if n < 100 else 18, seed=0)
        points = np.array([places[v] for v in range(n)])
        points -= np.median(points, axis=0) + 1e-6
    distances = np.hypot(*points.T)
    order = np.argsort(distances, kind="stable")
    points[order] *= (_radius(np.cumsum(areas[order]) - areas[order] / 2) / distances[order])[:, None]
    return np.asarray(points)


def _spiral(n: int) -> Floats:
    """The seeds of a sunflower."""
    angles = _GOLDEN_ANGLE * np.arange(n)
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    return np.asarray(_radius(np.linspace(0.5, n - 0.5, n))[:, None] * directions)


def _rings(radii: Floats) -> list[Floats]:
    """The centres of all discs but the first, in rings around it."""
    centres, inner, width, angle = [], radii[0], 0.0, np.inf
    for radius in radii[1:]:
        if angle + 2 * radius / (inner + width / 2) > 2 * np.pi:
            inner, width, angle = inner + width, 2 * radius, 0.0
        half = radius / (inner + width / 2)
        centres.append((inner + width / 2) * np.array([np.cos(angle + half), np.sin(angle + half)]))
        angle += 2 * half
    return centres


def _radius(area: Floats | Ints) -> Floats:
    return np.asarray(np.sqrt(area / np.pi))
