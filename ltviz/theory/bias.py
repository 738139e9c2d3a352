"""Where Algorithm 1's estimate ends up when the seeds stay fixed. docs/findings.md tells the story.

Given when v's in-neighbours arrive, θ_v decides τ2, and so the range from which line 10 draws τ. Least
squares then tends to E[AAᵀ]⁺ E[yA], which is w_v only if E[(y − Aᵀw_v) A] = 0.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ltviz.diffusion.cascade import Cascade
from ltviz.diffusion.threshold import NEVER
from ltviz.errors import InputError
from ltviz.graph.model import Graph, Node
from ltviz.kernels import Floats, Ints
from ltviz.theory.arrivals import Arrivals, Stages, all_arrivals, arrivals, stages

_ROUNDING = 1e-9


class Outcome(NamedTuple):
    """One observation (A, y), with A in the order of the node's in-neighbours."""

    A: tuple[int, ...]
    y: int
    probability: float
    """In a round, not given the case."""


class Case(NamedTuple):
    """One way for a round to go at a node: its in-neighbours arrive so, and low < θ ≤ high."""

    arrivals: tuple[int | None, ...]
    low: float
    high: float
    probability: float
    taus: range
    """τ1, …, τ2 − 1."""
    outcomes: tuple[Outcome, ...]


class Cases(NamedTuple):
    rows: list[Case]
    """The likeliest pattern of arrivals first, and by rising θ within each."""
    unobserved: float
    """The probability that no in-neighbour turns active."""
    left_out: float
    """The probability of the cases that are not listed."""
    exact: bool

    def totals(self) -> dict[tuple[int, ...], tuple[float, float]]:
        """For each A: the probability of observing it with y = 1, and of observing it at all."""
        found: dict[tuple[int, ...], tuple[float, float]] = {}
        for A, y, probability in (outcome for row in self.rows for outcome in row.outcomes):
            hits, seen = found.get(A, (0.0, 0.0))
            found[A] = hits + y * probability, seen + probability
        return found


class Limit(NamedTuple):
    """Vectors follow the node's in-neighbours."""

    estimate: Floats
    """The limit of ŵ under the printed update."""
    target: Floats
    """The limit without bias. It is w_v unless some edges are never seen, or never seen apart."""
    verdict: str
    """
    "sound": the active in-neighbours always arrive in one step, so that no w_v is misjudged.
    "misled": they do not, and the limit is off. Unless `exact`, only the first half is certain.
    "lucky": they do not, but the errors cancel under these very weights.
    "unknown": they arrived together in every sample, and do along shortest paths.
    """
    exact: bool
    """False: the arrivals were sampled. D is always the one that the learner uses, exact or not."""

    @property
    def bias(self) -> float:
        """The largest error on one edge."""
        return float(np.abs(self.estimate - self.target).max())


def printed_limit(graph: Graph, seeds: Iterable[Node], v: Node) -> Limit:
    """
    >>> from ltviz import example
    >>> printed_limit(example("triangle"), ["s"], "v").estimate.round(9) + 0
    array([0.5, 0. ])
    """
    ids = graph._seed_ids(seeds)
    return _limit(graph, ids, graph._id(v), _arrivals_at(graph, ids, v))


def printed_limits(graph: Graph, seeds: Iterable[Node]) -> dict[str, Limit]:
    """For every node that the seeds reach. The others, and the seeds, yield no observation."""
    ids = graph._seed_ids(seeds)
    return {graph.nodes[v]: _limit(graph, ids, v, found) for v, found in all_arrivals(graph, ids).items()}


def cases(graph: Graph, seeds: Iterable[Node], v: Node, most_patterns: int = 20) -> Cases:
    """The table behind `printed_limit`, for the likeliest patterns of arrivals."""
    found = _arrivals_at(graph, graph._seed_ids(seeds), v)
    cut = stages(graph, graph._id(v), found)
    draws, seen = _draws(found, cut), np.unique(cut.pattern)
    likeliest = seen[np.argsort(-found.probability[seen], kind="stable")]
    rows = []
    for pattern in likeliest[:most_patterns]:
        steps = tuple(None if step == NEVER else step for step in found.steps[pattern].tolist())
        own = np.flatnonzero(cut.pattern == pattern).tolist()
        tau1, pushes = int(cut.start[own[0]]), [0.0, *cut.push[own].tolist(), 1.0]
        patterns = [tuple(A) for A in cut.A[own].astype(int).tolist()]
        lengths = (cut.stop - cut.start)[own].tolist()
        ends = [(int(cut.start[k]) + 1, float(draws.activated[k])) for k in own]
        ends.append((graph.diameter + 1, float(draws.never[own[-1]])))
        for k, (tau2, per_tau) in enumerate(ends):
            outcomes = [
                Outcome(A, 0, per_tau * count) for A, count in zip(patterns[:k], lengths, strict=False)
            ]
            outcomes += [Outcome(A, 1, per_tau) for A in patterns[k : k + 1]]
            if pushes[k + 1] > pushes[k] + _ROUNDING:
                taus = range(tau1, tau2)
                rows.append(Case(steps, pushes[k], pushes[k + 1], per_tau * len(taus), taus, tuple(outcomes)))
    unobserved, left_out = np.delete(found.probability, seen), found.probability[likeliest[most_patterns:]]
    return Cases(rows, float(unobserved.sum()), float(left_out.sum()), not found.samples)


