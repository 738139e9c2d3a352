"""The part of one reel that the site has room and time for."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple

from ltviz.draw import controls
from ltviz.reels.algorithm import Algorithm, Place
from ltviz.reels.encoding import Encoder, header, picture_json
from ltviz.reels.reel import Bar, Picture, Position, Reel
from ltviz.site.clock import Clock
from ltviz.site.practice import Branching

_FLUID = 10
"""A reel of this pace is a film, which can do with fewer pictures. A slower one must keep each step."""
_SLICE = 0.05


class Excerpt(NamedTuple):
    recorded: dict[str, Any]
    """As `encoding.recorded` gives it."""
    fields: tuple[str, ...]
    """Those that hold its position. A single picture has none."""
    opening: Position
    limit: str
    """A sentence on what was left out, if anything was."""
    markup: str
    """Of a few of its pictures."""


def excerpt(reel: Reel, opening: Position, most: int, clock: Clock) -> Excerpt:
    """About `most` pictures. Work stops when the `clock` runs out."""
    if isinstance(reel, Branching):
        return _branches(reel, most, clock)
    _work(reel, opening, clock, spare=clock.left / 2 if reel.fields else 0)
    first = reel.draw(opening)
    if first.bar is None:
        limit = "This work takes long, so the recording shows it only as far as it got."
        still = _encoded(reel, [((), first)], (), limit * bool(reel.tasks(opening)), reel.pace)
        return still._replace(fields=())
    if isinstance(reel, Algorithm):
        return _rounds(reel, opening, clock)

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


def _rounds(reel: Algorithm, opening: Position, clock: Clock) -> Excerpt:
    """Three whole rounds: the opening one, the next, and one that shows what all the learning is for."""
    shown, horizon = _bar(reel.draw(opening)), reel.scenario.horizon
    first = reel._wanted_round(opening)
    wanted = [_top(first + 1), _top(first, ("commit", first)) if reel.etc else _top(horizon // 10)]
    for position in wanted:
        _work(reel, position, clock)
    rounds = sorted({first, *(max(first, _bar(reel.draw(at)).position[0]) for at in wanted)})
    bars = [_bar(reel.finished(_top(t))) for t in rounds]

    def pictures() -> Iterator[tuple[Position, Picture]]:
        for i, (t, bar) in enumerate(zip(rounds, bars, strict=True)):
            changes = {
                "before": bars[i - 1].stops[-1] if i else None,
                "after": bars[i + 1].stops[0] if bar is not bars[-1] else None,
                "controls": controls.menu(f"Round {t:,}", {f"Round {r:,}": {"round": r} for r in rounds}),
            }
            for at in (*bar.stops, _top(t)):  # "Inspect this round" leads to the top.
                yield at, _with_bar(reel.finished(at), **changes)

    *earlier, last = (f"{t:,}" for t in rounds)
    held = f"rounds {', '.join(earlier)} and {last}" if earlier else f"round {last}"
    limit = f"This recording holds only {held} of {horizon:,}."
    return _encoded(reel, list(pictures()), (first, *shown.position[1:]), limit, reel.pace)


def _top(t: int, until: tuple[str, int] | None = None) -> Place:
    return t, 0, None, 0, until


def _branches(reel: Branching, most: int, clock: Clock) -> Excerpt:
    """Whole parts, until there are `most` pictures."""
    parts: list[list[tuple[Position, Picture]]] = []
    for opening in reel.openings:
        parts.append(list(reel.branches(opening)))
        if sum(map(len, parts)) >= most or clock.left < 0:
            break
    return _encoded(reel, list(chain(*parts)), reel.openings[0], reel.limit(len(parts)), reel.pace)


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
    return Excerpt(recorded, reel.fields, opening, limit, "".join(picture.markup for picture in sample))


def _bar(picture: Picture) -> Bar:
    assert picture.bar is not None
    return picture.bar


def _with_bar(picture: Picture, **changes: Any) -> Picture:
    return replace(picture, bar=_bar(picture)._replace(**changes))
