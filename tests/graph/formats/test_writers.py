"""Whatever networkx, SciPy, pandas, R and spreadsheets write loads back, or says what was in doubt."""

import csv
import io
import json
import random
import re

import networkx as nx
import pandas as pd
import pytest
import scipy.io

import ltviz
from tests.graph.formats.samples import read, weights, workbook


@pytest.fixture
def network():
    g = nx.gnp_random_graph(12, 0.25, seed=1, directed=True)
    nx.set_edge_attributes(g, {edge: (i + 1) / 1000 for i, edge in enumerate(g.edges)}, "weight")
    return g


WRITERS = {
    "edgelist": nx.write_edgelist,
    "edgelist with commas": lambda g, file: nx.write_edgelist(g, file, delimiter=","),
    "weighted edgelist": nx.write_weighted_edgelist,
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "pajek": nx.write_pajek,
    "json": lambda g, file: file.write(json.dumps(nx.node_link_data(g, edges="edges")).encode()),
    "adjacency json": lambda g, file: file.write(json.dumps(nx.adjacency_data(g)).encode()),
    "cytoscape": lambda g, file: file.write(json.dumps(nx.cytoscape_data(g)).encode()),
    "pandas edges": lambda g, file: nx.to_pandas_edgelist(g).to_csv(file),
    "pandas matrix": lambda g, file: nx.to_pandas_adjacency(g).to_csv(file),
    "pandas matrix without index": lambda g, file: nx.to_pandas_adjacency(g).to_csv(file, index=False),
    "pandas xlsx": lambda g, file: nx.to_pandas_edgelist(g).to_excel(file),
    "pandas xlsx matrix": lambda g, file: nx.to_pandas_adjacency(g).to_excel(file),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_what_networkx_writes(network, writer):
    file = io.BytesIO()
    WRITERS[writer](network, file)
    expected = {(str(u), str(v)): w for u, v, w in network.edges(data="weight")}
    assert weights(read(file.getvalue()).graph) == expected


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("symmetric", [False, True])
def test_what_scipy_writes(network, dense, symmetric):
    matrix = nx.to_scipy_sparse_array(network.to_undirected() if symmetric else network)
    file = io.BytesIO()
    scipy.io.mmwrite(file, matrix.toarray() if dense else matrix)
    expected = {(str(i + 1), str(j + 1)): w for (i, j), w in matrix.todok().items()}
    assert weights(read(file.getvalue()).graph) == expected


@pytest.mark.parametrize("write", [nx.write_adjlist, nx.write_multiline_adjlist])
@pytest.mark.parametrize("delimiter", [" ", ","])
def test_networkxs_lists_of_neighbours(network, write, delimiter):
    network.add_node("alone")
    file = io.BytesIO()
    write(network, file, delimiter=delimiter)
    if write is nx.write_adjlist:
        network = nx.from_dict_of_lists(nx.to_dict_of_lists(network), nx.DiGraph)
    graph = read(file.getvalue()).graph
    assert (weights(graph), set(graph.nodes)) == (
        weights(ltviz.from_networkx(network)),
        set(map(str, network)),
    )


@pytest.mark.parametrize("data", [True, False])
def test_a_grid_whose_names_are_tuples(data):
    g = nx.grid_2d_graph(2, 3)
    text = "\n".join(nx.generate_edgelist(g, data=data))
    assert weights(read(text, directed=False).graph) == weights(ltviz.from_networkx(g))


def by_pandas(table, header, index, rng):
    frame = pd.DataFrame(table if header == "named" else dict(enumerate(table.values())))
    return frame.to_csv(index=index, header=header is not None, sep=rng.choice(",,;\t"))


def by_r(table, header, index, rng):
    """write.csv, or write.table, which gives the row names no header."""
    names = list(table) if header == "named" else [f"V{i + 1}" for i in range(len(table))]
    separator, file = rng.choice(", "), io.StringIO()
    writer = csv.writer(file, delimiter=separator, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    if header:
        writer.writerow([""] * (index and separator == ",") + names)
    writer.writerows(
        [str(i)] * index + list(row) for i, row in enumerate(zip(*table.values(), strict=True), 1)
    )
    return file.getvalue()


def by_spreadsheet(table, header, index, rng):
    """As a workbook, or as the CSV of a country with decimal commas."""
    if index:
        table = {"No.": range(1, len(next(iter(table.values()))) + 1), **table}
    names = list(table) if header == "named" else [f"Column{i + 1}" for i in range(len(table))]
    rows = [names] * bool(header) + list(zip(*table.values(), strict=True))
    if rng.random() < 0.05:
        return workbook(edges=rows)
    return "".join(";".join(str(cell).replace("0.", "0,") for cell in row) + "\r\n" for row in rows)


def by_networkx(table, header, index, rng):
    """write_edgelist, with the other columns as data."""
    g = nx.MultiDiGraph()
    for u, v, *values in zip(*table.values(), strict=True):
        g.add_edge(u, v, **dict(zip(list(table)[2:], values, strict=True)))
    return "\n".join(nx.generate_edgelist(g, data=rng.choice([True, list(table)[2:]])))


ENDS = ["source target", "from to", "user friend", "follower followee", "i j", "giver taker"]
NAMES = [
    str,
    lambda v: str(1000 + 7 * v),
    "n{}".format,
    lambda v: "".join(chr(97 + int(d)) for d in f"{v:03}"),
]


def random_table(rng, ends_first):
    """The columns of a random graph's edges, and the graph."""
    n = rng.choice([4, 8, 30])
    g = nx.gnm_random_graph(n, rng.randint(n, 3 * n), seed=rng.randrange(10**6), directed=True)
    edges = list(nx.relabel_nodes(g, rng.choice(NAMES)).edges)
    if rng.random() < 0.5:
        rng.shuffle(edges)
    columns = list(zip(rng.choice(ENDS).split(), zip(*edges, strict=True), strict=True))
    values = [None] * len(edges)
    if rng.random() < 0.5:
        values = [rng.randint(1, 99) / 100 for _ in edges]
        values = values if rng.random() < 0.7 else [rng.randint(1, 5) for _ in edges]
        columns.append(("weight", values))
    if rng.random() < 0.3:
        kinds = [rng.choice(["likes", "helps"]) for _ in edges]
        columns.insert(len(columns) if ends_first else rng.choice([1, len(columns)]), ("relation", kinds))
    if rng.random() < 0.3:
        times = [1_600_000_000 + rng.randrange(10**7) for _ in edges]
        times = rng.choice([times, [30_000 + 20 * i for i in range(len(edges))], ["2020-01-31"] * len(edges)])
        columns.insert(len(columns) if ends_first else rng.choice([0, len(columns)]), ("time", times))
    return dict(columns), ltviz.Graph((u, v, w) for (u, v), w in zip(edges, values, strict=True))


@pytest.mark.parametrize("write", [by_pandas, by_r, by_spreadsheet, by_networkx])
def test_a_random_table_is_never_misread_in_silence(write):
    rng, rounds, right = random.Random(write.__name__), 250, 0
    for _ in range(rounds):
        table, expected = random_table(rng, ends_first=write is by_networkx)
        content = write(table, rng.choice(["named", "named", "numbered", None]), rng.random() < 0.4, rng)
        try:
            graph = read(content).graph
        except ltviz.InputError as error:
            told = str(error)
        else:
            if weights(graph) == pytest.approx(weights(expected)):
                right += 1
                continue
            told = " ".join(graph.notes)
        assert re.search(r"(?i)choose (?:header|source|weight|format)=", told), content
    assert right >= 0.9 * rounds
