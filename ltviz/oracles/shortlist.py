"""Where the PairOracle looks when it cannot weigh every seed set well: at the nodes that could reach far."""

from functools import cached_property

import numpy as np

from ltviz.confidence.sets import Sets
from ltviz.diffusion.independent import sampled_independent_table
from ltviz.diffusion.tables import LargeDagTable
from ltviz.graph.shape import Shape
from ltviz.graph.weights import scaled_down
from ltviz.kernels import Floats, Ints
from ltviz.oracles.offline import SeedOracle
from ltviz.oracles.search import greedy, lazy_greedy

_CELLS_PER_NODE = 20


def upper_bounds(shape: Shape, sets: Sets) -> Floats:
    """The most that each edge could weigh, by its bare ellipsoid."""
    v, place = shape.target, np.arange(shape.m) - shape.in_start[shape.target]
    variance = sets.inverse[sets.block[v] + place * (shape.in_degrees()[v] + 1)]
    return np.clip(np.maximum(sets.anchor, sets.center + sets.radius[v] * np.sqrt(variance)), 0, 1)


def shortlist(shape: Shape, upper: Floats, n_seeds: int, size: int, key: int) -> Ints:
    """`size` nodes that reach far when each edge is open, by its own coin, as often as `upper` allows.

    They are the leaders of each greedy pick. While nothing is known, all nodes that reach the same nodes
    tie, as their optimistic spreads do, and luck alone decides among them.
    """
    table = sampled_independent_table(shape, upper, key, _CELLS_PER_NODE * shape.n)
    luck, listed = np.random.default_rng(key % 2**63), np.zeros(shape.n, dtype=np.bool_)
    for pick, stage in enumerate(greedy(table.spreads, np.arange(shape.n), n_seeds, key), 1):
        listed[stage.seeds] = True
        ranked = stage.sets[np.lexsort((luck.random(len(stage.sets)), -stage.values.round(9))), -1]
        listed[ranked[~listed[ranked]][: size * pick // n_seeds - listed.sum()]] = True
    return np.flatnonzero(listed)


class Challenger:
    """The ordinary oracle's seeds under the upper bounds. As the ellipsoids shrink, they become the best."""

    def __init__(self, shape: Shape, n_seeds: int, method: str, cells: int) -> None:
        self._shape, self._n_seeds, self._method, self._cells = shape, n_seeds, method, cells

    def seeds(self, upper: Floats, key: int) -> Ints:
        shape, weights = self._shape, scaled_down(self._shape.target, upper)
        if shape.acyclic:
            return lazy_greedy(LargeDagTable(shape, weights).spreads, shape.n, self._n_seeds, key)
        return self._oracle.choose(weights, key)

    @cached_property
    def _oracle(self) -> SeedOracle:
        return SeedOracle(self._shape, self._n_seeds, self._method, self._cells)
