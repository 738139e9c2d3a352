"""A race: every learner, several times over, on the same thresholds. Regret and several lessons show one."""

import logging
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from itertools import chain, product
from operator import itemgetter
from statistics import fmean

import pandas as pd

from ltviz.draw.charts import Chart, Row
from ltviz.draw.race_charts import WIDE, regret_spec
from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.custom import Custom, CustomPolicy
from ltviz.learners.etc import OIMETC
from ltviz.learners.failures import Failure, cause_of
from ltviz.learners.judge import judge
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run, seed_count
from ltviz.learners.standings import common_eta
from ltviz.learners.study import Reading, Trial, even_marks, marks, tidy
from ltviz.reels.reel import Bar, Reel, Task
from ltviz.scenario.own_learners import file_of
from ltviz.theory import regret as theory
from ltviz.theory.scope import outside_theorem2

AT_THE_HORIZON = "A bound holds at the horizon that a learner is set up for, so compare at the right edge."

_STOPS = 300
_MOST_ROUNDS = 20_000_000
"""Over all runs, times K. Each round is remembered, so this bounds a visitor's memory."""


class Race:
    """`scaled` measures all learners against one η·Opt, where η is the smallest of their oracles' αβ.

    A user's learner that fails in any of its runs is out from that round on, and the rest race on.
    """

    def __init__(
        self,
        graph: Graph,
        entries: tuple[tuple[str, Learner], ...],
        horizon: int,
        rngs: range,
        *,
        scaled: bool = False,
        model: str = "lt",
    ) -> None:
        self.graph, self.learners, self.horizon, self.rngs = graph, dict(entries), horizon, rngs
        total = horizon * len(rngs) * sum(learner.n_seeds for learner in self.learners.values())
        if total > _MOST_ROUNDS:
            raise InputError(
                f"T × K × learners × repetitions is {total:,}, and the app holds at most {_MOST_ROUNDS:,}. "
                "Lower one of them, or use ltviz.compare from Python."
            )
        self.labels, self.marks = tuple(self.learners), marks(horizon)
        ours = [learner for _, learner in entries if not isinstance(learner, Custom)]
        self.eta = common_eta(graph, ours, horizon=horizon, model=model) if scaled else 1.0
        self.trials: dict[str, list[Trial]] = {label: [] for label in self.labels}
        self._failures: dict[str, list[Failure]] = {label: [] for label in self.labels}
        for (label, learner), rng in product(entries, rngs):
            try:
                run = Run(graph, learner, horizon=horizon, rng=rng, eta=self.eta, model=model)
                self.trials[label].append(Trial(label, rng, run))
            except BaseException as error:
                self._fail(label, 0, rng, error)
        self.optimum = judge(graph, seed_count(graph, entries[0][1]), model).optimum
        self._all = [trial for trials in self.trials.values() for trial in trials]
        self._means: list[list[Row]] = []

    def tasks(self, t: int) -> list[Task]:
        return [partial(self._play, trial, goal) for trial, goal in self._behind(t)]

    def reached(self, t: int) -> int:
        """The last round up to t that all runs have played, but for those that are out."""
        return min([t, self.horizon, *(trial.run.round for trial, _ in self._behind(t))])

    def failure(self, label: str, t: int) -> Failure | None:
        """The first, if that came by round t."""
        return min((failure for failure in self._failures[label] if failure.round <= t), default=None)

    def racing(self, t: int) -> list[str]:
        """The learners that are not out after t rounds."""
        return [label for label in self.labels if not self.failure(label, t)]

    def last_round(self, label: str, t: int) -> int:
        """t, or the last round that the learner finished before it went out."""
        failure = self.failure(label, t)
        return max(0, failure.round - 1) if failure else t

    def first_run(self, label: str) -> Run:
        return self.trials[label][0].run

    def readings(self, label: str, t: int) -> list[Reading]:
        """One from each run, after t ≥ 1 rounds. Between marks, spreads and error are the last mark's."""
        last = bisect_right(self.marks, t) - 1
        return [
            trial.readings[last]._replace(
                round=t,
                regret=float(trial.run.regret[t - 1]),
                regret_stderr=float(trial.run.regret_stderr[t - 1]),
            )
            for trial in self.trials[label]
        ]

    def means(self, t: int) -> list[Row]:
        """For each learner at each mark up to t: the means over its runs, and their least and most regret."""
        count = bisect_right(self.marks, t)
        self._means += map(self._means_at, self.marks[len(self._means) : count])
        return [row for rows in self._means[:count] for row in rows]

    def regret_chart(
        self, t: int, *, name: str = "regret", bounds: bool = False, size: tuple[int, int] = WIDE
    ) -> Chart:
        between = {min(t, self.commit or t), t}.difference([0, *self.marks])  # A curve bends at the commit.
        rows = sorted(chain(self.means(t), *map(self._means_at, between)), key=itemgetter("round"))
        rows = [{key: row[key] for key in ("learner", "round", "regret", "low", "high")} for row in rows]
        limits = self.bounds if bounds else {}
        fixed = [
            {"learner": label, "round": at, "regret": value}
            for label, values in limits.items()
            for at, value in zip(self.marks, values, strict=True)
        ]
        caption = [f"{self.graph.name}, after {t:,} rounds. Lower and flatter is better.", self.legend]
        caption += [AT_THE_HORIZON] * (len(limits) > 1)
        spec = regret_spec(self.labels, commit=self.commit, bounds=tuple(limits), size=size)
        return Chart(name, "Regret chart", spec, [*fixed, *rows], caption, partial(self.summary, t, fixed))

    @property
    def legend(self) -> str:
        """What the lines and bands of its regret chart mean."""
        against = "" if self.eta == 1 else f" Regret is against {self.eta:.3g}·Opt."
        sampled = "" if self.optimum.exact else " Spreads are sampled."
        runs = (
            f"A line is the mean of {len(self.rngs)} runs, and its band runs from the lowest to the highest."
        )
        return (runs if len(self.rngs) > 1 else "A line is one run.") + against + sampled

    def table(self, t: int) -> pd.DataFrame:
        """Every run's readings up to t, as `compare` gives them."""
        runs = (trial.readings_to(self.last_round(trial.label, t)) for trial in self._all)
        return tidy(reading for readings in runs for reading in readings).assign(graph=self.graph.name)

    def summary(self, t: int, more: Sequence[Row] = ()) -> pd.DataFrame:
        """For a chart's CSV: the means of `table` in full, the least and most regret, and `more` rows."""
        runs = self.table(t).groupby(["learner", "round"], sort=False)
        means = runs[["regret", "spread", "realised_spread", "error"]].mean()
        found = means.join(runs["regret"].agg(low="min", high="max")).reset_index()
        return pd.concat([found, pd.DataFrame(more)]) if more else found

    @cached_property
    def commit(self) -> int | None:
        """The last round in which OIM-ETC explores, if it races and commits."""
        rounds = (budget * len(self.graph.nodes) for budget in self._budgets)
        return next((t for t in rounds if t < self.horizon), None)

    @cached_property
    def bounds(self) -> dict[str, list[float]]:
        """At each mark: T·Opt, and those of the paper's bounds that cover a learner of this race."""
        graph, at, best = self.graph, self.marks, self.optimum
        found = {"T · Opt": theory.trivial_bound(best.value, at, exact=best.exact)}
        if None in self._outside_theorem2:
            found["Theorem 2's bound"] = theory.linucb_bound(graph, len(best.seeds), at)
        budgets = self._budgets if self._etc_has_a_guarantee else []
        if theory.gap_free_budget(graph, self.horizon) in budgets:
            found["Theorem 3, gap-free"] = theory.gap_free_bound(graph, at)
        gaps = theory.gaps(graph, len(best.seeds)) if budgets else None
        if gaps and theory.gap_dependent_budget(graph, self.horizon, gaps) in budgets:
            found["Theorem 3, gap-dependent"] = theory.gap_dependent_bound(graph, at, gaps)
        return {
            name + " (approximate)" * (not b.exact): list(map(float, b.values)) for name, b in found.items()
        }

    @cached_property
    def bounds_left_out(self) -> list[str]:
        """Why a theorem's bound is not drawn, although its algorithm races."""
        reasons = self._outside_theorem2
        unmet = self._budgets and not any(name.startswith("Theorem 3") for name in self.bounds)
        theorem3 = (
            "Theorem 3 is about OIM-ETC with one of its own two budgets."
            if self._etc_has_a_guarantee
            else "Theorem 3 needs an oracle that is sure to reach the share of Opt that regret is against."
        )
        return [*([] if None in reasons else filter(None, reasons[:1])), *[theorem3] * bool(unmet)]

    @property
    def _etc_has_a_guarantee(self) -> bool:
        """Whether OIM-ETC's oracle has an αβ of at least η. One that chooses on samples has none."""
        labels = (label for label, learner in self.learners.items() if isinstance(learner, OIMETC))
        return all((self.first_run(label)._policy.alpha or 0) >= self.eta for label in labels)

    @cached_property
    def _outside_theorem2(self) -> list[str | None]:
        linucbs = (learner for learner in self.learners.values() if isinstance(learner, LTLinUCB))
        return [outside_theorem2(self.graph, each, horizon=self.horizon, eta=self.eta) for each in linucbs]

    @property
    def _budgets(self) -> list[int]:
        return [each.budget for each in self.learners.values() if isinstance(each, OIMETC) and each.budget]

    def _means_at(self, t: int) -> list[Row]:
        return [_mean(self.readings(label, t)) for label in self.racing(t)]

    def _behind(self, t: int) -> list[tuple[Trial, int]]:
        """Each run that has rounds to play, and up to which. Beside a failed one, it might fail sooner."""
        behind = []
        for trial in self._all:
            failures = self._failures[trial.label]
            goal = min([t, self.horizon, *(failure.round for failure in failures)])
            if trial.run.round < goal and all(failure.rng != trial.rng for failure in failures):
                behind.append((trial, goal))
        return behind

    def _play(self, trial: Trial, t: int, deadline: float) -> None:
        try:
            trial.reach(t, deadline)
        except BaseException as error:  # A user's code can raise anything, even SystemExit.
            policy = trial.run._policy
            self._fail(trial.label, policy.round if isinstance(policy, CustomPolicy) else 0, trial.rng, error)

    def _fail(self, label: str, t: int, rng: int, error: BaseException) -> None:
        """A fault in one of our own learners is raised again."""
        learner = self.learners[label]
        if not isinstance(learner, Custom):
            raise error
        if not self._failures[label]:
            logging.getLogger(__name__).error("%s failed.", label, exc_info=error)
        self._failures[label].append(Failure(t, rng, cause_of(error, file_of(learner))))


