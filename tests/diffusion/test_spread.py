import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given

import ltviz
from ltviz.diffusion.exact import new_walk, path_spread
from ltviz.diffusion.reverse import ReverseSample
from tests import brute
from tests.support import ROOT, graph_of, graphs_with_seeds, reference


@pytest.mark.parametrize("case", reference("model"))
def test_exact_and_sampled_spreads_match_the_reference(case):
    graph = graph_of(case)
    exact = ltviz.spread(graph, case["seeds"])
    assert (exact.mean, exact.stderr, exact.exact) == (pytest.approx(case["spread"]), 0, True)

    sampled = ltviz.spread(graph, case["seeds"], samples=20_000, rng=1)
    assert not sampled.exact
    assert abs(sampled.mean - case["spread"]) <= 4 * sampled.stderr + 1e-9 < 0.1

    walks = ReverseSample(graph._shape, graph._weights, key=1, cells=100_000)
    [value] = walks.spreads(graph._seed_ids(case["seeds"])[None])
    assert abs(value - case["spread"]) <= 4 * walks.stderr(value) + 1e-9 < 0.15


@given(graphs_with_seeds())
def test_exact_spread_is_the_mean_over_live_edge_graphs(case):
    graph, seeds = case
    assert ltviz.spread(graph, seeds).mean == pytest.approx(brute.spread(graph, seeds))


@given(graphs_with_seeds(most_edges=7))
def test_gradient_is_the_slope_of_the_spread(case):
    graph, seeds = case
    shape, gradient = graph._shape, np.zeros(graph._shape.m)
    path_spread(shape, graph._weights, graph._seed_ids(seeds), new_walk(shape.n), gradient, 0.0, 10**6)
    weights = {(u, v): w for u, v, w in graph.edges}
    for e, slope in enumerate(gradient):
        edge = graph._names([shape.source[e], shape.target[e]])
        raised = brute.spread(
            graph, seeds, weights | {edge: weights[edge] + 1}
        )  # r is affine in each weight.
        assert slope == pytest.approx(raised - brute.spread(graph, seeds), abs=1e-9)


def test_large_cyclic_graphs_are_sampled():
    result = ltviz.spread(ltviz.generate("complete", 30, two_way=True, rng=0), [1], rng=0)
    assert not result.exact
    assert result.stderr > 0


def test_samples_repeat_in_another_process():
    call = "ltviz.spread(ltviz.Graph([('a', 'b', .5), ('b', 'c', .5)]), ['a'], samples=10_000, rng=7).mean"
    other = subprocess.check_output([sys.executable, "-c", f"import ltviz; print({call})"], cwd=ROOT)
    assert float(other) == eval(call) == pytest.approx(1.75, abs=0.03)
