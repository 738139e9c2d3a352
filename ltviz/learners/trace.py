"""One round of a run, opened up. Every value is replayed by the kernels that the run itself calls."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid, unpack
from ltviz.confidence.estimator import Sums, absorb, new_sums, refresh
from ltviz.confidence.sets import Sets, new_sets
from ltviz.confidence.updates import (
    draw_tau,
    next_arrival,
    printed_observation,
    unbiased_observation,
    update_node,
)
from ltviz.kernels import Floats, Ints
from ltviz.learners.beliefs import Beliefs
from ltviz.learners.etc import Counts, ExploreThenCommit
from ltviz.learners.linucb import Optimistic
from ltviz.learners.run import Run
from ltviz.oracles.pair import PairOracle, SetSearch
from ltviz.oracles.search import Stage


class Belief(NamedTuple):
    """One node's sums, and the ellipsoid that they give. Under the printed update, G = V = M."""

    G: Floats
    V: Floats
    b: Floats
    observed: int
    ellipsoid: Ellipsoid


class Evidence(NamedTuple):
    """One observation. Under the printed update, z = x = A."""

    tau: int
    z: Floats
    x: Floats
    y: int


class NodeTrace(NamedTuple):
    """Lines 9 to 16 for one node. `before` has this round's radius, and `after` the next round's."""

    tau1: int
    tau2: int
    before: Belief
    evidence: list[Evidence]
    between: list[Belief]
    """The belief after each piece of evidence."""
    after: Belief


class Plan(NamedTuple):
    """Line 5, as it ran in the round `made_in`. `weights` is w_t."""

    made_in: int
    oracle: PairOracle
    stages: list[Stage]
    weights: Floats


class Trace:
    """What every learner's round t has: the seeds, their cascade and the score."""

    def __init__(self, run: Run, t: int) -> None:
        self.run, self.t, self.graph = run, t, run._graph
        self.cascade, self.seeds = run.cascade(t), run._history.seeds_of(t)
        self.spread = float(run._expected[t - 1])

    def true_spreads(self, sets: Ints) -> Floats:
        """r(S, w) for each of a few rows."""
        return self.run._judge.spreads(sets)


class LinUCBTrace(Trace):
    """A round of Algorithm 1."""

    def __init__(self, run: Run, t: int) -> None:
        super().__init__(run, t)
        self._update = self._beliefs.update
        self.unbiased = self._update.unbiased
        self._nodes: dict[int, NodeTrace] = {}

    @cached_property
    def plan(self) -> Plan | None:
        """The plan that stands in this round, which can be older. None if the seeds are pinned."""
        policy = self.run._policy
        if not isinstance(policy, Optimistic):
            return None
        made_in = int(policy.schedule.span(self.t).start)
        sets, key = self.run._beliefs_after(made_in - 1).sets_for(made_in), policy.setting.plan_key(made_in)
        stages = policy.oracle.plan(sets, key)
        weights = policy.oracle.best_weights(sets, stages[-1].seeds, key)[1]
        return Plan(made_in, policy.oracle, stages, weights)

    @cached_property
    def pushed(self) -> list[int]:
        """The nodes that yield an observation: those with an active in-neighbour, except the seeds."""
        shape = self.graph._shape
        followers = shape.target[np.isin(shape.source, self.cascade._active)]
        return list(map(int, np.setdiff1d(followers, self.seeds)))

    @property
    def picks(self) -> int:
        """How many contests a plan holds. It is known without planning."""
        oracle = getattr(self.run._policy, "oracle", None)
        return len(self.seeds) if isinstance(oracle, SetSearch) and oracle.candidates is None else 1

    def evidence(self, v: int) -> list[Evidence]:
        """Lines 9 to 15: at most one observation as printed, and one for each arrival if unbiased."""
        name, step = self.graph.nodes[v], self.cascade._step
        neighbors, (tau, tau2) = self.cascade._in_neighbors(name), self.cascade._tau_range(name)
        if tau < tau2 and not self.unbiased:
            tau, A = draw_tau(self._update.key, self.t, v, tau, tau2), np.zeros(len(neighbors))
            return [Evidence(tau, A, A, int(printed_observation(neighbors, step, v, tau, A)))]
        found = []
        while tau < tau2:
            z, x = np.zeros((2, len(neighbors)))
            found.append(Evidence(tau, z, x, int(unbiased_observation(neighbors, step, v, tau, z, x))))
            tau = next_arrival(neighbors, step, tau)
        return found

    def node(self, v: int) -> NodeTrace:
        if v not in self._nodes:
            self._nodes[v] = self._replay(v)
        return self._nodes[v]

    @property
    def _beliefs(self) -> Beliefs:
        return self.run._beliefs_after(self.t - 1)

    def _replay(self, v: int) -> NodeTrace:
        beliefs, name = self._beliefs, self.graph.nodes[v]
        neighbors, step = self.cascade._in_neighbors(name), self.cascade._step
        tau1, tau2 = self.cascade._tau_range(name)

        def belief(sums: Sums, sets: Sets, t: int) -> Belief:
            refresh(sums, beliefs.radius, t, v, v + 1, sets)
            G, V = (array.reshape(len(neighbors), len(neighbors)).copy() for array in (sums.G, sums.V))
            return Belief(G, V, sums.b.copy(), int(sums.observed[v]), unpack(sets, v))

        sums, sets = _copy_of(beliefs.sums, v)
        before, evidence, between = belief(sums, sets, self.t), self.evidence(v), []
        for _, z, x, y in evidence:
            absorb(sums, v, z, x, float(y))
            between.append(belief(sums, sets, self.t + 1))

        # The outcome comes from the run's own update in one piece, not from the pieces above.
        sums, sets = _copy_of(beliefs.sums, v)
        update_node(neighbors, step, v, self.t, beliefs.update, sums)
        return NodeTrace(tau1, tau2, before, evidence, between, belief(sums, sets, self.t + 1))


