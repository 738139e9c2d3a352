"""Reference values, and random small graphs for property tests."""

import json
from pathlib import Path

import pytest
from hypothesis import strategies as st

import ltviz

ROOT = Path(__file__).resolve().parent.parent


def reference(name):
    """The cases in `tests/reference`, from an independent brute-force and conic-solver program."""
    return json.loads((ROOT / "tests" / "reference" / f"{name}.json").read_text(encoding="utf-8"))


def graph_of(case, key="edges"):
    return ltviz.Graph(case[key], nodes=case["nodes"])


def real_graph(name):
    """The path of a public graph file that is kept outside the project. Skips where it is absent."""
    path = ROOT.parent / "shared" / "graphs" / name
    if not path.exists():
        pytest.skip(f"{name} is not part of the project; it is looked for in ../shared/graphs")
    return path


@st.composite
def small_graphs(draw, most_nodes=6, most_edges=10, acyclic=False):
    """Graphs that brute force can handle. Many nodes have in-weights that sum to exactly 1."""
    n = draw(st.integers(2, most_nodes))
    pairs = [(u, v) for u in range(n) for v in range(n) if u < v or (u > v and not acyclic)]
    chosen = draw(st.lists(st.sampled_from(pairs), min_size=1, max_size=most_edges, unique=True))
    edges = [(f"n{u}", f"n{v}", draw(st.integers(0, 100)) / 100) for u, v in chosen]
    return ltviz.Graph(edges, nodes=draw(st.permutations([f"n{v}" for v in range(n)])))


@st.composite
def graphs_with_seeds(draw, **options):
    graph = draw(small_graphs(**options))
    return graph, draw(st.lists(st.sampled_from(graph.nodes), min_size=1, max_size=2, unique=True))


def greedy_trap():
    """Greedy takes g first, and reaches 54.4 with five seeds. The five nodes with leaves reach 57."""
    leaves = {"a": 8, "b": 8, "h0": 12, "h1": 12, "h2": 12}
    edges = [(u, f"{u}.{i}", 1.0) for u, count in leaves.items() for i in range(count)]
    return ltviz.Graph([("g", "a", 0.6), ("g", "b", 0.6), *edges])
