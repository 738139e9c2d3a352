"""A graph's nodes and edges without its weights: all that a learner may know of it."""

from typing import NamedTuple

import numpy as np

from ltviz.kernels import Ints


class Shape(NamedTuple):
    """Nodes are 0..n−1. Edges are 0..m−1, sorted by target and then by source.

    So the paper's w_v is the slice `weights[in_start[v] : in_start[v + 1]]`, and the edges that
    leave u are `out_edge[out_start[u] : out_start[u + 1]]`.
    """

    n: int
    m: int
    source: Ints
    target: Ints
    in_start: Ints
    out_start: Ints
    out_edge: Ints
    acyclic: bool
    depth: Ints
    """On a DAG, the length of the longest path that ends at each node."""

    def in_edges(self, v: int) -> slice:
        return slice(int(self.in_start[v]), int(self.in_start[v + 1]))

    def out_edges(self, u: int) -> Ints:
        return self.out_edge[self.out_start[u] : self.out_start[u + 1]]

    def in_neighbors(self, v: int) -> Ints:
        return self.source[self.in_edges(v)]

    def ends(self, e: int) -> tuple[int, int]:
        return int(self.source[e]), int(self.target[e])

    def in_degrees(self) -> Ints:
        return np.diff(self.in_start)

    def out_degrees(self) -> Ints:
        return np.diff(self.out_start)

    def successors(self) -> list[list[int]]:
        """Each node's out-neighbours as plain lists, for searches written in Python."""
        return _split(self.target[self.out_edge], self.out_start)


def make_shape(n: int, source: Ints, target: Ints) -> Shape:
    """The shape with these edges, which must be in `Shape`'s order."""
    in_start, out_start = _starts(target, n), _starts(source, n)
    out_edge = np.argsort(source, kind="stable")
    successors = _split(target[out_edge], out_start)

    waiting, depth = np.diff(in_start).tolist(), [0] * n
    ready = [v for v in range(n) if waiting[v] == 0]
    for u in ready:
        for v in successors[u]:
            waiting[v] -= 1
            if waiting[v] == 0:
                depth[v] = depth[u] + 1
                ready.append(v)
    acyclic = len(ready) == n
    return Shape(n, len(source), source, target, in_start, out_start, out_edge, acyclic, np.array(depth))


def _starts(ends: Ints, n: int) -> Ints:
    return np.concatenate([[0], np.cumsum(np.bincount(ends, minlength=n))])


def _split(values: Ints, starts: Ints) -> list[list[int]]:
    flat, bounds = values.tolist(), starts.tolist()
    return [flat[bounds[i] : bounds[i + 1]] for i in range(len(bounds) - 1)]
