"""The part of one reel that the site has room and time for."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ltviz.reels.encoding import Encoder, header, picture_json
from ltviz.reels.reel import Bar, Picture, Position, Reel
from ltviz.site.clock import Clock

_FLUID = 10
"""A reel of this pace is a film, which can do with fewer pictures. A slower one must keep each step."""
_SLICE = 0.05


class Excerpt(NamedTuple):
    recorded: dict[str, Any]
    """As `encoding.recorded` gives it."""
    opening: Position
    """() if the reel shows no bar."""
    limit: str
    """A sentence on what was left out, if anything was."""
    markup: str
    """Of a few of its pictures."""


def excerpt(reel: Reel, opening: Position, most: int, clock: Clock) -> Excerpt:
    """About `most` pictures. Work stops when the `clock` runs out."""
    _work(reel, opening, clock, spare=clock.left / 2 if reel.fields else 0)
    first = reel.draw(opening)
    if first.bar is None:
        limit = "This work takes long, so the recording shows it only as far as it got."
        return _encoded(reel, [((), first)], (), limit * bool(reel.tasks(opening)), reel.pace)
    if first.bar.before is not None or first.bar.after is not None:
        return _window(reel, opening, first.bar, most, clock)

    stops, film = list(first.bar.stops), reel.pace >= _FLUID
    last = stops[-1] if film else stops[:most][-1]
    _work(reel, last, clock)
    if isinstance(last, int) and reel.tasks(last):
        reached = _bar(reel.draw(last)).position
        ready = sorted({reached * i // most for i in range(most + 1)})
    else:
        ready = [stop for stop in stops if not reel.tasks(stop)] or [first.bar.position]
    kept = _thinned(ready, most, first.bar.position) if film else ready[:most]
    start = first.bar.position if first.bar.position in kept else kept[-1]
    pictures = [(at, reel.finished(at)) for at in kept]
    pictures = [(at, _with_bar(picture, stops=kept)) for at, picture in pictures]
    limit = f"This recording stops early, at {_bar(pictures[-1][1]).label}." * (kept[-1] != stops[-1])
    if opening not in kept and start == first.bar.position:
        pictures.append((opening, pictures[kept.index(start)][1]))
    pace = max(_FLUID * 2, reel.pace * len(kept) / len(ready)) if film else reel.pace
    return _encoded(reel, pictures, start, limit, min(pace, reel.pace))


def _window(reel: Reel, opening: Position, bar: Bar, most: int, clock: Clock) -> Excerpt:
    """Of a reel whose bar runs on into the next round: whole rounds, from the one that it opens on."""
    place = list(bar.stops).index(bar.position)
    if bar.after is not None:  # Coming back gives the round its number, where the opening left it out.
        bar = _bar(reel.finished(_bar(reel.finished(bar.after)).before))
    bars = [bar]
    while bars[-1].after is not None and sum(len(each.stops) for each in bars) < most and clock.left > 0:
        bars.append(_bar(reel.finished(bars[-1].after)))

    def pictures() -> Iterator[tuple[Position, Picture]]:
        for i, each in enumerate(bars):
            ways_in = [bars[i - 1].after] * (i > 0) + [later.before for later in bars[i + 1 : i + 2]]
            ends = {"before": each.before if i else None, "after": None if each is bars[-1] else each.after}
            for at in (*each.stops, *ways_in):
                yield at, _with_bar(reel.finished(at), **ends)

    start = bar.stops[place]
    drawn = dict(pictures())
    first, last = (reel.fields_at(each.position)["round"] for each in (bar, bars[-1]))
    rounds = f"round {last:,}" if first == last else f"rounds {first:,} to {last:,}"
    limit = f"This recording holds {rounds} of {reel.scenario.horizon:,}, and stops there."
    return _encoded(reel, list(drawn.items()), start, limit, reel.pace)


def _work(reel: Reel, position: Position, clock: Clock, spare: float = 0) -> None:
    """In turns, so that the runs of a race get equally far. Each task gets at least one."""
    while tasks := reel.tasks(position):
        for task in tasks:
            task(time.monotonic() + _SLICE)
        if clock.left < spare:
            return


def _thinned(stops: list[Position], most: int, needed: Position) -> list[Position]:
    """Counted from the end, which keeps round numbers.

    >>> _thinned(list(range(11)), 4, 5)
    [0, 1, 4, 5, 7, 10]
    """
    stride = max(1, -(-(len(stops) - 1) // most))
    return [at for i, at in enumerate(stops) if (len(stops) - 1 - i) % stride == 0 or i == 0 or at == needed]


def _encoded(
    reel: Reel, pictures: Sequence[tuple[Position, Picture]], opening: Position, limit: str, pace: float
) -> Excerpt:
    encoder = Encoder()
    differences = [(at, encoder.difference(picture_json(reel, picture))) for at, picture in pictures]
    sample = [picture for at, picture in pictures if at == opening] + [pictures[-1][1]]
    recorded = {"header": header(reel) | {"pace": pace}, "pictures": differences}
    return Excerpt(recorded, opening, limit, "".join(picture.markup for picture in sample))


def _bar(picture: Picture) -> Bar:
    assert picture.bar is not None
    return picture.bar


def _with_bar(picture: Picture, **changes: Any) -> Picture:
    return replace(picture, bar=_bar(picture)._replace(**changes))
