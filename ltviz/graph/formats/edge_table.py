"""A table with an edge on each row: edge lists, CSV, and Gephi's edge table."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import chain

from ltviz.graph.formats.assembly import unknown_direction
from ltviz.graph.formats.columns import Column, likeness
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.headers import could_be_header, is_header, named_header
from ltviz.graph.formats.limits import MAX_NODES, check_count, quoted
from ltviz.graph.formats.numerals import is_whole, is_zero
from ltviz.graph.formats.reading import PREVIEW_ROWS
from ltviz.graph.formats.roles import Roles, choose_roles
from ltviz.graph.formats.rows import Row
from ltviz.graph.formats.spellings import YES_OR_NO, are_placeholders, direction_in, find_ends
from ltviz.graph.formats.spreadsheet import unescaped
from ltviz.graph.weights import counted


def read_edges(head: list[Row], rest: Iterator[Row], draft: Draft) -> None:
    """`head` is the first rows, which decide the layout."""
    first, rows = head[0], chain(head[1:], rest)
    if draft.overrides.header is not False and _could_be_counts(head):
        _settle_counts(first, rows, head[1:], draft)
    elif _settle_header(head, draft):
        # Joined files repeat their header. Among numbers, pandas' 0, 1 is an edge as well.
        repeated = None if first.cells[0] == "0" else first.cells
        _add_rows((row for row in rows if row.cells != repeated), _lay_out(first, head[1:], draft), draft)
    else:
        _add_rows(chain([first], rows), _lay_out(None, head, draft), draft)
    if blank := next((name for name in ("NA", "NaN", "nan", "NULL", "#N/A") if name in draft.numbers), None):
        draft.notes.append(f"Kept {quoted(blank)} as a node. If it marks a missing name, empty those cells.")


def _settle_header(head: list[Row], draft: Draft) -> bool:
    first = head[0]
    line = f"{draft.unit} {first.line}, {quoted(' '.join(filter(None, first.cells)))},"
    if draft.overrides.header is not None:
        draft.header = draft.overrides.header
    elif named_header(head) == 0 or set(draft.overrides.columns).intersection(first.cells):
        draft.header = True
    else:
        draft.header = is_header(head)
        if draft.header:
            draft.notes.append(f"Read {line} as a header. Choose header=False if it is an edge.")
        elif could_be_header(head):
            draft.notes.append(f"Read {line} as an edge. Choose header=True if it names the columns.")
    return bool(draft.header)


def _lay_out(header: Row | None, sample: list[Row], draft: Draft) -> Roles:
    """Name the columns, and choose among them."""
    widths = Counter(max(i for i, cell in enumerate(row.cells, 1) if cell) for row in sample)
    usual = max(
        (count, width) for width, count in (widths or {2: 1}).items() if width > 1 or len(widths) == 1
    )[1]
    names = list(header.cells) if header else []
    if header and len(names) + 1 == usual and _starts_with_row_names(names, sample, draft):
        draft.notes.append("The header is one name short, so the first column was read as R's row names.")
        names.insert(0, "")
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in sample), default=0)
    width = len(names) if header else max(usual, min(max(widths), margin + 3))
    names += [""] * (max(width, 2) - len(names))
    draft.columns = _distinct(names)
    draft.rows = tuple(tuple((row.cells + [""] * len(names))[: len(names)]) for row in sample[:PREVIEW_ROWS])
    if header is None and draft.format == "CSV" and draft.overrides.weight is None:
        _refuse_split_decimals(sample, draft)

    index = {i for i, name in enumerate(names) if not name} if sum(map(bool, names)) > 1 else set()
    meanings = [""] * len(names) if are_placeholders(names) else names
    return choose_roles([Column(i, name, sample) for i, name in enumerate(meanings)], index, draft)


def _starts_with_row_names(names: list[str], sample: list[Row], draft: Draft) -> bool:
    """R's write.table gives their column no name. But the last column may be the one without."""
    first, second, third = (Column(i, "", sample) for i in range(3))
    if not (first.is_unique and all(map(is_whole, first.cells))):
        return False
    if third.has_fractions and (len(names) == 2 or find_ends(names) == (0, 1)):
        return False
    if draft.format == "CSV" and third.distinct == {"0"}:  # Half of a number with a decimal comma.
        return False
    return first.counts_up or likeness(second, third) >= likeness(first, second)


def _refuse_split_decimals(sample: list[Row], draft: Draft) -> None:
    if all(len(row.cells) == 4 and row.cells[2] == "0" and is_whole(row.cells[3]) for row in sample):
        value = quoted(",".join(sample[0].cells[2:]))
        raise draft.refusal(
            sample[0].line,
            f"the comma in {value} also separates columns. Use a decimal point, or choose weight=.",
        )


def _distinct(names: list[str]) -> tuple[str, ...]:
    counts = Counter(names)
    return tuple(
        name if name and counts[name] == 1 else f"{name} column {i}".strip()
        for i, name in enumerate(names, 1)
    )


