"""A file gives the right graph, or a refusal with the true cause. Each guess is told, with its way back.

In these cases " / " separates lines, and an arc is written u>v, or u>v:weight.
"""

import re

import pytest

import ltviz
from tests.graph.formats.samples import read, weights


def graph_of(text, name="", **options):
    return read(text.replace(" / ", "\n"), name, **options).graph


def assert_arcs(graph, arcs):
    """Without weights, the arcs must have 1/in-degree."""
    expected = ltviz.Graph(
        (u, v, float(w) if w else None) for u, v, w in re.findall(r"([^\s>]+)>([^\s:]+):?(\S*)", arcs)
    )
    assert weights(graph) == pytest.approx(weights(expected))


def case_id(value):
    return value[:40] if isinstance(value, str) else ""


HEADERS = [
    ("follower,followee / ann,bo / bo,cy", "ann>bo bo>cy", "header=False"),
    ("citing,cited / a,b / c,d", "a>b c>d", "header=False"),
    ("userId,friendId / a,b", "a>b", "header=False"),
    ("giver,taker / p1,p2 / p3,p4 / p5,p6", "p1>p2 p3>p4 p5>p6", "header=False"),
    ("giver,taker / ann,bo / bo,cy", "giver>taker ann>bo bo>cy", "header=True"),
    ("giver,taker,on / a,b,2020-01-31", "a>b", "header=False"),
    ('"","V1","V2" / "1","a","b" / "2","b","c"', "a>b b>c", "header=False"),
    ('"","V1","V2" / "1",1,2 / "2",2,3', "1>2 2>3", "header=False"),
    ("V1,V2 / a,b / b,c", "a>b b>c", "header=False"),
    ("V1,V2 / V2,V3", "V1>V2 V2>V3", ""),
    ('"V1" "V2" / "4" "a" "b" / "9" "b" "c"', "a>b b>c", "row names"),
    ("source target / 1 2 0.5 / 2 3 0.25", None, "“0.5” lies beyond"),
    (",0,1 / 0,a,b / 1,b,c", "a>b b>c", "header=False"),
    (",0,1 / 0,0,1 / 1,1,2 / 2,2,0", "0>1 1>2 2>0", "header=False"),
    (",0,1 / 0,1,2 / 1,2,3", "1>2 2>3", "header=False"),
    (",0,1 / 0,0,1 / 1,0,0", "0>1", "matrix"),
    ("0,1 / a,b / b,c", "a>b b>c", "header=False"),
    ("0,1,2 / 5,7,0.5 / 7,9,0.25", "5>7:0.5 7>9:0.25", "header=False"),
    ("0,1 / 50,70 / 70,90", "50>70 70>90", "header=False"),
    ("0,1 / 5,7 / 7,9", "0>1 5>7 7>9", "header=True"),
    (",,0 / a,b,0.5 / b,c,0.25", "a>b:0.5 b>c:0.25", "header=False"),
    ("level_0,level_1,0 / a,b,0.5 / b,c,0.25", "a>b:0.5 b>c:0.25", "header=False"),
    ("Column1;Column2 / a;b", "a>b", "header=False"),
    ("# t i j / 20 5 7 / 40 7 9", "5>7 7>9", "source="),
    ("3 1 / 1 2 / 2 3", "3>1 1>2 2>3", "header=True"),
    ("3 2 / 1 2 / 2 1 / 2 3 / 3 2", "1>2 2>1 2>3 3>2", "header=False"),
    ("3 2 {} / 1 2 {} / 2 3 {}", "3>2 1>2 2>3", ""),
]
COLUMNS = [
    ("id,user,friend / 1,ann,bo / 2,bo,cy", "ann>bo bo>cy", "source="),
    ("id,user,friend / 1,1,2 / 2,1,3 / 3,1,4", "1>2 1>3 1>4", "source="),
    ("id,user,friend,label / 1,ann,bo,x / 2,bo,cy,y", "ann>bo bo>cy", "source="),
    ("Unnamed: 0,a,b / 0,ann,bo / 1,cy,di", "ann>bo cy>di", "source="),
    ("0,ann,bo / 1,cy,di", "ann>bo cy>di", "source="),
    ("0,5,7 / 1,7,9 / 2,9,5 / 3,5,9 / 4,7,5", "5>7 7>9 9>5 5>9 7>5", "source="),
    ("id,parent,length / 1,5,4 / 2,4,4 / 3,4,1", "1>5:4 2>4:4 3>4:1", "weight=False"),
    ("id,parent,share / 1,0,0.5 / 2,1,0.25", "1>0:0.5 2>1:0.25", "weight=False"),
    ("subject,predicate,object / ann,knows,bo", "ann>bo", ""),
    ("head,relation,tail / ann,knows,bo", "ann>bo", "source="),
    ("ann knows bo / bo likes cy", "ann>bo bo>cy", "source="),
    ("ann,knows,bo / cy,knows,di", "ann>bo cy>di", "source="),
    ("1 knows 2 / 2 knows 3", "1>2 2>3", "source="),
    ("a likes b 0.5 / b hates c 0.25", "a>b:0.5 b>c:0.25", "source="),
    ("a b friend / b c foe", "a>b b>c", "source="),
    ("a <- b / b -> c", "b>a b>c", ""),
    ("0.5 a b / 0.25 b c", "a>b:0.5 b>c:0.25", "source="),
    ("target,regulator / a,b / b,c", "b>a c>b", "source="),
    ("who,age,whom,age2 / a,30,b,40 / b,40,c,50 / a,30,c,55", "a>b b>c a>c", "Did not use"),
    ("actor,film,role / a,x,lead / b,x,extra / a,y,voice", "a>x b>x a>y", "source="),
    ("1 101 1 / 1 102 2 / 2 101 2 / 2 102 1", "1>101:1 1>102:2 2>101:2 2>102:1", "weight=False"),
    ("1.1 1.2 5 7 / 1.2 1.3 7 5", "1.1>1.2:5 1.2>1.3:7", "Did not use"),
    ("1 3 1500000000 / 2 3 1600000000", "1>3:0.5 2>3:0.5", "(times)"),
    ("1 3 1500000000000 / 2 3 1600000000000", "1>3 2>3", "(times)"),
    ("1 3 2019 / 2 3 2020", "1>3 2>3", "(times)"),
    ("1 3 1500000000 0.5 / 2 3 1600000000 0.25", "1>3:0.5 2>3:0.25", "(times)"),
    ("a c 0 / b c 20 / a c 40 / b c 60 / a c 80", "a>c b>c", "(times)"),
    ("u,v,day / a,c,1 / b,c,3", "a>c b>c", "(times)"),
    ("a,c,2020-01-31 / b,c,2021-02-01", "a>c b>c", "source="),
    ("j,i,t / 7,5,20 / 9,7,40", "5>7 7>9", "source="),
    ("name,friend1,friend2,remark / a,b,c,x / b,c,,y", "a>b b>c", "nodes in “friend2”"),
    ("t,i,j / 20,5,7 / 40,7,9", "5>7 7>9", "source="),
    ("20 5 7 / 40 7 9", "5>7 7>9", "source="),
    ("20\t5\t7\t1A\t1A / 40\t7\t9\t1A\t2B", "5>7 7>9", "source="),
    ("1600000000 1 2 / 1500000000 3 4", "1>2 3>4", "source="),
    (
        "1500000001 1500000002 3 / 1500000003 1500000002 1",
        "1500000001>1500000002:3 1500000003>1500000002:1",
        "",
    ),
    ("1 5 7 1 / 1 7 9 1 / 1 9 5 1 / 2 5 9 1 / 2 9 7 1", "5>7 7>9 9>5 5>9 9>7", "source="),
    ("i,j,start,end / 1,2,10,20 / 2,3,15,30", "1>2 2>3", "source="),
    ("who,whom,from,to / a,b,2001,2005 / b,c,2002,2009", "a>b b>c", "source="),
    ("source,target / a,b / b,NA", "a>b b>NA", "missing name"),
    ("a b {'capacity': 3} / c b {'capacity': 1}", "a>b c>b", "“capacity”"),
    ("from,to,data / a,b,{'x': 'y'}", "a>b", ""),
    ("gene1 gene2 fusion total_score / a c 0 1 / b c 5 3", "a>c:1 b>c:3", "“fusion”"),
    ("# An undirected graph / a b", "a>b", "directed=False"),
    ("a b c / d e f", None, "“column 3” (“c”). Choose source= and target="),
    ("name,age,city / ann,30,Rome / bo,40,Oslo", None, "table of nodes"),
    ("id,name,gender / 1,ann,f / 2,bo,m", None, "table of nodes"),
]
TIES = [
    ("ego,alter,friends / a,b,1 / b,a,0 / b,c,1", "a>b b>c", "weight=False"),
    ("ego,alter,talks / a,b,yes / b,a,no / b,c,yes", "a>b b>c", "weight=False"),
    ("friends,alter,ego / 1,b,a / 0,a,b / 1,c,b", "a>b b>c", "weight=False"),
    ("i,j,tie / a,b,TRUE / c,d,FALSE / d,e,TRUE / e,a,NA", "a>b d>e", "weight=False"),
    ("a b 1 / a c 0 / a d 0 / b c 1 / b d 0 / c d 1", "a>b b>c c>d", "weight=False"),
    ("a b 1 / b a 0 / b c 1", "a>b:1 b>a:0 b>c:1", "weight 0"),
    ("Var1,Var2,Freq / a,a,0 / b,a,0.5 / a,b,0 / b,b,0", "b>a:0.5", "weight=False"),
    ("ego,alter,talk / a,a,0 / a,b,0.5 / b,a,0 / b,b,0", "a>b:0.5", "weight=False"),
    ("source,target,weight / a,b,1 / b,a,0 / b,c,1", "a>b:1 b>a:0 b>c:1", "weight 0"),
    (
        "u,v,cost / a,b,0 / a,c,1 / a,d,2 / b,c,3 / b,d,1 / c,d,1",
        "a>b:0 a>c:1 a>d:2 b>c:3 b>d:1 c>d:1",
        "weight 0",
    ),
    ("source,target,same_sex / a,b,1 / b,a,0 / b,c,1", "a>b b>a b>c", "weight="),
    ("ego,alter,friend,advice / a,b,1,0 / b,a,0,1", None, "“friend”, “advice” could each say which"),
]
DIRECTIONS = [
    *(
        (f"Source;Target;Type / a;b;{word}", "a>b b>a", "")
        for word in ("Non dirigé", "Ungerichtet", "No dirigido", "Não direcionado", "无向", "undirected")
    ),
    ("Quelle;Ziel;Typ / a;b;Ungerichtet / b;c;Gerichtet", "a>b b>a b>c", ""),
    ("from,to,directed / a,b,FALSE / b,c,TRUE", "a>b b>a b>c", ""),
    ("Source,Target,Type / a,b,Nieskierowana", "a>b", "“Nieskierowana”"),
    ("Source,Target,Type / a,b,Directed / b,c,Odd", None, "Line 3: “Odd” is neither"),
    (
        "graph [ directed 1 edge [ source 1 target 2 directed 0 ] edge [ source 2 target 3 ] ]",
        "1>2 2>1 2>3",
        "",
    ),
]
LISTS = [
    ("a b c d / b c", "a>b a>c a>d b>c", "edgelist"),
    ("a,b,c / b,c,a / c,a,b", "a>b a>c b>c b>a c>a c>b", "edgelist"),
    ("1 2 3 / 2 3 / 3", "1>2 1>3 2>3", "edgelist"),
    ("1 2 3 4 / 2 3", "1>2 1>3 1>4 2>3", "edgelist"),
    ("0 1 2 3 4 / 1 / 2 / 3 / 4", "0>1 0>2 0>3 0>4", "edgelist"),
    ("1 2 3 / 2 3", "1>2:3 2>3:1", "adjlist"),
    ("#x.py / # GMT Mon Jan  1 00:00:00 2024 / # / 1 2 3 / 2 3", "1>2 1>3 2>3", ""),
    ("a: [b, c] / b: [c] / c: []", "a>b a>c b>c", ""),
    ("1: 2 3 / 2: 3", "1>2 1>3 2>3", ""),
    ("a: b, c / b: c / c:", "a>b a>c b>c", ""),
    ('name,friends / a,"b, c" / b,c / c,', "a>b a>c b>c", "edgelist"),
    ("1\t2,3 / 2\t3 / 3\t1,2", "1>2 1>3 2>3 3>1 3>2", "edgelist"),
    ("id,nom1,nom2 / 1,2,3 / 2,3,NA / 3,NA,NA", "1>2 1>3 2>3", "edgelist"),
    ("id,nom1,nom2 / 1,2,3.0 / 2,3, / 3,1,2.0", "1>2 1>3 2>3 3>1 3>2", "edgelist"),
    (
        "id,f1,f2,f3 / 1,2,3,0 / 2,3,0,0 / 3,1,0,0 / 4,1,2,3 / 5,1,0,0",
        "1>2 1>3 2>3 3>1 4>1 4>2 4>3 5>1",
        "“0”",
    ),
    ("name,friend1,friend2 / a,b,c / b,c, / c,,", "a>b a>c b>c", "edgelist"),
    ("Graph of a network / a b / b c", "a>b b>c", "title"),
    ("a pp b c", "a>b a>c", "SIF"),
    ("a binds b c / b binds c / d", "a>b a>c b>c", "SIF"),
    ("a b / b c / b d / a c d e", None, "adjlist"),
]
MATRICES = [
    ('"","V1","V2","V3" / "1",0,1,0 / "2",0,0,1 / "3",0,0,0', "1>2 2>3", "edgelist"),
    ('"V1" "V2" "V3" / "1" 0 1 0 / "2" 0 0 1 / "3" 0 0 0', "1>2 2>3", "edgelist"),
    (",a,b,c / 0,0,1,0 / 1,0,0,1 / 2,0,0,0", "a>b b>c", "edgelist"),
    (",X7,X9 / 7,0,1 / 9,0,0", "7>9", "edgelist"),
    (",a.b,c / a-b,0,1 / c,0,0", "a-b>c", "edgelist"),
    (",a,b / a,FALSE,TRUE / b,FALSE,FALSE", "a>b", "edgelist"),
    (",x,y / a,1,0 / b,0,1 / c,1,1 / d,1,0 / e,0,1", None, 'format="matrix"'),
]
GEXF = """<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="weight">
<default>0.2</default></attribute></attributes>
<edges><edge source="a" target="b"/>{}</edges></graph></gexf>"""
CYTOSCAPE = '{"data": {"id": "1", "name": "a"}}, {"data": {"id": "2", "name": "b"}}'
CYTOSCAPE_EDGE = '{"data": {"id": "3", "source": "1", "target": "2", "weight": 0.4}}'
GRAPHOLOGY = """{"options": {"type": "%s"}, "nodes": [{"key": "a"}, {"key": "b"}],
"edges": [{"source": "a", "target": "b", "attributes": {"weight": 0.4}%s}]}"""
FORMATS = [
    ("1 ann / 2 bo / # / 1 2", "ann>bo", "directed=False"),
    ("1 / 2 / 3 / # / 1 2 likes / 2 3", "1>2 2>3", "directed=False"),
    ("1 2 / 2 3 / # / 3 4", "1>2 2>3 3>4", "comment"),
    ("nodedef>name,label / 1,'a,x' / 2,b / edgedef>node1,node2 / 1,2", "a,x>b b>a,x", "directed=True"),
    (
        "nodedef> name VARCHAR,color VARCHAR / \"a\",'1,2,3' / b / c / edgedef> node1 VARCHAR,node2 VARCHAR,"
        "weight DOUBLE default 0.2,directed BOOLEAN default true / a,b / b,c,0.5,false",
        "a>b:0.2 b>c:0.5 c>b:0.5",
        "",
    ),
    ("dl n=3 / format=edgelist1 / data: / 1 2 / 2 3", None, "UCINET DL format"),
    ("DL / N=2 / DATA: / 0 1 / 1 0", None, "Gephi and save it as GraphML"),
    ("dl b / b c", "dl>b b>c", ""),
    ("*node data / ID / a / *tie data / from to / a b", None, "VNA"),
    ("c a graph / p edge 3 2 / e 1 2 / e 2 3", None, "DIMACS"),
    ("4 3 / 2 / 1 3 / 2 4 / 3", None, "METIS"),
    ("# a / b 0.5 / c 0.5 / # b / c 0.25 / ", None, "LGL"),
    ("graph TD / a --> b", None, "Mermaid"),
    ('<graph label="x"><node id="1"/></graph>', None, "starts with “graph”"),
    (GRAPHOLOGY % ("directed", ""), "a>b:0.4", ""),
    (GRAPHOLOGY % ("undirected", ""), "a>b:0.4 b>a:0.4", ""),
    (GRAPHOLOGY % ("mixed", ', "undirected": true'), "a>b:0.4 b>a:0.4", ""),
    (f'{{"elements": {{"nodes": [{CYTOSCAPE}], "edges": [{CYTOSCAPE_EDGE}]}}}}', "a>b:0.4", "directed=False"),
    (f"[{CYTOSCAPE}, {CYTOSCAPE_EDGE}]", "a>b:0.4", "directed=False"),
    (
        '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}',
        "a>b",
        "directed=",
    ),
    ('{"nodes": [{"name": "1"}, {"name": "2"}], "links": [["0", "1"]]}', "1>2 2>1", ""),
    ('{"a": ["b", "c"], "b": ["c"]}', "a>b a>c b>c", "directed=False"),
    ('{"links": [{"source": "a", "target": "b"}]}', "a>b b>a", "directed=True"),
    ('[{"giver": "a", "taker": "b"}]', None, "source= and target= among “giver”, “taker”"),
    ("*Vertices 3 / *Arcs / 1: 1 2 / 2: 2 3", "1>2 2>3", "2 relations"),
    ('*Vertices 3 / *Arcs :1 "likes" / 1 2 / *Arcs :2 "helps" / 2 3', "1>2 2>3", "2 relations"),
    ("*Vertices 2 / *Arcs / 1 2 [1-5]", "1>2", ""),
    (
        "*Partition p / *Vertices 2 / 1 / 1 / *Network n / *Vertices 2 / *Arcs / 1 2 / *Vector v / 7",
        "1>2",
        "",
    ),
    (
        "*Network a / *Vertices 2 / *Arcs / 1 2 / *Network b / *Vertices 2 / *Arcs / 2 1",
        "1>2",
        "first network",
    ),
    (GEXF.format('<edge source="b" target="c" weight="0.5"/>'), "a>b:0.2 b>c:0.5", ""),
    (GEXF.format('<edge source="b" target="c" start="2001"/>'), "a>b:0.2 b>c:0.2", "over time"),
    ("strict digraph { a -> b [weight=0.2]; a -> b [weight=0.3] }", "a>b:0.3", ""),
    ("strict graph { a -- b [weight=0.2]; edge [weight=0.9]; b -- a }", "a>b:0.2 b>a:0.2", ""),
    ("digraph { a -> b [weight=0.2]; a -> b [weight=0.3] }", "a>b:0.5", "repeated"),
    ("graph [ directed 1 edge [ source 1 target 2 weight NP.FLOAT64(0.4) ] ]", "1>2:0.4", ""),
    ("a,b,np.float64(0.4)", "a>b:0.4", ""),
]


