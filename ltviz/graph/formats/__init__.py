"""Graph files in and out. Private: import `load_graph` from `ltviz`.

`loading` unpacks and decodes a file and hands it to its format's reader. Each reader fills a `Draft`,
which turns into the `Graph`, so the rules on names, direction and weights exist once.
"""

from ltviz.graph.formats.export import to_csv, to_graphml
from ltviz.graph.formats.loading import load_graph, read_graph
from ltviz.graph.formats.reading import Overrides, Reading, Refusal
from ltviz.graph.formats.spreadsheet import spreadsheet_safe

__all__ = [
    "Overrides",
    "Reading",
    "Refusal",
    "load_graph",
    "read_graph",
    "spreadsheet_safe",
    "to_csv",
    "to_graphml",
]
