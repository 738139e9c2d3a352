"""The PairOracles of Appendix B, and our ascent: seeds and weights that are best together."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid, pack
from ltviz.confidence.sets import Sets
from ltviz.diffusion.estimates import PRECISION, spread_of
from ltviz.diffusion.exact import exact_steps
from ltviz.errors import InputError, finite_number, one_of
from ltviz.graph.model import Graph, Node, check_graph
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints
from ltviz.oracles.net import Net, edge_ranges
from ltviz.oracles.offline import CAREFUL, QUICK, SeedOracle
from ltviz.oracles.optimist import ROUGH, Optimist
from ltviz.oracles.search import (
    GREEDY_RATIO,
    MOST_SECONDS,
    TIE,
    Stage,
    all_sets,
    contest,
    greedy,
    pick_best,
    refuse_long_search,
    search_seconds,
)
from ltviz.oracles.shortlist import Challenger, shortlist, upper_bounds
from ltviz.randomness import Rng, new_key, scramble

METHODS = ("auto", "exhaustive", "greedy", "edge-ucb", "epsilon-net", "ascent")
DEFAULT_EPSILON = 0.1

_EXHAUSTIVE_SECONDS = 0.01
_GREEDY_SECONDS = 0.3
_CHALLENGED_SECONDS = 0.03
"""A learner's plan that is quicker than this is on a small graph, and does without the challenger."""


@dataclass(frozen=True)
class Pair:
    """Seeds S, weights w within the confidence sets, and r(S, w).

    `value` is at least `alpha` times the best possible; `alpha` is None where nothing is proved.
    `guarantee` says so in a sentence, and names any shortcut.
    """

    seeds: tuple[str, ...]
    weights: dict[tuple[str, str], float]
    value: float
    method: str
    alpha: float | None
    guarantee: str


class PairOracle(ABC):
    """One method, fitted to one shape and K. `seconds` is about what a call to `plan` costs."""

    method: str
    alpha: float | None
    guarantee: str
    seconds: float

    @abstractmethod
    def plan(self, sets: Sets, key: int) -> list[Stage]:
        """The contests that were held. The winner of the last is the seed set."""

    @abstractmethod
    def best_weights(self, sets: Sets, seeds: Ints, key: int) -> tuple[float, Floats]:
        """The optimistic spread of `seeds`, and the weights that give it."""


