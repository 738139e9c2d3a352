"""Unbiased estimates of given seed sets' spreads, each from random numbers of its own.

Under LT, r(S, w) is the sum over simple paths of the product of their weights. Put some tokens on each
seed, and let a node that holds k of them hand k·w(u, v), rounded at random, to each v that is not on its
path. The expected number that pass along a path is the number at the start times that product. One draw
rounds all of a node's shares, so they add up almost exactly: the count varies far less than a cascade's
size, and an edge that gets no token costs nothing.
"""

from typing import NamedTuple

import numpy as np

from ltviz.diffusion.exact import Walk, exact_spread, new_walk
from ltviz.diffusion.independent import add_independent_sizes
from ltviz.diffusion.threshold import new_wave
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints, inlined, kernel
from ltviz.randomness import scramble, unit

REPEATS = 32
"""An estimate is the mean of this many independent counts, whose scatter gives its standard error."""

PRECISION = 0.0025
"""The standard error, as a share of the value, at which a spread that is reported is sure enough."""

_LEAST_VISITS = 50_000  # A smaller sample may have missed a rare, large cascade.
_MOST_VISITS = 100  # Over the square of the precision.
_COINS_PER_VISIT = 8  # Under IC, this many edges cost as much as one visit under LT.


class Estimate(NamedTuple):
    mean: float
    stderr: float
    effort: int


class _Shares(NamedTuple):
    """Edges in the order of their sources. `so_far` adds up each source's out-weights."""

    start: Ints
    target: Ints
    so_far: Floats


class Sampler:
    """`effort` is the tokens on each seed, or under IC the cascades, that go into one count."""

    def __init__(self, shape: Shape, weights: Floats, model: str = "lt") -> None:
        self._shape, self._weights, self._independent = shape, weights, model == "ic"
        so_far = np.concatenate([[0], np.cumsum(weights[shape.out_edge])])
        before = np.repeat(so_far[shape.out_start[:-1]], np.diff(shape.out_start))
        self._shares = _Shares(shape.out_start, shape.target[shape.out_edge], so_far[1:] - before)

    def spreads(self, sets: Ints, keys: Ints, effort: int) -> tuple[Floats, Floats]:
        """r(S, w) for each row S of `sets`, and its standard error. Different keys give independent ones."""
        shape, counts = self._shape, np.zeros((len(sets), REPEATS))
        if self._independent:
            add_independent_sizes(shape, self._weights, sets, keys, effort, new_wave(shape.n), counts)
        else:
            _add_tokens(self._shares, sets, keys, effort, new_walk(shape.n), counts)
        # Counts that all agree still cannot show an event too rare to have got one token.
        scatter = np.maximum(counts.std(axis=1, ddof=1) / np.sqrt(REPEATS), 1 / REPEATS)
        return counts.mean(axis=1) / effort, scatter / effort

    def settle(self, seeds: Ints, key: int, precision: float = PRECISION) -> Estimate:
        """One set's spread, with four times the effort each time until it is sure enough or too costly."""
        cost = max(1.0, self._independent * self._shape.m / self._shape.n / _COINS_PER_VISIT)
        effort, most = 1, _MOST_VISITS / precision**2
        while True:
            (mean,), (stderr,) = self.spreads(seeds[np.newaxis], np.array([scramble(key, effort)]), effort)
            visits = mean * REPEATS * effort * cost
            if (stderr <= precision * mean and visits >= _LEAST_VISITS) or 4 * visits > most:
                return Estimate(float(mean), float(stderr), effort)
            effort *= 4


def spread_of(shape: Shape, weights: Floats, seeds: Ints, key: int, precision: float = PRECISION) -> float:
    """r(S, w) under LT: exact if that costs about as little as sampling it to this `precision`."""
    value = exact_spread(shape, weights, seeds, int(10 / precision**2))
    return Sampler(shape, weights).settle(seeds, key, precision).mean if value is None else value


@kernel
def _add_tokens(shares: _Shares, sets: Ints, keys: Ints, tokens: int, walk: Walk, counts: Floats) -> None:
    # For the node at each depth of the path: its tokens, and its draw less the tokens handed on so far.
    path, slot, held, rest, on_path = walk.waiting, walk.slot, walk.above, walk.below, walk.marked
    for i in range(len(sets)):
        for s in sets[i]:
            on_path[s] = True
        draws = 0
        for repeat in range(counts.shape[1]):
            for v in sets[i]:
                depth, handed = -1, float(tokens)
                while True:
                    if depth < 0 or not on_path[v]:
                        depth, draws, on_path[v] = depth + 1, draws + 1, True
                        path[depth], slot[depth] = v, shares.start[v]
                        held[depth], rest[depth] = handed, 1 - unit(keys[i], draws)
                        counts[i, repeat] += handed
                    e = -1
                    while e < 0 and depth >= 0:
                        end = shares.start[path[depth] + 1]
                        e = _next_share(shares.so_far, slot[depth], end, held[depth], rest[depth])
                        if e < 0:
                            on_path[path[depth]] = depth == 0
                            depth -= 1
                    if e < 0:
                        break
                    v, handed = shares.target[e], np.floor(held[depth] * shares.so_far[e] + rest[depth])
                    slot[depth], rest[depth] = e + 1, rest[depth] - handed
        for s in sets[i]:
            on_path[s] = False


@inlined
def _next_share(so_far: Floats, first: int, end: int, held: float, rest: float) -> int:
    """The first edge from `first` on, and before `end`, that gets a token. −1 if none does."""
    if first == end or held * so_far[end - 1] + rest < 1:
        return -1
    left = end - first
    while left > 1:
        half = left // 2
        first += half * (held * so_far[first + half - 1] + rest < 1)
        left -= half
    return first