def _add_rows(rows: Iterable[Row], roles: Roles, draft: Draft) -> None:
    width = len(draft.columns)
    weight_name = None if roles.weight is None else draft.columns[roles.weight]
    direction_of = cache(partial(direction_in, draft.columns[roles.direction or 0]))
    lone: dict[str, int] = {}
    untied = 0
    for line, cells, directed in rows:
        if len(cells) != width:
            cells = _fitted(cells, width, line, draft)
        source, target = cells[roles.source], cells[roles.target]
        weight = "" if roles.weight is None else cells[roles.weight]
        if roles.lists_pairs and (answer := YES_OR_NO.get(weight.casefold())) is not None:
            weight = "1" if answer else "0"
        if source and target and roles.lists_pairs and is_zero(weight):
            draft.node(_name(source, draft))
            draft.node(_name(target, draft))
            untied += 1
        elif source and target:
            if roles.direction is not None and (kind := cells[roles.direction]):
                directed = direction_of(kind)
                if directed is None:
                    raise draft.refusal(line, unknown_direction(kind))
            values = {weight_name: weight} if weight_name else {}
            draft.link(_name(source, draft), _name(target, draft), line, values, directed)
        elif weight or not (source or target):
            row = quoted(" ".join(filter(None, cells)))
            raise draft.refusal(line, f"the edge {row} has no {'target' if source else 'source'}.")
        else:
            name = _name(source or target, draft)
            draft.node(name)
            lone.setdefault(name, line)

    if untied:
        draft.notes.append(
            f"Left out {counted(untied, 'pair')} that {quoted(weight_name)} gives no tie. "
            "Choose weight=False to make every row an edge."
        )
    if lone and not draft.lines and draft.header is False:
        name, line = next(iter(lone.items()))
        raise draft.refusal(line, f"{quoted(name)} is not a source and a target, and the file has no edges.")
    linked = set(draft.sources).union(draft.targets) if lone else set()
    if isolated := [name for name in lone if draft.numbers[name] not in linked]:
        first = f"{quoted(isolated[0])} on {draft.unit} {lone[isolated[0]]}"
        draft.notes.append(f"Kept {counted(len(isolated), 'isolated node')} named alone, the first {first}.")


def _name(cell: str, draft: Draft) -> str:
    name = unescaped(cell) if cell[0] == "'" else cell
    if name != cell:
        draft.note_once("Removed the apostrophes that make a spreadsheet keep names as text.")
    return name


def _fitted(cells: list[str], width: int, line: int, draft: Draft) -> list[str]:
    if extra := next(filter(None, cells[width:]), None):
        hint = "Quote any name or number that holds the separator."
        hint += "" if draft.header else ' Choose format="adjlist" if each row lists a node\'s neighbours.'
        raise draft.refusal(line, f"{quoted(extra)} lies beyond the table's {width} columns. {hint}")
    if len(cells) == 1 and re.search(r"[,;\t]| \S+ ", cells[0]) and draft.format != "edge list":
        raise draft.refusal(line, f"{quoted(cells[0])} is not separated like the other rows.")
    return (cells + [""] * width)[:width]


def _could_be_counts(head: list[Row]) -> bool:
    first = list(filter(None, head[0].cells))
    return len(head) > 1 and len(first) == 2 and all(map(is_whole, first)) and first[0] != "0"


def _settle_counts(first: Row, rows: Iterator[Row], sample: list[Row], draft: Draft) -> None:
    """Read a list whose first line is either IMM's "n m" or an edge. Only the other lines can tell."""
    roles = _lay_out(None, sample, draft)
    _add_rows(rows, roles, draft)
    n, m = map(int, filter(None, first.cells))
    listed, weighted = len(draft.lines), len(draft.columns) > 2
    ids = [int(key) for key in draft.numbers] if all(map(is_whole, draft.numbers)) else []
    fits = len(draft.numbers) <= n
    # Two numbers above weighted edges stand out. Above plain pairs, both counts must be convincing.
    n_agrees = len(draft.numbers) == n or (m > 2 and max(ids, default=n) in (n - 1, n)) or m > 9
    links = set(zip(draft.sources, draft.targets, strict=True)) if listed == 2 * m else set()
    m_agrees = listed == m or (bool(links) and all((v, u) in links for u, v in links))
    convincing = (m_agrees and n_agrees) or (weighted and (m >= listed or listed > 9))
    draft.header = draft.overrides.header or (fits and convincing)
    if not draft.header:
        if fits and listed in (m, 2 * m):
            draft.notes.append(
                f"Read {draft.unit} {first.line} as an edge, though it could count the nodes and edges. "
                "Choose header=True if it does."
            )
        _prepend(first, roles, draft)
        return

    counts = f"{counted(n, 'node')} and {counted(m, 'edge')}"
    draft.notes.append(
        f"Read {draft.unit} {first.line} as counts, {counts}. Choose header=False if it is an edge."
    )
    if not m_agrees:
        draft.notes.append(f"The file announces {m:,} edges but lists {listed:,}: is it complete?")
    start = 0 if 0 in ids else 1
    if len(draft.numbers) < n and ids and max(ids) < n + start and set(map(str, ids)) == set(draft.numbers):
        check_count(n, MAX_NODES, "nodes")
        draft.notes.append(
            f"Added {counted(n - len(ids), 'isolated node')}, numbering the nodes from {start}."
        )
        for node in range(start, n + start):
            draft.node(str(node))


def _prepend(first: Row, roles: Roles, draft: Draft) -> None:
    """Add the row that was held back, and give its nodes the first places."""
    _add_rows([first], roles, draft)
    keys = list(draft.numbers)
    order = dict.fromkeys([keys[draft.sources[-1]], keys[draft.targets[-1]], *keys])
    draft.numbers = {key: number for number, key in enumerate(order)}
    renumbered = [draft.numbers[key] for key in keys]
    draft.sources, draft.targets = ([renumbered[v] for v in ends] for ends in (draft.sources, draft.targets))
    width = len(draft.columns)
    draft.rows = (tuple((first.cells + [""] * width)[:width]), *draft.rows[: PREVIEW_ROWS - 1])
