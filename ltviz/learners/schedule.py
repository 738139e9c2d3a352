"""The rounds in which a learner plans afresh. They depend on the problem's size, never on the clock."""

import math
from abc import abstractmethod

import numpy as np

from ltviz.errors import finite_number
from ltviz.kernels import Ints
from ltviz.learners.base import Policy, repeated

_GROWTH_BY_SECONDS = ((1.5e-3, 0.01), (4e-3, 0.02), (1.2e-2, 0.05), (math.inf, 0.1))


class Schedule:
    """Plan in round 1, and again whenever t has grown by the share `growth`. 0 means every round."""

    def __init__(self, growth: float, horizon: int) -> None:
        self.growth = growth = float(growth)
        rounds = [1]
        while growth and rounds[-1] <= horizon:
            rounds.append(max(rounds[-1] + 1, min(horizon + 1, math.floor(rounds[-1] * (1 + growth)))))
        self._rounds = np.array(rounds)

    def span(self, t: int) -> range:
        """The rounds that share round t's plan. It is made in the first of them."""
        if not self.growth:
            return range(t, t + 1)
        following = self.plans(t)
        return range(self._rounds[following - 1], self._rounds[following])

    def plans(self, t: int) -> int:
        """How many plans are made in the first t rounds."""
        return int(np.searchsorted(self._rounds, t, side="right")) if self.growth else t

    def __str__(self) -> str:
        if not self.growth:
            return "It plans afresh in every round."
        return f"It plans afresh when t has grown by {100 * self.growth:g}%, and learns in every round."


def affordable_growth(seconds: float) -> float:
    """The growth that suits plans of about this cost."""
    return next(growth for most, growth in _GROWTH_BY_SECONDS if seconds <= most)


def check_replan(replan: float | None) -> None:
    if replan is not None:
        finite_number("replan", replan, least=0)


class Planner(Policy):
    """A policy that keeps its seeds from one plan to the next."""

    schedule: Schedule
    _seeds: Ints

    @abstractmethod
    def plan(self, t: int) -> Ints:
        """S_t, from the memory as it stands."""

    def choose(self, t: int, most: int) -> Ints:
        span = self.schedule.span(t)
        if t == span.start:
            self._seeds = self.plan(t)
        return repeated(self._seeds, min(most, span.stop - t))
