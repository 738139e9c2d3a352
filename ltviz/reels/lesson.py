"""What Theory, Bias and Oracle share: the table of a page's lessons."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ltviz.reels.reel import Reel
from ltviz.scenario.model import Scenario


class Part(NamedTuple):
    """One screen. Its `text` is a file in assets/lessons, and it has a `label` if it has a sibling."""

    reel: type[Reel]
    text: str
    label: str = ""
    beside: type[Reel] | None = None
    """A still reel to the right, whose work must not hold up the bar."""
    subject: Callable[[Scenario], str | None] = lambda _: None
    """Names what it is about, whenever that is not the chosen graph."""


class Lesson(NamedTuple):
    label: str
    question: str
    example: str
    parts: tuple[Part, ...]
    needs: str = "learners"
    """The kernels that it waits for."""

    def part(self, scenario: Scenario) -> Part:
        return self.parts[min(scenario.part, len(self.parts) - 1)]


class Lessons(NamedTuple):
    """A page. The scenario's `field` holds the name of the open lesson, and `notes` is a text for all."""

    title: str
    field: str
    notes: str
    by_name: Mapping[str, Lesson]

    def open_in(self, scenario: Scenario) -> Lesson:
        return self.by_name[getattr(scenario, self.field)]
