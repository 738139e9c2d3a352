"""Run until something happens. Each event looks at one round, and answers with the step that shows it."""

import time
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from ltviz.diffusion.cascade import Cascade
from ltviz.learners.etc import Counts
from ltviz.learners.run import Run
from ltviz.learners.steps import FIRST_STEP, Step
from ltviz.learners.watch import Watch

Event = Callable[[int], Step | None]

EVENTS = ("seeds", "update", "commit", "escape", "figure1")

_AHEAD = 64


class Search:
    """For the first round after `after`, up to `last`, in which `event` happens. It can be done in slices."""

    def __init__(self, run: Run, event: Event, after: int, last: int | None = None) -> None:
        self.run, self._event, self.checked = run, event, after
        self.last = min(run.horizon, last or run.horizon)
        self.found: Step | None = None

    @property
    def over(self) -> bool:
        return self.found is not None or self.checked >= self.last

    def resume(self, deadline: float) -> None:
        """Go on until it is over, or until `time.monotonic()` passes `deadline`."""
        while not self.over:
            if self.run.round <= self.checked:
                self.run._reach(self.checked + min(_AHEAD, 1 + self.checked), deadline)
            self.checked += 1
            self.found = self._event(self.checked)
            if time.monotonic() > deadline:
                break


def seeds_change(run: Run) -> Event:
    def event(t: int) -> Step | None:
        if t == 1 or np.array_equal(run._history.seeds[t - 1], run._history.seeds[t - 2]):
            return None
        counts = run._policy.memory
        if isinstance(counts, Counts):
            return Step(3 if t <= counts.explore_rounds else 7)
        return Step(5)

    return event


def node_updated(run: Run, v: int) -> Event:
    name, counts = run._graph.nodes[v], run._policy.memory
    neighbors = run._graph.in_neighbors(name)

    def event(t: int) -> Step | None:
        if isinstance(counts, Counts):
            return Step(4, v) if t <= counts.explore_rounds and run.seeds(t)[0] in neighbors else None
        tau1, tau2 = run.cascade(t)._tau_range(name)
        return Step(16, v) if tau1 < tau2 else None

    return event


def truth_leaves(run: Run) -> Event:
    lost = lru_cache(maxsize=2)(Watch(run).lost)

    def event(t: int) -> Step | None:
        before = lost(t - 1)
        return next((Step(16, v) for v in lost(t) if v not in before), None)

    return event


def commits(run: Run) -> Event:
    counts = run._policy.memory
    assert isinstance(counts, Counts)
    return lambda t: Step(7) if t == counts.explore_rounds + 1 else None


def cascade_is(run: Run, cascade: Cascade) -> Event:
    """The same nodes turn active, at the same steps."""
    return lambda t: FIRST_STEP if np.array_equal(run.cascade(t)._step, cascade._step) else None
