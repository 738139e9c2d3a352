"""Our experiment on edge features: regret with and without them, as the graph grows."""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ltviz.graph.model import Graph
from ltviz.learners.feature_linucb import FeatureLTLinUCB
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run

THETA = np.array([0.55, 0.15])
SIZES = (20, 60, 200, 600, 2000)
"""Each a multiple of LAYERS."""
HORIZON, GRAPHS = 10_000, 3
LAYERS, DEGREE = 4, 2
LARGEST_FEATURE = 0.7
"""So that ‖φ‖ ≤ 1, and φᵀθ ≤ 1/DEGREE."""
DEPARTURE = 0.3
"""How far a weight that departs from its features may lie from φᵀθ."""


class Result(NamedTuple):
    """Regret at the horizon, on one graph."""

    n: int
    rng: int
    with_features: float
    without: float


class Growth(NamedTuple):
    results: tuple[Result, ...]
    done: float
    """The share of the experiment that is finished."""


def featured_run(n: int, rng: int, departs: bool) -> Run:
    """LT-LinUCB with features, on a random graph whose weights follow them, or depart from them.

    Edges lead from each layer to the next, so with one seed the printed update is sound. All nodes of
    a layer have the same degrees, so only the weights tell which seed is best.
    """
    draw = np.random.default_rng([n, rng])
    edges: list[tuple[int, int]] = []
    for above, below in pairwise(np.arange(n).reshape(LAYERS, -1)):
        sources, targets = draw.permutation(above), draw.permutation(below)
        for shift in range(DEGREE):
            edges += zip(sources.tolist(), np.roll(targets, shift).tolist(), strict=True)
    features = draw.uniform(0, LARGEST_FEATURE, (len(edges), len(THETA)))
    weights = features @ THETA
    if departs:
        weights = np.clip(weights + draw.uniform(-DEPARTURE, DEPARTURE, len(edges)), 0, 1 / DEGREE)
    graph = Graph([(u, v, w) for (u, v), w in zip(edges, weights.tolist(), strict=True)], nodes=range(n))
    learner = FeatureLTLinUCB(dict(zip(edges, features, strict=True)), radius="tight")
    return Run(graph, learner, horizon=HORIZON, rng=rng)


def growth(departs: bool) -> Iterator[Growth]:
    """The results so far, after every few plans. All sizes get one graph before any gets a second."""
    results: list[Result] = []
    cases = list(product(range(GRAPHS), SIZES))
    for rng, n in cases:
        so_far = Growth(tuple(results), len(results) / len(cases))
        yield so_far
        featured = featured_run(n, rng, departs)
        plain = Run(featured._graph, LTLinUCB(radius="tight"), horizon=HORIZON, rng=rng)
        for run in (featured, plain):
            while run.round < HORIZON:
                run.advance(5 + run.round // 10)
                yield so_far
        results.append(Result(n, rng, float(featured.regret[-1]), float(plain.regret[-1])))
    yield Growth(tuple(results), 1.0)
