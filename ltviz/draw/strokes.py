"""How the lines of a chart are told apart: by their dashes too, so that colour is never the only cue."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from markupsafe import Markup

from ltviz.draw.colours import BELIEF, GUIDE, HOPE, WARNING
from ltviz.draw.markup import joined, legend, line, tag


class Stroke(NamedTuple):
    colour: str
    dashes: tuple[int, ...] = (1, 0)
    width: float = 2.8

    @property
    def attributes(self) -> dict[str, Any]:
        dashes = " ".join(map(str, self.dashes)) if all(self.dashes) else None
        return {"stroke": self.colour, "stroke_width": self.width, "stroke_dasharray": dashes}

    @property
    def sample(self) -> Markup:
        """For a legend."""
        return line(0, 8, 36, 8, class_="long", **self.attributes)


_STROKES = (
    Stroke(BELIEF),
    Stroke(HOPE, (9, 4)),
    Stroke(WARNING, (2, 3)),
    Stroke("#65a30d", (12, 3, 2, 3)),
    Stroke("#db4f9e", (5, 5)),
    Stroke("#0ea5c6", (16, 5)),
    Stroke("#a0714f", (1, 5)),
    Stroke(GUIDE, (8, 3, 2, 3, 2, 3)),
    Stroke("#7c6fd0", (4, 2)),
    Stroke("#b59f00", (14, 8)),
)
_USUAL = {"OIM-ETC": 2, "Random seeds": 4, "As printed": 2, "Unbiased (ours)": 0}
"""Names that share a stroke never meet in one chart."""


def strokes(names: Sequence[str]) -> dict[str, Stroke]:
    """One for each name. Some names keep theirs, whatever their company.

    >>> [_STROKES.index(stroke) for stroke in strokes(["OIM-ETC", "this", "that", "another"]).values()]
    [2, 0, 1, 3]
    """
    taken = {_USUAL.get(name) for name in names}
    free = (i % len(_STROKES) for i in count() if i not in taken)
    return {name: _STROKES[_USUAL[name] if name in _USUAL else next(free)] for name in names}


def key(styles: Mapping[str, Stroke]) -> Markup:
    """A chart's legend."""
    return legend(*((stroke.sample, name) for name, stroke in styles.items()))


def line_keys(labels: Sequence[str]) -> Iterator[Markup]:
    """Each label after a piece of its curve, for the rows of a table."""
    for label, stroke in strokes(labels).items():
        yield joined([tag("svg", stroke.sample, class_="sample", aria_hidden="true"), label])
