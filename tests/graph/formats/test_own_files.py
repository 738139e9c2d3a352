"""A small file of our own in each format, with the quirks of the public files, which a clone lacks.

Each holds the two-way path 1 – 2 – 3, with the weights 2 and 1 or none, and the lone node 4 if it can.
"""

from pathlib import Path

import pytest

import ltviz
from tests.graph.formats.samples import weights

FILES = sorted((Path(__file__).parent / "files").iterdir())
UNWEIGHTED = {
    "snap",
    "triangle",
    "project",
    "quoted",
    "every_pair",
    "nominations",
    "interactions",
    "labelled",
}
WITHOUT_LONE_NODE = {"snap.txt", "out.konect"}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_each_file_holds_the_same_path(path):
    graph = ltviz.load_graph(path)
    share = 1 / 2 if path.stem in UNWEIGHTED else 2 / 3
    expected = {("1", "2"): share, ("3", "2"): 1 - share, ("2", "1"): 1, ("2", "3"): 1}
    assert weights(graph) == pytest.approx(expected)
    assert sorted(graph.nodes) == list("123" if path.name in WITHOUT_LONE_NODE else "1234")
