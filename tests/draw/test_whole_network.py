import json

import numpy as np
import pytest

import ltviz
from ltviz.draw import whole_network
from ltviz.draw.whole_network import WholeNetwork, fixed, thinned
from ltviz.reels.encoding import to_json
from ltviz.reels.graph.workbench import Workbench
from ltviz.scenario.model import Scenario


def described(graph, hidden=False):
    return json.loads(to_json(fixed(graph, hidden)))["network"]


@pytest.mark.parametrize("name", ["figure1", "karate"])
def test_every_edge_is_there_with_its_weight(name):
    graph, found = ltviz.example(name), {}
    for edge in described(graph)["edges"]:
        u, v = graph.nodes[edge["from"]], graph.nodes[edge["to"]]
        found |= {(u, v): edge["weight"]} | ({} if "arrows" in edge else {(v, u): edge["back"]})
    assert found == pytest.approx({(u, v): w for u, v, w in graph.edges}, rel=5e-3)
    assert [node["name"] for node in described(graph)["nodes"]] == list(graph.nodes)
    assert thinned(graph) == ""


def test_the_learners_view_does_not_depend_on_the_weights():
    one, other = (ltviz.generate("erdos-renyi", 60, weights=kind, rng=1) for kind in ("random", "in-degree"))
    for part in ("nodes", "edges"):
        assert described(one, hidden=True)[part] == described(other, hidden=True)[part]
    assert described(one)["edges"] != described(other)["edges"]


def test_the_first_edit_leaves_the_network_where_it_was():
    bench = Workbench(Scenario()).with_graph(ltviz.generate("tree", 70, rng=0))
    for each in (bench, bench.edited(["weight", *bench.scene.graph.edges[0][:2], "0.01"])):
        places = np.array([(node["x"], node["y"]) for node in described(each.scene.graph)["nodes"]])
        assert abs(places.min(axis=0) + places.max(axis=0)).max() <= 1


def test_what_is_thinned_out_is_said(monkeypatch):
    assert "zoom in for more" in thinned(ltviz.generate("tree", 1200, rng=0))
    monkeypatch.setattr(whole_network, "MOST_NODES", 20)
    star = ltviz.Graph([(f"leaf {i}", "hub") for i in range(50)])
    assert thinned(star) == "Only the 20 best-connected of 51 nodes are drawn."
    assert (len(described(star)["nodes"]), len(described(star)["edges"])) == (20, 19)


def test_the_web_page_keeps_names_inert():
    graph = ltviz.Graph([("</script>", "<b>x</b>"), ("{{ 7 * 7 }}", "<!--")], name="<b>x</b>")
    page = WholeNetwork(graph, 0).exports[0].make()
    assert (page.count("</script>"), "<b>x</b>" in page, "{{ 7 * 7 }}" in page) == (3, False, True)
    assert "<script src" not in page
