import itertools
import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import ltviz
from ltviz.diffusion.independent import independent_table, sampled_independent_table
from ltviz.diffusion.live import live_edges
from tests.support import graph_of, graphs_with_seeds, reference


def distances(graph, seeds, kept):
    live = nx.DiGraph(list(kept))
    live.add_nodes_from(graph.nodes)
    return nx.multi_source_dijkstra_path_length(live, set(seeds))


def brute_spread(graph, seeds):
    total = 0.0
    for coins in itertools.product([False, True], repeat=len(graph.edges)):
        tossed = list(zip(graph.edges, coins, strict=True))
        reached = distances(graph, seeds, [(u, v) for (u, v, _), up in tossed if up])
        total += len(reached) * math.prod(w if up else 1 - w for (_, _, w), up in tossed)
    return total


@pytest.mark.filterwarnings("ignore:Some in-weights")
@given(graphs_with_seeds(most_edges=8))
def test_exact_spread_is_the_mean_over_all_coins(case):
    result = ltviz.spread(*case, model="ic")
    assert (result.mean, result.exact) == (pytest.approx(brute_spread(*case)), True)


@pytest.mark.parametrize("case", reference("model")[:8])
def test_cascades_and_reverse_sets_agree_with_the_exact_spread(case):
    graph, seeds = graph_of(case), case["seeds"]
    exact = ltviz.spread(graph, seeds, model="ic")
    assert exact.exact
    sampled = ltviz.spread(graph, seeds, samples=20_000, rng=1, model="ic")
    assert abs(sampled.mean - exact.mean) <= 4 * sampled.stderr + 1e-9 < 0.1

    table = sampled_independent_table(graph._shape, graph._weights, key=1, cells=100_000)
    [value] = table.spreads(graph._seed_ids(seeds)[None])
    assert abs(value - exact.mean) <= 4 * table.stderr(value) + 1e-9 < 0.15


def test_a_table_answers_for_many_sets_at_once():
    graph = ltviz.example("figure1")
    pairs = np.array(list(itertools.combinations(range(8), 2)))[::4]
    table = independent_table(graph._shape, graph._weights, key=0)
    assert table.exact
    assert table.spreads(pairs) == pytest.approx([brute_spread(graph, graph._names(s)) for s in pairs])


def test_dense_graphs_are_sampled():
    graph = ltviz.generate("complete", 30, two_way=True, rng=0)
    assert not ltviz.spread(graph, [1], rng=0, model="ic").exact
    assert not independent_table(graph._shape, graph._weights, key=0, cells=1000).exact


@pytest.mark.parametrize("model", ["lt", "ic"])
def test_steps_are_distances_along_the_kept_edges(model):
    graph, seeds = ltviz.example("karate"), ["0", "33"]
    for rng in range(10):
        kept, cascade = live_edges(graph, seeds, rng, model=model)
        if model == "ic":
            assert cascade.active(2) == ltviz.diffuse(graph, seeds, rng=rng, model="ic").active(2)
        else:
            assert sorted(v for _, v in kept) == sorted(graph.nodes)  # In-weights sum to 1 here.
        assert {v: cascade.tau2(v) for v in cascade.active(34)} == distances(graph, seeds, kept)


def test_live_edges_give_the_threshold_models_steps():
    graph = ltviz.example("triangle")
    steps = Counter(live_edges(graph, ["s"], rng).cascade.tau2("v") for rng in range(2000))
    assert [steps[tau] / 2000 for tau in (1, 2, 3)] == pytest.approx([0.3, 0.4, 0.3], abs=0.035)


def test_bad_models_and_thresholds_under_ic_are_refused():
    graph = ltviz.example("triangle")
    for function in (ltviz.spread, ltviz.diffuse, live_edges):
        with pytest.raises(ltviz.InputError, match="model must be one of"):
            function(graph, ["s"], model="sir")
    with pytest.raises(ltviz.InputError, match="no thresholds"):
        ltviz.diffuse(graph, ["s"], thresholds={"v": 0.5}, model="ic")
    with pytest.raises(ltviz.InputError, match="no thresholds"):
        ltviz.diffuse(graph, ["s"], model="ic").threshold("v")
