"""Where the names of nodes go, so that none hides another."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ltviz.draw.markup import shortened
from ltviz.graph.model import Point

LONGEST_NAME = 28
_LETTER_WIDTH = 0.53
_LEADING = 5
"""In a crowd, this many names may cover a node rather than be left out."""


class Name(NamedTuple):
    text: str
    x: float
    y: float
    size: float
    fits: bool

    @property
    def half_width(self) -> float:
        return _LETTER_WIDTH * self.size * len(self.text) / 2

    def overlaps(self, other: "Name") -> bool:
        near = abs(self.y - other.y) < (self.size + other.size) / 2
        return near and abs(self.x - other.x) < self.half_width + other.half_width


def place_names(
    names: Mapping[int, str],
    places: Mapping[int, Point],
    radius: float,
    size: float,
    box: Point,
    *,
    all_: bool,
) -> dict[int, Name]:
    """Above each node if there is room, or else beside or below it. Earlier `names` choose first.

    Unless `all_` are needed, a name that finds no room leaves its best place to the later ones.
    """
    centres = np.array(list(places.values()))
    halves = np.full(centres.shape, 0.9 * radius)
    placed = {}
    for rank, (v, whole) in enumerate(names.items()):
        (x, y), name = places[v], Name(shortened(whole, LONGEST_NAME), 0, 0, size, False)
        half = np.array([name.half_width, size / 2])
        up, aside = 1.2 * radius + 0.55 * size, 1.3 * radius + half[0]
        slide = max(0, half[0] - radius)
        steps = [
            (0, -up),
            (aside, 0),
            (-aside, 0),
            (0, up),
            *((s * slide, t * up) for t in (-1, 1) for s in (1, -1)),
        ]
        spots = np.add((x, y), steps)
        spots[:, 0] = spots[:, 0].clip(min(half[0], box[0] / 2), max(box[0] - half[0], box[0] / 2))
        covered = (np.abs(spots[:, None] - centres) < halves + half).all(axis=2)
        outside = np.abs(spots[:, 1] - box[1] / 2) > box[1] / 2 - 0.4 * size
        clashes, nodes = (
            covered[:, len(places) :].sum(axis=1) + outside,
            covered[:, : len(places)].sum(axis=1),
        )
        best = np.lexsort((nodes, clashes))[0]
        fits = not clashes[best] and (not nodes[best] or (rank < _LEADING and not all_))
        placed[v] = Name(name.text, float(spots[best, 0]), float(spots[best, 1]), size, fits)
        if all_ or fits:
            centres, halves = np.vstack([centres, spots[best]]), np.vstack([halves, half])
    return placed
