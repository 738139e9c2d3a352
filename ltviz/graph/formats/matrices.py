"""Adjacency matrices, with or without names along the top and down the side."""

import re
from collections import Counter
from typing import NamedTuple

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.headers import named_header
from ltviz.graph.formats.limits import quoted
from ltviz.graph.formats.numerals import is_numeral, is_whole, is_zero
from ltviz.graph.formats.rows import Row
from ltviz.graph.formats.spellings import plain

_TOTALS = ("total", "totals", "grandtotal", "sum")
_TRUTHS = {"TRUE": "1", "True": "1", "FALSE": "0", "False": "0"}
SURELY_A_MATRIX = 5  # No edge list without a header has this many columns of numbers.


class _Matrix(NamedTuple):
    row_names: list[str]
    column_names: list[str]
    body: list[Row]


def read_matrix(rows: list[Row], draft: Draft) -> bool:
    """Read the rows as a matrix if they are one."""
    wanted = draft.overrides.format == "matrix"
    if not wanted and named_header(rows) == 0 and all(rows[0].cells[:1]):
        return False
    rows = [Row(row.line, [_TRUTHS.get(cell, cell) for cell in row.cells]) for row in _without_margins(rows)]
    if all(row.cells and row.cells[-1] in rows[0].cells for row in rows[1:]) and rows[0].cells[-1:] == [""]:
        rows = [Row(row.line, row.cells[-1:] + row.cells[:-1]) for row in rows]  # The names are on the right.
    matrix = _numbered_rows(rows, wanted) or _named_both_ways(rows) or _square(rows, wanted)
    if matrix is None and wanted:
        matrix = _named_both_ways(rows, sure=True)
        if matrix is None:
            raise not_square(rows[0], draft)
    if matrix is None:
        return False

    draft.format, draft.ends = (
        f"adjacency matrix ({draft.format.replace('edge list', 'text')})",
        ("row", "column"),
    )
    draft.notes.append(
        "Read the table as an adjacency matrix: rows are sources and columns are targets."
        + ("" if wanted else ' Choose format="edgelist" if each row is an edge.')
    )
    matrix = _without_totals(matrix, draft)
    for names in (matrix.row_names, matrix.column_names):
        if len(set(names)) < len(names):
            repeated = Counter(names).most_common(1)[0][0]
            raise InputError(f"The matrix has two rows or two columns named {quoted(repeated)}.")
        for name in names:
            draft.node(name)
    if set(matrix.row_names) != set(matrix.column_names):
        odd = min(set(matrix.row_names) ^ set(matrix.column_names))
        draft.notes.append(
            f"The rows and the columns do not name the same nodes: {quoted(odd)} is in one only."
        )
    for source, row in zip(matrix.row_names, matrix.body, strict=True):
        if len(row.cells) != len(matrix.column_names):
            cause = (
                f"the row of {quoted(source)} has {len(row.cells)} values, not {len(matrix.column_names)}."
            )
            raise draft.refusal(row.line, cause)
        for target, cell in zip(matrix.column_names, row.cells, strict=True):
            if cell != "0" and not is_zero(cell):
                draft.link(source, target, row.line, {"weight": cell})
    if all(_is_one(cell) for cell in draft.attributes.get("weight", {}).values()):
        draft.attributes.clear()  # Ones only say where the edges are.
    return True


def not_square(row: Row, draft: Draft) -> InputError:
    return draft.refusal(
        row.line,
        f"this row has {len(row.cells)} cells, but the rows do not make a square matrix. "
        'Choose format="edgelist" if each row is an edge, or format="adjlist" if it lists neighbours.',
    )


def _without_margins(rows: list[Row]) -> list[Row]:
    """Drop the columns at either side that are empty throughout."""
    left = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    right = max(
        len(row.cells) - next(i for i, cell in enumerate(reversed(row.cells)) if cell) for row in rows
    )
    return [Row(row.line, row.cells[left:right]) for row in rows]


def _without_totals(matrix: _Matrix, draft: Draft) -> _Matrix:
    side, top, body = matrix
    if plain(side[-1]) in _TOTALS:
        side, body = side[:-1], body[:-1]
    if plain(top[-1]) in _TOTALS:
        top, body = top[:-1], [Row(row.line, row.cells[:-1]) for row in body]
    if (side, top) != matrix[:2]:
        draft.notes.append("Left out the matrix's totals.")
    return _Matrix(side, top, body)


