import math
import re
from itertools import combinations

import networkx as nx
import pytest

import ltviz
from ltviz.draw.frame import Frame
from ltviz.draw.network import Paint, network
from ltviz.graph.generators import FAMILIES
from ltviz.graph.sketch import HEIGHT, WIDTH


def whole(graph, **options):
    return Frame(graph, tuple(range(len(graph.nodes))), WIDTH, HEIGHT, 19, **options)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [2, 12, 60])
@pytest.mark.parametrize("two_way", [False, True])
def test_every_family_fits_the_box_and_no_nodes_overlap(family, n, two_way):
    frame = whole(ltviz.generate(family, n, two_way=two_way, rng=0))
    points, r = frame.places.values(), frame.radius
    assert all(r <= x <= WIDTH - r and r <= y <= HEIGHT - r for x, y in points)
    assert min(math.dist(p, q) for p, q in combinations(points, 2)) > 2 * r


def test_positions_can_be_taken_as_they_are():
    graph = ltviz.Graph([("a", "b")], positions={"a": (40, 50), "b": (90, 60)})
    assert whole(graph, fit=False).places == {0: (40, 50), 1: (90, 60)}


def test_an_edge_and_the_edge_back_part_and_end_on_the_rims():
    frame = whole(ltviz.Graph([("a", "b"), ("b", "a")]))
    back, forth = frame.arrow(0), frame.arrow(1)
    assert math.dist(back.point(0.5), forth.point(0.5)) > frame.radius
    assert math.dist(forth.tip, frame.places[1]) == pytest.approx(frame.radius, abs=1.5)


def test_an_edge_goes_around_a_node_in_its_way():
    frame = whole(ltviz.Graph([("a", "c")], nodes="abc", positions={"a": (0, 0), "b": (1, 0), "c": (2, 0)}))
    assert math.dist(frame.arrow(0).point(0.5), frame.places[1]) > 2 * frame.radius


def test_labels_make_way_for_each_other():
    positions = {"a": (100, 100), "b": (100, 160), "c": (600, 160), "d": (600, 100)}
    frame = whole(ltviz.Graph([("a", "c"), ("b", "d")], positions=positions), fit=False)
    assert math.dist(frame.arrow(0).point(0.42), frame.arrow(1).point(0.42)) < 15
    assert math.dist(frame.label_place(0), frame.label_place(1)) > 30


def test_what_is_left_out_is_said():
    assert whole(ltviz.generate("complete", 60, rng=0)).left_out.endswith("1,500 of 1,770 edges.")
    assert whole(ltviz.example("karate")).left_out == ""


def test_nodes_and_the_edges_of_a_sparse_graph_can_be_pointed_at():
    marked = set(re.findall(r'data-about="(.*?)"', network(whole(ltviz.example("figure1")), Paint())))
    assert marked == {f"node:{v}" for v in range(8)} | {f"edge:{e}" for e in range(9)}
    dense = network(whole(ltviz.example("karate")), Paint(lit={5: ["red"]}))
    assert re.findall(r'data-about="(edge.*?)"', dense) == ["edge:5"]


@pytest.mark.parametrize(("name", "stops"), [("figure1", 8), ("karate", 1)])
def test_tab_stops_at_one_node_of_a_large_picture(name, stops):
    assert network(whole(ltviz.example(name)), Paint(), clickable=True).count('tabindex="0"') == stops


@pytest.mark.parametrize("focus", [None, 0, 11, 40])
def test_names_are_whole_and_hide_no_other(focus):
    ties = nx.les_miserables_graph()
    frame = whole(ltviz.Graph(ties.to_directed().edges))
    names = {v: name for v in frame.places if (name := frame.name(v, focus))}
    assert all(name.text == frame.graph.nodes[v] for v, name in names.items())
    assert len(names) > 35
    assert focus or frame.graph.nodes.index("Valjean") in names
    assert focus is None or focus in names
    for a, b in combinations(names.values(), 2):
        assert abs(a.y - b.y) >= a.size or abs(a.x - b.x) >= a.size * len(a.text + b.text) / 4


@pytest.mark.parametrize("seed", range(5))
def test_no_edge_crosses_a_name_that_has_room_elsewhere(seed):
    ties = nx.gnm_random_graph(8, 11, seed=seed, directed=True)
    frame = whole(ltviz.Graph([(f"person {u}", f"person {v}") for u, v in ties.edges]))
    along = [frame.arrow(e).point(i / 200) for e in frame.edges for i in range(201)]
    for name in map(frame.name, frame.places):
        assert not any(
            abs(x - name.x) < name.half_width and abs(y - name.y) < name.size / 2 for x, y in along
        )
