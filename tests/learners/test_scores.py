"""Regret on graphs where spreads are sampled, against values that are known in closed form."""

import math

import networkx as nx
import numpy as np
import pytest

import ltviz
from ltviz.learners import scores
from ltviz.learners.judge import Judge, judge
from ltviz.theory.regret import gaps

ALIKE = {
    "ring": nx.cycle_graph(1000),
    "cube": nx.hypercube_graph(3),
    "torus": nx.grid_2d_graph(20, 20, periodic=True),
    "hypercube": nx.hypercube_graph(7),
    "complete": nx.complete_graph(12),
}


def two_way(name):
    return ltviz.from_networkx(nx.convert_node_labels_to_integers(ALIKE[name]))


def played(graph, learner, horizon, **options):
    run = ltviz.Run(graph, learner, horizon=horizon, **options)
    run.advance()
    return run


@pytest.mark.parametrize("learner", [ltviz.RandomSeeds(), ltviz.LTLinUCB(seeds=["5"])])
@pytest.mark.parametrize("name", ALIKE)
def test_there_is_no_regret_where_all_nodes_are_alike(name, learner):
    run = played(two_way(name), learner, 10_000)
    assert (np.abs(run.regret) <= 4 * run.regret_stderr).all()
    assert (run.regret_stderr <= 0.01 * np.arange(1, 10_001) * run.optimum.value).all()


def test_opt_is_not_flattered():
    ring, complete = (ltviz.Run(two_way(name), ltviz.RandomSeeds()).optimum for name in ("ring", "complete"))
    assert (ring.value, ring.exact, ring.stderr) == (pytest.approx(3), True, 0)
    truth = sum(math.perm(11, length) / 11**length for length in range(12))
    assert not complete.exact
    assert complete.value == pytest.approx(truth, abs=3 * complete.stderr)


def test_sampled_gaps_are_not_stretched():
    found = gaps(two_way("torus"), 1)
    assert 0 < found.smallest <= found.largest < 6 * found.stderr


def test_alike_nodes_have_no_regret_under_independent_cascades():
    run = played(two_way("torus"), ltviz.RandomSeeds(), 2000, model="ic")
    assert abs(run.regret[-1]) <= 4 * run.regret_stderr[-1] <= 0.04 * 2000 * run.optimum.value


def test_the_error_is_the_size_of_the_scatter():
    """Each graph differs only in the numbering of its nodes, which gives it other samples."""
    scaled = []
    for n in range(30):
        order = np.random.default_rng(n).permutation(36).tolist()
        torus = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6, periodic=True)).to_directed()
        graph = ltviz.Graph([(u, v, 0.15) for u, v in torus.edges], nodes=order)
        run = played(graph, ltviz.RandomSeeds(), 300, rng=n)
        scaled.append(run.regret[-1] / run.regret_stderr[-1])
    assert abs(np.mean(scaled)) < 0.8
    assert 0.5 < np.std(scaled) < 1.5


def test_an_error_adds_up_as_the_plays_and_cancels_on_opts_own_seeds():
    karate = ltviz.example("karate")
    other = played(karate, ltviz.LTLinUCB(seeds=["5"]), 400)
    assert other.regret_stderr == pytest.approx(other.regret_stderr[0] * np.arange(1, 401))
    best = other.optimum
    own = played(karate, ltviz.LTLinUCB(seeds=best.seeds), 400)
    assert not own.regret.any()
    assert not own.regret_stderr.any()
    scaled = played(karate, ltviz.LTLinUCB(seeds=best.seeds), 400, eta=0.75)
    assert (scaled.regret[-1], scaled.regret_stderr[-1]) == pytest.approx(
        (-100 * best.value, 100 * best.stderr)
    )


@pytest.mark.parametrize("most_sets", [10, 50_000])
def test_sampled_scores_depend_neither_on_pieces_nor_on_other_runs(monkeypatch, most_sets):
    monkeypatch.setattr(scores, "_MOST_SETS", most_sets)
    graph = two_way("complete")
    whole = played(graph, ltviz.RandomSeeds(2), 700)
    judge.cache_clear()
    played(graph, ltviz.RandomSeeds(2), 50, rng=9)
    pieces = ltviz.Run(graph, ltviz.RandomSeeds(2), horizon=700)
    for rounds in (1, 6, 1, 300, 1000):
        pieces.advance(rounds)
    assert pieces.regret.tolist() == whole.regret.tolist()
    assert pieces.regret_stderr.tolist() == whole.regret_stderr.tolist()
    assert abs(whole.regret[-1]) < 4 * whole.regret_stderr[-1]


def test_thompson_sampling_escapes_the_trap():
    runs = (
        played(ltviz.example("trap"), ltviz.ThompsonSampling(update="unbiased"), 5000, rng=i)
        for i in range(100)
    )
    assert sum(run.seeds(5000) != ("s",) for run in runs) <= 2


@pytest.mark.parametrize("name", ["rivals", "florentine"])
def test_a_single_seeds_spread_is_the_same_when_it_is_looked_up(name):
    graph = ltviz.example(name)
    new, wanted = Judge(graph, 1, "lt"), np.array([ltviz.spread(graph, [v]).mean for v in graph.nodes])
    for nodes in ([2, 2], [2], [0, 2, 5], [5, 0]):
        assert new.spreads(np.array(nodes).reshape(-1, 1)) == pytest.approx(wanted[nodes], rel=1e-12)
