"""Optimism: if the truth lies in every ellipsoid, the optimistic spread should not be below the true one."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ltviz
from ltviz.confidence.ellipsoid import pack
from ltviz.oracles.optimism import Climb
from ltviz.oracles.optimist import Optimist
from tests import brute
from tests.support import graphs_with_seeds


def needles(graph, seed):
    """Thin ellipsoids, each with the truth at one tip and a random feasible point at the other."""
    random, sets = np.random.default_rng(seed), {}
    for v in graph.nodes:
        if len(w := graph.in_weights(v)):
            axis = (random.dirichlet(np.full(len(w), 0.3)) - w) / 2
            matrix = np.linalg.inv(1.002 * np.outer(axis, axis) + 1e-7 * np.eye(len(w)))
            sets[v] = ltviz.Ellipsoid(w + axis, matrix, 1)
            assert sets[v].contains(w)
    return sets


@settings(max_examples=200)
@given(graphs_with_seeds(most_nodes=5, most_edges=10), st.integers(0, 1000))
def test_the_ascent_reaches_the_true_spread(case, seed):
    graph, seeds = case
    assert (
        ltviz.optimistic_spread(graph, needles(graph, seed), seeds, rng=0)
        >= brute.spread(graph, seeds) - 1e-3
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_sampled_ascent_comes_near_a_truth_that_is_hard_to_find(seed):
    """The truth is itself the end of an ascent, so little in the ellipsoids is better."""
    graph = ltviz.example("karate")
    seeds, confidence = [graph.nodes[5 * seed]], needles(graph, seed)
    optimist = Optimist(graph._shape, 1)
    optimist.room.w[:] = graph._weights
    optimist._climb(pack(graph, confidence), graph._seed_ids(seeds)[np.newaxis], Climb(False, 2000, 8, 0))
    truth = ltviz.spread(graph._reweighted(optimist.room.w.copy()), seeds, samples=50_000, rng=0).mean
    assert ltviz.optimistic_spread(graph, confidence, seeds, rng=1) >= 0.98 * truth
