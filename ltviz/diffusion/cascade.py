"""One diffusion, kept so that it can be asked about any step."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ltviz.diffusion.independent import MODELS, propagate_independent
from ltviz.diffusion.threshold import NEVER, new_wave, propagate, tau_range, threshold
from ltviz.errors import InputError, by_node, finite_number, one_of, whole_number
from ltviz.graph.model import Graph, Node, check_graph
from ltviz.kernels import Floats, Ints
from ltviz.notebook import Pictured
from ltviz.randomness import Rng, Stream, new_key, scramble

RESCALED_UNDER_IC = (
    "Some in-weights of this graph were scaled down to sum to 1, as the linear threshold model needs. The "
    "independent cascades use those scaled weights, not the ones that were given."
)
_NO_THRESHOLDS = "The independent cascade model has no thresholds: each edge has a coin instead."


class Cascade(Pictured):
    """S_0 ⊆ S_1 ⊆ … ⊆ S_D for one draw of the thresholds. `diffuse` makes it."""

    def __init__(
        self, graph: Graph, seeds: Ints, key: int, given: Floats | None = None, model: str = "lt"
    ) -> None:
        self._graph, self._key, self._model = graph, key, model
        self._wave = new_wave(graph._shape.n)
        if given is not None:
            self._wave.given[:] = given
        rule = propagate_independent if model == "ic" else propagate
        count = rule(graph._shape, graph._weights, seeds, key, self._wave)
        self._step, self._active = self._wave.step, self._wave.active[:count]

    @property
    def activations(self) -> dict[str, int]:
        """{node: the step at which it turned active}, earliest first. Seeds have 0."""
        return named_steps(self._graph.nodes, self._active, self._step[self._active])

    @property
    def last_step(self) -> int:
        """The last τ at which a node turns active."""
        return int(self._step[self._active].max(initial=0))

    def threshold(self, v: Node) -> float:
        """θ_v."""
        if self._model == "ic":
            raise InputError(_NO_THRESHOLDS)
        return threshold(self._wave, self._key, self._graph._id(v))

    def active(self, tau: int) -> frozenset[str]:
        """S_τ, the nodes that are active after step τ."""
        return frozenset(self._graph._names(self._active[self._step[self._active] <= _step(tau)]))

    def tau1(self, v: Node) -> int:
        """The first step at which v has an active in-neighbour, or D + 1 if there is none."""
        return self._tau_range(v)[0]

    def tau2(self, v: Node) -> int:
        """The step at which v turns active, or D + 1 if it never does."""
        return self._tau_range(v)[1]

    def active_edges(self, v: Node, tau: int) -> frozenset[tuple[str, str]]:
        """E_τ(v), the edges into v from S_τ."""
        sources = self._in_neighbors(v)
        return frozenset((u, str(v)) for u in self._graph._names(sources[self._step[sources] <= _step(tau)]))

    def __repr__(self) -> str:
        active = f"{len(self._active):,} of {len(self._step):,} nodes active"
        return f"<Cascade on {self._graph.name!r}: {active} by step {self.last_step}>"

    def _in_neighbors(self, v: Node) -> Ints:
        return self._graph._shape.in_neighbors(self._graph._id(v))

    def _tau_range(self, v: Node) -> tuple[int, int]:
        return tau_range(self._in_neighbors(v), self._step, self._graph._id(v), self._graph.diameter)


def diffuse(
    graph: Graph,
    seeds: Iterable[Node],
    *,
    thresholds: Mapping[Any, float] | None = None,
    rng: Rng = None,
    model: str = "lt",
) -> Cascade:
    """Run one cascade. `thresholds` maps nodes to θ in (0, 1]; the rest are drawn uniformly.

    The drawn thresholds are those of round 1 of a `Run` with the same `rng`. `model="ic"` runs
    the independent cascade model instead, with the weights as the edges' probabilities.

    >>> graph = Graph([("a", "c", 0.7), ("b", "c", 0.1)])
    >>> sorted(diffuse(graph, ["a"], thresholds={"c": 0.4}).active(1))
    ['a', 'c']
    """
    check_graph(graph)
    thresholds = by_node("The thresholds", thresholds)
    if is_independent(graph, model) and thresholds:
        raise InputError(_NO_THRESHOLDS)
    given = np.zeros(graph._shape.n)
    for v, value in thresholds.items():
        theta = finite_number(f"The threshold of {v}", value)
        if not 0 < theta <= 1:
            raise InputError(f"The threshold of {v} must lie in (0, 1], not {theta:g}.")
        given[graph._id(v)] = theta
    return Cascade(graph, graph._seed_ids(seeds), first_round_key(rng), given, model)


def named_steps(names: Sequence[str], nodes: Ints, steps: Ints) -> dict[str, int]:
    """Sorted, because the order in which one step's nodes turned would hint at their thresholds."""
    return {names[v]: step for step, v in sorted(zip(steps.tolist(), nodes.tolist(), strict=True))}


def is_independent(graph: Graph, model: str) -> bool:
    """Whether `model` is IC. It warns the public function's caller if the weights are not those given."""
    independent = one_of("The model", model, MODELS) == "ic"
    if independent and graph._was_rescaled:
        warnings.warn(RESCALED_UNDER_IC, stacklevel=3)
    return independent


def first_round_key(rng: Rng) -> int:
    return scramble(new_key(rng) + Stream.THRESHOLDS, 1)


def _step(tau: int) -> int:
    """τ = −1 is allowed, and empty: it is τ2 − 1 for a seed."""
    return min(whole_number("The step τ", tau, least=-1), NEVER - 1)
