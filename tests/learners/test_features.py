"""LT-LinUCB with edge features, against the same maths in plain NumPy."""

import pickle

import numpy as np
import pytest
from scipy.optimize import minimize

import ltviz
from ltviz.confidence.updates import draw_tau
from ltviz.theory.scope import outside_theorem2

THETA = np.array([0.4, -0.1])
PAIR = ltviz.Graph([("a", "b", 0.5), ("b", "a", 0.2)])


def featured(shape, rng=0):
    """The graph with weights φᵀθ, and its features. The second one takes both signs."""
    draw, features = np.random.default_rng(rng), {}
    for u, v, _ in shape.edges:
        features[u, v] = draw.uniform([0.2, -0.4], [0.9, 0.4]) * min(1, 2 / len(shape.in_neighbors(v)))
    return ltviz.Graph([(*edge, phi @ THETA) for edge, phi in features.items()], nodes=shape.nodes), features


def played(graph, learner, horizon, rng=0):
    run = ltviz.Run(graph, learner, horizon=horizon, rng=rng)
    run.advance()
    return run


def rows(graph, features, v):
    return np.array([features[u, v] for u in graph.in_neighbors(v)])


def observations(run, graph, t, v, update):
    cascade = run.cascade(t)
    tau1, tau2 = cascade.tau1(v), cascade.tau2(v)

    def chi(tau):
        return np.array([tau >= 0 and u in cascade.active(tau) for u in graph.in_neighbors(v)], dtype=float)

    if update == "paper" and tau1 < tau2:
        tau = draw_tau(run._policy.memory.update.key, t, graph.nodes.index(v), tau1, tau2)
        yield chi(tau), chi(tau), v in cascade.active(tau + 1)
    for tau in range(tau1, tau2) if update == "unbiased" else ():
        z, y = chi(tau) - chi(tau - 1), v in cascade.active(tau + 1)
        yield z, z + y * chi(tau - 1), y


def plain_regression(run, graph, features, update):
    """θ̂, M and V."""
    G, V, b = np.eye(2), np.eye(2), np.zeros(2)
    for t in range(1, run.round + 1):
        for v in filter(graph.in_neighbors, graph.nodes):
            Phi = rows(graph, features, v)
            for z, x, y in observations(run, graph, t, v, update):
                G += np.outer(Phi.T @ z, Phi.T @ x)
                V += np.outer(Phi.T @ z, Phi.T @ z)
                b += y * Phi.T @ z
    return np.linalg.solve(G, b), G.T @ np.linalg.inv(V) @ G, V


@pytest.mark.parametrize("update", ["paper", "unbiased"])
@pytest.mark.parametrize(("name", "n_seeds"), [("figure1", 1), ("florentine", 2)])
def test_every_ellipsoid_is_the_image_of_one_plain_regression(name, n_seeds, update):
    graph, features = featured(ltviz.example(name))
    run = played(graph, ltviz.FeatureLTLinUCB(features, n_seeds, update=update), 40)
    theta, M, _ = plain_regression(run, graph, features, update)
    assert M[0, 0] > 5
    for v in filter(graph.in_neighbors, graph.nodes):
        Phi, image = rows(graph, features, v), run.confidence(v)
        assert image.center == pytest.approx(Phi @ theta)
        spread = Phi @ np.linalg.inv(M) @ Phi.T + 1e-9 * np.eye(len(Phi))
        assert np.linalg.inv(image.matrix) == pytest.approx(spread, abs=1e-8)
        assert np.linalg.eigvalsh(image.matrix) == pytest.approx(
            1 / np.linalg.eigvalsh(spread)[::-1], rel=1e-5
        )


@pytest.mark.parametrize("delta", [None, 0.2])
@pytest.mark.parametrize("radius", ["theorem2", "lemma1", "tight", 0.7, 0])
def test_each_radius_follows_its_formula(radius, delta):
    graph, features = featured(ltviz.example("figure1"))
    run = ltviz.Run(graph, ltviz.FeatureLTLinUCB(features, radius=radius, delta=delta), horizon=400)
    run.advance(9)
    surprise = 2 * np.log(1 / delta if delta else 8 * np.sqrt(400))
    squares = sum(len(graph.in_neighbors(v)) ** 2 for v in graph.nodes)
    sketched = np.sqrt(2 * np.log(1 + 10 * squares / 2) + surprise) + 1
    V = plain_regression(run, graph, features, "paper")[2]
    tight = np.sqrt(np.log(np.linalg.det(V)) + surprise) / 2 + 1
    expected = {"theorem2": sketched, "lemma1": sketched, "tight": tight}.get(radius, radius)
    assert run.confidence("v7").radius == pytest.approx(expected)