class Tally(NamedTuple):
    """For each edge: its source's turns, how often its target followed at τ = 1, and ŵ."""

    turns: Ints
    hits: Ints
    estimate: Floats


class ETCTrace(Trace):
    """A round of Algorithm 2."""

    def __init__(self, run: Run, t: int) -> None:
        super().__init__(run, t)
        assert isinstance(run._policy, ExploreThenCommit)
        self.policy = run._policy
        self.budget, self.explore_rounds = self.policy.memory.budget, self.policy.memory.explore_rounds
        self.exploring = t <= self.explore_rounds
        self.before, self.after = self._tally(t - 1), self._tally(t)

    @cached_property
    def commitment(self) -> Stage:
        """Ŝ and then the true optimum, if that is another set, with their spreads under ŵ."""
        best = self.graph._seed_ids(self.run.optimum.seeds)
        sets = np.array([self.seeds] if np.array_equal(best, self.seeds) else [self.seeds, best])
        return Stage(sets, self.policy.oracle.table(*self.policy.question()).spreads(sets), 0)

    def _tally(self, t: int) -> Tally:
        counts = self.run._memory_after(min(t, self.explore_rounds))
        assert isinstance(counts, Counts)
        return Tally(counts.turns[self.graph._shape.source], counts.hits.copy(), counts.estimate())


def trace(run: Run, t: int) -> LinUCBTrace | ETCTrace:
    """Round t, which must have been played, of LT-LinUCB or OIM-ETC."""
    return ETCTrace(run, t) if isinstance(run._policy, ExploreThenCommit) else LinUCBTrace(run, t)


def _copy_of(sums: Sums, v: int) -> tuple[Sums, Sets]:
    """v's sums alone, under v's own number, with room for its ellipsoid."""
    start = np.zeros(v + 2, dtype=np.int64)
    start[-1] = sums.start[v + 1] - sums.start[v]
    sets = new_sets(start)
    alone, block = new_sums(sets), slice(sums.block[v], sums.block[v + 1])
    alone.G[:], alone.V[:], alone.b[:] = (
        sums.G[block],
        sums.V[block],
        sums.b[sums.start[v] : sums.start[v + 1]],
    )
    alone.observed[v] = sums.observed[v]
    return alone, sets
