"""Where the names of nodes go, so that none hides another, and no edge crosses one that has a choice."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ltviz.draw.markup import shortened
from ltviz.graph.model import Point
from ltviz.kernels import Floats

LONGEST_NAME = 28
_LETTER_WIDTH = 0.53
_LEADING = 5
"""In a crowd, this many names may cover a node rather than be left out."""
_CORNERS = [(side * x, y) for x, y in ((0.5, -1), (0.5, 1), (1, -0.6), (1, 0.6)) for side in (1, -1)]
_SIDES = np.array([(0, -1), (0, 1), (1, 0), (-1, 0), *_CORNERS])
"""Where a name may stand from its node, the best first."""


class Name(NamedTuple):
    text: str
    x: float
    y: float
    size: float
    fits: bool = True

    @property
    def half_width(self) -> float:
        return _LETTER_WIDTH * self.size * len(self.text) / 2

    def overlaps(self, other: "Name") -> bool:
        near = abs(self.y - other.y) < (self.size + other.size) / 2
        return near and abs(self.x - other.x) < self.half_width + other.half_width


def place_names(
    names: Mapping[int, str],
    places: Mapping[int, Point],
    tracks: Floats,
    radius: float,
    size: float,
    box: Point,
    *,
    all_: bool,
) -> dict[int, Name]:
    """Above each node if there is room, or else around it. Earlier `names` choose first.

    `tracks` are points along the edges. Unless `all_` are needed, a name without room gives way to others.
    """
    nodes, placed = np.array(list(places.values())), dict[int, Name]()
    centres, halves = np.empty((0, 2)), np.empty((0, 2))
    for v, whole in names.items():
        name = Name(shortened(whole, LONGEST_NAME), 0, 0, size)
        half = np.array([name.half_width, size / 2])
        spots = places[v] + _SIDES * (half + 1.3 * radius)
        spots[:, 0] = spots[:, 0].clip(min(half[0], box[0] / 2), max(box[0] - half[0], box[0] / 2))
        outside = np.abs(spots[:, 1] - box[1] / 2) > box[1] / 2 - 0.4 * size
        clashes, covered = (
            near(spots, centres, halves + half) + outside,
            near(spots, nodes, half + 0.9 * radius),
        )
        best = np.lexsort((near(spots, tracks, half + 1), covered, clashes))[0]
        fits = not clashes[best] and (not covered[best] or (len(placed) < _LEADING and not all_))
        placed[v] = Name(name.text, float(spots[best, 0]), float(spots[best, 1]), size, fits)
        if all_ or fits:
            centres, halves = np.vstack([centres, spots[best]]), np.vstack([halves, half])
    return placed


def near(spots: Floats, points: Floats, reach: Floats) -> Floats:
    """How many of `points` are within `reach` of each spot, both across and down."""
    return np.asarray((np.abs(spots[:, None] - points) < reach).all(axis=2).sum(axis=1))
