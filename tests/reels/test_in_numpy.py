import re

import pytest

from ltviz.reels.algorithm import Algorithm
from ltviz.reels.algorithm.in_numpy import numpy_listing
from ltviz.reels.algorithm.listing import PRINTED
from tests.reels.support import exported, offers, reel_on, text_of
from tests.support import ROOT

SOURCE = (ROOT / "examples" / "algorithm1.py").read_text(encoding="utf-8")


def lit(markup):
    return [
        text_of(code)
        for code in re.findall(r'aria-current="step"><span[^<]*</span><code>(.*?)</code>', markup)
    ]


def test_every_line_of_the_pseudo_code_but_the_end_lights_lines_of_the_file():
    for line in PRINTED:
        found = lit(numpy_listing(line))
        assert bool(found) == (line != 18)
        assert all(code in SOURCE for code in found)


def test_a_switch_puts_it_beside_the_pseudo_code_and_the_file_can_be_taken_away():
    place = (1, 10, "v1", 0, None)
    pictures = reel_on(Algorithm, "figure1").finished(place)
    assert lit(pictures.markup) == []
    picture = reel_on(Algorithm, "figure1", **offers(pictures)["In NumPy"]).finished(place)
    (code,) = lit(picture.markup)
    assert "rng.integers(tau1, tau2)" in code
    assert "draw τ uniformly" in text_of(picture.markup)
    assert exported(picture, "Algorithm 1 in NumPy") == SOURCE


@pytest.mark.parametrize("learner", [{"update": "unbiased"}, {"algorithm": "etc"}])
def test_it_is_not_shown_beside_another_algorithm(learner):
    picture = reel_on(Algorithm, "figure1", in_numpy=True, **learner).finished((1, 3, None, 0, None))
    assert "NumPy" not in picture.markup
    assert lit(picture.markup) == []