class SetSearch(PairOracle):
    """Every seed set, or Algorithm 4's greedy picks, valued by Algorithm 5 or by the ascent.

    Where that leaves nodes out or rests on samples, the winner must also beat the `Challenger`.
    """

    def __init__(self, shape: Shape, n_seeds: int, method: str, once: bool = False) -> None:
        if method in ("exhaustive", "greedy") and not shape.acyclic:
            raise InputError(
                f"The {method} oracle rests on Algorithm 5, which needs a graph without cycles. "
                "Use the ascent, or on a tiny graph the ε-net."
            )
        self._shape, self._n_seeds, self._once = shape, n_seeds, once
        self.optimist = Optimist(shape, n_seeds)
        each = self.optimist.seconds
        if method == "exhaustive":
            refuse_long_search(shape.n, n_seeds, each)
        everything = search_seconds(shape.n, n_seeds, each)
        tries_all = method == "exhaustive" or (method != "greedy" and everything <= _EXHAUSTIVE_SECONDS)
        self.candidates = all_sets(shape.n, n_seeds) if tries_all else None

        # Asked for by name, greedy is Algorithm 4 to the letter. Otherwise it may look at fewer nodes.
        affordable = max(2 * n_seeds + 2, int(_GREEDY_SECONDS / (n_seeds * each)))
        self._pool = shape.n if tries_all or method == "greedy" else min(shape.n, affordable)
        self.seconds = everything if tries_all else self._pool * n_seeds * each
        if self.seconds > MOST_SECONDS:
            raise InputError(f"Planning {n_seeds} seeds optimistically would take too long on this graph.")
        searched = "exhaustive" if tries_all else "greedy"
        self.method = "ascent" if method == "ascent" or not shape.acyclic else searched
        self._challenger = self._new_challenger()
        self.alpha, self.guarantee = self._promise()

    def plan(self, sets: Sets, key: int) -> list[Stage]:
        weigh = partial(self.optimist.weigh, sets, key=key)
        upper, pool = upper_bounds(self._shape, sets) if self._challenger else None, np.arange(self._shape.n)
        if upper is not None and self._pool < len(pool):
            pool = shortlist(self._shape, upper, self._n_seeds, self._pool, key)
        if self.candidates is not None:
            stages = [contest(weigh, self.candidates, key)]
        else:
            stages = greedy(weigh, pool, self._n_seeds, key)
        if self._challenger and upper is not None and upper.min() < 1:  # Otherwise it has nothing to go by.
            stages[-1] = self._challenge(sets, stages[-1], self._challenger.seeds(upper, key), key)
        return stages

    def best_weights(self, sets: Sets, seeds: Ints, key: int) -> tuple[float, Floats]:
        return self.optimist.best_weights(sets, seeds, key, thorough=self._once)

    @cached_property
    def reachable(self) -> Ints:
        """How many nodes each of `candidates` can reach, itself included. No spread is larger."""
        assert self.candidates is not None
        return np.array([len(seeds) + len(self.optimist.reached(seeds)) for seeds in self.candidates])

    def _new_challenger(self) -> Challenger | None:
        shape, sampled = self._shape, bool(self.optimist.samples)
        if self._pool < shape.n or (sampled and self._once):
            return Challenger(shape, self._n_seeds, "auto" if self._once else "greedy", CAREFUL)
        if sampled and self.seconds >= _CHALLENGED_SECONDS:
            cells = int(CAREFUL * min(1, self.seconds / _GREEDY_SECONDS) / 2)
            return Challenger(shape, self._n_seeds, "greedy", cells)
        return None

    def _challenge(self, sets: Sets, last: Stage, seeds: Ints, key: int) -> Stage:
        """`last`, or the contest in which `seeds` beat its winner. Winning ties would favour hubs."""
        if np.array_equal(seeds, last.seeds):
            return last
        both, values = np.array([last.seeds, seeds]), np.empty(2)
        for i, row in enumerate(both):
            weights = self.optimist.ascend(sets, row, key)[1]
            values[i] = spread_of(
                self._shape, weights, row, scramble(key, -4), PRECISION if self._once else ROUGH
            )
        return Stage(both, values, 1) if values[1] > values[0] + TIE else last

    def _promise(self) -> tuple[float | None, str]:
        shape = self._shape
        among = f" among {self._pool} nodes that could reach far" * (self._pool < shape.n)
        challenge = " Its choice must beat the ordinary oracle's under upper bounds." * bool(self._challenger)
        if self.method == "ascent":
            led_by = "live-edge samples" if self.optimist.samples else "the exact gradient"
            search = f"greedy picks{among}" if self.candidates is None else "every seed set"
            return (
                None,
                f"Our heuristic, with no guarantee: an ascent led by {led_by}, over {search}.{challenge}",
            )
        if among:
            return None, f"No guarantee: Algorithm 5 is exact, but greedy picks only{among}.{challenge}"
        if self.candidates is not None:
            return 1.0, "Exact: Algorithm 5 values every seed set."
        if self._n_seeds == 1:
            return 1.0, "Exact: with K = 1, its one pick weighs every node."
        if shape.depth.max() == 1 and shape.in_degrees().max() <= 2:
            return GREEDY_RATIO, "At least 1 − 1/e of the best: the graph is bipartite, with in-degree ≤ 2."
        return 1 / self._n_seeds, f"At least 1/K = 1/{self._n_seeds} of the best, as on any DAG."


class EdgeBounds(PairOracle):
    """Give every edge its upper bound, and ask the ordinary oracle."""

    method = "edge-ucb"

    def __init__(self, shape: Shape, n_seeds: int) -> None:
        if (most := shape.in_degrees().max()) > 1:
            raise InputError(
                f"Per-edge upper bounds need every in-degree to be at most 1, and here one is {most}: "
                "the corner of that node's bounds can lie outside its ellipsoid."
            )
        self._shape, self._oracle = shape, SeedOracle(shape, n_seeds, cells=QUICK)
        if not self._oracle.exact:
            self._oracle = SeedOracle(shape, n_seeds)
        self.alpha, self.seconds = self._oracle.alpha if self._oracle.exact else None, self._oracle.seconds
        if self.alpha is None:
            share = "No guarantee, since the seeds are chosen on samples"
        else:
            share = "Exact" if self.alpha == 1 else f"At least {self.alpha:.2f} of the best"
        self.guarantee = f"{share}: with in-degree 1, all upper bounds can hold at once."

    def plan(self, sets: Sets, key: int) -> list[Stage]:
        upper = edge_ranges(self._shape, sets)[1]
        seeds = self._oracle.choose(upper, key)
        return [Stage(seeds[np.newaxis], np.array([spread_of(self._shape, upper, seeds, key + 1)]), 0)]

    def best_weights(self, sets: Sets, seeds: Ints, key: int) -> tuple[float, Floats]:
        upper = edge_ranges(self._shape, sets)[1]
        return spread_of(self._shape, upper, seeds, key + 1), upper


