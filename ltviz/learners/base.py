"""What a learner is, and all that it is given: a `Setting`, then `Feedback`. Neither holds a weight."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ltviz.errors import whole_number
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints
from ltviz.randomness import Stream, scramble

Snapshot = tuple[NDArray[Any], ...]


class Setting(NamedTuple):
    """What a learner knows before round 1."""

    shape: Shape
    diameter: int
    horizon: int
    key: int
    pinned: Ints | None
    model: str = "lt"
    nodes: tuple[str, ...] = ()
    """Their names."""

    def plan_key(self, t: int) -> int:
        """The randomness for the choice made in round t."""
        return scramble(self.key + Stream.PLAN, t)


class Feedback(NamedTuple):
    """S_0, S_1, … of consecutive rounds, from round `first` on.

    In the i-th of them, the nodes `node[start[i] : start[i + 1]]` turned active, at the matching `step`s.
    """

    first: int
    start: Ints
    node: Ints
    step: Ints

    @property
    def rounds(self) -> int:
        return len(self.start) - 1


class Memory:
    """All that a learner has learned. It depends on the feedback alone, so it can be replayed.

    This one learns nothing.
    """

    def observe(self, feedback: Feedback) -> None:
        pass

    def estimate(self) -> Floats | None:
        """ŵ for every edge."""
        return None

    def snapshot(self) -> Snapshot:
        return ()

    def restore(self, snapshot: Snapshot) -> None:
        pass


class Policy(ABC):
    """One run's learner: a memory, and a way to choose seeds from it."""

    memory: Memory
    notes: tuple[str, ...] = ()
    """Sentences: how it plans on this graph, with every shortcut."""
    alpha: float | None = None
    """The share of the best that its oracle is sure to reach, if it has such an oracle."""

    @abstractmethod
    def choose(self, t: int, most: int) -> Ints:
        """The seeds of round t and of the next rounds that need no new feedback, in up to `most` rows."""


@dataclass(frozen=True)
class Learner(ABC):
    """A learner is its settings. Each `Run` starts it afresh."""

    n_seeds: int = 1
    _assumes_thresholds: ClassVar[bool] = False

    def __post_init__(self) -> None:
        # Kept as a plain int, since arithmetic on a narrow NumPy one overflows.
        object.__setattr__(self, "n_seeds", whole_number("The number of seeds K", self.n_seeds, least=1))

    @property
    def _name(self) -> str:
        return type(self).__name__

    @property
    def _pinned(self) -> tuple[str, ...] | None:
        return None

    def _memory(self, setting: Setting) -> Memory:
        return Memory()

    @abstractmethod
    def _policy(self, setting: Setting) -> Policy: ...


def repeated(seeds: Ints, rounds: int) -> Ints:
    return np.tile(seeds, (rounds, 1))
