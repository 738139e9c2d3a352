"""One of our learners, with the user as its world."""

import reprlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.errors import InputError, whole_number
from ltviz.graph.model import Graph, Node
from ltviz.kernels import Ints
from ltviz.learners.base import Feedback, Learner
from ltviz.learners.custom import Custom
from ltviz.learners.etc import Counts
from ltviz.learners.run import ellipsoid_of, estimate_of, new_setting
from ltviz.learners.schedule import Planner
from ltviz.notebook import Pictured
from ltviz.randomness import Rng


class Campaign(Pictured):
    """`learner` proposes seeds, and learns from the cascades that you give it. No weight of `graph` is read.

    `horizon` is the number of cascades that you expect. It sets the default δ and OIM-ETC's default budget,
    and a campaign may go on past it.

    >>> from ltviz import LTLinUCB
    >>> campaign = Campaign(Graph([("a", "b")]), LTLinUCB())
    >>> campaign.choose()
    ('a',)
    >>> for activations in [{"a": 0, "b": 1}, {"a": 0}, {"a": 0}]:
    ...     campaign.observe(activations)
    >>> campaign.round, campaign.estimate()
    (3, {('a', 'b'): 0.25})
    """

    def __init__(self, graph: Graph, learner: Learner, *, horizon: int = 10_000, rng: Rng = 0) -> None:
        if isinstance(learner, Custom):
            raise InputError("A Campaign takes one of ltviz's learners. Call your own class directly.")
        self._setting = new_setting(graph, learner, horizon, rng, "lt")
        self._graph, self._learner, self._policy = graph, learner, learner._policy(self._setting)
        self._round = 0
        self._plan: tuple[int, Ints] | None = None
        """The round in which the last plan was due, and its seeds."""

    @property
    def round(self) -> int:
        """How many cascades it has been given."""
        return self._round

    def choose(self) -> tuple[str, ...]:
        """The seeds that it would play next. They stay the same until the next `observe`."""
        t, policy, memory = self._round + 1, self._policy, self._policy.memory
        if isinstance(policy, Planner):
            # Unlike a run, a campaign may not be asked in the very round in which a plan is due.
            due = policy.schedule.span(t).start if t <= self._setting.horizon else t
            if self._plan is None or self._plan[0] != due:
                self._plan = due, policy.plan(t)
            return self._graph._names(self._plan[1])
        if isinstance(memory, Counts):  # OIM-ETC explores until each node has had its turns.
            exploring = memory.turns.min() < memory.budget
            t = 1 + (int(memory.turns.argmin()) if exploring else memory.explore_rounds)
        return self._graph._names(policy.choose(t, 1)[0])

    def observe(self, activations: Mapping[Any, int]) -> None:
        """Learn from one cascade, {node: the step at which it turned active}, whoever chose its seeds.

        Seeds have step 0. A cascade that the graph cannot produce is refused, and changes nothing.
        OIM-ETC learns only from a lone seed that has turns left in its budget.
        """
        node, step = _possible_cascade(self._graph, activations)
        t, memory, usable = self._round + 1, self._policy.memory, True
        if isinstance(memory, Counts):
            usable = np.count_nonzero(step == 0) == 1 and memory.turns[node[0]] < memory.budget
            t = int(memory.turns.sum()) + 1
        if usable:
            memory.observe(Feedback(t, np.array([0, len(node)]), node, step))
        self._round += 1

    def estimate(self) -> dict[tuple[str, str], float]:
        """{(u, v): ŵ}. It is not cut to the possible weights."""
        return estimate_of(self._graph, self._learner, self._policy.memory)

    def confidence(self, v: Node) -> Ellipsoid:
        """LT-LinUCB's ellipsoid for v, with the radius of the next round."""
        return ellipsoid_of(self._learner, self._policy.memory, self._graph._id(v), self._round)

    def __repr__(self) -> str:
        return f"<Campaign of {self._learner._name} on {self._graph.name!r}: round {self._round:,}>"


def _possible_cascade(graph: Graph, activations: Mapping[Any, int]) -> tuple[Ints, Ints]:
    """The nodes and their steps, seeds first, if some weights and thresholds would give them."""
    if not isinstance(activations, Mapping):
        raise InputError(
            f"A cascade must be a dict {{node: step}}, such as cascade.activations, "
            f"not {reprlib.repr(activations)}."
        )
    steps: dict[int, int] = {}
    for name, given in activations.items():
        step = whole_number(f"The step of “{name}”", given)
        if str(name) not in graph._ids:
            raise InputError(f"“{name}” cannot turn active at step {step}: it is not in the graph.")
        if steps.setdefault(graph._id(name), step) != step:
            raise InputError(f"“{name}” is given two steps, {steps[graph._id(name)]} and {step}.")
    if not steps:
        raise InputError("A cascade needs at least one seed, which is a node with step 0.")

    shape, in_order = graph._shape, sorted(steps, key=steps.__getitem__)
    for v in in_order:
        before = steps[v] - 1
        if before >= 0 and before not in map(steps.get, shape.in_neighbors(v).tolist()):
            raise InputError(
                f"“{graph.nodes[v]}” cannot turn active at step {steps[v]}: none of its in-neighbours "
                f"turned active at step {before}. Seeds have step 0."
            )
    return np.array(in_order, dtype=np.int64), np.array([steps[v] for v in in_order], dtype=np.int64)
