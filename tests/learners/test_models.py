import pytest

import ltviz

# Under LT s is worth 1 + 2 + 1 = 4, and under IC 3.75. r is worth 3.85 under both.
GRAPH = ltviz.Graph(
    [("s", "a", 1), ("s", "b", 1), ("a", "v", 0.5), ("b", "v", 0.5), *(("r", leaf, 0.95) for leaf in "xyz")]
)


@pytest.mark.parametrize(("model", "best", "optimum"), [("lt", "s", 4), ("ic", "r", 3.85)])
def test_etc_finds_each_models_best_seed(model, best, optimum):
    run = ltviz.Run(GRAPH, ltviz.OIMETC(budget=1000), horizon=9000, model=model)
    run.advance()
    assert (run.seeds(9000), run.optimum.seeds, run.optimum.exact) == ((best,), (best,), True)
    spreads = [ltviz.spread(GRAPH, [v], model=model).mean for v in GRAPH.nodes]
    assert run.regret[-1] == pytest.approx(1000 * sum(optimum - r for r in spreads))
    assert run._realised[:8000:8].mean() == pytest.approx(spreads[0], abs=0.05)
    assert [len(run.cascade(t).active(3)) for t in range(1, 200)] == run._realised[:199].tolist()


def test_larger_graphs_are_scored_by_sampling():
    graph = ltviz.example("karate")
    run = ltviz.Run(graph, ltviz.RandomSeeds(2), horizon=10, model="ic")
    run.advance()
    check = ltviz.spread(graph, run.optimum.seeds, rng=0, model="ic")
    assert (run.optimum.value, run.optimum.exact) == (pytest.approx(check.mean, abs=0.25), False)


@pytest.mark.parametrize("learner", [ltviz.LTLinUCB(), ltviz.ThompsonSampling()])
def test_linear_learners_are_refused_under_ic(learner):
    with pytest.raises(ltviz.InputError, match="not linear"):
        ltviz.Run(GRAPH, learner, model="ic")


@pytest.mark.filterwarnings("error")
def test_weights_are_not_rescaled_in_silence_under_ic():
    heavy = ltviz.Graph([("a", "c", 0.8), ("b", "c", 0.5)])
    for graph, model, told in ((heavy, "ic", True), (heavy, "lt", False), (GRAPH, "ic", False)):
        assert any("scaled" in note for note in ltviz.Run(graph, ltviz.OIMETC(), model=model).notes) == told
    for call in (ltviz.spread, ltviz.diffuse):
        call(heavy, ["a"])
        with pytest.warns(UserWarning, match="not the ones that were given"):
            call(heavy, ["a"], model="ic")
