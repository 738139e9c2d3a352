"""The oracles where not every seed set can be weighed, or where a sample is spread thin."""

import networkx as nx
import numpy as np
import pytest

import ltviz
from tests.support import real_graph


def known(graph):
    weights = {v: graph.in_weights(v) for v in graph.nodes}
    return {v: ltviz.Ellipsoid(w, np.eye(len(w)), 1e-6) for v, w in weights.items() if len(w)}


def pairs(count):
    return [(f"{u}{i}", f"{v}{i}", 1.0 if i == 77 else 0.3) for i in range(count) for u, v in ("ab", "ba")]


def tangle(total, n=1000):
    g, random = nx.gnm_random_graph(n, 4 * n, seed=1, directed=True), np.random.default_rng(1)
    shares = {v: random.dirichlet(np.ones(d)).tolist() for v, d in g.in_degree if d}
    return [(u, v, total * w) for v in shares for u, w in zip(g.pred[v], shares[v], strict=True)]


def test_a_dag_is_exact_at_any_size():
    weights = np.random.default_rng(0).uniform(0.3, 0.9, 29_999).tolist()
    graph, spreads = ltviz.Graph([(i, i + 1, w) for i, w in enumerate(weights)]), [1.0]
    for w in reversed(weights):
        spreads.append(1 + w * spreads[-1])
    run = ltviz.Run(graph, ltviz.RandomSeeds(), horizon=100)
    run.advance()
    assert (run.optimum.value, run.optimum.exact) == (pytest.approx(max(spreads)), True)
    gaps = [max(spreads) - spreads[29_999 - int(run.seeds(t)[0])] for t in range(1, 101)]
    assert run.regret == pytest.approx(np.cumsum(gaps))
    three = ltviz.best_seeds(graph, 3)
    assert (three.value, three.exact) == (pytest.approx(ltviz.spread(graph, three.seeds).mean), True)


def test_many_small_cycles_are_exact():
    graph = ltviz.Graph(pairs(5000))
    pair = ltviz.pair_oracle(graph, known(graph), 1, rng=0)
    assert (pair.value, pair.alpha) == (pytest.approx(2), 1)
    best = ltviz.best_seeds(ltviz.Graph(pairs(20_000)), 1, rng=0)
    assert (best.value, best.exact, best.stderr) == (2, True, 0)


def test_a_thin_sample_gets_a_second_look():
    graph = ltviz.Graph(pairs(20_000) + [(u, v, 0.03) for u, v in nx.complete_graph(14).to_directed().edges])
    for rng, n_seeds in enumerate((1, 1, 1, 2)):
        best = ltviz.best_seeds(graph, n_seeds, rng=rng)
        assert not best.exact
        assert {"a77", "b77"} & set(best.seeds)


def test_the_best_of_two_close_seeds_is_told_apart():
    """The runner-up reaches 3% less, which one reverse sample cannot see."""
    graph = ltviz.load_graph(real_graph("CA-GrQc.txt"))
    assert ltviz.Run(graph, ltviz.RandomSeeds()).optimum.seeds == ("21012",)


def test_a_sampled_choice_is_never_called_exact():
    ring = ltviz.Graph([(i, (i + 1) % 15_000, 0.5) for i in range(15_000)])
    pair = ltviz.pair_oracle(ring, known(ring), 1, rng=0)
    assert (pair.method, pair.alpha, pair.value) == ("edge-ucb", None, pytest.approx(2, abs=1e-4))
    assert "Exact" not in pair.guarantee


@pytest.mark.parametrize("acyclic", [False, True])
def test_the_head_of_a_sure_chain_is_found_though_it_has_one_edge(acyclic):
    edges = [(u, v, w) for u, v, w in tangle(0.6) if u < v or not acyclic]
    if acyclic:  # So long that not every node can be weighed.
        edges += [(f"long{i}", f"long{i + 1}", 0.5) for i in range(4000)]
    graph = ltviz.Graph(edges + [(f"c{i}", f"c{i + 1}", 1) for i in range(60)])
    pair = ltviz.pair_oracle(graph, known(graph), 1, rng=0)
    assert (pair.seeds, pair.value, pair.alpha) == (("c0",), pytest.approx(61), None)


@pytest.mark.parametrize("n_seeds", [1, 2, 5])
def test_with_known_weights_the_pair_oracle_is_as_good_as_the_ordinary_one(n_seeds):
    graph = ltviz.Graph(tangle(0.9))
    seeds = ltviz.pair_oracle(graph, known(graph), n_seeds, rng=1).seeds
    assert (
        ltviz.spread(graph, seeds, samples=50_000, rng=2).mean
        >= 0.95 * ltviz.best_seeds(graph, n_seeds, rng=3).value
    )


@pytest.mark.parametrize("source", ["generated", "CA-GrQc.txt"])
def test_a_learner_that_knows_nothing_does_not_favour_hubs(source):
    if source == "generated":
        graph = ltviz.generate("barabasi-albert", 1000, two_way=True, weights="in-degree", rng=0)
    else:
        graph = ltviz.load_graph(real_graph(source))
    regrets = []
    for learner in (ltviz.LTLinUCB(replan=0), ltviz.RandomSeeds(), ltviz.HighestDegree()):
        run = ltviz.Run(graph, learner, horizon=15)
        run.advance()
        regrets.append(run.regret[-1])
    assert regrets[0] == pytest.approx(regrets[1], rel=0.15)
    assert regrets[2] < regrets[0] / 2
