"""Theorem 1, group observation modulated smoothness: as printed, and as we repair it.

Both bounds add up |Σ_{e ∈ E_τ(u)} (w′(e) − w(e))| over nodes u and steps τ. The printed one counts a step
only while u is inactive, and weighs u by N_{S,u}. The repaired one holds u inactive for τ < D, and weighs
it by R_u. docs/findings.md has the derivation.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ltviz.diffusion.exact import PATH_STEPS, new_walk, path_spread
from ltviz.diffusion.sampling import cascade_sizes
from ltviz.diffusion.tables import ExactTable
from ltviz.errors import InputError, finite_number, whole_number
from ltviz.graph.examples import example
from ltviz.graph.model import Graph, Node, check_graph
from ltviz.kernels import Floats, Ints
from ltviz.randomness import Rng, generator
from ltviz.theory.arrivals import Arrivals, Stages, all_arrivals, stages
from ltviz.theory.relevance import relevance

_SPREAD_WORK = 100_000_000
_MOST_SAMPLES = 20_000
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Gom:
    """Both sides of Theorem 1. Unless `exact`, some part was sampled, or bounded from above."""

    difference: float
    """|r(S, w′) − r(S, w)|."""
    bound: float
    """The right side as printed. It can be less than `difference`."""
    repaired_bound: float
    """Ours, not the paper's."""
    exact: bool


class Term(NamedTuple):
    """One node's part in the two bounds."""

    printed: float
    repaired: float
    relevant_to: int
    """N_{S,u}, a factor of `printed`."""
    reaches: int
    """R_u, a factor of `repaired`."""


class Comparison(NamedTuple):
    """All that is known of w against one w′."""

    gom: Gom
    spread: float
    other_spread: float
    terms: dict[str, Term]
    """For the nodes that the seeds reach."""
    lipschitz_bound: float
    """mn · max|w − w′|."""
    order: str | None
    """"=", "≥" or "≤" if w′ is that to w on every edge. By monotonicity the spreads then follow suit."""
    stderrs: tuple[float, float, float]
    """Of the difference, the printed bound and the repaired bound."""

    def holds(self, *, repaired: bool) -> bool | None:
        """Whether that bound holds here. None: the two sides lie within three standard errors."""
        slack = (self.gom.repaired_bound if repaired else self.gom.bound) - self.gom.difference
        noise = 3 * math.hypot(self.stderrs[0], self.stderrs[1 + repaired])
        return None if abs(slack) < noise else slack >= -_ROUNDING


class Scatter(NamedTuple):
    """One entry for each of many random w′."""

    weights: Floats
    """Rows for `Graph._reweighted`."""
    difference: Floats
    bound: Floats
    repaired_bound: Floats
    lipschitz_bound: Floats
    exact: bool

    def failures(self, bounds: Floats) -> int:
        return int((self.difference > bounds + _ROUNDING).sum())

    @property
    def hardest(self) -> Floats:
        """The w′ whose difference is largest against the printed bound."""
        return np.asarray(self.weights[np.argmax(self.difference / (self.bound + _ROUNDING))])


def gom(graph: Graph, other: Graph, seeds: Iterable[Node]) -> Gom:
    """Theorem 1 for `graph`'s weights w and `other`'s weights w′, on the same nodes and edges.

    Small graphs are exact, larger ones are sampled, and those with thousands of nodes are refused.

    >>> result = gom(*counterexample())
    >>> [round(x, 3) for x in (result.difference, result.bound, result.repaired_bound)]
    [0.1, 0.01, 0.1]
    """
    return compare(graph, other, seeds).gom


def counterexample() -> tuple[Graph, Graph, tuple[str, ...]]:
    """w, w′ and seeds for which the printed bound fails tenfold."""
    triangle = example("triangle")
    graph, other = (
        Graph(
            [("s", "a", 1.0), ("s", "v", 0.9), ("a", "v", w)],
            name="counterexample",
            positions=triangle.positions,
        )
        for w in (0.1, 0.0)
    )
    return graph, other, ("s",)


