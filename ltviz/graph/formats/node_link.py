"""Node-link JSON, as d3, networkx, graphology and Cytoscape write it."""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import (
    MAX_ARCS,
    MAX_DEPTH,
    MAX_NODES,
    MAX_VALUES,
    check_count,
    check_depth,
    quoted,
    refusal,
)
from ltviz.graph.formats.reading import chosen_column
from ltviz.graph.formats.scanning import with_newlines
from ltviz.graph.formats.spellings import find_ends

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
_ESCAPE = re.compile(r"(?i)\\(?:\\|ud[89ab]..\\ud[c-f]..|(?P<half>ud[89a-f]..))")


class _Number(str):
    """A JSON number as it was written, so that an id such as 1.10 stays exact."""

    __slots__ = ()


def read_node_link(text: str, draft: Draft) -> None:
    draft.format = "node-link JSON"
    document = _parse(with_newlines(text))
    top, dialect = _as_node_link(document)
    nodes, links = top.get("nodes") or [], top.get("links") or top.get("edges", top.get("links"))
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise InputError(
            "The JSON is not a node-link graph: it needs the lists “nodes” and “links” (or “edges”)."
        )
    check_count(len(links), MAX_ARCS, "arcs")

    stated = _text(top.get("directed"))
    if stated is None:
        draft.assume_direction(dialect is not None, dialect or "Node-link JSON")
    elif stated.lower() in ("true", "false", "1", "0"):
        draft.set_direction(stated.lower() in ("true", "1"))
    else:
        raise InputError(f"“directed” must be true or false, not {quoted(stated)}.")

    nodes, links = ([_flat(item) for item in items] for items in (nodes, links))
    draft.unit = "node"
    keys, have_ids = _add_nodes(nodes, draft)
    draft.unit = "link"
    _add_links(links, keys, have_ids, draft)
    draft.check_declared()


def _as_node_link(document: Any) -> tuple[dict[str, Any], str | None]:
    """The graph with d3's keys, and the dialect's name if its edges are directed by custom."""
    if isinstance(document, list):
        if not all(isinstance(link, dict) for link in document):
            raise InputError("A bare JSON list could be a matrix or edges. Put edges under the key “links”.")
        document = {"elements" if any("data" in item for item in document) else "links": document}
    top = _fields(document) if isinstance(document, dict) else {}
    match top:
        case {"elements": dict(elements)}:
            return top | elements, "Cytoscape's JSON"
        case {"elements": list(elements)}:
            items = [item for item in map(_flat, elements) if isinstance(item, dict)]
            nodes, edges = ([i for i in items if ("target" in i) == is_edge] for is_edge in (False, True))
            return top | {"nodes": nodes, "edges": edges}, "Cytoscape's JSON"
        case {"edges": [{"data": {"source": _}}, *_]}:
            return top, "Cytoscape's JSON"
        case {"options": {"type": "directed" | "mixed" | "undirected" as kind}}:  # graphology
            return {"directed": kind != "undirected"} | top, None
        case {"nodes": [{"key": _} as node, *_]} if "id" not in node and "edges" in top:
            return top, "graphology's JSON"
        case {"graph": {"nodes": nodes} as graph} | {"graphs": [{"nodes": nodes} as graph]} if (
            "nodes" not in top
        ):
            if isinstance(nodes, dict):
                nodes = [
                    {"id": key} | (node if isinstance(node, dict) else {}) for key, node in nodes.items()
                ]
            return _fields(graph) | {"nodes": nodes}, "The JSON Graph Format" if "edges" in graph else None
        case {"nodes": list(nodes), "adjacency": list(lists)} if len(nodes) == len(lists):  # networkx
            listed = zip(nodes, lists, strict=True)
            links = [
                {"source": node, "target": link} | (link if isinstance(link, dict) else {})
                for node, row in listed
                for link in (row if isinstance(row, list) else [row])
            ]
            return top | {"links": links}, None
    is_taken = {"nodes", "links", "edges"} & set(top) or find_ends(
        list(top)
    )  # Or they are a table's columns.
    if top and not is_taken and all(map(_is_list_of_names, document.values())):
        pairs = [[node, target] for node, targets in document.items() for target in targets]
        names = list(dict.fromkeys([*document, *(str(target) for _, target in pairs)]))
        return {"nodes": names, "links": pairs}, "A JSON of nodes and their neighbours"
    return top, None


