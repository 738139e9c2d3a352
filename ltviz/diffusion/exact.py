"""The exact spread r(S, w): one pass on a DAG, and otherwise a sum over simple paths, where those are few."""

from typing import NamedTuple

import numpy as np

from ltviz.graph.shape import Shape
from ltviz.kernels import Flags, Floats, Ints, kernel

PATH_STEPS = 2_000_000
"""A seed set has few simple paths if they can be walked in this many steps."""

_STEPS_PER_SEED, _STEPS_IN_ALL = 20_000, 200_000_000
"""What walking from every node in turn may cost beyond that."""

ALL_STEPS = np.int64(2**62)  # A plain int would make Numba compile a second copy of the kernel for it.

_NEGLIGIBLE = 1e-18


class Walk(NamedTuple):
    """Working arrays for searches from a seed set, one entry for each node."""

    order: Ints
    waiting: Ints
    marked: Flags
    slot: Ints
    p: Floats
    """The probability that each node turns active."""
    above: Floats
    below: Floats


def new_walk(n: int) -> Walk:
    order, waiting, slot = np.zeros((3, n), dtype=np.int64)
    p, above, below = np.zeros((3, n))
    return Walk(order, waiting, np.zeros(n, dtype=np.bool_), slot, p, above, below)


@kernel
def reach(shape: Shape, seeds: Ints, walk: Walk) -> int:
    """List the seeds and then all that they reach in `walk.order`, and return how many those are.

    The order is topological on a DAG and breadth-first otherwise.
    """
    order, marked, waiting = walk.order, walk.marked, walk.waiting
    count = len(seeds)
    for i in range(count):
        order[i] = seeds[i]
        marked[seeds[i]] = True
        waiting[seeds[i]] = shape.m + 1  # Edges into a seed do not count, so it is never released again.
    done = 0
    while done < count:
        u = order[done]
        done += 1
        for slot in range(shape.out_start[u], shape.out_start[u + 1]):
            v = shape.target[shape.out_edge[slot]]
            if not marked[v]:
                marked[v] = True
                waiting[v] = 0
                order[count] = v
                count += 1
            waiting[v] += 1
    for i in range(count):
        marked[order[i]] = False

    if shape.acyclic:
        released = len(seeds)
        for i in range(count):
            for slot in range(shape.out_start[order[i]], shape.out_start[order[i] + 1]):
                v = shape.target[shape.out_edge[slot]]
                waiting[v] -= 1
                if waiting[v] == 0:
                    order[released] = v
                    released += 1
    return count


@kernel
def dag_spread(shape: Shape, weights: Floats, seeds: Ints, walk: Walk) -> float:
    """p_v = Σ_u p_u w(u, v) in topological order; the spread is Σ_v p_v."""
    count = reach(shape, seeds, walk)
    for i in range(count):
        v = walk.order[i]
        if i < len(seeds):
            walk.p[v] = 1.0
        else:
            for e in range(shape.in_start[v], shape.in_start[v + 1]):
                walk.p[v] += walk.p[shape.source[e]] * weights[e]
    return collect(walk, count)


@kernel
def spreads_below(shape: Shape, weights: Floats, from_sinks: Ints, is_seed: Flags, below: Floats) -> None:
    """r_u = 1 + Σ_v w(u, v) r_v on a DAG: each node's own spread, with the seeds taken out of the graph."""
    for u in from_sinks:
        below[u] = 0.0
        if not is_seed[u]:
            below[u] = 1.0
            for e in shape.out_edge[shape.out_start[u] : shape.out_start[u + 1]]:
                below[u] += weights[e] * below[shape.target[e]]


@kernel
def chances(shape: Shape, weights: Floats, from_sinks: Ints, is_seed: Flags, p: Floats) -> None:
    """p_v for every node of a DAG."""
    for v in from_sinks[::-1]:
        p[v] = 1.0
        if not is_seed[v]:
            p[v] = 0.0
            for e in range(shape.in_start[v], shape.in_start[v + 1]):
                p[v] += p[shape.source[e]] * weights[e]


@kernel
def collect(walk: Walk, count: int) -> float:
    """Sum `walk.p` over the reached nodes, and leave it zero for the next search."""
    total = 0.0
    for i in range(count):
        total += walk.p[walk.order[i]]
        walk.p[walk.order[i]] = 0.0
    return total


