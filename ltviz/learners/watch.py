"""One LT-LinUCB run, seen by someone who knows the truth."""

import math
import time
from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.kernels import Floats, Ints
from ltviz.learners.run import Run
from ltviz.oracles.optimist import Optimist


class Glimpse(NamedTuple):
    """One node's ellipsoid after some rounds, with its longest and shortest half-axis, and ‖ŵ − w‖."""

    round: int
    ellipsoid: Ellipsoid
    longest: float
    shortest: float
    error: float


def log_rounds(horizon: int, per_decade: int) -> list[int]:
    """From 0 to the horizon, on a log scale.

    >>> log_rounds(200, 2)
    [0, 1, 3, 10, 32, 100, 200]
    """
    powers = np.arange(np.ceil(per_decade * np.log10(horizon))) / per_decade
    return sorted({0, *np.round(10**powers).astype(int).tolist(), horizon})


class Watch:
    """`rounds` runs from 0 to the horizon on a log scale."""

    def __init__(self, run: Run) -> None:
        self.run, self.graph = run, run._graph
        self.rounds = log_rounds(run.horizon, 24)
        self._trails = defaultdict[int, list[Glimpse]](list)

    def follow(self, v: int, t: int, deadline: float = math.inf) -> None:
        """Play round t + 1, noting v's trail on the way, unless `time.monotonic()` passes `deadline`."""
        trail = self._trails[v]
        for past in self.rounds[len(trail) :]:
            if past > t or not self.run._reach(past + 1, deadline):
                break
            trail.append(self._glimpse(v, past))
            if time.monotonic() > deadline:
                return
        self.run._reach(t + 1, deadline)

    def followed(self, v: int, t: int) -> int:
        """The last round up to t that `follow` has made ready. -1 before it has begun."""
        noted = len(self._trails[v])
        if noted == len(self.rounds):
            return t
        return min(t, self.rounds[noted] - 1, self.run.round - (self.run.round < self.run.horizon))

    def trail(self, v: int, t: int) -> list[Glimpse]:
        """v at each of `rounds` before t, and at t."""
        trail = self._trails[v]
        trail += [self._glimpse(v, past) for past in self.rounds[len(trail) :] if past <= t]
        return [*(glimpse for glimpse in trail if glimpse.round < t), self._glimpse(v, t)]

    def next_seeds(self, t: int) -> Ints:
        """The seeds that the sets after t rounds lead to; at the horizon, the last ones."""
        return self.run._history.seeds_of(min(t + 1, self.run.round))

    def optimistic_point(self, v: int, t: int) -> Floats | None:
        """The w_v that makes the next seeds look best. None where it makes no difference to them."""
        seeds, sets = self.next_seeds(t), self.run._beliefs_after(t).sets_for(t + 1)
        if v not in self._optimist.reached(seeds):
            return None
        weights = self._optimist.ascend(sets, seeds, self.run._setting.plan_key(t + 1))[1]
        return weights[self.graph._shape.in_edges(v)]

    def optimistic_spread(self, seeds: Ints, t: int) -> float:
        """The most that the sets after t rounds allow `seeds` to be worth. A heuristic on cyclic graphs."""
        sets = self.run._beliefs_after(t).sets_for(t + 1)
        return self._optimist.best_weights(sets, seeds, self.run._setting.plan_key(t + 1))[0]

    def lost(self, t: int) -> list[int]:
        """The nodes whose true weights lie outside their ellipsoids after t rounds."""
        sets, (node, row, column) = self.run._beliefs_after(t).sets_for(t + 1), self._entries
        offset = self.graph._weights - sets.center
        squared = np.bincount(node, sets.matrix * offset[row] * offset[column], len(sets.radius))
        return list(map(int, np.flatnonzero(squared > sets.radius**2 * (1 + 1e-9) + 1e-24)))

    def _glimpse(self, v: int, t: int) -> Glimpse:
        name = self.graph.nodes[v]
        ellipsoid = self.run.confidence(name, t)
        axes, error = ellipsoid._semi_axes(), np.linalg.norm(ellipsoid.center - self.graph.in_weights(name))
        return Glimpse(t, ellipsoid, float(axes[0]), float(axes[-1]), float(error))

    @cached_property
    def _optimist(self) -> Optimist:
        return Optimist(self.graph._shape, len(self.run.optimum.seeds))

    @cached_property
    def _entries(self) -> tuple[Ints, Ints, Ints]:
        """For each entry of `Sets.matrix`: its node, and the edges of its row and its column."""
        shape, degrees = self.graph._shape, self.graph._shape.in_degrees()
        node = np.repeat(np.arange(shape.n), degrees**2)
        row, column = np.divmod(
            np.arange(len(node)) - (np.cumsum(degrees**2) - degrees**2)[node], degrees[node]
        )
        return node, shape.in_start[node] + row, shape.in_start[node] + column
