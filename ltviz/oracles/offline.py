"""The ordinary oracle of influence maximization: the best seeds when the weights are known."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ltviz.diffusion.exact import exact_steps
from ltviz.diffusion.independent import exact_independent_steps, independent_table
from ltviz.diffusion.reverse import ReverseSample
from ltviz.diffusion.sampling import cascade_sizes
from ltviz.diffusion.tables import MOST_PACKED_NODES, ExactTable, PackedSample, SpreadTable
from ltviz.errors import one_of
from ltviz.graph.model import Graph, check_graph
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints
from ltviz.oracles.imm import EPSILON, TooManyWalks, imm
from ltviz.oracles.search import (
    GREEDY_RATIO,
    all_sets,
    contest,
    lazy_greedy,
    refuse_long_search,
    search_seconds,
)
from ltviz.randomness import Rng, new_key

METHODS = ("auto", "exhaustive", "greedy", "imm")

CAREFUL, QUICK = 2_000_000, 50_000
"""Sample sizes, in nodes that reverse walks visit: for a choice made once, and for one made often."""

# Costs are counted, not timed, so that the same problem always gets the same method.
_SECONDS_PER_STEP = 5e-9
_SECONDS_PER_CELL = 2e-9
_SECONDS_PER_WALKED_CELL = 4e-8
_MOST_EXACT_SECONDS = 2.0

_IMM_NODES = 10_000  # From about here, greedy's fixed sample can be too thin to tell good seeds apart.


@dataclass(frozen=True)
class BestSeeds:
    """Seeds, their spread, and the method that found them. The spread is sampled unless it is `exact`."""

    seeds: tuple[str, ...]
    value: float
    method: str
    exact: bool
    stderr: float = 0.0
    """The standard error of `value`."""


class SeedOracle:
    """Picks K seeds on one shape, under any weights. The method and its cost are settled once, here."""

    def __init__(
        self, shape: Shape, n_seeds: int, method: str = "auto", cells: int = CAREFUL, model: str = "lt"
    ) -> None:
        self._shape, self._n_seeds, self._cells = shape, n_seeds, max(cells, 20 * shape.n)
        self._independent = model == "ic"
        steps = exact_independent_steps(shape) if self._independent else exact_steps(shape)
        self.exact = steps is not None and shape.n * steps * _SECONDS_PER_STEP <= _MOST_EXACT_SECONDS
        if steps is not None and self.exact:
            self.seconds, each = 0.0, n_seeds * steps * _SECONDS_PER_STEP
        else:
            self.seconds = self._cells * _SECONDS_PER_WALKED_CELL
            each = n_seeds * self._cells / shape.n * _SECONDS_PER_CELL

        everything = search_seconds(shape.n, n_seeds, each)
        if one_of("The method", method, METHODS) == "auto":
            method = "exhaustive" if n_seeds == 1 or everything <= 0.5 * cells / CAREFUL else "greedy"
            large = not self.exact and cells >= CAREFUL and shape.n >= _IMM_NODES
            if method == "greedy" and large and not self._independent:  # IMM samples LT's reverse walks.
                method = "imm"
        if method == "exhaustive":
            refuse_long_search(shape.n, n_seeds, each)
            self._sets = all_sets(shape.n, n_seeds)
        self.method = method
        self.seconds += everything if method == "exhaustive" else shape.n * each

    @property
    def alpha(self) -> float | None:
        """The paper's αβ: the share of the optimum that is proved, times the chance that the proof holds.

        None where the choice rests on a sample whose size proves nothing.
        """
        if self.method == "imm":
            return (GREEDY_RATIO - EPSILON) * (1 - 1 / self._shape.n)
        if not self.exact:
            return None
        return 1.0 if self.method == "exhaustive" or self._n_seeds == 1 else GREEDY_RATIO

    def table(self, weights: Floats, key: int) -> SpreadTable:
        if self._independent:
            return independent_table(self._shape, weights, key, self._cells)
        if self.exact:
            return ExactTable(self._shape, weights)
        sample, n = ReverseSample(self._shape, weights, key, self._cells), self._shape.n
        worth_packing = self._cells >= CAREFUL and self._n_seeds > 1 and n <= MOST_PACKED_NODES
        return PackedSample(sample, n) if worth_packing else sample

    def choose(self, weights: Floats, key: int, table: SpreadTable | None = None) -> Ints:
        """The seeds, in rising order. Pass the `table` of these weights if it is at hand."""
        return self.search(weights, key, table)[0]

    def search(self, weights: Floats, key: int, table: SpreadTable | None = None) -> tuple[Ints, str]:
        """`choose`, with the method that was used: IMM falls to greedy if its walks do not fit in memory."""
        if self.method == "imm":
            with suppress(TooManyWalks):
                return imm(self._shape, weights, self._n_seeds, key)[0], "imm"
        weigh = (table or self.table(weights, key)).spreads
        if self.method == "exhaustive":
            return contest(weigh, self._sets, key).seeds, "exhaustive"
        return lazy_greedy(weigh, self._shape.n, self._n_seeds, key), "greedy"


def best_seeds(graph: Graph, n_seeds: int, *, method: str = "auto", rng: Rng = None) -> BestSeeds:
    """The `n_seeds` nodes with the largest spread.

    "exhaustive" tries every set, and refuses if there are too many. "greedy" reaches at least 1 − 1/e of
    the optimum. "imm" is greedy on a sample large enough to prove 1 − 1/e − 0.1 with probability 1 − 1/n,
    and falls to "greedy" if that sample does not fit in memory. "auto" tries every set if that is quick,
    and otherwise takes "greedy", or "imm" on a large graph.

    >>> from ltviz import example
    >>> best = best_seeds(example("figure1"), 1)
    >>> best.seeds, round(best.value, 3), best.method
    (('s',), 5.129, 'exhaustive')
    """
    check_graph(graph)
    shape, weights, key = graph._shape, graph._weights, new_key(rng)
    oracle = SeedOracle(shape, graph._seed_count(n_seeds), method)
    seeds, used = oracle.search(weights, key)
    stderr = 0.0
    if oracle.exact:
        value = oracle.table(weights, key).spreads(seeds[np.newaxis])[0]
    else:  # Fresh cascades: the sample that picked the seeds would flatter them.
        sizes = cascade_sizes(shape, weights, seeds, key + 1, max(1_000, 20_000_000 // shape.m))
        value, stderr = sizes.mean(), float(sizes.std(ddof=1) / np.sqrt(len(sizes)))
    return BestSeeds(graph._names(seeds), float(value), used, oracle.exact, stderr)