@kernel
def path_spread(
    shape: Shape,
    weights: Floats,
    seeds: Ints,
    walk: Walk,
    gradient: Floats,
    least: float,
    most_steps: int | np.int64,
) -> tuple[float, int]:
    """Sum the product of weights over every simple path that leaves a seed and meets no other.

    Returns the spread and the steps taken, and adds ∂r/∂w to `gradient`. Past `most_steps` it gives
    up, and the spread is not valid. Paths whose product is below `least` are left out.
    """
    # For the node at each depth of the path: the product of the weights above it, and the spread
    # below it, itself included.
    path, slot, above, below, on_path = walk.waiting, walk.slot, walk.above, walk.below, walk.marked
    for s in seeds:
        on_path[s] = True
    total, steps = 0.0, 0
    for s in seeds:
        depth = 0
        path[0], slot[0], above[0], below[0] = s, shape.out_start[s], 1.0, 1.0
        while True:
            if slot[depth] < shape.out_start[path[depth] + 1] and steps <= most_steps:
                steps += 1
                e = shape.out_edge[slot[depth]]
                slot[depth] += 1
                v = shape.target[e]
                if above[depth] * weights[e] >= least and not on_path[v]:
                    on_path[v] = True
                    depth += 1
                    path[depth], slot[depth] = v, shape.out_start[v]
                    above[depth], below[depth] = above[depth - 1] * weights[e], 1.0
            elif depth > 0:
                on_path[path[depth]] = False
                depth -= 1
                e = shape.out_edge[slot[depth] - 1]
                below[depth] += weights[e] * below[depth + 1]
                gradient[e] += above[depth] * below[depth + 1]
            else:
                break
        total += below[0]
    for s in seeds:
        on_path[s] = False
    return total, steps


@kernel
def exact_spreads(
    shape: Shape,
    weights: Floats,
    sets: Ints,
    walk: Walk,
    unused: Floats,
    most_steps: int | np.int64,
    out: Floats,
) -> int:
    """r(S, w) for each row S of `sets`. Returns the steps taken along paths. Past `most_steps` it quits."""
    least = _NEGLIGIBLE / shape.n  # At most n nodes follow, so the rest of such a path is lost in rounding.
    steps = 0
    for i in range(len(sets)):
        if shape.acyclic:
            out[i] = dag_spread(shape, weights, sets[i], walk)
        else:
            out[i], taken = path_spread(shape, weights, sets[i], walk, unused, least, most_steps - steps)
            steps += taken
    return steps


def exact_spread(shape: Shape, weights: Floats, seeds: Ints, most_steps: int = PATH_STEPS) -> float | None:
    """r(S, w), or None if the seeds have too many simple paths."""
    value, walk = np.empty(1), new_walk(shape.n)
    steps = exact_spreads(shape, weights, seeds[np.newaxis], walk, np.zeros(shape.m), most_steps, value)
    return float(value[0]) if steps <= most_steps else None


def exact_steps(shape: Shape, weights: Floats | None = None, most: float = np.inf) -> float | None:
    """About how many steps the exact spread of one seed takes, under `weights` or else under any.

    None on a cyclic graph whose nodes have too many simple paths, or need over `most` steps between them.
    """
    if shape.acyclic:
        return float(reached_costs(shape, 1 + shape.in_degrees()).mean())
    weights = np.ones(shape.m) if weights is None else weights
    each = min(_STEPS_PER_SEED, max(100, _STEPS_IN_ALL // shape.n))
    walk, unused, values = new_walk(shape.n), np.zeros(shape.m), np.empty(shape.n)
    # In a mixed order, and in growing batches, so that a tangled graph is soon found out.
    seeds, done, steps = np.random.default_rng(0).permutation(shape.n).reshape(-1, 1), 0, 0
    while done < shape.n:
        batch = seeds[done : 2 * done + 1]
        done += len(batch)
        allowed = int(min(most, PATH_STEPS + each * done))
        steps += exact_spreads(shape, weights, batch, walk, unused, allowed - steps, values)
        if steps > allowed:
            return None
    return 1 + steps / shape.n


def reached_costs(shape: Shape, costs: Ints) -> Ints:
    """The sum of `costs` over the nodes that one seed reaches, for each of some evenly spaced seeds."""
    walk = new_walk(shape.n)
    probes = np.unique(np.linspace(0, shape.n - 1, 32).astype(np.int64))
    return np.array([costs[walk.order[: reach(shape, np.array([v]), walk)]].sum() for v in probes])