def test_each_round_plays_a_seed_of_the_highest_optimistic_spread():
    graph, features = featured(ltviz.example("rivals"))
    run = played(graph, ltviz.FeatureLTLinUCB(features, radius="tight"), 150)
    for t in (1, 2, 50, 150):
        confidence = {v: run.confidence(v, t - 1) for v in graph.nodes}
        best = max(ltviz.optimistic_spread(graph, confidence, [v]) for v in graph.nodes)
        assert ltviz.optimistic_spread(graph, confidence, run.seeds(t)) == pytest.approx(best)


@pytest.mark.parametrize("rounds", [0, 3, 60])
def test_a_flat_image_is_maximised_as_a_general_solver_does_over_theta(rounds):
    graph, features = featured(ltviz.Graph([(u, "v") for u in range(6)]))
    run = ltviz.Run(graph, ltviz.FeatureLTLinUCB(features, 3, update="unbiased", radius="tight"))
    run.advance(rounds)
    theta, M, _ = plain_regression(run, graph, features, "unbiased")
    Phi, image = rows(graph, features, "v"), run.confidence("v")
    walls = [
        lambda x: Phi @ x,
        lambda x: 1 - (Phi @ x).sum(),
        lambda x: image.radius**2 - (x - theta) @ M @ (x - theta),
    ]
    for g in np.random.default_rng(1).uniform(-0.3, 1, (20, 6)):
        constraints = [{"type": "ineq", "fun": wall} for wall in walls]
        best = -minimize(lambda x, g=g: -g @ Phi @ x, THETA, constraints=constraints, tol=1e-10).fun
        assert best - 1e-6 <= image.maximize(g)[0] <= best + 2e-3  # The image is a little thicker than flat.


def test_the_unbiased_update_keeps_theta_where_the_printed_one_loses_it():
    features = {("s", "a"): [1, 0, 0], ("s", "v"): [0, 1, 0], ("a", "v"): [0, 0, 1]}
    graph = ltviz.Graph([("s", "a", 0.8), ("s", "v", 0.3), ("a", "v", 0.4)])
    for update in ("paper", "unbiased"):
        run = played(graph, ltviz.FeatureLTLinUCB(features, update=update, radius="tight"), 20_000)
        assert run.confidence("v").contains([0.3, 0.4]) == (update == "unbiased")
    assert run.confidence("v").center == pytest.approx([0.3, 0.4], abs=0.02)


def test_pieces_pickles_and_past_rounds_change_nothing():
    graph, features = featured(ltviz.example("rivals"))
    learner = ltviz.FeatureLTLinUCB(features, update="unbiased", radius="tight")
    v = max(graph.nodes, key=lambda v: len(graph.in_neighbors(v)))
    whole, run, seen = played(graph, learner, 600), ltviz.Run(graph, learner, horizon=600), {}
    for t in (0, 1, 256, 257, 599):
        run.advance(t - run.round)
        seen[t], run = repr(run.confidence(v)), pickle.loads(pickle.dumps(run))
    run.advance()
    assert run.regret.tolist() == whole.regret.tolist()
    for t in (599, 1, 257, 0, 256):
        assert repr(whole.confidence(v, t)) == seen[t]


def test_what_it_remembers_does_not_grow_with_the_graph():
    for n in (5, 500):
        graph, features = featured(ltviz.generate("tree", n, rng=0))
        memory = played(graph, ltviz.FeatureLTLinUCB(features), 3)._policy.memory
        assert [array.size for array in memory.snapshot()] == [4, 4, 2, 1]
        assert memory.sums.G.size == 4


