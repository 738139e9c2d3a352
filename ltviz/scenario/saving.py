"""The scenario file. Whatever one release wrote, every later release must open: see docs/sharing.md."""

import gzip
import json
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Annotated, Any

from ltviz.errors import InputError
from ltviz.graph.diameter import Diameter
from ltviz.graph.examples import EXAMPLES, example, example_name
from ltviz.graph.formats.limits import MAX_ARCS, MAX_VALUES, check_count
from ltviz.graph.model import Graph
from ltviz.scenario.fields import Count, OneOf, from_plain, to_plain
from ltviz.scenario.model import Scenario

FORMAT = "ltviz-scenario"
VERSION = 1
MOST_BYTES = 150 * 2**20
"""Unpacked. The largest graph that can be loaded fits."""

_MOST_PLAIN_EDGES = 200_000


@dataclass(frozen=True)
class _SavedDiameter:
    value: Count
    exact: bool


@dataclass(frozen=True)
class _SavedGraph:
    """An example's name or a whole graph. The edges are read apart, as there may be millions."""

    example: Annotated[str | None, OneOf(EXAMPLES)] = None
    name: str = "graph"
    nodes: tuple[str, ...] = ()
    positions: tuple[tuple[float, float] | None, ...] = ()
    notes: tuple[str, ...] = ()
    diameter: _SavedDiameter | None = None


def to_file(scenario: Scenario) -> bytes:
    """JSON in UTF-8, gzipped where it might otherwise be too large to upload again."""
    data = to_json(document(scenario, write_graph))
    return gzip.compress(data, compresslevel=4, mtime=0) if _is_large(scenario) else data + b"\n"


def file_suffix(scenario: Scenario) -> str:
    return ".ltviz.json.gz" if _is_large(scenario) else ".ltviz.json"


def from_file(data: bytes) -> Scenario:
    with refusing("This file"):
        unpacked = inflate(data, MOST_BYTES) if data.startswith(b"\x1f\x8b") else data
        return from_document(from_json(unpacked), read_graph)


def document(scenario: Scenario, write: Callable[[Graph], Any]) -> dict[str, Any]:
    """Defaults are written too, so that a release that changes one does not change what was saved."""
    return {"format": FORMAT, "version": VERSION, "scenario": to_plain(scenario, write)}


def from_document(saved: Any, read: Callable[[Any], Graph]) -> Scenario:
    if not isinstance(saved, dict) or saved.get("format") != FORMAT:
        raise InputError("It is not a saved scenario. To load a graph, use the Graph page.")
    version = saved.get("version")
    if type(version) is not int or version < 1:
        raise InputError("It does not say which version it is.")
    if version > VERSION:
        raise InputError(f"It was saved by a later release. This one reads up to version {VERSION}.")
    scenario: Scenario = from_plain(Scenario, saved.get("scenario", {}), read)
    if scenario.chosen not in (None, *EXAMPLES, *scenario.scenes):
        raise InputError("It chooses the user's own graph, but holds none.")
    return _as_it_was_shown(scenario, saved.get("scenario", {}))


def _as_it_was_shown(scenario: Scenario, written: dict[str, Any]) -> Scenario:
    """Says outright what went without saying for a release that had fewer fields."""
    early = "zoom" in written and "in_numpy" not in written  # A release writes every field that it has.
    for key, scene in scenario.scenes.items():
        if scene.round is not None and "oracle_round" not in written["scenes"][key]:
            scenario = scenario.with_scene(key, oracle_round=scene.round, bias_round=scene.round)
        elif early:
            scenario = scenario.with_scene(key, focused=True)
    if early and scenario.chosen is None and scenario.scene("triangle").round is None:
        scenario = scenario.with_scene("triangle", round=1000)  # Where Ellipses opened.
    return scenario


