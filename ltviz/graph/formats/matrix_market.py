"""Matrix Market. The entry in row i and column j is the edge i → j.

SciPy's reader takes the value 0,5 for 0 without a word, and 0.5 too if the banner says "integer".
"""

from collections.abc import Iterator

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import MAX_ARCS, MAX_NODES, check_count, quoted, refusal
from ltviz.graph.formats.numerals import is_whole
from ltviz.graph.formats.scanning import content_lines

Lines = Iterator[tuple[int, str]]


def read_matrix_market(text: str, draft: Draft) -> None:
    draft.format, draft.ends = "Matrix Market", ("row", "column")
    banner = text.lstrip()[:200].splitlines()[0].lower().split()
    for kind in {"complex", "hermitian", "skew-symmetric"}.intersection(banner):
        raise refusal(1, f"a {kind} matrix does not hold weights.")
    if "symmetric" in banner:
        draft.set_direction(False, "The matrix is symmetric, so its edges are undirected.")
    elif "general" in banner:
        draft.set_direction(
            True, "The matrix is general, so each entry is an edge from its row to its column."
        )

    lines = content_lines(text)
    number, line = next(lines, (1, ""))
    sizes = line.split(maxsplit=3)
    if len(sizes) != (2 if "array" in banner else 3) or not all(map(is_whole, sizes)):
        raise refusal(number, f"the size of the matrix was expected, not {quoted(line)}.")
    n = int(sizes[0])
    if n != int(sizes[1]):
        raise refusal(number, f"an adjacency matrix must be square, not {n:,} by {int(sizes[1]):,}.")
    check_count(n, MAX_NODES, "nodes")
    for node in range(1, n + 1):
        draft.node(str(node))

    if "array" in banner:
        expected, found = (n * n if draft.directed else n * (n + 1) // 2), _read_array(lines, n, draft)
    else:
        check_count(int(sizes[2]), MAX_ARCS, "arcs")
        expected, found = int(sizes[2]), _read_coordinates(lines, n, draft)
    if found != expected:
        raise InputError(f"Line {number} announces {expected:,} entries, but the file has {found:,}.")


def _read_coordinates(lines: Lines, n: int, draft: Draft) -> int:
    for number, line in lines:
        parts = line.split(maxsplit=2)
        if len(parts) < 2 or not all(is_whole(end) and 1 <= int(end) <= n for end in parts[:2]):
            raise refusal(number, f"{quoted(line)} must start with a row and a column from 1 to {n}.")
        draft.link(str(int(parts[0])), str(int(parts[1])), number, {"weight": parts[2]} if parts[2:] else {})
    return len(draft.lines)


def _read_array(lines: Lines, n: int, draft: Draft) -> int:
    """Values run down each column in turn; a symmetric matrix starts each at the diagonal."""
    cells = ((i, j) for j in range(1, n + 1) for i in range(1 if draft.directed else j, n + 1))
    found = 0
    for (i, j), (number, value) in zip(cells, lines, strict=False):
        found += 1
        if value.lower().partition("e")[0].strip("0.") != "":
            draft.link(str(i), str(j), number, {"weight": value})
    return found + sum(1 for _ in lines)
