import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import ltviz
from ltviz.graph.communities import by_community
from ltviz.graph.excerpt import MOST_DRAWN, drawn_nodes, subgraph
from ltviz.graph.layout import layout

LARGE = ltviz.generate("barabasi-albert", 1000, rng=0)


def places(graph):
    points = layout(graph, tuple(range(len(graph.nodes))))
    return dict(zip(graph.nodes, map(tuple, points.tolist()), strict=True))


def test_given_positions_are_kept_and_the_rest_go_beside_them():
    given = {"a": (0, 0), "b": (4, 2)}
    found = places(ltviz.Graph([("a", "b"), ("b", "c"), ("b", "d")], positions=given))
    assert {v: found[v] for v in given} == given
    assert len(set(found.values())) == 4


def test_a_slim_dag_runs_from_left_to_right():
    graph = ltviz.Graph(ltviz.example("figure1").edges)
    found = places(graph)
    assert all(found[u][0] < found[v][0] for u, v, _ in graph.edges)


def test_weights_do_not_move_nodes():
    assert places(ltviz.generate("erdos-renyi", 15, rng=1)) == places(
        ltviz.generate("erdos-renyi", 15, weights="in-degree", rng=1)
    )


@pytest.mark.parametrize(
    "ties",
    [
        nx.karate_club_graph(),
        nx.path_graph(20),
        nx.path_graph(2),
        nx.disjoint_union(*[nx.cycle_graph(4)] * 2),
    ],
)
def test_a_general_layout_lies_flat_and_keeps_nodes_apart(ties):
    points = np.array(list(places(ltviz.Graph(ties.to_directed().edges)).values()))
    width, height = np.ptp(points, axis=0)
    assert width > height
    assert pdist(points).min() > width / 25


def test_a_large_graph_is_drawn_around_the_wanted_node():
    shown = drawn_nodes(LARGE, [500])
    assert 500 in shown
    assert 1 < len(shown) <= MOST_DRAWN
    assert nx.is_weakly_connected(LARGE.to_networkx().subgraph(LARGE._names(shown)))


def test_a_subgraph_holds_the_nearest_nodes_and_all_edges_among_them():
    part, whole = subgraph(LARGE, LARGE._id("700"), 40), LARGE.to_networkx()
    distance = nx.shortest_path_length(whole.to_undirected(), "700")
    assert len(part.nodes) == 40
    assert max(distance[v] for v in part.nodes) <= min(distance[v] for v in set(whole) - set(part.nodes))
    assert set(part.edges) == set(whole.subgraph(part.nodes).edges(data="weight"))


def test_nothing_lies_around_an_isolated_node():
    with pytest.raises(ltviz.InputError, match="“z” has no edges"):
        subgraph(ltviz.Graph([("a", "b")], nodes="z"), 0, 5)


@pytest.mark.parametrize("size", [15, 80])
def test_planted_communities_lie_apart_and_the_layout_repeats(size):
    ties = nx.planted_partition_graph(6, size, 8 / size, 0.1 / size, seed=0)
    source, target = np.array(ties.edges).T
    points = by_community(len(ties), source, target)
    nearest = KDTree(points).query(points, k=4)[1][:, 1:]
    assert (nearest // size == np.arange(len(ties))[:, None] // size).mean() > 0.95
    assert np.array_equal(points, by_community(len(ties), source, target))


@pytest.mark.parametrize(
    "ties",
    [
        nx.star_graph(1500),
        nx.complete_graph(50),
        nx.Graph((i, i + 1) for i in range(0, 300, 2)),
        nx.disjoint_union_all([nx.path_graph(250), nx.cycle_graph(40), nx.star_graph(8), nx.empty_graph(9)]),
    ],
)
def test_no_two_nodes_of_a_large_layout_coincide(ties):
    assert pdist(by_community(len(ties), *np.array(ties.edges).T)).min() > 0.3
