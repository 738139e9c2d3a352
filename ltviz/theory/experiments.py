"""Two promises of the paper, put to many runs: Lemma 1's coverage, and Theorem 3's budgets.

Run i has rng i, so results repeat, and learners that are compared meet the same cascades. An experiment
yields its result so far after every run, so that it can be shown as it grows, or left off.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ltviz.confidence.radius import default_delta
from ltviz.errors import InputError, whole_number
from ltviz.graph.model import Graph, Node
from ltviz.kernels import Floats, Ints
from ltviz.learners.etc import OIMETC, default_budget
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run
from ltviz.oracles.offline import SeedOracle
from ltviz.theory.regret import gap_dependent_budget, gap_free_budget, gaps

_LOOKS = 25
_BUDGETS = 12

# Costs are counted, not timed, so that the same experiment is always accepted or always refused.
_SECONDS_PER_RUN = 5e-3
_SECONDS_PER_STEP = 2e-8
_SECONDS_PER_COVERAGE, _SECONDS_PER_BUDGET, _MOST_SECONDS = 4, 0.3, 60
_LONGEST_RUN_STEPS = 5_000_000
_RUNS_PER_COVERAGE, _RUNS_PER_BUDGET = range(10, 101), range(3, 61)


class Coverage(NamedTuple):
    """Shares of runs, so always sampled."""

    rounds: Ints
    inside: Floats
    """The ellipsoid held the true w_v after that round."""
    never_left: Floats
    """It did after that round and each of the earlier `rounds`. This is what `promised` is about."""
    promised: float | None
    """1 − δ. None for a constant radius, which promises nothing."""
    runs: int
    done: float
    """The share of the experiment that is finished."""


class Budget(NamedTuple):
    """OIM-ETC's regret at the horizon for one k: a mean over runs, so always sampled."""

    k: int
    regret: float
    stderr: float
    exploring: float
    """The part of `regret` that falls in the first nk rounds. It is the same in every run."""
    runs: int


class Sweep(NamedTuple):
    budgets: tuple[Budget, ...]
    """Those whose runs are all finished, by rising k."""
    done: float
    default: int
    gap_free: int
    gap_dependent: int | None
    """Theorem 3's two values. None where there are too many seed sets to find Δmin."""


def coverage(
    graph: Graph, learner: LTLinUCB, v: Node, *, horizon: int = 10_000, runs: int | None = None
) -> Iterator[Coverage]:
    """How often v's ellipsoid holds the truth, at rounds spaced evenly on a log scale. Pin the seeds.

    Unless `runs` is given there are 10 to 100, as the size allows. Long runs are left before the horizon.
    """
    if learner.seeds is None:
        raise InputError("Coverage is measured with pinned seeds, so that every run watches the same thing.")
    longest = round(_LONGEST_RUN_STEPS // (graph._shape.n + graph._shape.m), -3)
    if not longest:
        raise InputError("Many runs would take too long on a graph of this size.")
    last = min(horizon, longest)
    seconds = _run_seconds(graph, last)
    if runs is None:
        runs = _affordable(_SECONDS_PER_COVERAGE / seconds, _RUNS_PER_COVERAGE)
    _refuse_if_long(whole_number("The number of runs", runs, least=1) * seconds, horizon)
    rounds, truth = _log_spaced(last, _LOOKS), graph.in_weights(v)
    delta = learner.delta or default_delta(graph._shape.n, horizon)
    promised = 1 - delta if isinstance(learner.radius, str) else None
    inside = np.empty((runs, len(rounds)), dtype=np.bool_)
    for rng in range(runs):
        run = Run(graph, learner, horizon=horizon, rng=rng)
        for look, t in enumerate(rounds):
            run.advance(t - run.round)
            inside[rng, look] = run.confidence(v).contains(truth)
        seen = inside[: rng + 1]
        never_left = np.logical_and.accumulate(seen, axis=1).mean(axis=0)
        yield Coverage(np.array(rounds), seen.mean(axis=0), never_left, promised, len(seen), len(seen) / runs)


def budget_sweep(graph: Graph, n_seeds: int, *, horizon: int = 10_000) -> Iterator[Sweep]:
    """The budgets run from 1 to T/n, where the learner stops committing, and include the three named ones.

    A small budget is quick to try, and its regret comes from rare mistakes, so it gets the most runs.
    """
    n, oracle = graph._shape.n, SeedOracle(graph._shape, graph._seed_count(n_seeds)).seconds
    _refuse_if_long(_RUNS_PER_BUDGET[0] * (_BUDGETS * oracle + 4 * _run_seconds(graph, horizon)), horizon)
    default, free, found = default_budget(n, horizon), gap_free_budget(graph, horizon), gaps(graph, n_seeds)
    dependent = None if found is None else gap_dependent_budget(graph, horizon, found)
    tried = sorted({default, free, dependent or free, *_log_spaced(math.ceil(horizon / n), _BUDGETS)})
    costs = [oracle + _run_seconds(graph, min(horizon, n * k)) for k in tried]
    counts = [_affordable(_SECONDS_PER_BUDGET / cost, _RUNS_PER_BUDGET) for cost in costs]

    results: list[Budget] = []
    for k, runs in zip(tried, counts, strict=True):
        regrets, errors = np.empty((2, runs))
        for rng in range(runs):
            yield Sweep(tuple(results), (len(results) + rng / runs) / len(tried), default, free, dependent)
            exploring, regrets[rng], errors[rng] = _etc_regret(graph, OIMETC(n_seeds, budget=k), horizon, rng)
        # All runs are scored by the same samples, so those errors do not average out.
        stderr = math.hypot(regrets.std(ddof=1) / math.sqrt(runs), errors.mean())
        results.append(Budget(k, float(regrets.mean()), stderr, exploring, runs))
    yield Sweep(tuple(results), 1.0, default, free, dependent)


def _etc_regret(graph: Graph, learner: OIMETC, horizon: int, rng: int) -> tuple[float, float, float]:
    """After exploring; at the horizon; and the error that sampled spreads give the latter, or a little more.

    Once it has committed every round loses the same, so the rest are not played.
    """
    run = Run(graph, learner, horizon=horizon, rng=rng)
    explored, best = min(horizon, graph._shape.n * (learner.budget or 0)), run.optimum
    run.advance(explored + 1)
    exploring, error = float(run.regret[explored - 1]), float(run.regret_stderr[explored - 1])
    if explored == horizon or set(run.seeds(run.round)) == set(best.seeds):
        return exploring, exploring, error
    (spread,), (stderr,) = run._judge.with_errors(run._history.seeds_of(run.round)[np.newaxis])
    rest = horizon - explored
    return exploring, exploring + rest * (best.value - spread), error + rest * math.hypot(best.stderr, stderr)


def _log_spaced(last: int, count: int) -> list[int]:
    return sorted({round(x) for x in np.geomspace(1, last, count).tolist()})


def _run_seconds(graph: Graph, horizon: int) -> float:
    steps = whole_number("The horizon T", horizon, least=1, most=10**12) * (graph._shape.n + graph._shape.m)
    return _SECONDS_PER_RUN + steps * _SECONDS_PER_STEP


def _affordable(runs: float, allowed: range) -> int:
    return min(max(allowed[0], int(runs)), allowed[-1])


def _refuse_if_long(seconds: float, horizon: int) -> None:
    if seconds > _MOST_SECONDS:
        raise InputError(
            f"Many runs of {horizon:,} rounds would take too long on this graph. "
            "Take a shorter horizon T, or a smaller graph."
        )
