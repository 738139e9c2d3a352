"""Each node's running sums, and the ellipsoid that they give.

An observation is (z, x, y): G += z xᵀ, V += z zᵀ, b += y z, from G = V = I and b = 0. The centre is
ŵ = G⁻¹b and the matrix is M = GᵀV⁻¹G. Algorithm 1 is the case x = z = A, where G = V = M.
"""

import math
from typing import NamedTuple

import numpy as np

from ltviz.confidence.linalg import cholesky, dot, forward, solve
from ltviz.confidence.radius import Radius, rho
from ltviz.confidence.sets import Sets, prepare
from ltviz.kernels import Flags, Floats, Ints, inlined, kernel, square


class Sums(NamedTuple):
    """G, V and b for every node, laid out as in `Sets`."""

    start: Ints
    block: Ints
    G: Floats
    V: Floats
    b: Floats
    observed: Ints
    """How many observations each node has had."""
    log_det: Floats
    stale: Flags
    """The nodes whose sums have changed since `refresh` last saw them."""


def new_sums(sets: Sets) -> Sums:
    degrees, n, m = np.diff(sets.start), len(sets.radius), len(sets.center)
    node = np.repeat(np.arange(n), degrees)
    identity = np.zeros_like(sets.matrix)
    identity[sets.block[node] + (np.arange(m) - sets.start[node]) * (degrees[node] + 1)] = 1
    counts = np.zeros(n, dtype=np.int64)
    return Sums(
        sets.start, sets.block, identity, identity.copy(), np.zeros(m), counts, np.zeros(n), degrees > 0
    )


@kernel
def absorb(sums: Sums, v: int, z: Floats, x: Floats, y: float) -> None:
    """Add one observation to v's sums: line 16 of Algorithm 1."""
    d = sums.start[v + 1] - sums.start[v]
    for i in range(d):
        if z[i]:
            row = sums.block[v] + i * d
            for j in range(d):
                sums.G[row + j] += z[i] * x[j]
                sums.V[row + j] += z[i] * z[j]
            sums.b[sums.start[v] + i] += y * z[i]
    sums.observed[v] += 1
    sums.stale[v] = True


@kernel
def refresh(sums: Sums, radius: Radius, t: int, first: int | np.int64, last: int, sets: Sets) -> None:
    """Line 4 of Algorithm 1: bring the sets of the nodes `first` to `last` − 1 up to round t."""
    for v in range(first, last):
        d = sums.start[v + 1] - sums.start[v]
        if sums.stale[v]:
            estimate_node(sums, v, sets)
            prepare(sets, v)
            sums.stale[v] = False
        if d > 0:
            sets.radius[v] = rho(radius, t, d, sums.log_det[v])


@inlined
def estimate_node(sums: Sums, v: int, sets: Sets) -> None:
    """ŵ, M and log det V. With LLᵀ = V and H = L⁻¹G, they are M = HᵀH and Mŵ = HᵀL⁻¹b."""
    first, d, block = sums.start[v], sums.start[v + 1] - sums.start[v], sums.block[v]
    G, V, M = square(sums.G, block, d), square(sums.V, block, d), square(sets.matrix, block, d)
    center, factor = sets.center[first : first + d], sets.work

    same = True
    for i in range(d):
        center[i] = sums.b[first + i]
        for j in range(d):
            factor[i, j] = M[i, j] = V[i, j]
            same &= G[i, j] == V[i, j]
    cholesky(factor, d)
    sums.log_det[v] = 0.0
    for i in range(d):
        sums.log_det[v] += 2 * math.log(factor[i, i])

    if not same:
        # Borrowed room: `prepare` overwrites both. Row i of `columns` is column i of H.
        columns, scaled_b = square(sets.inverse, block, d), sets.anchor[first : first + d]
        for i in range(d):
            scaled_b[i] = center[i]
            for j in range(d):
                columns[i, j] = G[j, i]
            forward(factor, d, columns[i])
        forward(factor, d, scaled_b)
        for i in range(d):
            center[i] = dot(columns[i], scaled_b)
            for j in range(i + 1):
                factor[i, j] = M[i, j] = M[j, i] = dot(columns[i], columns[j])
        if not (cholesky(factor, d) and _well_conditioned(factor, M)):
            # G is singular, which is not proved impossible. The unit ball holds every feasible w.
            for i in range(d):
                center[i] = 0.0
                for j in range(d):
                    M[i, j] = i == j
            return
    solve(factor, d, center)


@kernel
def _well_conditioned(factor: Floats, matrix: Floats) -> bool:
    smallest = 1.0
    for i in range(len(matrix)):
        smallest = min(smallest, factor[i, i] ** 2 / matrix[i, i])
    return smallest > 1e-13
