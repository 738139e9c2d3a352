"""Labels for a drawn graph, each put where no edge, node, name or other label is."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from markupsafe import Markup

from ltviz.draw.frame import Frame
from ltviz.draw.markup import joined, text
from ltviz.draw.symbols import about
from ltviz.graph.model import Point

_SIZE = 14
_LETTER = 0.53
"""The width of a letter, as a share of its size."""
_SIDES = [
    (0, 1),
    *((side * x, y) for x, y in ((1, 0), (0.6, 1), (1, 0.7), (0.9, -1.1)) for side in (1, -1)),
    (0, -1),
    (0, -1.9),
]
"""Where a label may stand from what it is about, the best first."""
_OVERHANG = 20
_MOST_NOTES = 20


class Labels:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._texts: list[Markup] = []
        self._boxes = [(x, y, frame.radius, frame.radius) for x, y in frame.places.values()]
        """What is taken: centres, and half the width and height."""
        names = filter(None, map(frame.name, frame.places))
        self._boxes += [(name.x, name.y, name.half_width, name.size / 2) for name in names]
        arrows = map(frame.arrow, frame.edges if frame.sparse else ())
        self._boxes += [(*arrow.point(i / 80), 3, 3) for arrow in arrows for i in range(81)]

    @property
    def drawing(self) -> Markup:
        return joined(self._texts)

    def note_all(self, notes: Mapping[int, str]) -> bool:
        """Put a note beside each of these nodes. Unless there is room for all, put none, and say so."""
        boxes, texts, frame = list(self._boxes), list(self._texts), self._frame
        if len(notes) <= _MOST_NOTES and all(
            v in frame.places
            and self._put([frame.places[v]], frame.radius, note, font_weight=600, **about(node=v))
            for v, note in notes.items()
        ):
            return True
        self._boxes, self._texts = boxes, texts
        return False

    def label_edge(self, e: int, label: str) -> None:
        """Beside the edge, if there is room."""
        if self._frame.holds(e):
            self._put(map(self._frame.arrow(e).point, (0.5, 0.35, 0.65)), 4, label, **about(edges=(e,)))

    def _put(self, anchors: Iterable[Point], gap: float, label: str, **attributes: Any) -> bool:
        if not self._frame.sparse:
            return False
        half, taken = np.array([len(label) * _SIZE * _LETTER, _SIZE]) / 2, np.array(self._boxes)
        low, high = (
            half - (_OVERHANG, 0),
            np.array([self._frame.width, self._frame.height]) + _OVERHANG - half,
        )
        for anchor in anchors:
            for spot in anchor + np.array(_SIDES) * (half + gap + 3):
                clear = (np.abs(taken[:, :2] - spot) >= taken[:, 2:] + half).any(axis=1).all()
                if clear and (low <= spot).all() and (spot <= high).all():
                    x, y = spot.tolist()
                    self._boxes.append((x, y, *half))
                    self._texts.append(text(x, y, label, _SIZE, class_="label", **attributes))
                    return True
        return False
