"""The side of a run that keeps the score: Opt, and the expected spread of whatever is played."""

from functools import lru_cache

import numpy as np

from ltviz.graph.model import Graph
from ltviz.kernels import Floats, Ints
from ltviz.oracles.offline import BestSeeds, SeedOracle

_KEY = 0  # Every run on a graph is scored by the same sample, whatever its own rng.
_MOST_REMEMBERED = 50_000


class Judge:
    def __init__(self, graph: Graph, n_seeds: int, model: str) -> None:
        oracle = SeedOracle(graph._shape, n_seeds, model=model)
        self.table = oracle.table(graph._weights, _KEY)
        seeds, method = oracle.search(graph._weights, _KEY, self.table)
        value = float(self.table.spreads(seeds[np.newaxis])[0])
        self.optimum = BestSeeds(
            graph._names(seeds), value, method, self.table.exact, self.table.stderr(value)
        )
        self._tags = np.random.default_rng(_KEY).integers(2**63, size=graph._shape.n)
        self._known: dict[int, float] = {}

    def spreads(self, sets: Ints) -> Floats:
        """r(S, w) for each row. Learners repeat themselves, so each distinct set is valued once."""
        codes, first, which = np.unique(self.codes(sets), return_index=True, return_inverse=True)
        values = np.array([self._known.get(code, np.nan) for code in codes.tolist()])
        if (new := np.isnan(values)).any():
            values[new] = self.table.spreads(sets[first[new]])
            if len(self._known) < _MOST_REMEMBERED:
                self._known.update(zip(codes[new].tolist(), values[new].tolist(), strict=True))
        return values[which]

    def codes(self, sets: Ints) -> Ints:
        """A 64-bit fingerprint of each row: the sum of its members' random tags. Padding adds nothing."""
        codes: Ints = np.sum(self._tags[sets], axis=1, where=sets >= 0)
        return codes


@lru_cache(maxsize=8)
def judge(graph: Graph, n_seeds: int, model: str = "lt") -> Judge:
    return Judge(graph, n_seeds, model)
