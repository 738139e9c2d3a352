"""One run's expected spreads, and the standard error that they give its regret.

An estimate's error repeats each time that it is used, so c uses add c²·stderr² to the variance. A set
therefore gets effort in proportion to its share of the rounds so far. That keeps regret about as sure as
Opt, whether a run plays one set or a million, and the work grows only with the logarithm of their number.
"""

import math

import numpy as np

from ltviz.kernels import Floats, Ints
from ltviz.learners.judge import Judge

_MOST_SETS = 50_000


class Scores:
    def __init__(self, judge: Judge, eta: float) -> None:
        self._judge, self._eta = judge, eta
        self._plays, self._uses = _Tally(_MOST_SETS), _Tally(math.inf)
        self._best_plays, self._variance = 0, 0.0

    def add(self, first: int, sets: Ints) -> tuple[Floats, Floats]:
        """For the rounds from `first` on: r(S_t, w), and the standard error of the regret up to t."""
        judge, t = self._judge, np.arange(first, first + len(sets))
        codes = judge.codes(sets)
        is_best = codes == judge.best_code
        plays, place = self._plays.add(codes)
        counted = place > 0
        # The first sets count as a large share, so that a run with few of them has them all sure.
        efforts = judge.efforts(np.where(counted, np.maximum(plays / t, 1 / np.maximum(1, place)), 0))
        # A set that is not counted gets a new estimate in each round.
        labels = judge.labels(np.where(counted | is_best, codes, codes + (t << 32)), efforts)
        spreads, errors = judge.estimates(sets, labels, efforts)

        uses = np.ones(len(sets))
        uses[counted] = self._uses.add(labels[counted])[0]
        growth = np.where(is_best, 0, (2 * uses - 1) * errors**2)
        growth[0] += self._variance
        variance, best_plays = np.cumsum(growth), self._best_plays + np.cumsum(is_best)
        self._variance, self._best_plays = variance[-1], best_plays[-1]
        # Opt's error cancels in the rounds that play its own seeds.
        return spreads, np.sqrt(variance + ((self._eta * t - best_plays) * judge.optimum.stderr) ** 2)


class _Tally:
    """Counts the first `most` distinct codes that it is shown."""

    def __init__(self, most: float) -> None:
        self._most = most
        self._seen: dict[int, tuple[int, int]] = {}

    def add(self, codes: Ints) -> tuple[Ints, Ints]:
        """For each entry: its code's count up to it, and its code's place from 1, or 0 if not counted."""
        distinct, first, which, counts = np.unique(codes, True, True, True)
        before, places = np.zeros((2, len(distinct)), dtype=np.int64)
        order, found = np.argsort(first), []
        for code, count in zip(distinct[order].tolist(), counts[order].tolist(), strict=True):
            fresh = len(self._seen) + 1 if len(self._seen) < self._most else 0
            times, place = self._seen.get(code, (0, fresh))
            found.append((times, place))
            if place:
                self._seen[code] = times + count, place
        before[order], places[order] = np.reshape(found, (-1, 2)).T
        times_now = np.empty(len(codes), dtype=np.int64)
        offsets = np.repeat(before - (np.cumsum(counts) - counts), counts)
        times_now[np.argsort(which, kind="stable")] = offsets + np.arange(1, len(codes) + 1)
        return times_now, places[which]
