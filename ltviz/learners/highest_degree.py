"""The baseline that guesses from the graph's shape."""

from dataclasses import dataclass

import numpy as np

from ltviz.kernels import Ints
from ltviz.learners.base import Learner, Memory, Policy, Setting, repeated


@dataclass(frozen=True)
class HighestDegree(Learner):
    """Always play the `n_seeds` nodes with the most out-edges: what a practitioner would try first.

    It learns nothing. Ties are broken once, by the run's `rng`.

    >>> from ltviz import Run, example
    >>> run = Run(example("karate"), HighestDegree(2), horizon=1)
    >>> run.advance()
    >>> run.seeds(1)
    ('0', '33')
    """

    def _policy(self, setting: Setting) -> Policy:
        luck = np.random.default_rng(setting.plan_key(1) % 2**63).random(setting.shape.n)
        ranking = np.lexsort((luck, -setting.shape.out_degrees()))
        return _Fixed(np.sort(ranking[: self.n_seeds]))


class _Fixed(Policy):
    def __init__(self, seeds: Ints) -> None:
        self.memory, self._seeds = Memory(), seeds

    def choose(self, t: int, most: int) -> Ints:
        return repeated(self._seeds, most)