def _is_list_of_names(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _flat(item: Any) -> Any:
    """A node or an edge, with what the dialects nest in it brought to the top."""
    if not isinstance(item, dict):
        return item
    flat: dict[str, Any] = {}
    for name in ("metadata", "properties", "attributes", "position", "data"):
        if isinstance(item.get(name), dict):
            flat |= item.pop(name)
    return flat | item


def _add_nodes(nodes: list[Any], draft: Draft) -> tuple[list[str], bool]:
    """A node without an id is known by its place in the list."""
    keys, have_ids = [], False
    is_keyed = len({_text(node.get("key")) for node in nodes if isinstance(node, dict)} - {None}) == len(
        nodes
    )
    for index, node in enumerate(nodes):
        fields = _fields(node) if isinstance(node, dict) else {"id": node}
        key = _text(fields.get("id", fields.get("key") if is_keyed else None))
        have_ids |= key is not None
        label = _text(fields.get("label")) or _text(fields.get("name"))
        keys.append(draft.declare(str(index) if key is None else key, index + 1, label))
        xy = fields.get("pos")
        x, y = xy if isinstance(xy, list) and len(xy) == 2 else (fields.get("x"), fields.get("y"))
        draft.place(keys[-1], _text(x), _text(y))
    return keys, have_ids


def _add_links(links: list[Any], keys: list[str], have_ids: bool, draft: Draft) -> None:
    ends_by_layout: dict[tuple[str, ...], tuple[str, str]] = {}
    listed = []
    for number, link in enumerate(links, 1):
        if isinstance(link, list) and len(link) in (2, 3):
            link = dict(zip(("source", "target", "weight"), link, strict=False))
        if not isinstance(link, dict):
            raise draft.refusal(number, f"{quoted(_text(link))} is not an edge with a source and a target.")
        if (layout := tuple(link)) not in ends_by_layout:
            ends_by_layout[layout] = _end_names(layout, number, draft)
        source, target = (_end(link.pop(name, None)) for name in ends_by_layout[layout])
        listed.append((source, target, link))

    named = [end for link in listed for end in link[:2] if end is not None]
    places = {str(index): key for index, key in enumerate(keys)}
    by_label = {label: key for key, label in draft.labels.items()}
    key_of, is_by_label = {}, by_label.keys() >= set(named)
    if have_ids and draft.declared.issuperset(map(str, named)):
        pass
    elif not all(isinstance(end, _Number) or (end in places and not is_by_label) for end in named):
        key_of = by_label if len(by_label) == len(draft.labels) else {}
    elif keys and not any(key.isdigit() for key in keys if have_ids):
        # With numbers for ids, an end that matches none is a mistake rather than a place in the list.
        key_of = places
        draft.defaults.append("Links give their nodes by place in the list, from 0.")
    for number, (source, target, link) in enumerate(listed, 1):
        values = {
            name: _text(value) or "" for name, value in link.items() if name not in ("id", "key", "index")
        }
        u, v = (None if end is None else key_of.get(end, str(end)) for end in (source, target))
        draft.link(u, v, number, values)


def _end_names(layout: tuple[str, ...], number: int, draft: Draft) -> tuple[str, str]:
    if ends := find_ends(layout):
        return layout[ends[0]], layout[ends[1]]
    source, target = draft.overrides.source, draft.overrides.target
    if source is not None and target is not None:
        draft.ends = layout[chosen_column(layout, source)], layout[chosen_column(layout, target)]
        draft.overrides = replace(draft.overrides, source=draft.ends[0], target=draft.ends[1])
    elif number == 1 and not {"source", "target"} & set(layout):
        draft.columns = layout
        keys = ", ".join(map(quoted, layout[:8]))
        raise draft.refusal(1, f"no source or target is named. Choose source= and target= among {keys}.")
    return draft.ends


def _end(value: Any) -> str | None:
    """After a simulation, d3 has replaced each end by the node itself."""
    if isinstance(value, dict):
        value = next((value[name] for name in ("id", "index", "name") if name in value), None)
    return value if isinstance(value, _Number) else _text(value)


def _fields(entries: dict[str, Any]) -> dict[str, Any]:
    return {name.strip().lower(): value for name, value in entries.items()}


def _text(value: Any) -> str | None:
    if isinstance(value, list):  # networkx writes a tuple as a list.
        return f"({', '.join(str(_text(item)) for item in value)})"
    return None if value is None else str(value)


def _parse(text: str) -> Any:
    _check_structure(text)
    for escape in _ESCAPE.finditer(text):
        if escape["half"]:
            line = text.count("\n", 0, escape.start()) + 1
            raise refusal(line, f"{quoted(escape[0])} is only half of a Unicode character.")
    try:
        return json.loads(text, parse_int=_Number, parse_float=_Number, parse_constant=_Number, strict=False)
    except json.JSONDecodeError as error:
        rest = text[error.pos : error.pos + 40].partition("\n")[0]
        if not rest.strip() or error.msg.startswith("Unterminated"):
            raise refusal(error.lineno, "the JSON is cut short.") from None
        raise refusal(
            error.lineno, f"the JSON cannot be read at {quoted(rest)}: {error.msg.lower()}."
        ) from None


def _check_structure(text: str) -> None:
    """Bound the nesting and the number of values before any of them is built."""
    check_count(text.count("{") + text.count("["), MAX_ARCS + 3 * MAX_NODES, "lists and objects")
    check_count(text.count(","), MAX_VALUES, "values")
    outside_strings = np.frombuffer(_STRING.sub("", text).encode(), np.uint8)
    places = np.flatnonzero(np.isin(outside_strings, list(b"[]{}"), kind="sort"))
    depths = np.cumsum(np.where(np.isin(outside_strings[places], list(b"[{")), 1, -1))
    for place in places[depths > MAX_DEPTH][:1]:
        check_depth(MAX_DEPTH + 1, int((outside_strings[:place] == ord("\n")).sum()) + 1)
