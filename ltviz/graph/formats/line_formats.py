"""Small formats with a node or an edge on each line: SIF, TGF and GDF."""

import csv
import re
from itertools import islice

from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import MAX_ARCS, MAX_COLUMNS, quoted, refusal
from ltviz.graph.formats.neighbour_lists import note_weights_as_nodes
from ltviz.graph.formats.scanning import LINE, content_lines
from ltviz.graph.formats.spellings import find_ends

_TGF_DIVIDER = re.compile(r"#(?<![^\r\n]#)[ \t]*+(?![^\r\n])")
_GDF_COLUMN = re.compile(
    r"(?i)(.*?)(?: (?:varchar|boolean|double|float|\w*int\w*|long)\S*)?(?: default (.*))?"
)


def read_sif(text: str, draft: Draft) -> None:
    """Cytoscape's SIF: a source, a kind of interaction, and any number of targets."""
    draft.format = "SIF"
    draft.assume_direction(True, "SIF")
    separator = "\t" if "\t" in text else None  # With tabs, names may hold spaces.
    for number, line in content_lines(text):
        source, *rest = filter(None, map(str.strip, line.split(separator, MAX_ARCS)))
        if len(rest) == 1:
            cause = f"{quoted(line)} is not SIF's source, interaction and target."
            raise refusal(number, f'{cause} Choose format="edgelist" if it is an edge.')
        if (
            not draft.numbers
            and len(rest) == 2
            and find_ends([source, rest[1]])
            and draft.overrides.header is not False
        ):
            draft.notes.append(f"Read line {number} as a header. Choose header=False if it is an edge.")
            continue
        draft.node(source)
        for target in rest[1:]:
            draft.link(source, target, number, {"interaction": rest[0]})
    note_weights_as_nodes(draft)


def is_tgf(text: str) -> bool:
    """Whether a lone # parts a list of nodes from edges between them."""
    divider = "#" in text and _TGF_DIVIDER.search(text)
    if not divider or text.lstrip().startswith("#"):
        return False
    ids = [line.split(maxsplit=1)[0] for _, line in content_lines(text[: divider.start()])]
    edges = [line.split(maxsplit=2)[:2] for _, line in islice(content_lines(text[divider.end() :]), 20)]
    known = set(ids)
    return len(known) == len(ids) and 2 * sum(len(e) == 2 and known >= set(e) for e in edges) > len(edges)


def read_tgf(text: str, draft: Draft) -> None:
    """The Trivial Graph Format: "id label" lines, a lone #, then "source target label" lines."""
    draft.format = "TGF"
    draft.assume_direction(True, "TGF")
    divider = _TGF_DIVIDER.search(text)
    if divider is None:
        raise refusal(1, 'TGF needs a line “#” above its edges. Choose format="edgelist" if all are edges.')
    last_node = sum(1 for _ in LINE.finditer(text, 0, divider.start()))
    for number, line in content_lines(text):
        if number < last_node:
            key, *label = line.split(maxsplit=1)
            draft.declare(key, number, "".join(label))
        else:
            source, target, name = (*line.split(maxsplit=2), None, None)[:3]
            draft.link(source, target, number, {"label": name} if name else {})
    draft.check_declared()


def read_gdf(text: str, draft: Draft) -> None:
    """GUESS's GDF: a table of nodes under "nodedef>", and one of edges under "edgedef>"."""
    draft.format = "GDF"
    section, defaults = "", dict[str, str]()
    for number, line in content_lines(text):
        if line[:8].lower() in ("nodedef>", "edgedef>"):
            section = line[:4].lower()
            found = (
                _GDF_COLUMN.fullmatch(" ".join(c[:200].split())) for c in line[8:].split(",", MAX_COLUMNS)
            )
            defaults = {c[1].strip("'\"").lower(): (c[2] or "").strip("'\"") for c in found if c}
            continue
        cells = _gdf_cells(line, number)
        if not section or any(cells[len(defaults) :]):
            raise refusal(number, f"{quoted(line)} does not fit the columns of a “nodedef>” or “edgedef>”.")
        values = {name: value for name, value in defaults.items() if value}
        values |= {name: cell for name, cell in zip(defaults, cells, strict=False) if cell}
        first, second = [*defaults, ""][:2]
        if section == "node":
            key = draft.declare(values.get("name", values.get(first)), number, values.get("label"))
            draft.place(key, values.get("x"), values.get("y"), y_up=True)
        else:
            ends = ("node1", "node2") if {"node1", "node2"} <= set(defaults) else (first, second)
            draft.link(values.pop(ends[0], None), values.pop(ends[1], None), number, values)
    draft.assume_direction(False, "GDF")
    draft.check_declared()


def _gdf_cells(line: str, number: int) -> list[str]:
    """GUESS quotes with ', and Gephi with both marks in one line."""
    line = re.sub(r"""("[^"]*+")|(?<![^, ])'([^'"]*+)'(?= *+(?:,|$))""", lambda m: m[1] or f'"{m[2]}"', line)
    try:
        return [cell.strip() for cell in next(csv.reader([line], skipinitialspace=True, strict=True))]
    except csv.Error as error:
        raise refusal(number, f"{quoted(line)} cannot be split into cells: {error}.") from None


def is_metis(text: str, suffix: str) -> bool:
    """Whether "n m" is followed by n lines of neighbours, with each of the m edges in two of them."""
    counts = re.match(r"(?:%.*\n)*+ *(\d{1,9}) +(\d{1,9})( +[01]{1,3})? *\r?\n", text)
    if not counts or not 0 <= text.count("\n", counts.end()) - int(counts[1]) + 1 <= 2:
        return False
    rows = [line.split() for line in text[counts.end() :].splitlines()]
    # With two numbers on every line, it is far more likely IMM's list of edges.
    fits = sum(map(len, rows)) == 2 * int(counts[2]) and len({*map(len, rows)} - {0}) > 1
    return suffix in ("graph", "metis") or (fits and not any("0" in row for row in rows))