def _numbered_rows(rows: list[Row], sure: bool) -> _Matrix | None:
    """A square with names on top, whose rows R or pandas has numbered."""
    side = ["".join(row.cells[:1]) for row in rows[1:]]
    top = rows[0].cells[-len(side) :]
    if side not in ([str(i + start) for i in range(len(side))] for start in (0, 1)) or any(
        map(is_numeral, top)
    ):
        return None
    if rows[0].cells[: -len(side)] not in ([], [""]) or named_header(rows) == 0:
        return None
    matrix = _square([Row(rows[0].line, top), *(Row(row.line, row.cells[1:]) for row in rows[1:])], sure)
    return matrix and (_Matrix(side, side, matrix.body) if _are_respelt(top, side) else matrix)


def _are_respelt(top: list[str], side: list[str]) -> bool:
    """R writes the columns "Mr Hi" and 7 as Mr.Hi and X7, or as V7 if they had no names."""
    return [plain(re.sub(r"^[XV](?=\d)", "", name)) for name in top] == [
        plain(re.sub(r"^[XV](?=\d)", "", name)) for name in side
    ]


def _named_both_ways(rows: list[Row], sure: bool = False) -> _Matrix | None:
    top, body = rows[0].cells, [Row(row.line, row.cells[1:]) for row in rows[1:]]
    side = [row.cells[0] if row.cells else "" for row in rows[1:]]
    if not body or not _mostly_numbers(body) or not all(side) or (len(body) > len(top) + 1 and not sure):
        return None
    corner, names = (None, top) if len(top) == len(body[0].cells) else (top[0], top[1:])
    is_list = is_whole(corner or "") and len(body[0].cells) != len(names)  # A hub, and its neighbours.
    if len(names) < 2 or not all(names) or is_list:
        return None
    if _are_respelt(names, side) and names[0] != "V1":
        names = names if set(names) == set(side) else side
    if corner == "":  # An empty corner is the mark of a matrix, unless the side only counts the rows.
        is_matrix = set(side) == set(names) or not all(map(is_whole, side))
        if names in (["0", "1"], ["0", "1", "2"]):  # pandas numbers two or three edges like that as well.
            is_matrix &= _square(body, sure=False) is not None or is_zero("".join(body[-1].cells[-1:]))
    else:  # A few short rows of numbers match by chance.
        distinctive = len(names) > 3 or not any(map(is_numeral, top)) or not is_numeral(corner or "0")
        shared = len(set(side) & set(names))
        is_matrix = distinctive and (shared == len(names) == len(side) or shared > max(2, len(names) / 2))
    return _Matrix(side, names, body) if is_matrix or sure else None


def _square(rows: list[Row], sure: bool) -> _Matrix | None:
    """A square of numbers, with names along one side or none."""
    top = rows[0].cells
    if len(rows) == len(top) + 1 and not any(map(is_numeral, top)):
        names, body = top, rows[1:]
    elif len(rows) == len(top) + 1 and top == [str(i) for i in range(len(top))] and len(top) > 3:
        names, body = top, rows[1:]  # pandas numbers its columns.
    elif len(rows) == len(top) - 1 > 2 and not any(is_numeral(row.cells[0]) for row in rows if row.cells):
        names, body = ["".join(row.cells[:1]) for row in rows], [Row(row.line, row.cells[1:]) for row in rows]
    else:
        names, body = [str(i) for i in range(len(rows))], rows
    if len(body) < 2 or any(len(row.cells) != len(body) for row in body):
        return None
    if not all(is_numeral(cell) or is_zero(cell) for row in body[:100] for cell in row.cells[:100]):
        return None
    is_matrix = (
        sure
        or len(body) >= SURELY_A_MATRIX
        or (len(body) > 2 and all(is_zero(row.cells[i]) for i, row in enumerate(body)))
        or (len(body) > 2 and all(is_zero(cell) or _is_one(cell) for row in body for cell in row.cells))
        or any(cell.startswith(("0.", "0,")) for row in body for cell in row.cells[:2])
    )
    return _Matrix(names, names, body) if is_matrix else None


def _mostly_numbers(body: list[Row]) -> bool:
    cells = [cell for row in body[:100] for cell in row.cells[:100]]
    return 4 * sum(is_numeral(cell) or is_zero(cell) for cell in cells) >= 3 * len(cells)


def _is_one(cell: str) -> bool:
    return cell.removesuffix("e+00").replace(",", ".").rstrip("0") == "1." or cell == "1"
