"""The side of a run that knows the answers: Opt, and the expected spread of any seed set."""

from functools import cached_property, lru_cache

import numpy as np

from ltviz.diffusion.estimates import Sampler
from ltviz.diffusion.tables import SpreadTable
from ltviz.graph.model import Graph
from ltviz.kernels import Floats, Ints
from ltviz.oracles.offline import SeedOracle

# Every run on a graph is scored by the same samples, whatever its own rng.
_CHOICE_KEY, _TABLE_KEY = 0, 2
_MOST_REMEMBERED = 50_000
_CAREFUL_SETS = 4


class Judge:
    """No value that it gives comes from a sample that had a part in choosing Opt."""

    def __init__(self, graph: Graph, n_seeds: int, model: str) -> None:
        self._weights, self._cyclic = graph._weights, not graph._shape.acyclic
        self._oracle = SeedOracle(graph._shape, n_seeds, model=model, weights=graph._weights)
        self.optimum, self._effort = self._oracle.best(graph, _CHOICE_KEY)
        self._sampler = None if self.optimum.exact else Sampler(graph._shape, graph._weights, model)
        self._tags = np.random.default_rng(_CHOICE_KEY).integers(2**63, size=graph._shape.n)
        self.best_code = int(self.codes(graph._seed_ids(self.optimum.seeds)[np.newaxis])[0])
        self._known: dict[int, tuple[float, float]] = {}
        self._alone = np.full(graph._shape.n, np.nan)
        """The exact spreads of single seeds, as far as they are known. Most runs ask for nothing else."""

    @cached_property
    def table(self) -> SpreadTable:
        """For ranking very many sets. Unless it is exact, report a set's spread by `spreads`."""
        return self._oracle.table(self._weights, _TABLE_KEY)

    def spreads(self, sets: Ints) -> Floats:
        """r(S, w) for each row. Where it is sampled, a few rows are as sure as Opt, and many less so."""
        alone = self._sampler is None and sets.shape[1] == 1
        if alone and not np.isnan(values := self._alone[sets[:, 0]]).any():
            return values
        values = self.with_errors(sets)[0]
        if alone:
            self._alone[sets[:, 0]] = values
        return values

    def with_errors(self, sets: Ints) -> tuple[Floats, Floats]:
        """`spreads`, and their standard errors."""
        efforts = self.efforts(np.full(len(sets), 1 / max(1, len(sets))))
        return self.estimates(sets, self.labels(self.codes(sets), efforts), efforts)

    def efforts(self, shares: Floats) -> Ints:
        """The effort due to sets that make up these shares of a sum: Opt's, or a power of 4 below it."""
        due = np.clip(_CAREFUL_SETS * shares * self._effort, 1, self._effort)
        return np.asarray(4 ** ((np.frexp(due)[1] - 1) // 2), dtype=np.int64)

    def labels(self, codes: Ints, efforts: Ints) -> Ints:
        """A label for each estimate. A set has one for each effort, except Opt's own seeds."""
        return np.where(codes == self.best_code, codes, codes + efforts)

    def estimates(self, sets: Ints, labels: Ints, efforts: Ints) -> tuple[Floats, Floats]:
        """Each row's spread and its standard error. Rows with different labels have independent errors."""
        distinct, first, which = np.unique(labels, return_index=True, return_inverse=True)
        found = np.array([self._known.get(label, (np.nan, 0.0)) for label in distinct.tolist()]).reshape(
            -1, 2
        )
        found[distinct == self.best_code] = self.optimum.value, self.optimum.stderr
        new = np.isnan(found[:, 0])
        for effort in set(efforts[first[new]].tolist()):
            rows = new & (efforts[first] == effort)
            found[rows, 0], found[rows, 1] = self._value(sets[first[rows]], distinct[rows], effort)
        if len(self._known) < _MOST_REMEMBERED:  # Learners repeat themselves.
            self._known.update(zip(distinct[new].tolist(), map(tuple, found[new].tolist()), strict=True))
        return found[which, 0], found[which, 1]

    def codes(self, sets: Ints) -> Ints:
        """A 64-bit fingerprint of each row: the sum of its members' random tags. Padding adds nothing."""
        codes: Ints = np.sum(self._tags[sets], axis=1, where=sets >= 0)
        return codes

    def _value(self, sets: Ints, keys: Ints, effort: int) -> tuple[Floats, Floats]:
        if self._sampler is None:
            values = self.table.spreads(sets)
            if self._cyclic:  # Nodes that are alike add up the same paths in different orders.
                values[np.isclose(values, self.optimum.value, rtol=1e-13, atol=0)] = self.optimum.value
            return values, np.zeros(len(sets))
        return self._sampler.spreads(np.sort(sets), keys, effort)


@lru_cache(maxsize=8)
def judge(graph: Graph, n_seeds: int, model: str = "lt") -> Judge:
    return Judge(graph, n_seeds, model)
