"""The nodes and edges of a file as they are written, before any rule applies."""

import math
from collections.abc import Mapping

from ltviz.errors import InputError
from ltviz.graph.formats.limits import (
    MAX_ARCS,
    MAX_COLUMNS,
    MAX_NODES,
    MAX_VALUES,
    check_count,
    quoted,
    refusal,
)
from ltviz.graph.formats.reading import PREVIEW_ROWS, Overrides
from ltviz.graph.model import Point


class Draft:
    """What a reader fills in. A *link* is an edge as listed: it may become two arcs, or none."""

    def __init__(self, overrides: Overrides) -> None:
        self.overrides = overrides
        self.format = ""
        self.name: str | None = None
        self.unit = "line"  # What messages call a place in this file.
        self.notes: list[str] = []  # Guesses and changes, which stay with the graph.
        self.defaults: list[str] = []  # Routine assumptions, which only the preview shows.

        self.numbers: dict[str, int] = {}  # The file's id of each node, and the node's number.
        self.declared: set[str] = set()
        self.labels: dict[str, str] = {}
        self.positions: dict[str, Point] = {}

        self.sources: list[int] = []
        self.targets: list[int] = []
        self.lines: list[int] = []
        self.attributes: dict[str, dict[int, str]] = {}  # By name, then by link.
        self._values = 0  # Defaults are copied to every link, so a short file can hold many.
        self.decimal_mark: str | None = None  # For weights that do not show their own.

        self.directed = True
        self.direction_reason = "The file does not say, so its edges are directed."
        self.assumed_by: str | None = None  # The format, if its direction is only a custom.
        self.link_directed: dict[int, bool] = {}  # For links that state their own direction.

        self.ends = ("source", "target")
        # Only a table of edges sets these, because it chooses its own columns.
        self.header: bool | None = None
        self.columns: tuple[str, ...] = ()
        self.rows: tuple[tuple[str, ...], ...] = ()

    def refusal(self, line: int, cause: str) -> InputError:
        return refusal(line, cause, self.unit)

    def note_once(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def set_direction(self, directed: bool, reason: str | None = None) -> None:
        self.directed = directed
        self.direction_reason = reason or f"The file says that it is {'' if directed else 'un'}directed."

    def assume_direction(self, directed: bool, format_name: str) -> None:
        """For a file that does not say, in a format whose writers mean it either way."""
        kind = "directed" if directed else "undirected"
        self.set_direction(directed, f"{format_name} is read as {kind} unless it says otherwise.")
        self.assumed_by = format_name

    def preview(self, names: list[str]) -> tuple[tuple[str, ...], tuple[tuple[str, ...], ...]]:
        """The columns and the first rows: a table's own, or else the ends and attributes of the links."""
        if self.columns or not self.lines:
            return self.columns, self.rows
        values = self.attributes.values()
        return (*self.ends, *self.attributes), tuple(
            (names[self.sources[i]], names[self.targets[i]], *(column.get(i, "") for column in values))
            for i in range(min(PREVIEW_ROWS, len(self.lines)))
        )

    def node(self, key: str) -> int:
        """The number of the node with this id, which is added if it is new."""
        number = self.numbers.get(key)
        if number is None:
            number = self.numbers[key] = len(self.numbers)
            check_count(number + 1, MAX_NODES, "nodes")
        return number

    def declare(self, key: str | None, line: int, label: str | None = None) -> str:
        """Add a node from the file's list of nodes."""
        if key is None:
            raise self.refusal(line, "this node has no id.")
        if key in self.declared:
            raise self.refusal(line, f"the id {quoted(key)} belongs to an earlier node too.")
        self.declared.add(key)
        self.node(key)
        if label:
            self.labels[key] = label
        return key

    def place(self, key: str, x: str | None, y: str | None, *, y_up: bool = False) -> None:
        """Give a node its position, if it has a usable one."""
        if x is None or y is None:
            return
        try:
            across, down = (float(value.replace(",", ".")) for value in (x, y))
        except ValueError:
            across = down = math.nan
        if abs(across) + abs(down) < 1e300:
            self.positions[key] = (across, 0.0 - down if y_up else down)
        else:
            self.note_once("Left out positions that are not numbers.")

    def link(
        self,
        source: str | None,
        target: str | None,
        line: int,
        attributes: Mapping[str, str],
        directed: bool | None = None,
    ) -> None:
        if source is None or target is None:
            raise self.refusal(line, f"this edge has no {'source' if source is None else 'target'}.")
        index = len(self.lines)
        check_count(index + 1, MAX_ARCS, "arcs")
        u, v = self.node(source), self.node(target)
        self.sources.append(u)
        self.targets.append(v)
        self.lines.append(line)
        if attributes or directed is not None:
            self.describe_link(index, attributes, directed)

    def describe_link(self, index: int, attributes: Mapping[str, str], directed: bool | None) -> None:
        self._values += len(attributes)
        check_count(self._values, MAX_VALUES, "values")
        for name, value in attributes.items():
            if name not in self.attributes:
                self.attributes[name] = {}
                check_count(len(self.attributes), MAX_COLUMNS, "edge attributes")
            self.attributes[name][index] = value
        if directed is not None:
            self.link_directed[index] = directed

    def check_declared(self) -> None:
        """In a file that lists its nodes, an edge to any other node is a mistake."""
        if self.declared and len(self.declared) < len(self.numbers):
            key, number = next(item for item in self.numbers.items() if item[0] not in self.declared)
            links = zip(self.lines, self.sources, self.targets, strict=True)
            line = next(line for line, u, v in links if number in (u, v))
            raise self.refusal(line, f"this edge names {quoted(key)}, which is not among the file's nodes.")
