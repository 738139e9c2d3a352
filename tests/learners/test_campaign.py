from itertools import product

import numpy as np
import pytest

import ltviz

FIGURE1 = ltviz.example("figure1")


def without_weights(graph):
    return ltviz.Graph([(u, v, 0.001) for u, v, _ in graph.edges], nodes=graph.nodes)


@pytest.mark.parametrize("name", ["rivals", "florentine"])
@pytest.mark.parametrize(
    "learner",
    [
        ltviz.LTLinUCB(radius="tight", replan=0.3),
        ltviz.OIMETC(2, budget=3),
        ltviz.ThompsonSampling(update="unbiased", replan=0.3),
        ltviz.RandomSeeds(2),
        ltviz.HighestDegree(),
    ],
    ids=lambda learner: type(learner).__name__,
)
def test_in_a_runs_world_it_makes_that_runs_choices_without_any_weight(name, learner):
    graph = ltviz.example(name)
    run = ltviz.Run(graph, learner, horizon=80, rng=5)
    campaign = ltviz.Campaign(without_weights(graph), learner, horizon=80, rng=5)
    run.advance()
    for t in range(1, 81):
        assert campaign.choose() == campaign.choose() == run.seeds(t)
        campaign.observe(run.cascade(t).activations)
    assert campaign.round == 80


@pytest.mark.parametrize(("update", "rng"), [("unbiased", 99), ("paper", 0)])
def test_fed_a_runs_cascades_it_has_that_runs_ellipsoids(update, rng):
    graph, learner = ltviz.example("trap"), ltviz.LTLinUCB(update=update, radius="tight")
    run, campaign = ltviz.Run(graph, learner), ltviz.Campaign(graph, learner, rng=rng)
    run.advance(400)
    for t in range(1, 301):
        campaign.observe(dict(reversed(run.cascade(t).activations.items())))
    assert campaign.estimate() == run.estimate(300) != run.estimate()
    assert list(campaign.estimate()) == [(u, v) for u, v, _ in graph.edges]
    for v in graph.nodes:
        got, expected = campaign.confidence(v), run.confidence(v, 300)
        assert (got.matrix.tolist(), got.radius) == (expected.matrix.tolist(), expected.radius)
        assert [campaign.estimate()[u, v] for u in graph.in_neighbors(v)] == expected.center.tolist()


@pytest.mark.parametrize(
    "learner", [ltviz.LTLinUCB(update="unbiased", radius="tight"), ltviz.OIMETC(budget=300)]
)
def test_it_learns_from_seeds_that_others_chose_and_goes_on_past_its_horizon(learner):
    graph, rng = ltviz.example("triangle"), np.random.default_rng(0)
    campaign = ltviz.Campaign(graph, learner, horizon=100)
    for _ in range(2500):
        campaign.observe(
            ltviz.diffuse(graph, rng.choice(graph.nodes, rng.integers(1, 3)), rng=rng).activations
        )
    assert campaign.estimate() == pytest.approx({(u, v): w for u, v, w in graph.edges}, abs=0.07)
    assert campaign.choose() == ("s",)


def test_explore_then_commit_asks_for_the_nodes_that_it_has_not_seen():
    campaign = ltviz.Campaign(ltviz.Graph([("a", "b"), ("b", "c")]), ltviz.OIMETC(budget=1))
    for activations in [{"a": 0}] * 5 + [{"b": 0, "c": 0}]:
        campaign.observe(activations)
    assert campaign.choose() == ("b",)


def test_it_takes_just_the_cascades_that_some_thresholds_give():
    graph = ltviz.Graph([("a", "b"), ("a", "c"), ("b", "c"), ("c", "d"), ("d", "b")])
    possible = {
        frozenset(
            ltviz.diffuse(
                graph._reweighted(graph._weights * 0.9), seeds, thresholds=theta
            ).activations.items()
        )
        for chosen in product([0, 1], repeat=4)
        if (seeds := [v for v, seeded in zip("abcd", chosen, strict=True) if seeded])
        for theta in (dict(zip("bcd", each, strict=True)) for each in product([0.2, 0.7, 1], repeat=3))
    }
    campaign, taken = ltviz.Campaign(graph, ltviz.LTLinUCB()), set()
    for steps in product([None, 0, 1, 2, 3, 4], repeat=4):
        activations = {v: step for v, step in zip("abcd", steps, strict=True) if step is not None}
        try:
            campaign.observe(activations)
        except ltviz.InputError:
            continue
        taken.add(frozenset(activations.items()))
    assert taken == possible
    assert campaign.round == len(possible)


@pytest.mark.parametrize(
    ("activations", "cause"),
    [
        ({"s": 0, "v1": 1, "v7": 1}, "“v7” cannot turn active at step 1"),
        ({"s": 0, "v1": 10**30}, "“v1” cannot turn active at step 1000"),
        ({"s": 0, "nobody": 2}, "“nobody” cannot turn active at step 2: it is not in the graph"),
        ({"s": 0, "v1": 0.5}, "step of “v1” must be a whole number"),
        ({"s": -1}, "step of “s” must be at least 0"),
        ({}, "at least one seed"),
        (["s"], "must be a dict"),
    ],
)
def test_an_impossible_cascade_is_refused_by_node_and_step_and_changes_nothing(activations, cause):
    campaign = ltviz.Campaign(FIGURE1, ltviz.LTLinUCB())
    with pytest.raises(ltviz.InputError, match=cause):
        campaign.observe(activations)
    assert (campaign.round, campaign.confidence("v1").matrix.tolist()) == (0, [[1]])
