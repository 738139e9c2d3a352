"""One node's confidence ellipsoid."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ltviz.confidence.sets import Sets, maximize, new_sets, prepare
from ltviz.errors import InputError, by_node, finite_number
from ltviz.graph.model import Graph
from ltviz.kernels import Floats
from ltviz.notebook import Pictured

_MOST_AXES_SPELLED_OUT = 3


class Ellipsoid(Pictured):
    """{w : ‖w − center‖_M ≤ radius}, where ‖x‖_M = √(xᵀMx) and M is `matrix`.

    >>> disc = Ellipsoid([0.5, 0.5], [[1, 0], [0, 1]], 0.25)
    >>> disc.maximize([1, 0], feasible=False)
    (0.75, array([0.75, 0.5 ]))
    >>> round(disc.maximize([1, 1])[0], 9)  # Weights cannot sum to more than 1.
    1.0
    """

    def __init__(self, center: ArrayLike, matrix: ArrayLike, radius: float) -> None:
        self._center, square = _numbers("The centre", center), _numbers("The matrix", matrix)
        self._radius = finite_number("The radius", radius, least=0)
        d = self._center.size
        if self._center.ndim != 1 or square.shape != (d, d):
            shapes = f"{self._center.shape} and {square.shape}"
            raise InputError(f"The centre must have d entries and the matrix d × d, not {shapes}.")
        if (np.abs(square - square.T) > 1e-8 * np.abs(square).max(initial=0)).any():
            raise InputError("The matrix must be symmetric.")
        self._matrix = (square + square.T) / 2
        try:
            np.linalg.cholesky(self._matrix)
        except np.linalg.LinAlgError:
            raise InputError("The matrix must be positive definite.") from None

    @property
    def center(self) -> Floats:
        return self._center.copy()

    @property
    def matrix(self) -> Floats:
        return self._matrix.copy()

    @property
    def radius(self) -> float:
        return self._radius

    def contains(self, w: ArrayLike) -> bool:
        """Whether ‖w − center‖_M ≤ radius, up to rounding. It does not ask whether w is feasible."""
        return self._distance(self._vector("The point", w)) <= self._radius * (1 + 1e-9) + 1e-12

    def maximize(self, direction: ArrayLike, *, feasible: bool = True) -> tuple[float, Floats]:
        """The largest directionᵀw, and a w that reaches it.

        With `feasible`, w also keeps w ≥ 0 and Σw ≤ 1. Where no such point lies in the ellipsoid, w is
        the feasible point nearest to the centre in the ellipsoid's own norm.
        """
        g, point = self._vector("The direction", direction), self.center
        scaled = g / (np.abs(g).max(initial=0) or 1)  # So that its square neither overflows nor vanishes.
        if feasible and len(g):
            maximize(self._alone, 0, scaled, point)
        elif g.any():
            towards = np.linalg.solve(self._matrix, scaled)
            point += self._radius * towards / np.sqrt(scaled @ towards)
        return float(g @ point), point

    def __repr__(self) -> str:
        if len(self._center) > _MOST_AXES_SPELLED_OUT:
            first = ", ".join(f"{value:.3g}" for value in self._center[:_MOST_AXES_SPELLED_OUT])
            return f"<Ellipsoid: {len(self._center)} axes, center ({first}, …), radius {self._radius:.3g}>"
        return f"Ellipsoid({self._center.tolist()}, {self._matrix.tolist()}, {self._radius})"

    def _distance(self, w: Floats) -> float:
        """‖w − center‖_M."""
        offset = w - self._center
        return math.sqrt(max(0.0, float(offset @ self._matrix @ offset)))

    def _holds_all_weights(self) -> bool:
        """Whether every w ≥ 0 with Σw ≤ 1 is inside. It is enough that 0 and each unit vector are."""
        pull = self.matrix @ self.center
        farthest = self.center @ pull + max(0.0, (self.matrix.diagonal() - 2 * pull).max())
        return bool(farthest <= self.radius**2)

    def _semi_axes(self) -> Floats:
        """The half-lengths of the principal axes, longest first."""
        return np.asarray(self._radius / np.sqrt(np.linalg.eigvalsh(self._matrix)), dtype=float)

    def _vector(self, name: str, values: ArrayLike) -> Floats:
        vector = _numbers(name, values)
        if vector.shape != self._center.shape:
            raise InputError(f"{name} must have {len(self._center)} entries, not the shape {vector.shape}.")
        return vector

    def _store(self, sets: Sets, v: int) -> None:
        sets.center[sets.start[v] : sets.start[v + 1]] = self._center
        sets.matrix[sets.block[v] : sets.block[v + 1]] = self._matrix.ravel()
        sets.radius[v] = self._radius
        prepare(sets, v)

    @cached_property
    def _inverse(self) -> Floats:
        return np.asarray(np.linalg.inv(self._matrix), dtype=float)

    @property
    def _alone(self) -> Sets:
        sets = new_sets(np.array([0, len(self._center)]))
        self._store(sets, 0)
        return sets


def pack(graph: Graph, confidence: Mapping[Any, Ellipsoid]) -> Sets:
    """The `Sets` for a user's {node: Ellipsoid}, which must cover every node that has in-edges."""
    given = {graph._id(v): ellipsoid for v, ellipsoid in by_node("The confidence sets", confidence).items()}
    sets, degrees = new_sets(graph._shape.in_start), graph._shape.in_degrees()
    for v in np.flatnonzero(degrees).tolist():
        ellipsoid = given.get(v)
        if not isinstance(ellipsoid, Ellipsoid):
            raise InputError(
                f"{graph.nodes[v]} has in-edges, so it needs an Ellipsoid in the confidence sets."
            )
        if len(ellipsoid.center) != degrees[v]:
            axes = len(ellipsoid.center)
            raise InputError(
                f"{graph.nodes[v]} has {degrees[v]} in-edges, but its ellipsoid has {axes} axes."
            )
        ellipsoid._store(sets, v)
    return sets


def unpack(sets: Sets, v: int) -> Ellipsoid:
    center = sets.center[sets.start[v] : sets.start[v + 1]]
    matrix = sets.matrix[sets.block[v] : sets.block[v + 1]].reshape(len(center), len(center))
    return Ellipsoid(center, matrix, sets.radius[v])


def _numbers(name: str, values: ArrayLike) -> Floats:
    try:
        array = np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be an array of numbers.") from None
    if not np.isfinite(array).all():
        raise InputError(f"{name} must be finite.")
    return array
