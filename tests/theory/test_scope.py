import itertools

import networkx as nx
import pytest
from hypothesis import given

import ltviz
from ltviz.theory.scope import always_sound, outside_theorem2
from tests.support import small_graphs


def arrives_in_one_step(graph, seeds, v):
    """Any simple path from a seed that meets no other can be the only one that is live."""
    g = graph.to_networkx()
    g.remove_edges_from(list(g.in_edges(seeds)))
    paths = [path for s in seeds for path in nx.all_simple_paths(g, s, v)]
    return all(len(a) == len(b) for a, b in itertools.combinations(paths, 2) if a[-2] != b[-2])


@given(small_graphs(most_edges=7))
def test_soundness_is_never_claimed_wrongly_and_is_found_on_every_dag(graph):
    for n_seeds in (1, 2):
        sound = all(
            arrives_in_one_step(graph, seeds, v)
            for seeds in itertools.combinations(graph.nodes, n_seeds)
            for v in set(graph.nodes) - set(seeds)
        )
        claimed = always_sound(graph._shape, n_seeds)
        assert claimed == sound if graph._shape.acyclic else claimed <= sound


@pytest.mark.parametrize(
    ("name", "learner", "cause"),
    [
        ("rivals", ltviz.LTLinUCB(2), "can then be biased"),
        ("trap", ltviz.LTLinUCB(), "can then be biased"),
        ("karate", ltviz.LTLinUCB(), "with a guarantee"),
        ("rivals", ltviz.LTLinUCB(update="unbiased"), "printed update"),
        ("rivals", ltviz.LTLinUCB(radius=0), "own radius"),
        ("rivals", ltviz.LTLinUCB(delta=0.5), "own radius"),
        ("rivals", ltviz.LTLinUCB(replan=0.1), "every round"),
        ("rivals", ltviz.LTLinUCB(seeds=["a"]), "own seeds"),
        ("rivals", ltviz.OIMETC(), "about LT-LinUCB"),
    ],
)
def test_a_run_outside_theorem_2_is_told_why(name, learner, cause):
    assert cause in outside_theorem2(ltviz.example(name), learner)


def test_an_approximate_oracle_is_covered_only_in_scaled_regret():
    graph, learner = ltviz.generate("bipartite", 10, rng=0), ltviz.LTLinUCB(2, oracle="greedy", replan=0)
    assert "αβ is only 0.632" in outside_theorem2(graph, learner)
    assert outside_theorem2(graph, learner, eta=0.63) is None


def test_with_all_nodes_but_one_as_seeds_nothing_arrives_late():
    assert [always_sound(ltviz.example("triangle")._shape, k) for k in (1, 2, 3)] == [False, True, True]
