"""GML. networkx's reader refuses repeated edges and non-ASCII text, and turns ids into numbers."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import MAX_COLUMNS, check_count, check_depth, quoted, refusal
from ltviz.graph.formats.numerals import without_numpy
from ltviz.graph.formats.scanning import tokens, with_newlines

_TOKEN = re.compile(
    r'(?:\s++|\#[^\n]*+)*+(?:(?P<open>\[)|(?P<close>\])|"(?P<string>[^"]*+)"'
    r'|(?P<word>[^\s\[\]"]++)|(?P<unclosed>")|(?P<end>\Z))'
)


class _List(NamedTuple):
    """A bracketed list: the keys that lead to it, and its own values."""

    path: tuple[str, ...]
    line: int
    values: dict[str, str]


def read_gml(text: str, draft: Draft) -> None:
    draft.format = "GML"
    graphics: dict[str, str] = {}
    for path, line, values in _closed_lists(with_newlines(text)):
        match path:
            case ("graph", "node", "graphics") | ("graph", "node", "graphics", "center"):
                graphics |= values
            case ("graph", "node"):
                key = draft.declare(values.get("id"), line, values.get("label") or values.get("name"))
                graphics = values | graphics
                draft.place(key, graphics.get("x"), graphics.get("y"))
                graphics = {}
            case ("graph", "edge"):
                source, target = values.pop("source", None), values.pop("target", None)
                values.pop("id", None)
                draft.link(source, target, line, values)
            case ("graph",):
                _set_direction(values.get("directed"), line, draft)
                draft.check_declared()
                if len(re.findall(r"(?im)^[ \t]*graph\s*+\[", text)) > 1:
                    draft.notes.append("The file holds several graphs. Only the first was read.")
                return
    raise InputError("The file is not GML: it has no “graph [ … ]”.")


def _set_direction(stated: str | None, line: int, draft: Draft) -> None:
    if stated is None:
        draft.set_direction(False, "GML is undirected unless it says “directed 1”.")
    elif stated.lower() in ("0", "1", "false", "true"):
        draft.set_direction(stated.lower() in ("1", "true"))
    else:
        raise refusal(line, f"this graph's “directed” must be 0 or 1, not {quoted(stated)}.")


def _closed_lists(text: str) -> Iterator[_List]:
    """Each list as it closes, so inner lists come before the list that holds them."""
    stack = [_List((), 1, {})]
    key = None
    for kind, word, line in tokens(text, _TOKEN):
        if kind == "unclosed":
            raise refusal(line, "a quotation mark is never closed.")
        if kind == "end":
            if len(stack) > 1:
                opened = f"{quoted(stack[-1].path[-1])} of line {stack[-1].line}"
                raise refusal(line, f"the file is cut short: the {opened} is never closed.")
        elif key is None:
            if kind == "close" and len(stack) > 1:
                yield stack.pop()
            elif kind == "word" and (word[0].isalpha() or word[0] == "_"):
                key = word.lower()
            else:
                raise refusal(line, f"a GML key was expected, not {quoted(word)}.")
        elif kind == "close":
            raise refusal(line, f"the key {quoted(key)} has no value.")
        elif kind == "open":
            check_depth(len(stack), line)
            stack.append(_List((*stack[-1].path, key), line, {}))
            key = None
        else:
            word = without_numpy(word)
            # Only whole entities: "R&D&copy" is a name.
            stack[-1].values[key] = re.sub(r"&#?\w{1,10};", _character, word) if "&" in word else word
            check_count(len(stack[-1].values), MAX_COLUMNS, "keys in one list")
            key = None


def _character(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])
