"""One reel for all who ask for the same thing. It is worked on only as far, and as long, as they ask."""

import asyncio
import logging
import secrets
import threading
import time
import zlib
from collections import deque
from collections.abc import AsyncIterator, Callable, Hashable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest
from typing import Any
from weakref import WeakKeyDictionary, WeakValueDictionary

from ltviz.errors import InputError
from ltviz.reels.encoding import picture_json, to_json
from ltviz.reels.reel import Position, Reel, Task
from ltviz.scenario.fields import to_plain
from ltviz.scenario.model import OF_SCENE, SETTINGS, Scenario, Scene
from ltviz.ui.server.workers import CORES, is_crowded, places_ahead, slices, turn

_ANSWER_SECONDS = 2.0
_FORGOTTEN_SECONDS = _ANSWER_SECONDS + 0.7
"""A player that is still there asks again sooner than this."""
_URGENT_SECONDS = 0.3
"""How much work on one wanted picture goes ahead of others'."""
_PROGRESS_SECONDS = 0.25
_MOST_BYTES = 6_000_000

_reels: WeakValueDictionary[Hashable, "SharedReel"] = WeakValueDictionary()
_finding = threading.Lock()
_in_use: WeakKeyDictionary[object, asyncio.Lock] = WeakKeyDictionary()


@dataclass
class Request:
    """A player's missing positions, the nearest first. It may be `waiting` to show the first."""

    positions: Sequence[Position]
    waiting: bool
    by_hand: bool
    """Whether it waits because of the user, and not because it is playing."""
    made_at: float = 0.0


