"""One run's expected spreads, and the standard error that they give its regret.

An estimate's error repeats each time that it is used, so c uses add c²·stderr² to the variance. A set
therefore gets effort in proportion to its share of the rounds so far. That keeps regret about as sure as
Opt, whether a run plays one set or a million, and the work grows only with the logarithm of their number.
"""

import numpy as np
from numpy.typing import NDArray

from ltviz.kernels import Floats, Ints
from ltviz.learners.judge import Judge

_MOST_SETS = 50_000
"""Later sets are not counted: each round that plays one gets an estimate of its own."""

_EFFORTS = 16


class Scores:
    def __init__(self, judge: Judge, eta: float) -> None:
        self._judge, self._eta = judge, eta
        self._places: dict[int, int] = {}
        self._plays = np.zeros(_MOST_SETS, dtype=np.int32)
        self._uses = np.zeros(_MOST_SETS * _EFFORTS, dtype=np.int32)
        self._best_plays, self._variance = 0, 0.0

    def add(self, first: int, sets: Ints) -> tuple[Floats, Floats]:
        """For the rounds from `first` on: r(S_t, w), and the standard error of the regret up to t."""
        judge, t = self._judge, np.arange(first, first + len(sets))
        codes = judge.codes(sets)
        is_best, places = codes == judge.best_code, self._place(codes)
        counted = places < _MOST_SETS
        places = places[counted]
        shares, uses = np.zeros(len(sets)), np.ones(len(sets))
        # The first sets count as a large share, so that a run with few of them has them all sure.
        shares[counted] = np.maximum(_count_up(self._plays, places) / t[counted], 1 / (places + 1))
        efforts = judge.efforts(shares)
        labels = judge.labels(np.where(counted | is_best, codes, codes + (t << 32)), efforts)
        spreads, errors = judge.estimates(sets, labels, efforts)

        uses[counted] = _count_up(self._uses, places * _EFFORTS + np.frexp(efforts[counted])[1] // 2)
        growth = np.where(is_best, 0, (2 * uses - 1) * errors**2)
        growth[0] += self._variance
        variance, best_plays = np.cumsum(growth), self._best_plays + np.cumsum(is_best)
        self._variance, self._best_plays = variance[-1], best_plays[-1]
        # Opt's error cancels in the rounds that play its own seeds.
        return spreads, np.sqrt(variance + ((self._eta * t - best_plays) * judge.optimum.stderr) ** 2)

    def _place(self, codes: Ints) -> Ints:
        """Number the sets from 0, in the order of their first plays."""
        places = np.array([self._places.setdefault(code, len(self._places)) for code in codes.tolist()])
        while len(self._places) > _MOST_SETS:
            self._places.popitem()
        return places


def _count_up(counts: NDArray[np.int32], items: Ints) -> Ints:
    """Add `items` to `counts` one by one, and return each one's count as it then stood."""
    order = np.argsort(items, kind="stable")
    ranked, found = items[order], np.empty_like(items)
    found[order] = counts[ranked] + np.arange(1, len(items) + 1) - np.searchsorted(ranked, ranked)
    np.maximum.at(counts, items, found.astype(np.int32))
    return found
