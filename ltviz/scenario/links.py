"""A scenario as the part of a link after "#", which no server or proxy sees, logs or cuts short.

It is the scenario file's JSON, compressed, in base 64. Each whole graph follows after a dot, packed on its
own, so that a step does not pack it again.
"""

import base64
import re
import zlib
from functools import lru_cache
from typing import Any
from urllib.parse import unquote

from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.scenario import saving
from ltviz.scenario.model import OWN, Scenario

PREFIX = "s="
MOST_CHARACTERS = 32_000
TOO_LARGE = f"{PREFIX}too-large"
"""Stands in the address for a scenario that does not fit, so that whoever opens it is told."""

USE_THE_FILE = "This graph is too large for a link. Download the scenario, and share or open that file."

_MOST_BYTES = 2**20
_MOST_NODES_AND_EDGES = 12_000


def link_path(page: str, scenario: Scenario) -> str:
    """The link that opens `page` on `scenario`, to follow the app's address.

    >>> link_path("diffusion", Scenario()), link_path("home", Scenario(rng=7))[:4]
    ('/diffusion', '/#s=')
    """
    fragment = to_fragment(scenario)
    if fragment == TOO_LARGE:
        raise InputError(USE_THE_FILE)
    return f"/{'' if page == 'home' else page}{'#' if fragment else ''}{fragment}"


def to_fragment(scenario: Scenario) -> str:
    """Empty for an untouched scenario. A graph that does not fit is left out, unless it is the chosen one."""
    if scenario == Scenario():
        return ""
    fragment = _whole_fragment(scenario)
    if fragment == TOO_LARGE and scenario.chosen != OWN:
        return _whole_fragment(scenario.without_own())
    return fragment


def from_fragment(fragment: str) -> Scenario:
    with saving.refusing("This link"):
        if fragment == TOO_LARGE:
            raise InputError("Its graph was too large for a link. Open the scenario's file, under Share.")
        if len(fragment) > MOST_CHARACTERS:
            raise InputError(
                f"It is longer than {MOST_CHARACTERS:,} characters. Use a scenario file instead."
            )
        first, *graphs = unquote(fragment).removeprefix(PREFIX).split(".")

        def read(value: dict[str, Any]) -> Graph:
            if value:
                return saving.read_graph(value)
            if not graphs:
                raise InputError("It is cut short.")
            return saving.read_graph(_unpack(graphs.pop(0)))

        return saving.from_document(_unpack(first), read)


def _whole_fragment(scenario: Scenario) -> str:
    graphs: list[str | None] = []

    def write(graph: Graph) -> Any:
        fits = graph._shape.n + graph._shape.m <= _MOST_NODES_AND_EDGES
        written = _write_graph(graph, graph.notes) if fits else None
        if isinstance(written, dict):
            return written
        graphs.append(written)
        return {}

    parts = [_pack(saving.document(scenario, write)), *graphs]
    fragment = PREFIX + ".".join(filter(None, parts))
    return fragment if all(parts) and len(fragment) <= MOST_CHARACTERS else TOO_LARGE


@lru_cache(maxsize=64)
def _write_graph(graph: Graph, _notes: tuple[str, ...]) -> dict[str, Any] | str | None:
    """An example as it is written, any other graph packed. Equal graphs may differ in their notes."""
    written = saving.write_graph(graph)
    return written if "example" in written else _pack(written)


def _pack(value: Any) -> str | None:
    data = saving.to_json(value)
    if len(data) > _MOST_BYTES:
        return None
    return base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def _unpack(text: str) -> Any:
    if not re.fullmatch(r"[\w-]*", text, re.ASCII):
        raise InputError("It is damaged.")
    if len(text) % 4 == 1:
        raise InputError("It is cut short.")
    return saving.from_json(saving.inflate(base64.urlsafe_b64decode(text + "=="), _MOST_BYTES))
