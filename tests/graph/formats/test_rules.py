"""The rules that all formats share, and inputs that are known to trip other tools."""

import bz2
import copy
import gzip
import itertools
import lzma
import pickle

import networkx as nx
import pytest

import ltviz
from tests.graph.formats.samples import EDGES, MATRIX_MARKET, TEXTS, read, tarred, weights, workbook, zipped

SAVED_AS = {
    "utf-8": str.encode,
    "with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "no last line end": lambda text: text.removesuffix("\n").encode(),
    "fenced": lambda text: f"```text\n{text}```\n".encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bz2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
    "zip": lambda text: zipped({"a/": "", "a/g.txt": text, "a/README": "x", "__MACOSX/a/._g.txt": "x"}),
    "tar.bz2": lambda text: bz2.compress(tarred({"g/meta.g": b"x", "g/out.g": text.encode()})),
}


@pytest.mark.parametrize("saved", SAVED_AS)
@pytest.mark.parametrize("kind", TEXTS)
def test_every_format_however_it_is_saved(kind, saved):
    reading = read(SAVED_AS[saved](TEXTS[kind]))
    assert (reading.format, reading.direction) == (kind, "directed")
    assert reading.graph.nodes == ("Zoë", "b", "c", "z")
    assert weights(reading.graph) == EDGES


@pytest.mark.parametrize("kind", ["GML", "GraphML", "GEXF", "Pajek", "node-link JSON", "DOT", "GDF"])
def test_positions_have_y_downwards(kind):
    assert read(TEXTS[kind]).graph.positions == {"Zoë": (1, 2)}


@pytest.mark.parametrize("kind", TEXTS)
def test_content_outranks_the_name(kind):
    assert read(TEXTS[kind], "graph.txt" if kind == "GML" else "graph.gml").format == kind


@pytest.mark.parametrize("text", [*TEXTS.values(), MATRIX_MARKET])
def test_overrides(text):
    plain = read(text)
    arcs = weights(plain.graph)
    turned = {(v, u): w for (u, v), w in arcs.items()}
    assert weights(read(text, directed=False).graph) == arcs | turned
    assert weights(read(text, source=plain.target, target=plain.source).graph) == turned
    assert weights(read(text, weight=False).graph) == dict.fromkeys(arcs, 1)
    assert all(len(row) == len(plain.columns) for row in plain.rows)
    same = {"source": plain.source, "target": plain.target, "weight": plain.weight, "header": plain.header}
    assert read(text, **same).graph == plain.graph
    with pytest.raises(ltviz.InputError, match="“nope” cannot be used"):
        read(text, weight="nope")


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (("José", "Müller"), "cp1252"),
        (("Søren", "François"), "cp1252"),
        (("São", "Íñigo"), "cp1252"),
        (("Łódź", "Gdańsk"), "cp1250"),
        (("Москва", "Казань"), "cp1251"),
        (("東京", "さいたま"), "cp932"),
        (("北京", "上海"), "gbk"),
    ],
)
def test_code_pages_are_guessed_aloud(names, encoding):
    graph = read(" ".join((*names, "0.5")).encode(encoding)).graph
    assert graph.nodes == names
    assert encoding in graph.notes[0]


def test_a_given_or_declared_encoding_is_not_a_guess():
    assert read("č b 1".encode("cp1250"), encoding="cp1250").graph.nodes == ("č", "b")
    declared = TEXTS["GraphML"].replace('"1.0"', '"1.0" encoding="windows-1250"').replace("Zoë", "č")
    graph = read(declared.encode("cp1250")).graph
    assert (graph.nodes[0], graph.notes) == ("č", ())


def test_weights_are_used():
    graph = read("a c 0.7\nb c 0.1").graph
    assert ltviz.diffuse(graph, ["a"], thresholds={"c": 0.4}).tau2("c") == 1
    assert "c" not in ltviz.diffuse(graph, ["b"], thresholds={"c": 0.4}).active(1)


def test_an_undirected_star(tmp_path):
    (tmp_path / "star.txt").write_text("hub x\nhub y\nhub z")
    graph = ltviz.load_graph(tmp_path / "star.txt", directed=False)
    assert graph.name == "star"
    assert weights(graph) == {("hub", v): 1 for v in "xyz"} | {(v, "hub"): 1 / 3 for v in "xyz"}
    assert ltviz.spread(graph, ["x"]).mean == pytest.approx(2)


def test_the_order_of_lines_does_not_matter():
    for lines in itertools.permutations(["c d 1", "b c 1", "a b 1"]):
        cascade = ltviz.diffuse(read("\n".join(lines)).graph, ["a"], rng=0)
        assert [cascade.tau2(v) for v in "bcd"] == [1, 2, 3]


