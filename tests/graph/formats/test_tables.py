"""Edge lists, spreadsheets and matrices as people really save them."""

import pytest

from tests.graph.formats.samples import read, weights, workbook

CLEAN = {("a", "b"): 0.5, ("b", "c"): 0.25}


@pytest.mark.parametrize(
    "text",
    [
        "a,b,0.5\nb,c,0.25",
        "a, b, .5\nb , c , 2.5e-1",
        "a;b;0,5\nb;c;0,25",
        "a b 0,5\nb c 0,25",
        'a,b,"0,5"\nb,c,"0,25"',
        "a|b|50%\nb|c|25 %",
        "| from | to | weight |\n|---|:--|--:|\n| a | b | 0.5 |\n| b | c | 0.25 |",
        "a b\t1/2\nb c\t1/4",
        "a\tb 0.5\nb   c 0.25 # a remark",
        "a\t\tb\t0.5\nb\t\tc\t0.25",
        "a -> b 0.5\nb -> c 0.25",
        "a b {'weight': 0.5}\nb c {'colour': 'red', 'weight': np.float64(0.25)}",
        "a b 0.5 1700000000\nb c 0.25 1700000001",
        "a,b,0.5,,\n,,,,\nb,c,0.25,,",
        ",a,b,0.5\n,b,c,0.25",
        "sep=;\nsource;target;weight\na;b;0,5\nb;c;0,25",
        " WEIGHT ,To,FROM\n0.5,b,a\n0.25,c,b",
        "Source Node,Target Node,Edge Weight (%)\na,b,50\nb,c,25",
        "src_id,dst_id,year,prob\na,b,2020,0.5\nb,c,2021,0.25",
        "who,whom,how much\na,b,0.5\nb,c,0.25",
        "u v w\na b 0.5\nb c 0.25",
        ",source,target,weight\n0,a,b,0.5\n1,b,c,0.25",
        '"from" "to" "weight"\n"1" "a" "b" 0.5\n"2" "b" "c" 0.25',
        "# target source weight\nb a 0.5\nc b 0.25",
        "Survey, 2020\n\nsource,target,weight\na,b,0.5\nb,c,0.25",
        "Survey,,\nwho,whom,how much\na,b,0.5\nb,c,0.25",
        "Our small survey\na,b,0.5\nb,c,0.25",
        "Edges from one person to another\nfrom to weight\na b 0.5\nb c 0.25",
        "Edges from one person to another\na b 0.5\nb c 0.25",
        "source,target,weight\na,b,0.5\nsource,target,weight\nb,c,0.25",
        "3 2\na b 0.5\nb c 0.25",
        ";a;b;c\na;0;0,5;0\nb;0;0;0,25\nc;0;0;0",
        "Who listens,,,\nname,c,b,a\na,,0.5,\nb,0.25,,\nc,,,",
        "c,b,a,\n0,0.5,0,a\n0.25,0,0,b\n0,0,0,c",
        ",A,B,C\na,0,0.5,0\nb,0,0,0.25\nc,0,0,0",
        ",a,b,c,Total\na,0,0.5,0,0.5\nb,0,0,0.25,0.25\nc,0,0,0,0\nTotal,0,0.5,0.25,0.75",
        "from/to a b c\na 0 0.5 0\nb 0 0 0.25\nc 0 0 0",
        "a,b,c\n0,0.5,0\n0,0,0.25\n0,0,0",
        "a 0 0.5 0\nb 0 0 0.25\nc 0 0 0",
    ],
)
def test_a_messy_table_reads_like_a_clean_one(text):
    graph = read(text).graph
    assert weights(graph) == CLEAN
    assert sorted(graph.nodes) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("text", "arcs", "note"),
    [
        ("3 2\n0 1\n1 2", "0>1 1>2", "as counts"),
        ("3 1\n1 2", "3>1 1>2", "could count"),
        ("0 1\n2 0", "0>1 2>0", "No weights"),
        ("a->b\nb -- c", "a>b b>c c>b", "No weights"),
        ("(1, 2),\n(2, 3)", "1>2 2>3", "No weights"),
        ("u,v\na,b", "a>b", "as a header"),
        ("Person A,Person B\nAnn,Bob", "Ann>Bob", "as a header"),
        ("node1,node2\nnode3,node4", "node1>node2 node3>node4", "No weights"),
        ("1 2\n2 3\n3 1", "1>2 2>3 3>1", "No weights"),
        ("9 2\n1 2\n2 3", "9>2 1>2 2>3", "could count"),
        ("3 9\n0 1 0.5\n1 2 0.5", "0>1 1>2", "announces 9 edges but lists 2"),
        ("# Nodes: 3 Edges: 9\n0 1", "0>1", "cut short"),
        ("# Undirected graph: x\n0 1", "0>1 1>0", "No weights"),
        ("% bip unweighted\n1 1", "L1>R1 R1>L1", "bipartite"),
        ("0 1 0\n0 0 1\n1 0 0", "0>1 1>2 2>0", "adjacency matrix"),
        ("1 2 1\n2 3 1\n3 1 2", "1>2 2>3 3>1", "scaled"),
        ("source target\nsource a\na target", "source>target source>a a>target", "No weights"),
        ("Source,Target,Type\na,b,Undirected\nb,c,Directed", "a>b b>a b>c", "No weights"),
        ("source,target,year\na,b,2020", "a>b", "Did not use the numbers in “year”"),
        ("source,target\n#x,#y\n#y,z", "#x>#y #y>z", "No weights"),
        ("source,target\n#x,y\ny,z", "y>z", "Skipped 1 comment"),
        ("Ann,Bob\nann,Bob", "Ann>Bob ann>Bob", "look alike"),
        ("a,0.5\nb,0.25", "a>0.5 b>0.25", "look like weights"),
        ("a;b;1,234", "a>b", "as 1.234"),
        ("a;b;1.234\nc;b;0,5", "a>b c>b", "as 1234"),
    ],
)
def test_guesses_are_told(text, arcs, note):
    reading = read(text)
    assert {f"{u}>{v}" for u, v, _ in reading.graph.edges} == set(arcs.split())
    assert any(note in sentence for sentence in reading.graph.notes)
    assert set(reading.graph.notes) <= set(reading.guesses)


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("New York,Los Angeles\nLos Angeles,St. Paul", ("New York", "Los Angeles", "St. Paul")),
        ("Doe, J.\tRoe, R.\t0.5", ("Doe, J.", "Roe, R.")),
        ('"New York" "a ""b""" 1', ("New York", 'a "b"')),
        ("NA,null\nnan,1e3", ("NA", "null", "nan", "1e3")),
        ("a,Room 1 # 2\n", ("a", "Room 1 # 2")),
        ("5 6\n6 7\n8", ("5", "6", "7", "8")),
        ("4 1\n0 1 0.5", ("0", "1", "2", "3")),
    ],
)
def test_names_are_exact(text, nodes):
    assert read(text).graph.nodes == nodes


