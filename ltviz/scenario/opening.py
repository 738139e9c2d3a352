"""The seed and the node in focus with which a user's graph opens."""

import numpy as np

from ltviz.diffusion.cascade import diffuse
from ltviz.graph.excerpt import is_crowded
from ltviz.graph.model import Graph

_CANDIDATES = 12


def seed_and_focus(graph: Graph) -> tuple[int, int]:
    """The node with the most out-weight, and one of its followers that has a choice of pushers.

    On a crowded graph a single cascade often dies at once. There the seed is that one of the strongest nodes
    whose first cascade is largest, and the focus is on a node that needs more than one push.
    """
    shape, degrees = graph._shape, graph._shape.in_degrees()
    strength = np.bincount(shape.source, graph._weights + 1e-9)
    strongest = np.argsort(-strength, kind="stable")[: min(_CANDIDATES, np.count_nonzero(strength))]
    seed = int(strongest[0])
    if is_crowded(graph):
        cascades = {int(v): diffuse(graph, [graph.nodes[v]], rng=0) for v in strongest}
        seed = max(cascades, key=lambda v: len(cascades[v]._active))
        step, active = cascades[seed]._step, cascades[seed]._active[1:200].tolist()

        def dullness(v: int) -> tuple[bool, bool, int]:
            first_push = step[shape.in_neighbors(v)].min()
            return step[v] - first_push < 2, not 3 <= degrees[v] <= 10, first_push + step[v]

        if active:
            return seed, min(active, key=dullness)
    followers = shape.target[shape.out_edges(seed)]
    return seed, int(followers[np.where(degrees > 1, degrees, shape.n)[followers].argmin()])
