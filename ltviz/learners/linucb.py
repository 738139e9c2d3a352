"""LT-LinUCB, the paper's Algorithm 1."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from ltviz.confidence.radius import RADII
from ltviz.confidence.updates import UPDATES
from ltviz.errors import InputError, finite_number, one_of
from ltviz.graph.model import Node, seed_names
from ltviz.kernels import Ints
from ltviz.learners.base import Learner, Policy, Setting, repeated
from ltviz.learners.beliefs import Beliefs
from ltviz.learners.schedule import Planner, Schedule, affordable_growth, check_replan
from ltviz.oracles.pair import DEFAULT_EPSILON, SetSearch, check_choice, make_oracle

_EVERY_ROUND_SECONDS = 1e-5


@dataclass(frozen=True)
class LTLinUCB(Learner):
    """Keep a confidence ellipsoid at each node, and play the seeds that look best within them.

    update   "paper" follows lines 9 to 16 to the letter, and can be biased. "unbiased" is ours.
    radius   "theorem2", "lemma1", "tight" (ours), or a number. 0 is a learner without optimism.
    delta    The chance that a node's ellipsoid ever loses the truth. None: 1/(n√T).
    oracle   A method of `pair_oracle`, which `epsilon` goes with.
    seeds    Pins the seed set, so that the learner only watches. K is at least their number.
    replan   Plan afresh when t has grown by this share; 0 is every round. None: as the size allows.
    """

    _: KW_ONLY
    update: str = "paper"
    radius: str | float = "theorem2"
    delta: float | None = None
    oracle: str = "auto"
    epsilon: float = DEFAULT_EPSILON
    seeds: Iterable[Node] | None = None
    replan: float | None = None
    _assumes_thresholds: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
        one_of("The update", self.update, UPDATES)
        if isinstance(self.radius, str):
            one_of("The radius, unless it is a number,", self.radius, RADII)
        elif finite_number("The radius", self.radius, least=0) > 1e100:
            raise InputError(f"The radius must be at most 1e100, not {self.radius:g}.")
        if self.delta is not None and not 0 < finite_number("δ", self.delta) < 1:
            raise InputError(f"δ must lie between 0 and 1, not {self.delta:g}.")
        check_choice(self.oracle, self.epsilon)
        check_replan(self.replan)
        if self.seeds is not None:
            object.__setattr__(self, "seeds", seed_names(self.seeds))
            if not self.seeds:
                raise InputError("Pinned seeds must name at least one node.")

    @property
    def _pinned(self) -> tuple[str, ...] | None:
        return None if self.seeds is None else seed_names(self.seeds)

    def _memory(self, setting: Setting) -> Beliefs:
        return Beliefs(setting, self.update, self.radius, self.delta)

    def _policy(self, setting: Setting) -> Policy:
        if setting.pinned is not None:
            return Watching(self._memory(setting), setting.pinned)
        return Optimistic(self, setting)


class Optimistic(Planner):
    memory: Beliefs

    def __init__(self, learner: LTLinUCB, setting: Setting) -> None:
        self.setting, self.memory = setting, learner._memory(setting)
        sets = self.memory.sets_for(1)
        self.oracle = oracle = make_oracle(
            setting.shape, learner.n_seeds, learner.oracle, sets, learner.epsilon
        )

        # An exhaustive search of a DAG is compiled whole, so only that can afford to run in every round.
        compiled = isinstance(oracle, SetSearch) and setting.shape.acyclic and oracle.candidates is not None
        compiled &= self.memory.regresses_by_node
        growth = learner.replan
        if growth is None:
            cheap = compiled and oracle.seconds <= _EVERY_ROUND_SECONDS
            growth = 0 if cheap else affordable_growth(oracle.seconds)
        self.schedule = Schedule(growth, setting.horizon)
        self.compiled_search = oracle if isinstance(oracle, SetSearch) and compiled and not growth else None
        self.alpha = oracle.alpha
        self.notes = (f"PairOracle: {oracle.method}. {oracle.guarantee}", str(self.schedule))

    def plan(self, t: int) -> Ints:
        """Lines 4 and 5."""
        return self.oracle.plan(self.memory.sets_for(t), self.setting.plan_key(t))[-1].seeds


class Watching(Policy):
    notes = ("Its seeds are pinned, so it never plans.",)

    def __init__(self, memory: Beliefs, seeds: Ints) -> None:
        self.memory, self._seeds = memory, seeds

    def choose(self, t: int, most: int) -> Ints:
        return repeated(self._seeds, most)