def test_rows_beyond_those_that_decide_the_layout():
    assert len(read("".join(f"{i} {i + 1}\n" for i in range(500))).graph.edges) == 500
    ring = "\n".join(" ".join(str(int(j == (i + 1) % 250)) for j in range(250)) for i in range(250))
    assert weights(read(ring).graph) == {(str(i), str((i + 1) % 250)): 1 for i in range(250)}


def test_the_preview():
    reading = read("to;from;cost;weight\nb;a;0,1;0,5".encode("utf-16"), "trade.csv.gz")
    assert (reading.graph.name, reading.encoding, reading.header) == ("trade", "utf-16", True)
    assert reading.columns == ("to", "from", "cost", "weight")
    assert (reading.source, reading.target, reading.weight) == ("from", "to", "weight")
    assert reading.rows == (("b", "a", "0,1", "0,5"),)
    assert "does not say" in reading.direction_reason


def test_a_guess_can_be_corrected():
    assert read("who,whom\na,b", header=True).graph.nodes == ("a", "b")
    assert read("from,to\na,b", header=False).graph.nodes == ("from", "to", "a", "b")
    assert ("3", "2") in weights(read("3 2\n0 1\n1 2", header=False).graph)
    assert read("from,to,cost\na,b,0.5", weight="cost").graph.edges == (("a", "b", 0.5),)
    assert read("a b friend", weight=False).graph.edges == (("a", "b", 1),)
    assert read("0 1 1\n1 0 1\n1 2 0", format="edgelist").format == "edge list"
    assert len(read("1 2 1\n2 3 1\n3 1 2", format="matrix").graph.edges) == 6


def test_a_workbook_with_a_title_and_a_margin():
    rows = [
        ["Our survey"],
        [],
        [None, "From", "To", "Weight"],
        [None, "007", 7, 0.5],
        [None, 7.0, "x", "25%"],
    ]
    assert weights(read(workbook(about=[["Read me"]], data=rows)).graph) == {
        ("007", "7"): 0.5,
        ("7", "x"): 0.25,
    }


def test_a_workbook_with_gephis_two_tables():
    nodes = [("Id", "Label"), (0, "a"), (1, "b"), (2, "z")]
    graph = read(workbook(nodes=nodes, edges=[("Source", "Target"), (0, 1)])).graph
    assert (graph.nodes, graph.edges) == (("a", "b", "z"), (("a", "b", 1),))
