"""From a cascade to observations: Algorithm 1's update as printed, and our unbiased one.

Both see only `step`, the τ at which each node turned active. docs/maths.md has the arguments.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ltviz.confidence.estimator import Sums, absorb
from ltviz.diffusion.threshold import NEVER, tau_range
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints, inlined, kernel
from ltviz.randomness import uniform

UPDATES = ("paper", "unbiased")
_SHARED: Any = np.int64(0)  # For a plain 0, Numba would compile a second copy of `absorb`.


class Update(NamedTuple):
    """Which update to make, with its working arrays."""

    unbiased: bool
    diameter: int
    key: int
    z: Floats
    x: Floats
    last_round: Ints
    """The last round in which each node was updated."""
    in_start: Ints
    features: Floats
    """φ(e) in row e, where all nodes feed one regression. Otherwise it has no rows."""
    mapped: Floats
    """Φ_vᵀz and Φ_vᵀx."""


def new_update(shape: Shape, name: str, diameter: int, key: int, features: Floats | None = None) -> Update:
    z, x = np.zeros((2, shape.in_degrees().max()))
    rows = np.zeros((0, 0)) if features is None else features
    last_round, mapped = np.zeros(shape.n, dtype=np.int64), np.zeros((2, rows.shape[1]))
    return Update(name == "unbiased", diameter, key, z, x, last_round, shape.in_start, rows, mapped)


@kernel
def draw_tau(key: int, t: int, v: int, tau1: int, tau2: int) -> int:
    """Line 10: τ, uniform on τ1, …, τ2 − 1."""
    return tau1 + math.ceil(uniform(key, t, v) * (tau2 - tau1)) - 1


@kernel
def printed_observation(in_neighbors: Ints, step: Ints, v: int, tau: int, A: Floats) -> float:
    """Lines 11 to 15: write A = χ(E_τ(v)), and return y, which is 1 if v turns active at τ + 1."""
    for i in range(len(in_neighbors)):
        A[i] = step[in_neighbors[i]] <= tau
    return 1.0 if step[v] == tau + 1 else 0.0


@kernel
def unbiased_observation(in_neighbors: Ints, step: Ints, v: int, tau: int, z: Floats, x: Floats) -> float:
    """Write z = χ(those who turn active at τ) and x = z + y·χ(those before), and return y."""
    y = 1.0 if step[v] == tau + 1 else 0.0
    for i in range(len(in_neighbors)):
        z[i] = step[in_neighbors[i]] == tau
        x[i] = z[i] + y * (step[in_neighbors[i]] < tau)
    return y


@kernel
def next_arrival(in_neighbors: Ints, step: Ints, tau: int) -> int:
    """The first step after τ at which an in-neighbour turns active, or NEVER."""
    arrival = NEVER
    for u in in_neighbors:
        if step[u] > tau:
            arrival = min(arrival, step[u])
    return arrival


@kernel
def update_node(in_neighbors: Ints, step: Ints, v: int, t: int, update: Update, sums: Sums) -> None:
    """Lines 9 to 16 for one node. A seed, or a node that nobody pushed, yields nothing."""
    tau1, tau2 = tau_range(in_neighbors, step, v, update.diameter)
    if update.unbiased:
        tau = tau1
        while tau < tau2:
            y = unbiased_observation(in_neighbors, step, v, tau, update.z, update.x)
            _record(update, sums, v, update.z, update.x, y)
            tau = next_arrival(in_neighbors, step, tau)
    elif tau1 < tau2:
        y = printed_observation(in_neighbors, step, v, draw_tau(update.key, t, v, tau1, tau2), update.z)
        _record(update, sums, v, update.z, update.z, y)


@inlined
def _record(update: Update, sums: Sums, v: int, z: Floats, x: Floats, y: float) -> None:
    """Line 16. With edge features, Φ_vᵀz and Φ_vᵀx go to the one regression instead."""
    if len(update.features) == 0:
        absorb(sums, v, z, x, y)
        return
    first, mapped = update.in_start[v], update.mapped
    for k in range(mapped.shape[1]):
        mapped[0, k] = mapped[1, k] = 0.0
        for i in range(update.in_start[v + 1] - first):
            mapped[0, k] += z[i] * update.features[first + i, k]
            mapped[1, k] += x[i] * update.features[first + i, k]
    absorb(sums, _SHARED, mapped[0], mapped[1], y)


@kernel
def update_all(shape: Shape, active: Ints, step: Ints, t: int, update: Update, sums: Sums) -> None:
    """Line 8, over the only nodes that can yield anything: the out-neighbours of the active ones."""
    for u in active:
        for slot in range(shape.out_start[u], shape.out_start[u + 1]):
            v = shape.target[shape.out_edge[slot]]
            if update.last_round[v] != t:
                update.last_round[v] = t
                update_node(shape.source[shape.in_start[v] : shape.in_start[v + 1]], step, v, t, update, sums)