class NetSearch(PairOracle):
    """Algorithm 3, over an exact and exhaustive oracle, so α′ = β′ = 1."""

    method = "epsilon-net"

    def __init__(self, shape: Shape, n_seeds: int, sets: Sets, epsilon: float) -> None:
        self._shape, self._epsilon = shape, epsilon
        net, steps = Net(shape, sets, epsilon), exact_steps(shape)
        size = self._size_of(net)
        if steps is None:
            raise InputError(f"{size}, and each needs exact spreads, which this graph is too tangled for.")
        each = search_seconds(shape.n, n_seeds, (20 + 5 * n_seeds * steps) * 1e-9) + shape.m * 1e-8
        self._most_log10_size = min(7, math.log10(MOST_SECONDS) - math.log10(each))
        self._refuse_large(net)
        self._candidates, self.seconds = all_sets(shape.n, n_seeds), 10**net.log10_size * each
        alpha = 1 - shape.m * shape.n * epsilon / n_seeds
        self.alpha = alpha if alpha > 0 else None
        shown = math.floor(alpha * 1000 + 1e-9) / 1000 if alpha > 0 else alpha  # A promise is rounded down.
        promise = "so at least that share of the best" if alpha > 0 else "which guarantees nothing"
        self.guarantee = f"{size}. α = 1 − mnε/K = {shown:.3g}, {promise}."

    def plan(self, sets: Sets, key: int) -> list[Stage]:
        net = Net(self._shape, sets, self._epsilon)
        self._refuse_large(net)  # A run's sets can widen, as they move off the walls of the feasible region.
        values = net.search(self._candidates)[0]
        return [Stage(self._candidates, values, pick_best(values, key))]

    def best_weights(self, sets: Sets, seeds: Ints, key: int) -> tuple[float, Floats]:
        values, point = Net(self._shape, sets, self._epsilon).search(seeds[np.newaxis])
        return float(values[0]), point

    def _size_of(self, net: Net) -> str:
        return f"With ε = {self._epsilon:g} the net has {net.size} point{'s' * (net.log10_size > 0)}"

    def _refuse_large(self, net: Net) -> None:
        if net.log10_size > self._most_log10_size:
            raise InputError(f"{self._size_of(net)}, too many to visit. The ascent needs no net.")


def make_oracle(
    shape: Shape, n_seeds: int, method: str, sets: Sets, epsilon: float, once: bool = False
) -> PairOracle:
    """The oracle that `method` names, or a refusal. One that is asked only `once` takes more care."""
    if method == "epsilon-net":
        return NetSearch(shape, n_seeds, sets, epsilon)
    if method == "edge-ucb" or (method == "auto" and not shape.acyclic and shape.in_degrees().max() == 1):
        return EdgeBounds(shape, n_seeds)
    return SetSearch(shape, n_seeds, method, once)


def check_choice(method: str, epsilon: float) -> None:
    one_of("The oracle", method, METHODS)
    finite_number("ε", epsilon, least=1e-9)


def pair_oracle(
    graph: Graph,
    confidence: Mapping[Any, Ellipsoid],
    n_seeds: int,
    *,
    method: str = "auto",
    epsilon: float = DEFAULT_EPSILON,
    rng: Rng = None,
) -> Pair:
    """Line 5 of Algorithm 1: the seeds, and the weights within `confidence`, with the largest spread.

    The graph's own weights are not read. `method` is "exhaustive" or "greedy" (DAGs), "edge-ucb" (in-degree
    at most 1), "epsilon-net" (tiny graphs; takes `epsilon`), "ascent" (a heuristic) or "auto".

    >>> pair = pair_oracle(Graph([("a", "b", 0.1)]), {"b": Ellipsoid([0.5], [[16]], 1)}, 1)
    >>> pair.seeds, pair.weights, pair.value
    (('a',), {('a', 'b'): 0.75}, 1.75)
    """
    check_graph(graph)
    check_choice(method, epsilon)
    shape, sets, key = graph._shape, pack(graph, confidence), new_key(rng)
    oracle = make_oracle(shape, graph._seed_count(n_seeds), method, sets, epsilon, once=True)
    seeds = oracle.plan(sets, key)[-1].seeds
    value, weights = oracle.best_weights(sets, seeds, key)
    edges = zip(graph._names(shape.source), graph._names(shape.target), strict=True)
    by_edge = dict(zip(edges, weights.tolist(), strict=True))
    return Pair(graph._names(seeds), by_edge, value, oracle.method, oracle.alpha, oracle.guarantee)


def optimistic_spread(
    graph: Graph, confidence: Mapping[Any, Ellipsoid], seeds: Iterable[Node], *, rng: Rng = None
) -> float:
    """The largest spread of `seeds` under any weights within `confidence`, which is {node: Ellipsoid}.

    Exact on a DAG (Algorithm 5). On a cyclic graph it is the best that our ascent finds from several
    starts, and is sampled unless the seeds have few simple paths.
    """
    check_graph(graph)
    ids = graph._seed_ids(seeds)
    sets, key = pack(graph, confidence), new_key(rng)
    return Optimist(graph._shape, len(ids)).best_weights(sets, ids, key, thorough=True)[0]