def write_graph(graph: Graph) -> dict[str, Any]:
    diameter = graph._diameter._asdict()
    if name := example_name(graph):
        return {"example": name, "diameter": diameter}
    columns = (graph._shape.source, graph._shape.target, graph._weights)
    return {
        "name": graph.name,
        "diameter": diameter,
        "notes": graph.notes,
        "nodes": graph.nodes,
        "positions": [graph._positions.get(v) for v in graph.nodes] if graph._positions else [],
        "edges": list(zip(*(column.tolist() for column in columns), strict=True)),
    }


def read_graph(value: Any) -> Graph:
    saved: _SavedGraph = from_plain(_SavedGraph, value)
    graph = example(saved.example) if saved.example else _whole_graph(saved, value.get("edges"))
    if saved.diameter is None:
        return graph
    diameter = Diameter(saved.diameter.value, saved.diameter.exact)
    if not graph._diameter.allows(diameter, len(graph.nodes)):
        raise InputError(
            f"Its D = {diameter.value:,} does not agree with its graph. "
            "If the graph was edited, remove “diameter”."
        )
    return graph._with_diameter(diameter)


def _whole_graph(saved: _SavedGraph, edges: Any) -> Graph:
    nodes = saved.nodes
    if len(set(nodes)) < len(nodes):
        raise InputError("Two of its nodes have the same name.")
    if len(saved.positions) not in (0, len(nodes)):
        raise InputError(f"It has {len(saved.positions):,} positions for {len(nodes):,} nodes.")
    if not isinstance(edges, list):
        raise InputError("Its graph has no list of edges.")
    check_count(len(edges), MAX_ARCS, "arcs")

    def named(number: int, edge: Any) -> tuple[str, str, float]:
        if type(edge) is list and len(edge) == 3:
            u, v, weight = edge
            if type(u) is type(v) is int and 0 <= u < len(nodes) > v >= 0 and type(weight) in (int, float):
                return nodes[u], nodes[v], weight
        raise InputError(f"Edge {number:,} must be two nodes' numbers, from 0, and a weight.")

    positions = {v: xy for v, xy in zip(nodes, saved.positions, strict=False) if xy}
    arcs = (named(number, edge) for number, edge in enumerate(edges, start=1))
    return Graph(arcs, nodes=nodes, name=saved.name, positions=positions, notes=saved.notes)


def to_json(value: Any) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode(errors="backslashreplace")


def from_json(data: bytes) -> Any:
    if not data.strip():
        raise InputError("It is empty.")
    # Counted before parsing, because a parsed value takes many times the memory of its text.
    if len(data) > MOST_BYTES or data.count(b",") > MAX_VALUES or _containers(data) > 1.25 * MAX_ARCS:
        raise InputError("It holds more than the largest graph that ltviz takes.")
    try:
        return json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(
            f"It is not JSON, or is cut short: line {error.lineno}, column {error.colno}."
        ) from None
    except RecursionError:
        raise InputError("It is nested too deeply.") from None
    except UnicodeError:
        raise InputError("It is not text, or is cut short.") from None
    except ValueError:
        raise InputError("It holds a number with thousands of digits.") from None


def inflate(data: bytes, most: int) -> bytes:
    """Unpack zlib or gzip, but never more than `most` bytes. Both carry a checksum."""
    stream = zlib.decompressobj(wbits=zlib.MAX_WBITS | 32)
    try:
        unpacked = stream.decompress(data, most + 1)
    except zlib.error:
        raise InputError("It is damaged.") from None
    if len(unpacked) > most:
        raise InputError(f"It unpacks to more than {most >> 20} MB, which is the limit.")
    if not stream.eof:
        raise InputError("It is cut short.")
    return unpacked


@contextmanager
def refusing(what: str) -> Iterator[None]:
    try:
        yield
    except InputError as cause:
        raise InputError(f"{what} cannot be opened. {cause}") from None


def _containers(data: bytes) -> int:
    return data.count(b"[") + data.count(b"{")


def _is_large(scenario: Scenario) -> bool:
    return any(scene.graph._shape.m > _MOST_PLAIN_EDGES for scene in scenario.scenes.values())
