"""The ordinary oracle of influence maximization: the best seeds when the weights are known."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ltviz.diffusion.estimates import Sampler
from ltviz.diffusion.exact import exact_steps
from ltviz.diffusion.independent import exact_independent_steps, independent_table
from ltviz.diffusion.reverse import ReverseSample
from ltviz.diffusion.tables import MOST_PACKED_NODES, ExactTable, LargeDagTable, PackedSample, SpreadTable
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
from ltviz.oracles.second_look import MOST_SEEDS, second_look
from ltviz.randomness import Rng, new_key, scramble

METHODS = ("auto", "exhaustive", "greedy", "imm")

CAREFUL, QUICK = 2_000_000, 50_000
"""Sample sizes, in nodes that reverse walks visit: for a choice made once, and for one made often."""

# Costs are counted, not timed, so that the same problem always gets the same method.
_SECONDS_PER_STEP = 5e-9
_SECONDS_PER_CELL = 2e-9
_SECONDS_PER_WALKED_CELL = 4e-8
_SECONDS_PER_ROW = 1e-6
_MOST_EXACT_SECONDS = 2.0
_MOST_QUICK_STEPS = 10_000_000

# A sample is thin if its relative error is larger: for a set that is called the best, or for one greedy seed.
_BEST_ERROR, _GREEDY_ERROR = 0.004, 0.02

_IMM_NODES = 10_000  # From about here, greedy's fixed sample can be too thin to tell good seeds apart.


@dataclass(frozen=True)
class BestSeeds:
    """Seeds, their spread, and the method that found them.

    Unless it is `exact`, the seeds were chosen on one sample and are valued on another.
    """

    seeds: tuple[str, ...]
    value: float
    method: str
    exact: bool
    stderr: float = 0.0
    """The standard error of `value`."""


class SeedOracle:
    """Picks K seeds on one shape. The method and its cost are settled once, here.

    If it will be asked about one weighting only, pass those `weights`: paths that fade out then cost nothing.
    """

    def __init__(
        self,
        shape: Shape,
        n_seeds: int,
        method: str = "auto",
        cells: int = CAREFUL,
        model: str = "lt",
        weights: Floats | None = None,
    ) -> None:
        self._shape, self._n_seeds, self._cells = shape, n_seeds, max(cells, 20 * shape.n)
        self._model, self._independent, self._careful = model, model == "ic", cells >= CAREFUL
        if self._independent:
            steps = exact_independent_steps(shape)
        else:
            steps = exact_steps(shape, weights, np.inf if self._careful else _MOST_QUICK_STEPS)
        self.exact, self._large_dag = steps is not None, False
        if steps is None:
            self.seconds = self._cells * _SECONDS_PER_WALKED_CELL
            each = n_seeds * self._cells / shape.n * _SECONDS_PER_CELL
        elif shape.acyclic and shape.n * steps * _SECONDS_PER_STEP > _MOST_EXACT_SECONDS:
            self._large_dag = True
            self.seconds, each = 2 * n_seeds * (shape.n + shape.m) * _SECONDS_PER_STEP, _SECONDS_PER_ROW
        else:
            self.seconds, each = 0.0, n_seeds * steps * _SECONDS_PER_STEP

        everything = search_seconds(shape.n, n_seeds, each)
        if one_of("The method", method, METHODS) == "auto":
            method = "exhaustive" if n_seeds == 1 or everything <= 0.5 * cells / CAREFUL else "greedy"
            large = not self.exact and self._careful and shape.n >= _IMM_NODES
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
            return (LargeDagTable if self._large_dag else ExactTable)(self._shape, weights)
        sample, n = ReverseSample(self._shape, weights, key, self._cells), self._shape.n
        worth_packing = self._careful and self._n_seeds > 1 and n <= MOST_PACKED_NODES
        return PackedSample(sample, n) if worth_packing else sample

    def choose(self, weights: Floats, key: int) -> Ints:
        """The seeds, in rising order."""
        return self.search(weights, key)[0]

    def search(self, weights: Floats, key: int) -> tuple[Ints, str]:
        """`choose`, with the method that was used: IMM falls to greedy if its walks do not fit in memory."""
        if self.method == "imm":
            with suppress(TooManyWalks):
                return imm(self._shape, weights, self._n_seeds, key)[0], "imm"
        table, n = self.table(weights, key), self._shape.n
        if self.method == "exhaustive":
            seeds, method = contest(table.spreads, self._sets, key).seeds, "exhaustive"
        else:
            seeds, method = lazy_greedy(table.spreads, n, self._n_seeds, key), "greedy"
        if not self.exact and self._careful and self._n_seeds <= MOST_SEEDS:
            value = table.spreads(seeds[np.newaxis])[0]
            allowed = _BEST_ERROR if method == "exhaustive" else _GREEDY_ERROR / math.sqrt(self._n_seeds)
            if table.stderr(value) > allowed * value:
                singles = table.spreads(np.arange(n).reshape(n, 1))
                errors = np.sqrt(np.maximum(1, singles) / value) * table.stderr(value)
                sampler = Sampler(self._shape, weights, self._model)
                seeds = second_look(sampler, seeds, singles, errors, self._cells, scramble(key, -1))
        return seeds, method

    def best(self, graph: Graph, key: int) -> tuple[BestSeeds, int]:
        """The seeds under `graph`'s weights with their spread, and the `Sampler`'s effort that this took."""
        seeds, method = self.search(graph._weights, key)
        if self.exact:
            value, stderr, effort = (
                float(self.table(graph._weights, key).spreads(seeds[np.newaxis])[0]),
                0.0,
                1,
            )
        else:  # The sample that picked the seeds would flatter them.
            value, stderr, effort = Sampler(self._shape, graph._weights, self._model).settle(seeds, key + 1)
        return BestSeeds(graph._names(seeds), value, method, self.exact, stderr), effort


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
    key = new_key(rng)
    return SeedOracle(graph._shape, graph._seed_count(n_seeds), method, weights=graph._weights).best(
        graph, key
    )[0]
