import numpy as np
import pytest
from hypothesis import given

import ltviz
from ltviz.diffusion.estimates import Sampler
from ltviz.diffusion.tables import LargeDagTable
from tests import brute
from tests.support import graphs_with_seeds


@given(graphs_with_seeds(most_edges=8))
def test_tokens_are_unbiased_at_any_effort(case):
    graph, seeds = case
    sampler, sets = Sampler(graph._shape, graph._weights), np.tile(graph._seed_ids(seeds), (400, 1))
    for effort in (1, 7):
        values = sampler.spreads(sets, np.arange(400), effort)[0]
        assert values.min() >= len(seeds)
        assert values.mean() == pytest.approx(brute.spread(graph, seeds), abs=4 * values.std() / 20 + 2e-4)


@pytest.mark.parametrize("model", ["lt", "ic"])
def test_an_estimate_agrees_with_whole_cascades_and_knows_its_error(model):
    graph = ltviz.example("karate")
    sets = np.tile(graph._seed_ids(["0", "5"]), (300, 1))
    values, errors = Sampler(graph._shape, graph._weights, model).spreads(sets, np.arange(300), 4)
    cascades = ltviz.spread(graph, ["0", "5"], samples=100_000, rng=0, model=model)
    assert values.mean() == pytest.approx(cascades.mean, abs=0.15)
    assert values.std() == pytest.approx(errors.mean(), rel=0.15)


@given(graphs_with_seeds(most_edges=8, acyclic=True))
def test_two_passes_value_any_set_on_a_dag(case):
    graph, seeds = case
    value = LargeDagTable(graph._shape, graph._weights).spreads(graph._seed_ids(seeds)[np.newaxis])[0]
    assert value == pytest.approx(brute.spread(graph, seeds))
