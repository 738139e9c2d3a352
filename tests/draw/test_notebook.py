import re
from xml.etree import ElementTree

import numpy as np
import pytest

import ltviz

ODD = "<b>&\x01\"'"


def words(value):
    """The picture's text, once it is seen to stand alone."""
    picture = value._repr_svg_()
    assert not re.search(r"var\(--|<script|href=", picture)
    assert len(picture) < 200_000
    return list(ElementTree.fromstring(picture).itertext())


def test_a_graph_shows_its_weights_and_a_cascade_its_steps():
    graph = ltviz.Graph([("a", "b", 0.25), ("b", "c", 0.5)])
    assert {"a", "b", "c", "0.25", "0.50"} <= set(words(graph))
    cascade = ltviz.diffuse(graph, ["a"], thresholds={"b": 0.2, "c": 0.9})
    assert [word for word in words(cascade) if "τ" in word] == ["τ = 1"]
    assert repr(cascade) == "<Cascade on 'graph': 2 of 3 nodes active by step 1>"
    assert "0 of 3 nodes active" in words(ltviz.diffuse(graph, []))[0]


@pytest.mark.parametrize("d", [0, 1, 2, 300])
def test_an_ellipsoid_shows_in_any_dimension(d):
    ellipsoid = ltviz.Ellipsoid(np.full(d, 0.125), np.eye(d), 2)
    assert ("0.125" if d else "no axes") in words(ellipsoid)[0]
    assert len(repr(ellipsoid)) < 100


def test_a_run_shows_its_regret_and_plays_no_round_for_it():
    graph = ltviz.Graph([(ODD, "b", 0.5)], name=ODD)
    run = ltviz.Run(graph, ltviz.OIMETC(budget=4), horizon=100)
    assert "round 0 of 100" in words(run)[0]
    run.advance(8)
    assert any("Regret = 2.0. It last played {b}, and Opt plays {<b>&" in word for word in words(run))
    assert repr(run) == f"<Run of OIMETC on {ODD!r}: round 8 of 100, regret 2.0>"


@pytest.mark.parametrize("learner", [ltviz.LTLinUCB(), ltviz.OIMETC(), ltviz.RandomSeeds()])
def test_a_campaign_shows_its_estimates_and_no_true_weight(learner):
    campaign = ltviz.Campaign(ltviz.Graph([(ODD, "b", 0.77)]), learner)
    assert "round 0" in words(campaign)[0]
    campaign.observe({ODD: 0, "b": 1})
    shown = [word for word in words(campaign) if re.fullmatch(r"[\d.]+", word)]
    assert shown == {ltviz.LTLinUCB: ["0.50"], ltviz.OIMETC: ["1.00"]}.get(type(learner), [])
    assert repr(campaign) == f"<Campaign of {type(learner).__name__} on 'graph': round 1>"


def test_a_large_graph_is_drawn_in_part_and_says_so():
    graph = ltviz.generate("tree", 20_000, rng=0)
    for value in (graph, ltviz.diffuse(graph, graph.nodes[:500]), ltviz.Campaign(graph, ltviz.RandomSeeds())):
        assert any("Drawn: 80 of 20,000 nodes" in word for word in words(value))


def test_a_scaled_regret_says_what_it_is_measured_against():
    run = ltviz.Run(ltviz.example("rivals"), ltviz.RandomSeeds(), horizon=5, eta=0.5)
    run.advance()
    assert any(", against 0.5·Opt." in word for word in words(run))
