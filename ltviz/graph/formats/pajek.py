"""Pajek. networkx's reader loses the edges of list sections, and of files that mix arcs and edges."""

import re
from collections.abc import Iterator

from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import MAX_NODES, check_count, quoted, refusal
from ltviz.graph.formats.numerals import is_numeral, is_whole
from ltviz.graph.formats.scanning import content_lines
from ltviz.graph.weights import counted

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NOT_A_NETWORK = ("partition", "vector", "permutation", "cluster", "hierarchy")
_RELATION = re.compile(r"(\d+): *")
_EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")


def read_pajek(text: str, draft: Draft) -> None:
    draft.format = "Pajek"
    section, size, first_mode, matrix_row = "", None, 0, 0
    relations, number = set(), 0
    for number, line in _first_network(text, draft):
        if section != "vertices" and (relation := _RELATION.match(line)):
            relations.add(relation[1])
            line = line[relation.end() :] or line
        parts = line.split(maxsplit=MAX_NODES + 1)
        if line[0] == "*":
            _check_matrix(section, matrix_row, first_mode or size or 0, number)
            section, matrix_row = parts[0][1:].lower().partition(":")[0], 0
            relations.update(re.findall(r"^\S+? *:(\d+)", line[:100]))
            if section == "vertices":
                size = _add_vertices(parts, number, draft)
                first_mode = int(parts[2]) if len(parts) > 2 and is_whole(parts[2]) else 0
            elif section not in ("network", *_EDGE_SECTIONS):
                raise refusal(number, f"{quoted(parts[0])} is not a section of a Pajek network.")
        elif section == "vertices":
            _describe_vertex(line, number, draft)
        elif section == "matrix":
            matrix_row += 1
            if len(parts) != (size or 0) - first_mode or matrix_row > (first_mode or size or 0):
                raise refusal(number, f"the row {quoted(line)} does not fit the number of vertices.")
            for column, value in enumerate(parts, first_mode + 1):
                if value.strip("0.") != "":
                    draft.link(str(matrix_row), str(column), number, {"weight": value}, True)
        elif section in _EDGE_SECTIONS:
            _add_edges(parts, section, number, draft)
        else:
            raise refusal(number, f"“*Vertices” was expected before {quoted(line)}.")
    _check_matrix(section, matrix_row, first_mode or size or 0, number)
    if len(relations) > 1:
        draft.notes.append(f"Joined the file's {len(relations)} relations into one graph.")
    draft.check_declared()


def _first_network(text: str, draft: Draft) -> Iterator[tuple[int, str]]:
    """Its lines. A project holds partitions and vectors as well, each with a *Vertices of its own."""
    skipping = has_network = False
    for number, line in content_lines(text):
        if line[0] == "*":
            section = line.split(maxsplit=1)[0][1:].lower()
            if section == "network" and has_network:
                draft.notes.append(f"Only the first network was read, which ends before line {number}.")
                return
            skipping = section in _NOT_A_NETWORK or (skipping and section != "network")
            has_network |= section == "vertices" and not skipping
        if not skipping:
            yield number, line


def _check_matrix(section: str, rows: int, expected: int, number: int) -> None:
    if section == "matrix" and rows < expected:
        raise refusal(number, f"the matrix is cut short after {counted(rows, 'row')}.")


def _add_vertices(parts: list[str], number: int, draft: Draft) -> int:
    if len(parts) < 2 or not is_whole(parts[1]):
        raise refusal(number, f"{quoted(' '.join(parts))} must give the number of vertices.")
    check_count(int(parts[1]), MAX_NODES, "nodes")
    for vertex in range(1, int(parts[1]) + 1):
        draft.declare(str(vertex), number)
    return int(parts[1])


def _describe_vertex(line: str, number: int, draft: Draft) -> None:
    key, *rest = (inside or bare for inside, bare in _WORD.findall(line[:10_000]))
    key = _vertex(key)
    if key not in draft.declared:
        raise refusal(number, f"{quoted(key)} is not a vertex number from 1 to {len(draft.declared)}.")
    if rest and rest[0]:
        draft.labels[key] = rest[0]
    # networkx writes 0 0 for a node that has no position.
    if len(rest) > 2 and all(map(is_numeral, rest[1:3])) and rest[1:3] != ["0.0", "0.0"]:
        draft.place(key, rest[1], rest[2])


def _add_edges(parts: list[str], section: str, number: int, draft: Draft) -> None:
    directed = section.startswith("arcs")
    if section.endswith("list"):
        for target in parts[1:]:
            draft.link(_vertex(parts[0]), _vertex(target), number, {}, directed)
    elif len(parts) < 2:
        raise refusal(number, f"the edge {quoted(parts[0])} has no target.")
    else:
        # Drawing options, such as "c Blue", come in pairs, after the weight or in its place.
        weighted = len(parts) == 3 or (len(parts) > 3 and not parts[2].isalpha())
        weighted = weighted and parts[2][0] != "["  # The times at which the edge exists.
        weight = {"weight": parts[2]} if weighted else {}
        draft.link(_vertex(parts[0]), _vertex(parts[1]), number, weight, directed)


def _vertex(word: str) -> str:
    return str(int(word)) if is_whole(word) else word
