"""Tell a file's format, from its content and then its name, and read it."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path, PurePath

from ltviz.errors import InputError, one_of
from ltviz.graph.formats.archives import unpacked
from ltviz.graph.formats.assembly import assemble
from ltviz.graph.formats.decoding import decode
from ltviz.graph.formats.dot import read_dot
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.gml import read_gml
from ltviz.graph.formats.limits import MAX_BYTES
from ltviz.graph.formats.line_formats import is_metis, is_tgf, read_gdf, read_sif, read_tgf
from ltviz.graph.formats.matrix_market import read_matrix_market
from ltviz.graph.formats.node_link import read_node_link
from ltviz.graph.formats.pajek import read_pajek
from ltviz.graph.formats.reading import Overrides, Reading, Refusal
from ltviz.graph.formats.scanning import with_newlines
from ltviz.graph.formats.tables import read_text_table
from ltviz.graph.formats.workbook import read_workbook
from ltviz.graph.formats.xml_formats import read_xml
from ltviz.graph.model import Graph

_READERS: dict[str, Callable[[str, Draft], None]] = {
    **dict.fromkeys(("table", "edgelist", "matrix", "adjlist"), read_text_table),
    "sif": read_sif,
    "tgf": read_tgf,
    "gdf": read_gdf,
    "gml": read_gml,
    "graphml": read_xml,
    "gexf": read_xml,
    "pajek": read_pajek,
    "mtx": read_matrix_market,
    "json": read_node_link,
    "dot": read_dot,
}
_ALIASES = {"csv": "table", "tsv": "table", "xlsx": "table", "net": "pajek", "paj": "pajek", "gv": "dot"}
_ALIASES |= {"xml": "graphml", "cyjs": "json", "adj": "adjlist"}

_COMMENTS = r"(?:\s++|(?:[#%]|//)[^\r\n]*+|/\*.*?\*/)*+"
_OPENINGS = {
    "mtx": r"\s*+%+\s*MatrixMarket",
    "graphml": r"\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html)\b|\w+\s+[\w:]+=)",
    "json": _COMMENTS + r"""(?:\{\s*+["'}]|\[\s*+[\[{\]])""",
    "pajek": _COMMENTS + r"\*(?:vertices|network|arcs|edges|partition|vector|permutation|cluster)\b(?!\*)",
    "gdf": _COMMENTS + r"(?:node|edge)def>",
    "dot": _COMMENTS + r'(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.]++)?' + _COMMENTS + r"\{(?!')",
    "gml": rf'(?:{_COMMENTS}(?!graph\b)[a-z]\w*+\s++(?:"[^"]*+"|[\w.]++)){{0,20}}+{_COMMENTS}graph\s*+\[',
}
_PLAINLY_A_TABLE = _COMMENTS + r"(?:source\W+target|[,;]\w|(?:\d+[ \t,;]+\d+|(?:\w+[ \t,;]+){2}[\d.]+)[\r\n])"
# These would pass for tables. Each has its opening, and a program that converts it.
_NOT_READ = {
    "UCINET DL": (r"\s*+dl[\s,]++(?:(?:n[rcm]?|format)\s*+=|.{0,5000}?\bdata:)", "Gephi"),
    "NetDraw VNA": (r"\s*+\*(?:node|tie) (?:data|properties)", "Gephi"),
    "Tulip": (r"\s*+\(tlp\b", "Gephi"),
    "LEDA": (_COMMENTS + r"LEDA\.GRAPH", "networkx"),
    "graph6 or sparse6": (r">>(?:graph|sparse)6<<", "networkx"),
    "DIMACS": (r"(?:c\b[^\n]*+\n|\s)*+p +(?:edges?|col|sp|max|min|tw) +\d+ +\d+", "a graph tool"),
    "LGL": (r"(?:# \S++\n(?:[^\s#]++(?: \d*\.\d+)?\n)++){2,}+(?:# |\Z)", "igraph"),
    "Mermaid": (r"\s*+(?:graph|flowchart) (?:TD|TB|LR|RL|BT)\b[^{]*-->", "a graph tool"),
}


def load_graph(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | None = None,
    header: bool | None = None,
    format: str | None = None,
    encoding: str | None = None,
    negative: str = "refuse",
) -> Graph:
    """Read a graph from a file. `graph.notes` tells what was changed or guessed, and how to correct it.

    An option that is None is left to the file. An undirected edge becomes two arcs.

    - `source`, `target`, `weight`: a column's name, or its place from 0. `weight=False` reads no weights.
    - `header`: whether a table's first row names its columns.
    - `format`: "edgelist", "matrix" or "adjlist" for a table, whether text or xlsx; or "sif", "tgf",
      "gdf", "gml", "graphml", "gexf", "pajek", "mtx", "json" or "dot".
    - `negative`: "refuse", or "drop" to leave out edges of negative weight and keep their nodes.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"The path must be text or a Path, not {type(path).__name__}.")
    overrides = Overrides(
        directed=directed,
        source=source,
        target=target,
        weight=weight,
        header=header,
        format=format,
        encoding=encoding,
        negative=negative,
    )
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"The file “{os.fspath(path)}” cannot be read: {cause}.") from None
    return read_graph(data, Path(path).name, overrides).graph


def read_graph(data: bytes, file_name: str = "", overrides: Overrides | None = None) -> Reading:
    """Read a graph from a file's bytes, and say how they were understood. Pasted text needs no name.

    >>> reading = read_graph("To;From;Weight\\nb;a;0,5".encode("utf-16"))
    >>> reading.graph.edges, reading.source, reading.encoding
    ((('a', 'b', 0.5),), 'From', 'utf-16')
    """
    draft = Draft(overrides or Overrides())
    try:
        return _read(data, file_name, draft)
    except InputError as error:
        refusal = Refusal(str(error))
        refusal.columns, refusal.rows = draft.preview(list(draft.numbers))
    raise refusal  # Outside the handler, so that it does not hold on to the readers' memory.


def _read(data: bytes, file_name: str, draft: Draft) -> Reading:
    chosen = draft.overrides.format
    if chosen is not None:
        chosen = one_of("format", _ALIASES.get(chosen.lower(), chosen.lower()), _READERS)
    data, file_name = unpacked(data, file_name, {*_READERS, *_ALIASES}, draft.notes)
    name, encoding = PurePath(file_name), None
    if data.startswith(b"PK\x03\x04"):
        if _READERS[chosen or "table"] is not read_text_table:
            raise InputError(f"The file is an xlsx workbook, which cannot be read as {chosen}.")
        draft.overrides = replace(draft.overrides, format=chosen or "table")
        read_workbook(data, draft)
    else:
        text, encoding, guess = decode(data, draft.overrides.encoding)
        draft.notes += [guess] if guess else []
        chosen = chosen or _format_of(text, name.suffix[1:].lower())
        draft.overrides = replace(draft.overrides, format=chosen)
        _READERS[chosen](text, draft)
    # KONECT calls its files out.<name>.
    return assemble(draft, (name.suffix[1:] if name.stem == "out" else name.stem) or "graph", encoding)


def _format_of(text: str, suffix: str) -> str:
    head = with_newlines(text[:200_000])

    def opens_with(opening: str) -> bool:
        return re.match(opening, head, re.IGNORECASE | re.DOTALL) is not None

    if found := next((name for name, opening in _OPENINGS.items() if opens_with(opening)), None):
        return found
    named = _ALIASES.get(suffix, suffix)
    if named in ("mtx", "adjlist", "sif"):  # Their content looks like any table's.
        return named
    if is_tgf(text):
        return "tgf"
    foreign = [(name, tool) for name, (opening, tool) in _NOT_READ.items() if opens_with(opening)]
    foreign += [("LGL", "igraph")] if suffix == "lgl" else []
    foreign += [("METIS", "NetworKit")] if is_metis(text, suffix) else []
    for name, tool in foreign:
        raise InputError(
            f"The file is in the {name} format, which ltviz does not read. Open it in {tool} and save it as "
            'GraphML. Choose format="edgelist" if it is a table of edges after all.'
        )
    # A damaged file gets its own format's message, rather than being misread as an edge list.
    is_own = named in _READERS and named not in ("pajek", "edgelist", "matrix")  # Any network is a ".net".
    return named if is_own and not opens_with(_PLAINLY_A_TABLE) else "table"
