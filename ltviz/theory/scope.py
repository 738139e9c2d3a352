"""Which runs Theorem 2 speaks of."""

import numpy as np

from ltviz.graph.model import Graph
from ltviz.graph.shape import Shape
from ltviz.learners.base import Learner
from ltviz.learners.feature_linucb import FeatureLTLinUCB
from ltviz.learners.linucb import LTLinUCB, Optimistic
from ltviz.learners.run import new_setting


def outside_theorem2(
    graph: Graph, learner: Learner, *, horizon: int = 10_000, eta: float = 1.0
) -> str | None:
    """None if `regret.linucb_bound` bounds this learner's η-scaled regret, and otherwise why it does not.

    >>> from ltviz import example
    >>> outside_theorem2(example("rivals"), LTLinUCB()) is None
    True
    >>> outside_theorem2(example("rivals"), LTLinUCB(radius="tight"))
    'Theorem 2 is proved for its own radius, with δ = 1/(n√T).'
    """
    if not isinstance(learner, LTLinUCB) or learner.seeds is not None:
        return "Theorem 2 is about LT-LinUCB choosing its own seeds."
    if isinstance(learner, FeatureLTLinUCB):
        return "Theorem 2 is about a regression at each node. For edge features there is only a sketch."
    if learner.update != "paper":
        return "Theorem 2 is about the printed update. No regret bound is proved for ours."
    if learner.radius != "theorem2" or learner.delta is not None:
        return "Theorem 2 is proved for its own radius, with δ = 1/(n√T)."
    policy = Optimistic(learner, new_setting(graph, learner, horizon, 0, "lt"))
    if policy.alpha is None:
        return "Theorem 2 needs a PairOracle with a guarantee, and the one used here has none."
    if not always_sound(graph._shape, learner.n_seeds):
        return (
            f"With K = {learner.n_seeds}, a node's in-neighbours can turn active in different steps. We find "
            "that the printed update can then be biased, and Theorem 2's proof does not hold."
        )
    if eta > policy.alpha:
        return f"Theorem 2 bounds the regret against αβ·Opt, and here αβ is only {policy.alpha:.3g}."
    if policy.schedule.growth:
        return "Theorem 2 is about a learner that plans in every round, and this one plans less often."
    return None


def always_sound(shape: Shape, n_seeds: int) -> bool:
    """Whether the shape alone shows that, whatever the seeds, every node's in-neighbours arrive in one step.

    On a cyclic graph it can say no although they do.
    """
    if n_seeds >= shape.n - 1:  # The one other node has only seeds for in-neighbours.
        return True
    degrees = shape.in_degrees()
    into_junction = degrees[shape.target] > 1
    if not degrees[shape.source[into_junction]].any():  # Such in-neighbours are seeds, or never active.
        return True
    if n_seeds > 1:  # Seed one in-neighbour, and a node that leads to another.
        return False
    if shape.acyclic and (shape.depth[shape.target] == shape.depth[shape.source] + 1).all():
        return True
    successors = shape.successors()
    return all(_one_length(successors, int(seed)) for seed in np.unique(shape.source))


def _one_length(successors: list[list[int]], seed: int) -> bool:
    """Whether all ways from `seed` to a node have the same length."""
    steps, reached = {seed: 0}, [seed]
    for u in reached:
        for v in successors[u]:
            if v not in steps:
                steps[v] = steps[u] + 1
                reached.append(v)
            elif v != seed and steps[v] != steps[u] + 1:
                return False
    return True
