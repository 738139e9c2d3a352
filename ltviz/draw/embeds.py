"""What goes with a picture's markup: parts that a library draws in the browser, and files to take away."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from markupsafe import Markup


class Embed(Protocol):
    """The player hands `data()` to the script of this `kind`, which draws into the `slot`."""

    @property
    def name(self) -> str: ...

    @property
    def kind(self) -> str: ...

    @property
    def slot(self) -> Markup: ...

    @property
    def exports(self) -> Sequence["Export"]: ...

    def data(self) -> Any: ...


class Export(NamedTuple):
    """An entry of the Share menu. The file is made when it is asked for, and its name ends in `suffix`."""

    label: str
    suffix: str
    make: Callable[[], str | bytes]


def python(make: Callable[[], str]) -> Export:
    """Code from `draw.snippets`, which is shown rather than saved."""
    return Export("Show the Python", ".py", make)