def test_numbers_are_names():
    assert read("source,target\n007,7\n7,x").graph.nodes == ("007", "7", "x")
    graph = read("1 2 1\n2 3 1").graph
    assert graph.in_neighbors(2) == graph.in_neighbors("2") == ("1",)


def test_rounding_at_one_gets_no_note():
    assert read("a d 0.33\nb d 0.56\nc d 0.11").graph.notes == ()


def test_sums_above_one_are_scaled_with_a_note():
    graph = read("a c 0.8\nb c 0.5").graph
    assert graph.in_weights("c").sum() == pytest.approx(1)
    assert "c (1.3)" in graph.notes[0]


def test_gml_without_labels_with_a_repeat():
    edge = "edge [ source 4 target 8 ]"
    graph = read(f"graph [ directed 1 node [ id 4 ] node [ id 8 ] {edge} {edge} ]").graph
    assert graph.edges == (("4", "8", 1),)
    assert "1 repeated arc" in graph.notes[0]


def test_mixed_pajek():
    reading = read('*Vertices 3\n1 "ant"\n2 "bee"\n3 "cat"\n*Arcs\n1 2 0.5\n*Edges\n2 3 0.25')
    assert weights(reading.graph) == {("ant", "bee"): 0.5, ("bee", "cat"): 0.25, ("cat", "bee"): 0.25}
    assert reading.direction == "mixed"


