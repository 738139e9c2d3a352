"""Edge features: w(e) = φ(e)ᵀθ for one θ that all edges share. This θ is a vector, and no threshold.

The paper sketches the regression below Table 1. It gives no oracle, so the images are ours.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ltviz.confidence.linalg import cholesky, dot, forward
from ltviz.confidence.sets import Sets, prepare
from ltviz.errors import InputError
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, kernel, square

Features = dict[tuple[str, str], tuple[float, ...]]

_MOST_FEATURES = 1_000
_ROUNDING = 1e-6
"""A vector that was scaled to length 1 in single precision can be this much longer."""
_THICKNESS = 1e-9
"""An image is flat at a node with more in-edges than features. This gives it a matrix all the same."""
_RELATIVE_THICKNESS = 1e-11
"""Takes over where an image is so wide that rounding would swallow `_THICKNESS`."""


def checked_features(features: Mapping[Any, Any]) -> Features:
    """A copy of a user's {(u, v): vector}, or a refusal that names the edge at fault."""
    if not isinstance(features, Mapping):
        raise InputError(f"The features must be {{(u, v): vector}}, not {type(features).__name__}.")
    if not features:
        raise InputError("The features are empty. Every edge needs a vector: {(u, v): vector}.")
    checked: Features = {}
    for edge, values in features.items():
        if not isinstance(edge, tuple) or len(edge) != 2:
            raise InputError(f"Each key of the features must be an edge (u, v), not {edge!r}.")
        u, v = map(str, edge)
        if (u, v) in checked:
            raise InputError(f"The features of {u} → {v} are given twice.")
        checked[u, v] = _vector(f"The feature vector of {u} → {v}", values)
    (first, model), *others = checked.items()
    for (u, v), vector in others:
        if len(vector) != len(model):
            raise InputError(
                f"Every edge needs the same number of features, but {u} → {v} has {len(vector)} and "
                f"{first[0]} → {first[1]} has {len(model)}."
            )
    return checked


def _vector(name: str, values: Any) -> tuple[float, ...]:
    try:
        array = np.asarray(values)
    except ValueError:  # Ragged.
        array = np.empty(0)
    if array.ndim != 1 or not array.size or array.dtype.kind not in "biuf":
        raise InputError(f"{name} must be a list of one or more numbers.")
    if len(array) > _MOST_FEATURES:
        raise InputError(f"{name} has {len(array):,} entries, and the limit is {_MOST_FEATURES:,}.")
    vector = tuple(array.astype(float).tolist())
    if not all(map(math.isfinite, vector)):
        raise InputError(f"{name} must be finite.")
    if (length := math.hypot(*vector)) > 1 + _ROUNDING:
        raise InputError(
            f"{name} has length {length:.7g}, but the radius assumes at most 1. "
            "Divide all the vectors by the greatest length."
        )
    return vector


def feature_matrix(features: Features, shape: Shape, nodes: Sequence[str]) -> Floats:
    """φ(e) in row e, so that Φ_v is the rows of v's in-edges. Edges that the graph lacks are left out."""
    edges = [(nodes[u], nodes[v]) for u, v in zip(shape.source.tolist(), shape.target.tolist(), strict=True)]
    if missing := [edge for edge in edges if edge not in features]:
        u, v = missing[0]
        others = f" Of the graph's {shape.m:,} edges, {len(missing):,} have none." * (len(missing) > 1)
        reverse = f" {v} → {u} has one, but each direction needs its own." * ((v, u) in features)
        raise InputError(f"The edge {u} → {v} has no feature vector.{reverse}{others}")
    return np.array([features[edge] for edge in edges])


@kernel
def write_images(
    features: Floats,
    theta: Floats,
    lower: Floats,
    radius: float,
    nodes: tuple[int, int],
    room: Floats,
    sets: Sets,
) -> None:
    """Give each node in the range `nodes` the image under Φ_v of {θ : ‖θ − theta‖_M ≤ radius}.

    Its centre is Φ_v·theta and its matrix (Φ_v M⁻¹ Φ_vᵀ + 10⁻⁹ I)⁻¹, where M = `lower`·`lower`ᵀ. Both
    inverses are formed as products of a factor with itself, which rounding cannot make indefinite.
    """
    for v in range(nodes[0], nodes[1]):
        first, degree = sets.start[v], sets.start[v + 1] - sets.start[v]
        trace = 0.0
        for i in range(degree):
            sets.center[first + i] = dot(features[first + i], theta)
            for k in range(len(theta)):
                room[i, k] = features[first + i, k]
            forward(lower, len(theta), room[i])
            for j in range(i + 1):
                sets.work[i, j] = dot(room[i], room[j])
            trace += sets.work[i, i]
        for i in range(degree):
            sets.work[i, i] += max(_THICKNESS, _RELATIVE_THICKNESS * trace)
        cholesky(sets.work, degree)

        # Borrowed room: `prepare` overwrites it.
        columns, matrix = (
            square(sets.inverse, sets.block[v], degree),
            square(sets.matrix, sets.block[v], degree),
        )
        for i in range(degree):
            for j in range(degree):
                columns[i, j] = i == j
            forward(sets.work, degree, columns[i])
            for j in range(i + 1):
                matrix[i, j] = matrix[j, i] = dot(columns[i], columns[j])
        if degree > 0:
            sets.radius[v] = radius
            prepare(sets, v)
