"""ρ, the radius of a confidence ellipsoid."""

import math
from typing import NamedTuple

from ltviz.kernels import kernel

RADII = ("theorem2", "lemma1", "tight")
_THEOREM2, _LEMMA1, _TIGHT, _CONSTANT = range(4)


class Radius(NamedTuple):
    """A rule for ρ, as numbers that a kernel can read."""

    rule: int
    constant: float
    n: int
    surprise: float
    """2 log(1/δ)."""


def radius_rule(radius: str | float, delta: float, n: int) -> Radius:
    rule, constant = (RADII.index(radius), 0.0) if isinstance(radius, str) else (_CONSTANT, float(radius))
    return Radius(rule, constant, n, -2 * math.log(delta))


def default_delta(n: int, horizon: int) -> float:
    """Theorem 2's δ = 1/(n√T), for each node."""
    return 1 / (n * math.sqrt(horizon))


@kernel
def rho(radius: Radius, t: int, in_degree: int, log_det: float) -> float:
    """ρ in round t, for a node whose V has the given log determinant."""
    if radius.rule == _CONSTANT:
        return radius.constant
    if radius.rule == _TIGHT:
        return 0.5 * math.sqrt(log_det + radius.surprise) + 1
    d = radius.n if radius.rule == _THEOREM2 else in_degree
    return math.sqrt(d * math.log(1 + t * d) + radius.surprise) + math.sqrt(d)


def shared_rho(radius: Radius, t: int, d: int, squared_degrees: int, log_det: float) -> float:
    """ρ in round t for the one ellipsoid over d edge features. `squared_degrees` is Σ_v |N(v)|².

    Theorem 2's radius is Lemma 1's with n for the dimension, so with d known the two are the same.
    """
    if radius.rule in (_CONSTANT, _TIGHT):
        return rho(radius, t, d, log_det)
    return math.sqrt(d * math.log(1 + t * squared_degrees / d) + radius.surprise) + 1
