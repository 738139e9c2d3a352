"""Thompson sampling, which the paper leaves open. This version is ours, and has no regret bound."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

import numpy as np

from ltviz.confidence.linalg import cholesky
from ltviz.confidence.sets import Sets, nearest_feasible
from ltviz.confidence.updates import UPDATES
from ltviz.errors import one_of
from ltviz.kernels import Floats, Ints, kernel, square
from ltviz.learners.base import Learner, Policy, Setting
from ltviz.learners.beliefs import Beliefs
from ltviz.learners.schedule import Planner, Schedule, affordable_growth, check_replan
from ltviz.oracles.offline import QUICK, SeedOracle

_NOISE = 0.6
"""A little above ½, the largest standard deviation that an outcome of 0 or 1 can have."""


@dataclass(frozen=True)
class ThompsonSampling(Learner):
    """Draw each w_v from N(ŵ_v + M_v⁻¹1, 0.6² M_v⁻¹), make it feasible, and ask the ordinary oracle.

    ŵ is shrunk towards 0, so a seed that is unlucky at first might never be tried again. M⁻¹1 shrinks it
    towards 1 instead, and fades as observations come in.

    `update` and `replan` are as for `LTLinUCB`.
    """

    _: KW_ONLY
    update: str = "paper"
    replan: float | None = None
    _assumes_thresholds: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
        one_of("The update", self.update, UPDATES)
        check_replan(self.replan)

    def _memory(self, setting: Setting) -> Beliefs:
        return Beliefs(setting, self.update, 0.0, None)

    def _policy(self, setting: Setting) -> Policy:
        return _Sampling(self, setting)


class _Sampling(Planner):
    memory: Beliefs

    def __init__(self, learner: ThompsonSampling, setting: Setting) -> None:
        self._setting, self.memory = setting, learner._memory(setting)
        self._oracle = SeedOracle(setting.shape, learner.n_seeds, cells=QUICK)
        growth = affordable_growth(self._oracle.seconds) if learner.replan is None else learner.replan
        self.schedule, self.alpha = Schedule(growth, setting.horizon), self._oracle.alpha
        how = self._oracle.method + ("" if self._oracle.exact else ", on samples")
        self.notes = (f"Ours, with no regret bound. Oracle: {how}.", str(self.schedule))

    def plan(self, t: int) -> Ints:
        key = self._setting.plan_key(t)
        return self._oracle.choose(draw_weights(self.memory.sets_for(t), key), key)


def draw_weights(sets: Sets, key: int) -> Floats:
    noise = np.random.default_rng(key % 2**63).normal(0, _NOISE, len(sets.center))
    drawn, weights = np.empty((2, len(noise)))
    _shape_noise(sets, noise, drawn, weights)
    return weights


@kernel
def _shape_noise(sets: Sets, noise: Floats, drawn: Floats, weights: Floats) -> None:
    """ŵ + M⁻¹1 + L·noise, where LLᵀ = M⁻¹, moved to the nearest feasible point."""
    for v in range(len(sets.radius)):
        first, last = sets.start[v], sets.start[v + 1]
        d = last - first
        for i in range(d):
            drawn[first + i] = sets.center[first + i]
            for j in range(d):
                sets.work[i, j] = sets.inverse[sets.block[v] + i * d + j]
                drawn[first + i] += sets.work[i, j]
        cholesky(sets.work, d)
        for i in range(d):
            for j in range(i + 1):
                drawn[first + i] += sets.work[i, j] * noise[first + j]
        matrix = square(sets.matrix, sets.block[v], d)
        nearest_feasible(matrix, drawn[first:last], weights[first:last], sets.work)