def with_weight(graph: Graph, e: int, weight: float) -> Graph:
    """Edge e at `weight`. If its target's in-weights would pass 1, the others shrink in proportion.

    >>> with_weight(Graph([("a", "c", 0.5), ("b", "c", 0.5)]), 0, 0.75).edges
    (('a', 'c', 0.75), ('b', 'c', 0.25))
    """
    weights = graph._weights.copy()
    weights[e] = 0
    siblings = weights[graph._shape.in_edges(int(graph._shape.target[e]))]
    if siblings.sum() > 1 - weight:
        siblings *= (1 - weight) / siblings.sum()
    weights[e] = weight
    return graph._reweighted(weights)


def compare(graph: Graph, other: Graph, seeds: Iterable[Node]) -> Comparison:
    weights, ids = _aligned_weights(graph, other), graph._seed_ids(seeds)
    parts, exact = _parts(graph, tuple(ids.tolist()))
    change = weights - graph._weights
    terms, variances = {}, np.zeros(2)
    for part in parts:
        per_stage = part.factors * part.gaps(change)
        means = per_stage @ part.probability
        terms[graph.nodes[part.node]] = Term(float(means[0]), float(means[1]), part.relevant_to, part.reaches)
        variances += [part.variance(values) for values in per_stage]

    (before, after), sampled = _spreads(graph, ids, np.array([graph._weights, weights]))
    noise = float(np.std(after - before) / math.sqrt(len(after)))
    printed, repaired = (math.fsum(term[side] for term in terms.values()) for side in (0, 1))
    return Comparison(
        Gom(abs(float(np.mean(after - before))), printed, repaired, exact and not sampled),
        float(before.mean()),
        float(after.mean()),
        terms,
        float(_lipschitz(graph, change)),
        {(True, True): "=", (True, False): "≥", (False, True): "≤"}.get(
            (change.min() >= 0, change.max() <= 0)
        ),
        (noise, math.sqrt(variances[0]), math.sqrt(variances[1])),
    )


def scatter(
    graph: Graph, seeds: Iterable[Node], count: int = 200, scale: float = 1.0, rng: Rng = None
) -> Scatter:
    """`count` random w′. Each redraws some of the weights that matter, and moves `scale` of the way there."""
    whole_number("The number of weightings", count, least=1, most=1000)
    if not 0 <= finite_number("The scale", scale) <= 1:
        raise InputError(f"The scale must lie in [0, 1], not {scale:g}.")
    ids, random = graph._seed_ids(seeds), generator(rng)
    parts, exact = _parts(graph, tuple(ids.tolist()))
    edges = np.array(
        [e for part in parts for e in np.flatnonzero(part.stages.A.any(axis=0)) + part.edges.start]
    )
    changes = scale * np.array([_random_change(graph, edges, random) for _ in range(count)])
    bounds = np.zeros((2, count))
    for part in parts:
        # Not @, whose threads stall on so thin a product when the cores are busy.
        bounds += np.einsum("bs,sc->bc", part.factors * part.probability, part.gaps(changes.T))
    weights = np.maximum(0, graph._weights + changes)
    sizes, sampled = _spreads(graph, ids, np.vstack([graph._weights, weights]))
    spreads = sizes.mean(axis=1)
    difference = np.abs(spreads[1:] - spreads[0])
    return Scatter(
        weights, difference, bounds[0], bounds[1], _lipschitz(graph, changes), exact and not sampled
    )


