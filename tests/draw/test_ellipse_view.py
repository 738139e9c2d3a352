import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest

import ltviz
from ltviz.draw.ellipse import Window, outline
from ltviz.learners.watch import Watch


@pytest.mark.parametrize("axes", [(0, 1), (2, 0)])
def test_the_drawn_outline_reaches_exactly_as_far_as_the_ellipsoid(axes):
    ellipsoid = ltviz.Ellipsoid([0.1, 0.2, 0.3], [[20, 12, 0], [12, 30, 9], [0, 9, 20]], 0.7)
    drawn = ElementTree.fromstring(outline(ellipsoid, axes, Window(1000, 0, 0, 1))).attrib
    x, y, angle = map(float, re.findall(r"-?[\d.]+", drawn["transform"]))
    turn, around = math.radians(angle), np.linspace(0, 7, 5000)
    rim = (float(drawn["rx"]) * np.cos(around) + 1j * float(drawn["ry"]) * np.sin(around)) * np.exp(1j * turn)
    points = np.column_stack([rim.real + x, 1000 - rim.imag - y]) / 1000
    for direction in np.random.default_rng(0).normal(size=(8, 2)):
        whole = np.zeros(3)
        whole[list(axes)] = direction
        assert (points @ direction).max() == pytest.approx(
            ellipsoid.maximize(whole, feasible=False)[0], abs=1e-4
        )


def test_a_watch_knows_which_nodes_have_lost_the_truth_and_where_hope_lies():
    graph = ltviz.example("trap")
    watch = Watch(ltviz.Run(graph, ltviz.LTLinUCB(radius=0.6), horizon=3000))
    watch.run.advance()
    for t in (0, 40, 2999):
        confidence = {v: watch.run.confidence(v, t) for v in graph.nodes}
        lost = [v for v in graph.nodes if not confidence[v].contains(graph.in_weights(v))]
        assert list(graph._names(watch.lost(t))) == lost
        hopes = {v: watch.optimistic_point(graph._id(v), t) for v in graph.nodes}
        edges = [
            (u, v, w)
            for v in hopes
            if hopes[v] is not None
            for u, w in zip(graph.in_neighbors(v), hopes[v], strict=True)
        ]
        seeds = watch.run.seeds(t + 1)
        hoped = ltviz.spread(ltviz.Graph(edges, nodes=graph.nodes), seeds).mean
        assert hoped == pytest.approx(ltviz.optimistic_spread(graph, confidence, seeds))
    assert lost
