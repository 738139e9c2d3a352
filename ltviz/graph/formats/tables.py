"""Tables, from text or from a sheet: skip any title, then read a matrix, lists of neighbours or edges."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.edge_table import read_edges
from ltviz.graph.formats.headers import is_header, named_header
from ltviz.graph.formats.limits import MAX_CELLS, MAX_COLUMNS, check_count, quoted
from ltviz.graph.formats.matrices import SURELY_A_MATRIX, not_square, read_matrix
from ltviz.graph.formats.neighbour_lists import as_edges, is_adjacency_list, is_sif, read_adjacency_list
from ltviz.graph.formats.numerals import is_numeral, is_whole
from ltviz.graph.formats.rows import SPACES, Row, Splitter, find_separator
from ltviz.graph.formats.scanning import check_lines
from ltviz.graph.formats.spellings import find_ends, names_a_pair
from ltviz.graph.weights import counted

SAMPLE = 1000
"""How many rows decide a table's layout. The rest are streamed."""

_FORMATS = {SPACES: "edge list", "\t": "TSV", ",": "CSV", ";": "CSV with semicolons"}
_COLON_LISTS = re.compile(r"\s*+(?:[^\s:,;#]++ ?:(?:[ \t][^:\r\n]*+)?[\r\n]\s*+)++")  # As in "a: b, c".


def read_text_table(text: str, draft: Draft) -> None:
    check_lines(text)
    start = text[:20_000].rpartition("\n")[0] if len(text) > 20_000 else text
    if draft.overrides.format in ("table", "adjlist") and _COLON_LISTS.fullmatch(start + "\n"):
        text = re.sub(r"(?m):(?=\s|$)|[\[\]]", "," if "," in start else " ", text)
        draft.overrides = replace(draft.overrides, format="adjlist")
    separator = find_separator(text)
    draft.format = _FORMATS.get(separator, f"table separated by {separator}")
    draft.decimal_mark = "," if separator == ";" else None
    splitter = Splitter(text, separator)
    rows = _within_limits(splitter.rows())
    head = list(islice(rows, SAMPLE))
    comments = splitter.opening_comments

    _read_direction(comments, draft)
    is_dated = any(comment.startswith("# GMT ") for comment in comments)  # networkx dates only its lists.
    data_line = splitter.first_data_line
    if data_line and len(head) > 1 and {len(row.cells) for row in head} == {2} and is_whole(head[0].cells[1]):
        head, rows = [], as_edges(chain(head, rows), draft)
    if data_line and (not head or (data_line == head[0].line and len(head[0].cells) == 3)):
        head.insert(0, Row(0, ["source", "target", "weight"]))
        draft.overrides = replace(draft.overrides, format="edgelist", header=True)
    elif is_dated and draft.overrides.format == "table":
        draft.overrides = replace(draft.overrides, format="adjlist")
    elif head and draft.overrides.header is not False:
        head[:0] = filter(None, [_commented_header(comments, separator, head)])
    two_mode = bool(comments and re.match(r"%\s*bip\b", comments[0]))
    if two_mode:
        draft.notes.append("The file is bipartite and numbers each side from 1, so names start with L or R.")
    all_rows = chain(head, rows)
    read_table(map(_with_sides, all_rows) if two_mode else all_rows, draft, spaced=separator == SPACES)

    if unused := splitter.unused_data:
        draft.notes.append(
            f"Did not use the edges' numbers in {quoted(unused)}. Name them “weight” to use them."
        )
    if later := splitter.later_comments:
        draft.notes.append(
            f"Skipped {counted(len(later), 'comment')} among the rows, the first on line {later[0]}."
        )
    announced = re.search(r"(?m)Edges: (\d{1,12})\b|^% (\d{1,12}) \d+ \d+$", "\n".join(comments))
    if announced and (edges := int(announced[1] or announced[2])) > len(draft.lines):
        draft.notes.append(
            f"The file announces {edges:,} edges but lists {len(draft.lines):,}: is it cut short?"
        )


