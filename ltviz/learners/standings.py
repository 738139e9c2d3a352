"""What a race between learners needs: one η for all, and a verdict that respects the errors."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.run import new_setting
from ltviz.learners.study import Reading

_CONFIDENCE = 0.975
_SAMPLING_ERRORS = 2
_ROUNDING = 1e-9


class MeanRegret(NamedTuple):
    """One learner's regret at one round, as a mean over its runs."""

    mean: float
    stderr: float
    """From sampled spreads. Runs share those samples, so more runs do not shrink it."""
    run_stderr: float
    """From the differences between runs. It is 0 for a single run, which cannot show them."""


def alpha_beta(graph: Graph, learner: Learner, *, horizon: int = 10_000, model: str = "lt") -> float | None:
    """The share of the best that the learner's oracle is sure to reach. None where nothing is proved."""
    return learner._policy(new_setting(graph, learner, horizon, 0, model)).alpha


def common_eta(
    graph: Graph, learners: Iterable[Learner], *, horizon: int = 10_000, model: str = "lt"
) -> float:
    """The smallest αβ among `learners`, or 1 if none has one. Each one's theorem then still bounds it."""
    shares = (alpha_beta(graph, learner, horizon=horizon, model=model) for learner in learners)
    return min(filter(None, shares), default=1.0)


def mean_regret(readings: Sequence[Reading]) -> MeanRegret:
    """`readings` holds one reading from each run of a learner, all of the same round."""
    regrets = [reading.regret for reading in readings]
    stderr = float(np.mean([reading.regret_stderr for reading in readings]))
    return MeanRegret(float(np.mean(regrets)), stderr, _stderr(regrets))


def differ(first: Sequence[Reading], second: Sequence[Reading]) -> bool:
    """Whether two learners' mean regrets lie further apart than their errors explain, at about 95%.

    Runs with one `rng` meet the same thresholds, so they are compared in pairs.
    """
    from scipy.special import stdtrit  # Slow to import.

    by_rng = {reading.rng: reading.regret for reading in second}
    gaps = [reading.regret - by_rng[reading.rng] for reading in first]
    a, b = mean_regret(first), mean_regret(second)
    between_runs = stdtrit(len(gaps) - 1, _CONFIDENCE) * _stderr(gaps) if len(gaps) > 1 else 0.0
    # The two may share samples, so their errors are added whole, which allows for any correlation.
    margin = math.hypot(between_runs, _SAMPLING_ERRORS * (a.stderr + b.stderr))
    return abs(float(np.mean(gaps))) > margin + _ROUNDING * first[0].round


def leaders(readings: Mapping[str, Sequence[Reading]]) -> list[str]:
    """The learner with the least mean regret, and then all that it does not clearly beat."""
    best, *rest = sorted(readings, key=lambda label: mean_regret(readings[label]).mean)
    return [best, *(label for label in rest if not differ(readings[best], readings[label]))]


def _stderr(values: Sequence[float]) -> float:
    return float(np.std(values, ddof=1)) / math.sqrt(len(values)) if len(values) > 1 else 0.0
