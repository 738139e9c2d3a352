"""One learner against one graph, round by round."""

import math
import time

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.diffusion.cascade import RESCALED_UNDER_IC, Cascade
from ltviz.diffusion.independent import MODELS
from ltviz.errors import InputError, finite_number, one_of, whole_number
from ltviz.graph.model import Graph, Node, check_graph
from ltviz.kernels import Floats, Ints
from ltviz.learners.base import Learner, Memory, Setting
from ltviz.learners.beliefs import Beliefs
from ltviz.learners.custom import CustomPolicy
from ltviz.learners.every_round import play_every_round
from ltviz.learners.history import History
from ltviz.learners.judge import judge
from ltviz.learners.linucb import LTLinUCB, Optimistic
from ltviz.learners.progress import SLICE_SECONDS, Progress
from ltviz.learners.scores import Scores
from ltviz.learners.world import World
from ltviz.notebook import Pictured
from ltviz.oracles.offline import BestSeeds
from ltviz.randomness import Rng, new_key

MOST_ROUNDS = 100_000_000
_MOST_LOGGED_SEEDS = 500_000_000


class Run(Pictured):
    """Play `learner` on `graph` for `horizon` rounds. Nothing is played until `advance`.

    The result depends on `rng` alone, not on how the run is cut into calls of `advance`. A round's regret
    is η·Opt − r(S_t, w), with expected spreads; the paper's η is the oracle's αβ. `model="ic"` plays
    independent cascades, for the learners that do not assume thresholds.

    >>> from ltviz import OIMETC, example
    >>> run = Run(example("figure1"), OIMETC(budget=10), horizon=100)
    >>> run.advance()
    >>> run.round, run.seeds(2), run.seeds(100)
    (100, ('v1',), ('s',))
    """

    def __init__(
        self,
        graph: Graph,
        learner: Learner,
        *,
        horizon: int = 10_000,
        rng: Rng = 0,
        eta: float = 1.0,
        model: str = "lt",
    ) -> None:
        self._setting = setting = new_setting(graph, learner, horizon, rng, model)
        self._horizon = horizon = setting.horizon
        if not 0 < finite_number("η", eta) <= 1:
            raise InputError(f"η must lie in (0, 1], not {eta:g}.")
        self._graph, self._learner, self._eta = graph, learner, float(eta)

        n_seeds = seed_count(graph, learner)
        self._policy = learner._policy(setting)
        self._world = World(graph, setting.key, model)
        self._judge = judge(graph, n_seeds, model)
        self._scores = None if self.optimum.exact else Scores(self._judge, self._eta)
        self._history = History(self._world, learner._memory(setting), horizon, n_seeds)
        self._regret, self._expected = np.zeros(horizon), np.zeros(horizon)
        self._realised = np.zeros(horizon, dtype=np.int32)
        self._stderr = np.broadcast_to(0.0, horizon) if self.optimum.exact else np.zeros(horizon)

    @property
    def round(self) -> int:
        """How many rounds have been played."""
        return self._history.rounds

    @property
    def horizon(self) -> int:
        return self._horizon

    @property
    def regret(self) -> Floats:
        """The cumulative regret, one entry for each round played.

        It is exact if `optimum.exact` and `optimum.method` is "exhaustive".
        """
        return _read_only(self._regret[: self.round])

    @property
    def regret_stderr(self) -> Floats:
        """The standard error that sampled spreads give each entry of `regret`. Zeros where none is sampled.

        It says nothing of how much runs differ from one `rng` to the next.
        """
        return _read_only(self._stderr[: self.round])

    @property
    def optimum(self) -> BestSeeds:
        """Opt. Unless it is exact and exhaustive, a learner may beat it, and its regret then falls."""
        return self._judge.optimum

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences: how the learner plans on this graph, with every shortcut and every stand-in."""
        return (*self._policy.notes, *graph_notes(self._graph, self._setting.model))

    def advance(self, rounds: int | None = None, *, progress: bool = False) -> None:
        """Play `rounds` more rounds, but not past the horizon. None: to the horizon.

        `progress` shows a bar. Ctrl-C stops between two rounds, and the run can go on from there.
        """
        start, policy = self.round, self._policy
        t = self._horizon if rounds is None else min(self._horizon, start + whole_number("rounds", rounds))
        with (
            Progress(t - start, progress) as bar,
            bar.deferring_ctrl_c(lambda: isinstance(policy, CustomPolicy) and policy.in_users_code),
        ):
            while self.round < t and not bar.cancelled:
                self._reach(t, time.monotonic() + SLICE_SECONDS)
                bar.report(self.round - start)

    def seeds(self, t: int) -> tuple[str, ...]:
        """S_t, for a round t from 1 that has been played."""
        return self._graph._names(self._history.seeds_of(self._played(t, least=1)))

    def cascade(self, t: int) -> Cascade:
        """What followed S_t, for a round t from 1 that has been played."""
        return self._world.cascade(self._history.seeds_of(self._played(t, least=1)), t)

    def estimate(self, t: int | None = None) -> dict[tuple[str, str], float]:
        """{(u, v): ŵ} after t rounds. None: now. It is not cut to the possible weights."""
        t = self.round if t is None else self._played(t, least=0)
        return estimate_of(self._graph, self._learner, self._memory_after(t))

    def confidence(self, v: Node, t: int | None = None) -> Ellipsoid:
        """LT-LinUCB's ellipsoid for v after t rounds, so with ρ_{t+1}. None: now."""
        node, t = self._graph._id(v), self.round if t is None else self._played(t, least=0)
        return ellipsoid_of(self._learner, self._memory_after(t), node, t)

    def __repr__(self) -> str:
        state = f"round {self.round:,} of {self._horizon:,}"
        if self.round:
            state += f", regret {'' if self._regret_is_exact else '≈ '}{self.regret[-1]:z,.1f}"
        return f"<Run of {self._learner._name} on {self._graph.name!r}: {state}>"

    # The rest is for the package's own use.

    @property
    def _regret_is_exact(self) -> bool:
        """Exact spreads are not enough: greedy's Opt can fall short of the true one."""
        return self.optimum.exact and self.optimum.method == "exhaustive"

    def _reach(self, t: int, deadline: float = math.inf) -> bool:
        """Play until round t, or until `time.monotonic()` passes `deadline`. Says whether t was reached."""
        t = min(t, self._horizon)
        while self.round < t:
            self._score(*self._play(self.round + 1, min(t - self.round, self._history.room)))
            if isinstance(self._policy, CustomPolicy):
                self._policy.reraise()
            if time.monotonic() > deadline:
                break
        return self.round >= t

    def _play(self, first: int, most: int) -> tuple[Ints, Ints]:
        policy = self._policy
        if isinstance(policy, Optimistic) and policy.compiled_search:
            return play_every_round(self._world, policy, policy.compiled_search, first, most)
        if isinstance(policy, CustomPolicy):
            return policy.play(self._world, first, most)
        seeds = policy.choose(first, most)
        feedback = self._world.play(seeds, first)
        policy.memory.observe(feedback)
        return seeds[: feedback.rounds], np.diff(feedback.start)

    def _score(self, seeds: Ints, sizes: Ints) -> None:
        if not len(seeds):
            return
        rounds = slice(self.round, self.round + len(seeds))
        self._realised[rounds] = sizes
        if self._scores is None:
            self._expected[rounds] = self._judge.spreads(seeds)
        else:
            self._expected[rounds], self._stderr[rounds] = self._scores.add(self.round + 1, seeds)
        gaps = self._eta * self.optimum.value - self._expected[rounds]
        if self.round:
            gaps[0] += self._regret[self.round - 1]
        self._regret[rounds] = np.cumsum(gaps)
        self._history.record(seeds, self._policy.memory)

    def _memory_after(self, t: int) -> Memory:
        """Valid until the next call, or the next round."""
        return self._policy.memory if t == self.round else self._history.memory_after(t)

    def _beliefs_after(self, t: int) -> Beliefs:
        beliefs = self._memory_after(t)
        assert isinstance(beliefs, Beliefs)
        return beliefs

    def _played(self, t: int, least: int) -> int:
        if whole_number("The round t", t, least=least) > self.round:
            raise InputError(f"Round {t:,} has not been played: the run is at round {self.round:,}.")
        return int(t)