def test_names_that_look_like_markup():
    names = ("<b>x</b>", "</script>", "*a*", "$x$", "a.b[0]", "=1+1", "50%_&", "Łódź", "東京")
    for first in names:
        assert read(f"{first} z 0.5").graph.nodes == (first, "z")


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("a b 0.3\nb a 0.3", 0.3),
        ("a b 0.25\na b 0.25", 0.5),
        ("a b 0.25\nb a 0.5", 0.75),
        ("a b\nb a\nb a", 1),
    ],
)
def test_an_undirected_pair_listed_twice(text, weight):
    graph = read(text, directed=False).graph
    assert weights(graph) == {("a", "b"): weight, ("b", "a"): weight}
    assert graph.notes


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}', "ab ba"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b"}]}', "ab ba"),
        ('{"directed": 1, "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}', "ba"),
        ('{"directed": 1, "nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}', "10"),
        ('{"directed": 1, "nodes": [{"name": "1"}, {"name": "0"}], "links": [{"from": 1, "to": 0}]}', "01"),
        ('[{"source": {"id": "a"}, "target": {"id": "b"}}]', "ab ba"),
        ('<gexf><graph><edge source="a" target="b"/></graph></gexf>', "ab ba"),
        ('<gexf><graph><edge source="a" target="b" type="directed"/></graph></gexf>', "ab"),
        ('<graphml><graph><edge source="a" target="b"/></graph></graphml>', "ab"),
        ('<graphml><graph><edge source="a" target="b" directed="false"/></graph></graphml>', "ab ba"),
        ('graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]', "12 21"),
        ('graph [ directed 1 node [ id 1 label "&#233;" ] node [ id 2 ] edge [ source 1 target 2 ] ]', "é2"),
        ("graph { a -- b }", "ab ba"),
        ("digraph { a -> {b c} -> d }", "ab ac bd cd"),
        ('digraph { 1 [label="a"]; 1->2 [dir=both]; 3->2 [dir=back] }', "a2 2a 23"),
        ("*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0", "12 23"),
        ("*Vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3", "12 13 23 32"),
    ],
)
def test_direction_and_names(text, arcs):
    assert {u + v for u, v, _ in read(text).graph.edges} == set(arcs.split())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("\ufeff \n", "empty"),
        ("# only this", "no edges"),
        ("a a 1", "no edges but self-loops"),
        ("a b 0.5\n\nb c -0.5", "Line 3: the weight “-0.5” is negative"),
        ("a b heavy\nb c 0.5", "Line 1: the weight “heavy” is not a number"),
        ("a,b,0,5\nb,c,0,25", "Line 1: the comma in “0,5”"),
        ("a:b\nb:c", "Line 1: “a:b” is not a source and a target"),
        ("a b nan", "“nan” is not a number"),
        ("a b 1e999", "too large"),
        ("a b 1,234", "could be 1.234 or 1234"),
        ("source,target,weight\na,b,0,5", "Line 2: “5” lies beyond"),
        ("a b 1\nb c 1\nNew York c 1", "Line 3: “1” lies beyond"),
        ("a,b,1\nb,c,1\nc;d;1", "Line 3: “c;d;1” is not separated"),
        ("a,b,1\nTotal,,1", "Line 2: .* has no target"),
        ('source,target\n"a,b\nb,c', "Line 2: .* never closed"),
        ("target,weight\na,0.5\nb,0.5", "needs a source and a target"),
        ("Id,Label\n0,a\n1,b", "table of nodes"),
        (",a,b\na,0,1\nb,1", "Line 3: the row of “b” has 1 values, not 2"),
        ("0 1 0 0 1 1\n1 0 0 0 1 0", "square"),
        (TEXTS["GraphML"][:-30], "Line 9: the XML is cut short"),
        (TEXTS["GraphML"].replace('"b"/>', '"b&c"/>'), "Line 7: .*b&c"),
        (TEXTS["GraphML"].replace('target="c"', 'target="q"'), "Line 9: this edge names “q”"),
        (TEXTS["GML"][:-3], "Line 6: the file is cut short"),
        (TEXTS["GML"].replace("id 3", "id 2"), "Line 4: the id “2”"),
        (TEXTS["node-link JSON"][:-9], "Line 3: the JSON is cut short"),
        (TEXTS["node-link JSON"].replace("0.25", "true"), "Link 2: the weight “True”"),
        (TEXTS["node-link JSON"].replace('"z"', r'"\ud83d"'), "Line 2: .* half of a Unicode"),
        ("[[0, 1], [1, 0]]", "could be a matrix"),
        (TEXTS["DOT"][:-2], "cut short"),
        ("graph {\n a -> b }", "Line 2: “--”"),
        (TEXTS["Pajek"] + "1 9", "Line 9: this edge names “9”"),
        ("*Vertices 3\n*Matrix\n0 1 0", "cut short"),
        (MATRIX_MARKET[:-9], "Line 3 announces 2 entries, but the file has 1"),
        ("<html><body></body></html>", "starts with “html”"),
        ("José b 1\nZoë b 1\n".encode() + b"Ren\xe9 b 1", "Line 3: the byte 0xe9"),
        (gzip.compress(b"a b 1\n" * 99)[:-9], "gzip file is damaged or cut short"),
        (bz2.compress(b"a b 1\n" * 99)[:-9], "bz2 file is damaged or cut short"),
        (lzma.compress(b"a b 1\n" * 99, preset=0)[:-20], "xz file is damaged or cut short"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b")))), "packed more than 3 times"),
        (zipped({"nodes.csv": "a", "edges.csv": "a,b"}), "2 files, such as “nodes.csv”, “edges.csv”"),
        (zipped({"README.md": "a b"}), "no graph file"),
        (zipped({"mimetype": "", "content.xml": "<x/>"}), "OpenDocument"),
        (zipped({"indices.npy": "", "data.npy": ""}), "NumPy or SciPy"),
        (gzip.compress(b"RDX3\nX\n"), "R's own data"),
        (pickle.dumps(nx.path_graph(3)), "pickle"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1\0", "not text"),
        (workbook(edges=[("a", "b", 1)])[:-40], "workbook is damaged"),
        (workbook(edges=[("a", "b", "=1/2")]), "formula in cell C1"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_refusals_name_the_line_the_value_and_the_cause(content, message):
    with pytest.raises(ltviz.InputError, match=message):
        read(content)


def test_an_archive_with_a_graph_and_its_description():
    graph = read(zipped({"club.txt": "The file club.gml holds a club.", "club.gml": TEXTS["GML"]})).graph
    assert (graph.name, weights(graph)) == ("club", EDGES)
    assert "“club.gml”" in graph.notes[0]
    assert read(zipped({"g.xlsx": workbook(edges=[("a", "b", 0.5)])})).graph.edges == (("a", "b", 0.5),)


def test_bad_arguments(tmp_path):
    for path, message in [(tmp_path / "absent.csv", "absent.csv"), (tmp_path, "cannot be read"), (3, "path")]:
        with pytest.raises(ltviz.InputError, match=message):
            ltviz.load_graph(path)
    with pytest.raises(ltviz.InputError, match="directed must be"):
        read("a b", directed="no")


def test_from_networkx_undoes_to_networkx():
    graph = ltviz.example("figure1")
    assert graph.positions
    assert ltviz.from_networkx(graph.to_networkx()) == graph


def test_from_networkx_leaves_its_argument_alone():
    g = nx.MultiGraph([(1, 2, {"weight": 3}), (1, 2, {"weight": 1}), (3, 2, {"weight": 4})])
    g.add_node("z")
    before = copy.deepcopy(g)
    graph = ltviz.from_networkx(g)
    assert weights(graph) == {("1", "2"): 0.5, ("3", "2"): 0.5, ("2", "1"): 1, ("2", "3"): 1}
    assert "z" in graph.nodes
    assert nx.utils.graphs_equal(g, before)


def test_from_networkx_refuses_names_that_would_merge():
    with pytest.raises(ltviz.InputError, match="called “1”"):
        ltviz.from_networkx(nx.DiGraph([(1, "1"), (1, 2)]))
