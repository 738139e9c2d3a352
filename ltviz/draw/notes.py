"""Short texts beside the nodes and edges of a drawn graph, each put where it hides least."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from markupsafe import Markup

from ltviz.draw.frame import Frame
from ltviz.draw.markup import halo, text
from ltviz.draw.symbols import about
from ltviz.graph.model import Point

MARGIN = 22
"""How far a note may reach beyond the frame: to the left, to the right and below."""

_SIZE = 14
_LETTER = 0.53
"""The width of a letter, as a share of its size."""
_SLANTS = ((1, 0), (0.6, 1), (1, 0.7), (0.9, -1.1))
_SIDES = np.array([(0, 1), *((side * x, y) for x, y in _SLANTS for side in (1, -1)), (0, -1), (0, -1.9)])
"""Where a note may stand from what it is about, the best first."""
_ALONG = np.linspace(0, 1, 81)
_EDGE, _NODE, _WORDS = 1, 200, 10_000
"""What it costs to hide a point of an edge, a node, or other words."""


class Notes:
    """Earlier notes choose first, and one that would hide other words is left out.

    The places of the labels on the edges `labelled` are kept free.
    """

    def __init__(self, frame: Frame, labelled: Iterable[int] = ()) -> None:
        self._frame, self._taken = frame, _obstacles(frame, tuple(labelled))
        self.drawing: list[Markup] = []
        self.clear = True
        """Whether every node's note is drawn, and touches nothing."""

    def at_nodes(self, notes: Mapping[int, str]) -> None:
        frame = self._frame
        for v in filter(frame.places.__contains__, notes):
            style = {"font_weight": 600, "style": halo(), **about(node=v)}
            self.clear &= self._put([frame.places[v]], frame.radius, notes[v], _WORDS, style) == 0

    def at_edge(self, e: int, note: str) -> None:
        """Only if it touches nothing."""
        self._put(map(self._frame.arrow(e).point, (0.5, 0.35, 0.65)), 4, note, _EDGE, about(edges=(e,)))

    def _put(
        self, anchors: Iterable[Point], gap: float, note: str, too_costly: float, style: dict[str, Any]
    ) -> float:
        half, taken = np.array([len(note) * _SIZE * _LETTER, _SIZE]) / 2, self._taken
        spots = np.vstack([anchor + _SIDES * (half + gap + 3) for anchor in anchors])
        hidden = (np.abs(taken[:, :2] - spots[:, np.newaxis]) < taken[:, 2:4] + half).all(axis=2)
        end = np.array([self._frame.width, self._frame.height]) + MARGIN
        outside = ((spots - half < (-MARGIN, 0)) | (spots + half > end)).any(axis=1)
        costs = (hidden * taken[:, 4]).sum(axis=1) + _WORDS * outside
        if costs.min() < too_costly:
            x, y = spots[costs.argmin()].tolist()
            self._taken = np.vstack([taken, (x, y, *half, _WORDS)])
            self.drawing.append(text(x, y, note, _SIZE, class_="note", **style))
        return float(costs.min())


@lru_cache(maxsize=16)
def _obstacles(frame: Frame, labelled: tuple[int, ...]) -> np.ndarray:
    """A row for each: its centre, half its width and height, and what it costs to hide it."""
    names = filter(None, map(frame.name, frame.places if frame.named or frame.sparse else ()))
    arrows = map(frame.arrow, frame.edges if frame.sparse else ())
    return np.array(
        [
            *((x, y, frame.radius, frame.radius, _NODE) for x, y in frame.places.values()),
            *((name.x, name.y, name.half_width, name.size / 2, _WORDS) for name in names),
            *((*frame.label_place(e), 16, 7, _WORDS) for e in labelled),
            *((x, y, 3, 3, _EDGE) for arrow in arrows for x, y in zip(*arrow.point(_ALONG), strict=True)),
        ]
    )
