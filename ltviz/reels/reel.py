"""A reel is all that a page shows at each of its positions. The browser's player steps through it."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar
from weakref import WeakValueDictionary

from markupsafe import Markup

from ltviz.draw.caveats import fine_print, made_up_weights
from ltviz.draw.embeds import Embed, Export
from ltviz.learners.base import Learner
from ltviz.learners.run import Run
from ltviz.scenario.model import Scenario, Scene, value_of

Position = Any
"""The value of the reel's one field, or else a tuple of the values of its `fields`."""

Task = Callable[[float], object]
"""Works until it is done, or until `time.monotonic()` passes its argument."""

Shared = TypeVar("Shared")
Result = TypeVar("Result")

_shared: WeakValueDictionary[Hashable, Any] = WeakValueDictionary()
_sharing = threading.Lock()


@dataclass(frozen=True)
class Counting(Sequence[Position]):
    """Stops that are too many to list: the first field runs through `numbers`, and the `rest` stay."""

    numbers: range
    rest: tuple[Any, ...]

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, place: Any) -> Any:
        found = self.numbers[place]
        return Counting(found, self.rest) if isinstance(found, range) else (found, *self.rest)


class Heading(NamedTuple):
    """How a page opens, in the app and on the course site."""

    title: str
    question: str
    example: str


class Bar(NamedTuple):
    """The transport bar, at `position`. A position that is a number may lie between two `stops`."""

    position: Position
    stops: Sequence[Position]
    label: str
    before: Position | None = None
    after: Position | None = None
    """Where a step leads from the first stop and from the last, if there is more."""
    controls: Markup = Markup("")
    """To stand beside the bar, and to change with it."""


@dataclass(frozen=True)
class Picture:
    markup: Markup
    bar: Bar | None = None
    embeds: Sequence[Embed] = ()
    """Those whose `slot` is in the markup."""
    exports: Sequence[Export] = ()

    @property
    def all_exports(self) -> list[Export]:
        return [*(export for embed in self.embeds for export in embed.exports), *self.exports]


class Experiment(Generic[Result]):
    """Runs a generator of results so far in slices of time, and holds the `latest`."""

    def __init__(self, start: Callable[..., Iterator[Result]], *arguments: Any, **options: Any) -> None:
        self._results = start(*arguments, **options)
        self.latest, self.finished = next(self._results), False

    def tasks(self) -> list[Task]:
        return [] if self.finished else [self._work]

    def _work(self, deadline: float) -> None:
        for result in self._results:
            self.latest = result
            if time.monotonic() > deadline:
                return
        self.finished = True


class Reel:
    """Equal settings give equal pictures, in whatever order they are drawn.

    A page's reel does its short work in `__init__` and `draw`, and hands out long work as `tasks`.
    Any of the three may raise `InputError`.
    """

    fields: ClassVar[tuple[str, ...]] = ()
    """The fields of the scenario or the scene that hold the position. The reel must not read them."""
    pace: float = 0.8
    """Stops a second."""
    autoplay = False
    libraries: tuple[str, ...] = ()
    """Those of `draw.scripts` that a web page of this reel must carry."""
    fixed: Mapping[str, Any] = {}
    """By an embed's name: data that is too heavy to be part of every picture."""

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        self.scenario, self.scene, self.graph = scenario, scene, scene.graph
        self.shared: list[object] = []

    def draw(self, position: Position) -> Picture:
        """The picture at `position`, or the nearest one. While `tasks` remain, as far as they have got."""
        raise NotImplementedError

    def tasks(self, position: Position) -> Sequence[Task]:
        """The work that is still to do for `position`. Tasks run side by side, but never during `draw`."""
        return [task for each in self.shared if isinstance(each, Experiment) for task in each.tasks()]

    def finished(self, position: Position) -> Picture:
        """Do all the work for `position` here and now, and draw it."""
        while tasks := self.tasks(position):
            for task in tasks:
                task(float("inf"))
        return self.draw(position)

    def caveats(self, *sentences: str) -> Markup:
        """The fine print: whether the weights are made up, and these."""
        return fine_print([made_up_weights(self.graph), *sentences])

    def share(self, make: Callable[..., Shared], *arguments: Hashable, **options: Hashable) -> Shared:
        """`make(…)`, or the one that another reel has made. Call it in `__init__`, and advance it later."""
        key = make, arguments, tuple(options.items())
        found = _shared.get(key) or make(*arguments, **options)
        with _sharing:
            kept: Shared = _shared.setdefault(key, found)
        self.shared.append(kept)
        return kept

    def run_of(self, learner: Learner) -> Run:
        """The run of `learner` on this graph, which all pages share."""
        return self.share(Run, self.graph, learner, horizon=self.scenario.horizon, rng=self.scenario.rng)

    @classmethod
    def position_in(cls, scenario: Scenario, scene: Scene) -> Position:
        values = tuple(value_of(name, scenario, scene) for name in cls.fields)
        return values[0] if len(values) == 1 else values

    @classmethod
    def fields_at(cls, position: Position) -> dict[str, Any]:
        return dict(zip(cls.fields, (position,) if len(cls.fields) == 1 else position, strict=True))


def playing(t: int, *runs: Run) -> list[Task]:
    """The tasks that bring `runs` to round t."""
    return [partial(run._reach, t) for run in runs if run.round < min(t, run.horizon)]
