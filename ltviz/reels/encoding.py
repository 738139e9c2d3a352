"""Pictures as the player reads them: each is JSON, and is sent as its difference from the one before."""

import re
from collections.abc import Iterable
from itertools import compress, count, groupby
from operator import ne
from typing import Any

import orjson

from ltviz.reels.reel import Bar, Counting, Picture, Position, Reel

_PIECE = re.compile(r"[<{][^<{]*")
"""A tag with the text after it, or a row of a chart."""


def to_json(value: Any) -> bytes:
    return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY)


def picture_json(reel: Reel, picture: Picture, *, final: bool = True) -> bytes:
    """A picture that is not `final` stands in for one whose tasks are still running."""
    bar = picture.bar
    return to_json(
        {
            "final": final,
            "fields": reel.fields_at(bar.position) if bar else {},
            "bar": bar and _plain_bar(bar),
            "page": {"markup": picture.markup},
            "embeds": [{"name": e.name, "kind": e.kind, "data": e.data()} for e in picture.embeds],
            "exports": [{"label": export.label, "suffix": export.suffix} for export in picture.all_exports],
        }
    )


def header(reel: Reel) -> dict[str, Any]:
    return {"pace": reel.pace, "autoplay": reel.autoplay, "fixed": reel.fixed}


def recorded(reel: Reel, positions: Iterable[Position]) -> dict[str, Any]:
    """The pictures at `positions`, for a player that has no server."""
    encoder = Encoder()
    pictures = [(at, encoder.difference(picture_json(reel, reel.finished(at)))) for at in positions]
    return {"header": header(reel), "pictures": pictures}


class Encoder:
    """Cuts a text into pieces, and refers to a run of those that the last text had as [first, count].

    >>> encoder = Encoder()
    >>> encoder.difference(b"<a>1<b>2<c>3"), encoder.difference(b"<a>1<b>2<c>4")
    (['<a>1<b>2<c>3'], [[0, 2], '<c>4'])
    """

    def __init__(self) -> None:
        self._last: list[str] = []

    def difference(self, text: bytes) -> list[str | list[int]]:
        last, pieces = self._last, _PIECE.findall(text.decode())
        self._last = pieces
        if not last:
            return [text.decode()]
        places = dict(zip(reversed(last), range(len(last) - 1, -1, -1), strict=True))
        parts: list[Any] = []
        done = expected = 0
        while done < len(pieces):
            piece = pieces[done]
            first = expected if last[expected : expected + 1] == [piece] else places.get(piece)
            if first is None:
                parts.append(piece)
                done, expected = done + 1, expected + 1
            else:
                differing = map(ne, pieces[done:], last[first:])
                run = next(compress(count(), differing), min(len(pieces) - done, len(last) - first))
                parts.append([first, run])
                done, expected = done + run, first + run
        return [
            each for kind, same in groupby(parts, type) for each in (["".join(same)] if kind is str else same)
        ]


def _plain_bar(bar: Bar) -> dict[str, Any]:
    stops, rest = (
        (bar.stops.numbers, bar.stops.rest) if isinstance(bar.stops, Counting) else (bar.stops, None)
    )
    listed = (
        {"first": stops.start, "step": stops.step, "count": len(stops), "rest": rest}
        if isinstance(stops, range)
        else {"list": stops}
    )
    # The stops come last, so that they are a piece of their own, which seldom changes.
    moving = {"position": bar.position, "label": bar.label, "before": bar.before, "after": bar.after}
    return {**moving, "controls": {"markup": bar.controls}, "stops": listed}
