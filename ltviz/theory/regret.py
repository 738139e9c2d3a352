"""The regret bounds of Theorems 2 and 3, with the gaps and the budgets that Theorem 3 needs.

They bound the αβ-scaled regret. A bound is for a learner tuned to the horizon, so a curve of
them is one experiment for each T.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ltviz.confidence.radius import default_delta, radius_rule, rho
from ltviz.diffusion.independent import MODELS
from ltviz.errors import InputError, finite_number, one_of, whole_number
from ltviz.graph.model import Graph
from ltviz.kernels import Floats
from ltviz.learners.judge import judge
from ltviz.oracles.search import TIE
from ltviz.theory.relevance import gamma
from ltviz.theory.seed_sets import all_seed_sets

_PRINTED_CONSTANT = 3.9
_MOST_SETS = 100_000


@dataclass(frozen=True)
class Gaps:
    """Definition 2, over the sets of 1 to K seeds. Both gaps are 0 where no set is bad."""

    optimum: float
    smallest: float
    """Δmin."""
    largest: float
    """Δmax."""
    exact: bool
    stderr: float
    """Of the optimum. A sampled Δmin that is not well above it is noise."""


@dataclass(frozen=True)
class Bound:
    """A regret bound at each of some horizons."""

    values: Floats
    exact: bool
    """False: an upper bound stood in for γ(G) or D, or the gaps were sampled."""


def gaps(graph: Graph, n_seeds: int, *, alpha: float = 1.0, model: str = "lt") -> Gaps | None:
    """Opt, Δmin and Δmax for an α-approximate oracle. None where there are too many seed sets to list."""
    if not 0 < finite_number("α", alpha) <= 1:
        raise InputError(f"α must lie in (0, 1], not {alpha:g}.")
    return _gaps(graph, graph._seed_count(n_seeds), alpha, one_of("The model", model, MODELS))


@lru_cache(maxsize=32)
def _gaps(graph: Graph, n_seeds: int, alpha: float, model: str) -> Gaps | None:
    by_size = all_seed_sets(graph._shape.n, n_seeds, _MOST_SETS)
    if by_size is None:
        return None
    scores = judge(graph, n_seeds, model)
    best = scores.optimum
    if best.method != "exhaustive":
        return None
    spreads = np.concatenate([scores.table.spreads(sets) for sets in by_size])
    shortfalls = alpha * spreads.max() - spreads
    bad = np.flatnonzero(shortfalls > TIE)
    if len(bad) == 0:
        return Gaps(best.value, 0.0, 0.0, best.exact, best.stderr)
    extremes = bad[[shortfalls[bad].argmin(), shortfalls[bad].argmax()]]
    found = shortfalls[extremes]
    if not best.exact:  # The sample that singled out these two sets would stretch their gaps.
        sets = [seeds for sets in by_size for seeds in sets]
        values = np.concatenate([scores.spreads(sets[i][np.newaxis]) for i in extremes])
        found = np.sort(np.maximum(alpha * best.value - values, best.stderr))
    return Gaps(best.value, float(found[0]), float(found[1]), best.exact, best.stderr)


def gap_dependent_budget(graph: Graph, horizon: int, found: Gaps) -> int:
    """k = max{1, 2m²n²/Δmin² · ln(TΔmin²/(mn³))}, to the nearest whole number."""
    n, m, gap = graph._shape.n, graph._shape.m, found.smallest
    ratio = _horizon(horizon) * gap**2 / (m * n**3)
    return 1 if ratio <= 1 else max(1, round(2 * (m * n / gap) ** 2 * math.log(ratio)))


def gap_free_budget(graph: Graph, horizon: int) -> int:
    """k = 3.9 (m²T/n)^(2/3), to the nearest whole number."""
    n, m = graph._shape.n, graph._shape.m
    return max(1, round(_PRINTED_CONSTANT * math.pow(m**2 * _horizon(horizon) / n, 2 / 3)))


def linucb_bound(graph: Graph, n_seeds: int, horizons: Iterable[int]) -> Bound:
    """Theorem 2: 2ρ_T γ(G) D √(mnT log(1 + T)/log(1 + n)) + nδT(n − K), with δ = 1/(n√T)."""
    n, m, constant = graph._shape.n, graph._shape.m, gamma(graph, n_seeds)
    values = []
    for T in map(_horizon, horizons):
        delta = default_delta(n, T)
        radius = rho(radius_rule("theorem2", delta, n), T, n, 0.0)
        widths = math.sqrt(m * n * T * math.log1p(T) / math.log1p(n))
        values.append(2 * radius * constant.value * graph.diameter * widths + n * delta * T * (n - n_seeds))
    return Bound(np.array(values), constant.exact and graph.diameter_is_exact)


def gap_dependent_bound(graph: Graph, horizons: Iterable[int], found: Gaps) -> Bound:
    """Theorem 3: min{TΔmax, nΔmax + 2m²n³Δmax/Δmin² · (1 + ln⁺(TΔmin²/(mn³)))}."""
    n, m, T = graph._shape.n, graph._shape.m, _horizons(horizons)
    if found.smallest == 0:
        return Bound(0 * T, found.exact)
    scale = m * n**3 / found.smallest**2
    rounds = n + 2 * m * scale * (1 + np.log(np.maximum(1, T / scale)))
    return Bound(found.largest * np.minimum(T, rounds), found.exact)


def gap_free_bound(graph: Graph, horizons: Iterable[int]) -> Bound:
    """Theorem 3: 3.9 (mn)^(4/3) T^(2/3) + 1, as printed. Its proof gives twice that constant."""
    size = graph._shape.m * graph._shape.n
    return Bound(_PRINTED_CONSTANT * size ** (4 / 3) * _horizons(horizons) ** (2 / 3) + 1, True)


def trivial_bound(optimum: float, horizons: Iterable[int], *, exact: bool) -> Bound:
    """T · Opt: no round can lose more than everything. `exact` says whether `optimum` is."""
    return Bound(optimum * _horizons(horizons), exact)


def _horizon(horizon: int) -> int:
    return whole_number("The horizon T", horizon, least=1, most=10**12)


def _horizons(horizons: Iterable[int]) -> Floats:
    return np.array([_horizon(T) for T in horizons], dtype=np.float64)
