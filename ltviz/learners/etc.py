"""OIM-ETC, the paper's Algorithm 2: explore, then commit."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np

from ltviz.errors import whole_number
from ltviz.graph.shape import Shape
from ltviz.graph.weights import scaled_down
from ltviz.kernels import Floats, Ints
from ltviz.learners.base import Feedback, Learner, Memory, Policy, Setting, Snapshot, repeated
from ltviz.oracles.offline import SeedOracle


@dataclass(frozen=True)
class OIMETC(Learner):
    """Seed each node alone `budget` times, estimate every edge from the first step, and then commit.

    The default budget is ours: ⌊(T/n)^(2/3)⌋, which has the order in T of Theorem 3's, but commits within
    the horizon whenever T > n.
    """

    _: KW_ONLY
    budget: int | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.budget is not None:
            whole_number("The budget k", self.budget, least=1)

    def _memory(self, setting: Setting) -> "Counts":
        return Counts(setting.shape, int(self.budget or default_budget(setting.shape.n, setting.horizon)))

    def _policy(self, setting: Setting) -> Policy:
        return ExploreThenCommit(self._memory(setting), self.n_seeds, setting)


def default_budget(n: int, horizon: int) -> int:
    return max(1, int((horizon / n) ** (2 / 3) + 1e-9))


class Counts(Memory):
    """How often each node was the seed, and how often each edge's target followed at τ = 1."""

    def __init__(self, shape: Shape, budget: int) -> None:
        self._shape, self.budget = shape, budget
        self.explore_rounds = shape.n * budget
        self.turns, self.hits = np.zeros(shape.n, dtype=np.int64), np.zeros(shape.m, dtype=np.int64)
        self._edge_codes = shape.target * shape.n + shape.source

    def observe(self, feedback: Feedback) -> None:
        """Line 4."""
        start = feedback.start[: max(0, min(feedback.rounds, self.explore_rounds - feedback.first + 1)) + 1]
        seeds = feedback.node[start[:-1]]
        followed = feedback.step[: start[-1]] == 1
        u, v = np.repeat(seeds, np.diff(start))[followed], feedback.node[: start[-1]][followed]
        np.add.at(self.turns, seeds, 1)
        np.add.at(self.hits, np.searchsorted(self._edge_codes, v * self._shape.n + u), 1)

    def estimate(self) -> Floats:
        """Line 6, over the turns that each node has had so far."""
        return np.divide(self.hits, np.maximum(1, self.turns[self._shape.source]), dtype=np.float64)

    def snapshot(self) -> Snapshot:
        return self.turns.copy(), self.hits.copy()

    def restore(self, snapshot: Snapshot) -> None:
        self.turns[:], self.hits[:] = snapshot


class ExploreThenCommit(Policy):
    memory: Counts
    method: str
    """The oracle's method: the one that is planned, and from the commit on the one that was used."""

    def __init__(self, memory: Counts, n_seeds: int, setting: Setting) -> None:
        self.memory, self._setting = memory, setting
        self.oracle = SeedOracle(setting.shape, n_seeds, model=setting.model)
        self.alpha, self.method = self.oracle.alpha, self.oracle.method
        self._describe(", or by greedy if its walks do not fit in memory" if self.method == "imm" else "")

    def choose(self, t: int, most: int) -> Ints:
        if t <= self.memory.explore_rounds:  # Lines 2 and 3
            rounds = np.arange(t - 1, min(t - 1 + most, self.memory.explore_rounds))
            return (rounds % self._setting.shape.n).reshape(-1, 1)
        return repeated(self._commitment, most)  # Lines 8 and 9

    def question(self) -> tuple[Floats, int]:
        """The weights and the key that the oracle gets. Averages can sum above 1, which only IC allows."""
        weights = self.memory.estimate()
        if self._setting.model == "lt":
            weights = scaled_down(self._setting.shape.target, weights)
        return weights, self._setting.plan_key(self.memory.explore_rounds + 1)

    @cached_property
    def _commitment(self) -> Ints:
        """Line 7."""
        seeds, self.method = self.oracle.search(*self.question())
        if self.method != self.oracle.method:
            self.alpha = None
        self._describe()
        return seeds

    def _describe(self, caveat: str = "") -> None:
        n, k, rounds = self._setting.shape.n, self.memory.budget, self.memory.explore_rounds
        commits = rounds < self._setting.horizon
        ending = f"then commits by the {self.method} oracle{caveat}" if commits else "so it never commits"
        self.notes = (f"It explores for nk = {n:,} × {k:,} = {rounds:,} rounds, {ending}.",)
