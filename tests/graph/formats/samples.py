"""One small graph in every format: Zoë → b 0.5, b → c 0.25, and the isolated node z where it can be said."""

import io
import tarfile
import zipfile

import openpyxl

from ltviz.graph.formats import Overrides, read_graph

EDGES = {("Zoë", "b"): 0.5, ("b", "c"): 0.25}

TEXTS = {
    "edge list": "# a comment\nZoë b 0.5\nb c 0.25\nz\n",
    "CSV": 'source,target,weight\n"Zoë",b,0.5\nb,c,0.25\nz,,\n',
    "TSV": "Source\tTarget\tType\tId\tWeight\nZoë\tb\tDirected\t0\t0.5\nb\tc\tDirected\t1\t0.25\nz\t\t\t\t\n",
    "adjacency matrix (CSV)": ",Zoë,b,c,z\nZoë,0,0.5,0,0\nb,0,0,0.25,0\nc,0,0,0,0\nz,0,0,0,0\n",
    "GML": """Creator "me"
graph [ directed 1
  node [ id 1 label "Zoë" graphics [ x 1 y 2 ] ] node [ id 2 label "b" ]
  node [ id 3 label "c" ] node [ id 4 label "z" ]
  edge [ source 1 target 2 weight 0.5 ]
  edge [ source 2 target 3 weight 0.25 ] ]
""",
    "GraphML": """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="edge" attr.name="weight"><default>0.25</default></key>
  <key id="d1" for="node" attr.name="x"/> <key id="d2" for="node" attr.name="y"/>
  <graph edgedefault="directed">
    <node id="Zoë"><data key="d1">1</data><data key="d2">-2</data></node>
    <node id="b"/> <node id="c"/> <node id="z"/>
    <edge source="Zoë" target="b"><data key="d0">0.5</data></edge>
    <edge source="b" target="c"/>
  </graph>
</graphml>
""",
    "GEXF": """<gexf><graph defaultedgetype="directed">
  <nodes><node id="0" label="Zoë"><viz:position x="1" y="-2"/></node>
    <node id="1" label="b"/><node id="2" label="c"/><node id="3" label="z"/></nodes>
  <edges><edge source="0" target="1" weight="0.5"/><edge source="1" target="2" weight="0.25"/></edges>
</graph></gexf>
""",
    "Pajek": '*Vertices 4\n1 "Zoë" 1 2\n2 b\n3 "c"\n4 "z"\n*Arcs\n1 2 0.5\n2 3 0.25 c Blue\n',
    "node-link JSON": """{"directed": true,
 "nodes": [{"id": "Zoë", "x": 1, "y": 2}, {"id": "b"}, {"id": "c"}, {"id": "z"}],
 "links": [{"source": "Zoë", "target": "b", "weight": 0.5}, {"source": "b", "target": "c", "weight": 0.25}]}
""",
    "DOT": """/* a comment */ strict digraph G {
  rankdir = LR; node [shape=box]; edge [weight=0.25]
  "Zoë" [pos="1,-2!"]
  "Zoë":n -> b [weight=0.5, label=<<b>x</b>>];
  subgraph cluster { b -> c } // another
  z
}
""",
    "GDF": """nodedef>name VARCHAR,label VARCHAR,x DOUBLE,y DOUBLE
1,'Zoë',1,-2
2,"b"
3,c
4,z
edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN,weight DOUBLE
1,2,true,0.5
2,3,true,0.25
""",
}
MATRIX_MARKET = "%%MatrixMarket matrix coordinate real general\n% a comment\n4 4 2\n1 2 0.5\n2 3 0.25\n"


def read(content, name="", **overrides):
    return read_graph(content.encode() if isinstance(content, str) else content, name, Overrides(**overrides))


def weights(graph):
    return {(u, v): weight for u, v, weight in graph.edges}


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def tarred(members):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