def new_setting(graph: Graph, learner: Learner, horizon: int, rng: Rng, model: str) -> Setting:
    """What `learner` is told before round 1, or a refusal that says why it cannot run."""
    check_graph(graph)
    if not isinstance(learner, Learner):
        hint = " Enter a class of your own as ltviz.Custom(Mine)." * hasattr(learner, "choose")
        raise InputError(f"The learner must be one such as LTLinUCB() or OIMETC(), not {learner!r}.{hint}")
    if one_of("The model", model, MODELS) == "ic" and learner._assumes_thresholds:
        raise InputError(
            f"{type(learner).__name__} cannot learn under the independent cascade model. It fits a "
            "node's chance of turning active as the sum of its active in-weights, and under IC that "
            "chance is 1 − Π(1 − w), which is not linear. OIMETC works under both models."
        )
    pinned = None if learner._pinned is None else graph._seed_ids(learner._pinned)
    most = min(MOST_ROUNDS, _MOST_LOGGED_SEEDS // seed_count(graph, learner))
    horizon = whole_number("The horizon T", horizon, least=1, most=most)
    return Setting(graph._shape, graph.diameter, horizon, new_key(rng), pinned, model, graph.nodes)


def estimate_of(graph: Graph, learner: Learner, memory: Memory) -> dict[tuple[str, str], float]:
    """In the order of `graph.edges`."""
    if (estimate := memory.estimate()) is None:
        raise InputError(f"ltviz keeps no estimate of the weights for {learner._name}.")
    shape, order = graph._shape, graph._shape.out_edge
    edges = zip(graph._names(shape.source[order]), graph._names(shape.target[order]), strict=True)
    return dict(zip(edges, estimate[order].tolist(), strict=True))


def ellipsoid_of(learner: Learner, memory: Memory, v: int, t: int) -> Ellipsoid:
    """For a memory that has seen t rounds."""
    if not isinstance(learner, LTLinUCB):
        raise InputError(f"Only LTLinUCB has confidence ellipsoids, not {learner._name}.")
    assert isinstance(memory, Beliefs)
    return memory.ellipsoid(v, t + 1)


def graph_notes(graph: Graph, model: str = "lt") -> tuple[str, ...]:
    """The sentences of `Run.notes` that hold for every learner on this graph."""
    notes = []
    if not graph.diameter_is_exact:
        notes.append(f"D = {graph.diameter:,} is an upper bound: the longest simple path may be shorter.")
    if model == "ic" and graph._was_rescaled:
        notes.append(RESCALED_UNDER_IC)
    return tuple(notes)


def seed_count(graph: Graph, learner: Learner) -> int:
    return graph._seed_count(max(learner.n_seeds, len(learner._pinned or ())))


def _read_only(view: Floats) -> Floats:
    view.flags.writeable = False
    return view
