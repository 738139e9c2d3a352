"""Adjacency lists: each row is a node, followed by the nodes that it points to."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.headers import could_be_header, is_header, named_header
from ltviz.graph.formats.limits import quoted
from ltviz.graph.formats.numerals import is_missing, is_numeral, is_whole
from ltviz.graph.formats.rows import Row
from ltviz.graph.formats.spellings import find_weight, names_a_pair, plain

_INTERACTIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}  # Those that Cytoscape's manual lists.
_PROSE = {"of", "the", "from", "to", "and", "in", "for", "graph", "network", "edges", "list", "data"}
_ITEM = re.compile(r"""[^\s,;|\[\]{}'"](?:[^,;|\[\]{}'"]*[^\s,;|\[\]{}'"])?""")


def is_sif(head: list[Row]) -> bool:
    """Whether the second cell of each row is a kind of interaction, and all after it are targets."""
    rows = [cells for row in head if len(cells := list(filter(None, row.cells))) > 1]
    kinds, targets = {row[1] for row in rows}, {cell for row in rows for cell in row[2:]}
    sources, widths = {row[0] for row in rows}, set(map(len, rows))
    if not head[0].cells[0] or named_header(head) is not None or _lacks_a_corner(head):
        return False
    if min(widths, default=0) < 3 or kinds & (sources | targets) or any(map(is_numeral, kinds)):
        return False
    if any(map(is_numeral, targets)) and not all(map(is_whole, sources | targets)):
        return False
    return kinds <= _INTERACTIONS or (len(widths) > 1 and 2 * len(kinds) <= len(rows))


def is_adjacency_list(head: list[Row], draft: Draft) -> bool:
    """Whether each node starts one row, and the cells after the second are nodes as well."""
    header = head[0].cells if _has_header(head, draft) else []
    body = head[bool(header) :]
    if not body or _lists_in_cells(body):
        return bool(body)
    if _lacks_a_corner(head):
        return False
    if header and (named_header(head) == 0 or find_weight(header) is not None or not header[0]):
        return False
    rows = [_names(row) for row in body]
    starts, further = {row[0] for row in rows}, {cell for row in rows for cell in row[2:]}
    if len(starts) < len(rows) or not further or "" in starts or _PROSE & set(map(str.lower, rows[0][1:])):
        return False
    numeric = all(is_whole(cell) for row in rows for cell in row)
    widths = set(map(len, rows))
    known = len(further & {cell for row in rows for cell in row[:2]}) / len(further)
    stems = [re.sub(r"\d+$", "", plain(name)) for name in header]
    if header and len(set(stems[1:])) == 1 and stems[0] != stems[1]:  # As in id, friend1, friend2.
        is_pair = len(header) == 3 and names_a_pair(*header[1:]) and widths == {3}
        return bool(further & starts) and not (is_pair and not further <= starts)
    if not numeric and any(map(is_numeral, further)):
        return False
    if any(len(set(row[1:])) < len(row) - 1 for row in rows) or _has_gaps(body):
        return False
    if numeric:  # Three numbers are more likely a weighted edge, and four an edge with a time.
        targets = {cell for row in rows for cell in row[1:]}
        is_regular = max(widths) > 3 and len(rows) > 3 and 4 * len(targets) > 3 * len(starts)
        is_whole_list = targets <= starts and (1 in widths or is_regular)
        return is_whole_list or (len(widths) > 1 and max(widths) > 3 and (known >= 0.5 or len(widths) > 2))
    long_rows = sum(len(row) > 2 for row in rows)
    firsts = {row[1] for row in rows if len(row) > 1}
    if len(widths - {1}) == 1:  # With rows of one length, the second cell may be a relation.
        return known >= 0.5 and bool(firsts & (starts | further)) and bool(firsts & starts)
    return 5 * long_rows >= len(rows) and (known >= 0.25 or len(widths - {1}) > 2)


def read_adjacency_list(head: list[Row], rows: Iterable[Row], draft: Draft, *, sif: bool = False) -> None:
    """`rows` starts with `head`. In SIF, the kind of interaction follows the node."""
    draft.format = "SIF" if sif else f"adjacency list ({draft.format.replace('edge list', 'text')})"
    skipped = not sif and _has_header(head, draft)
    if skipped and draft.overrides.header is None:
        draft.notes.append(f"Read {draft.unit} {head[0].line} as a header. Choose header=False if it is not.")
    body = head[skipped:]
    in_cells = _lists_in_cells(body)
    # A survey pads short rows with 0, where no node has that number.
    is_padded = any(row.cells[1:].count("0") > 1 for row in body) and all(r.cells[0] != "0" for r in body)
    if is_padded:
        draft.notes.append("Read “0” as an empty cell, not as a node.")
    for row in islice(rows, skipped, None):
        source, *targets = [row.cells[0], *_ITEM.findall("".join(row.cells[1:]))] if in_cells else _names(row)
        if not source:
            raise draft.refusal(row.line, f"the list {quoted(' '.join(row.cells))} starts with no node.")
        draft.node(source)
        for target in targets[sif:]:
            if not (is_padded and target == "0"):
                draft.link(source, target, row.line, {})
    note_weights_as_nodes(draft)


def note_weights_as_nodes(draft: Draft) -> None:
    if fraction := next((name for name in draft.numbers if re.fullmatch(r"0[.,]\d+", name)), None):
        draft.notes.append(f'Read {quoted(fraction)} as a node. Choose format="edgelist" if it is a weight.')


def as_edges(rows: Iterator[Row], draft: Draft) -> Iterator[Row]:
    """networkx's multiline list has "node count", and then that many "neighbour {data}" lines."""
    for row in rows:
        if len(row.cells) != 2 or not is_whole(row.cells[1]):
            raise draft.refusal(row.line, f"a node and a count were expected, not {quoted(row.cells[0])}.")
        neighbours = list(islice(rows, int(row.cells[1])))
        if len(neighbours) < int(row.cells[1]):
            raise draft.refusal(row.line, f"the neighbours of {quoted(row.cells[0])} are cut short.")
        yield Row(row.line, row.cells[:1])
        yield from (Row(other.line, [row.cells[0], *other.cells]) for other in neighbours)