class SharedReel:
    def __init__(self, make: Callable[[], Reel]) -> None:
        self.make, self.name = make, secrets.token_hex(8)
        self.reel: Reel | None = None
        self.failure: str | None = None
        self._news = asyncio.Event()
        """Set, and replaced, whenever there is a new picture."""
        self._pictures: dict[Position, bytes] = {}
        self._bytes = 0
        self._so_far: dict[Position, bytes] = {}
        self._requests: dict[object, Request] = {}
        self._spent: dict[Position, float] = {}
        self._progress_at = 0.0
        self._worker: asyncio.Task[None] | None = None
        self._queueing_ahead = False
        self._mine = asyncio.Lock()

    def ask(self, viewer: object, request: Request) -> None:
        self._requests[viewer] = replace(request, made_at=time.monotonic())
        if self._worker and self._queueing_ahead and self._waiting():
            self._worker.cancel()  # It starts again, further up the line.
        if self._worker is None or self._worker.done() or self._worker.cancelling():
            self._worker, self._queueing_ahead = asyncio.create_task(self._work()), False

    def has(self, position: Position) -> bool:
        return position in self._pictures

    def stand_in(self, position: Position) -> object:
        """Changes whenever the picture that stands in for `position` does."""
        return self._so_far.get(position)

    async def until(self, ready: Callable[[], bool], seconds: float = _ANSWER_SECONDS) -> None:
        """Wait while pictures are drawn, until `ready` or a failure, but no longer than `seconds`."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while self.failure is None and not ready():
                    await self._news.wait()

    def picture(self, position: Position) -> bytes | None:
        """Its JSON if it is drawn, or else that of the picture that stands in for it."""
        packed = self._pictures.get(position) or self._so_far.get(position)
        return packed and zlib.decompress(packed)

    async def export(self, position: Position, label: str) -> str | bytes:
        def make(_: float) -> str | bytes:
            for export in self.reel.draw(position).all_exports if self.reel else ():
                if export.label == label:
                    return export.make()
            raise InputError(f"This picture has no export “{label}”.")

        async with self._alone():
            return await turn(make, urgent=True)

    async def _work(self) -> None:
        try:
            while self.failure is None and self._wanted():
                self._queueing_ahead = not self._waiting()
                async with places_ahead if self._queueing_ahead else nullcontext():
                    self._queueing_ahead = False
                    if wanted := self._wanted():
                        await self._take_turns(wanted)
        except InputError as refusal:
            self.failure = str(refusal)
        except Exception as fault:
            logging.getLogger(__name__).exception("A picture could not be drawn.")
            self.failure = f"This picture could not be drawn, through a fault in ltviz: {fault!r}"
        self._announce()

    def _announce(self) -> None:
        news, self._news = self._news, asyncio.Event()
        news.set()

    def _wanted(self) -> list[Position]:
        """What is on somebody's screen comes first. Then each viewer's next position, in rotation."""
        now = time.monotonic()
        self._requests = {v: r for v, r in self._requests.items() if now - r.made_at < _FORGOTTEN_SECONDS}
        requests = sorted(self._requests.values(), key=lambda r: (not r.waiting, not r.by_hand))
        missing = [[(at,) for at in request.positions if not self.has(at)] for request in requests]
        return [entry[0] for rank in zip_longest(*missing) for entry in rank if entry]

    def _waiting(self) -> list[Request]:
        return [r for r in self._requests.values() if r.waiting and not self.has(r.positions[0])]

    async def _take_turns(self, wanted: list[Position]) -> None:
        waiting = self._waiting()
        awaited = list(dict.fromkeys(request.positions[0] for request in waiting))
        self._so_far = {at: picture for at, picture in self._so_far.items() if at in awaited}
        self._spent = {at: self._spent.get(at, 0.0) for at in awaited}
        urgent = any(r.by_hand and self._spent[r.positions[0]] < _URGENT_SECONDS for r in waiting)
        if self.reel is None:
            self.reel = await turn(lambda _: self.make(), urgent=urgent)
            return

        async def run(work: Callable[[float], Any]) -> Any:
            def timed(deadline: float) -> Any:
                start, result = time.monotonic(), work(deadline)
                for at in awaited:
                    self._spent[at] += time.monotonic() - start
                return result

            return await turn(timed, urgent=urgent and min(self._spent.values()) < _URGENT_SECONDS)

        async def work_off(tasks: deque[Task]) -> None:
            while tasks:
                await run(partial(_start_some, tasks))

        async with self._alone():
            tasks = deque(await run(partial(self._draw, self.reel, awaited if urgent else wanted, awaited)))
            self._announce()
            threads = (work_off(tasks) for _ in range(min(CORES, len(tasks))))
            for outcome in await asyncio.gather(*threads, return_exceptions=True):
                if isinstance(outcome, BaseException):
                    raise outcome

    def _draw(
        self, reel: Reel, wanted: list[Position], awaited: list[Position], deadline: float
    ) -> Sequence[Task]:
        """Draw in order while the turn lasts. Returns the tasks that should now be spread over the cores."""
        if crowded := is_crowded():  # Then tasks in turns of their own would each have to queue.
            for end in slices():
                if not (tasks := reel.tasks(wanted[0])):
                    break
                _start_some(deque(tasks), end)
        for at in awaited:
            if not reel.tasks(at):
                self._keep(at, reel)
            elif self._spent[at] and time.monotonic() > self._progress_at + _PROGRESS_SECONDS:
                self._so_far[at] = zlib.compress(picture_json(reel, reel.draw(at), final=False), 1)
                self._progress_at = time.monotonic()
        for at in wanted:
            if self.has(at):
                continue
            if self.has(wanted[0]) and (time.monotonic() > deadline or is_crowded()):
                break
            if tasks := reel.tasks(at):
                return () if crowded else tasks
            self._keep(at, reel)
        return ()

    def _keep(self, position: Position, reel: Reel) -> None:
        self._pictures[position] = zlib.compress(picture_json(reel, reel.draw(position)), 1)
        self._bytes += len(self._pictures[position])
        while len(self._pictures) > 1 and self._bytes > _MOST_BYTES:
            self._bytes -= len(self._pictures.pop(next(iter(self._pictures))))

    @asynccontextmanager
    async def _alone(self) -> AsyncIterator[None]:
        """Wait until no other reel is using the runs that this one shares."""
        shared = sorted(set(self.reel.shared if self.reel else ()), key=id)
        async with AsyncExitStack() as held:
            for lock in (self._mine, *(_in_use.setdefault(run, asyncio.Lock()) for run in shared)):
                await held.enter_async_context(lock)
            yield


def _start_some(tasks: deque[Task], deadline: float) -> None:
    """One task, and more if the turn has time left. Other threads take from the same queue."""
    while True:
        try:
            task = tasks.popleft()
        except IndexError:
            return
        task(deadline)
        if time.monotonic() > deadline:
            return


def shared_reel(kind: type[Reel], scenario: Scenario, scene: Scene, **options: Hashable) -> SharedReel:
    """The reel of these settings, at whatever position. It lasts while somebody holds it."""
    scenario = Scenario(**{name: getattr(scenario, name) for name in SETTINGS.difference(kind.fields)})
    blank: Any = {name: getattr(Scene, name, None) for name in OF_SCENE.intersection(kind.fields)}
    scene = replace(scene, **blank)
    settings = to_json(to_plain((scenario, scene), lambda graph: graph.notes))
    key: Any = kind, scene.graph, settings, tuple(options.items())
    with _finding:
        return _reels.setdefault(key, SharedReel(partial(kind, scenario, scene, **options)))
