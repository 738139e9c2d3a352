"""Is a row the header of a table, or an edge?"""

import re
from collections import Counter

from ltviz.graph.formats.columns import Column
from ltviz.graph.formats.numerals import is_missing, is_numeral
from ltviz.graph.formats.rows import Row
from ltviz.graph.formats.spellings import (
    DATE,
    YES_OR_NO,
    are_placeholders,
    find_ends,
    find_weight,
    names_a_pair,
    names_a_relation,
    names_nodes,
    plain,
)

_MOST_TITLES = 20
_MOST_COLUMNS = 30


def named_header(head: list[Row]) -> int | None:
    """The index of the row that names the source and target columns, if only titles come before it."""
    for index, row in enumerate(head[:_MOST_TITLES]):
        ends = find_ends(row.cells[:100])
        below = head[index + 1 :]
        if ends is None or (index < len(head) - 1 and _is_prose_above(row, below)):
            continue
        # "source target 0.5" is an edge between two nodes with unlucky names.
        could_be_edge = (len(row.cells) == 3 and is_numeral(row.cells[2])) or _names_recur(row, below, ends)
        could_be_edge |= _stem_recurs(row.cells[ends[0]], below)  # As "node1 node2" does above "node3 node4".
        if find_weight(row.cells) is not None or not could_be_edge:
            return None if any(_is_edge(above, row, below) for above in head[:index]) else index
    return None


def is_header(head: list[Row]) -> bool:
    """Whether the first row, which does not name a source and a target, is still unlike the rows below."""
    first, below = head[0], head[1:]
    if not below:
        return False
    columns = [Column(i, name, below) for i, name in enumerate(first.cells[:_MOST_COLUMNS])]
    named = [column for column in columns if not is_missing(column.name)]
    if len(columns) > 2 and not columns[0].name and all(columns[0].cells):  # pandas and R leave that corner.
        return are_placeholders(first.cells) or not any(is_numeral(c.name) and c.name != "0" for c in named)
    if are_placeholders(first.cells) and named[0].name == "0":
        # 0, 1, 2 is an edge too, unless what stands below is of another kind or size.
        if len(below) > 1 and all(min(column.numbers, default=0) > 9 for column in named[:2]):
            return True
        return any(
            c.values and (not c.numbers or c.is_stamp or (c.has_fractions and c.place > 1)) for c in named
        )
    if first.cells == ["level_0", "level_1", "0"]:  # A matrix that pandas has stacked.
        return True
    if not could_be_header(head):
        return False
    is_pair = len(named) > 1 and (are_placeholders(first.cells) or names_a_pair(named[0].name, named[1].name))
    if is_pair and not _stem_recurs(named[0].name, below):
        return True
    typed = [c.place for c in named if c.is_numeric or c.is_date or c.is_yes_or_no]
    if (typed and len(named) > 2) or typed == [0, 1] or find_weight(first.cells) in typed:
        return True
    if len(below) > 2 and any(_lacks_their_digits(column) for column in named):
        return True
    words = sum(names_nodes(c.name) and not any(map(names_nodes, c.values[:20])) for c in named)
    words += any(names_a_relation(column.name) for column in named)
    # Its names occur nowhere else. That is telling if no other row is so alone.
    seen = Counter(cell for row in below for cell in row.cells[:2])
    is_alone = all(any(seen[cell] > 1 for cell in row.cells[:2]) for row in below)
    is_alone &= not re.search(r"\d", "".join(first.cells))
    return words > 1 or (is_alone and len(below) >= (2 if words else 10))


def could_be_header(head: list[Row]) -> bool:
    """Whether nothing shows that the first row is an edge."""
    first, below = head[0], head[1:]
    if not below or sum(map(bool, first.cells)) < 2:
        return False
    if first.cells[0] == "0":
        return are_placeholders(first.cells)
    if any(is_numeral(cell) or DATE.fullmatch(cell) for cell in first.cells):
        return False
    if any(cell.casefold() in YES_OR_NO and len(cell) > 1 for cell in first.cells[2:]):
        return False
    names = {cell for cell in first.cells if not is_missing(cell)}
    return not any(names.intersection(row.cells) for row in below if row.cells != first.cells)


def _lacks_their_digits(column: Column) -> bool:
    has_digit = re.compile(r"\d").search
    return bool(column.values) and not has_digit(column.name) and all(map(has_digit, column.values))


def _is_prose_above(row: Row, below: list[Row]) -> bool:
    """A title such as "Edges from A to B" names both ends too, but is wider than the table."""
    if any(find_ends(other.cells[:100]) and len(other.cells) < len(row.cells) for other in below[:3]):
        return True
    return find_weight(row.cells) is None and all(len(row.cells) > len(other.cells) + 1 for other in below)


def _names_recur(row: Row, below: list[Row], columns: tuple[int, int]) -> bool:
    def names(of: Row) -> set[str]:
        return {of.cells[i] for i in columns if i < len(of.cells)} - {""}

    return any(names(row) & names(other) for other in below if other.cells != row.cells)


def _stem_recurs(name: str, below: list[Row]) -> bool:
    """Whether a name that ends in A or 1 is only the first of a series."""
    stem, last = plain(name)[:-1], plain(name)[-1:]
    names = (plain(cell) for row in below for cell in row.cells[:2])
    return last in ("a", "0", "1") and any(
        re.fullmatch(rf"{re.escape(stem)}(?:\d+|\w)", other) for other in names
    )


def _is_edge(row: Row, header: Row, below: list[Row]) -> bool:
    filled = list(filter(None, row.cells))
    as_wide = len(filled) == sum(map(bool, header.cells))
    return as_wide and (all(map(is_numeral, filled)) or _names_recur(row, below, (0, 1)))
