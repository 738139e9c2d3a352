"""A race: every chosen learner, several times over, kept level with each other."""

import time
from functools import cached_property

import pandas as pd

from ltviz.errors import InputError
from ltviz.graph.formats import spreadsheet_safe
from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.etc import OIMETC
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run
from ltviz.learners.study import Trial, even_marks, marks, tidy
from ltviz.scenario.model import RACERS
from ltviz.scenario.racers import learner_of
from ltviz.theory import regret as theory
from ltviz.ui import crowd, state
from ltviz.ui.rounds import round_bar
from ltviz.ui.work import kept, time_slice

_SLICE_SECONDS = 0.03
_DRAWING_SECONDS = 0.04
_MOST_ROUNDS = 20_000_000
"""Over all runs, times K. Each round is remembered, so this bounds a visitor's memory."""


class Race:
    """`rounds` are the stops of the transport bar, and `shown` is the round that `reach` last returned."""

    def __init__(
        self,
        graph: Graph,
        learners: dict[str, Learner],
        horizon: int,
        rngs: range,
        scaled: bool,
        model: str = "lt",
    ) -> None:
        total = horizon * len(rngs) * sum(learner.n_seeds for learner in learners.values())
        if total > _MOST_ROUNDS:
            raise InputError(
                f"T × K × learners × repetitions is {total:,}, and the app holds at most {_MOST_ROUNDS:,}. "
                "Lower one of them, or use ltviz.compare from Python."
            )
        self.graph, self.learners, self.horizon = graph, learners, horizon
        self.rounds = [0, *even_marks(horizon)]
        self.trials = []
        for label, learner in learners.items():
            eta = (Run(graph, learner, horizon=horizon, model=model)._policy.alpha or 1.0) if scaled else 1.0
            self.trials += [
                Trial(label, rng, Run(graph, learner, horizon=horizon, rng=rng, eta=eta, model=model))
                for rng in rngs
            ]
        self.shown, self._wanted, self._level, self._stride = 0, 0, 0, 1

    def reach(self, t: int) -> int:
        """Work towards round t for one slice of time. Returns the round up to t that all have reached."""
        self._work(t, _SLICE_SECONDS)
        self.shown, self._wanted = min(t, self._level), t
        return self.shown

    def work_on(self) -> None:
        """Use the time in which the browser draws what it was just sent, unless others are waiting."""
        if not crowd.rest():
            self._work(self._wanted, _DRAWING_SECONDS)

    def _work(self, t: int, seconds: float) -> None:
        if self._level < t:
            with time_slice(seconds) as deadline:
                while self._level < t and time.monotonic() < deadline:
                    self._advance(t, deadline)

    def _advance(self, t: int, deadline: float) -> None:
        """One stride for all. It adapts to fill about a slice, so that curves grow in every picture."""
        start, goal = time.monotonic(), min(t, self._level + self._stride)
        if all(trial.reach(goal, deadline) for trial in self.trials):
            self._level = goal
            if time.monotonic() - start < _SLICE_SECONDS / 3 and goal < t:
                self._stride *= 2
        elif deadline - start > _SLICE_SECONDS * 2 / 3:
            self._stride = max(1, self._stride // 2)

    @property
    def progress(self) -> float:
        return sum(trial.run.round for trial in self.trials) / (self.horizon * len(self.trials))

    def readings(self, t: int) -> pd.DataFrame:
        return tidy(reading for trial in self.trials for reading in trial.readings_to(t))

    def csv(self, t: int) -> str:
        return str(self.readings(t).assign(graph=spreadsheet_safe(self.graph.name)).to_csv(index=False))

    def first_run(self, label: str) -> Run:
        return next(trial.run for trial in self.trials if trial.label == label)

    @property
    def commit(self) -> int | None:
        """The last round in which OIM-ETC explores, if it races and commits."""
        budgets = [learner.budget or 0 for learner in self.learners.values() if isinstance(learner, OIMETC)]
        return next(
            (k * self.graph._shape.n for k in budgets if k * self.graph._shape.n < self.horizon), None
        )

    @cached_property
    def bounds(self) -> pd.DataFrame:
        """The paper's bounds for the learners at hand, as further rows for the regret chart."""
        at, best = marks(self.horizon), self.trials[0].run.optimum
        found = {"T · Opt": theory.trivial_bound(best.value, at, exact=best.exact)}
        if any(isinstance(learner, LTLinUCB) for learner in self.learners.values()):
            found["Theorem 2's bound"] = theory.linucb_bound(self.graph, len(best.seeds), at)
        if any(isinstance(learner, OIMETC) for learner in self.learners.values()):
            found["Theorem 3, gap-free"] = theory.gap_free_bound(self.graph, at)
            if gaps := theory.gaps(self.graph, self.trials[0].run._learner.n_seeds):
                found["Theorem 3, gap-dependent"] = theory.gap_dependent_bound(self.graph, at, gaps)
        return pd.concat(
            pd.DataFrame(
                {
                    "learner": name + ("" if bound.exact else " (approximate)"),
                    "round": at,
                    "regret": bound.values,
                }
            )
            for name, bound in found.items()
        )


def current_race() -> Race:
    scenario, graph = state.scenario(), state.scene().graph
    if not scenario.racers:
        raise InputError("Choose at least one learner.")
    learners = {RACERS[name].label: learner_of(name, scenario, graph) for name in scenario.racers}
    return race_of(learners, scaled=scenario.scaled)


def race_of(learners: dict[str, Learner], *, scaled: bool = False, model: str = "lt") -> Race:
    """This visitor's race on the page's graph."""
    scenario, graph = state.scenario(), state.scene().graph
    rest = scenario.horizon, range(scenario.rng, scenario.rng + scenario.repetitions), scaled, model
    return kept("race", (graph, tuple(learners.items()), rest), lambda: Race(graph, learners, *rest))


def play(*races: Race) -> int:
    """The transport bar, for races with one horizon. Returns the round that all of them have reached."""
    rounds = races[0].rounds
    wanted = min(state.scene().raced, rounds[-1])
    t = min(race.reach(wanted) for race in races)
    round_bar("raced", rounds, wanted, t, f"t = {t:,} of {rounds[-1]:,}", autoplay=True)
    return t
