"""A user's learner: a plain class with `choose` and `observe`, which is asked once for each round."""

import hashlib
import reprlib
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import networkx as nx
import numpy as np

from ltviz.diffusion.cascade import named_steps
from ltviz.errors import InputError
from ltviz.graph.model import seed_names
from ltviz.kernels import Ints
from ltviz.learners.base import Learner, Memory, Policy, Setting
from ltviz.learners.world import World

_BLOCK_SECONDS = 0.01
"""Rounds are scored in blocks, since scoring one costs nearly as much as scoring a thousand."""


@dataclass(frozen=True, init=False, repr=False)
class Custom(Learner):
    """Enter your own class in `Run` and `compare`. Each run calls `make(network, n_seeds, horizon, rng)`.

    `network` is a networkx DiGraph without weights, with D in `network.graph["diameter"]`, and `rng` is a
    NumPy Generator. In each round `choose()` returns from 1 to `n_seeds` nodes, and `observe(activations)`
    is given {node: the step at which it turned active}.

    >>> class Stubborn:
    ...     def __init__(self, network, n_seeds, horizon, rng): ...
    ...     def choose(self):
    ...         return ["b"]
    ...     def observe(self, activations): ...
    >>> from ltviz import Run, example
    >>> run = Run(example("rivals"), Custom(Stubborn), horizon=100)
    >>> run.advance()
    >>> round(run.regret[-1])
    53
    """

    make: Callable[..., Any] = field(kw_only=True)

    def __init__(self, make: Callable[..., Any], n_seeds: int = 1) -> None:
        if not callable(make):
            raise InputError(
                f"Custom takes your class itself, as in Custom(Mine), not {reprlib.repr(make)}. "
                "Each run makes an object of its own from it."
            )
        object.__setattr__(self, "make", make)
        super().__init__(n_seeds)

    def __repr__(self) -> str:
        return f"Custom({self._name}, n_seeds={self.n_seeds})"

    @property
    def _name(self) -> str:
        return str(getattr(getattr(self.make, "func", self.make), "__name__", "Your learner"))

    def _policy(self, setting: Setting) -> Policy:
        return CustomPolicy(self, setting)


class CustomPolicy(Policy):
    """What the user's object has learned is its own, so `memory` is empty, and replays never reach it."""

    def __init__(self, learner: Custom, setting: Setting) -> None:
        self.memory, self._name, self._n_seeds = Memory(), learner._name, learner.n_seeds
        self._nodes, self._ids = setting.nodes, {name: v for v, name in enumerate(setting.nodes)}
        self.round = 0
        """The round that it was last asked about."""
        self.in_users_code = False
        self._raised: BaseException | None = None
        self._failed = False
        self._learner = learner.make(_network(setting), self._n_seeds, setting.horizon, _generator(setting))
        for method in ("choose", "observe"):
            if not callable(getattr(self._learner, method, None)):
                raise InputError(f"{self._name} has no method {method}. A learner needs choose and observe.")

    def choose(self, t: int, most: int) -> Ints:
        self.round = t
        answer = self._call(self._learner.choose)
        try:
            return np.array([self._seed_ids(answer)])
        except InputError as fault:
            raise InputError(f"In round {t:,}, {self._name} chose {reprlib.repr(answer)}. {fault}") from None

    def play(self, world: World, first: int, most: int) -> tuple[Ints, Ints]:
        """Each round's seeds and realised spread. An exception ends the block, and waits for `reraise`."""
        if self._failed:
            raise InputError(f"{self._name} failed in round {self.round:,}, so this run cannot go on.")
        seeds, sizes = np.full((most, self._n_seeds), -1), []
        deadline = time.monotonic() + _BLOCK_SECONDS
        try:
            for row in range(most):
                chosen = self.choose(first + row, 1)
                feedback = world.play(chosen, first + row)
                size = feedback.start[1]
                seeds[row, : chosen.shape[1]] = chosen
                sizes.append(size)
                activations = named_steps(self._nodes, feedback.node[:size], feedback.step[:size])
                self._call(self._learner.observe, activations)
                if time.monotonic() > deadline:
                    break
        except BaseException as error:
            self._raised, self._failed = error, not isinstance(error, KeyboardInterrupt)
        return seeds[: len(sizes)], np.array(sizes, dtype=np.int64)

    def reraise(self) -> None:
        """Call it once the rounds that `play` finished have been scored."""
        error, self._raised = self._raised, None
        if error is not None:
            raise error

    def _call(self, method: Callable[..., Any], *arguments: Any) -> Any:
        self.in_users_code = True
        try:
            return method(*arguments)
        except Exception as error:
            error.add_note(f"{self._name} raised this in round {self.round:,}.")
            raise
        finally:
            self.in_users_code = False

    def _seed_ids(self, answer: Any) -> list[int]:
        names = seed_names(answer)
        if not 1 <= len(names) <= self._n_seeds:
            raise InputError(f"It must choose at least 1 node and at most K = {self._n_seeds}.")
        for name in names:
            if name not in self._ids:
                raise InputError(f"The seed “{name}” is not in the graph.")
        return sorted(self._ids[name] for name in names)


def _network(setting: Setting) -> "nx.DiGraph":
    """A node's predecessors come in the order of `Graph.in_neighbors`."""
    network, names, shape = nx.DiGraph(diameter=setting.diameter), setting.nodes, setting.shape
    network.add_nodes_from(names)
    ends = zip(shape.source.tolist(), shape.target.tolist(), strict=True)
    network.add_edges_from((names[u], names[v]) for u, v in ends)
    return network


def _generator(setting: Setting) -> np.random.Generator:
    """A Generator shows its seed, and the run's key gives the thresholds. So the seed is a one-way hash."""
    return np.random.default_rng(int.from_bytes(hashlib.sha256(b"%d" % setting.key).digest()))
