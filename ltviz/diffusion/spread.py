"""r(S, w), the expected number of active nodes, for one seed set."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from ltviz.diffusion.cascade import is_independent
from ltviz.diffusion.exact import exact_spread
from ltviz.diffusion.independent import exact_independent_table, independent_sizes
from ltviz.diffusion.sampling import cascade_sizes
from ltviz.errors import whole_number
from ltviz.graph.model import Graph, Node, check_graph
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints
from ltviz.randomness import Rng, new_key

_DEFAULT_SAMPLES = 10_000
_DEFAULT_EDGE_VISITS = 10**9  # Caps the default on graphs where a single cascade is long.


@dataclass(frozen=True)
class Spread:
    """An expected spread, seeds included. `stderr` is 0 where it is `exact`."""

    mean: float
    stderr: float
    exact: bool


def spread(
    graph: Graph, seeds: Iterable[Node], *, samples: int | None = None, rng: Rng = None, model: str = "lt"
) -> Spread:
    """The spread of `seeds`: exact on a DAG or where they have few simple paths, else sampled.

    `samples=N` forces the mean of N cascades. `model="ic"` is the independent cascade model, whose
    spread is exact on small graphs only.

    >>> spread(Graph([("a", "b", 0.5), ("b", "c", 0.5)]), ["a"])
    Spread(mean=1.75, stderr=0.0, exact=True)
    """
    check_graph(graph)
    shape, weights, ids, key = graph._shape, graph._weights, graph._seed_ids(seeds), new_key(rng)
    independent = is_independent(graph, model)
    if samples is None:
        value = (_exact_independent if independent else exact_spread)(shape, weights, ids)
        if value is not None:
            return Spread(value, 0.0, True)
        samples = min(_DEFAULT_SAMPLES, _DEFAULT_EDGE_VISITS // shape.m)
    samples = whole_number("samples", samples, least=1, most=10**8)
    sizes = (independent_sizes if independent else cascade_sizes)(shape, weights, ids, key, samples)
    stderr = float(sizes.std(ddof=1)) / math.sqrt(len(sizes)) if len(sizes) > 1 else math.inf
    return Spread(float(sizes.mean()), stderr, False)


def _exact_independent(shape: Shape, weights: Floats, seeds: Ints) -> float | None:
    table = exact_independent_table(shape, weights)
    return None if table is None else float(table.spreads(seeds[None])[0])
