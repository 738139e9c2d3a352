"""The spreads of many seed sets under one weighting, behind one interface."""

from functools import lru_cache
from typing import Protocol

import numpy as np

from ltviz.diffusion.exact import ALL_STEPS, chances, exact_spreads, new_walk, spreads_below
from ltviz.diffusion.reverse import ReverseSample
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints

MOST_PACKED_NODES = 200
"""On larger graphs a node is in so few of the walks that its list is shorter than a row of bits."""


class SpreadTable(Protocol):
    """`ExactTable`, `LargeDagTable`, `ReverseSample`, `PackedSample` or `IndependentTable`."""

    exact: bool

    def spreads(self, sets: Ints) -> Floats:
        """r(S, w) for each row S of `sets`."""

    def stderr(self, value: float) -> float:
        """The standard error of a spread that came out as `value`."""


class ExactTable:
    """For graphs on which `exact_steps` is not None."""

    exact = True

    def __init__(self, shape: Shape, weights: Floats) -> None:
        self._shape, self._weights = shape, weights

    def spreads(self, sets: Ints) -> Floats:
        shape, values = self._shape, np.empty(len(sets))
        exact_spreads(shape, self._weights, sets, new_walk(shape.n), np.zeros(shape.m), ALL_STEPS, values)
        return values

    def stderr(self, value: float) -> float:
        return 0.0


class LargeDagTable(ExactTable):
    """For a DAG on which a pass from each node in turn would take too long.

    Adding v to S gains (1 − p_v) times v's spread in the graph without S. Two passes give that for every v,
    so rows that differ only in their last node, as greedy's do, cost little more than one.
    """

    def __init__(self, shape: Shape, weights: Floats) -> None:
        super().__init__(shape, weights)
        self._from_sinks = np.argsort(-shape.depth, kind="stable")
        self._with_one_more = lru_cache(maxsize=2)(self._passes)

    def spreads(self, sets: Ints) -> Floats:
        return np.array([self._with_one_more(*others)[v] for *others, v in sets.tolist()])

    def _passes(self, *seeds: int) -> Floats:
        is_seed = np.zeros(self._shape.n, dtype=np.bool_)
        is_seed[list(seeds)] = True
        p, below = np.empty((2, self._shape.n))
        chances(self._shape, self._weights, self._from_sinks, is_seed, p)
        spreads_below(self._shape, self._weights, self._from_sinks, is_seed, below)
        return float(p.sum()) + (1 - p) * below


class PackedSample:
    """A `ReverseSample` with each node's walks as a row of bits, so that a union takes 64 walks at a time."""

    exact = False

    def __init__(self, sample: ReverseSample, n: int) -> None:
        self._share, self._sample = n / sample.walks, sample
        self._rows = np.empty((n, -(-sample.walks // 64)), dtype=np.uint64)
        for v, row in enumerate(self._rows):
            visited = np.zeros(64 * len(row), dtype=np.bool_)
            visited[sample.walks_at(v)] = True
            row[:] = np.packbits(visited).view(np.uint64)

    def spreads(self, sets: Ints) -> Floats:
        met = [np.bitwise_count(np.bitwise_or.reduce(self._rows[seeds])).sum() for seeds in sets]
        return np.multiply(met, self._share, dtype=np.float64)

    def stderr(self, value: float) -> float:
        return self._sample.stderr(value)