class _Draws(NamedTuple):
    """For each stage, the probability of a case divided by the number of steps that line 10 draws from."""

    activated: Floats
    """The case in which this stage's newcomers activate the node."""
    never: Floats
    """The case in which nobody does. 0 except at the last stage of a pattern."""


def _draws(found: Arrivals, cut: Stages) -> _Draws:
    tau1 = cut.start[np.searchsorted(cut.pattern, cut.pattern)]
    p, is_last = found.probability[cut.pattern], np.diff(cut.pattern, append=-1) != 0
    return _Draws(p * cut.gained / (cut.start + 1 - tau1), is_last * p * (1 - cut.push) / (cut.stop - tau1))


def _limit(graph: Graph, seeds: Ints, v: int, found: Arrivals) -> Limit:
    cut, weights = stages(graph, v, found), graph._weights[graph._shape.in_edges(v)]
    draws = _draws(found, cut)
    # A stage's steps are drawn with y = 0 in every case of its pattern that ends later.
    last = np.searchsorted(cut.pattern, cut.pattern, side="right") - 1
    running = np.cumsum(draws.activated)
    failures = (cut.stop - cut.start) * (running[last] - running + draws.never[last])
    # Not @, whose threads stall on so thin a product when the cores are busy.
    A = np.ascontiguousarray(cut.A.T, dtype=np.float64)
    moments = np.einsum("is,js->ij", A * (draws.activated + failures), A)

    # Scaled to a unit diagonal, so that an edge which is seldom seen is not mistaken for one that never is.
    scale = np.sqrt(np.where(moments.diagonal() > 0, moments.diagonal(), 1.0))
    values, vectors = np.linalg.eigh(moments / np.outer(scale, scale))
    kept = values > 1e-12
    basis, span = (
        vectors[:, kept] / scale[:, np.newaxis],
        np.linalg.qr(vectors[:, kept] * scale[:, np.newaxis]).Q,
    )
    solution = basis @ (np.einsum("is,s->i", A, draws.activated) @ basis / values[kept])
    estimate, target = span @ (solution @ span), span @ (weights @ span)

    staggered = len(np.unique(cut.pattern)) < len(cut.pattern)
    if found.samples:
        return Limit(
            estimate, target, "misled" if staggered else _verdict_by_distance(graph, seeds, v), False
        )
    off = np.abs(estimate - target).max() > _ROUNDING
    return Limit(estimate, target, "sound" if not staggered else "misled" if off else "lucky", True)


def earliest_pushes(graph: Graph, seeds: Ints, v: int) -> list[int]:
    """The steps at which v's in-neighbours turn active, if ever, when every push succeeds except at v."""
    thresholds = np.full(graph._shape.n, np.finfo(float).tiny)
    thresholds[v] = np.inf
    fastest = Cascade(graph, seeds, 0, thresholds)
    return [int(step) for step in fastest._step[graph._shape.in_neighbors(v)] if step != NEVER]


def _verdict_by_distance(graph: Graph, seeds: Ints, v: int) -> str:
    steps = earliest_pushes(graph, seeds, v)
    return "sound" if len(steps) < 2 else "misled" if len(set(steps)) > 1 else "unknown"


def _arrivals_at(graph: Graph, seeds: Ints, v: Node) -> Arrivals:
    if graph._id(v) in seeds:
        raise InputError(f"{v} is a seed, and a seed yields no observation.")
    if not graph.in_neighbors(v):
        raise InputError(f"{v} has no in-edges, so there is nothing to estimate.")
    return arrivals(graph, seeds, graph._id(v))
