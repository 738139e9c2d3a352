"""Algorithm 3: cover the confidence sets with an ε-net, and ask the ordinary oracle at every point.

Lay cells of side 2ε/√m over the box around each C_v, and project their centres onto C_v. Every w in C is
within ε of a centre, and projecting onto a convex set brings no two points further apart.
"""

import math

import numpy as np

from ltviz.confidence.linalg import cholesky, solve, squared_distance
from ltviz.confidence.sets import Sets, maximize, nearest_feasible
from ltviz.diffusion.exact import ALL_STEPS, Walk, exact_spreads, new_walk
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints, kernel, square


def edge_ranges(shape: Shape, sets: Sets) -> tuple[Floats, Floats]:
    """The lowest and the highest weight that the confidence sets allow each edge."""
    low, high, g, w = np.zeros((4, shape.m))
    _fill_ranges(sets, g, w, low, high)
    return low, high


class Net:
    """The net's size is known as soon as it is made; its points are worked out only by `search`."""

    def __init__(self, shape: Shape, sets: Sets, epsilon: float) -> None:
        self._shape, self._sets = shape, sets
        self._low, self._high = edge_ranges(shape, sets)
        self._cells = np.maximum(1, np.ceil((self._high - self._low) * math.sqrt(shape.m) / (2 * epsilon)))
        self.log10_size = float(np.log10(self._cells).sum())

    @property
    def size(self) -> str:
        """The number of points, as text: it can be too large for a float."""
        if self.log10_size < 9:
            return f"{round(10**self.log10_size):,}"
        return "about 10" + f"{self.log10_size:.0f}".translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))

    def points(self, v: int) -> Floats:
        """v's part of the net, one point to a row. The net holds every combination of the nodes' parts."""
        edges = self._shape.in_edges(v)
        spans = zip(self._low[edges], self._high[edges], self._cells[edges], strict=True)
        axes = [low + (high - low) * (np.arange(cells) + 0.5) / cells for low, high, cells in spans]
        counts = [len(axis) for axis in axes]
        points = np.empty((math.prod(counts), len(axes)))
        for i, axis in enumerate(axes):
            points[:, i] = np.resize(np.repeat(axis, math.prod(counts[i + 1 :])), len(points))
        if axes:
            _project(self._sets, v, points, np.empty((len(axes), len(axes))), *np.empty((2, len(axes))))
        return points

    def search(self, candidates: Ints) -> tuple[Floats, Floats]:
        """Each candidate's largest exact spread over the net, and the point that gives the first one's."""
        shape = self._shape
        parts = [self.points(v) for v in range(shape.n)]
        counts = np.array([len(part) for part in parts])
        starts = np.cumsum([0, *(part.size for part in parts)])
        flat = np.concatenate([part.ravel() for part in parts])
        best, where = np.zeros(len(candidates)), np.zeros(shape.m)
        scratch = np.zeros(shape.m), np.zeros(shape.m), np.zeros(len(candidates))
        _visit(shape, flat, starts, counts, candidates, new_walk(shape.n), *scratch, best, where)
        return best, where


@kernel
def _fill_ranges(sets: Sets, g: Floats, w: Floats, low: Floats, high: Floats) -> None:
    for v in range(len(sets.radius)):
        first, last = sets.start[v], sets.start[v + 1]
        for e in range(first, last):
            g[e] = 1.0
            high[e] = maximize(sets, v, g[first:last], w[first:last])
            g[e] = -1.0
            low[e] = -maximize(sets, v, g[first:last], w[first:last])
            g[e] = 0.0


@kernel
def _project(sets: Sets, v: int, points: Floats, blend: Floats, aim: Floats, w: Floats) -> None:
    """Move each point q to the nearest point of C_v.

    That is the feasible w that minimises (1 − s)‖w − q‖² + s‖w − center‖²_M, for the least share s that
    brings it inside the ellipsoid. Bisection finds s.
    """
    d, first = len(w), sets.start[v]
    matrix, center = square(sets.matrix, sets.block[v], d), sets.center[first : first + d]
    for point in range(len(points)):
        too_little, enough, share = 0.0, 1.0, 0.0
        for _ in range(61):
            for i in range(d):
                aim[i] = (1 - share) * points[point, i]
                for j in range(d):
                    sets.work[i, j] = blend[i, j] = (1 - share) * (i == j) + share * matrix[i, j]
                    aim[i] += share * matrix[i, j] * center[j]
            cholesky(sets.work, d)
            solve(sets.work, d, aim)
            nearest_feasible(blend, aim, w, sets.work)
            if squared_distance(matrix, w, center) <= sets.radius[v] ** 2:
                enough = share
            else:
                too_little = share
            if enough == 0:
                break
            share = enough if enough - too_little < 1e-16 else (too_little + enough) / 2
        for i in range(d):
            points[point, i] = w[i]


@kernel
def _visit(
    shape: Shape,
    flat: Floats,
    starts: Ints,
    counts: Ints,
    candidates: Ints,
    walk: Walk,
    w: Floats,
    unused: Floats,
    spreads: Floats,
    best: Floats,
    where: Floats,
) -> None:
    size = 1
    for count in counts:
        size *= count
    for point in range(size):
        rest = point  # Its digits, in the mixed base `counts`, pick a row of each node's part.
        for v in range(shape.n):
            first, d = shape.in_start[v], shape.in_start[v + 1] - shape.in_start[v]
            for i in range(d):
                w[first + i] = flat[starts[v] + rest % counts[v] * d + i]
            rest //= counts[v]
        exact_spreads(shape, w, candidates, walk, unused, ALL_STEPS, spreads)
        if spreads[0] > best[0]:
            for e in range(shape.m):
                where[e] = w[e]
        for c in range(len(candidates)):
            best[c] = max(best[c], spreads[c])