@pytest.mark.parametrize(
    ("text", "arcs", "words"), HEADERS + COLUMNS + TIES + DIRECTIONS + LISTS + MATRICES + FORMATS, ids=case_id
)
def test_the_right_graph_with_its_note_or_the_true_cause(text, arcs, words):
    if arcs is None:
        with pytest.raises(ltviz.InputError, match=re.escape(words)):
            graph_of(text)
    else:
        graph = graph_of(text)
        assert_arcs(graph, arcs)
        assert words in " ".join(graph.notes)


@pytest.mark.parametrize(
    ("name", "text", "arcs"),
    [
        ("g.adjlist", "1 2 3 / 2 3", "1>2 1>3 2>3"),
        ("g.sif", "1 1 2 / 2 -1 3", "1>2 2>3"),
        ("g.sif", "a\tbinds to\tb / c", "a>b"),
        ("g.sif", "source interaction target / a pp b", "a>b"),
        ("g.net", "a b / b c", "a>b b>c"),
    ],
)
def test_the_name_decides_where_the_content_cannot(name, text, arcs):
    assert_arcs(graph_of(text, name), arcs)


@pytest.mark.parametrize(
    ("text", "options", "arcs"),
    [
        ("giver,taker / a,b / b,c", {"header": True}, "a>b b>c"),
        ("giver,taker / a,b / b,c", {"source": "taker"}, "b>a c>b"),
        ("0,1 / 5,7 / 0,1", {"header": True}, "5>7 0>1"),
        ("V1,V2 / a,b", {"header": False}, "V1>V2 a>b"),
        ("a b c / d e f", {"source": 2, "target": 0}, "c>a f>d"),
        ("x,y,z / 1,2,3", {"target": "x", "source": "z", "weight": 1}, "3>1:2"),
        ("1 3 1500000000 / 2 3 4500000000", {"weight": 2}, "1>3:0.25 2>3:0.75"),
        ("1 3 1 / 2 3 3", {"weight": False}, "1>3 2>3"),
        ("ego,alter,friends / a,b,1 / b,a,0", {"weight": False}, "a>b b>a"),
        ("ego,alter,friend,advice / a,b,1,0 / b,a,0,1", {"weight": "advice"}, "b>a"),
        ("1 2 3 / 2 3", {"format": "adjlist"}, "1>2 1>3 2>3"),
        ("1 2 3 / 2 3 / 3", {"format": "edgelist"}, "1>2:3 2>3:1"),
        ("a 1 b", {"format": "SIF"}, "a>b"),
        (",a,b / a,0,1 / b,0,0", {"format": "csv"}, "a>b"),
        (",x,y / a,1,0 / b,0,1 / c,1,0 / d,1,0 / e,0,1", {"format": "matrix"}, "a>x b>y c>x d>x e>y"),
        ("Source,Target,Type / a,b,Directed / b,c,Odd", {"directed": True}, "a>b b>c"),
        ("a b 0.5 / c b -1 / a b -1", {"negative": "drop"}, "a>b:0.5"),
        ("from,to,sign / a,b,1 / c,b,-1", {"negative": "drop"}, "a>b"),
        ("graph { a -- b [weight=-1]; b -- c [weight=1] }", {"negative": "drop"}, "b>c c>b"),
        ("digraph { a -> b [len=0.5] }", {"weight": "len"}, "a>b:0.5"),
        ("digraph { a -> b [len=0.5] }", {"source": 1, "weight": 2}, "b>a:0.5"),
        ('[{"giver": "a", "taker": "b"}]', {"source": "taker", "target": 0, "directed": True}, "b>a"),
    ],
    ids=case_id,
)
def test_load_graph_corrects_any_guess(tmp_path, text, options, arcs):
    (tmp_path / "g").write_text(text.replace(" / ", "\n"), encoding="utf-16-le")
    assert_arcs(ltviz.load_graph(tmp_path / "g", encoding="utf-16-le", **options), arcs)


def test_nodes_stay_when_their_edges_go():
    assert graph_of("a b 1 / c d -1", negative="drop").nodes == ("a", "b", "c", "d")
    assert graph_of("ego,alter,tie / a,b,1 / c,d,0").nodes == ("a", "b", "c", "d")
    with pytest.raises(ltviz.InputError, match=r'Line 2: .* negative="drop"'):
        graph_of("a b 1 / c d -1")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"source": 3}, "“3” cannot be used"),
        ({"source": -1}, "“-1” cannot be used"),
        ({"source": 0, "target": 0}, "different columns"),
        ({"source": 0, "target": 1, "weight": 1}, "other than the source"),
        ({"source": ["a"]}, "source must be"),
        ({"weight": True}, "weight must be"),
        ({"header": 2}, "header must be"),
        ({"format": "png"}, "format must be one of"),
        ({"format": 3}, "format must be"),
        ({"encoding": "nope"}, "“nope” is unknown"),
        ({"negative": None}, "negative must be"),
    ],
)
def test_options_that_make_no_sense(options, message):
    with pytest.raises(ltviz.InputError, match=message):
        graph_of("a b 0.5", **options)
