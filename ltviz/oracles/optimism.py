"""The optimistic spread of one seed set: r(S) = max r(S, w) over the confidence sets.

Algorithm 5 gives it exactly on a DAG. On a cyclic graph we climb from there, which is our heuristic.
"""

from typing import NamedTuple

import numpy as np

from ltviz.confidence.sets import Sets, maximize
from ltviz.diffusion.exact import ALL_STEPS, Walk, collect, new_walk, path_spread, reach
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints, inlined, kernel
from ltviz.randomness import scramble, unit

_MOST_EXACT_SWEEPS = 20
_NO_GAIN = 1e-5


class Room(NamedTuple):
    """Working arrays, one entry for each edge. Only edges into nodes that the seeds reach are written."""

    w: Floats
    """The best weights found."""
    trial: Floats
    direction: Floats
    before: Floats
    """The sum of the weights that come before each edge among its target's in-edges."""


class Climb(NamedTuple):
    """How to climb: by the exact gradient if `samples` is 0, and otherwise for `sweeps` sweeps."""

    afresh: bool
    samples: int
    sweeps: int
    key: int


def new_room(shape: Shape) -> tuple[Walk, Room]:
    return new_walk(shape.n), Room(*np.zeros((4, shape.m)))


@kernel
def layer_by_layer(shape: Shape, sets: Sets, seeds: Ints, walk: Walk, room: Room) -> int:
    """Algorithm 5: r_v = max Σ_u r_u w(u, v) over C_v, for each node after its in-neighbours.

    Leaves r_v in `walk.p` and the weights in `room.w`. Returns how many nodes the seeds reach.
    """
    count = reach(shape, seeds, walk)
    for s in seeds:
        walk.p[s] = 1.0
    for v in walk.order[len(seeds) : count]:
        first, last = shape.in_start[v], shape.in_start[v + 1]
        for e in range(first, last):
            room.direction[e] = walk.p[shape.source[e]]
        walk.p[v] = maximize(sets, v, room.direction[first:last], room.w[first:last])
    return count


@kernel
def weigh_on_dag(shape: Shape, sets: Sets, candidates: Ints, walk: Walk, room: Room, values: Floats) -> None:
    for i in range(len(candidates)):
        values[i] = collect(walk, layer_by_layer(shape, sets, candidates[i], walk, room))


@kernel
def move_along(shape: Shape, sets: Sets, nodes: Ints, room: Room) -> None:
    """Move each of the nodes' weights in `room.w` as far as its set allows along `room.direction`."""
    for v in nodes:
        first, last = shape.in_start[v], shape.in_start[v + 1]
        maximize(sets, v, room.direction[first:last], room.w[first:last])


@kernel
def weigh_by_ascent(
    shape: Shape, sets: Sets, candidates: Ints, climb: Climb, walk: Walk, room: Room, values: Floats
) -> None:
    """Climb from Algorithm 5 over the breadth-first order, or from `room.w` as it stands."""
    for i in range(len(candidates)):
        seeds = candidates[i]
        if climb.afresh:
            count = layer_by_layer(shape, sets, seeds, walk, room)
            values[i] = collect(walk, count)
            if values[i] >= count - _NO_GAIN:  # Every node within reach is already sure to activate.
                continue
        else:
            count = reach(shape, seeds, walk)
        reached = walk.order[len(seeds) : count]
        if climb.samples == 0:
            values[i] = _climb_exactly(shape, sets, seeds, reached, walk, room)
        else:
            values[i] = _climb_by_samples(shape, sets, seeds, reached, climb, walk, room)


@kernel
def _climb_exactly(shape: Shape, sets: Sets, seeds: Ints, reached: Ints, walk: Walk, room: Room) -> float:
    """r(S, w) is affine in each w_v, so moving w_v as far as it goes along ∂r/∂w_v never loses."""
    w, gradient = room.w, room.direction
    value = _with_gradient(shape, seeds, reached, walk, room)
    for _ in range(_MOST_EXACT_SWEEPS):
        start = value
        for v in reached:
            first, last = shape.in_start[v], shape.in_start[v + 1]
            gain = maximize(sets, v, gradient[first:last], room.trial[first:last])
            for e in range(first, last):
                gain -= gradient[e] * w[e]
            if gain > _NO_GAIN:
                for e in range(first, last):
                    w[e] = room.trial[e]
                value = _with_gradient(shape, seeds, reached, walk, room)
        if value == start:
            break
    return value


@inlined
def _with_gradient(shape: Shape, seeds: Ints, reached: Ints, walk: Walk, room: Room) -> float:
    """r(S, w), with ∂r/∂w in `room.direction`. That needs every path, even through a weight of 0."""
    for v in reached:
        for e in range(shape.in_start[v], shape.in_start[v + 1]):
            room.direction[e] = 0.0
    return path_spread(shape, room.w, seeds, walk, room.direction, 0.0, ALL_STEPS)[0]


@kernel
def _climb_by_samples(
    shape: Shape, sets: Sets, seeds: Ints, reached: Ints, climb: Climb, walk: Walk, room: Room
) -> float:
    """Move every w_v towards the in-neighbours that activate without v. That can lose, so keep the best."""
    samples, key = climb.samples, climb.key
    best = live_edge_spread(shape, room.w, seeds, reached, samples, key, walk, room)
    for _ in range(climb.sweeps):
        for v in reached:
            first, last = shape.in_start[v], shape.in_start[v + 1]
            seen = False
            for e in range(first, last):
                room.trial[e] = room.w[e]
                seen |= room.direction[e] > 0
            if seen:
                maximize(sets, v, room.direction[first:last], room.trial[first:last])
        value = live_edge_spread(shape, room.trial, seeds, reached, samples, key, walk, room)
        if value > best:
            best = value
            for v in reached:
                for e in range(shape.in_start[v], shape.in_start[v + 1]):
                    room.w[e] = room.trial[e]
    return best


@kernel
def live_edge_spread(
    shape: Shape, w: Floats, seeds: Ints, reached: Ints, samples: int, key: int, walk: Walk, room: Room
) -> float:
    """The mean number of nodes that hear from a seed, when each listens to at most one in-neighbour.

    Also counts in `room.direction`, for each edge (u, v), the samples in which u is reached without v.
    """
    for v in reached:
        total = 0.0
        for e in range(shape.in_start[v], shape.in_start[v + 1]):
            room.before[e], room.direction[e] = total, 0.0
            total += w[e]
    path, slot, on_path = walk.waiting, walk.slot, walk.marked
    for s in seeds:
        on_path[s] = True
    heard = 0
    for sample in range(samples):
        sample_key = scramble(key, sample)
        for s in seeds:
            depth = 0
            path[0], slot[0] = s, shape.out_start[s]
            while depth >= 0:
                if slot[depth] == shape.out_start[path[depth] + 1]:
                    on_path[path[depth]] = depth == 0
                    depth -= 1
                    continue
                e = shape.out_edge[slot[depth]]
                slot[depth] += 1
                v = shape.target[e]
                if not on_path[v]:
                    room.direction[e] += 1
                    if w[e] > 0 and 0 < unit(sample_key, v) - room.before[e] <= w[e]:
                        heard += 1
                        depth += 1
                        path[depth], slot[depth], on_path[v] = v, shape.out_start[v], True
    for s in seeds:
        on_path[s] = False
    return len(seeds) + heard / samples
