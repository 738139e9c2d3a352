import numpy as np
import pytest

import ltviz
from ltviz.practice.game import PRINTED, Game, Rules, undecided

RIVALS = ltviz.example("rivals")


@pytest.mark.parametrize(("number", "n_seeds"), [(0, 1), (3, 1), (4, 2)])
def test_copying_a_learner_gives_its_cascades_ellipses_and_regret(number, n_seeds):
    rules = Rules(RIVALS, number, 40, n_seeds)
    graph = Game(rules, []).run._graph
    run = ltviz.Run(graph, ltviz.LTLinUCB(n_seeds, radius=1), horizon=40, rng=number)
    run.advance()
    game = Game(rules, [v for t in range(1, 41) for v in run.seeds(t)])
    assert game.over
    assert game.run.regret == pytest.approx(run.regret)
    for v in RIVALS.nodes[3:]:
        ours, theirs = game.ellipsoid(RIVALS._id(v)), run.confidence(v)
        assert (ours.matrix.tolist(), ours.radius) == (theirs.matrix.tolist(), theirs.radius)
        assert ours.center == pytest.approx(theirs.center)
    for other in (run, *map(rules.run, rules.opponents().values())):
        other.advance()
        assert other._graph == graph
        for t in (1, 17, 40):
            assert other.cascade(t).threshold("x") == game.run.cascade(t).threshold("x")


def test_regret_and_records_by_hand():
    game = Game(Rules(RIVALS, 0, 4, 1), ["b", "x", "a", "x", "c", "c"])
    assert game.run.regret == pytest.approx(np.cumsum([3.34 - 2.81, 2.34, 0, 2.34]))
    assert game.records()[0] == (("x",), 2, 1.0)
    assert game.records()[1].mean_reach == len(game.run.cascade(1).active(9))


def test_only_edges_that_pushed_have_an_estimate():
    game = Game(Rules(ltviz.example("triangle"), 0, 30, 1), ["a"] * 9)
    hits = sum("v" in game.run.cascade(t).active(1) for t in range(1, 10))
    edge = [edge[:2] for edge in game.run._graph.edges].index(("a", "v"))
    assert game.estimates() == pytest.approx({edge: hits / 10})


def test_a_number_deals_its_own_weights_whatever_the_graph_had():
    halved = RIVALS._reweighted(RIVALS._weights / 2)
    dealt = [
        Game(Rules(*case, 5, 1), []).run._graph.edges for case in ((RIVALS, 1), (halved, 1), (RIVALS, 2))
    ]
    assert dealt[0] == dealt[1] != dealt[2] != RIVALS.edges


def test_the_printed_learner_rules_out_nothing_in_a_game_but_does_later():
    rules = [Rules(RIVALS, 0, rounds, 1) for rounds in (30, 20_000)]
    short, long = (each.run(each.opponents()[PRINTED]) for each in rules)
    short.advance()
    long.advance()
    assert (undecided(short), undecided(long)) == (7, 0)