class _Part(NamedTuple):
    """What one node adds to the bounds, as far as that does not depend on w′."""

    node: int
    edges: slice
    relevant_to: int
    reaches: int
    found: Arrivals
    stages: Stages
    factors: Floats
    """How often each stage's gap counts: one row for the printed bound, and one for the repaired."""

    @property
    def probability(self) -> Floats:
        return self.found.probability[self.stages.pattern]

    def gaps(self, change: Floats) -> Floats:
        return np.abs(self.stages.A @ change[self.edges])

    def variance(self, per_stage: Floats) -> float:
        """Of the sampled mean of these values' sum."""
        if not self.found.samples:
            return 0.0
        p = self.found.probability
        sums = np.bincount(self.stages.pattern, per_stage, len(p))
        return float(p @ (sums - p @ sums) ** 2 / self.found.samples)


@lru_cache(maxsize=4)
def _parts(graph: Graph, seeds: tuple[int, ...]) -> tuple[list[_Part], bool]:
    """Cached, so that a slider on w′ costs little."""
    by_node, relevant = (
        all_arrivals(graph, np.array(seeds, dtype=np.int64)),
        relevance(graph, graph._names(seeds)),
    )
    parts, counts = [], relevant.counts
    for u, found in by_node.items():
        cut, N, R = stages(graph, u, found), int(counts[u]), int(relevant.reach[u])
        # A push takes one step to act, so those whom it activates still count at the stage's first step.
        while_inactive = (1 - cut.push) * (cut.stop - cut.start) + cut.gained
        held_inactive = np.minimum(cut.stop, graph.diameter) - cut.start
        factors = np.array([N * while_inactive, R * held_inactive])
        parts.append(_Part(u, graph._shape.in_edges(u), N, R, found, cut, factors))
    sampled = any(found.samples for found in by_node.values())
    return parts, relevant.exact and graph.diameter_is_exact and not sampled


def _spreads(graph: Graph, seeds: Ints, weightings: Floats) -> tuple[Floats, bool]:
    """A row for each weighting: its exact spread alone, or, if sampled, cascades that share their draws."""
    shape, work = graph._shape, _SPREAD_WORK // len(weightings)
    steps, unused = min(work, PATH_STEPS), np.zeros(shape.m)
    if (
        shape.acyclic
        or path_spread(shape, graph._weights, seeds, new_walk(shape.n), unused, 0.0, steps)[1] <= steps
    ):
        return np.array([ExactTable(shape, w).spreads(seeds[np.newaxis]) for w in weightings]), False
    samples = max(100, min(_MOST_SAMPLES, work // shape.m))
    return np.array([cascade_sizes(shape, w, seeds, 0, samples) for w in weightings], dtype=np.float64), True


def _lipschitz(graph: Graph, changes: Floats) -> Floats:
    return np.asarray(graph._shape.m * graph._shape.n * np.abs(changes).max(axis=-1))


def _random_change(graph: Graph, edges: Ints, random: np.random.Generator) -> Floats:
    """Redraw a few of `edges`, or many, uniformly within what each node's other in-weights leave of 1."""
    shape, change = graph._shape, np.zeros(graph._shape.m)
    if len(edges):
        chosen = random.choice(edges, int((len(edges) + 1) ** random.random()), replace=False)
        change[chosen] = -graph._weights[chosen]
        room = np.maximum(0, 1 - np.bincount(shape.target, graph._weights + change, shape.n))
        shares, node = random.exponential(size=len(chosen)), shape.target[chosen]
        totals = np.bincount(node, shares, shape.n) + random.exponential(size=shape.n)
        change[chosen] += shares * (room / totals)[node]
    return change


def _aligned_weights(graph: Graph, other: Graph) -> Floats:
    """`other`'s weights in `graph`'s order of edges."""
    check_graph(graph)
    check_graph(other)
    theirs = {(u, v): w for u, v, w in other.edges}
    ours = list(zip(graph._names(graph._shape.source), graph._names(graph._shape.target), strict=True))
    for u, v in sorted(set(ours) ^ set(theirs))[:1]:
        raise InputError(f"w and w′ must weigh the same edges, but only one of them has {u} → {v}.")
    return np.array([theirs[edge] for edge in ours])