class RaceReel(Reel):
    """Plays the races that were entered with `race_of`, in step."""

    fields = ("raced",)
    pace = 32
    autoplay = True

    def race_of(self, learners: Mapping[str, Learner], *, scaled: bool = False, model: str = "lt") -> Race:
        horizon, rng = self.scenario.horizon, self.scenario.rng
        rngs = range(rng, rng + self.scenario.repetitions)
        return self.share(
            Race, self.graph, tuple(learners.items()), horizon, rngs, scaled=scaled, model=model
        )

    def tasks(self, position: int) -> Sequence[Task]:
        return [task for race in self._races for task in race.tasks(position)]

    def bar(self, position: int) -> Bar:
        """At the round that all races have reached on their way to `position`."""
        t = min(race.reached(position) for race in self._races)
        return Bar(t, self._stops, f"t = {t:,} of {self.scenario.horizon:,}")

    @property
    def _races(self) -> list[Race]:
        return [race for race in self.shared if isinstance(race, Race)]

    @cached_property
    def _stops(self) -> list[int]:
        return [0, *even_marks(self.scenario.horizon, _STOPS)]


def _mean(readings: Sequence[Reading]) -> Row:
    """Rounded well below what a chart shows, to keep reels light."""
    regrets = [reading.regret for reading in readings]
    return {
        "learner": readings[0].learner,
        "round": readings[0].round,
        "regret": round(fmean(regrets), 3),
        "low": round(min(regrets), 3),
        "high": round(max(regrets), 3),
        "spread": round(fmean(reading.spread for reading in readings), 4),
        "realised": round(fmean(reading.realised_spread for reading in readings), 4),
        "error": round(fmean(reading.error for reading in readings), 6),
    }
