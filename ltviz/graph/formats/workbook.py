"""Excel workbooks: the sheet of edges, and Gephi's sheet of nodes if there is one."""

import io
import re
import warnings
import zipfile
from datetime import datetime, time
from itertools import islice
from typing import Any

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.headers import named_header
from ltviz.graph.formats.limits import MAX_CELLS, check_count, check_size, quoted
from ltviz.graph.formats.rows import Row
from ltviz.graph.formats.spellings import find, find_ends
from ltviz.graph.formats.tables import SAMPLE, read_table

_LAST_ROW = 1_048_576
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


def read_workbook(data: bytes, draft: Draft) -> None:
    draft.format, draft.unit = "xlsx", "row"
    sheets = {title: rows for title, rows in _sheets(data).items() if rows}
    if not sheets:
        raise InputError("The workbook is empty.")
    nodes = next((title for title, rows in sheets.items() if _is_node_table(rows[0].cells)), None)
    edges = max(sheets, key=lambda title: _promise(sheets[title], is_nodes=title == nodes))
    if len(sheets) > 1:
        draft.notes.append(f"Read the edges from the sheet {quoted(edges)}, one of {len(sheets)}.")
    if nodes is not None and nodes != edges:
        draft.notes.append(f"Read the nodes from the sheet {quoted(nodes)}.")
        _add_nodes(sheets[nodes], draft)
    read_table(iter(sheets[edges]), draft)


def _is_node_table(names: list[str]) -> bool:
    return find(names, "id") is not None and find(names, "label") is not None and not find_ends(names)


def _promise(rows: list[Row], is_nodes: bool) -> tuple[bool, ...]:
    """How likely a sheet is to hold the edges. Among equals, the first is read."""
    head = rows[:SAMPLE]
    return named_header(head) is not None, not is_nodes, any(sum(map(bool, row.cells)) > 1 for row in head)


def _add_nodes(rows: list[Row], draft: Draft) -> None:
    columns = [find(rows[0].cells, name) for name in ("id", "label", "x", "y")]
    for row in rows[1:]:
        key, label, x, y = (None if i is None else row.cells[i] or None for i in columns)
        draft.place(draft.declare(key, row.line, label), x, y, y_up=True)


def _sheets(data: bytes) -> dict[str, list[Row]]:
    import openpyxl

    try:
        _check_archive(zipfile.ZipFile(io.BytesIO(data)))
        with warnings.catch_warnings(action="ignore"):  # About styles and extensions, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return {sheet.title: _rows(sheet, MAX_CELLS // len(shown)) for sheet in shown}
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever its zip and XML readers do.
        raise InputError(f"The workbook is damaged or cut short: {quoted(error)}.") from None


def _check_archive(archive: zipfile.ZipFile) -> None:
    check_size(sum(member.file_size for member in archive.infolist()))
    for name in archive.namelist():
        if name.startswith("xl/worksheets/") and (
            formula := _FORMULA_WITHOUT_VALUE.search(archive.read(name))
        ):
            cell = formula[1].decode()
            raise InputError(f"The formula in cell {cell} has no saved value. Open the workbook and save it.")


def _rows(sheet: Any, most_cells: int) -> list[Row]:
    sheet.reset_dimensions()  # The size that a sheet states is often wrong.
    rows, width = [], 0
    for number, values in enumerate(islice(sheet.iter_rows(values_only=True), _LAST_ROW), 1):
        width = max(width, len(values))
        check_count(number * max(1, width), most_cells, "cells in a sheet")
        if any(cells := [_text(value) for value in values]):
            rows.append(Row(number, cells))
    return [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in rows]


def _text(value: object) -> str:
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return "" if value is None else str(value).strip()
