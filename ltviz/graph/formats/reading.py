"""What a user may say about a file, and what was understood from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Literal

from ltviz.errors import InputError, one_of
from ltviz.graph.formats.limits import quoted
from ltviz.graph.model import Graph

PREVIEW_ROWS = 5


@dataclass(frozen=True, kw_only=True)
class Overrides:
    """The options of `load_graph`. None leaves the choice to the file.

    A note or a refusal names the one that helps just as Python spells it, such as header=False.
    """

    directed: bool | None = None
    source: str | int | None = None
    target: str | int | None = None
    weight: str | int | None = None
    header: bool | None = None
    format: str | None = None
    encoding: str | None = None
    negative: str = "refuse"

    def __post_init__(self) -> None:
        one_of("negative", self.negative, ("refuse", "drop"))
        for name, value in vars(self).items():
            if value is None or (name == "weight" and value is False):
                continue
            if name in ("directed", "header"):
                if value not in (True, False):
                    raise InputError(f"{name} must be True, False or None, not {value!r}.")
            elif name in ("source", "target", "weight"):
                if isinstance(value, bool) or not isinstance(value, str | Integral):
                    raise InputError(f"{name} must be a column's name, or its place from 0, not {value!r}.")
            elif not isinstance(value, str):
                raise InputError(f"{name} must be text or None, not {value!r}.")

    @property
    def columns(self) -> list[str | int]:
        """The columns that were chosen."""
        return [c for c in (self.source, self.target, self.weight) if c is not None and c is not False]


def chosen_column(columns: Sequence[str], choice: str | int) -> int:
    """The place of the column that is given by name or by place."""
    if choice in columns:
        return columns.index(choice)
    if not isinstance(choice, str) and 0 <= choice < len(columns):
        return int(choice)
    offered = ", ".join(map(quoted, columns[:12])) or "none"
    raise InputError(f"The column {quoted(choice)} cannot be used here. The choices are: {offered}.")


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A graph, and how its file was understood."""

    graph: Graph
    format: str
    encoding: str | None
    """None for a workbook."""
    direction: Literal["directed", "undirected", "mixed"]
    direction_reason: str
    columns: tuple[str, ...]
    """A table's columns; otherwise the two ends of an edge, then its attributes."""
    source: str
    target: str
    weight: str | None
    """None if no column was read as the weight."""
    header: bool | None
    """None unless the file was read as a table of edges."""
    rows: tuple[tuple[str, ...], ...]
    """The first few edges as they were written, with a cell for each of `columns`."""
    guesses: tuple[str, ...]
    """Sentences: the defaults that applied, then all of `graph.notes`."""


class Refusal(InputError):
    """A refused file, with what was seen of its columns, so that the user can choose among them."""

    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
