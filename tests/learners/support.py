"""Learners as users write them."""

import runpy

import ltviz
from tests.support import ROOT

Algorithm1 = runpy.run_path(str(ROOT / "examples" / "algorithm1.py"))["Algorithm1"]


class Guesser:
    """Plays random nodes, and keeps all that it is given."""

    def __init__(self, network, n_seeds, horizon, rng):
        self.network, self.n_seeds, self.horizon, self.rng = network, n_seeds, horizon, rng
        self.chosen, self.seen = [], []

    def choose(self):
        self.chosen.append(self.rng.choice(list(self.network), self.n_seeds, replace=False))
        return self.chosen[-1]

    def observe(self, activations):
        self.seen.append(activations)


def entered(kind, graph, n_seeds=1, **options):
    """A run of `kind`, and the one object that the run made of it."""
    made = []
    learner = ltviz.Custom(lambda *given: made.append(kind(*given)) or made[-1], n_seeds)
    run = ltviz.Run(graph, learner, **options)
    (only,) = made
    return run, only
