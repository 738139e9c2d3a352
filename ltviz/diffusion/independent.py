"""The independent cascade model: each edge gets one coin, which is tossed when its source turns active.

Spreads are read from reverse sets, the nodes that reach a given node over edges whose coins came up:
r(S, w) = Σ_v P(v's reverse set meets S). Small graphs list every such set, and the rest sample them.
"""

from collections import defaultdict

import numpy as np

from ltviz.diffusion.threshold import NEVER, Wave, calm, new_wave
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints, kernel
from ltviz.randomness import scramble, unit

MODELS = ("lt", "ic")

EXACT_OUTCOMES = 60_000
"""A graph is small if its reverse sets can be listed by looking at this many outcomes of coins."""

_EXACT_NODES = 1_000


@kernel
def is_live(weights: Floats, key: int, e: int) -> bool:
    """Whether e's coin comes up in the cascade that `key` names."""
    return bool(unit(key, e) <= weights[e])


@kernel
def propagate_independent(shape: Shape, weights: Floats, seeds: Ints, key: int, wave: Wave) -> int:
    """`threshold.propagate` under this model. `calm` undoes it."""
    count = done = 0
    for s in seeds:
        if s >= 0:
            wave.step[s], wave.active[count] = 0, s
            count += 1
    while done < count:
        u = wave.active[done]
        done += 1
        for e in shape.out_edge[shape.out_start[u] : shape.out_start[u + 1]]:
            v = shape.target[e]
            if wave.step[v] == NEVER and is_live(weights, key, e):
                wave.step[v], wave.active[count] = wave.step[u] + 1, v
                count += 1
    return count


def independent_sizes(shape: Shape, weights: Floats, seeds: Ints, key: int, samples: int) -> Ints:
    """The sizes of `samples` cascades."""
    sizes = np.empty(samples, dtype=np.int64)
    _fill_sizes(shape, weights, seeds, key, new_wave(shape.n), sizes)
    return sizes


class IndependentTable:
    """A `SpreadTable` over reverse sets. Node `members[i]` is in set `owners[i]`, which counts `mass`."""

    def __init__(self, n: int, members: Ints, owners: Ints, mass: Floats, exact: bool) -> None:
        self.exact, self._n, self._mass = exact, n, mass
        self._start = np.concatenate([[0], np.cumsum(np.bincount(members, minlength=n))])
        self._sets_at = owners[np.argsort(members)]

    def spreads(self, sets: Ints) -> Floats:
        values = np.zeros(len(sets))
        _add_mass_met(self._start, self._sets_at, self._mass, sets, np.full(len(self._mass), -1), values)
        return values

    def stderr(self, value: float) -> float:
        return 0.0 if self.exact else (max(0.0, value * (self._n - value)) / len(self._mass)) ** 0.5


def independent_table(shape: Shape, weights: Floats, key: int, cells: int = 1_000_000) -> IndependentTable:
    """Exact on a small graph, and otherwise from sampled reverse sets of about `cells` nodes in all."""
    return exact_independent_table(shape, weights) or sampled_independent_table(shape, weights, key, cells)


def exact_independent_table(shape: Shape, weights: Floats) -> IndependentTable | None:
    """Every reverse set with its probability, or None if the graph is not small. The shape alone decides."""
    if shape.n > _EXACT_NODES:
        return None
    # Sets are bit masks. A state is (the nodes found, those whose in-edges are still to be tossed).
    states: dict[tuple[int, int], float] = {(1 << v, 1 << v): 1.0 for v in range(shape.n)}
    finished: dict[int, float] = defaultdict(float)
    in_edges = [
        list(zip(shape.source[edges].tolist(), weights[edges].tolist(), strict=True))
        for edges in map(shape.in_edges, range(shape.n))
    ]
    left = EXACT_OUTCOMES
    while states:
        following: dict[tuple[int, int], float] = defaultdict(float)
        for (found, waiting), probability in states.items():
            v = waiting.bit_length() - 1
            coins = [(1 << u, w) for u, w in in_edges[v] if not found >> u & 1]
            left -= 2 ** len(coins)
            if left < 0:
                return None
            outcomes = [(0, probability)]
            for u, w in coins:
                outcomes = [case for new, p in outcomes for case in ((new | u, p * w), (new, p * (1 - w)))]
            for new, p in outcomes:
                if rest := waiting ^ (1 << v) | new:
                    following[found | new, rest] += p
                else:
                    finished[found] += p
        states = following
    width = (shape.n + 7) // 8
    packed = np.frombuffer(b"".join(found.to_bytes(width, "little") for found in finished), dtype=np.uint8)
    owners, members = np.nonzero(np.unpackbits(packed.reshape(-1, width), axis=1, bitorder="little"))
    return IndependentTable(shape.n, members, owners, np.array(list(finished.values())), exact=True)


def exact_independent_steps(shape: Shape) -> float | None:
    """About how many steps the exact table takes for one seed. None if the graph is not small."""
    table = exact_independent_table(shape, np.zeros(shape.m))
    return None if table is None else len(table._sets_at) / shape.n


def sampled_independent_table(shape: Shape, weights: Floats, key: int, cells: int) -> IndependentTable:
    members, owners = np.empty((2, cells + shape.n), dtype=np.int64)
    count, used = _sample_reverse_sets(shape, weights, key, cells, np.full(shape.n, -1), members, owners)
    return IndependentTable(shape.n, members[:used], owners[:used], np.full(count, shape.n / count), False)


@kernel
def _fill_sizes(shape: Shape, weights: Floats, seeds: Ints, key: int, wave: Wave, sizes: Ints) -> None:
    for i in range(len(sizes)):
        sizes[i] = propagate_independent(shape, weights, seeds, scramble(key, i), wave)
        calm(shape, wave, sizes[i])


@kernel
def add_independent_sizes(
    shape: Shape, weights: Floats, sets: Ints, keys: Ints, cascades: int, wave: Wave, totals: Floats
) -> None:
    """Add the sizes of some cascades from each row of `sets` to every entry of that row of `totals`."""
    for i in range(len(sets)):
        for j in range(cascades * totals.shape[1]):
            size = propagate_independent(shape, weights, sets[i], scramble(keys[i], j), wave)
            calm(shape, wave, size)
            totals[i, j // cascades] += size


@kernel
def _sample_reverse_sets(
    shape: Shape, weights: Floats, key: int, cells: int, last_set: Ints, members: Ints, owners: Ints
) -> tuple[int, int]:
    """Search backwards from random nodes until `cells` are listed. Returns the counts of sets and cells."""
    count = used = done = 0
    while used < cells:
        coins = scramble(key, count)
        root = int(np.ceil(unit(coins, shape.m) * shape.n)) - 1
        members[used], owners[used], last_set[root] = root, count, count
        used += 1
        while done < used:
            for e in range(shape.in_start[members[done]], shape.in_start[members[done] + 1]):
                u = shape.source[e]
                if last_set[u] != count and is_live(weights, coins, e):
                    members[used], owners[used], last_set[u] = u, count, count
                    used += 1
            done += 1
        count += 1
    return count, used


@kernel
def _add_mass_met(start: Ints, sets_at: Ints, mass: Floats, sets: Ints, met_by: Ints, values: Floats) -> None:
    for i in range(len(sets)):
        for v in sets[i]:
            for reverse_set in sets_at[start[v] : start[v + 1]]:
                if met_by[reverse_set] != i:
                    met_by[reverse_set] = i
                    values[i] += mass[reverse_set]