def _has_header(head: list[Row], draft: Draft) -> bool:
    if draft.overrides.header is not None:
        return draft.overrides.header
    # Only a table with equally long rows has one, unless it is words above numbers.
    is_even = len({len(row.cells) for row in head}) == 1 or all(is_whole(row.cells[0]) for row in head[1:])
    is_widest = len(head[0].cells) >= max(len(row.cells) for row in head)
    is_series = len(head[0].cells) > 2 and names_a_pair(*head[0].cells[1:3]) and is_widest
    return (is_even or is_series) and (named_header(head) == 0 or is_header(head))


def _names(row: Row) -> list[str]:
    """The node and its neighbours. R pads a short row with NA, and pandas writes 7.0 in a padded column."""
    first = row.cells[0]
    rest = [cell for cell in row.cells[1:] if cell not in ("", "NA", "NaN", "nan")]
    return [first, *(cell.removesuffix(".0") if is_whole(first) else cell for cell in rest)]


def _lacks_a_corner(head: list[Row]) -> bool:
    """Whether the rows differ in length only because R gave its row names no header."""
    return {len(row.cells) - 1 for row in head[1:]} == {len(head[0].cells)} and could_be_header(head)


def _has_gaps(rows: list[Row]) -> bool:
    return any(not all(row.cells[: sum(map(bool, row.cells))]) for row in rows)


def _lists_in_cells(rows: list[Row]) -> bool:
    """Whether the second of two columns holds lists of the first's names, such as "bo, cy"."""
    if any(len(row.cells) > 2 for row in rows):
        return False
    starts = {row.cells[0] for row in rows}
    cells = [cell for row in rows for cell in row.cells[1:] if cell not in starts and not is_missing(cell)]
    lists = [items for cell in cells if len(items := _ITEM.findall(cell[:1000])) > 1 or cell[0] == "["]
    items = [item for items in lists for item in items]
    return (
        len(starts) == len(rows) and bool(items) and 2 * sum(item in starts for item in items) >= len(items)
    )