def test_compare_takes_it_and_measures_its_error_on_every_edge():
    graph, features = featured(ltviz.example("rivals"))
    learner = ltviz.FeatureLTLinUCB(features, radius="tight")
    last = ltviz.compare(graph, {"features": learner}, horizon=50, rngs=[3]).iloc[-1]
    run = played(graph, learner, 50, rng=3)
    theta = plain_regression(run, graph, features, "paper")[0]
    assert last["regret"] == run.regret[-1]
    assert last["error"] == pytest.approx(np.mean([abs(phi @ (theta - THETA)) for phi in features.values()]))


def test_its_oracle_is_marked_as_ours_and_theorem_2_is_not_claimed():
    graph, features = featured(ltviz.example("rivals"))
    learner = ltviz.FeatureLTLinUCB(features)
    assert "Ours gives each node the image" in ltviz.Run(graph, learner).notes[0]
    assert "only a sketch" in outside_theorem2(graph, learner)


def test_it_is_its_settings_and_keeps_its_own_copy_of_them():
    features = {(1, 2): [0.6, 0.8], (2, 3): [0, 0], (7, 8): [0, 1]}
    learner = ltviz.FeatureLTLinUCB(features)
    assert {learner} == {ltviz.FeatureLTLinUCB(dict(features))}
    features[1, 2][0] = 0
    assert learner != ltviz.FeatureLTLinUCB(features)
    assert repr(learner).startswith("FeatureLTLinUCB(<3 edges, d = 2>, n_seeds=1")
    run = played(ltviz.Graph([(1, 2, 0.5), (2, 3, 0.5)]), learner, 200)
    assert run.confidence(2).center == pytest.approx([0.5], abs=0.1)
    assert run.confidence(3).center == [0]


@pytest.mark.parametrize(
    ("vector", "cause"),
    [
        ([0.1], "b → a has 1 and a → b has 2"),
        ([0.8, 0.8], "b → a has length 1.13137"),
        ([1e300, 1e300], "b → a has length"),
        ([0.1, np.nan], "b → a must be finite"),
        (np.zeros(1001), "b → a has 1,001 entries"),
        *(
            (junk, "b → a must be a list")
            for junk in (0.5, None, [], "01", ["0", "1"], [[0], [0, 1]], [1j, 0])
        ),
    ],
)
def test_a_bad_vector_is_refused_by_its_edge(vector, cause):
    with pytest.raises(ltviz.InputError, match=cause):
        ltviz.FeatureLTLinUCB({("a", "b"): [0.6, 0.8], ("b", "a"): vector})


@pytest.mark.parametrize(
    ("features", "options", "cause"),
    [
        ({("a", "b"): [1]}, {}, "b → a has no feature vector. a → b has one"),
        ({("x", "y"): [1]}, {}, "b → a has no feature vector. Of the graph's 2 edges, 2 have none"),
        ({(1, 2): [1], ("1", "2"): [1]}, {}, "1 → 2 are given twice"),
        ({"ab": [1]}, {}, "must be an edge"),
        ({}, {}, "empty"),
        (np.eye(2), {}, "not ndarray"),
        ({("a", "b"): [1]}, {"update": "other"}, "The update"),
        ({("a", "b"): [1]}, {"radius": -1}, "The radius"),
        ({("a", "b"): [1]}, {"delta": 1}, "δ"),
    ],
)
def test_other_bad_input_is_refused_by_its_cause(features, options, cause):
    with pytest.raises(ltviz.InputError, match=cause):
        ltviz.Run(PAIR, ltviz.FeatureLTLinUCB(features, **options))


def test_a_campaign_that_is_fed_a_runs_cascades_chooses_and_believes_as_the_run_does():
    graph, features = featured(ltviz.example("figure1"))
    learner = ltviz.FeatureLTLinUCB(features, update="unbiased", radius=0.5)
    run, campaign = played(graph, learner, 60), ltviz.Campaign(graph, learner, horizon=60)
    for t in range(1, 61):
        assert campaign.choose() == run.seeds(t)
        campaign.observe(run.cascade(t).activations)
    assert campaign.estimate() == pytest.approx(run.estimate())
    assert campaign.confidence("v7").matrix == pytest.approx(run.confidence("v7").matrix, rel=1e-6)
