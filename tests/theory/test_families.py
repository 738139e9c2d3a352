import math

import pytest

from ltviz.theory.families import SIZES, TABLE1, VERDICTS, measure


def test_measurements_match_closed_forms():
    # The star's seed is a leaf, so its centre is relevant to n − 1 nodes and each other leaf to itself.
    assert measure("star").gamma.values == pytest.approx([math.sqrt((n - 1) ** 2 + n - 2) for n in SIZES])
    assert measure("complete").gamma.values == pytest.approx([(n - 1) ** 1.5 for n in SIZES])
    assert measure("grid").diameter.values == tuple(n - 1 for n in SIZES)
    assert measure("bar", 2).gamma.values[0] == pytest.approx(math.sqrt(2))


@pytest.mark.parametrize("family", TABLE1)
def test_only_the_tree_departs_from_the_table(family):
    row = measure(family)
    loose = "slower" if family == "tree" else "agrees"
    assert (row.diameter.verdict, row.gamma.verdict, row.lt_linucb.verdict) == ("agrees", loose, loose)


def test_one_way_edges_grow_more_slowly():
    series = measure("star", two_way=False).gamma
    assert (series.exponent, series.verdict) == (pytest.approx(0.5, abs=0.02), "slower")


@pytest.mark.parametrize("family", ["ray", "grid"])
def test_a_steep_slope_at_small_sizes_refutes_no_order(family):
    row = measure(family, 3)
    verdicts = {series.verdict for series in (row.diameter, row.gamma, row.lt_linucb)}
    assert "steeper" in verdicts <= set(VERDICTS)
    assert "does not contradict" in VERDICTS["steeper"]
