"""Public files as people publish them. They are not part of the project, so these tests may skip."""

import csv
import gzip

import networkx as nx
import pytest

import ltviz
from tests.graph.formats.samples import read, weights
from tests.support import real_graph

COUNTS = {
    "NetHEPT.txt": (15233, 32213),
    "CA-GrQc.txt": (5242, 28968),
    "out.moreno_lesmis": (77, 508),
    "soc-dolphins.mtx": (62, 318),
    "karate.gml": (34, 156),
    "football.gml": (115, 1226),
    "lesmis.gml": (77, 508),
    "TinaList.net": (11, 41),
    "karate_igraph.graphml": (34, 156),
    "LesMiserables_1.2.gexf": (77, 508),
    "migration_matrix.csv": (10, 26),
    "miserables_index.json": (77, 508),
    "unix.dot": (41, 49),
    "misread/krackhardt_advice.csv": (21, 190),
    "misread/class555_adjacency_list.csv": (24, 77),
    "misread/galFiltered.sif": (330, 358),
    "misread/Chesapeake.paj": (39, 176),
    "authors/er9.graphml": (9, 17),
    "authors/er12.graphml": (12, 25),
    "authors/bipartite_20_10.graphml": (24, 20),
    "authors/bipartite_100_100.graphml": (185, 200),
}


@pytest.mark.parametrize("name", COUNTS)
def test_counts_with_the_name_and_gzipped_without_it(name):
    graph = ltviz.load_graph(real_graph(name))
    assert (len(graph.nodes), len(graph.edges)) == COUNTS[name]
    assert read(gzip.compress(real_graph(name).read_bytes(), 1)).graph.edges == graph.edges


@pytest.mark.parametrize(
    "name", ["out.moreno_lesmis", "lesmis.gml", "LesMiserables_1.2.gexf", "miserables_index.json"]
)
def test_four_copies_of_les_miserables_have_networkxs_weights(name):
    g = nx.les_miserables_graph().to_directed()
    expected = sorted(w / g.in_degree(v, "weight") for _, v, w in g.edges(data="weight"))
    assert sorted(weights(ltviz.load_graph(real_graph(name))).values()) == pytest.approx(expected)


def test_names_and_sides():
    assert ltviz.load_graph(real_graph("karate_igraph.graphml")).nodes[:2] == ("Mr Hi", "Actor 2")
    migration = weights(ltviz.load_graph(real_graph("migration_matrix.csv")))
    assert ("Africa", "Europe") in migration
    assert ("Europe", "Africa") not in migration


def test_ties_and_nominations_are_those_in_the_file():
    def rows(name):
        return list(csv.reader(real_graph(name).read_text(encoding="utf-8").splitlines()))[1:]

    advice, nominations = "misread/krackhardt_advice.csv", "misread/class555_adjacency_list.csv"
    ties = {(u, v) for u, v, tie in rows(advice) if tie == "1"}
    assert set(weights(ltviz.load_graph(real_graph(advice)))) == ties
    named = {(u, v) for u, *others in rows(nominations) for v in others if v}
    assert set(weights(ltviz.load_graph(real_graph(nominations)))) == named


def test_rounded_weights_get_no_note():
    assert not any("scaled" in note for note in ltviz.load_graph(real_graph("NetHEPT.txt")).notes)
