"""Cholesky's method for the innermost loop, where a call to LAPACK costs more than the work."""

import math

from ltviz.kernels import Floats, inlined, kernel


@inlined
def cholesky(matrix: Floats, d: int) -> bool:
    """Overwrite the lower triangle of the leading d × d block with L, where LLᵀ is that block.

    Returns False if the block is not positive definite.
    """
    for i in range(d):
        for j in range(i + 1):
            rest = matrix[i, j]
            for k in range(j):
                rest -= matrix[i, k] * matrix[j, k]
            if j < i:
                matrix[i, j] = rest / matrix[j, j]
            elif rest > 0:
                matrix[i, i] = math.sqrt(rest)
            else:
                return False
    return True


@inlined
def forward(lower: Floats, d: int, x: Floats) -> None:
    """x ← L⁻¹x."""
    for i in range(d):
        rest = x[i]
        for k in range(i):
            rest -= lower[i, k] * x[k]
        x[i] = rest / lower[i, i]


@inlined
def solve(lower: Floats, d: int, x: Floats) -> None:
    """x ← (LLᵀ)⁻¹x."""
    forward(lower, d, x)
    for i in range(d - 1, -1, -1):
        x[i] /= lower[i, i]
        for k in range(i):
            x[k] -= lower[i, k] * x[i]


@kernel
def squared_distance(matrix: Floats, w: Floats, center: Floats) -> float:
    """‖w − center‖² in the norm of `matrix`."""
    total = 0.0
    for i in range(len(center)):
        row = 0.0
        for j in range(len(center)):
            row += matrix[i, j] * (w[j] - center[j])
        total += row * (w[i] - center[i])
    return total


@kernel
def dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total