def read_table(rows: Iterator[Row], draft: Draft, *, spaced: bool = False) -> None:
    head = list(islice(rows, SAMPLE))
    if not head:
        raise InputError("The file has no edges: it holds only comments or empty rows.")
    layout = draft.overrides.format
    # To name a column that only a table of edges has is to say that this is one.
    if layout == "table" and {*draft.overrides.columns} - {"source", "target", "row", "column", "weight"}:
        layout = "edgelist"
    is_list = layout == "table" and spaced and (is_sif(head) or is_adjacency_list(head, draft))
    if layout != "adjlist" and not is_list and (titles := _count_titles(head, draft, spaced)):
        title = quoted(" ".join(filter(None, head[0].cells)))
        hint = ' Choose format="adjlist" if it lists a node\'s neighbours.' if spaced else ""
        draft.notes.append(
            f"Skipped {counted(titles, draft.unit)} above the table as a title: {title}.{hint}"
        )
        head = head[titles:]
    # A matrix has about as many rows as columns, and all of them are needed to recognise it.
    head += rows if layout == "matrix" else islice(rows, max(0, len(head[0].cells) + 3 - len(head)))
    if layout in ("table", "matrix") and read_matrix(head, draft):
        return
    if layout == "adjlist":
        read_adjacency_list(head, chain(head, rows), draft)
    elif layout == "table" and ((sif := is_sif(head)) or is_adjacency_list(head, draft)):
        listed = "a node, a kind of interaction and its targets (SIF)" if sif else "a node and its neighbours"
        draft.notes.append(f'Read each row as {listed}. Choose format="edgelist" if each is one edge.')
        read_adjacency_list(head, chain(head, rows), draft, sif=sif)
    else:
        first = head[0].cells
        if layout == "table" and len(first) > SURELY_A_MATRIX and all(map(is_numeral, first)):
            raise not_square(head[0], draft)
        read_edges(head, rows, draft)
        widths = {sum(map(bool, row.cells)) for row in head[bool(draft.header) :]}
        if (
            layout == "table"
            and len(widths - {1}) > 1
            and all(is_whole(c) for row in head for c in row.cells if c)
        ):
            draft.notes.append('Rows differ in length. Choose format="adjlist" if they list neighbours.')


def _within_limits(rows: Iterator[Row]) -> Iterator[Row]:
    cells = 0
    for row in rows:
        cells += len(row.cells)
        check_count(len(row.cells), MAX_COLUMNS, "columns")
        check_count(cells, MAX_CELLS, "cells")
        yield row


def _count_titles(head: list[Row], draft: Draft, spaced: bool) -> int:
    if draft.overrides.header is not False and (named := named_header(head)) is not None:
        return named
    width = Counter(len(row.cells) for row in reversed(head)).most_common(1)[0][0]

    def is_prose(row: Row) -> bool:
        filled = list(filter(None, row.cells))
        if spaced:
            return len(filled) > max(width, 2) and not is_numeral(filled[-1]) and not is_numeral(filled[2])
        return len(filled) == 1 and " " in filled[0]

    # A lone word could be an isolated node, unless a header follows.
    for index, row in enumerate(head[:-1]):
        if not is_prose(row) and sum(map(bool, row.cells)) > 1:
            if not row.cells[0] or is_header(head[index:]):
                return index
            break
    return next((index for index, row in enumerate(head) if not is_prose(row)), 0)


def _read_direction(comments: list[str], draft: Draft) -> None:
    """KONECT starts with "% sym" or "% asym", and SNAP with "# Directed graph" or "# Undirected graph"."""
    for comment in comments:
        stated = re.match(
            r"(?i)%\s*(sym|asym|bip)\b|\W*(undirected|directed)\b(?!\s*[:=]?\s*(?:false|no|0)\b)", comment
        )
        if stated:
            directed = (stated[1] or stated[2]).lower() in ("asym", "directed")
            draft.set_direction(directed, f"The file's comment says {quoted(stated[1] or stated[2])}.")
            return
    doubts = (c for c in comments if re.search(r"(?i)\bundirected\b|\bdirected\W+(?:false|no|0)\b", c))
    if draft.overrides.directed is None and (doubt := next(doubts, None)):
        draft.notes.append(
            f"Edges were read as directed, though a comment says {quoted(doubt)}. "
            "Choose directed=False if they are not."
        )


def _commented_header(comments: list[str], separator: str, head: list[Row]) -> Row | None:
    """SNAP and numpy put the names of the columns in the last comment."""
    if not comments or named_header(head) is not None:
        return None
    line = comments[-1].lstrip("#%/ \t")
    names = [name.strip() for name in line.split(None if separator == SPACES else separator)]
    if len(names) != len(head[-1].cells) or not (
        find_ends(names) or any(map(names_a_pair, names, names[1:]))
    ):
        return None
    row = Row(head[0].line - 1, names)
    return row if named_header([row, *head]) == 0 or is_header([row, *head]) else None


def _with_sides(row: Row) -> Row:
    return Row(row.line, [side + cell for side, cell in zip("LR", row.cells, strict=False)] + row.cells[2:])
