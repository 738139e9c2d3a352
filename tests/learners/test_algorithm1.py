"""The example that students read is the algorithm that the package runs."""

import numpy as np
import pytest

import ltviz
from ltviz.confidence.updates import draw_tau
from ltviz.randomness import Stream
from tests.learners.support import Algorithm1, entered


class OurDraws(np.random.Generator):
    """Gives the example the draws that LTLinUCB makes in `run`: the oracle's key, and each node's τ."""

    def __init__(self, run, example):
        super().__init__(np.random.PCG64())
        self.run, self.example, self.pushed = run, example, []

    def integers(self, low, high=None):
        setting, t = self.run._setting, self.example.t
        if high is None:
            cascade = self.run.cascade(t)
            self.pushed = [i for i, v in enumerate(setting.nodes) if cascade.tau1(v) < cascade.tau2(v)]
            return setting.plan_key(t)
        return draw_tau(setting.key + Stream.UPDATE, t, self.pushed.pop(0), low, high)


@pytest.mark.parametrize(
    ("name", "n_seeds", "rounds"), [("rivals", 1, 600), ("figure1", 2, 150), ("trap", 1, 150)]
)
def test_with_the_same_draws_it_makes_the_same_choices_and_sums(name, n_seeds, rounds):
    graph = ltviz.example(name)
    ours = ltviz.Run(graph, ltviz.LTLinUCB(n_seeds, replan=0), horizon=rounds, rng=2)
    run, example = entered(Algorithm1, graph, n_seeds, horizon=rounds, rng=2)
    example.rng = OurDraws(ours, example)
    ours.advance()
    run.advance()
    assert [run.seeds(t) for t in range(1, rounds + 1)] == [ours.seeds(t) for t in range(1, rounds + 1)]
    assert set(example.N) == {v for v in graph.nodes if graph.in_neighbors(v)}
    for v in example.N:
        ellipsoid = ours.confidence(v)
        assert example.M[v].tolist() == ellipsoid.matrix.tolist()
        assert example.b[v] == pytest.approx(ellipsoid.matrix @ ellipsoid.center, abs=1e-9)
        assert example.radius() == pytest.approx(ours.confidence(v, rounds - 1).radius)


def test_with_its_own_draws_it_tends_to_the_same_biased_limit():
    class Pinned(Algorithm1):
        def choose(self):
            return ["s"]

    graph = ltviz.example("triangle")
    (run, example), ours = entered(Pinned, graph), ltviz.Run(graph, ltviz.LTLinUCB(seeds=["s"]))
    run.advance()
    ours.advance()
    for estimate in (example.w_hat["v"], ours.confidence("v").center):
        assert estimate == pytest.approx([0.5, 0], abs=0.03)  # The truth is (0.3, 0.4).
