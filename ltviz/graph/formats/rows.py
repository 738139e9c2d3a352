"""Split the text of a table into rows of cells, whatever separates them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ltviz.errors import InputError
from ltviz.graph.formats.limits import MAX_COLUMNS, quoted, refusal
from ltviz.graph.formats.numerals import is_numeral
from ltviz.graph.formats.scanning import LINE
from ltviz.graph.formats.spellings import find_ends, find_weight

SPACES = " "
"""The separator that stands for any run of spaces and tabs."""

_COMMENT_MARKS = ("#", "%", "//")
_ARROWS = {"->": True, "-->": True, "→": True, "<-": True, "←": True, "--": False, "<->": False, "↔": False}
_TUPLE = r"\([^()\r\n]*+\)"
_NETWORKX_ENTRY = re.compile(r"""['"](\w+)['"]: *(?:np\.\w+\()?['"]?([^,'")}]*)""")


class Row(NamedTuple):
    line: int
    cells: list[str]
    directed: bool | None = None
    """What an arrow between the first two cells says."""


def find_separator(text: str) -> str:
    """The separator under which the start of the text looks most like a table."""
    if stated := re.match(r'"?sep=([^\w\s"]|\t)"?\s', text):  # Excel's hint.
        return stated[1]
    head = text[:100_000]
    if re.match(rf"\s*+(?:{_TUPLE}|[^\s,;|]++) (?:{_TUPLE}|[^\s,;|]++) \{{['}}]|{_TUPLE} {_TUPLE}", head):
        return SPACES  # The commas are networkx's, in its data or its names.
    samples = {separator: _sample(head, separator) for separator in ("\t", ";", ",", "|", SPACES)}
    spaced = samples.pop(SPACES)
    for separator, rows in samples.items():
        if any(find_ends(cells[:100]) for cells in rows[:20]):
            return separator

    def share(separator: str) -> float:
        return sum(len(cells) > 1 for cells in samples[separator]) / max(1, len(samples[separator]))

    best = max(samples, key=share)
    if share(best) < 0.5:
        return SPACES
    if best == "\t":  # Tabs may only be padding, among spaces.
        if _are_weighted_edges(spaced):
            return SPACES
        if "" in samples[best][0][:-1]:  # A matrix's corner, or a margin.
            return best
        lines_without = any(len(cells) == 1 and " " in cells[0] for cells in samples[best][1:])
        all_numbers = all(is_numeral(cell) for cells in spaced for cell in cells)
        return SPACES if lines_without or all_numbers else best
    if best == "," and _are_weighted_edges(spaced):  # The commas are decimal commas.
        return SPACES
    return best


def _are_weighted_edges(rows: list[list[str]]) -> bool:
    return all(len(cells) == 3 and is_numeral(cells[2]) and "," not in cells[0] + cells[1] for cells in rows)


def _sample(head: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(InputError):
        for row in islice(Splitter(head, separator).rows(), 50):
            rows.append(row.cells)
    return rows or [[""]]


class Splitter:
    """Reads rows lazily, and keeps the comments that it passes."""

    def __init__(self, text: str, separator: str) -> None:
        self.text, self.separator = text, separator
        self.opening_comments: list[str] = []
        self.first_data_line: int | None = None  # Where networkx's {…} first stands.
        self.unused_data: str | None = None  # The name of a number in that data, where none is the weight.
        self.later_comments: list[int] = []  # The lines of those that might have been edges.

        gap, stop = (r"[^\S\r\n]", r"\s") if separator == SPACES else (" ", re.escape(separator) + r"\r\n")
        after = f"{gap}*+" if separator == SPACES else f" *+(?P<more>{re.escape(separator)})?"
        self._cell = re.compile(rf'{gap}*+(?:"(?P<inside>(?:[^"]++|"")*+)"|(?P<bare>[^{stop}]*+)){after}')
        before = "" if separator == SPACES else re.escape(separator) + r" ?[\d.]++"  # Not inside a name.
        self._trailing_comment = re.compile(rf"({before})[ \t]{{1,40}}# .*")
        between = r"[ \t]+" if separator == SPACES else re.escape(separator) + " *"
        self._networkx_data = re.compile(rf"""(?<![ \t]){between}\{{(?=['"]\w|\}}$)""")
        # Where #tags are targets, they are names at the start of a line too.
        tagged = re.search(rf"(?m)^#?\w[^{stop}]*+{between}#\w", text[:100_000])
        self._comment = re.compile(r"#(?!\w)|%|//" if tagged else "#|%|//")

    def rows(self) -> Iterator[Row]:
        text, position, number, opening = self.text, 0, 0, True
        while position < len(text) and (match := LINE.match(text, position)):
            start, position, number = position, match.end(), number + 1
            line = match[1].strip()
            if not line or (number == 1 and re.fullmatch(r'"?sep=.?"?', line)):
                continue
            if line[0] == "|" and not line.strip("|:- "):  # The rule under a Markdown table's header.
                continue
            if line.startswith(_COMMENT_MARKS) and self._comment.match(line):
                self._keep_comment(line, number, opening)
                continue
            if line[-1] == "}" and (data := self._networkx_data.search(line)):
                self.first_data_line = self.first_data_line or number
                row = Row(number, [*self._split(line[: data.start()]), self._weight_in(line[data.end() :])])
            elif '"' in line:
                cells, position = self._split_quoted(start, number)
                row = Row(number, cells)
                number += text.count("\n", start, position - 1)
            else:
                row = Row(number, self._split(match[1]))
            if len(row.cells) > 2 and row.cells[1] in _ARROWS and self.separator == SPACES:
                left, arrow, right, *values = row.cells
                ends = [right, left] if arrow in ("<-", "←") else [left, right]
                row = Row(row.line, ends + values, _ARROWS[arrow])
            opening = False
            if any(row.cells):
                yield row

    def _keep_comment(self, line: str, number: int, opening: bool) -> None:
        if opening and len(self.opening_comments) < 100:
            self.opening_comments.append(line[:1000])
        if not opening or (line[1:2].isalnum() and self.separator != SPACES and self.separator in line):
            self.later_comments.append(number)

    def _split(self, line: str) -> list[str]:
        if " # " in line or "\t# " in line:
            line = self._trailing_comment.sub(r"\1", line)
        if self.separator == SPACES:
            if line.startswith("(") and (ends := re.match(f"({_TUPLE}) ({_TUPLE})", line)):  # As in a grid.
                return [*ends.groups(), *line[ends.end() :].split(maxsplit=MAX_COLUMNS)]
            cells = line.split(maxsplit=MAX_COLUMNS)
            return list(cells[0].partition("->")) if len(cells) == 1 and "->" in line else cells
        if line.endswith((")", "),")) and (python_tuple := re.fullmatch(r" *\(([^()]*)\),?", line)):
            line = python_tuple[1]
        return [cell.strip() for cell in line.split(self.separator, MAX_COLUMNS)]

    def _split_quoted(self, position: int, number: int) -> tuple[list[str], int]:
        """The cells of a row that has quotes, and where the next row starts.

        The csv module cannot say which cells were quoted, and only the others may be trimmed.
        """
        cells: list[str] = []
        while len(cells) <= MAX_COLUMNS and (cell := self._cell.match(self.text, position)):
            position, bare = cell.end(), cell["bare"]
            if bare and bare[0] == '"':
                raise refusal(number, f"the quotation mark in {quoted(bare)} is never closed.")
            cells.append(cell["inside"].replace('""', '"') if bare is None else bare.strip())
            at_end = self.text[position : position + 1] in ("", "\r", "\n")
            separated = cell[0][-1:].isspace() if self.separator == SPACES else cell["more"]
            if at_end:
                cells += [""] if separated and self.separator != SPACES else []
                break
            if not separated:
                raise refusal(number, f"text follows the closing quotation mark of {quoted(cells[-1])}.")
        line_end = LINE.match(self.text, position)
        return cells, line_end.end() if line_end else position

    def _weight_in(self, data: str) -> str:
        """The weight in networkx's `{'weight': 0.5, 'colour': 'red'}`, without evaluating it."""
        entries = _NETWORKX_ENTRY.findall(data[:10_000])
        found = 0 if entries and entries[0][0] == "weight" else find_weight([name for name, _ in entries])
        if found is None:
            self.unused_data = next((name for name, value in entries if is_numeral(value)), self.unused_data)
        return "" if found is None else str(entries[found][1])
