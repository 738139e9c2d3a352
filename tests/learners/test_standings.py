import math

import pytest

import ltviz
from ltviz.learners.standings import alpha_beta, common_eta, differ, leaders, mean_regret
from ltviz.learners.study import Reading


def readings(*regrets, stderr=0.0):
    return [Reading("", rng, 100, r, 0, 0, 0, not stderr, stderr) for rng, r in enumerate(regrets)]


def test_a_mean_regret_keeps_its_two_errors_apart():
    assert mean_regret(readings(10, 14, stderr=3)) == pytest.approx((12, 3, 2))
    assert mean_regret(readings(10)) == (10, 0, 0)


@pytest.mark.parametrize(
    ("first", "second", "verdict"),
    [
        (readings(10), readings(11), True),
        (readings(10), readings(10 + 1e-12), False),
        (readings(10, stderr=1), readings(13, stderr=1), False),
        (readings(10, stderr=1), readings(15, stderr=1), True),
        (readings(10, 50, 90), readings(70, 20, 80), False),
        (readings(10, 50, 90), readings(15, 55, 96), True),  # Far apart only when compared in pairs.
    ],
)
def test_regrets_differ_only_beyond_their_errors(first, second, verdict):
    assert differ(first, second) == differ(second, first) == verdict


def test_no_winner_is_named_inside_the_error():
    race = {"far": readings(90, stderr=2), "near": readings(12, stderr=2), "least": readings(10, stderr=2)}
    assert leaders(race) == ["least", "near"]


def test_a_race_is_scaled_by_its_weakest_guarantee():
    graph = ltviz.generate("layered", 60, rng=0)
    learners = [ltviz.LTLinUCB(5, oracle="greedy"), ltviz.OIMETC(5), ltviz.RandomSeeds(5)]
    assert [alpha_beta(graph, learner) for learner in learners] == [1 / 5, 1 - 1 / math.e, None]
    assert (common_eta(graph, learners), common_eta(graph, learners[2:])) == (1 / 5, 1)


@pytest.mark.parametrize("learner", [ltviz.OIMETC(), ltviz.ThompsonSampling(), ltviz.LTLinUCB()])
def test_a_sampled_choice_has_no_guarantee(learner):
    assert alpha_beta(ltviz.example("karate"), learner) is None
