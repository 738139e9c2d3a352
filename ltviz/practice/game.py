"""A `Run` whose learner is a person, and the algorithms that it is compared with."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.graph.generators import random_weights
from ltviz.graph.model import Graph
from ltviz.kernels import Ints
from ltviz.learners.base import Learner, Policy, Setting
from ltviz.learners.beliefs import Beliefs
from ltviz.learners.etc import OIMETC
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.random_seeds import RandomSeeds
from ltviz.learners.run import Run

PRINTED, BOLD, ETC = "LT-LinUCB, as printed", "LT-LinUCB, radius 1 (ours)", "OIM-ETC"
_BOLD_RADIUS = 1.0
"""In a few dozen rounds no proved radius rules much out. This one does, and promises nothing."""


class Rules(NamedTuple):
    """Equal rules give the same game. Game 0 has the graph's weights, and any other draws its own.

    The game's number is also the `rng` of its runs.
    """

    graph: Graph
    number: int
    rounds: int
    n_seeds: int

    def run(self, learner: Learner) -> Run:
        return Run(_dealt(self.graph, self.number), learner, horizon=self.rounds, rng=self.number)

    def opponents(self) -> dict[str, Learner]:
        return {
            PRINTED: LTLinUCB(self.n_seeds),
            BOLD: LTLinUCB(self.n_seeds, radius=_BOLD_RADIUS),
            ETC: OIMETC(self.n_seeds),
            "Random seeds": RandomSeeds(self.n_seeds),
        }


class Record(NamedTuple):
    """How a seed set has done so far, as the player saw it."""

    seeds: tuple[str, ...]
    rounds: int
    mean_reach: float


class Game:
    """The game after some `clicks` on nodes. K different nodes make a round; a second click takes one back.

    >>> from ltviz import example
    >>> game = Game(Rules(example("rivals"), 0, 30, 2), ["a", "c", "c", "c", "m1", "m1", "b"])
    >>> game.run.round, game.run.seeds(1), game.picked
    (1, ('a', 'c'), ('b',))
    """

    def __init__(self, rules: Rules, clicks: Iterable[str]) -> None:
        self.rules = rules
        moves, self.picked = _moves(clicks, rules.n_seeds)
        self.run = rules.run(_Player(rules.n_seeds, [rules.graph._seed_ids(seeds) for seeds in moves]))
        self.run.advance(len(moves))

    @property
    def over(self) -> bool:
        return self.run.round == self.rules.rounds

    def ellipsoid(self, v: int) -> Ellipsoid:
        """What Algorithm 1's update makes of the player's cascades, with the bold radius."""
        return self.run._beliefs_after(self.run.round).ellipsoid(v, self.run.round + 1)

    def estimates(self) -> dict[int, float]:
        """ŵ for each edge that has been part of an observation."""
        shape, found = self.rules.graph._shape, {}
        for v in np.flatnonzero(shape.in_degrees()).tolist():
            ellipsoid = self.ellipsoid(v)
            for i in np.flatnonzero(ellipsoid.matrix.diagonal() > 1).tolist():
                found[int(shape.in_start[v]) + i] = float(ellipsoid.center[i])
        return found

    def records(self) -> list[Record]:
        """Every seed set that was tried, the most played first."""
        reaches: dict[tuple[str, ...], list[int]] = {}
        for t in range(1, self.run.round + 1):
            reaches.setdefault(self.run.seeds(t), []).append(int(self.run._realised[t - 1]))
        found = (Record(seeds, len(sizes), sum(sizes) / len(sizes)) for seeds, sizes in reaches.items())
        return sorted(found, key=lambda record: -record.rounds)


def lucky(run: Run) -> bool:
    """Whether it lost nothing by keeping its first seeds, which it chose before it had seen anything."""
    return bool(run.regret.max() < 1e-9) and len(set(map(run.seeds, range(1, run.round + 1)))) == 1


def undecided(run: Run) -> int:
    """How many of LT-LinUCB's ellipsoids still hold every possible weight: all the simplex's corners."""
    ellipsoids = (run.confidence(v) for v in run._graph.nodes if run._graph.in_neighbors(v))
    return sum(all(map(e.contains, np.eye(len(e.center) + 1, len(e.center)))) for e in ellipsoids)


@lru_cache(maxsize=16)
def blank(graph: Graph) -> Graph:
    """The graph's shape alone. A drawing orders edges by weight, so a secret needs this one drawn."""
    return graph._reweighted(np.zeros(graph._shape.m))


def _dealt(graph: Graph, number: int) -> Graph:
    return graph._reweighted(random_weights(graph, np.random.default_rng([number, 1]))) if number else graph


def _moves(clicks: Iterable[str], n_seeds: int) -> tuple[list[tuple[str, ...]], tuple[str, ...]]:
    """The seed sets that are complete, and the start of the next."""
    moves: list[tuple[str, ...]] = []
    picked: tuple[str, ...] = ()
    for v in clicks:
        picked = tuple(u for u in picked if u != v) if v in picked else (*picked, v)
        if len(picked) == n_seeds:
            moves.append(picked)
            picked = ()
    return moves, picked


@dataclass(frozen=True)
class _Player(Learner):
    moves: Sequence[Ints] = ()

    def _memory(self, setting: Setting) -> Beliefs:
        return Beliefs(setting, "paper", _BOLD_RADIUS, None)

    def _policy(self, setting: Setting) -> Policy:
        return _Replay(self._memory(setting), self.moves)


class _Replay(Policy):
    def __init__(self, memory: Beliefs, moves: Sequence[Ints]) -> None:
        self.memory, self._moves = memory, moves

    def choose(self, t: int, most: int) -> Ints:
        return np.array(self._moves[t - 1 : t - 1 + most])
